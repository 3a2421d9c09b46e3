"""The course's own families. Each has a file of its name, which defines `family`.

A change to a family's name, givens or conditions changes every student's numbers. So a released family is never
changed: it is superseded under a new name.
"""

from importlib import import_module

from htcourse.families.definition.family import Family

_IN_COURSE_ORDER = [
    "two_heaters",
    "uniform_flux",
    "pressure_drop",
    "thick_walled_tube",
    "thermal_entry",
    "fouled_tube",
    "flow_rate",
    "air_duct",
    "heated_annulus",
    "turbulent_annulus",
    "liquid_metal",
    "helical_coil",
    "cold_plate",
    "mass_transfer",
    "oil_line",
    "pipe_in_wind",
    "fuel_rod",
    "double_pipe",
    "laboratory_run",
]
FAMILIES: dict[str, Family] = {name: import_module(f"{__name__}.{name}").family for name in _IN_COURSE_ORDER}

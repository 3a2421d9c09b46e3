"""An answer that is in another unit than its blank, such as kelvin in a blank for °C."""

from dataclasses import dataclass

from htcourse.families.definition.problem import Template, blank_unit, usual_label
from htlib.quantities.units import PERCENT, ZERO_CELSIUS, Unit

KELVIN_FOR_CELSIUS = "kelvin for Celsius"

_OTHER_UNIT = {"m": Unit("mm", 1e-3), "Pa": Unit("kPa", 1e3), "W": Unit("kW", 1e3), "W/m²": Unit("kW/m²", 1e3)}


@dataclass(frozen=True)
class Slip:
    name: str
    unit: Unit  # that which the number is really in
    mend: str


def slips_of_unit(template: Template, name: str, answer: float) -> list[Slip]:
    """The slips that the blank `name` invites."""
    unit, kind = template.unit(name), template.entry(name).kind
    label, usual = unit.label, blank_unit(usual_label(kind))
    if (unit.size, unit.zero) != (usual.size, usual.zero):
        meant = usual.label or "a fraction"
        return [Slip(f"{meant} for {label}", usual, f"The blank is in {label}, and this looks like {meant}.")]
    if template.is_temperature(name):
        mend = f'A bare temperature is read as °C: write {answer - ZERO_CELSIUS:.1f}, or "{answer:.1f} K".'
        # "65.9 K" arrives here as -207.25 °C.
        converted_twice = Unit("°C", 1.0, 2 * ZERO_CELSIUS)
        return [
            Slip(KELVIN_FOR_CELSIUS, Unit("K"), mend),
            Slip("Celsius for kelvin", converted_twice, "A temperature in °C was taken for one in kelvin."),
        ]
    if label in _OTHER_UNIT:
        other = _OTHER_UNIT[label]
        return [
            Slip(f"{other.label} for {label}", other, f"The blank is in {label}, and this looks like {other.label}.")
        ]
    if kind is PERCENT or name == "effectiveness":
        return [Slip("per cent for a fraction", PERCENT.metric, f'Write {answer / 100:.3g}, or "{answer:.3g} %".')]
    return []

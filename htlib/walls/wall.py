"""What the solver and the display may ask of any wall.

A wall either sets the heat flux (`FluxWall`) or has a temperature behind it (`TemperatureWall`). That flux or
temperature is called its drive.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, ClassVar, Protocol, Self

from htlib.ducts import Duct
from htlib.properties import Fluid, Properties
from htlib.quantities.checking import Faults, Pick
from htlib.quantities.notes import Doubt
from htlib.quantities.records import Record
from htlib.quantities.units import Value
from htlib.walls.layers import Layer

ROUNDING = 1e-11  # K; 212 °F and 100 °C can differ in their last digits


class Duty(Protocol):
    """The problem, as a wall sees it. The unknown is None until it has a trial value."""

    duct: Duct
    fluid: Fluid | Properties
    unknown: str
    m_dot: Value
    T_in: Value
    T_out: Value
    L: Value
    U: Value

    @property
    def anchor(self) -> Value: ...
    @property
    def ends(self) -> tuple[Value, Value]: ...

    @property
    def heating(self) -> Value: ...
    @property
    def local(self) -> bool: ...


class Wall(Record):
    sets_flux: ClassVar[bool] = False
    bare: ClassVar[bool] = False  # the drive is the temperature of the wetted surface itself
    one_coefficient: ClassVar[bool] = False  # h is taken at its mean value all along the duct
    iterates = False  # its resistance depends on the answer
    uniform = True  # its drive is the same all along the duct
    has_table = False  # it holds a fluid whose properties can be followed along the duct
    flow_follows = False  # a stream behind it is given by its outlet, so that its flow follows from the heat rate
    resistance_known = True
    layers: Sequence[Layer] = ()
    peaks: tuple[float, ...] = ()  # places that a search for the hottest wall must not miss

    # For the steps, a plot and a schematic.
    assumption = ""
    far_side: ClassVar[str] = ""  # the label of the temperature behind the wall
    layer_label: ClassVar[str] = "solid layer"
    across = False  # a fluid outside flows across the duct
    behind = ("", 0)  # what lies beyond the layers, and whether it flows with the fluid (1) or against it (-1)

    # The first value, which may be the unknown: its field, and its name in the glossary.
    first_field: ClassVar[str]
    first_name: ClassVar[str]

    def __init_subclass__(cls) -> None:
        if cls.FIELDS:
            cls.first_field, cls.first_name = next(iter(cls.FIELDS.items()))

    @property
    def value(self) -> Value:
        return getattr(self, self.first_field)

    def with_value(self, value: Value) -> Self:
        return self.with_values(**{self.first_field: value})

    def carrying(self, duct: Duct, changes: dict[str, Any]) -> dict[str, Any]:
        """The changes to a problem, with any that must go with them."""
        return changes

    # What it refuses, and what it doubts.

    def check_stated(self, duty: Duty, measured: bool) -> None:
        """Refuse a question that makes no sense for this wall."""

    def check_section(self, duty: Duty) -> None:
        """The same, for one cross-section."""

    def check_possible(self, duty: Duty, q: Value, faults: Faults) -> None:
        """Refuse values that no solving could mend. The heat rate q is None unless the givens fix it."""

    def check_found(self, duty: Duty, faults: Faults) -> None:
        """Refuse what shows only in the answer."""

    def doubts(self, duty: Duty, U: Value = None) -> Iterator[Doubt]:
        yield from ()

    def kelvin_hint(self, duty: Duty, at: Pick) -> str:
        """A reminder about kelvin, if its temperature looks like Celsius."""
        return ""

    # Its physics.

    def heats(self, duty: Duty) -> Value:
        """Where its own value does not say, the end temperatures do. A section is then taken to be heated."""
        return True if duty.T_in is None else duty.T_out >= duty.T_in

    def prepared(self, duty: Duty) -> Self:
        """A copy that holds whatever follows from the givens alone."""
        return self

    def settled(self, duty: Duty, q: Value, flux: Value) -> Self:
        """For a wall that `iterates`: a copy in the state that passes the heat rate q, at that mean flux."""
        return self

    def settled_along(self, duty: Duty, q: Value, drive: Value, flux: Callable[[Value], Value]) -> Self:
        """The same, given the drive at each place, and the flux there against this wall's resistance."""
        return self.settled(duty, q, q / (duty.duct.heated_perimeter * duty.L))

    def resistance(self, duty: Duty) -> Value:
        """All that lies beyond the wetted surface, in m²·K/W of that surface, or None if nothing does."""
        return None

    def balance(self, duty: Duty, cp: Value, U: Value) -> Value:
        """For a temperature that is not `uniform`: the energy balance, rearranged for the unknown."""
        raise NotImplementedError

    def needed_ntu(self, duty: Duty, cp: Value) -> Value:
        """U P L / (m_dot cp) that the two end temperatures ask for, where a temperature drives the heat."""
        raise NotImplementedError

    def needed_U(self, duty: Duty, cp: Value) -> Value:
        return self.needed_ntu(duty, cp) * duty.m_dot * cp / (duty.duct.heated_perimeter * duty.L)

    def mean_flux(self, duct: Duct, L: Value) -> Value:
        """Of a wall that sets the flux."""
        raise NotImplementedError

    def flux_at(self, duty: Duty, x: Value) -> Value:
        return self.mean_flux(duty.duct, duty.L)

    def heat_up_to(self, duty: Duty, x: Value) -> Value:
        return self.mean_flux(duty.duct, duty.L) * duty.duct.heated_perimeter * x

    def value_for(self, flux: Value, duct: Duct, L: Value) -> Value:
        """The first value that gives this flux."""
        raise NotImplementedError

    def follow(self, duty: Duty, x: Value, ntu: Value, capacity: Value) -> tuple[Value, Value]:
        """The fluid's rise in temperature, and the drive, at stations x from the inlet to the outlet.

        `ntu` counts the transfer units up to each station, and `capacity` is m_dot cp between them.
        """
        raise NotImplementedError

    def end_drives(self, duty: Duty, cp: Value) -> tuple[Value, Value]:
        """At the inlet and at the outlet."""
        raise NotImplementedError

    def surface_temperature(self, T: Value, drive: Value, h: Value, R: Value) -> Value:
        """Of the wetted surface, at a place where the fluid is at T."""
        raise NotImplementedError

    def flux_through(self, T: Value, drive: Value, h: Value, R: Value) -> Value:
        raise NotImplementedError

    def mean_surface_temperature(self, duty: Duty, flux: Value, h: Value, R: Value) -> Value:
        """Of the wetted surface over the length, given the mean flux."""
        T_in, T_out = duty.ends
        return (T_in + T_out) / 2 + flux / h

    # What it adds to a solution.

    def results(self, duty: Duty, cp: Value, U: Value, T_wall_max: Value) -> dict[str, Value]:
        """Further results of its own, by name."""
        return {}

    def looked_up(self) -> Iterator[tuple[str, str, Value, dict[str, Value]]]:
        """Each further fluid: what it is, how its temperature was chosen, that temperature, and its properties."""
        yield from ()

    def other_side(self, duty: Duty, inside: dict[str, Any]) -> dict[str, Any] | None:
        """If a second stream flows behind it, the arguments of `solve` that describe that stream's problem."""
        return None

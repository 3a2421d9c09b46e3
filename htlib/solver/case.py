"""A problem as the solver holds it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from math import prod
from typing import Any, ClassVar, Self

import numpy as np

from htlib.correlations.inside import flow_for, mass_flow
from htlib.correlations.methods import Method
from htlib.ducts import Duct, NoDuct, Tube
from htlib.properties import Fluid, Properties
from htlib.quantities.checking import Faults
from htlib.quantities.records import Mapper, copied
from htlib.quantities.roots import take
from htlib.quantities.units import Value
from htlib.walls import Wall

FLOWS = ("m_dot", "u_m", "V_dot", "Re")
COEFFICIENTS = ("Nu", "h_in", "U")  # each replaces the correlation
NUMBERS = (*FLOWS, "T_in", "T_out", "T_m", "L", *COEFFICIENTS, "K", "f", "T_props")
_MAPPED = (*NUMBERS, "heated", "T_wall", "mu_wall")


@dataclass
class Case:
    """Each value is None, one number, or an array. The unknown is named as in the glossary."""

    duct: Duct
    wall: Wall
    fluid: Fluid | Properties
    method: Method
    unknown: str
    m_dot: Value = None
    u_m: Value = None
    V_dot: Value = None
    T_in: Value = None
    T_out: Value = None
    T_m: Value = None  # of a section
    L: Value = None
    Nu: Value = None
    h_in: Value = None
    U: Value = None
    K: Value = None
    T_props: Value = None
    Re: Value = None
    f: Value = None
    heated: Value = None  # a section's `heating`, as 1 or 0
    T_wall: Value = None  # the mean, where the correlation needs it
    mu_wall: Value = None
    units: str = "SI"  # in which it was typed
    unsized: bool = False  # with no duct and no U, so that the solver's U of 1 and the area mean nothing
    asked_for_local: bool = False
    faults: Faults = field(default_factory=Faults)  # of the elements of array input
    count: int | None = None  # how many cases its flat arrays hold; None for a single case, which has no arrays
    found: Value = None  # the unknown's value, once solved, where nobody else can change it
    ARGUMENTS: ClassVar[tuple[str, ...]] = tuple(name for name in NUMBERS if name != "T_m")

    @property
    def flux(self) -> bool:
        return self.wall.sets_flux

    @property
    def single(self) -> bool:
        return self.count is None

    @property
    def zeros(self) -> Value:
        """A zero for each case."""
        return np.float64(0) if self.count is None else np.zeros(self.count)

    @property
    def local(self) -> bool:
        """Whether properties are followed along the duct. Constant ones need no following."""
        return self.asked_for_local and (self.fluid.varies or self.wall.has_table)

    @property
    def can_follow_each_radius(self) -> bool:
        if self.method.name != "graetz" or not isinstance(self.duct, Tube) or not self.fluid.has_density:
            return False
        return not np.any(self.fluid.is_gas(self.anchor))

    @property
    def h_varies(self) -> bool:
        """Whether the local h differs from its mean over the length."""
        return self.method.varies_along and not self.wall.one_coefficient

    @property
    def needs_the_wall(self) -> bool:
        """Whether the correlation needs properties at the wall, and a table has to give them."""
        return self.method.needs_the_wall and self.fluid.varies

    @property
    def anchor(self) -> Value:
        """A bulk temperature that was given; it settles the fluid's phase."""
        return self.T_out if self.unknown == "T_in" else self.T_in

    @property
    def ends(self) -> tuple[Value, Value]:
        """The bulk temperatures at the inlet and the outlet."""
        return self.T_in, self.T_out

    @property
    def heating(self) -> Value:
        return self.wall.heats(self) if self.heated is None else self.heated > 0.5

    def name_of(self, name: str) -> str:
        """What the user calls one of its values. With no duct, its length stands for the area."""
        return "A_s" if name == "L" and isinstance(self.duct, NoDuct) else name

    @property
    def sought(self) -> str:
        if self.unsized:
            return "m_dot_other" if self.wall.flow_follows else "T_out_other"
        return self.name_of(self.unknown)

    @property
    def answer(self) -> Value:
        """The unknown's value, once it is filled in."""
        return self.wall.value if self._unknown_field is None else getattr(self, self._unknown_field)

    @property
    def _unknown_field(self) -> str | None:
        if self.unknown == "h":
            return "h_in"
        return self.unknown if self.unknown in NUMBERS else None

    def but(self, **changes: Any) -> Self:
        return copied(self, changes)

    def with_unknown(self, value: Value) -> Self:
        if self._unknown_field is None:
            return self.but(wall=self.wall.with_value(value))
        case = copied(self, {self._unknown_field: value})
        return case.with_mass_flow() if self.unknown == "T_in" or self.Re is not None else case

    @property
    def inlet_density(self) -> Value:
        """None where it is not known, or not yet."""
        T_in = self.ends[0]
        if not self.fluid.has_density or (T_in is None and self.fluid.varies):
            return None
        return self.fluid.value_at("rho", T_in)

    def with_mass_flow(self) -> Self:
        """With the m_dot that a velocity or a volume flow stands for, once the inlet's density is known."""
        if self.Re is not None:
            return self._at_its_reynolds_number()
        if (self.u_m is None and self.V_dot is None) or (rho := self.inlet_density) is None:
            return self
        return self.but(m_dot=mass_flow(self.duct, rho, self.u_m, self.V_dot))

    def _at_its_reynolds_number(self) -> Self:
        T_in, T_out = self.ends
        T = self.T_props if self.T_props is not None or T_in is None or T_out is None else (T_in + T_out) / 2
        if self.fluid.lacks("mu") or (T is None and self.fluid.varies):
            return self
        return self.but(m_dot=flow_for(self.duct, self.Re, self.fluid.value_at("mu", T)))

    def numbers(self) -> Iterator[tuple[str, Value]]:
        yield from self.duct.numbers()
        yield from self.wall.numbers()
        for name in (*NUMBERS, "heated"):
            if getattr(self, name) is not None:
                yield self.name_of(name), getattr(self, name)
        yield from self.fluid.numbers()

    def map(self, function: Mapper) -> Self:
        """A copy with function(name, value) in place of every value."""
        own = {
            name: function(self.name_of(name), value) for name in _MAPPED if (value := getattr(self, name)) is not None
        }
        duct, wall, fluid = self.duct.mapped(function), self.wall.mapped(function), self.fluid.mapped(function)
        return self.but(duct=duct, wall=wall, fluid=fluid, **own)

    def flattened(self, shape: tuple[int, ...]) -> Self:
        """With every array spread out to one element a case."""

        def spread(_: str, value: Value) -> Value:
            is_array = isinstance(value, np.ndarray) and value.ndim > 0
            return np.broadcast_to(value, shape).ravel() if is_array else np.float64(value)

        return self.map(spread).but(count=prod(shape) if shape else None)

    def take(self, rows: Value) -> Self:
        """Some of its cases, by their numbers. None takes them all."""
        return self if rows is None else self.map(lambda _, value: take(value, rows)).but(count=np.size(rows))

    def take_between(self, start: int, stop: int) -> Self:
        some = self.map(lambda _, value: value[start:stop] if isinstance(value, np.ndarray) else value)
        return some.but(count=stop - start)

    def with_own_arrays(self) -> Self:
        """So that nothing done to a solution's arrays, or to the duct's and the wall's, changes the stated problem."""
        case = self.map(lambda _, value: value.copy() if isinstance(value, np.ndarray) else value)
        for name in ("duct", "wall", "fluid"):
            vars(getattr(case, name))["faults"] = getattr(self, name).faults
        return case


class SectionCase(Case):
    """The flow at one bulk temperature. Nothing is unknown but what follows from it."""

    ARGUMENTS: ClassVar = (*FLOWS, "T_m", "L", "Nu", "h_in", "K", "f")

    @property
    def anchor(self) -> Value:
        return self.T_m

    @property
    def ends(self) -> tuple[Value, Value]:
        return self.T_m, self.T_m

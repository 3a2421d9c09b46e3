"""Outside coefficients that htlib works out, for a round outer surface: wind, still fluid and soil."""

import dataclasses
from collections.abc import Iterator
from dataclasses import dataclass
from math import pi
from types import SimpleNamespace
from typing import Any, ClassVar, Self

import numpy as np

from htlib.correlations.declaration import DECLARED
from htlib.properties import Fluid, Properties, as_fluid
from htlib.quantities.checking import Faults, Pick
from htlib.quantities.errors import InputError
from htlib.quantities.glossary import given, text
from htlib.quantities.notes import MATTERS, Doubt, percent
from htlib.quantities.records import Mapper, Record
from htlib.quantities.roots import fixed_point
from htlib.quantities.tracing import anywhere, choose, computed, constant, named, size_of
from htlib.quantities.units import GRAVITY, Given, Value

STEFAN_BOLTZMANN = 5.670374419e-8
_DULL = 0.8  # a usual emissivity


class Outside(Record):
    """D is the outside diameter, and T the temperature of the surroundings."""

    iterates: ClassVar[bool] = False
    label: ClassVar[str]
    assumption: ClassVar[str]

    def coefficient(self, T: Value, D: Value) -> Value:
        raise NotImplementedError

    def settled(self, T: Value, D: Value, flux: Value) -> Self:
        """A copy whose surface is at the temperature that draws `flux` in from the surroundings."""
        return self

    def check_possible(self, T: Value, D: Value, faults: Faults) -> None:
        pass

    def check_found(self, T: Value, faults: Faults) -> None:
        pass

    def doubts(self, T: Value, D: Value) -> Iterator[Doubt]:
        yield from ()

    def looked_up(self) -> Iterator[tuple[str, str, Value, dict[str, Value]]]:
        yield from ()


@dataclass(frozen=True, init=False)
class Soil(Outside):
    """Ground round a buried pipe, as the `h` of Surroundings, whose T is that of the ground's surface.

    Parameters
    ----------
    k : W/(m·K)
        The soil's thermal conductivity.
    depth : m
        From the surface to the pipe's axis.

    Examples
    --------
    >>> wall = Surroundings("5 °C", h=Soil(1.5, "0.5 m"))
    >>> s = solve(Tube("10 mm"), wall, fluid="water", m_dot=0.1, T_in="20 °C", L=5)
    >>> show(h_out=s.h_out)
    h_out = 56.6 W/(m²·K)
    """

    k: Value
    depth: Value
    FIELDS: ClassVar = {"k": "k_soil", "depth": "depth"}
    label: ClassVar = "soil"
    assumption: ClassVar = "The ground is uniform and in a steady state, with its surface at one temperature."

    def __init__(self, k: Given, depth: Given) -> None:
        vars(self).update(k=k, depth=depth)
        self.accept()

    def check_possible(self, T: Value, D: Value, faults: Faults) -> None:
        faults.require(
            self.depth > D / 2,
            lambda at: (
                f"The pipe is not below ground: depth = {given('depth', at(self.depth))} is to its axis, and its "
                f"outside radius is {given('depth', at(D) / 2)}. Bury it deeper."
            ),
        )

    def coefficient(self, T: Value, D: Value) -> Value:
        S = named("shape_factor", DECLARED["buried_cylinder"].formula(named("depth_ratio", 2 * self.depth / D)))
        return named("h_out", S * self.k / (pi * D), "The ground's conduction, as a coefficient on the outer surface")


@dataclass(frozen=True)
class OutsideFluid(Outside):
    fluid: Fluid | Properties
    emissivity: Value
    PARTS: ClassVar = {"fluid": "_film"}
    iterates: ClassVar = True
    correlation: ClassVar[str]
    # Once settled:
    _T_surface: ClassVar[Value] = None
    _T_film: ClassVar[Value] = None
    _film: ClassVar[Any] = None

    def _accept(self) -> None:
        self.store("fluid", as_fluid(self.fluid))
        faults, share = self.accept(emissivity="or zero"), self.emissivity
        kept = faults.kept(share, share <= 1, lambda at: f"emissivity = {at(share):g} must be 0 to 1.")
        self.store("emissivity", kept)
        missing = [name for name in (("rho",) if self.fluid.varies else ("k", "nu", "Pr")) if self.fluid.lacks(name)]
        if missing:
            raise InputError(f"The fluid outside needs {' and '.join(missing)}. Add that to its properties.")

    def mapped(self, function: Mapper) -> Self:
        changes: dict[str, Any] = {}
        if self._film is not None:
            changes["_film"] = {name: function(f"{name}_film", value) for name, value in self._film.items()}
            changes["_T_surface"] = function("T_surface", self._T_surface)
            changes["_T_film"] = function("T_film", self._T_film)
        return super().mapped(function).with_values(**changes)

    def rebuilt(self, changes: dict[str, Any]) -> Self:
        own = {
            field: changes.pop(key) for field, name in self.FIELDS.items() for key in (field, name) if key in changes
        }
        return dataclasses.replace(self, **own)

    def at_surface(self, T: Value, T_surface: Value) -> Self:
        T_film, fluid = (T + T_surface) / 2, self.fluid
        props = fluid.lookup(fluid.held(T_film, T))
        film = {"k": props.k, "nu": props.nu, "Pr": props.Pr}
        if self.correlation == "churchill_chu":
            beta, far, near = (abs(fluid.expansion(fluid.held(at, T))) for at in (T_film, T, T_surface))
            # Where water is densest beta is nil, yet the fluid on either side of that temperature still moves.
            film["beta"] = choose(fluid.is_gas(T), beta, np.maximum(beta, (far + near) / 4))
        return self.with_values(_T_surface=T_surface, _T_film=T_film, _film=film)

    def settled(self, T: Value, D: Value, flux: Value) -> Self:
        def at_drop(log_drop: Value) -> Any:
            return self.at_surface(T, np.maximum(T - np.sign(flux) * np.exp(log_drop), 1.0))

        def predicted(log_drop: Value) -> Value:
            return np.log(abs(flux) / at_drop(log_drop).coefficient(T, D))

        settled: Self = at_drop(fixed_point(predicted, 2.0, -40.0, 12.0, 1e-9))
        return settled

    def check_possible(self, T: Value, D: Value, faults: Faults) -> None:
        if T is not None:
            self.fluid.covered(faults, "The surroundings' T", T)

    def check_found(self, T: Value, faults: Faults) -> None:
        def explain(at: Pick, span: str) -> str:
            film = text("T", at(self._T_film))
            return f"The film temperature outside, {film}, is beyond {span}. Give the outside h as a number."

        self.check_possible(T, None, faults)
        self.fluid.require_within(faults, self._T_film, T, explain)

    def groups(self, T: Value, D: Value) -> dict[str, Value]:
        """The arguments of its correlation."""
        raise NotImplementedError

    def convection(self, T: Value, D: Value) -> Value:
        declared = DECLARED[self.correlation]
        Nu = named("Nu_out", declared.formula(**self.groups(T, D)), f"Outside, by {declared.title}")
        return Nu * self._film["k"] / D

    def coefficient(self, T: Value, D: Value) -> Value:
        convection = self.convection(T, D)
        if not anywhere(self.emissivity > 0):
            return named("h_out", convection)
        return named("h_out", named("h_conv", convection) + named("h_rad", self._radiation(T, D, self.emissivity)))

    def _radiation(self, T: Value, D: Value, emissivity: Value) -> Value:
        far = computed("T_abs_far", lambda T: T, T, why="The surroundings, on the absolute scale")
        near = computed("T_abs_s", lambda T: T, self._T_surface, why="The outer surface, on the absolute scale")
        return emissivity * constant("sigma", STEFAN_BOLTZMANN, D) * (near**2 + far**2) * (near + far)

    def neglected_radiation(self, T: Value, D: Value, U_outer: Value) -> Doubt:
        h = self.coefficient(T, D)
        gain = 1 / (1 - U_outer * (1 / h - 1 / (h + self._radiation(T, D, _DULL)))) - 1
        return Doubt(
            "no radiation",
            self.fluid.is_gas(T) & (self.emissivity == 0) & (gain > MATTERS) & (abs(self._T_surface - T) > 1e-9),
            lambda at: (
                f"Radiation is left out, and it matters: a painted or oxidised surface would pass about "
                f"{percent(at(gain))} more heat for each degree. Give {type(self).__name__} its emissivity, which is "
                f"about {_DULL} for those, and 0.05 for polished metal."
            ),
        )

    def doubts(self, T: Value, D: Value) -> Iterator[Doubt]:
        liquid = ~self.fluid.is_gas(T) & (self.emissivity > 0) if self.fluid.has_density else False
        yield Doubt("radiation", liquid, "Thermal radiation does not pass through a liquid. Leave the emissivity out.")
        heated = abs(self._T_surface - T) > 1e-9
        yield from DECLARED[self.correlation].breaches(SimpleNamespace(**self.groups(T, D)), heated)
        fluid, surface = self.fluid, self._T_surface
        if isinstance(fluid, Fluid):
            yield from (dataclasses.replace(d, kind=f"outside {d.kind}") for d in fluid.data_doubts(T, self._T_film))
            changes = np.where(T > fluid.T_dew, surface < fluid.T_dew, surface > fluid.T_boil + 1e-9)
            yield Doubt(
                "outside phase",
                changes | (surface < fluid.T_freeze),
                lambda at: (
                    f"The outer surface is at {text('T', at(surface))}, where {fluid.title} changes its phase. "
                    "The outside h does not allow for that."
                ),
            )

    def looked_up(self) -> Iterator[tuple[str, str, Value, dict[str, Value]]]:
        title = self.fluid.title if self.fluid.varies else "as given"
        how = "the film temperature, midway between the surroundings and the outer surface, found by iteration"
        values = {f"{name}_film": value for name, value in self._film.items()}
        yield f"the fluid outside ({title})", how, self._T_film, values | {"T_surface": self._T_surface}


@dataclass(frozen=True, init=False)
class CrossFlow(OutsideFluid):
    """A wind or a current across the pipe, and radiation, as the `h` of Surroundings.

    Parameters
    ----------
    fluid : str, Fluid or Properties
        The fluid outside.
    u : m/s
        Its speed.
    emissivity : 0 to 1
        Of the outer surface, which radiates to large surroundings at the fluid's temperature.

    Examples
    --------
    >>> wall = Surroundings("5 °C", h=CrossFlow("air", "8 m/s"))
    >>> s = solve(Tube("10 mm"), wall, fluid="water", m_dot=0.1, T_in="20 °C", L=5)
    >>> show(h_out=s.h_out)
    h_out = 98.5 W/(m²·K)
    """

    u: Value
    FIELDS: ClassVar = {"u": "u_inf", "emissivity": "emissivity"}
    correlation: ClassVar = "churchill_bernstein"
    label: ClassVar = "cross-flow"

    def __init__(self, fluid: str | Fluid | Properties, u: Given, emissivity: Given = 0) -> None:
        vars(self).update(fluid=fluid, u=u, emissivity=emissivity)
        self._accept()
        radiation = "goes to large surroundings" if anywhere(self.emissivity > 0) else "is neglected"
        self.store("assumption", f"Outside, the fluid crosses the pipe at right angles, and radiation {radiation}.")

    def groups(self, T: Value, D: Value) -> dict[str, Value]:
        return {"Re": named("Re_out", self.u * D / self._film["nu"]), "Pr": self._film["Pr"]}

    def doubts(self, T: Value, D: Value) -> Iterator[Doubt]:
        yield from super().doubts(T, D)
        if self.fluid.varies:
            Ri = abs(self.fluid.expansion(self._T_film) * (self._T_surface - T)) * GRAVITY * D / self.u**2
            message = "Outside, the stream is so slow that free convection matters too. Compare with StillFluid."
            yield Doubt("outside buoyancy", Ri > 1, message)
            message = "Outside, the Mach number is over 0.3, which the correlation does not cover."
            yield Doubt("outside Mach", self.u > 0.3 * self.fluid.sound_speed(T), message)


@dataclass(frozen=True, init=False)
class StillFluid(OutsideFluid):
    """Free convection round a horizontal pipe, and radiation, as the `h` of Surroundings.

    Parameters
    ----------
    fluid : str, Fluid or Properties
        The fluid outside.
    emissivity : 0 to 1
        Of the outer surface, which radiates to large surroundings at the fluid's temperature.

    Examples
    --------
    >>> wall = Surroundings("5 °C", h=StillFluid("air", emissivity=0.9))
    >>> s = solve(Tube("10 mm"), wall, fluid="water", m_dot=0.1, T_in="20 °C", L=5)
    >>> show(h_out=s.h_out)
    h_out = 12.2 W/(m²·K)
    """

    FIELDS: ClassVar = {"emissivity": "emissivity"}
    correlation: ClassVar = "churchill_chu"
    label: ClassVar = "still fluid"
    assumption: ClassVar = "The pipe is horizontal, in a still fluid, and any radiation goes to large surroundings."

    def __init__(self, fluid: str | Fluid | Properties, emissivity: Given = 0) -> None:
        vars(self).update(fluid=fluid, emissivity=emissivity)
        self._accept()
        if self.fluid.lacks("beta") and anywhere(~self.fluid.is_gas(None)):
            raise InputError("Free convection needs the expansion coefficient. Add beta to the Properties outside.")

    def groups(self, T: Value, D: Value) -> dict[str, Value]:
        beta, nu, Pr = (self._film[name] for name in ("beta", "nu", "Pr"))
        drop = named("dT_surface", size_of(T - self._T_surface), "Between the surroundings and the outer surface")
        return {"Ra": named("Ra", constant("g", GRAVITY, D) * beta * drop * D**3 * Pr / nu**2), "Pr": Pr}

    def doubts(self, T: Value, D: Value) -> Iterator[Doubt]:
        yield from super().doubts(T, D)
        turns = self.fluid.expansion(T) * self.fluid.expansion(self.fluid.held(self._T_surface, T)) < 0
        yield Doubt("densest", turns, "Outside, the fluid passes through its greatest density, so h is only a guess.")

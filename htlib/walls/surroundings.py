"""Surroundings at one temperature, behind resistances in series."""

import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from math import inf, pi
from typing import Any, ClassVar, Self

import numpy as np

from htlib.ducts import Coil, Duct
from htlib.quantities.checking import Faults
from htlib.quantities.errors import InputError
from htlib.quantities.notes import Doubt
from htlib.quantities.tracing import anywhere, named
from htlib.quantities.units import Given, Value
from htlib.walls import layers as solid
from htlib.walls.layers import Layer
from htlib.walls.outside_coefficients import CrossFlow, Outside, OutsideFluid, Soil
from htlib.walls.temperature_wall import TemperatureWall
from htlib.walls.wall import Duty


@dataclass(frozen=True, init=False)
class Surroundings(TemperatureWall):
    """Surroundings at one temperature, reached through resistances in series.

    Parameters
    ----------
    T : K
        Their temperature. None makes it the unknown.
    h : W/(m²·K), CrossFlow, StillFluid or Soil
        The outside coefficient, on the last layer's far surface. By default it has no resistance.
    R : m²·K/W
        Fouling, or any other resistance, on the wetted, heated area.
    layers : list of Layer
        They run away from the fluid.
    R_outer : m²·K/W
        Fouling on the last layer's far surface.

    Examples
    --------
    >>> wall = Surroundings("5 °C", h=25, layers=[Layer("2 mm", 0.2)])
    >>> s = solve(Tube("10 mm"), wall, fluid="water", m_dot=0.1, T_in="20 °C", L=5)
    >>> show(q=s.q)
    q = -63.1 W
    """

    T: Value = None
    _: KW_ONLY
    h: Value = inf
    R: Value = 0
    layers: Sequence[Layer] = ()
    R_outer: Value = 0
    FIELDS: ClassVar = {"T": "T_inf", "h": "h_out", "R": "R", "R_outer": "R_outer"}
    PARTS: ClassVar = {"layers": "", "h": ""}
    source: ClassVar = "surroundings"
    far_side: ClassVar = "surroundings"
    assumption = "The surroundings are at one temperature, and heat crosses the wall straight through it."

    def __init__(
        self,
        T: Given | None = None,
        *,
        h: Given | Outside = inf,
        R: Given = 0,
        layers: Layer | Sequence[Layer] = (),
        R_outer: Given = 0,
    ) -> None:
        vars(self).update(T=T, h=h, R=R, layers=solid.checked_layers(layers), R_outer=R_outer)
        if self.outside:
            self.store("FIELDS", {"T": "T_inf", "R": "R", "R_outer": "R_outer"})
            self.store("assumption", f"{self.assumption} {self.outside.assumption}")
            self.store("iterates", self.outside.iterates)
            self.store("across", isinstance(h, CrossFlow))
            self.store("behind", (self.outside.label, 0))
        self.accept(optional=("T",), h="or infinite", R="or zero", R_outer="or zero")

    @property
    def outside(self) -> Outside | None:
        """The outside coefficient, if it is to be worked out."""
        return self.h if isinstance(self.h, Outside) else None

    def rebuilt(self, changes: dict[str, Any]) -> Self:
        if "k" in changes and self.layers and isinstance(self.h, Soil):
            raise InputError("k could be a layer's or the soil's. Use k_layer or k_soil.")
        own = self.taken_from(changes)
        own.setdefault("layers", solid.rebuilt_layers(self.layers, changes))
        if self.outside:
            own.setdefault("h", self.outside.rebuilt(changes))
        return dataclasses.replace(self, **own)

    def check_stated(self, duty: Duty, measured: bool) -> None:
        if self.outside and not (duty.duct.is_round and duty.duct.growth > 0):
            raise InputError(
                f"{type(self.h).__name__} is for a round outer surface: a Tube, a Coil, or an Annulus heated on its "
                "outer wall. For this duct, give the outside h as a number."
            )
        if isinstance(self.h, Soil) and isinstance(duty.duct, Coil):
            raise InputError(
                "Soil is for one straight pipe, and a coil's turns warm each other's ground. Give h as a number."
            )

    def check_section(self, duty: Duty) -> None:
        self.check_stated(duty, False)
        if self.iterates and (duty.anchor is None or self.T is None):
            raise InputError(f"{type(self.h).__name__} depends on the temperatures. Give T_m, and the surroundings' T.")

    def check_possible(self, duty: Duty, q: Value, faults: Faults) -> None:
        solid.check_room(duty.duct, self.layers, faults)
        if self.outside:
            self.outside.check_possible(self.T, self._outside_diameter(duty.duct), faults)
        super().check_possible(duty, q, faults)

    def check_found(self, duty: Duty, faults: Faults) -> None:
        super().check_found(duty, faults)
        if self.outside and duty.U is None:
            self.outside.check_found(self.T, faults)

    def _outside_diameter(self, duct: Duct) -> Value:
        far = solid.conduction(duct, self.layers)[1]
        return named("D_out", (duct.heated_perimeter if far is None else far) / pi)

    def _outside_coefficient(self, duct: Duct) -> Value:
        return self.outside.coefficient(self.T, self._outside_diameter(duct)) if self.outside else self.h

    def settled(self, duty: Duty, q: Value, flux: Value) -> Self:
        if not self.outside:
            return self
        D = self._outside_diameter(duty.duct)
        return self.with_values(h=self.outside.settled(self.T, D, flux * duty.duct.heated_perimeter / (pi * D)))

    def resistance(self, duty: Duty) -> Value:
        parts, far = solid.in_series(duty.duct, self.R, self.layers, self.R_outer)
        if self.outside or anywhere(self.h < inf):
            parts.append(solid.convection(duty.duct, far, self._outside_coefficient(duty.duct)))
        if not parts:
            return None
        total = sum(parts[1:], parts[0])
        return total if total is self.R else named("R_out", total)

    def results(self, duty: Duty, cp: Value, U: Value, T_wall_max: Value) -> dict[str, Value]:
        results = solid.on_the_outer_surface(duty.duct, self.layers, U)
        if duty.U is not None or not (self.outside or anywhere(self.h < inf)):
            return results
        return results | {"h_out": self._outside_coefficient(duty.duct)}

    def looked_up(self) -> Iterator[tuple[str, str, Value, dict[str, Value]]]:
        if self.outside:
            yield from self.outside.looked_up()

    def doubts(self, duty: Duty, U: Value = None) -> Iterator[Doubt]:
        for layer in self.layers:
            if layer.k is None and duty.U is None:
                message = "A thick layer has no k, so its resistance is neglected. If it insulates, give its k."
                yield Doubt("no k", layer.thickness > duty.duct.heated_perimeter / (4 * pi), message)
        if duty.U is not None:
            worked_out = bool(self.outside or solid.conduction(duty.duct, self.layers)[0])
            stated = worked_out or (self.R + self.R_outer > 0) | (self.h < inf)
            yield Doubt("U given", stated, "U replaces every resistance, so the wall's h, R and layers are not used.")
        elif self.outside:
            yield from self._doubts_outside(duty, self.outside, U)

    def _doubts_outside(self, duty: Duty, outside: Outside, U: Value) -> Iterator[Doubt]:
        D = self._outside_diameter(duty.duct)
        yield from outside.doubts(self.T, D)
        message = "The outside h is that of a lone straight pipe. Turns that lie close together shelter each other."
        yield Doubt("coil outside", isinstance(duty.duct, Coil), message)
        if isinstance(outside, Soil) and duty.L is not None:
            message = "The pipe is short for its depth, so its ends lose heat too. The shape factor is for a long one."
            yield Doubt("short in soil", duty.L < 5 * outside.depth, message)
        if isinstance(outside, OutsideFluid) and U is not None:
            yield outside.neglected_radiation(self.T, D, U * duty.duct.heated_perimeter / (pi * D))
            if duty.T_in is not None:
                yield self._fading_convection(duty, outside, D)

    def _fading_convection(self, duty: Duty, outside: OutsideFluid, D: Value) -> Doubt:
        """Free convection and radiation weaken as the fluid nears the surroundings, and one mean h hides that."""
        first, last = (outside.at_surface(self.T, T).coefficient(self.T, D) for T in (duty.T_in, duty.T_out))
        parts, far = solid.in_series(duty.duct, self.R, self.layers, self.R_outer)
        R_first, R_last = (sum(parts) + solid.convection(duty.duct, far, h) for h in (first, last))
        return Doubt(
            "outside h varies",
            np.maximum(R_last / R_first, R_first / R_last) > 2,
            "The outside h changes more than twofold along the duct, and one mean value is used. "
            "Solve the duct in a few shorter lengths to follow it.",
        )

"""A wall that generates heat: an electrically heated tube, or a fuel rod."""

import dataclasses
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from htlib.ducts import Duct
from htlib.quantities.checking import Faults
from htlib.quantities.errors import InputError
from htlib.quantities.glossary import given, text
from htlib.quantities.notes import Doubt
from htlib.quantities.tracing import anywhere, choose, named
from htlib.quantities.units import Given, Value
from htlib.walls.flux_wall import FluxWall
from htlib.walls.layers import Layer, check_room, far_perimeter
from htlib.walls.wall import Duty


@dataclass(frozen=True, init=False)
class Generation(FluxWall):
    """A wall that generates heat and is insulated on its far side: an electrically heated tube, or a fuel rod.

    Parameters
    ----------
    q_gen : W/m³
        The rate of generation. None makes it the unknown.
    layer : Layer
        The solid. Inside an annulus, a thickness of D_i / 2 is a solid rod.

    Examples
    --------
    >>> s = solve(Tube("10 mm"), Generation(5e7, Layer("1 mm", 15)), fluid="water", m_dot=0.1, T_in="20 °C", L=5)
    >>> show(T_solid_max=s.T_solid_max)
    T_solid_max = 50.5 °C
    """

    q_gen: Value
    layer: Layer
    FIELDS: ClassVar = {"q_gen": "q_gen"}
    PARTS: ClassVar = {"layer": ""}
    layer_label: ClassVar = "generating solid"
    assumption = "The wall generates heat evenly and is insulated on its far side, so the heat flux is uniform."

    def __init__(self, q_gen: Given | None, layer: Layer) -> None:
        vars(self).update(q_gen=q_gen, layer=layer)
        if not isinstance(self.layer, Layer):
            raise InputError(f"layer = {self.layer!r:.60} is not a Layer(thickness, k).")
        faults = self.accept(optional=("q_gen",), q_gen="finite")
        thickness = self.layer.thickness
        faults.require(
            thickness > 0, lambda at: f"thickness = {given('thickness', at(thickness))} leaves no solid to heat."
        )

    @property
    def layers(self) -> tuple[Layer]:  # type: ignore[override]
        return (self.layer,)

    def rebuilt(self, changes: dict[str, Any]) -> Self:
        own = self.taken_from(changes)
        own["layer"] = own.get("layer", self.layer).rebuilt(changes)
        return dataclasses.replace(self, **own)

    def check_possible(self, duty: Duty, q: Value, faults: Faults) -> None:
        check_room(duty.duct, self.layers, faults, solid=True)
        super().check_possible(duty, q, faults)

    def _solid_area(self, duct: Duct) -> Value:
        far = far_perimeter(duct, duct.heated_perimeter, self.layer, 1)
        around = duct.heated_perimeter + far if anywhere(far > 1e-9 * duct.heated_perimeter) else duct.heated_perimeter
        area = self.layer.thickness * around / 2
        return named("A_c_solid", area, "The cross-section of the solid")

    def mean_flux(self, duct: Duct, L: Value) -> Value:
        flux = self.q_gen * self._solid_area(duct) / duct.heated_perimeter
        return named("q_flux", flux, "All that is generated leaves through the wetted surface")

    def value_for(self, flux: Value, duct: Duct, L: Value) -> Value:
        return flux * duct.heated_perimeter / self._solid_area(duct)

    def results(self, duty: Duty, cp: Value, U: Value, T_wall_max: Value) -> dict[str, Value]:
        if T_wall_max is None or self.layer.k is None:
            return {}
        rise = named("dT_solid", self._rise(duty.duct), "Conduction from the far side of the solid to the wetted one")
        return {"T_solid_max": T_wall_max + choose(rise > 0, rise, 0.0)}

    def doubts(self, duty: Duty, U: Value = None) -> Iterator[Doubt]:
        has_corners = not duty.duct.is_round and duty.duct.growth > 0
        if has_corners and U is not None and self.layer.k is not None and self.q_gen is not None:
            rise = self._rise(duty.duct)
            yield Doubt(
                "corners",
                rise > 0.1,
                lambda at: (
                    f"T_solid_max is too low. It takes the solid as a ring, which rises {text('dT', at(rise))} above "
                    "the wall. The corners lie further from the fluid, and can rise twice as much or more."
                ),
            )

    def _rise(self, duct: Duct) -> Value:
        if duct.growth == 0:
            return self.q_gen * self.layer.thickness**2 / (2 * self.layer.k)
        # For a round wall these are its radii, and the formula is the textbook's.
        near = named("r_wet", duct.heated_perimeter / abs(duct.growth), "Radius of the wetted side")
        thickness = self.layer.thickness
        far = named("r_far", near + thickness if duct.growth > 0 else near - thickness, "Radius of the far side")
        rod, hollow = self.q_gen * near**2 / (4 * self.layer.k), far > 1e-6 * near
        if not anywhere(hollow):
            return rod
        tube = self.q_gen * (2 * far**2 * np.log(far / near) - (far**2 - near**2)) / (4 * self.layer.k)
        return choose(hollow, tube, rod)

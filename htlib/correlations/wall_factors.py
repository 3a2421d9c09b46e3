"""Factors on h and f for a fluid whose properties at the wall differ from those in the bulk."""

from collections.abc import Callable
from math import inf

import numpy as np

from htlib.correlations.declaration import DECLARED, declare
from htlib.correlations.flow import Flow, transition
from htlib.correlations.regimes import PR_LIQUID_METAL, Use, blend_limits
from htlib.properties import Fluid, Properties
from htlib.quantities.roots import fixed_point
from htlib.quantities.tracing import anywhere, choose, computed, everywhere
from htlib.quantities.units import Value

_LAMINAR_LIQUID = {
    "gives": "factor",
    "ranges": {"mu_ratio": (0.07, 7)},
    "accuracy": "with both factors, dp and the heat are within 10 % of the full equations in a tube",
}
_KAYS = {
    "gives": "factor",
    "source": "Kays and Crawford, Convective Heat and Mass Transfer, as the ht package gives them",
}
# Gauss's points and weights from 0 to 1.
_GAUSS = [
    (0.0469101, 0.1184634),
    (0.2307653, 0.2393143),
    (0.5, 0.2844446),
    (0.7692347, 0.2393143),
    (0.9530899, 0.1184634),
]


@declare(
    title="The wall factor on h for a laminar liquid",
    regime="laminar",
    **_LAMINAR_LIQUID,
    source="Sieder and Tate's 0.14 (1936), with a term for thin layers fitted to the full equations",
)
def laminar_liquid_h(mu_ratio: Value, Gz: Value = 0) -> Value:
    """A warm wall thins the liquid beside it, which then moves faster. That counts for more in a thin layer."""
    return mu_ratio ** (0.14 + 0.08 * Gz / (Gz + 2000))


@declare(
    title="The wall factor on h for a turbulent liquid",
    gives="factor",
    regime="turbulent",
    ranges={"Pr_ratio": (0.1, 10)},
    source="Gnielinski (1976)",
)
def turbulent_liquid_h(Pr_ratio: Value) -> Value:
    """It is not applied to liquid metals."""
    return Pr_ratio**0.11


@declare(
    title="The wall factor on h for a turbulent gas",
    gives="factor",
    regime="turbulent",
    ranges={"T_ratio": (0.5, inf)},
    source="Gnielinski (1976)",
)
def turbulent_gas_h(T_ratio: Value) -> Value:
    """For a heated gas. A cooled or laminar one needs no factor."""
    return choose(T_ratio < 1, T_ratio, 1.0) ** 0.45


@declare(
    title="The wall factor on f for a laminar liquid",
    regime="laminar",
    **_LAMINAR_LIQUID,
    source="htlib's own model, with one exponent fitted to the full equations",
)
def laminar_liquid_f(mu_ratio: Value, Nu_x: Value) -> Value:
    """1 / ∫ 4 s³ mu_ratio^θ ds over s = r / R, where θ is 0 at the mixing-cup temperature and 1 at the wall.

    The profile of θ is a cubic, 3.2 R / Nu_x thick but at most R: a thin layer changes little of the section.
    """
    return computed("factor", _friction_of_a_layer, mu_ratio, Nu_x)


def _friction_of_a_layer(mu_ratio: Value, Nu_x: Value) -> Value:
    thickness, log_ratio = np.minimum(3.2 / Nu_x, 1), np.log(mu_ratio)
    rings = [(1 - thickness * y, thickness * share, 1 - 1.5 * y + 0.5 * y**3) for y, share in _GAUSS]
    # A viscous layer carries less of the flow, so it counts for less in the mixing cup.
    cup = sum(4 * s * (1 - s * s) * ds * t for s, ds, t in rings) * np.minimum(mu_ratio, 100) ** 0.1
    layer = sum(4 * s * s * s * ds * np.exp(log_ratio * (t - cup) / (1 - cup)) for s, ds, t in rings)
    return 1 / (layer + (1 - thickness) ** 4 * np.exp(-log_ratio * cup / (1 - cup)))


@declare(
    title="The wall factor on f for a turbulent liquid", regime="turbulent", **_KAYS, ranges={"mu_ratio": (0.1, 10)}
)
def turbulent_liquid_f(mu_ratio: Value) -> Value:
    """The viscous sublayer is at nearly the wall's temperature."""
    return mu_ratio**-0.25


@declare(title="The wall factor on f for a laminar gas", regime="laminar", **_KAYS, ranges={"T_ratio": (1 / 3, 2)})
def laminar_gas_f(T_ratio: Value) -> Value:
    """A gas is more viscous where it is hot."""
    return 1 / T_ratio


@declare(title="The wall factor on f for a turbulent gas", regime="turbulent", **_KAYS, ranges={"T_ratio": (0.27, 7)})
def turbulent_gas_f(T_ratio: Value) -> Value:
    """A hot wall makes the gas beside it lighter."""
    return T_ratio**0.1


def consistent_wall(predicted: Callable[[Value], Value], start: Value) -> Value:
    """The wall temperature that agrees with the properties taken at it. NaN where the iteration does not converge.

    `predicted` gives the wall's temperature when h is worked out with the properties at a trial one.
    """
    return fixed_point(predicted, start, 0.0, 1e5, tolerance=1e-6)


class WallFactors:
    """The factors at places where the bulk is at T. Each is a product of laminar and turbulent parts in transition."""

    def __init__(self, fluid: Fluid | Properties, flow: Flow, bulk: Properties, T: Value, T_wall: Value) -> None:
        wall = fluid.lookup(fluid.held(T_wall, T), density=False)
        self.flow, self.gas = flow, fluid.is_gas(T)
        self.mu_ratio, self.Pr_ratio = bulk.mu / wall.mu, bulk.Pr / wall.Pr
        self.T_ratio = T / np.maximum(T_wall, 1.0)

    def on_h(self, x: Value) -> Value:
        """At the distance x from the inlet."""
        self.Gz = self.flow.Pe * self.flow.duct.D_h / x
        limits = blend_limits(self.flow.duct)
        factor = self._by_phase(limits, ("laminar_liquid_h", "turbulent_liquid_h"), (None, "turbulent_gas_h"))
        return choose(self.flow.Pr < PR_LIQUID_METAL, 1.0, factor)

    def on_f(self, Nu_x: Value) -> Value:
        """Other shapes are taken as a tube of the same D_h and Nu_x, over their heated share of the perimeter."""
        duct, self.Nu_x = self.flow.duct, Nu_x
        liquid, gas = ("laminar_liquid_f", "turbulent_liquid_f"), ("laminar_gas_f", "turbulent_gas_f")
        heated_share = duct.heated_perimeter * duct.D_h / (4 * duct.area)
        return 1 + heated_share * (self._by_phase(transition(duct), liquid, gas) - 1)

    def uses(self) -> list[Use]:
        """Where each factor applies, for the check of its range. A liquid's on f is counted with that on h."""
        low, high = blend_limits(self.flow.duct)
        laminar, turbulent = self.flow.Re < high, self.flow.Re > low
        liquid = ~self.gas & (self.flow.Pr >= PR_LIQUID_METAL)
        places = {
            "laminar_liquid_h": liquid & laminar,
            "turbulent_liquid_h": liquid & turbulent,
            "turbulent_gas_h": self.gas & turbulent,
            "laminar_gas_f": self.gas & laminar,
            "turbulent_gas_f": self.gas & turbulent,
        }
        return [(where, DECLARED[name], self) for name, where in places.items()]

    def _by_phase(self, limits: tuple[Value, float], liquid: tuple[str, str], gas: tuple[str | None, str]) -> Value:
        if not anywhere(self.gas):
            return self._blended(limits, *liquid)
        if everywhere(self.gas):
            return self._blended(limits, *gas)
        return np.where(self.gas, self._blended(limits, *gas), self._blended(limits, *liquid))

    def _blended(self, limits: tuple[Value, float], laminar: str | None, turbulent: str) -> Value:
        low, high = limits
        if not anywhere(self.flow.Re < high):
            return DECLARED[turbulent].on(self)
        lower = DECLARED[laminar].on(self) if laminar else 1.0
        if not anywhere(self.flow.Re > low):
            return lower
        share = np.minimum(np.maximum((self.flow.Re - low) / (high - low), 0), 1)
        return lower * (DECLARED[turbulent].on(self) / lower) ** share

"""Darcy friction factors for developed turbulent flow in straight ducts."""

from math import inf, log

import numpy as np

from htlib.correlations.declaration import DECLARED, declare
from htlib.ducts import Annulus, Tube
from htlib.quantities.tracing import anywhere, choose, computed, everywhere, named, written
from htlib.quantities.units import Number, Value

_FRICTION = {"gives": "f", "regime": "turbulent"}


@declare(
    title="Petukhov's friction factor",
    **_FRICTION,
    ranges={"Re": (3000, 5e6)},
    lowest_Re=8,
    accuracy="within 5 % of Colebrook's for a smooth wall",
    source="Petukhov (1970)",
)
def petukhov_friction(Re: Number) -> Value:
    """A smooth wall."""
    return written(lambda x: 1 / (x * x), lambda x: x**-2, 0.790 * np.log(Re) - 1.64)  # the first is far quicker


def _colebrook_root(Re: Value, relative_roughness: Value) -> Value:
    # Newton's method on z = ln(e/3.7 + 2.51/(Re sqrt f)): exp(z) + b z = a is convex, so it cannot diverge.
    a, b = relative_roughness / 3.7, 2.51 * 2 / log(10) / Re
    z = np.minimum(np.log(a + 5.74 * Re**-0.9), 0)
    for _ in range(50):
        grown = np.exp(z)
        step = (grown + b * z - a) / (grown + b)
        z = z - step
        if not anywhere(abs(step) > 1e-8):
            break
    return (log(10) / 2 / z) ** 2


@declare(
    title="Colebrook's friction factor",
    **_FRICTION,
    ducts=(Tube,),
    ranges={"Re": (4000, 1e8), "relative_roughness": (0, 0.05)},
    accuracy="about 15 %",
    source="Colebrook (1939)",
)
def colebrook(Re: Number, relative_roughness: Number = 0) -> Value:
    """A rough or smooth wall: the turbulent part of the Moody chart."""
    f = computed("f_root", _colebrook_root, Re, relative_roughness, why="Colebrook's equation, solved by iteration")
    return (-2 * np.log10(relative_roughness / 3.7 + 2.51 / (Re * np.sqrt(f)))) ** -2


@declare(
    title="Gnielinski's annulus friction factor",
    **_FRICTION,
    ducts=(Annulus,),
    ranges={"Re": (4000, inf), "D_ratio": (0, 1)},
    source="Gnielinski (2009)",
)
def annulus_friction(Re: Number, D_ratio: Number) -> Value:
    """A smooth annulus, with D_ratio = D_i / D_o."""
    # Nearer to 1 the fraction is all rounding error, and it has reached its limit of 2/3.
    a = choose(D_ratio > 0.999, 0.999, D_ratio)
    Re_eq = named("Re_eq", Re * ((1 + a**2) * np.log(a) + 1 - a**2) / ((1 - a) ** 2 * np.log(a)))
    return (1.8 * np.log10(Re_eq) - 1.5) ** -2


def tube_friction(Re: Value, relative_roughness: Value = 0) -> Value:
    """Petukhov's factor where the wall is smooth, and Colebrook's where it is rough."""
    rough = relative_roughness > 0
    if not anywhere(rough):
        return named("f", DECLARED["petukhov_friction"].formula(Re), "Petukhov's friction factor for a smooth wall")
    f = named("f", DECLARED["colebrook"].formula(Re, relative_roughness), "Putting it back in confirms it")
    return f if everywhere(rough) else np.where(rough, f, tube_friction(Re))

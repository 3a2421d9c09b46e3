"""Heat transfer outside a round pipe: in a cross-flow, in a still fluid, and in the ground."""

from math import inf, pi

import numpy as np

from htlib.correlations.declaration import declare
from htlib.quantities.units import Number, Value


@declare(
    title="Churchill-Bernstein",
    gives="Nu_out",
    regime="outside",
    ranges={"Pe": (0.2, inf)},
    derived={"Pe": lambda state: state.Re * state.Pr},
    accuracy="about 20 %",
    source="Churchill and Bernstein (1977)",
)
def churchill_bernstein(Re: Number, Pr: Number) -> Value:
    """A cylinder across a stream. Re and Nu are on its outside diameter, with properties at the film temperature."""
    laminar = 0.62 * np.sqrt(Re) * np.cbrt(Pr) / (1 + (0.4 / Pr) ** (2 / 3)) ** 0.25
    return 0.3 + laminar * (1 + (Re / 282_000) ** (5 / 8)) ** 0.8


@declare(
    title="Churchill-Chu",
    gives="Nu_out",
    regime="outside",
    ranges={"Ra": (1e-5, 1e12)},
    source="Churchill and Chu (1975)",
)
def churchill_chu(Ra: Number, Pr: Number) -> Value:
    """Free convection round a horizontal cylinder, on its outside diameter, with properties at the film temperature."""
    return (0.6 + 0.387 * Ra ** (1 / 6) / (1 + (0.559 / Pr) ** (9 / 16)) ** (8 / 27)) ** 2


@declare(
    title="Shape factor of a buried cylinder",
    gives="shape_factor",
    regime="outside",
    ranges={"depth_ratio": (1, inf)},
    accuracy="exact for a long isothermal cylinder in uniform ground",
    source="Conduction theory",
)
def buried_cylinder(depth_ratio: Number) -> Value:
    """The heat lost by a metre of pipe is this times k ΔT. depth_ratio is the axis's depth over the outside radius."""
    return 2 * pi / np.log(depth_ratio + np.sqrt(depth_ratio**2 - 1))

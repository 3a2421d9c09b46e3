"""Nusselt numbers for turbulent flow in straight ducts. Other shapes than a tube use the hydraulic diameter."""

from math import inf

import numpy as np

from htlib.correlations.declaration import DECLARED, declare
from htlib.correlations.friction import tube_friction
from htlib.ducts import Annulus, check_heated
from htlib.quantities.tracing import choose, named
from htlib.quantities.units import Number, Value

_LIQUID_METAL = {"regime": "liquid metal", "derived": {"Pe": lambda state: state.Re * state.Pr}}


@declare(
    title="Dittus-Boelter",
    regime="turbulent",
    ranges={"Re": (1e4, inf), "Pr": (0.6, 160), "L_over_D": (10, inf)},
    accuracy="about 25 %",
    source="Dittus and Boelter (1930), with the usual revised constant",
)
def dittus_boelter(Re: Number, Pr: Number, *, heating: bool) -> Value:
    """A smooth wall and a moderate temperature difference. The exponent is 0.4 in heating and 0.3 in cooling."""
    return 0.023 * Re**0.8 * Pr ** choose(heating, 0.4, 0.3)


@declare(
    title="Sieder-Tate",
    regime="turbulent",
    ranges={"Re": (1e4, inf), "Pr": (0.7, 16700), "L_over_D": (10, inf)},
    accuracy="about 25 %",
    source="Sieder and Tate (1936)",
)
def sieder_tate(Re: Number, Pr: Number, mu_ratio: Number = 1.0) -> Value:
    """A large temperature difference. mu_ratio is the bulk viscosity over that at the wall."""
    return 0.027 * Re**0.8 * np.cbrt(Pr) * mu_ratio**0.14


@declare(
    title="Petukhov",
    regime="turbulent",
    ranges={"Re": (1e4, 5e6), "Pr": (0.5, 2000), "L_over_D": (10, inf)},
    lowest_Re=8,
    accuracy="about 10 %",
    source="Petukhov (1970)",
)
def petukhov(Re: Number, Pr: Number, f: Number | None = None) -> Value:
    """From the analogy between friction and heat transfer. f defaults to Petukhov's, for a smooth wall."""
    f = tube_friction(Re) if f is None else f
    return f / 8 * Re * Pr / (1.07 + 12.7 * np.sqrt(f / 8) * (Pr ** (2 / 3) - 1))


@declare(
    title="Gnielinski",
    regime="turbulent",
    ranges={"Re": (3000, 5e6), "Pr": (0.5, 2000), "L_over_D": (10, inf)},
    lowest_Re=1000,
    accuracy="about 10 %",
    source="Gnielinski (1976)",
)
def gnielinski(Re: Number, Pr: Number, f: Number | None = None) -> Value:
    """Petukhov's form, carried down to lower Re. f defaults to Petukhov's, for a smooth wall."""
    f = tube_friction(Re) if f is None else f
    return f / 8 * (Re - 1000) * Pr / (1 + 12.7 * np.sqrt(f / 8) * (Pr ** (2 / 3) - 1))


@declare(
    title="Gnielinski (annulus)",
    regime="turbulent",
    ducts=(Annulus,),
    entry="combined",
    ranges={"Re": (1e4, 1e6), "Pr": (0.6, 1000), "D_ratio": (0, 1), "L_over_D": (1, inf)},
    lowest_Re=20,
    source="Gnielinski (2009)",
)
def gnielinski_annulus(
    Re: Number, Pr: Number, D_ratio: Number, L_over_D: Number = inf, *, heated: str = "inner"
) -> Value:
    """One wall heated and the other insulated. D_ratio is D_i / D_o, and L_over_D is L / D_h."""
    check_heated(heated, ("inner", "outer"))
    f = named("f", DECLARED["annulus_friction"].formula(Re, D_ratio), "Friction factor of the annulus")
    K = named("K", 1.07 + 900 / Re - 0.63 / (1 + 10 * Pr), "A constant of the correlation")
    wall = 0.75 * D_ratio**-0.17 if heated == "inner" else 0.9 - 0.15 * D_ratio**0.6
    F = named("F", wall, f"Factor for a heated {heated} wall")
    return f / 8 * Re * Pr / (K + 12.7 * np.sqrt(f / 8) * (Pr ** (2 / 3) - 1)) * (1 + L_over_D ** (-2 / 3)) * F


@declare(
    title="Skupinski",
    **_LIQUID_METAL,
    wall="flux",
    ranges={"Re": (3600, 9.05e5), "Pr": (0.003, 0.05), "Pe": (100, 1e4)},
    source="Skupinski and others",
)
def skupinski(Re: Number, Pr: Number) -> Value:
    """A liquid metal in a tube at uniform heat flux."""
    return 4.82 + 0.0185 * named("Pe", Re * Pr) ** 0.827


@declare(
    title="Seban-Shimazaki",
    **_LIQUID_METAL,
    wall="temperature",
    ranges={"Re": (3600, inf), "Pr": (0, 0.1), "Pe": (100, inf)},
    source="Seban and Shimazaki (1951)",
)
def seban_shimazaki(Re: Number, Pr: Number) -> Value:
    """A liquid metal in a tube at uniform wall temperature."""
    return 5.0 + 0.025 * named("Pe", Re * Pr) ** 0.8

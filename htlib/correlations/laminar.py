"""Nusselt numbers for laminar flow in straight ducts. All but the local ones are means over the length."""

from functools import partial
from math import inf
from typing import NamedTuple

import numpy as np

from htlib.correlations import developed
from htlib.correlations.declaration import declare
from htlib.ducts import Annulus, Duct, Plates, Rectangle, Triangle, Tube
from htlib.quantities.errors import InputError
from htlib.quantities.tracing import computed, named
from htlib.quantities.units import Number, Value

RE_LAMINAR = 2300.0
LAMINAR = {"Re": (0, RE_LAMINAR)}
STRAIGHT = (Tube, Annulus, Rectangle, Triangle, Plates)

_FOR_TUBES = {"regime": "laminar", "ducts": (Tube,)}
_SHAPES = (53.3, 56.9, 64, 76.3, 96)  # f Re of a triangle, a square, a tube, a 5:1 rectangle and plates
_SHAPE = "Fully developed laminar flow in this shape"


def developed_nusselt(duct: Duct, flux: bool) -> Value:
    why = f"{_SHAPE}, at uniform {'heat flux' if flux else 'wall temperature'}"
    if isinstance(duct, Annulus):
        inner = duct.heated == "inner"
        return computed("Nu_fd", partial(developed.annulus_nusselt, inner=inner, flux=flux), duct.D_ratio, why=why)
    if isinstance(duct, Rectangle):
        return computed("Nu_fd", partial(developed.rectangle_nusselt, flux=flux), duct.aspect, why=why)
    if isinstance(duct, Plates):
        pair = (7.541, 8.235) if duct.heated == "both" else (4.861, 5.385)
    else:
        pair = (2.495, 3.111) if isinstance(duct, Triangle) else (3.66, 4.36)
    return computed("Nu_fd", lambda _: pair[bool(flux)], duct.D_h, why=why)


def developed_friction(duct: Duct) -> Value:
    """f Re."""
    if isinstance(duct, Annulus):
        return computed("fRe", developed.annulus_fRe, duct.D_ratio, why=_SHAPE)
    if isinstance(duct, Rectangle):
        return computed("fRe", developed.rectangle_fRe, duct.aspect, why=_SHAPE)
    if isinstance(duct, Triangle):
        return computed("fRe", lambda _: 160 / 3, duct.D_h, why=_SHAPE)
    return 96 if isinstance(duct, Plates) else 64


def heated_wall_friction(duct: Duct) -> Value:
    """f Re from the shear on the heated wall alone."""
    if isinstance(duct, Annulus):
        function = partial(developed.annulus_wall_fRe, inner=duct.heated == "inner")
        return computed("fRe_w", function, duct.D_ratio, why="The same, from the shear on the heated wall alone")
    return developed_friction(duct)


def annulus_ratio(state: Value) -> Value:
    duct = getattr(state, "duct", None)
    return duct.D_ratio if isinstance(duct, Annulus) else None


@declare(
    title="Fully developed laminar flow",
    regime="laminar",
    ducts=STRAIGHT,
    ranges={**LAMINAR, "D_ratio": (developed.SMALLEST_RATIO, inf)},
    derived={"D_ratio": annulus_ratio},
    accuracy="0.1 % of the exact value",
    source="Solutions of the energy equation; a tube takes the textbook's 3.66 and 4.36",
)
def fully_developed(duct: Duct, *, flux: bool = False) -> Value:
    """The constant Nu far from the inlet, at uniform wall temperature or uniform `flux`."""
    Nu = developed_nusselt(duct, flux)
    return Nu + np.zeros_like(duct.D_h) if isinstance(duct.D_h, np.ndarray) else Nu


@declare(
    title="Hausen",
    **_FOR_TUBES,
    wall="temperature",
    entry="thermal",
    ranges=LAMINAR,
    accuracy="within 13 % of the Graetz solution for Gz ≤ 10,000",
    source="Hausen (1943)",
)
def hausen(Gz: Number) -> Value:
    """Thermal entry with the velocity already developed. For Pr ≥ 5 it also serves for combined entry."""
    return 3.66 + 0.0668 * Gz / (1 + 0.04 * Gz ** (2 / 3))


@declare(
    title="Edwards",
    **_FOR_TUBES,
    wall="temperature",
    entry="thermal",
    ranges=LAMINAR,
    accuracy="within 11 % of the Graetz solution for Gz ≤ 10,000",
    source="Edwards and others",
)
def edwards(Gz: Number) -> Value:
    """Hausen's form with a slightly smaller constant."""
    return 3.66 + 0.065 * Gz / (1 + 0.04 * Gz ** (2 / 3))


@declare(
    title="Baehr-Stephan",
    **_FOR_TUBES,
    wall="temperature",
    entry="combined",
    ranges={**LAMINAR, "Pr": (0.1, inf)},
    accuracy="within 7 % of the boundary-layer solution for Pr ≥ 0.2 and Gz ≤ 2000",
    source="Baehr and Stephan, Heat and Mass Transfer",
)
def baehr_stephan(Gz: Number, Pr: Number) -> Value:
    """Combined entry: velocity and temperature develop together."""
    thermal = 3.66 / np.tanh(2.264 * Gz ** (-1 / 3) + 1.7 * Gz ** (-2 / 3)) + 0.0499 * Gz * np.tanh(1 / Gz)
    return thermal / np.tanh(2.432 * Pr ** (1 / 6) * Gz ** (-1 / 6))


@declare(
    title="Sieder-Tate (laminar)",
    **_FOR_TUBES,
    wall="temperature",
    entry="combined",
    ranges={**LAMINAR, "Pr": (0.6, 16700), "mu_ratio": (0.0044, 9.75), "Gz": (10, inf)},
    accuracy="up to 22 % above the Graetz solution",
    source="Sieder and Tate (1936)",
)
def sieder_tate_laminar(Gz: Number, mu_ratio: Number = 1.0) -> Value:
    """A short tube, corrected by mu_ratio, the bulk viscosity over that at the wall."""
    return 1.86 * np.cbrt(Gz) * mu_ratio**0.14


@declare(
    title="Gnielinski (laminar, uniform flux)",
    **_FOR_TUBES,
    wall="flux",
    entry="thermal",
    ranges=LAMINAR,
    accuracy="within 5 % of the Graetz solution",
    source="Gnielinski, VDI Heat Atlas",
)
def gnielinski_flux(Gz: Number, *, local: bool = False) -> Value:
    """Thermal entry at uniform heat flux: the mean Nu, or the `local` one at the end of the length."""
    if local:
        return np.cbrt(84.11 + (1.302 * np.cbrt(Gz) - 1) ** 3)  # 84.11 = 4.364³ + 1
    return np.cbrt(83.326 + (1.953 * np.cbrt(Gz) - 0.6) ** 3)  # 83.326 = 4.364³ + 0.6³


@declare(
    title="Brown-Gauvin",
    gives="Nu_mixed",
    **_FOR_TUBES,
    wall="temperature",
    ranges=LAMINAR,
    accuracy="an estimate; it only decides the note on buoyancy",
    source="Brown and Gauvin (1965), as Holman's Heat Transfer gives it",
)
def brown_gauvin(Gz: Value, Gr: Value) -> Value:
    """Forced and free convection together in a horizontal tube, here without its factor for the wall's viscosity."""
    return 1.75 * np.cbrt(Gz + 0.012 * (Gz * np.cbrt(Gr)) ** (4 / 3))


@declare(
    title="Shah's entry loss",
    gives="K",
    regime="laminar",
    ducts=STRAIGHT,
    ranges={"fRe": (53, 96)},
    accuracy="an estimate; it only decides the note on the entry loss",
    source="Shah (1978). His constants for each shape are interpolated in f Re",
)
def entry_loss(x_plus: Value, fRe: Value) -> Value:
    """The velocity heads lost, beyond developed friction, as a flat profile develops over x_plus = L / (D_h Re)."""
    K = computed("K_far", lambda fRe: np.interp(fRe, _SHAPES, (1.69, 1.43, 1.25, 0.931, 0.674)), fRe)
    C = computed("C", lambda fRe: np.interp(fRe, _SHAPES, (53e-5, 29e-5, 21e-5, 7.6e-5, 2.9e-5)), fRe)
    thin = 13.76 * np.sqrt(x_plus) - fRe * x_plus
    return thin + (K - thin) / (1 + C / x_plus**2)


class _Constants(NamedTuple):
    """Of `laminar_entry`, which blends three asymptotes for a duct of any shape."""

    # These three come from the similarity solutions: a linear velocity profile, and a flat plate at
    # very high and very low Pr.
    leveque: float
    plate: float
    low_Pr: float
    # These are fitted to htlib.exact for the least worst error, then rounded.
    bend: float
    shift: float
    n: float
    m: float


_MEAN_TEMPERATURE = _Constants(0.404, 0.677, 0.13, bend=0.35, shift=0.5, n=3.3, m=10)
_MEAN_FLUX = _Constants(0.488, 0.927, 0.075, bend=0.32, shift=0.2, n=3.5, m=12)
_LOCAL_FLUX = _Constants(0.326, 0.464, 0.075, bend=0.3, shift=0.2, n=4, m=20)


@declare(
    title="Combined entry (htlib's fit)",
    regime="laminar",
    ducts=STRAIGHT,
    entry="combined",
    ranges={**LAMINAR, "Pr": (0.1, inf), "bend": (-50, inf)},
    accuracy="within 7 % of the boundary-layer solution; unverified for ducts with corners at low Pr",
    source="Asymptotes blended as by Muzychka and Yovanovich (2004), with constants fitted to htlib.exact",
)
def laminar_entry(
    Gz: Value, Pr: Value, Nu_fd: Value, fRe_w: Value, bend: Value, *, flux: bool, local: bool = False
) -> Value:
    """Mean Nu with velocity and temperature developing together; with `local`, Nu at the outlet.

    Gz is Re Pr D_h / L, Nu_fd the developed Nu of this duct and wall, and fRe_w the Darcy f Re formed
    with the shear on the heated wall. `bend` is D_h over that wall's radius, positive where the wall
    wraps the fluid: 2 for a tube, 0 for plates, D_h / r_o or -D_h / r_i for an annulus. Corners count
    as bends: 2 for the triangle, and 8 aspect / (1 + aspect)² for a rectangle.

    Within 7 % of the boundary-layer equations for tubes, plates and annuli of D_i / D_o from 0.05, for
    Pr from 0.1 and Gz up to 2000. The local value is for uniform flux only.
    """
    if local and not flux:
        raise InputError("The local Nu is fitted for uniform flux only.")
    c = _LOCAL_FLUX if local else _MEAN_FLUX if flux else _MEAN_TEMPERATURE
    Nu_Lev = named("Nu_Lev", c.leveque * np.cbrt(fRe_w * Gz))
    Nu_plate = named("Nu_plate", c.plate * np.sqrt(Gz) / (Pr ** (2 / 3) + c.low_Pr) ** 0.25)
    # A wall that wraps the fluid takes a constant off the thin-layer Nu, and a wire adds one.
    Nu_bend = named("Nu_bend", Nu_fd * np.tanh(c.bend * bend / Nu_fd) + c.shift)
    Nu_th = named("Nu_th", ((Nu_fd + Nu_bend) ** c.n + Nu_Lev**c.n) ** (1 / c.n) - Nu_bend)
    return (Nu_th + Nu_bend) * (1 + (0.85 * Nu_plate / Nu_Lev + 0.4) ** c.m) ** (1 / c.m) - Nu_bend

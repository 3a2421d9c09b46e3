"""Helical coils of small pitch. The curvature is D / D_coil."""

from math import inf

import numpy as np

from htlib.correlations.declaration import DECLARED, declare
from htlib.ducts import Coil
from htlib.quantities.tracing import named
from htlib.quantities.units import Number, Value

RE_TURBULENT_COIL = 22_000.0

_LAMINAR = {
    "regime": "laminar",
    "ducts": (Coil,),
    "derived": {"Re/Re_crit": lambda state: state.Re / DECLARED["coil_critical_Re"].formula(state.curvature)},
}


@declare(
    title="Schmidt's critical Reynolds number",
    gives="Re_crit",
    regime="laminar",
    ducts=(Coil,),
    ranges={"curvature": (0, 0.14)},
    source="Schmidt (1967)",
)
def coil_critical_Re(curvature: Number) -> Value:
    """Where laminar flow ends. Curvature steadies the flow, so this is above 2300."""
    return 2300 * (1 + 8.6 * curvature**0.45)


@declare(
    title="Schmidt's coil friction factor",
    gives="f",
    **_LAMINAR,
    ranges={"Re/Re_crit": (0, 1), "Re": (100, inf)},
    source="Schmidt (1967)",
)
def coil_friction_laminar(Re: Number, curvature: Number) -> Value:
    """The straight tube's 64 / Re, raised by the secondary flow."""
    return 64 / Re * (1 + 0.14 * curvature**0.97 * Re ** (1 - 0.644 * curvature**0.312))


@declare(
    title="Mishra and Gupta's coil friction factor",
    gives="f",
    regime="turbulent",
    ducts=(Coil,),
    ranges={"Re": (4500, 1e5)},
    source="Mishra and Gupta (1979)",
)
def coil_friction_turbulent(Re: Number, curvature: Number) -> Value:
    """Blasius's factor for a straight tube, plus a term for the curvature."""
    return 0.3164 * Re**-0.25 + 0.03 * np.sqrt(curvature)


@declare(
    title="Manlapaz-Churchill",
    **_LAMINAR,
    ranges={"Re/Re_crit": (0, 1)},
    source="Manlapaz and Churchill (1981)",
)
def manlapaz_churchill(Re: Number, Pr: Number, curvature: Number, *, flux: bool = False) -> Value:
    """Developed laminar flow in a coil, at uniform wall temperature or uniform `flux`."""
    De = named("De", Re * np.sqrt(curvature))
    straight, lift, onset, swirl, lag = (4.364, 4.636, 1342, 1.816, 1.15) if flux else (3.657, 4.343, 957, 1.158, 0.477)
    A = named("A", (1 + onset / (De**2 * Pr)) ** 2)
    B = named("B", 1 + lag / Pr)
    return np.cbrt((straight + lift / A) ** 3 + swirl * (De / B) ** 1.5)


@declare(
    title="Schmidt (coil)",
    **_LAMINAR,
    ranges={"Re/Re_crit": (0, 1)},
    source="Schmidt (1967), as the VDI Heat Atlas recommends it",
)
def schmidt_coil(Re: Number, Pr: Number, curvature: Number) -> Value:
    """Developed laminar flow in a coil. Unlike Manlapaz and Churchill's, it keeps rising with Pr."""
    m = named("m", 0.5 + 0.2903 * curvature**0.194)
    return 3.66 + 0.08 * (1 + 0.8 * curvature**0.9) * Re**m * np.cbrt(Pr)


@declare(
    title="Gnielinski (coil)",
    regime="turbulent",
    ducts=(Coil,),
    ranges={"Re": (RE_TURBULENT_COIL, inf), "Pr": (0.6, 1000)},
    source="Gnielinski (1986), VDI Heat Atlas",
)
def gnielinski_coil(Re: Number, Pr: Number, curvature: Number) -> Value:
    """Developed turbulent flow in a coil."""
    f = named("f", DECLARED["coil_friction_turbulent"].formula(Re, curvature), "Friction factor of the coil")
    return f / 8 * Re * Pr / (1 + 12.7 * np.sqrt(f / 8) * (Pr ** (2 / 3) - 1))

"""What happens between the inlet and the outlet."""

import numpy as np

from htlib.quantities.errors import InputError
from htlib.quantities.units import Value
from htlib.solver import radial_method
from htlib.solver.case import Case
from htlib.solver.exact_methods import exact_entry
from htlib.solver.outcome import Result
from htlib.solver.segment_chain import finest_chain
from htlib.solver.textbook_method import transfer
from htlib.solver.wall_surface import stations, surface


def positions(L: Value, points: int, even: bool) -> Value:
    """Positions from 0 to L. Unless `even`, they are closer near the inlet, where things change fastest."""
    if not isinstance(points, int | np.integer) or points < 2:
        raise InputError(f"points = {points!r} must be a whole number, 2 or more.")
    return L * np.linspace(0, 1, points) ** (1 if even else 2)


def profile(solution: Result, points: int = 101, even: bool = False) -> dict[str, Value]:
    """Columns along the duct. Those that the givens do not fix are NaN."""
    if solution.case.unsized:
        raise InputError("The temperatures between the ends need the area. Give U or h_in.")
    x = positions(solution.extent, points, even)[:, None]
    with np.errstate(all="ignore"):
        case = solution.filled
        if case.local and case.method.exact:
            return {name: np.ravel(value + 0 * x) for name, value in radial_method.profile(case, x).items()}
        T, drive = _marched(case, x) if case.local and not case.flux else stations(case, x)
        at = surface(case, x, T, drive)
        known = at.h_x is not None and at.props.k is not None and case.duct.D_h is not None
        Nu_x = at.h_x * case.duct.D_h / at.props.k if known else None
    place = "x" if solution.duct else "A_s"
    columns = {place: x, "T_m": T, "T_wall": at.T_wall, "q_flux": at.q_flux, "h_x": at.h_x, "Nu_x": Nu_x}
    if case.local:
        columns |= {"Re": at.Re, "Pr": at.props.Pr}
    if solution.other is not None:
        columns["T_m_other"] = drive
    return {name: np.ravel((np.nan if value is None else value) + 0 * x) for name, value in columns.items()}


def _marched(case: Case, x: Value) -> tuple[Value, Value]:
    chain = finest_chain(case)
    rise = np.interp(x, chain.x[:, 0], chain.rise[:, 0])
    if rise[-1] != 0:  # the solution may have used fewer segments, and the profile must end at its outlet
        rise *= (case.T_out - case.T_in) / rise[-1]
    return case.T_in + rise, np.interp(x, chain.x[:, 0], chain.drive[:, 0])


def field(solution: Result, points: int = 101) -> tuple[Value, Value, Value]:
    """x, the position across the passage from 0 to 1, and T at each [x, position], from an exact solution."""
    case, props = solution.filled, solution.properties
    if not case.method.exact:
        raise InputError('A temperature field needs an exact solution: correlation="graetz" or "boundary_layer".')
    if case.local:
        along, across = radial_method.marched(case), np.linspace(0, 1, 241)
        radii = abs(across - 0.5) * case.duct.D_h
        T = [np.interp(radii, r[::-1], T[::-1]) for r, T in zip(along.r[:, 0], along.T[:, 0], strict=True)]
        return np.append(0, along.x), across, np.array([case.T_in + 0 * radii, *T])
    flow = transfer(case, props).flow
    entry = exact_entry(case.method.name, case.duct, case.flux, props.Pr, flow.Bi)
    x = positions(solution.L, points, even=False)
    theta = entry.theta(np.maximum(x, 1e-9 * solution.L) / solution.L * flow.x_star)
    drive = case.wall.end_drives(case, props.cp)[0]
    scale = drive * case.duct.D_h / props.k if case.flux else drive - case.T_in
    return x, entry.y, case.T_in + scale * theta

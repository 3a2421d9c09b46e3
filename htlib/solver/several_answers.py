"""Searches for an unknown that may have more than one value: a flow rate, or an end temperature in transition."""

from collections.abc import Callable

import numpy as np

from htlib.correlations.flow import RE_TURBULENT
from htlib.correlations.inside import reynolds
from htlib.correlations.regimes import blend_limits
from htlib.properties import Properties
from htlib.quantities.roots import all_roots, refine, take
from htlib.quantities.tracing import anywhere
from htlib.quantities.units import Value
from htlib.solver.case import Case
from htlib.solver.results import Found

# Bounds on a residual. The step taken from there leaves a far smaller error.
KELVIN, LOGARITHM = 1e-5, 1e-9
OVERSHOOT = 0.01  # K past the fluid's limit, so that a root out there is found, and then refused
_RE_OF_THE_DATA = 5e6
_FLOWS = np.log([1e-12, 1e-6, 1e-3, 1, 100, 600, *np.geomspace(1000, 1e5, 36), 5e5, _RE_OF_THE_DATA, 1e8, 1e10])


def first_of_each(rows: Value, values: Value, count: int | None, worth_listing: Value) -> Found:
    """From roots that are sorted by their case, with the best first. `count` is None for a single case."""
    first = np.diff(rows, prepend=-1) > 0
    value = np.full(count or 1, np.nan)
    value[rows[first]] = values[first]
    return Found(value if count else value[0], rows[~first & worth_listing], values[~first & worth_listing])


def flow_rates(case: Case, props: Properties, excess: Callable[[Case], Value], noise: float = 0) -> Found:
    """`excess` is positive for a trial flow that is changed by more than is asked."""
    known, size = props.mu is not None and case.duct.D_h is not None, case.count or 1
    flow_per_Re = case.duct.area * props.mu / case.duct.D_h if known else 1e-4

    def residual(log_Re: Value, rows: Value) -> Value:
        return excess(case.take(rows).but(m_dot=np.exp(log_Re) * take(flow_per_Re, rows)))

    # Roots come in close pairs around the kinks at the ends of transition, so those are sampled too.
    kinks = [np.log(Re) + np.full(size, past) for Re in blend_limits(case.duct) for past in (0, 1e-3)]
    grid = np.sort(np.column_stack([np.tile(_FLOWS, (size, 1)), *kinks]), axis=1)
    rows, log_Re = all_roots(residual, np.arange(size), grid, LOGARITHM, noise)
    Re = np.exp(log_Re)
    # The largest flow is the answer, unless it lies beyond all the data and another does not.
    beyond = Re > _RE_OF_THE_DATA
    lowest = case.method.declared.ranges.get("Re", (0,))[0] if case.method.declared else 0
    order = np.lexsort((-Re, beyond, rows))
    flows = Re * take(flow_per_Re, rows)
    return first_of_each(rows[order], flows[order], case.count, (~beyond & (Re >= lowest))[order])


def may_have_several_states(case: Case, sign: Value, reach: Value) -> Value:
    """Where a hotter fluid can gain heat so much faster that it keeps itself hot: in transition, chiefly.

    The unknown end lies above the known one if `sign` is positive, and at most `reach` from it.
    """
    fluid, declared = case.fluid, case.method.declared
    if case.T_props is not None or case.method.exact or case.local or not fluid.varies:
        return False
    if fluid.peaked or case.Re is not None or (case.unknown == "T_in" and not case.flux):
        return reach > 0
    if case.flux or not case.method.correlated or (declared and declared.regime == "laminar"):
        return False
    low, high = (0, RE_TURBULENT) if declared else blend_limits(case.duct)
    near = reynolds(case.duct, case.m_dot, fluid.value_at("mu", case.anchor))
    if not anywhere(near < high):
        return False
    far = reynolds(case.duct, case.m_dot, fluid.value_at("mu", case.anchor + sign * reach / 2))
    return (far > near) & (near < high) & (far > low) & (reach > 0)


def where_to_look(case: Case, sign: Value, reach: Value) -> Value:
    """Distances from the known end to sample. States bunch in transition and at its two kinks, so these do too."""
    zero = case.zeros
    reach = reach + zero
    parts = [zero[:, None] - KELVIN, reach[:, None]]  # below zero, so that a root at zero is bracketed
    if case.method.name != "auto" or case.unknown == "T_in" or case.fluid.peaked or case.Re is not None:
        parts.append(reach[:, None] * np.linspace(0, 1, 16)[1:-1])
    if case.method.name == "auto" and case.Re is None:

        def log_Re(distance: Value, rows: Value) -> Value:
            some = case.take(rows)
            some = some.with_unknown(some.anchor + take(sign, rows) * distance)
            return np.log(reynolds(some.duct, some.m_dot, case.fluid.value_at("mu", (some.T_in + some.T_out) / 2)))

        near, far = log_Re(zero, None), log_Re(reach, None)

        def crossing(Re: Value) -> Value:
            share = np.nan_to_num((np.log(Re) - near) / (far - near)).clip(0, 1)
            target, slope = near + share * (far - near), reach / (near - far)

            def residual(distance: Value, rows: Value) -> Value:
                return (log_Re(distance, rows) - take(target, rows)) * take(slope, rows)

            return np.nan_to_num(refine(residual, zero, reach, share * reach, 1e-3))

        start, end = map(crossing, blend_limits(case.duct))
        parts.append(np.linspace(start, end, 9, axis=1))
    return np.sort(np.hstack(parts), axis=1)

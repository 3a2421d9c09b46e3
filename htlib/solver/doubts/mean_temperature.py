"""Does one mean temperature mislead? A cheap bound clears the mild cases, and a coarse march judges the rest."""

from collections.abc import Iterator
from dataclasses import replace
from math import prod

import numpy as np

from htlib.correlations import regimes
from htlib.correlations.flow import transition
from htlib.correlations.methods import Method
from htlib.properties import Fluid
from htlib.quantities.checking import Faults, Pick
from htlib.quantities.errors import InputError
from htlib.quantities.glossary import text
from htlib.quantities.notes import Doubt, Severity
from htlib.quantities.roots import take
from htlib.quantities.tracing import anywhere, choose
from htlib.quantities.units import Value, figures
from htlib.solver import local_method
from htlib.solver.case import Case
from htlib.solver.doubts.state import State
from htlib.solver.results import Results, Worked
from htlib.solver.segment_chain import march
from htlib.solver.whole_duct import work_duct

_LIMIT = np.log(1.2)
_TURBULENT_DP = _LIMIT / np.log(1.25)  # its wall factor is itself uncertain, so it is allowed 25 %
_SUSPECT = 0.8 * _LIMIT  # the bound is itself an estimate
SMALL_SWEEP = 4000  # cases; in a larger one only a sample of the suspects is marched
_SAMPLE = 30  # of each sort, from each chunk
_ADVICE = 'T_props="local" follows the fluid along the duct.'
_REGIMES = ("laminar", "transitional", "turbulent")


def mean_temperature_misleads(s: State, fluid: Fluid, shape: tuple[int, ...]) -> Iterator[Doubt]:
    case = s.case
    if case.local or case.T_in is None or s.t.flow.Re is None:
        return
    mu_in, viscosity, density = fluid.change(case.T_in, case.T_out)
    Re_in = s.t.flow.Re * s.props.mu / mu_in
    Re_out = Re_in * np.exp(-viscosity)
    stages = [regimes.stage(Re, transition(case.duct)) for Re in (Re_in, Re_out)]
    changing = (stages[0] != stages[1]) & case.method.correlated

    def regime_changes(at: Pick) -> str:
        first, last = (_REGIMES[at(stage)] for stage in stages)
        inlet, outlet = figures(at(Re_in)), figures(at(Re_out))
        return f"the flow is {first} at the inlet (Re = {inlet}) and {last} at the outlet ({outlet})"

    bound = _bound(s, fluid, abs(viscosity), abs(density), np.minimum(Re_in, Re_out), np.maximum(Re_in, Re_out))
    suspect = (bound > _SUSPECT) & ~changing
    if not shape:
        if changing or (suspect and np.fmax(*_difference(s, None)) > 0.9 * _LIMIT):
            yield from _single(s, regime_changes(lambda value: value) if changing else "")
        return
    size = len(case.zeros)
    rows, off = np.flatnonzero(np.broadcast_to(suspect, size)), np.zeros(size, bool)
    generally = f"{_opening(True)}: the local answer differs by more than 20 %, or the regime changes. {_ADVICE}"
    if prod(shape) > SMALL_SWEEP:
        likeliest = rows[np.argsort(np.broadcast_to(bound, size)[rows])[-_SAMPLE:]]
        spread = rows[:: 1 + len(rows) // _SAMPLE]
        yield Doubt(
            "local", suspect | changing, generally, sample=np.r_[np.flatnonzero(changing)[:1], likeliest, spread]
        )
        return
    if len(rows):
        off[rows] = np.fmax(*_difference(s, rows)) > _LIMIT

    def explain(at: Pick) -> str:
        return f"{_opening(False)}: {regime_changes(at)}. {_ADVICE}" if at(changing) else generally

    yield Doubt("local", off | changing, explain)


def _bound(s: State, fluid: Fluid, viscosity: Value, density: Value, Re_low: Value, Re_high: Value) -> Value:
    """About the most by which the local answer can differ, in the logarithm.

    `viscosity` and `density` are how much their logarithms change from the inlet to the outlet.
    """
    case, (low, high) = s.case, regimes.blend_limits(s.case.duct)
    if fluid.peaked or not case.wall.uniform:
        offset = 0.5
    elif case.flux:
        offset = 0.0
    else:  # the fluid spends most of the length near its outlet temperature
        offset = np.minimum(s.t.U * case.duct.heated_perimeter * case.L / (12 * case.m_dot * s.props.cp), 0.5)
    if not case.wall.bare:  # the hottest wall is at an end, with that end's h
        offset = np.maximum(offset, 0.3)
    # How strongly h and f follow the viscosity.
    strength = choose(Re_low >= high, 0.6, choose(Re_high <= low, 1.0, 5.0))
    spread = strength * viscosity + density
    bound = offset * spread + spread * viscosity / 16
    if fluid.peaked or (case.flux and not case.wall.uniform):  # the ends say little about what lies between
        bound = bound + 1
    if case.T_props is not None:
        _, *moved = fluid.change(case.T_props, s.T_mean)
        bound = bound + strength * abs(moved[0]) + abs(moved[1])
    if case.method.name == "auto":
        bound = bound + _wall_factor_bound(s, Re_low >= high)
    if s.results.dp is not None and anywhere(s.gas):  # acceleration
        bound = bound + density * s.props.rho * s.velocity**2 / s.results.dp
    return bound


def _wall_factor_bound(s: State, turbulent: Value) -> Value:
    liquid = abs(np.log(s.wall_viscosity_ratio)) * choose(turbulent, 0.26 * _TURBULENT_DP, 0.65)
    if not anywhere(s.gas):
        return liquid
    gas = abs(np.log(np.maximum(1 + s.film_drop / s.T_mean, 0.01))) * choose(turbulent, 0.55, 1.1)
    return choose(s.gas, gas, liquid)


def _compared(case: Case, results: Results) -> list[Value]:
    """The pressure drop, the transfer units for each metre, and the wall's rise at its furthest."""
    units = (results.T_out - case.T_in if case.flux else results.ntu) / results.L
    if case.wall.bare or results.T_wall_min is None:
        return [results.dp, units, None]
    return [results.dp, units, choose(case.heating, results.T_wall_max, results.T_wall_min) - case.T_in]


def _restated(s: State) -> Case:
    case = s.case.but(asked_for_local=True, T_props=None, mu_wall=None, T_wall=None, Re=None)
    # An exact solution cannot follow the properties, so its Nu is held and all else follows them.
    return case.but(method=Method("given"), Nu=s.t.Nu) if case.method.exact else case


def _difference(s: State, rows: Value, segments: int = 12, tolerance: float = 0.02) -> Value:
    """From a coarse march, in the logarithm: the difference in dp, and the greater of those in the heat transfer."""
    case = _restated(s).take(rows)
    marched = march(case, local_method.summary, case.unknown == "L" and not case.flux, segments, tolerance)
    ntu = None if s.t.U is None else s.t.U * s.case.duct.heated_perimeter * s.case.L / (s.case.m_dot * s.props.cp)
    pairs = list(zip(_compared(case, marched), _compared(s.case, replace(s.results, ntu=ntu)), strict=True))
    apart = []
    for local, by_hand in pairs[:2] if s.case.method.exact else pairs:
        ratio = 1.0 if local is None else local / take(by_hand, rows)
        apart.append(np.where(ratio <= 0, np.inf, abs(np.log(ratio))) + case.zeros)
    turbulent = take(s.t.flow.Re >= transition(case.duct)[1], rows)
    return np.array([apart[0] * choose(turbulent, _TURBULENT_DP, 1), np.fmax.reduce(apart[1:])])


def _single(s: State, regime_change: str) -> Iterator[Doubt]:
    """One case is solved locally in full, to say how far off it is."""
    reasons = [regime_change] if regime_change else []
    in_dp, in_heat = _difference(s, None, segments=0, tolerance=1e-3) > _LIMIT
    misleads = in_dp or in_heat
    if not regime_change and not misleads:
        return
    case, advice = _restated(s), _ADVICE
    if s.case.can_follow_each_radius:
        case = case.but(method=s.case.method, Nu=None)
    elif s.case.method.exact:
        advice = f"With a correlation, {_ADVICE}"
    # A stream given by its outlet takes its flow from T_out, so the march starts from that, and holds the flow.
    if not (case.wall.flow_follows and case.unknown == "T_out"):
        case = case.with_unknown(None)
    try:
        local = work_duct(case, Faults())
    except InputError as error:
        misleads = True
        reasons.append(f"with the properties of each place, this is refused: {str(error).partition('. ')[0]}")
    else:
        changes = _changes(s, local)
        if not (regime_change or in_heat) and set(changes) - {case.unknown} == {"dp"}:
            by_hand, found = (text("dp", results.dp) for results in (s.results, local.results))
            way = 'T_props="local"' if advice is _ADVICE else 'a correlation with T_props="local"'
            only = f"Only dp is affected: one mean temperature gives {by_hand}, and {way} gives {found}."
            yield Doubt("local", np.True_, only, Severity.DP_ONLY)
            return
        listed = ", and ".join(changes.values()) or "the results change little"
        reasons.append(f"with the properties of each place, {listed}")
    severity = Severity.GRAVE if in_heat else Severity.DOUBTFUL
    yield Doubt("local", np.True_, f"{_opening(misleads)}: {'; '.join(reasons)}. {advice}", severity)


def _opening(misleads: bool) -> str:
    return "One mean temperature misleads here" if misleads else "The regime changes along the duct"


def _changes(s: State, local: Worked) -> dict[str, str]:
    """The unknown, and whichever other results differ."""
    unknown, wall = s.case.unknown, "T_wall_max" if s.case.heating else "T_wall_min"
    pairs = {unknown: (s.case.answer, local.case.answer)}
    for name in ("U" if s.t.h is None else "h", "dp", wall):
        pairs.setdefault(name, (getattr(s.results, name), getattr(local.results, name)))
    parts = {}
    for name, (by_hand, found) in pairs.items():
        if by_hand is None or (name == unknown and text(name, by_hand) == text(name, found)):
            continue
        zero = s.case.T_in if name == wall else 0
        if name == unknown or not 1 / 1.1 < (found - zero) / (by_hand - zero) < 1.1:
            label = {"T_wall_max": "the hottest wall", "T_wall_min": "the coldest wall"}.get(name, name)
            parts[name] = f"{label} is {text(name, found)}, not {text(name, by_hand)}"
    return parts

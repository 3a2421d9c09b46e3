"""Doubts about the correlation that was used, and about other answers to the same problem."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from htlib.correlations import regimes
from htlib.correlations.declaration import DECLARED, Correlation
from htlib.correlations.flow import Flow, transition
from htlib.correlations.laminar import developed_friction
from htlib.correlations.wall_factors import WallFactors
from htlib.ducts import Coil, Tube
from htlib.quantities.checking import Pick
from htlib.quantities.glossary import entry, text
from htlib.quantities.notes import MATTERS, Doubt, Severity, percent
from htlib.quantities.tracing import anywhere
from htlib.quantities.units import Value, figures
from htlib.solver.doubts.state import State
from htlib.solver.textbook_method import flow_of
from htlib.solver.wall_surface import corrects_for_the_wall

_DISAGREE = 1.8


def outside_range(s: State) -> Iterator[Doubt]:
    method = s.case.method
    for flow in s.flows:
        f_is_correlated = flow.Re is not None and flow.own_f is None
        frictions = regimes.friction_uses(flow, method.shaped_friction) if f_is_correlated else ()
        for where, correlation, used in (*method.uses(flow), *frictions):
            # "auto" has an entry factor, which holds down to one diameter.
            has_entry_factor = method.name == "auto" and "L_over_D" in correlation.ranges and flow.L is not None
            yield from correlation.breaches(used, where, skip="L_over_D" if has_entry_factor else "")
            if has_entry_factor:
                yield correlation.breach("L_over_D", flow.L_over_D, where & (flow.L_over_D < 1))
            if correlation.gives == "Nu" and correlation.regime != "any":
                yield from _misfits(correlation, flow, where)


def _misfits(correlation: Correlation, flow: Flow, where: Value) -> Iterator[Doubt]:
    misfits = []
    if not correlation.suits(flow.flux):
        misfits.append(f"a uniform wall {correlation.wall}")
    if correlation.regime == "liquid metal" and not isinstance(flow.duct, Tube):
        misfits.append("a straight round tube")
    elif isinstance(flow.duct, Coil) and correlation.ducts != (Coil,):
        misfits.append("a straight duct")
    if misfits:
        remark = f"was made for {' and '.join(misfits)}"
        message = f"{correlation.title} is outside its range: it {remark}."
        yield Doubt(f"{correlation.name} fit", where, message, Severity.OUT_OF_RANGE, remark)


def wall_factors_outside_range(s: State) -> Iterator[Doubt]:
    case, T, T_wall = s.case, s.results.T_m, s.results.T_wall
    if corrects_for_the_wall(case):
        for bulk, wall in ((T, T_wall), (case.T_out, s.results.T_wall_out)):
            props = case.fluid.lookup(bulk)
            factors = WallFactors(case.fluid, flow_of(case, props, None), props, bulk, wall)
            for where, correlation, ratios in factors.uses():
                yield from correlation.breaches(ratios, where)


def transitional(s: State) -> Iterator[Doubt]:
    Re = s.t.flow.Re
    if Re is None:
        return
    low, high = transition(s.case.duct)
    auto = s.case.method.name == "auto"
    end = regimes.blend_limits(s.case.duct)[1] if auto else high
    if s.case.local:
        first, last = (flow.Re for flow in s.flows)
        yield Doubt(
            "transition",
            (np.maximum(first, last) > low) & (np.minimum(first, last) < end),
            lambda at: (
                f"Re runs from {figures(at(first))} to {figures(at(last))} along the duct. Between {figures(at(low))} "
                f"and {figures(end)} no correlation is reliable, and h and f there may be far off."
            ),
            remark="interpolated over a part of the length" if auto else "",
        )
        return

    def explain(at: Pick) -> str:
        span = f"Re = {figures(at(Re))} lies between {figures(at(low))} and {figures(end)}"
        if at(Re) >= high:
            return f"{span}, where no annulus correlation holds. h is interpolated, and may be far off."
        return (
            f"The flow is transitional: {span}. It may be laminar or turbulent, and h, f and the entry lengths "
            "may be far off."
        )

    def remark(at: Pick) -> str:
        return (
            "interpolated below the annulus's range" if at(Re) >= high else "interpolated between laminar and turbulent"
        )

    yield Doubt("transition", (Re > low) & (Re < end), explain, remark=remark if auto else "")


def other_answers(s: State) -> Iterator[Doubt]:
    found, name = s.found, s.case.unknown
    if not len(found.other_rows):
        return
    numbers = np.arange(s.case.count or 1)
    where = np.isin(numbers, found.other_rows)

    def explain(at: Pick) -> str:
        values = np.sort(found.other_values[found.other_rows == at(numbers)])
        others = " and ".join(text(name, value) for value in values)
        if name == "m_dot":
            return f"Other flow rates give this outlet temperature too: {others}. The largest is returned."
        return (
            f"There is a second state: the properties also agree with an {entry(name).meaning} of {others}. "
            "The state with the least heat transfer is returned."
        )

    yield Doubt("others", where[0] if s.case.single else where, explain)


def neglected_entry(s: State) -> Iterator[Doubt]:
    method, flow = s.case.method, s.t.flow
    if flow.Re is None or flow.L is None or flow.Pr is None or s.t.Nu is None:
        return
    declared = method.declared if method.name != "given" else None
    if declared and declared.entry != "combined" and declared.regime != "laminar":
        yield from _turbulent_entry(flow, ~s.laminar)
    elif declared and declared.entry != "combined" and anywhere(s.laminar):
        # With a uniform flux, only the local value at the outlet enters the answer.
        mean = method.nusselt(flow) if s.case.local and method.exact else s.t.Nu  # like for like: constant properties
        used = method.local_nusselt(flow) if flow.flux and method.varies_along else mean
        gain = _with_entry(flow, used) / used - 1
        what = "The entry region" if declared.entry == "none" else "The developing velocity profile"
        yield _entry(what, s.laminar & (gain > MATTERS), gain, flow.flux)
    elif method.name == "auto":
        yield from _turbulent_entry(flow, ~s.laminar & (flow.Pr < regimes.PR_LIQUID_METAL))


def entry_loss(s: State) -> Iterator[Doubt]:
    """A given K is taken to include it."""
    case, flow, declared = s.case, s.t.flow, s.case.method.declared
    stated_to_be_developed = declared is not None and declared.regime == "laminar" and declared.entry != "combined"
    if s.results.dp is None or stated_to_be_developed or flow.own_f is not None or not anywhere(s.laminar):
        return
    L = np.minimum(case.L, s.results.x_fd_h) if isinstance(flow.duct, Coil) else case.L  # it develops within a turn
    K = DECLARED["entry_loss"].formula(L / (flow.duct.D_h * flow.Re), developed_friction(flow.duct))
    given = 0.0 if case.K is None else case.K
    gain = (K - given) / (s.results.f * flow.L_over_D + given)
    yield Doubt(
        "entry friction",
        s.laminar & (gain > 0.05),
        lambda at: (
            f"Only dp is affected: the developing velocity profile adds {percent(at(gain))} to it. "
            f"K = {figures(at(K))} includes that."
        ),
        Severity.DP_ONLY,
    )


def _with_entry(flow: Flow, developed: Value) -> Value:
    if not isinstance(flow.duct, Coil):
        return regimes.laminar_nusselt(replace(flow, local=flow.flux))
    return np.maximum(developed, regimes.straight_entry(replace(flow, local=flow.flux)))


def _turbulent_entry(flow: Flow, where: Value) -> Iterator[Doubt]:
    share = 1 / 3 if flow.flux else 1
    short = where & (flow.L_over_D < (share / MATTERS) ** 1.5)
    if anywhere(short):
        yield _entry("The entry region", short, share * flow.L_over_D ** (-2 / 3), flow.flux)


def _entry(what: str, where: Value, gain: Value, local: bool) -> Doubt:
    h = "h at the outlet" if local else "the mean h"
    return Doubt(
        "entry",
        where,
        lambda at: f"{what} is neglected, and it matters: it would raise {h} by about {percent(at(gain))}.",
        remark=f"neglects {what.lower()}",
    )


def coil_methods_disagree(s: State) -> Iterator[Doubt]:
    flow = s.t.flow
    uses_either = s.case.method.name in ("auto", "manlapaz_churchill", "schmidt_coil")
    if not isinstance(flow.duct, Coil) or not uses_either or s.t.Nu is None:
        return
    low, high = transition(flow.duct)
    held = flow.held_below(low)
    first, second = DECLARED["manlapaz_churchill"].on(held), DECLARED["schmidt_coil"].on(held)
    yield Doubt(
        "coil",
        (flow.Re < high) & (np.maximum(first / second, second / first) > _DISAGREE),
        lambda at: (
            f"The two laminar correlations for a coil disagree here: Nu is {figures(at(first))} by Manlapaz and "
            f"Churchill, and {figures(at(second))} by Schmidt, whom the VDI Heat Atlas follows. Treat h as uncertain."
        ),
    )


def varying_flux(s: State) -> Iterator[Doubt]:
    case, x, entry = s.case, s.results.x_furthest, s.results.x_fd_t
    if x is None or entry is None or not case.method.correlated:
        return
    # A boundary layer starts anew at each heater, so what counts is the flux just upstream of the hottest wall.
    start = np.maximum(x - entry / 2, 0)
    heat = case.wall.heat_up_to(case, x) - case.wall.heat_up_to(case, start)
    upstream = heat / (case.duct.heated_perimeter * (x - start))
    sudden = abs(upstream / case.wall.flux_at(case, x) - 1) > 0.25
    message = (
        "The local h depends on the flux upstream, and here it is taken as for a uniform flux from the inlet. "
        "The outlet temperature is right, but the wall temperatures are only estimates."
    )
    yield Doubt("varying flux", sudden | (s.laminar & (entry > MATTERS * case.L)), message)

"""A duct at its mean temperature, in the textbook's order: properties, Re, Nu and h, the balance, and iterate.

Steps 1 to 4 run on floats, on arrays, and on traced numbers for `steps()`. A section and the local method use them too.
"""

from math import inf

import numpy as np

from htlib.correlations import inside
from htlib.correlations.flow import Flow
from htlib.correlations.wall_factors import consistent_wall
from htlib.properties import Properties
from htlib.quantities.roots import all_roots, fixed_point, refine, take
from htlib.quantities.tracing import anywhere, choose, clip, everywhere, named, written
from htlib.quantities.units import Value
from htlib.solver import several_answers
from htlib.solver.case import Case
from htlib.solver.results import Found, Transfer
from htlib.solver.several_answers import KELVIN, LOGARITHM, OVERSHOOT

_LARGEST_NTU = 700  # exp() of more than this overflows
_HOTTEST = 1e5  # K; no search goes further
_TYPICAL_STANTON = 0.001


def one_pass(case: Case) -> Value:
    """The unknown as the energy balance gives it, when all else is worked out from the case's trial value of it."""
    props = mean_properties(case)
    if case.flux:  # the heat is given, so no coefficient is needed
        return energy_balance(case, props.cp, None)
    case = with_wall_settled(case, props)
    if case.method.name == "measured":
        return measured_coefficient(case, props.cp)
    return energy_balance(case, props.cp, transfer(case, props).U)


# 1. The properties.


def mean_properties(case: Case, density: bool = False) -> Properties:
    """At the mean bulk temperature, unless T_props fixes it."""
    if case.T_props is not None or not case.fluid.varies:
        return case.fluid.lookup(case.T_props, density)
    T_in, T_out = case.ends
    props = case.fluid.lookup((T_in + T_out) / 2, density)
    return props.with_values(cp=case.fluid.mean_cp(T_in, T_out)) if case.local else props


# 2. The Reynolds number, and the other groups that a correlation may ask for.


def flow_of(case: Case, props: Properties, L: Value, R: Value = None) -> Flow:
    duct = case.duct
    Re = inside.reynolds(duct, case.m_dot, props.mu) if case.Re is None else case.Re
    # A section whose density is not known has a velocity, and no mass flow.
    if case.m_dot is None and props.nu is not None and (case.u_m is not None or case.V_dot is not None):
        u_m = named("u_m", case.V_dot / duct.area) if case.u_m is None else case.u_m
        Re = named("Re", u_m * duct.D_h / props.nu)
    flow = Flow(duct, Re, props.Pr, L, case.heating, case.flux, own_f=case.method.friction or case.f)
    if R is not None and props.k is not None and duct.D_h is not None:
        flow.Bi = named("Bi", duct.D_h / (props.k * R))
    T = None if case.T_wall is None else case.T_m if case.T_in is None else named("T_m", (case.T_in + case.T_out) / 2)
    return inside.at_the_wall(flow, case.method, case.fluid, props, T, case.T_wall, case.mu_wall)


# 3. Nu from the correlation, h = Nu k / D_h, and U from the resistances in series.


def transfer(case: Case, props: Properties) -> Transfer:
    R = resistance(case)
    flow = flow_of(case, props, case.L, R)
    Nu, h = nusselt_and_h(case, flow, props)
    return Transfer(flow, Nu, h, overall(case, h, R), R)


def nusselt_and_h(case: Case, flow: Flow, props: Properties) -> tuple[Value, Value]:
    # Behind a bare wall there is nothing else for a given U to stand for.
    h_in = case.U if case.U is not None and case.wall.bare else case.h_in
    return inside.film(case.method, flow, props.k, case.Nu, h_in)


def resistance(case: Case) -> Value:
    """All that lies beyond the wetted surface, or None if nothing does."""
    R = case.wall.resistance(case) if case.U is None and case.wall.resistance_known else None
    return None if R is None or everywhere(R <= 0) else R


def overall(case: Case, h: Value, R: Value) -> Value:
    if case.U is not None:
        return case.U
    if h is None or R is None:
        return h
    return named("U", 1 / R if everywhere(h >= inf) else 1 / (1 / h + R))


def with_wall_settled(case: Case, props: Properties) -> Case:
    """With whatever depends on the wall's temperature, such as an outside h, in the state that passes the heat."""
    if case.wall.iterates:
        case = case.but(wall=case.wall.settled(case, heat_rate(case, props.cp), mean_flux(case, props.cp)))
    if case.needs_the_wall and not case.local:
        case = with_wall_properties(case, props, mean_flux(case, props.cp))
    return case


def with_wall_properties(case: Case, props: Properties, flux: Value) -> Case:
    def taken_at(T_wall: Value) -> Case:
        return case.but(T_wall=T_wall, mu_wall=case.fluid.value_at("mu", case.fluid.held(T_wall, case.anchor)))

    def predicted(T_wall: Value) -> Value:
        t = transfer(taken_at(T_wall), props)
        return case.wall.mean_surface_temperature(case, flux, t.h, t.R)

    return taken_at(consistent_wall(predicted, case.anchor))


# 4. The energy balance, rearranged for the unknown.


def heat_rate(case: Case, cp: Value) -> Value:
    return named("q", case.m_dot * cp * (case.T_out - case.T_in))


def mean_flux(case: Case, cp: Value) -> Value:
    return heat_rate(case, cp) / (case.duct.heated_perimeter * case.L)


def energy_balance(case: Case, cp: Value, U: Value) -> Value:
    if case.flux:
        return _under_a_given_flux(case, cp)
    if case.wall.uniform:
        return _exponential_law(case, cp, U)
    return case.wall.balance(case, cp, U)  # a second stream changes its temperature too


def _exponential_law(case: Case, cp: Value, U: Value) -> Value:
    """(T_far - T_out) / (T_far - T_in) = exp(-U P L / (m_dot cp)), where T_far is the wall's or the surroundings'."""
    P, m_dot, L, T_in, T_out = case.duct.heated_perimeter, case.m_dot, case.L, case.T_in, case.T_out
    if case.unknown == "L":
        return case.wall.needed_ntu(case, cp) * m_dot * cp / (U * P)
    if case.unknown == "m_dot":
        return U * P * L / (case.wall.needed_ntu(case, cp) * cp)
    T_far, ntu = case.wall.value, named("NTU", U * P * L / (m_dot * cp))
    if case.unknown == "T_out":
        return T_far - (T_far - T_in) * np.exp(-ntu)
    if case.unknown == "T_in":
        return T_far - (T_far - T_out) * written(lambda ntu: np.exp(np.minimum(ntu, _LARGEST_NTU)), np.exp, ntu)
    return T_out + (T_out - T_in) / written(np.expm1, lambda ntu: np.exp(ntu) - 1, ntu)


def _under_a_given_flux(case: Case, cp: Value) -> Value:
    """q'' P L = m_dot cp (T_out - T_in)."""
    P, m_dot, L, T_in, T_out = case.duct.heated_perimeter, case.m_dot, case.L, case.T_in, case.T_out
    if case.unknown == case.wall.first_name:
        return case.wall.value_for(m_dot * cp * (T_out - T_in) / (P * L), case.duct, L)
    flux = case.wall.mean_flux(case.duct, L)
    if case.unknown == "T_out":
        return T_in + flux * P * L / (m_dot * cp)
    if case.unknown == "T_in":
        return T_out - flux * P * L / (m_dot * cp)
    if case.unknown == "L":
        return m_dot * cp * (T_out - T_in) / (flux * P)
    return flux * P * L / (cp * (T_out - T_in))


def measured_coefficient(case: Case, cp: Value) -> Value:
    """The coefficient that the end temperatures ask for: h, or U where what lies behind the wall is not known."""
    U = case.wall.needed_U(case, cp)
    R = None if case.unknown == "U" else resistance(case)
    return U if R is None else 1 / (1 / named("U", U) - R)


# 5. Iterate, until a pass gives back the value that it started from.


def find_unknown(case: Case) -> tuple[Case, Found]:
    """The case with its unknown filled in (NaN where there is none), and any other values that would serve."""
    case = case.with_mass_flow()
    if case.answer is not None:  # the other side of an exchanger, which the first side has fixed
        found = Found(case.answer)
    elif not _feeds_back(case):
        found = Found(one_pass(case))
    elif case.unknown in ("T_in", "T_out"):
        found = _end_temperature(case)
    elif case.unknown == "m_dot":
        found = several_answers.flow_rates(case, mean_properties(case), _flow_excess)
    elif case.unknown == "L":
        found = Found(_length(case))
    else:
        found = Found(_far_temperature(case))
    return case.with_unknown(found.value), found


def _wall_feeds_back(case: Case) -> bool:
    return case.wall.iterates or (case.needs_the_wall and not case.flux)


def _feeds_back(case: Case) -> bool:
    """Whether the unknown enters the properties, Re, Nu or the wall's resistance."""
    if case.unknown in ("T_in", "T_out"):
        return _wall_feeds_back(case) or (case.fluid.varies and (case.T_props is None or case.m_dot is None))
    if case.flux or case.unknown in ("h", "U"):
        return False
    return case.unknown == "m_dot" or _wall_feeds_back(case) or (case.unknown == "L" and case.method.varies_along)


def _end_temperature(case: Case) -> Found:
    """Iterate on `distance`, how far the unknown end's temperature lies from the known end's."""
    low, high = case.fluid.limits(case.anchor)
    rising = case.heating == (case.unknown == "T_out")
    sign = choose(rising, 1.0, -1.0)
    limit = choose(rising, high if case.fluid.varies else _HOTTEST, low)
    reach = room = sign * (limit - case.anchor) + OVERSHOOT
    if case.unknown == "T_out" and not case.flux:
        reach = clip(abs(case.wall.value - case.anchor), 0.0, room)

    def residual(distance: Value, rows: Value) -> Value:
        some, way = case.take(rows), take(sign, rows)
        predicted = one_pass(some.with_unknown(some.anchor + way * distance))
        return np.minimum(way * (predicted - some.anchor), take(reach, rows)) - distance

    # A wall that feeds back takes its flux from the rise in temperature, so even a tiny rise needs its digits.
    tolerance = 1e-9 if _wall_feeds_back(case) else KELVIN
    noise = KELVIN if _wall_feeds_back(case) and case.unknown == "T_in" else 0
    guess = case.zeros + _likely_share(case) * reach
    doubtful = several_answers.may_have_several_states(case, sign, reach)
    if not anywhere(doubtful):
        return Found(case.anchor + sign * refine(residual, case.zeros, reach, guess, tolerance, noise=noise))

    # The state nearest the known end is the one that the duct reaches from rest.
    rows = np.flatnonzero(doubtful + case.zeros)
    grid = several_answers.where_to_look(case.take(rows), take(sign, rows), take(reach, rows))
    rows, distances = all_roots(residual, rows, grid, tolerance, noise)
    states = take(case.anchor, rows) + take(sign, rows) * distances.clip(0)
    found = several_answers.first_of_each(rows, states, case.count, distances < take(room, rows) - OVERSHOOT)
    if not everywhere(doubtful):
        rest = np.flatnonzero(~doubtful)
        found.value[rest] = _end_temperature(case.take(rest)).value
    return found


def _likely_share(case: Case) -> Value:
    """Of the way to the furthest possible temperature. A good first guess saves a pass."""
    if case.flux or (case.unknown == "T_in" and not case.fluid.varies):
        return 0.0
    if case.unknown == "T_in" or case.duct.D_h is None:
        return 0.5
    return -np.expm1(-_TYPICAL_STANTON * case.duct.heated_perimeter * case.L / case.duct.area)


def _flow_excess(trial: Case) -> Value:
    return np.log(one_pass(trial) / trial.m_dot)


def _length(case: Case) -> Value:
    def residual(log_L: Value, rows: Value) -> Value:
        return np.log(one_pass(case.take(rows).but(L=np.exp(log_L)))) - log_L

    start = np.log(30 * case.duct.heated_perimeter) + case.zeros
    return np.exp(refine(residual, start - 200, start + 100, start, LOGARITHM))


def _far_temperature(case: Case) -> Value:
    """Of the wall, or behind it."""
    low, high = choose(case.heating, case.T_out, -1.0), choose(case.heating, _HOTTEST, case.T_out)
    return fixed_point(lambda T: one_pass(case.with_unknown(T)), case.T_out, low, high, KELVIN)

"""Doubts about what was typed: values that look like a slip, and values that were not given."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from htlib.correlations import regimes
from htlib.correlations.flow import transition
from htlib.correlations.friction import tube_friction
from htlib.ducts import Plates, Tube
from htlib.properties import Fluid, Properties
from htlib.properties.constant_properties import AGREEMENT
from htlib.quantities.checking import Pick, in_kelvin_by_mistake, kelvin_hint
from htlib.quantities.glossary import text
from htlib.quantities.notes import MATTERS, Doubt, percent
from htlib.quantities.tracing import anywhere, choose
from htlib.quantities.units import Value, figures
from htlib.solver.doubts.state import State
from htlib.walls.no_wall import NoWall

_COLDEST_LIKELY = 230.0  # K; a lower number was more often meant in Celsius
_WIDEST_LIKELY = 3.0  # m; a larger number was more often meant in millimetres
_LEAST_CP = 50.0  # J/(kg·K); molten bismuth has 140
_FASTEST_LIKELY = 15.0  # m/s, for a liquid


def celsius_as_kelvin(s: State) -> Iterator[Doubt]:
    case = s.case
    temperatures = {} if case.flux or case.wall.value is None else {case.wall.first_name: case.wall.value}
    cryogenic = np.False_
    if isinstance(case.fluid, Fluid) and case.fluid.T_min < 200:
        cryogenic = case.anchor < _COLDEST_LIKELY
    else:
        temperatures = {"T_in": case.T_in, "T_out": case.T_out, "T_m": case.T_m} | temperatures
    for name, T in temperatures.items():
        if name != case.unknown and T is not None and anywhere(T < _COLDEST_LIKELY):
            yield _very_cold(name, T, (T < _COLDEST_LIKELY) & ~cryogenic & in_kelvin_by_mistake(T))


def _very_cold(name: str, T: Value, where: Value) -> Doubt:
    return Doubt(
        f"celsius {name}", where, lambda at: f"{name} = {at(T):g} K is {text('T', at(T))}.{kelvin_hint(at(T))}"
    )


def given_prandtl(given: Properties) -> Iterator[Doubt]:
    by_cp = all(value is not None for value in (given.mu, given.cp, given.k))
    if by_cp or (given.nu is not None and given.alpha is not None):
        own, formula = (given.mu * given.cp / given.k, "mu cp / k") if by_cp else (given.nu / given.alpha, "nu / alpha")
        yield Doubt(
            "Pr",
            abs(given.Pr / own - 1) > AGREEMENT,
            lambda at: (
                f"The given Pr = {figures(at(given.Pr))} disagrees with {formula} = {figures(at(own))}. "
                "Check those values and their units. The given Pr is used."
            ),
        )


def unlikely_properties(given: Properties) -> Iterator[Doubt]:
    """Values that no fluid has, and that a slip of units would give."""
    if given.cp is not None:
        message = 'No fluid has so small a cp. Plain numbers are in J/(kg·K): for kJ, write cp="4.18 kJ/kg K".'
        yield Doubt("small cp", given.cp < _LEAST_CP, message)
    if given.rho is not None and given.mu is not None:
        message = "No gas is so viscous, and no liquid so light. Plain numbers are in kg/m³ and Pa·s: check rho and mu."
        yield Doubt("light liquid", (given.rho < 20) & (given.mu > 2e-4), message)


def assumed_wall(s: State) -> Iterator[Doubt]:
    """What had to be assumed, because no wall says which way the heat goes or how."""
    case, flow, method = s.case, s.t.flow, s.case.method
    if s.t.Nu is None or not method.correlated:
        return
    if method.needs("heating") and case.heated is None:
        unknown = case.wall.value is None or (not case.flux and case.anchor is None)
        no_heat = np.True_ if unknown else case.wall.uniform and case.wall.value == (0 if case.flux else case.anchor)
        cause = "Nothing says whether the fluid is heated or cooled" if unknown else "No heat flows"
        mend = "Give heating=False" if unknown else "Give the real wall"
        yield Doubt("heating", no_heat, f"{cause}, so the correlation is taken as for heating. {mend}, for cooling.")
    if case.needs_the_wall and case.wall.value is None:
        yield Doubt("wall viscosity", np.True_, "With no wall temperature, the properties there are the bulk's.")
    if isinstance(case.wall, NoWall) and (method.name == "auto" or method.needs("flux")):
        matters = np.True_ if flow.Re is None else flow.Re < regimes.blend_limits(case.duct)[1]
        if flow.Pr is not None:
            matters = matters | (flow.Pr < regimes.PR_LIQUID_METAL)
        message = (
            "With no wall given, Nu is that of a uniform wall temperature. For a uniform flux, give HeatFlux(None)."
        )
        yield Doubt("no wall", matters, message)


def speed(s: State) -> Iterator[Doubt]:
    if s.velocity is not None:
        yield Doubt(
            "speed",
            ~s.gas & (s.velocity > _FASTEST_LIKELY),
            lambda at: f"The liquid moves at {text('u', at(s.velocity))}, far faster than real pipes are run.",
        )


def metres_as_millimetres(s: State) -> Iterator[Doubt]:
    if (D_h := s.case.duct.D_h) is not None:
        yield Doubt(
            "huge",
            D_h > _WIDEST_LIKELY,
            lambda at: f"The duct is {text('L', at(D_h))} across. Plain numbers are in metres: was it meant in mm?",
        )


def geometry(s: State) -> Iterator[Doubt]:
    duct, flow, method = s.case.duct, s.t.flow, s.case.method
    if isinstance(duct, Plates):
        message = "The plates are less than ten gaps wide, so their edges matter. Use a Rectangle."
        yield Doubt("narrow plates", duct.width < 10 * duct.gap, message)
    correlated = method.correlated and method.name != "given" and s.t.Nu is not None
    rough = isinstance(duct, Tube) and anywhere(duct.roughness > 0)
    if rough and correlated and flow.Re is not None and flow.own_f is None:
        follows = method.name == "auto" or method.needs("f")
        factor = choose(flow.Re >= transition(duct)[1], s.results.f / tube_friction(flow.Re), 1.0)
        effect = "h does not keep pace with f, and is overestimated" if follows else "this correlation ignores it"
        yield Doubt(
            "rough",
            (factor > (2 if follows else 1.5)) & np.not_equal(s.flux, 0),
            lambda at: f"Roughness makes f {figures(at(factor), 2)} times that of a smooth tube; {effect}.",
        )


def sensitive_inlet(s: State) -> Iterator[Doubt]:
    case = s.case
    if case.unknown == "T_in" and not case.flux:
        gain = (case.wall.value - case.T_in) / (case.wall.value - case.T_out)
        yield Doubt(
            "sensitive",
            gain > 100,
            lambda at: f"T_in is ill-determined: an error in T_out is {figures(at(gain), 2)} times larger in T_in.",
        )


def ill_determined_coefficient(s: State) -> Iterator[Doubt]:
    case, name = s.case, s.case.unknown
    if case.method.name != "measured":
        return
    # An error in U is magnified in h by the share of the resistance that lies elsewhere.
    magnified = s.t.h / s.t.U if name == "h" else 1.0
    U, higher, lower = (case.wall.needed_U(case.but(T_out=case.T_out + dT), s.props.cp) for dT in (0, 0.1, -0.1))
    change = magnified * abs(higher - lower) / (2 * U)

    def explain(at: Pick) -> str:
        by = f"about {percent(at(change))}" if at(change) < 1 else "more than its own size"
        share = f" The inside film is only {percent(1 / at(magnified))} of the resistance." * int(at(magnified) > 2)
        return f"{name} is ill-determined: an error of 0.1 K in T_out changes it by {by}.{share}"

    yield Doubt("ill-determined", ~(change < MATTERS) | (magnified > 5), explain)


def small_friction_factor(s: State) -> Iterator[Doubt]:
    flow = s.t.flow
    if flow.own_f is not None and flow.Re is not None and s.results.f is not None:
        usual = regimes.friction_factor(replace(flow, own_f=None), shaped=True)
        yield Doubt(
            "small f",
            s.results.f < 0.5 * usual,
            lambda at: (
                f"f = {figures(at(s.results.f))} is far below the {figures(at(usual))} that this flow would have. "
                "It must be Darcy's, which is four times Fanning's."
            ),
        )


def long_section(s: State) -> Iterator[Doubt]:
    case = s.case
    if case.T_in is None and not case.flux and not any(x is None for x in (s.results.q, case.m_dot, s.props.cp)):
        message = "Over this length the fluid comes far nearer to the wall's temperature, so q is too large. Use solve."
        yield Doubt("long section", s.t.U * case.duct.heated_perimeter * case.L > case.m_dot * s.props.cp, message)

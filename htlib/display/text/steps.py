"""`steps()`: the full solution, in the order that engineers are taught."""

from typing import Any

import numpy as np

from htlib.display.text import cell_warnings, step_reasons
from htlib.display.text.equation_lines import Worksheet
from htlib.display.text.local_steps import add_local_analysis
from htlib.display.text.page import Page, capital, escaped, statement
from htlib.display.text.summary import add_answer, asks_for_friction, main_names, setting, target_met, worth_stating
from htlib.quantities.glossary import entry, text
from htlib.quantities.tracing import Term
from htlib.solver.case import Case
from htlib.solver.outcome import Outcome, Result, SectionResult
from htlib.solver.profiles import profile
from htlib.solver.traced import Trace, trace, trace_section

_UNITS = {
    "SI": "Sizes enter the equations in metres.",
    "US": "Sizes enter the equations in feet. A last factor, where there is one, converts the units: 3600 s/h, "
    "32.174 lb·ft/(lbf·s²), 144 in²/ft² and 550 ft·lbf/(s·hp).",
}
_UNROUNDED = "Nothing is rounded between steps, so a value may carry more figures when it is reused."
_GIVENS = ("L", "m_dot", "u_m", "V_dot", "Re", "T_in", "T_out", "T_m", "Nu", "h_in", "U", "K", "f")


def steps(solution: Outcome, units: str) -> Page:
    assert isinstance(solution, Result | SectionResult)
    page = _duct_steps(solution, units) if isinstance(solution, Result) else _section_steps(solution, units)
    if solution.notes:
        cell_warnings.shown(solution.notes)
        page.heading("Notes").notes(solution.notes)
    return page


def _duct_steps(solution: Result, units: str) -> Page:
    case = solution.case
    page = _opening(solution, f"The {entry(case.sought).meaning}.", units)
    if case.local:
        add_local_analysis(page, solution, units)
        return page
    with np.errstate(all="ignore"):
        traced = trace(solution)
    sheet = _up_to_the_analysis(page, solution, traced, units)
    _analysis(page, sheet, solution, traced, units)
    # The trial is shown to meet its target before its value is the answer.
    if solution.adjusted and solution.target and solution.target[0] in traced.further:
        sheet.write(traced.further[solution.target[0]])
    add_answer(page, solution, [case.sought], units)
    page.heading("Further results")
    if case.unsized:
        return page.values([statement("effectiveness", solution.effectiveness, units)])
    plain_wall = not case.flux and solution.U == solution.h
    _write_further(sheet, traced, [name for name in traced.further if name != "T_wall_out" or not plain_wall])
    if case.flux and not case.wall.uniform and solution.T_wall_max is not None:
        along = profile(solution, 2001, even=True)
        page.say(f"The wall is hottest at {text('x', along['x'][np.argmax(along['T_wall'])], units)} from the inlet.")
    if solution.other is not None and solution.other.Re is not None:
        page.say("The other stream's own working, with its pressure drop, is in .other.steps().")
    return page


def _section_steps(section: SectionResult, units: str) -> Page:
    asked = main_names(section)
    *others, last = (f"the {entry(name).meaning}" for name in asked)
    page = _opening(section, capital(f"{', '.join(others)}{' and ' * bool(others)}{last}."), units)
    with np.errstate(all="ignore"):
        traced = trace_section(section)
    sheet = _up_to_the_analysis(page, section, traced, units)
    if asks_for_friction(section):
        sheet.write(traced.t.flow.Re)
        page.say(step_reasons.regime(section))
    else:
        _coefficients(page, sheet, section, traced)
    wanted = [*asked, *(section.target or ())[:1]]
    _write_further(sheet, traced, [name for name in traced.further if name in wanted])
    add_answer(page, section, asked, units)
    rest = [name for name in traced.further if name not in wanted]
    heat = asks_for_friction(section) and section.h is not None
    if heat or not all(sheet.has(traced.further[name]) for name in rest):
        page.heading("Further results")
    _write_further(sheet, traced, rest)
    if heat:
        page.say(step_reasons.choice_of_method(section))
        sheet.write(traced.t.h)
    return page


def _opening(solution: Outcome, find: str, units: str) -> Page:
    case, page = solution.case, Page()
    entry("L").kind.unit(units)  # refuses unknown units
    page.heading("Known").say(f"Flow of {setting(solution)}.")
    givens = [name for name in _GIVENS if not (case.unsized and name == "U")]
    known = stated_values(case) | worth_stating((case.name_of(name), getattr(case, name)) for name in givens)
    if solution.adjusted:
        known.pop(solution.adjusted[0], None)
    if known:
        page.values(statement(name, value, units, None) for name, value in known.items())
    page.heading("Find")
    if solution.adjusted and solution.target:
        (name, value), (tex, plain) = solution.adjusted, target_met(solution, units)
        which = f"The {entry(name).meaning} for which "
        curve = ", where it meets the given function" if solution.target[1] is None else ""
        page.add(f"{escaped(which)} {tex}{curve}.", f"{which}{plain}{curve}.")
        page.say(f"It is found by trial. Below is the last trial, with {text(name, value, units, 4)}.")
    else:  # an older pickle says what was adjusted, but not to what
        page.say(f"The {entry(solution.adjusted[0]).meaning}, by trial." if solution.adjusted else find)
    return page.heading("Assumptions").say(step_reasons.assumptions(solution))


def stated_values(case: Case) -> dict[str, float]:
    """Of the duct and the wall, without the properties of a fluid behind it."""
    properties = {
        f"{name}_{side}"
        for name in ("rho", "cp", "mu", "k", "Pr", "nu", "alpha_thermal", "beta")
        for side in ("other", "film")
    }
    values = worth_stating([*case.duct.numbers(), *case.wall.numbers()])
    return {name: value for name, value in values.items() if name not in properties}


def _up_to_the_analysis(page: Page, solution: Any, traced: Trace, units: str) -> Worksheet:
    """Add the properties, and open the sheet on which the analysis is written."""
    fluid, values = solution.case.fluid, dict(solution.properties.numbers())
    if fluid.varies:
        T, how = step_reasons.property_temperature(solution)
        page.heading("Properties").say(f"For {fluid.title} at {text('T', T, units)}, {how}. {fluid.source}")
        del values["Pr"]  # it gets a line of its own
    elif values := fluid.as_given(lambda _, value: value)[0]:
        page.heading("Properties").say("As given.")
    if values:
        page.values(statement(name, value, units, 4) for name, value in values.items())
    principal = (traced.t.flow.Re, traced.t.Nu, traced.answer, *traced.further.values())
    sheet = Worksheet(page, units, *(term for term in principal if isinstance(term, Term)))
    sheet.write(traced.Pr)
    for what, how, T, theirs in traced.case.wall.looked_up():
        page.say(f"For {what} at {text('T', T, units)}, {how}." if how else f"For {what}.")
        page.values(statement(name, value, units, 4) for name, value in theirs.items())
    page.heading("Analysis").say(f"{_UNITS[units]} {_UNROUNDED}")
    return sheet


def _write_further(sheet: Worksheet, traced: Trace, names: list[str]) -> None:
    for name in names:
        sheet.write(traced.further[name], "Darcy friction factor of the developed flow" if name == "f" else "")


def _coefficients(page: Page, sheet: Worksheet, solution: Outcome, traced: Trace) -> None:
    sheet.write(traced.t.flow.Re)
    if reasons := step_reasons.choice_of_method(solution):
        page.say(reasons)
    sheet.write(traced.t.Nu)
    sheet.write(traced.t.h)
    other = getattr(solution, "other", None)
    if other is not None and other.case.method.correlated:
        page.say(f"Now the other stream. {step_reasons.choice_of_method(other)}")
    sheet.write(traced.t.U)


def _analysis(page: Page, sheet: Worksheet, solution: Result, traced: Trace, units: str) -> None:
    case = solution.case
    name, meaning = case.unknown, entry(case.sought).meaning
    if case.unsized:
        return sheet.write(traced.further[case.sought])
    other_flow: Any = traced.further.get("m_dot_other")
    if name in ("L", "h", "U"):
        sheet.write(other_flow)
    if case.flux:
        flux = "a uniform flux" if case.wall.uniform else "the flux given"
        sheet.write(traced.answer, f"With {flux}, the energy balance alone gives the {meaning}")
    elif case.method.name == "measured":
        sheet.write(traced.answer, f"The {meaning} that the measured temperatures ask for")
    elif (name == "m_dot" and case.method.correlated) or (name == "L" and case.method.varies_along):
        page.say(
            f"The {meaning} enters the Nusselt number, so it is found by iteration. "
            f"Below is the last pass, which starts from {text(name, solution.answer, units, 4)} and returns it."
        )
    elif (case.wall.iterates and name == "m_dot") or (case.wall.flow_follows and name != "L"):
        page.say(capital(f"the {meaning} is found by iteration, and below is the last pass."))
    sheet.write(other_flow)
    _coefficients(page, sheet, solution, traced)
    sheet.write(traced.answer, f"The energy balance along the duct gives the {meaning}")
    if case.fluid.varies and name in ("T_in", "T_out"):
        sheet.write(traced.T_mean, "The mean bulk temperature, to compare with that of the properties")
    sheet.write(traced.T_wall_mean, "The mean wall temperature, at which the wall's properties were taken by iteration")

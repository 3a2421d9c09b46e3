"""A solution or a section in a few lines."""

from collections.abc import Iterable
from math import inf
from typing import Any

import numpy as np

from htlib.correlations.declaration import DECLARED
from htlib.display.text import cell_warnings
from htlib.display.text.page import Page, capital, statement
from htlib.quantities.glossary import entry, text
from htlib.solver.adjusting import value_of
from htlib.solver.missing import wanting
from htlib.solver.outcome import Outcome, SectionResult
from htlib.walls import Generation
from htlib.walls.no_wall import NoWall

_MAY_BE_ZERO = ("q_flux", "q", "q_per_length", "q_gen")


def method_title(solution: Outcome) -> str:
    case = solution.case
    method = case.method
    if case.unsized:
        return "the two energy balances"
    if method.declared:
        return method.declared.title
    if method.name == "measured":
        return f"the measured {case.unknown}"
    if method.name == "given":
        return "Nu as given" if case.Nu is not None else f"the given {'h' if case.U is None else 'U'}"
    used = solution.correlation
    if used is None:
        return ""
    if used != "transition":
        return DECLARED[str(used)].title
    if solution.regime == "turbulent":
        return "interpolated up to the annulus correlation's range"
    return "interpolated between laminar and turbulent"


def flow_title(solution: Outcome) -> str:
    return "Flow" if solution.regime is None else f"{capital(str(solution.regime))} flow"


def setting(solution: Outcome) -> str:
    """What flows through what."""
    fluid = solution.case.fluid
    return f"{fluid.title if fluid.varies or any(fluid.numbers()) else 'a fluid'} {solution.case.duct.description}"


def worth_stating(values: Iterable[tuple[str, Any]]) -> dict[str, float]:
    """The given values, without the defaults that mean "none": no roughness, no resistance."""
    return {name: value for name, value in values if value not in (None, inf) and (value != 0 or name in _MAY_BE_ZERO)}


def known_values(solution: Outcome, names: Iterable[str]) -> dict[str, Any]:
    values = {name: value_of(solution, name) for name in names}
    return {name: value for name, value in values.items() if value is not None}


def asks_for_friction(solution: Outcome) -> bool:
    """Whether it is a section over a length, in which nothing speaks of heat."""
    case = solution.case
    no_heat = isinstance(case.wall, NoWall) and case.heated is None and case.method.name == "auto"
    return (
        isinstance(solution, SectionResult)
        and no_heat
        and (case.L is not None or solution.Pr is None and solution.h is None)
    )


def main_names(solution: Outcome) -> list[str]:
    """What was asked for, and then what the wall adds to it."""
    case = solution.case
    if asks_for_friction(solution):
        return ["f"] if solution.L is None else ["dp", "pump_power"]
    solid = ["T_solid_max"] * isinstance(case.wall, Generation)
    if isinstance(solution, SectionResult):
        names = ["h"] + ["Nu"] * (solution.h is None and solution.Nu is not None) if case.h_in is None else []
        if case.h_in is not None and solution.U != solution.h:
            names += ["U"] + ["U_outer"] * bool(case.wall.layers)
        if case.wall.value is not None:
            names += [*solid, "q_flux", "q_per_length"] + ["q"] * (solution.L is not None) + ["T_wall"]
        return [name for name in names if name not in case.wall.FIELDS.values()] or ["Nu"]
    if getattr(solution, "other", None) is not None:
        return [case.sought, "m_dot_other" if case.wall.flow_follows else "T_out_other", "effectiveness"]
    if case.flux:
        return [case.sought, "T_wall_out" if case.wall.uniform and not case.local else "T_wall_max", *solid]
    return [case.sought]


def headline(solution: Outcome) -> dict[str, float]:
    """The values that say most, the answer first."""
    case, behind_a_resistance = solution.case, solution.U != solution.h
    answer, *from_the_wall = main_names(solution)
    names = [answer, "Re", "Nu", "h"] if case.local else [answer, "Re", "Pr", "Nu", "h"]
    if value_of(solution, answer) is None:
        names.insert(0, "Nu")
    if getattr(case.wall, "outside", None):
        names.append("h_out")
    if behind_a_resistance:
        names += ["U"] + ["U_outer"] * bool(getattr(case.wall, "R_outer", 0))
    if isinstance(solution, SectionResult):
        return known_values(solution, [*names, *from_the_wall, "f", "x_fd_h", "x_fd_t", "dp"])
    if behind_a_resistance and not from_the_wall:
        from_the_wall = ["T_wall_out"]
    return known_values(solution, [*names, "q", *from_the_wall, "dp"])


def what_is_missing(solution: Outcome) -> str:
    """For the first of the main results that cannot be found."""
    case = solution.case
    names = main_names(solution) + ["dp"] * (case.L is not None and (case.f is not None or case.K is not None))
    return next((wanting(solution, name) for name in names if value_of(solution, name) is None), "")


def target_met(solution: Outcome, units: str) -> tuple[str, str]:
    assert solution.target is not None
    name, value = solution.target
    if value is None:  # the target was a function
        return statement(name, value_of(solution, name), units)
    return statement(name, value, units, None)


def summary(solution: Outcome, units: str = "") -> Page:
    """By default, in the units that the problem was typed in."""
    units = units or solution.case.units
    page = _sweep_summary(solution, units) if solution.shape else _single_summary(solution, units)
    cell_warnings.shown(solution.notes)
    return page.notes(solution.notes)


def _single_summary(solution: Outcome, units: str) -> Page:
    page, values = Page(), headline(solution)
    if solution.adjusted:
        values = dict([solution.adjusted]) | values
    if list(values) == ["Pr"]:  # a given is no answer
        values = {}
    if values:
        (tex, plain), *rest = (statement(name, value, units) for name, value in values.items())
        meaning = capital(entry(next(iter(values))).meaning)
        met = [f", for {form}" for form in target_met(solution, units)] if solution.target else ["", ""]
        page.add(f"**{meaning}:** {tex}{met[0]}", f"{meaning}: {plain}{met[1]}")
        if rest:
            page.values(rest)
    method = method_title(solution)
    if solution.case.local:
        method += ", with the properties of each place"
    sentences = [f"{flow_title(solution)} of {setting(solution)}.", method and f"Method: {method}."]
    return page.say(" ".join(filter(None, [*sentences, what_is_missing(solution)])))


def _sweep_summary(solution: Outcome, units: str) -> Page:
    cases = f"{np.prod(solution.shape):,} cases of {setting(solution)}."
    answers = [solution.adjusted] if solution.adjusted else []
    first = "dp" if asks_for_friction(solution) else solution.case.sought
    for name, values in (*answers, *known_values(solution, [first, "dp", "Re"]).items()):
        good = values[np.isfinite(values)]
        span = f"from {text(name, good.min(), units)} to {text(name, good.max(), units)}" if good.size else "not found"
        return Page().say(f"{cases} {capital(entry(name).meaning)} {span}. to_frame() lists them.")
    return Page().say(f"{cases} to_frame() lists them.")


def add_answer(page: Page, solution: Outcome, names: list[str], units: str) -> None:
    """Of the steps. After `adjust`, it is the value that was adjusted."""
    answers = dict([solution.adjusted]) if solution.adjusted else known_values(solution, names)
    page.heading("Answer")
    if answers:
        page.values(statement(name, value, units) for name, value in answers.items())
    if missing := what_is_missing(solution):
        page.say(missing)

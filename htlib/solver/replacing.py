"""The same problem again, with something changed."""

from typing import Any

from htlib.properties import Properties
from htlib.quantities.errors import InputError, suggestion
from htlib.solver.case import COEFFICIENTS, FLOWS, Case, SectionCase
from htlib.solver.outcome import Outcome
from htlib.solver.solving import R, solve_case
from htlib.solver.stating import arguments_of, check_parts, left_out, state_like


def changed(solution: R, changes: dict[str, Any]) -> R:
    """`replace`, with its warnings kept rather than raised."""
    arguments = changed_arguments(solution.case, changes)
    if not isinstance(solution.case, SectionCase):
        _keep_old_answer(solution, arguments)
    return solve_case(state_like(solution.case, arguments), type(solution), solution.index)


def changed_arguments(case: Case, changes: dict[str, Any]) -> dict[str, Any]:
    arguments, changes = arguments_of(case), dict(case.wall.carrying(case.duct, changes))
    duct, wall = changes.pop("duct", arguments["duct"]), changes.pop("wall", arguments["wall"])
    check_parts(case.duct if duct is None else duct, case.wall if wall is None else wall)
    arguments["duct"], arguments["wall"] = (None if part is None else part.rebuilt(changes) for part in (duct, wall))
    for name in changes.keys() - arguments.keys():
        known = [*dict(case.duct.numbers()), *dict(case.wall.numbers()), *case.ARGUMENTS]
        known += ["duct", "wall", "fluid", "correlation"]
        raise InputError(f"{name} is not part of this problem.{suggestion(name, known)} It has {', '.join(known)}.")
    # A new flow, or a new way to the coefficient, takes the place of the old.
    if changes.keys() & set(FLOWS):
        arguments |= dict.fromkeys(FLOWS)
    if "correlation" in changes or any(changes.get(name) is not None for name in COEFFICIENTS):
        arguments |= dict.fromkeys(COEFFICIENTS) | {"correlation": "auto"}
    if isinstance(changes.get("fluid"), Properties) and not case.asked_for_local:
        arguments["T_props"] = None
    return arguments | changes


def _keep_old_answer(solution: Outcome, arguments: dict[str, Any]) -> None:
    """If a second value has become unknown, fix the first at what was found for it."""
    old, wall = solution.case.unknown, arguments["wall"]
    check_parts(arguments["duct"] or solution.case.duct, wall)
    missing = left_out(wall, arguments)
    measured = arguments["correlation"] == "measured"
    if measured and solution.case.method.name == "measured" and len(missing) == 1:
        arguments |= {"correlation": "auto", "h_in" if old == "h" else "U": solution.case.found}
    elif old in missing and not solution.case.unsized and len(missing) == (1 if measured else 2):
        if old == wall.first_name:
            arguments["wall"] = wall.rebuilt({old: solution.case.found})
        else:
            arguments["A_s" if old == "L" and arguments["duct"] is None else old] = solution.case.found

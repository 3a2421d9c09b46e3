"""The ticket in a notebook's last cell, and what `htlib.teaching.record` does with it.

In format 1, `record` prints the line that grading reads. In format 2 the notebook prints it with code of its own, and
calls `record` only for a self-check.
"""

import base64
import json
import time
from collections.abc import Mapping
from typing import Any

from htcourse.classroom.key import Paper
from htcourse.classroom.safe_writing import check_format
from htcourse.families.definition.problem import CELSIUS, Problem, Template, blank_unit
from htcourse.practice import problem_text
from htcourse.practice.marking import mark
from htcourse.practice.typed_answers import read_answer, read_answers
from htlib.display.text.page import Page
from htlib.quantities.errors import InputError, suggestion
from htlib.quantities.glossary import entry
from htlib.quantities.units import ZERO_CELSIUS

FORMAT = 2
MARKER = "htlib-answers "


def shared_part(templates: list[Template], self_check: float | None) -> dict[str, Any]:
    """Of every student's ticket: what the blanks are, and with a tolerance for `self_check`, the formulas too."""
    data: dict[str, Any] = {"format": FORMAT, "blanks": [template.blanks for template in templates]}
    if self_check:
        data |= {"tolerance": self_check, "problems": [{"problem": template.to_data()} for template in templates]}
    return data


def own_part(paper: Paper) -> dict[str, Any]:
    return {"student": paper.student.id, "numbers": paper.numbers, "hottest": [*map(_hottest, paper.problems)]}


def encoded(ticket: Mapping[str, Any]) -> str:
    return base64.b64encode(json.dumps(ticket, separators=(",", ":")).encode()).decode()


def _hottest(problem: Problem) -> float:
    temperatures = [value for name, value in problem.givens.items() if name.split("_")[0] == "T"]
    return max(temperatures, default=ZERO_CELSIUS)


def record(variables: Mapping[str, Any], ticket: str) -> None:
    try:
        data = json.loads(base64.b64decode(ticket, validate=True))
        check_format(data, FORMAT, "This notebook")
        identity = {name: data[name] for name in ("assignment", "student", "numbers")}
        problems = [Problem(Template.from_data(p["problem"]), p["givens"]) for p in data.get("problems", ())]
        parts = list(zip(data["blanks"], data["hottest"], strict=True))
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError):
        raise InputError("This cell has been changed. Copy it back from the notebook that you were given.") from None

    records = data["format"] == 1
    page = Page().heading(f"Answers recorded for {identity['student']}" if records else "Self-check")
    answers, unfilled = [], []
    for number, (blanks, hottest) in enumerate(parts, 1):
        page.say(f"Problem {number}")
        typed = variables.get(f"answers_{number}")
        if not isinstance(typed, dict):
            page.notes([f"answers_{number} is not filled in. Run its cell, and then this one again."])
            typed = {}
        if problems:
            problem = problems[number - 1]
            read = read_answers(problem, {name: typed.get(name) for name in blanks})
            problem_text.add_marks(page, problem, mark(problem, read, data["tolerance"]))
        else:
            read = _echo(page, blanks, typed, hottest)
        page.notes(f"{name} is not asked for.{suggestion(name, blanks)}" for name in typed if name not in blanks)
        unfilled += [f"{name} in problem {number}" for name in blanks if not isinstance(read.get(name), float)]
        answers.append(read)
    if records:
        page.say(f"Still blank or unreadable: {', '.join(unfilled)}." if unfilled else "Nothing is blank.")
        page.say("If you change an answer, run its cell and then this one again. Then save, and hand in this file.")
        # Plain text is the one kind of output that every notebook editor keeps.
        page.add("", MARKER + json.dumps({"format": 1, **identity, "time": time.time(), "answers": answers}))
    page.display()


def _echo(page: Page, blanks: dict[str, str], typed: dict[str, Any], hottest: float) -> dict[str, float | str]:
    """Say how each blank was read, for a notebook that does not check."""
    read = {}
    rows: list[list[Any]] = [["Blank", "Recorded as"]]
    notes = []
    for name, label in blanks.items():
        value = read_answer(name, blank_unit(label), entry(name).kind, typed.get(name))
        if value is None:
            value = "blank"
        else:
            read[name] = value
        rows.append([problem_text.code(name), value if isinstance(value, str) else problem_text.shown(value, label)])
        # Nearer to the hottest given temperature if read as kelvin than if read as °C.
        if label == CELSIUS.label and isinstance(value, float) and value > hottest - ZERO_CELSIUS / 2:
            notes.append(
                f"{name} is recorded as {problem_text.shown(value, label)}. "
                f'If you meant kelvin, write {value - ZERO_CELSIUS:.1f}, or "{value:.1f} K".'
            )
    page.table(rows, left=(0, 1)).notes(notes)
    return read

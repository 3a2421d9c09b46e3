"""key.json: all that grading needs, down to the formulas of the steps and of their mistakes."""

import hashlib
import json
import math
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from htcourse.classroom.roster import Student
from htcourse.classroom.safe_writing import check_format
from htcourse.families.definition.problem import Problem, Template, rounded, usual_label
from htcourse.practice.marking import checked_tolerance
from htlib.quantities.errors import InputError
from htlib.quantities.glossary import entry
from htlib.quantities.units import Unit

FORMAT = 2
KEY = "key.json"
MAX_BYTES = 200_000_000


def fingerprint(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:12]


def bare_numbers(template: Template) -> dict[str, str]:
    """What a bare number means in each blank. A better name for an SI unit changes nothing, and voids no notebook."""
    usual = {name: usual_label(entry(name).kind) for name in template.blanks if name in template.entries}
    is_si = {name: template.unit(name) == Unit(template.blanks[name]) and usual[name] != "°C" for name in usual}
    return template.blanks | {name: label for name, label in usual.items() if is_si[name]}


@dataclass(frozen=True)
class Paper:
    """One student's copy of the assignment."""

    student: Student
    problems: list[Problem]

    @cached_property
    def numbers(self) -> str:
        """Changes if the student is given other numbers or other blanks."""
        return fingerprint([(problem.givens, bare_numbers(problem.template)) for problem in self.problems])

    @cached_property
    def stem(self) -> str:
        """The id, or where that would not do as a file name on every system, a likeness that no other id has."""
        id = self.student.id
        reserved = re.match(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)", id)
        if re.fullmatch(r"\w[\w.@+-]*", id) and len(id.encode()) <= 100 and not reserved:
            return id
        likeness = re.sub(r"\W+", "_", id).strip("_")[:30]
        return f"{likeness or 'id'}_{fingerprint(id)}"

    @property
    def feedback_file(self) -> str:
        return f"feedback/{self.stem}.ipynb"

    @property
    def feedback_page(self) -> str:
        return f"feedback/{self.stem}.html"


@dataclass(frozen=True)
class Key:
    assignment: str
    seed: str
    tolerance: float
    columns: list[str]
    templates: list[Template]
    papers: list[Paper]

    @cached_property
    def blanks(self) -> list[str]:
        """A heading for each mark, such as '1: Re'."""
        return [f"{n}: {name}" for n, template in enumerate(self.templates, 1) for name in template.blanks]

    def to_bytes(self) -> bytes:
        students = [
            {
                "id": paper.student.id,
                "name": paper.student.name,
                "cells": paper.student.cells,
                "givens": [problem.givens for problem in paper.problems],
                "answers": [{name: rounded(p.values[name], 9) for name in p.template.blanks} for p in paper.problems],
            }
            for paper in self.papers
        ]
        data = {
            "format": FORMAT if any(t.entries or t.step_units for t in self.templates) else 1,
            "assignment": self.assignment,
            "seed": self.seed,
            "tolerance": self.tolerance,
            "columns": self.columns,
            "problems": [template.to_data() for template in self.templates],
            "students": students,
        }
        return json.dumps(data, indent=1, ensure_ascii=False).encode(errors="replace") + b"\n"


def read_key(folder: Path) -> Key:
    file = folder / KEY
    if not file.is_file():
        raise InputError(f"{folder} has no {KEY}. Give the folder that `htlib assign` wrote, then the submissions.")
    if file.stat().st_size > MAX_BYTES:
        raise InputError(f"{file} is larger than the limit of {MAX_BYTES // 10**6} MB.")
    try:
        data = json.loads(file.read_bytes())
        check_format(data, FORMAT, str(file))
        templates = [Template.from_data(problem) for problem in data["problems"]]
        papers = [_paper(student, templates, len(data["columns"])) for student in data["students"]]
        tolerance, columns = checked_tolerance(data["tolerance"]), [*map(str, data["columns"])]
        return Key(str(data["assignment"]), str(data["seed"]), tolerance, columns, templates, papers)
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{file} is damaged. Running `htlib assign` with the same inputs makes it again.") from None


def _paper(data: dict[str, Any], templates: list[Template], width: int) -> Paper:
    problems = []
    for template, givens, answers in zip(templates, data["givens"], data["answers"], strict=True):
        problem = Problem(template, {name: float(givens[name]) for name in template.units})
        for name in template.blanks:
            if not math.isclose(problem.values[name], answers[name], rel_tol=1e-7):
                raise InputError(
                    f"In {KEY}, the answer {name} of {data['id']!r} does not follow from its formula and givens. "
                    "To change a problem, change its family and assign it again."
                )
        problems.append(problem)
    cells = tuple(str(data["cells"][i]) for i in range(width))
    return Paper(Student(str(data["id"]), str(data["name"]), cells), problems)

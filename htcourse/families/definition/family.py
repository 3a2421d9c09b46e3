"""A family of problems, and how a seed picks one of them."""

import hashlib
import math
import re
import struct
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from numbers import Real
from typing import Any

from htcourse.families.definition import formulas
from htcourse.families.definition.meanings import Labels, Meanings
from htcourse.families.definition.problem import (
    UNSTATED,
    Problem,
    Step,
    Template,
    check_name,
    check_uses,
    rounded,
    usual_label,
)
from htlib.quantities.errors import InputError, suggestion
from htlib.quantities.glossary import Entry

_ATTEMPTS = 20_000


@dataclass(frozen=True, repr=False, eq=False)
class Family:
    """A kind of problem: a statement, the values that each given may take, and a chain of steps.

    Parameters
    ----------
    name : str
        Letters, digits and underscores.
    title : str
    statement : str
        Markdown, with math between dollars.
    givens : dict
        Maps a name to a number or a list of them, as printed: in mm, °C and otherwise SI. Names joined by commas
        take rows of values.
    steps : list of Step
    units : dict, optional
        Maps a name to any unit. A given is listed and printed in it, and a step is asked for in it.
    require : list of str, optional
        Conditions, in SI and kelvin, that every variant meets.
    labels : dict, optional
        Maps a name to its words, or to its words and its LaTeX symbol: {"R_tot": ("total resistance", "R_t")}.

    Examples
    --------
    >>> from htlib.teaching import Family, Step
    >>> family = Family(
    ...     "flow_area", title="Flow area", statement="Find the tube's flow area.",
    ...     givens={"D": [10, 20, 30]}, steps=[Step("A_c", "pi * D**2 / 4")], require=["D > 0.025"],
    ... )
    >>> practice(family, seed=1).check(A_c="707 mm2").verdicts
    {'A_c': 'right'}
    """

    name: str
    _: KW_ONLY
    title: str
    statement: str
    givens: Mapping[str, float | Iterable[float | Sequence[float]]]
    steps: Sequence[Step]
    units: Mapping[str, str] = field(default_factory=dict)
    require: Sequence[str] = ()
    labels: Labels = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not re.fullmatch(r"[A-Za-z0-9_]{1,60}", self.name):
            raise InputError(f"{self.name!r:.70} cannot name a family. Use letters, digits and underscores.")
        for what, items in (("givens", self.givens), ("units", self.units), ("labels", self.labels)):
            if not isinstance(items, dict) or not all(isinstance(name, str) for name in items):
                raise InputError(f"In {self.name}, {what} must be a dict of names.")
        if not all(isinstance(unit, str) and unit.isprintable() and len(unit) <= 60 for unit in self.units.values()):
            raise InputError(f'In {self.name}, each unit must be short text, such as "W/m".')
        if not _is_list_of(self.steps, Step):
            raise InputError(f"In {self.name}, steps must be a list of Step.")
        if not _is_list_of(self.require, str):
            raise InputError(f"In {self.name}, require must be a list of str.")

    def __repr__(self) -> str:
        return f"Family({self.name!r})"


class Variants:
    """A family, checked and ready to draw from."""

    def __init__(self, family: Family) -> None:
        self.family = family
        self._choices = [_choices(names, values) for names, values in family.givens.items()]
        givens = [name for rows in self._choices for name in rows[0]]
        names = [*givens, *(step.name for step in family.steps)]
        for name in [*family.units, *family.labels]:
            if name not in names:
                raise InputError(
                    f"In {family.name}, {name} must be among the givens or steps.{suggestion(name, names)}"
                )
        if repeated := [name for name in givens if givens.count(name) > 1]:
            raise InputError(f"In {family.name}, {repeated[0]} must be among the givens exactly once.")
        for condition in family.require:
            check_uses(f"In {family.name}, {condition!r}", condition, names)
        meanings = Meanings(givens, family.steps, family.units, family.labels)
        self._units = {name: meanings.unit(name) for name in givens}
        # What a name means can be checked only on numbers. For drawing them, the blanks need no units.
        steps = tuple(replace(step, mistakes=dict(step.mistakes)) for step in family.steps)  # a key is JSON
        statement = textwrap.dedent(str(family.statement)).strip()
        asked = [step.name for step in steps if step.asked]
        unsettled = dict.fromkeys(asked, Entry("", UNSTATED, ""))
        self.template = Template(
            family.name, str(family.title), statement, self._units, steps, dict.fromkeys(asked, ""), unsettled
        )
        meanings.check(self.draw("").values)
        own = {step.name: meanings.unit(step.name) for step in steps if step.name in family.units}
        blanks = {name: own[name].label if name in own else usual_label(meanings.kinds[name]) for name in asked}
        units = {name: meanings.unit(name) for name in givens}
        self.template = replace(self.template, units=units, blanks=blanks, entries=meanings.entries(), step_units=own)
        self.doubts = [f"In {family.name}: {doubt}" for doubt in meanings.doubts]
        self._taken_on_trust = meanings.taken_on_trust

    def notes_for_its_author(self) -> list[str]:
        """Its doubts, and the meanings that rest on a name alone."""
        known = {name: self.template.entry(name) for name in self._taken_on_trust}
        listed = ", ".join(f"{n} ({e.meaning}, {e.kind.metric.label or 'no unit'})" for n, e in known.items())
        trusted = f"In {self.family.name}: Check these, which rest on their names alone: {listed}."
        return self.doubts + ([trusted] if listed else [])

    def draw(self, seed: str) -> Problem:
        """Stored assignments rely on this giving the same numbers in every release, on every platform."""
        for attempt in range(_ATTEMPTS):
            givens = self._pick(f"{self.family.name}\n{attempt}\n{seed}")
            fault = self._fault(Problem(self.template, givens))
            if not fault:
                return Problem(self.template, {name: rounded(value) for name, value in givens.items()})
        raise InputError(f"{self.family.name} has no usable variant in {_ATTEMPTS:,} draws. In the last, {fault}.")

    def _pick(self, text: str) -> dict[str, float]:
        """One row of each given, in SI. A hash picks them, since `random` may change between versions of Python."""
        count = len(self._choices)
        digest = hashlib.shake_256(text.encode(errors="replace")).digest(8 * count)
        givens = {}
        for rows, pick in zip(self._choices, struct.unpack(f">{count}Q", digest), strict=True):
            for name, printed in rows[pick % len(rows)].items():
                givens[name] = self._units[name].to_si(printed)
        return givens

    def _fault(self, problem: Problem) -> str:
        """Why the variant cannot be used, or nothing."""
        for name, value in problem.values.items():
            if math.isnan(value):
                return f"{name} has no value"
        for condition in self.family.require:
            if formulas.value(condition, problem.values) != 1:
                return f"{condition!r} fails"
        return ""


def _is_list_of(items: object, kind: type) -> bool:
    return isinstance(items, list | tuple) and all(isinstance(item, kind) for item in items)


def _choices(joined: str, values: Any) -> list[dict[str, float]]:
    """The rows that a given, or several joined by commas, may take."""
    names = [name.strip() for name in joined.split(",")]
    for name in names:
        check_name(name)
    listed = list(values) if isinstance(values, Iterable) else [values]
    rows: list[Any] = [row if isinstance(row, list | tuple) else [row] for row in listed]
    if not rows or any(len(row) != len(names) or not all(map(_is_number, row)) for row in rows):
        wanted = f"a list of rows of {len(names)} numbers" if len(names) > 1 else "a number or a list of numbers"
        raise InputError(f"The given {joined!r} needs {wanted}. A unit goes in units={{...}}.")
    return [{name: rounded(value, 8) for name, value in zip(names, row, strict=True)} for row in rows]


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and math.isfinite(value)

"""Mark answers: right, following from an earlier slip, or wrong, and if so by which mistake."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from htcourse.families.definition.problem import Problem, Step
from htcourse.practice.slips_of_unit import KELVIN_FOR_CELSIUS, Slip, slips_of_unit
from htcourse.practice.student_working import Working
from htcourse.practice.typed_answers import PartlyRead
from htlib.quantities.errors import InputError
from htlib.quantities.units import ZERO_CELSIUS

TOLERANCE = 0.02
RIGHT, FOLLOWS, WRONG, BLANK = "right", "follows", "wrong", "blank"

_FILLER = "The same number fills several unlike blanks, so nothing follows from it."
_TOO_FAR_OUT = "It matches no known mistake, and is too far out for later steps to follow from it."
_RESTS_ON_NONSENSE = "It rests on an earlier value that is too far out to follow from."
_SHOWS_NOTHING = "A result of no change earns a mark only with the values that lead to it."


@dataclass(frozen=True)
class Mark:
    name: str
    verdict: str
    answer: float | None = None  # in the blank's unit
    mistakes: tuple[str, ...] = ()  # likeliest first; more than one if they cannot be told apart
    remark: str = ""

    @property
    def credit(self) -> bool:
        return self.verdict in (RIGHT, FOLLOWS)


def checked_tolerance(tolerance: object) -> float:
    if not isinstance(tolerance, int | float) or not 0 < tolerance <= 0.2:
        raise InputError(f"tolerance = {tolerance!r:.40} must be above 0 and at most 0.2. For 2 %, give 0.02.")
    return float(tolerance)


def mark(
    problem: Problem, answers: Mapping[str, float | str], tolerance: float, unasked: Collection[str] = ()
) -> list[Mark]:
    """A mark for each blank, and for each step named in `unasked`.

    An answer is a number in the blank's unit, or the reason that it is unreadable.
    """
    marker = _Marker(problem, tolerance, _fillers(problem, answers))
    steps = [step for step in problem.template.steps if step.asked or step.name in unasked]
    return [marker.mark(step, answers.get(step.name)) for step in steps]


def _fillers(problem: Problem, answers: Mapping[str, float | str]) -> set[float]:
    """Numbers that stand in five blanks, or in blanks of three units. No working gives that."""
    units: dict[float, list[str]] = {}
    for name, label in problem.template.blanks.items():
        answer = answers.get(name)
        if isinstance(answer, int | float):
            units.setdefault(answer, []).append(label)
    return {answer for answer, labels in units.items() if len(labels) >= 5 or len(set(labels)) >= 3}


class _Marker:
    """Goes down the chain of steps, keeping what the student would carry on with."""

    def __init__(self, problem: Problem, tolerance: float, fillers: set[float]) -> None:
        self.problem = problem
        self.fillers = fillers
        self.working = Working(problem, tolerance)
        self.paid: set[str] = set()  # mistakes that have cost a mark already

    def mark(self, step: Step, answer: float | str | None) -> Mark:
        if answer is None:
            return Mark(step.name, BLANK)
        if isinstance(answer, str):
            return Mark(step.name, WRONG, remark=answer)
        value = self.problem.template.unit(step.name).to_si(answer)
        result, meant = self._judge(step, answer, value)
        if result.verdict == FOLLOWS and self.working.shows_nothing(step, value):
            result, meant = replace(result, verdict=WRONG, remark=_SHOWS_NOTHING), None
        if isinstance(answer, PartlyRead):
            remark = f"{result.remark} Only the number was read from {answer.typed!r}.".strip()
            result = replace(result, remark=remark)
        if result.verdict == WRONG:
            self.paid.update(result.mistakes)
        if meant is None:
            self.working.set_aside(step, value)
        else:
            self.working.carry(step, value, meant)
        return result

    def _judge(self, step: Step, answer: float, value: float) -> tuple[Mark, float | None]:
        """The mark, and the SI value that was meant, or None if nothing may follow from it."""
        working, right = self.working, self.problem.values[step.name]
        wrong = Mark(step.name, WRONG, answer)
        if abs(value - right) <= working.band(step, right):
            own = working.followed(step, value)
            return replace(wrong, verdict=RIGHT), right if own is None else own
        if answer in self.fillers:
            return replace(wrong, remark=_FILLER), None
        own = working.followed(step, value)
        if own is not None:
            return replace(wrong, verdict=FOLLOWS), own
        if working.rests_on_nonsense(step, value):
            return replace(wrong, remark=_RESTS_ON_NONSENSE), None
        causes = self._causes(step, value)
        if causes:
            names = tuple(causes)
            verdict = FOLLOWS if names[0] in self.paid else WRONG
            return replace(wrong, verdict=verdict, mistakes=names), causes[names[0]]
        for slip in slips_of_unit(self.problem.template, step.name, answer):
            judged = self._judge_with_slip(step, answer, slip)
            if judged:
                return judged
        if working.is_plausible(step, value):
            return wrong, value
        return replace(wrong, remark=_TOO_FAR_OUT), None

    def _judge_with_slip(self, step: Step, answer: float, slip: Slip) -> tuple[Mark, float] | None:
        """The same, if the answer makes sense once its slip of unit is undone."""
        value = slip.unit.to_si(answer)
        slipped = Mark(step.name, WRONG, answer, (slip.name,), slip.mend)
        own = self.working.followed(step, value)
        if own is not None:
            return replace(slipped, verdict=FOLLOWS if slip.name in self.paid else WRONG), own
        causes = self._causes(step, value)
        if causes:
            cause = next(iter(causes))
            verdict = FOLLOWS if slip.name in self.paid and cause in self.paid else WRONG
            remark = f"{slip.mend} Even so it is wrong, and matches {cause}."
            return replace(slipped, verdict=verdict, remark=remark), causes[cause]
        is_near = abs(value - self.problem.values[step.name]) < ZERO_CELSIUS / 4
        if slip.name == KELVIN_FOR_CELSIUS and is_near:
            return replace(slipped, remark=f"{slip.mend} Even so it is wrong."), value
        return None

    def _causes(self, step: Step, value: float) -> dict[str, float]:
        """The mistakes that give `value`, likeliest first, each with its unrounded result."""
        matches = [wrong for wrong in self.working.mistaken(step) if abs(value - wrong.value) <= wrong.margin]
        # A student is likeliest to repeat a mistake.
        repeated = [wrong for wrong in matches if wrong.cause in self.paid]
        if repeated:
            matches = repeated
        nearest = min((abs(value - wrong.value) for wrong in matches), default=math.inf)
        causes: dict[str, float] = {}
        for wrong in matches:
            if abs(value - wrong.value) <= nearest + self.working.rounding(step, value):
                causes.setdefault(wrong.cause, wrong.value)
        return causes

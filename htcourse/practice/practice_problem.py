"""A problem to try, check and get help with."""

import secrets
from numbers import Integral

from htcourse.families.definition.problem import Problem
from htcourse.practice import problem_text
from htcourse.practice.finding_families import find, notes_for_the_author
from htcourse.practice.marking import BLANK, RIGHT, TOLERANCE, Mark, checked_tolerance, mark
from htcourse.practice.typed_answers import read_answers
from htlib.display.text.page import Page
from htlib.quantities.errors import InputError, suggestion, warn
from htlib.quantities.units import Value


class Marks(Page):
    """A table of marks. `verdicts` maps each name to "right", "follows" or "wrong"."""

    def __init__(self, marks: list[Mark]) -> None:
        super().__init__()
        self.verdicts = {mark.name: mark.verdict for mark in marks}


class Practice:
    """One problem. `givens` holds its numbers, in SI and kelvin."""

    def __init__(self, problem: Problem, seed: int | str) -> None:
        self.seed = seed
        self.givens = dict(problem.givens)
        self._problem = problem
        self._names = [step.name for step in problem.template.steps]
        self._open = list(problem.template.blanks)  # not yet answered rightly
        self._hinted: set[str] = set()

    def check(self, *unnamed: Value, tolerance: float = TOLERANCE, **answers: Value) -> Marks:
        """Mark the values given, such as check(Re=5300, T_out=65.9). A bare temperature is in °C, all else SI.

        A step on the way that has no blank, such as Nu, is marked too.
        """
        if unnamed:
            raise InputError(f"check() needs each value's name, as in {self._example()}.")
        unknown = [name for name in answers if name not in self._names]
        if unknown and len(unknown) == len(answers):
            raise InputError(self._why_unknown(unknown[0]))
        read = read_answers(self._problem, answers)
        marks = mark(self._problem, read, checked_tolerance(tolerance), unasked=read)
        marks = [own for own in marks if own.verdict != BLANK]
        right = {own.name for own in marks if own.verdict == RIGHT}
        self._open = [name for name in self._open if name not in right]
        page = Marks(marks)
        if marks:
            problem_text.add_marks(page, self._problem, marks)
            page.say(f"Still to get right: {', '.join(self._open)}." if self._open else "You have every step right.")
        else:
            page.say(f"There is nothing to check yet. Fill in some of {self._example()}.")
        page.notes(self._why_unknown(name) for name in unknown)
        return page

    def hint(self, name: str | None = None) -> Page:
        """Help with a step, by default the first that is not yet right: in words, and the next time as equations."""
        if name is None:
            if not self._open:
                return Page().say("You have every step right. Try another seed.")
            name = self._open[0]
        if not isinstance(name, str) or name not in self._names:
            raise InputError(self._why_unknown(name))
        words = self._problem.template.step(name).hint
        page = Page().say(f"Hint for {name}. {words}".strip())
        if words and name not in self._hinted:
            self._hinted.add(name)
            return page.say("Ask again for the equation.")
        return problem_text.add_equations(page, self._problem, name)

    def solution(self) -> Page:
        """The whole working."""
        return problem_text.solution(self._problem)

    def _why_unknown(self, name: object) -> str:
        blanks = f"The blanks are {', '.join(self._problem.template.blanks)}."
        if isinstance(name, str) and name in self._problem.givens:
            return f"{name} is not asked for: it is given. {blanks}"
        return f"{name} is not asked for.{suggestion(name, self._names)} {blanks}"

    def _example(self) -> str:
        arguments = ", ".join(f"{name}=..." for name in self._problem.template.blanks)
        return f"p.check({arguments})"

    def _page(self) -> Page:
        page = problem_text.statement(self._problem, f"{self._problem.template.title} (seed {self.seed})")
        markdown, plain = problem_text.code(self._example())
        page.add(f"Check any of your values with {markdown}.", f"Check any of your values with {plain}.")
        return page.say(
            f'{problem_text.bare_number_rule([self._problem.template])} For another unit, give text such as "339 K" or '
            '"75 mm", or a pint quantity.'
        )

    def __repr__(self) -> str:
        return repr(self._page())

    def _repr_markdown_(self) -> str:
        return self._page()._repr_markdown_()


def samples(family: str) -> str:
    """A problem of the family, or of each in a file, with its solution."""
    texts = []
    for variants in find(family):
        problem = Practice(variants.draw("1"), 1)
        texts += [
            str(problem),
            str(problem.solution()),
            *(f"Note: {doubt}" for doubt in notes_for_the_author(variants)),
        ]
    return "\n\n".join(texts)


def practice(name: object, seed: int | str | None) -> Practice:
    found = find(name)
    if len(found) > 1:
        raise InputError(f"{name} defines {len(found)} families. Import the one that you want, and pass it in.")
    if seed is None:
        seed = secrets.randbelow(100_000)
    if not isinstance(seed, str | Integral):
        raise InputError(f"seed = {seed!r:.40} must be a whole number or text.")
    for doubt in found[0].doubts:
        warn(doubt)
    return Practice(found[0].draw(str(seed)), seed)

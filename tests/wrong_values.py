"""The wrong answers that marking should be able to name."""

from htcourse.families.definition.problem import blank_unit
from htcourse.practice.marking import TOLERANCE, mark
from htcourse.practice.slips_of_unit import slips_of_unit
from htcourse.practice.student_working import Working, WrongValue


def wrong_values(problem, name, tolerance=TOLERANCE):
    """Each wrong value of the step `name`, in its blank's unit, with its cause. The likeliest comes first.

    They are for a student who gives this blank alone. Marking names each by its `cause` first, so a mistake
    that cannot be told from the right answer, or from a likelier mistake, is left out.
    """
    step, label = problem.template.step(name), problem.template.unit(name).label
    working, right = Working(problem, tolerance), problem.values[name]
    candidates = []
    for wrong in working.mistaken(step):
        candidates.append(WrongValue(blank_unit(label).from_si(wrong.value), wrong.cause, wrong.margin))
    for slip in slips_of_unit(problem.template, name, right):
        candidates.append(WrongValue(slip.unit.from_si(right), slip.name, working.band(step, right) / slip.unit.size))
    listed = []
    for wrong in dict.fromkeys(candidates):
        marks = mark(problem, {name: wrong.value}, tolerance, unasked=[name])
        causes = next(own.mistakes for own in marks if own.name == name)
        if causes and causes[0] == wrong.cause:
            listed.append(wrong)
    return listed


def right_value(problem, name, tolerance=TOLERANCE):
    """The answer to the step `name`, in its blank's unit, and how far from it a right answer may lie."""
    right = problem.values[name]
    margin = Working(problem, tolerance).band(problem.template.step(name), right)
    return problem.template.unit(name).from_si(right), margin

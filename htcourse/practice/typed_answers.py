"""Read what a student types into a blank."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

import numpy as np

from htcourse.families.definition.problem import UNSTATED, Problem
from htcourse.practice.decorated_numbers import split_answer
from htcourse.practice.student_working import PLAUSIBLE_FACTOR
from htlib.quantities.conversion import to_si
from htlib.quantities.errors import InputError
from htlib.quantities.typed_units import with_unit
from htlib.quantities.units import Kind, Unit, Value


class PartlyRead(float):
    """A number that stood among words, which were passed over. The student is told so."""

    typed: str


def read_answers(problem: Problem, typed: Mapping[str, Value]) -> dict[str, float | str]:
    """Each step that is filled in: its number, or a sentence on why it cannot be read."""
    names = [step.name for step in problem.template.steps if step.name in typed]
    read = {name: likeliest(problem, name, _readings(typed[name]))[1] for name in names}
    return {name: answer for name, answer in read.items() if answer is not None}


def _readings(value: Value) -> list[Value]:
    """The comma of 9,416 may be a decimal mark."""
    is_open = isinstance(value, str) and re.match(r"\D*[1-9]\d{0,2},\d{3}(?![\d,.])", value)
    return [value, value.replace(",", ".", 1)] if is_open else [value]


def likeliest(problem: Problem, name: str, readings: list[Value]) -> tuple[Value, float | str | None]:
    """The first reading with its number, unless another, being 1000 apart, is of a plausible size."""
    unit, kind = problem.template.unit(name), problem.template.entry(name).kind
    right = abs(unit.from_si(problem.values[name]))
    low, high = right / PLAUSIBLE_FACTOR, right * PLAUSIBLE_FACTOR
    read = [(reading, read_answer(name, unit, kind, reading)) for reading in readings]
    return next((r for r in read[1:] if isinstance(r[1], float) and low < abs(r[1]) < high), read[0])


def read_answer(name: str, unit: Unit, kind: Kind, value: Value) -> float | str | None:
    """The number in the blank's unit, as a bare one is already; or why it cannot be read; or None if it is blank."""
    value = _unwrapped(value)
    if value is None or value is Ellipsis or (isinstance(value, str) and not value.strip()):
        return None
    try:
        if not isinstance(value, str):
            return _converted(name, unit, kind, value)
        parts = split_answer(name, kind, _without_label(value, unit) if kind is UNSTATED else value)
        number = _converted(name, unit, kind, with_unit(parts.number, parts.unit, kind) if parts.unit else parts.number)
    except InputError as error:
        return str(error)
    except Exception:  # one odd unit must not stop the marking of a class
        return f"{name} = {value!r:.100} cannot be read."
    if not parts.has_more:
        return number
    partly = PartlyRead(number)
    partly.typed = value
    return partly


def _without_label(text: str, unit: Unit) -> str:
    """For a unit that cannot be converted: "0.25 $/h" and "$0.25/h" are both bare numbers."""
    return text.strip().removesuffix(unit.label).removesuffix(unit.label.lstrip("$€£¥"))


def _converted(name: str, unit: Unit, kind: Kind, value: Value) -> float:
    has_unit = hasattr(value, "m_as")
    try:
        if has_unit and kind is UNSTATED:
            value = value.to_base_units().magnitude
        number = to_si(name, float(value) if isinstance(value, Fraction | Decimal) else value, kind=kind)
    except InputError:
        raise
    except Exception:  # a student's object can fail in any way
        raise InputError(f"{name} is not a number.") from None
    if np.size(number) != 1:
        raise InputError(f"{name} has {np.size(number)} values. Give one, written like 5296.5, with no comma.")
    number = float(np.ravel(number)[0])
    if not math.isfinite(number):
        raise InputError(f"{name} is {number}, which is not a finite number.")
    return float(unit.from_si(number)) if has_unit else number


def _unwrapped(value: Value) -> Value:
    """The item of a list or array that holds just one."""
    if isinstance(value, np.ndarray) and value.size == 1:
        return value.item()
    if isinstance(value, list | tuple) and len(value) == 1:
        return value[0]
    return value

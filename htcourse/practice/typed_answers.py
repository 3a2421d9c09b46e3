"""Read what a student types into a blank."""

import math
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

import numpy as np

from htcourse.families.definition.problem import UNSTATED, Template
from htcourse.practice.decorated_numbers import split_answer
from htlib.quantities.conversion import to_si
from htlib.quantities.errors import InputError
from htlib.quantities.typed_units import with_unit
from htlib.quantities.units import Kind, Unit, Value


class PartlyRead(float):
    """A number that stood among words, which were passed over. If it earns no mark, that is said."""

    typed: str


def read_answers(template: Template, typed: Mapping[str, Value]) -> dict[str, float | str]:
    """Each step that is filled in: its number, or a sentence on why it cannot be read."""
    names = [step.name for step in template.steps if step.name in typed]
    read = {name: read_answer(name, template.unit(name), template.entry(name).kind, typed[name]) for name in names}
    return {name: answer for name, answer in read.items() if answer is not None}


def read_answer(name: str, unit: Unit, kind: Kind, value: Value) -> float | str | None:
    """The number in the blank's unit, as a bare one is already; or why it cannot be read; or None if it is blank."""
    value = _unwrapped(value)
    if value is None or value is Ellipsis or (isinstance(value, str) and not value.strip()):
        return None
    try:
        if not isinstance(value, str):
            return _converted(name, unit, kind, value)
        parts = split_answer(name, kind, value.strip().removesuffix(unit.label) if kind is UNSTATED else value)
        number = _converted(name, unit, kind, with_unit(parts.number, parts.unit, kind) if parts.unit else parts.number)
    except InputError as error:
        return str(error)
    if not parts.has_more:
        return number
    partly = PartlyRead(number)
    partly.typed = value
    return partly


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

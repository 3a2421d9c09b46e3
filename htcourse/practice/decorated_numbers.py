"""Find the number and its unit in an answer such as "Re ≈ 25,710 (turbulent)" or "1325 [W/m^2K]".

Words and brackets round them are passed over. Arithmetic is not, nor is a second number that could be the answer.
"""

import re
from contextlib import suppress
from typing import NamedTuple

from htcourse.families.definition.problem import UNSTATED
from htlib.quantities.conversion import to_si
from htlib.quantities.errors import InputError
from htlib.quantities.typed_numbers import keyboard_form, leading_number
from htlib.quantities.typed_units import number_and_unit, with_unit
from htlib.quantities.units import Kind

_LONGEST_TEXT = 100
_SIDES = r"(?<![<>])=|[≈≃≅→]|(?<=[^\d\s]) (?:/|or) (?=-?\d)"
_BEFORE = r"^[\s~∼(\[{\"']*(?:(?:[^\W\d]\w*(?:[\s:,]|\.(?!\d))+)+[~∼(\[]?)?"
_REWRITTEN = [
    (r"\s*(?:±|\+/?-)\s*[\d.,]*\d(?:\s*%)?", ""),  # an uncertainty
    (r"^([-+])\s+", r"\1"),
    (r"\\(?:times|cdot)", "x"),
    (r"\^\{(-?\d+)\}", r"^\1"),
    (r"^([-+]?)10 ?\^", r"\g<1>1x10^"),
    (r"(?<=\d) ?(?:\([x×*]?10\^(-?\d+)\)|\(10\)\^(-?\d+)|[eE]\^? ?([-+]?\d+))", r"e\1\2\3"),
    (r"(?<=\d) thousand\b", "x10^3"),
    (r"(?<=\d) million\b", "x10^6"),
    (r"(?<=\d) ?\* ?(?=[CF]\b)", " °"),
    (r"(?<=\d)[.,](?=\s+\D|$)|(?= to \d ?[sd])", " ;"),  # a sentence's stop or comma, or "to 3 s.f."
]
# After the unit come words, and then perhaps a remark, in which anything goes.
_AFTER = r"[^\d*/^+×·\\(\[<>≤≥;,:]*([(\[<>≤≥;,:].*)?"


class Parts(NamedTuple):
    number: float
    unit: str
    has_more: bool


def from_its_number(piece: str) -> str:
    """The text without the words and signs in front of its number."""
    return re.sub(_BEFORE, "", re.sub(r"(?i)\b(minus|negative) (?=\d)", "-", piece))


def split_answer(name: str, kind: Kind, typed: str) -> Parts:
    text = " ".join(typed.split())
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"{name} is {len(text):,} characters long. Give the number alone.")
    why = "Write one number, like 5296.5 or 2.67e-4."
    # Of "h = Nu k / D = 1195 W/m2K = 1.2 kW/m2K", the first side that is a number counts.
    text = re.sub(r"([<>≤≥]=?) ?[A-Za-z]\w* ?=", r"\1", text)  # 10000 < Re = 25710
    sides = [keyboard_form(side.strip(" *$`")) for side in re.split(_SIDES, text)]
    for side in sides:
        try:
            if parts := _split(from_its_number(side), kind):
                if side is not sides[0] and not parts.unit:
                    parts = parts._replace(unit=_unit_on_the_left(sides[0], kind))
                has_more = parts.has_more or sum(bool(re.search(r"\b\d", each)) for each in sides) > 1
                return parts._replace(has_more=has_more or bool(re.search(r"^\W*[^\W\d]", side)))
        except InputError as error:
            why = str(error)
    raise InputError(f"{name} = {typed!r} cannot be read. {why}")


def _split(text: str, kind: Kind) -> Parts | None:
    for pattern, replacement in _REWRITTEN:
        text = re.sub(pattern, replacement, text)
    if kind.si != "K":
        text = re.sub(r"^([-+]?[\d.,]+)k\b", r"\1x10^3", text)
    number = leading_number(text)
    value = number.value() if number else None
    if number and value is None and re.match(r"[^,]*\d,\d", number.digits):
        raise InputError("Use a point for decimals, as in 65.9, and not a comma.")
    if not number or value is None:
        return None
    if number.fraction:
        number_and_unit(text)  # refuses 11/2, which may be 1 1/2
    # In 2300 < 25710, the round number is the limit.
    other = leading_number(re.sub(r"^[<>≤≥]=?", "", number.rest)) if re.match("[<>≤≥]", number.rest) else None
    if other and _figures(number.digits) < 3 <= _figures(other.digits) and (second := other.value()):
        return Parts(second, _unit(other.rest, kind)[0], True)
    unit, after = _unit(number.rest, kind)
    if not re.fullmatch(_AFTER, after) or re.match(r" ?\((?:[x×*]|or) ?\d", after):
        return None
    if unit and kind is not UNSTATED:
        to_si("", with_unit(1, unit, kind), "It", kind)  # refuses a unit of another kind
    return Parts(value, unit, bool(after.strip(" )]}.;\"'")))


def _unit_on_the_left(left: str, kind: Kind) -> str:
    """As in "h (kW/m2K) = 2.7" or "L in ft = 12"."""
    named = re.fullmatch(r"\w+(?: in |, ?| ?(?=[(\[]))(.+)", left)
    unit, after = _unit(named[1], kind) if named and kind is not UNSTATED else ("", "")
    return unit if unit and not after and with_unit(1, unit, kind).is_compatible_with(kind.si) else ""


def _figures(digits: str) -> int:
    return len(re.sub(r"\D", "", digits).strip("0"))


def _unit(rest: str, kind: Kind) -> tuple[str, str]:
    """The longest start of the text that is a unit of this kind, and what follows it."""
    if rest.startswith("in ") and (named := _unit(rest[3:], kind))[0] and not named[1]:  # 0.2 in metres
        return named
    ends = [match.start() for match in re.finditer(r"(?<=\S)(?=[\s,;)\]]|\.$|$)", rest)]
    of_another_kind = None
    for end in reversed(ends):
        unit = rest[:end].lstrip("; ")
        unit = unit[1:-1] if re.fullmatch(r"\(.*\)|\[.*\]|\{.*\}", unit) else unit
        with suppress(InputError):
            if re.match(r"[^\d.,;/*^+<>(-]|1/", unit) and not re.search(r",( |$)", unit):
                quantity = with_unit(1, unit, kind)
                if kind is UNSTATED or quantity.is_compatible_with(kind.si):
                    return unit, rest[end:]
                # Many short words are units too, as in "52.4 at the outlet".
                if not (unit.isalpha() and re.match(r" [^\W\d]", rest[end:])):
                    of_another_kind = of_another_kind or (unit, rest[end:])
    return of_another_kind or ("", rest)

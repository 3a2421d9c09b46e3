"""Read units as textbooks print them and people type them. pint does the converting."""

import re
from functools import cache, lru_cache
from typing import Any

from htlib.quantities import unit_spellings as spellings
from htlib.quantities.errors import InputError
from htlib.quantities.typed_numbers import keyboard_form, leading_number
from htlib.quantities.units import Kind, Value

# "1,013 bar" and "4,186 kJ/kg K" have a decimal comma. Before these units, a comma separates thousands.
_COUNTED_IN_THOUSANDS = re.compile(
    r"(?i)k?lb|k?btu|psi|ft|feet|gal|gp[mhd]|bbl|barrel|bp[dh]|a?cf[mh]|pph|mbh"
    r"|(?:W|watts?|Pa|K)$|W\s*/\s*\(?c?m\^?2|W\s*m\^?-2|J|kg\s*/\s*(?:h|d|m\^?3)|l\s*/\s*[hd]|lph|°|deg|[CFR]$"
)


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    for definition in spellings.DEFINITIONS:
        registry.define(definition)
    return registry


def number_and_unit(text: str) -> tuple[float, str] | None:
    """Split "12 mm", "3/4 in" or "8.9x10^-4 Pa s". Raises if the number can be read in two ways."""
    number = leading_number(re.sub(r"^10\^", "1x10^", keyboard_form(text)))
    if not number or (size := number.value()) is None or not re.fullmatch(r"(?![eE][-+]?\d)[^\d.,/].*", number.rest):
        return None
    unit = number.rest
    if "," in number.digits and "," in number.decimal_marks() and not _COUNTED_IN_THOUSANDS.match(unit):
        power = "" if number.exponent is None else f"e{number.exponent}"
        thousands, decimal = (f"{number.with_point(mark)}{power} {unit}" for mark in ".,")
        raise InputError(f'The comma has two readings. Write "{thousands}", or with a decimal point "{decimal}".')
    top, bottom = number.fraction or (0, 0)
    # A pasted 1½ loses its shape, and becomes 11/2.
    if bottom in (2, 4, 8) and top > 10 and top % 2 == 1 and top % 10 < bottom:
        raise InputError(f"The fraction can be read in two ways. Write {top // 10} {top % 10}/{bottom}, or a decimal.")
    return size, unit


def refuse_what_needs_more(text: str) -> None:
    """Raise for a gauge pressure, a standard volume, a nominal size and their like, saying what to type."""
    for pattern, advice in spellings.REFUSED.items():
        if re.search(pattern, keyboard_form(text[:200])):
            raise InputError(advice)


def with_unit(magnitude: Value, unit: str, kind: Kind | None = None) -> Any:
    """A pint quantity. All that follows a slash is in the denominator, so W/m²·K is W/(m²·K)."""
    return _registry().Quantity(magnitude, _parsed(unit, kind))


@lru_cache(maxsize=512)
def _parsed(unit: str, kind: Kind | None) -> Any:
    unknown = InputError(f"The unit {unit!r:.70} is not known.")
    if len(unit) > 60:
        raise unknown
    refuse_what_needs_more(unit)
    spelled = _as_pint_spells_it(unit, kind)
    # pint evaluates arithmetic, and a tower of powers would never return.
    if re.search(r"\^[\s(]*-?[\d.]+[\s)]*\^|\d\d", spelled):
        raise unknown
    try:
        parsed = _registry().parse_units(spelled)
    except Exception:  # pint's parser raises a dozen unrelated types
        raise unknown from None
    for name, power in _registry().Quantity(1, parsed).unit_items():
        if not _registry().parse_unit_name(name):  # as decibels in a product are not
            raise unknown
        if _has_doubtful_prefix(name, power):
            raise InputError(
                f"The prefix in {unit!r} can be read in two ways. Leave it out, and write the number in full."
            )
    return parsed


def _as_pint_spells_it(unit: str, kind: Kind | None) -> str:
    spelled = keyboard_form(unit)
    for pattern, replacement in spellings.PHRASES:
        spelled = re.sub(pattern, replacement, spelled)
    spelled = spelled.strip()
    for pattern, instead in spellings.AMBIGUOUS.items():
        if re.search(pattern, spelled):
            raise InputError(f"The unit {unit!r} can be read in two ways. Use {instead}.")
    for pattern, replacement in spellings.PHRASES_BY_KIND.get(kind, []) + spellings.NOTATION:
        spelled = re.sub(pattern, replacement, spelled)
    spelled = re.sub(r"[A-Za-z_]+", lambda word: _word(word[0]), spelled)
    top, *bottoms = re.split(r"/(?![^(]*\))", spelled)  # at the slashes that are not in brackets
    return top.strip() + "".join(f"/({bottom})" for bottom in bottoms)


def _word(word: str) -> str:
    lower = word.lower()
    if lower in spellings.WORDS:
        return spellings.WORDS[lower]
    # Names may have capitals, as in "Liters" or "HOUR". Symbols may not: MW is not mW.
    readings = _registry().parse_unit_name(lower)
    symbol_for_milli = any(prefix == "milli" for prefix, _, _ in readings) and not lower.startswith("milli")
    if len(word) > 3 and readings and not symbol_for_milli and not _registry().parse_unit_name(word):
        return lower
    return word


def _has_doubtful_prefix(name: str, power: float) -> bool:
    """pint takes any letter that it can for a prefix, so that "am" is an attometre and "mlb" a millipound."""
    prefix, base, _ = _registry().parse_unit_name(name)[0]
    if not prefix or name in spellings.USUAL_ANYWAY:
        return False
    if abs(power) == 3:  # km³ is as often a thousand cubic metres as a cubic kilometre
        return base != "meter" or prefix not in ("deci", "centi", "milli", "micro")
    return prefix not in spellings.PREFIXES.get(base, ())

"""Lay traced values out as lines of working, each after those that it needs."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from htlib.display.text.page import Page, capital, plain_name, tex_number, tex_unit
from htlib.display.text.typesetting import Piece, evaluate, numeral, typeset
from htlib.quantities import units as u
from htlib.quantities.glossary import Entry, entry, number
from htlib.quantities.tracing import Term
from htlib.quantities.units import Unit, figures, trimmed

# In US units these are not coherent with feet, pounds and hours, so their equations carry a factor.
_NEED_A_FACTOR = (u.VELOCITY, u.VOLUME_FLOW, u.PRESSURE, u.POWER)


def _read(printed: str) -> float:
    """The number that a reader would type into a calculator. A neglected resistance has an infinite h."""
    return float(printed.replace(",", "").replace("∞", "inf"))


def named_parts(term: Term) -> Iterator[Term]:
    for arg in term.args:
        yield from [arg] if arg.name else named_parts(arg)


class Worksheet:
    def __init__(self, page: Page, units: str, *principal: Term, entry: Callable[[str], Entry] = entry) -> None:
        """`principal` values keep their plain symbols; another value of the same name gets a prime."""
        self._page, self._units, self._entry = page, units, entry
        self._values: dict[str, list[float]] = {}
        self._written: set[tuple[str, int]] = set()
        for term in principal:
            self._primes(term)

    def _primes(self, term: Term) -> int:
        values = self._values.setdefault(term.name, [])
        for count, value in enumerate(values):
            if math.isclose(value, term.value, rel_tol=1e-7):  # an iterated value returns almost to itself
                return count
        values.append(term.value)
        return len(values) - 1

    def _symbol(self, term: Term) -> Piece:
        primes = "'" * self._primes(term)
        tex = self._entry(term.name).symbol
        return Piece(f"{{{tex}}}{primes}" if primes else tex, plain_name(term.name) + primes)

    def _unit(self, term: Term) -> Unit:
        kind = self._entry(term.name).kind
        if kind is u.PERCENT:  # an equation needs the fraction
            return u.NUMBER.metric
        return (u.LENGTH if kind is u.SIZE else kind).unit(self._units)

    def _exact(self, term: Term) -> float:
        return float(self._unit(term).from_si(term.value))

    def _printed(self, term: Term, digits: int) -> str:
        kind, value = self._entry(term.name).kind, self._exact(term)
        short = trimmed(number(kind, value, 6))
        is_round = abs(_read(short) - value) <= 1e-12 * abs(value)
        return short if is_round and digits < 12 else trimmed(number(kind, value, digits))

    def _substitution(self, term: Term) -> tuple[Piece, str]:
        """The formula with the fewest figures that still give the printed result, and that result."""
        formula, kind = term.args[0], self._entry(term.name).kind
        factor = 1.0
        if self._units == "US" and any(self._entry(t.name).kind in _NEED_A_FACTOR for t in (term, *named_parts(term))):
            factor = self._exact(term) / evaluate(formula, self._exact)
        # A result that falls exactly between two roundings is given one more figure.
        for result_digits, digits in ((r, d) for r in (3, 4, 5) for d in range(4, 18)):
            result, scale = number(kind, self._exact(term), result_digits), trimmed(figures(factor, digits))
            got = evaluate(formula, lambda t, d=digits: _read(self._printed(t, d)))  # type: ignore[misc]
            got *= _read(scale)
            if all(number(kind, got * nudge, result_digits) == result for nudge in (1 - 1e-12, 1 + 1e-12)):
                break
        piece = typeset(formula, lambda t: numeral(self._printed(t, digits)))
        if scale != "1":
            (tex, plain), by = piece.at_least(1), numeral(scale)
            piece = Piece(rf"{tex} \times \underbrace{{{by.tex}}}_{{\text{{units}}}}", f"{plain} * {by.plain}")
        return piece, result

    def has(self, term: Term) -> bool:
        """Whether its line is there already, or it needs none."""
        return not isinstance(term, Term) or term.op == "given" or (term.name, self._primes(term)) in self._written

    def write(self, term: Term, why: str = "") -> None:
        """Write the term's line, unless it is there already."""
        if self.has(term):
            return
        self._written.add((term.name, self._primes(term)))
        for part in named_parts(term):
            self.write(part)
        pieces = []
        result = number(self._entry(term.name).kind, self._exact(term))
        if term.op == "named" and term.args[0].op != "constant":
            pieces.append(typeset(term.args[0], self._symbol))
            if not term.args[0].name:
                with np.errstate(all="ignore"):
                    numbers, result = self._substitution(term)
                pieces.append(numbers)
        unit = self._unit(term).label
        pieces.append(Piece(tex_number(result) + tex_unit(unit), f"{result} {unit}".strip()))
        self._line(term, why or term.why, pieces)

    def _line(self, term: Term, why: str, pieces: list[Piece]) -> None:
        meaning = self._entry(term.name).meaning
        why = why or ("" if meaning == term.name else capital(meaning))
        if why:
            self._page.say(f"{why}:")
        left, sides = self._symbol(term), [piece.tex for piece in pieces]
        if sum(len(piece.plain) for piece in pieces) > 100:
            tex = rf"\begin{{aligned}} {left.tex} &= " + r" \\ &= ".join(sides) + r" \end{aligned}"
        else:
            tex = " = ".join([left.tex, *sides])
        plain = f"\n    {' ' * len(left.plain)} = ".join(piece.plain for piece in pieces)
        self._page.add(f"$$\n{tex}\n$$", f"    {left.plain} = {plain}")

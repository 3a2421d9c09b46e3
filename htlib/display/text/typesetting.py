"""Print a traced formula, in symbols or in numbers, as LaTeX and as plain text."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from htlib.display.text.page import tex_number
from htlib.quantities.tracing import OPERATIONS, Term
from htlib.quantities.units import trimmed

_SUM, _PRODUCT, _POWER, _ATOM = range(4)  # how tightly a piece holds together


@dataclass(frozen=True)
class Piece:
    tex: str
    plain: str
    tex_rank: int = _ATOM
    plain_rank: int = _ATOM

    def at_least(self, rank: int) -> tuple[str, str]:
        return (
            self.tex if self.tex_rank >= rank else rf"\left({self.tex}\right)",
            self.plain if self.plain_rank >= rank else f"({self.plain})",
        )


def numeral(number: str) -> Piece:
    signed = _SUM if number.startswith("-") else _ATOM
    return Piece(tex_number(number), number.replace(",", ""), _SUM if "e" in number else signed, signed)


def _constant(value: float) -> Piece:
    if value < 0:
        size = _constant(-value)
        return Piece(f"-{size.tex}", f"-{size.plain}", _SUM, _SUM)
    for tex, plain, factor in ((r"\pi", "pi", math.pi), (r"\sqrt{3}", "sqrt(3)", math.sqrt(3))):
        times = value / factor
        if times >= 1 and abs(times - round(times)) < 1e-12:
            if round(times) == 1:
                return Piece(tex, plain)
            return Piece(f"{times:.0f}{tex}", f"{times:.0f} * {plain}", _PRODUCT, _PRODUCT)
    fraction = Fraction(value).limit_denominator(27)
    if len(repr(value)) > 12 and abs(fraction - value) < 1e-15:
        return Piece(str(fraction), str(fraction), _SUM, _SUM)
    if len(repr(value)) > 12 and len(f"{1 / value:.12g}") < 6:
        return Piece(f"1/{1 / value:.12g}", f"1/{1 / value:.12g}", _SUM, _SUM)
    return numeral(trimmed(f"{value:.12g}"))


def typeset(term: Term, leaf: Callable[[Term], Piece], small: bool = False) -> Piece:
    """`leaf` prints a named value. `small` writes fractions on one line, as inside another or in an exponent."""
    if term.name:
        return leaf(term)
    if term.op == "constant":
        return _constant(term.value)
    inner = [small or term.op == "divide" or (term.op == "power" and i == 1) for i in range(len(term.args))]
    a, *others = (typeset(arg, leaf, flag) for arg, flag in zip(term.args, inner, strict=True))
    if others:
        return _binary(term.op, a, others[0], small)
    if term.op == "negative":
        tex, plain = a.at_least(_PRODUCT)
        return Piece(f"-{tex}", f"-{plain}", _SUM, _SUM)
    if term.op == "sqrt":
        return Piece(rf"\sqrt{{{a.tex}}}", f"sqrt({a.plain})", _POWER)
    if term.op == "cbrt":
        return _binary("power", a, _constant(1 / 3), small)
    name = "ln" if term.op == "log" else term.op
    command = "log_{10}" if name == "log10" else name
    return Piece(rf"\{command}\left({a.tex}\right)", f"{name}({a.plain})", _POWER)


def _binary(op: str, a: Piece, b: Piece, small: bool) -> Piece:
    if op in ("add", "subtract"):
        sign = "+" if op == "add" else "-"
        tex, plain = b.at_least(_PRODUCT if op == "subtract" or b.plain.startswith("-") else _SUM)
        return Piece(f"{a.tex} {sign} {tex}", f"{a.plain} {sign} {plain}", _SUM, _SUM)
    if op == "maximum":
        return Piece(rf"\max\left({a.tex},\ {b.tex}\right)", f"max({a.plain}, {b.plain})", _POWER)
    if op == "power":
        tex, plain = a.at_least(_ATOM)
        tex = f"{{{tex}}}" if "^" in tex or "'" in tex else tex
        return Piece(f"{tex}^{{{b.tex}}}", f"{plain}^{b.at_least(_ATOM)[1]}", _POWER, _POWER)
    # A leading minus needs no bracket.
    left_tex, left = (a.tex, a.plain) if re.fullmatch(r"-[\d.]+", a.tex) else a.at_least(_PRODUCT)
    rank = _SUM if left.startswith("-") else _PRODUCT
    if op == "multiply":
        right_tex, right = b.at_least(_PRODUCT)
        joint = r" \times " if right_tex[0].isdigit() or right_tex.startswith(r"\frac") and "(" not in right else r"\,"
        return Piece(f"{left_tex}{joint}{right_tex}", f"{left} * {right}", rank, rank)
    right_tex, right = b.at_least(_POWER)
    if small:
        return Piece(f"{left_tex}/{right_tex}", f"{left} / {right}", _SUM, rank)
    return Piece(rf"\frac{{{a.tex}}}{{{b.tex}}}", f"{left} / {right}", _POWER, rank)


def evaluate(term: Term, leaf: Callable[[Term], float]) -> float:
    """The formula's value if each named value were `leaf` of it."""
    if term.name:
        return leaf(term)
    if term.op == "constant":
        return term.value
    return float(OPERATIONS[term.op](*(evaluate(arg, leaf) for arg in term.args)))

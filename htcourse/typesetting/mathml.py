"""LaTeX as MathML. A browser never breaks a line inside MathML, so an equation is cut into pieces that can wrap."""

import html
import re
from collections.abc import Callable
from functools import lru_cache
from itertools import groupby, pairwise
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

_RELATIONS = set("=≈<>≤≥≲≳≪≫∼~∝≡→⇒⟹⟶")
_SIGNS = set("+−×±")
_BORDERS = {"―": "overline", "⏟": "underbrace"}  # browsers stretch these badly, so the style sheet draws them
_PRIMES = set("′″‴")
_OPENING, _CLOSING = set("([{"), set(")]}")
_SCRIPTED = ("msup", "msub", "msubsup")  # in (a + b)^2, the closing bracket is inside one of these
_QUADS = ("1em", "2em")  # \quad and \qquad
_ROWS = re.compile(r"\\(?:begin|end)\{(?:aligned|align\*?|gathered|gather\*?|split)\}")


def inline(tex: str) -> str:
    return f'<span class="math">{_pieces(_elements(tex), "false")}</span>'


def block(tex: str) -> str:
    elements = [element for element in _elements(_ROWS.sub("", tex)) if element.text != "&"]
    # A row that goes on from the one above needs a line of its own only when the screen is narrow.
    lines: list[list[Element]] = []
    for row in _split(elements, at=lambda element: element.get("linebreak")):
        if lines and row[0].text in _RELATIONS:
            lines[-1] += row
        else:
            lines.append(row)
    return "".join(f'<span class="equation">{_pieces(line, "true")}</span>' for line in lines)


@lru_cache(maxsize=10_000)
def whole(tex: str, display: str) -> str:
    """In one piece, for paper, whose width is known. It needs no style sheet."""
    # The converter does not know `aligned`.
    known = tex.replace(r"\begin{aligned}", r"\begin{array}{rl}").replace(r"\end{aligned}", r"\end{array}")
    try:
        return tostring(_converted(known, display), encoding="unicode")
    except Exception:  # an instructor's LaTeX that the converter does not know is still worth printing
        return f"<code>{html.escape(tex)}</code>"


def _converted(tex: str, display: str = "inline") -> Element:
    # The converter leaves a single upright letter in italics, and spaces a thousands comma as it would a list's.
    tex = re.sub(r"\\mathrm\{(\w)\}", r"\\text{\1}", tex).replace("{,}", r"\text{,}")
    tex = re.sub(r"_(\w)('+)", r"\2_\1", tex)  # it also parts two primes that follow a subscript
    math = convert_to_element(tex.replace(r"{}^{\circ}", r"\text{°}").replace(r"^\circ", r"\text{°}"), display=display)
    for element in math.iter():
        element.text = html.unescape(element.text or "")
    return math


def _elements(tex: str) -> list[Element]:
    (row,) = _converted(tex)
    for element in list(row.iter()):
        _mend(element)
    return list(row)


def _mend(parent: Element) -> None:
    """Space and place things as TeX does."""
    last = (parent[-1].text or "") if len(parent) else ""
    if parent.tag in ("mover", "munder") and last in _BORDERS:
        parent.tag = "mrow"
        parent.set("class", _BORDERS[last])
        parent.remove(parent[-1])
    elif parent.tag == "mover" and parent[-1].tag == "mo":
        parent.set("accent", "true")
    elif parent.tag in ("msup", "msubsup") and last in _PRIMES:  # the font has raised it already
        primed = Element("mrow", {"class": "primed"})
        primed.extend([parent[0], parent[-1]])
        parent[:] = [primed, *parent[1:-1]]
        parent.tag = "mrow" if parent.tag == "msup" else "msub"
    elif parent.tag == "mo" and parent.text in ("/", "|", "∂") and not parent.get("fence"):
        parent.attrib.update(lspace="0", rspace="0", stretchy="false")
    elif parent.tag == "mi" and re.fullmatch("[Γ-Ω]", parent.text or ""):
        parent.set("mathvariant", "normal")
    elif parent.tag == "mrow":
        _space(parent)


def _space(parent: Element) -> None:
    for before, after in pairwise(list(parent)):
        if after.text == "−" and before.text in _RELATIONS | _OPENING | {","}:
            after.set("form", "prefix")
        if _is_function(before) and after.tag not in ("mo", "mrow", "mspace"):
            before.set("class", "space-after")
        if _is_function(after) and before.tag not in ("mo", "mspace"):
            parent.insert(list(parent).index(after), Element("mspace", width="0.167em"))


def _is_function(element: Element) -> bool:
    """Such as ln or exp."""
    return element.tag == "mi" and bool(re.fullmatch("[a-z]{2,}", element.text or ""))


def _split(elements: list[Element], at: Callable[[Element], object]) -> list[list[Element]]:
    """The runs between the separators, which are left out."""
    return [list(run) for is_separator, run in groupby(elements, at) if not is_separator]


def _cut(elements: list[Element], signs: set[str]) -> list[list[Element]]:
    """Cut before each of these signs that is outside all brackets."""
    parts: list[list[Element]] = [[]]
    depth = 0
    for element, following in pairwise([*elements, Element("none")]):
        sign = element.text if element.tag == "mo" else ""
        is_power_of_ten = sign == "×" and following.tag == "msup" and following[0].text == "10"
        if sign in signs and depth == 0 and parts[-1] and element.get("form") != "prefix" and not is_power_of_ten:
            element.set("form", "infix")
            parts.append([])
        parts[-1].append(element)
        if sign in _OPENING:
            depth += 1
        elif sign in _CLOSING or (element.tag in _SCRIPTED and element[0].text in _CLOSING):
            depth -= 1
    return parts


def _pieces(elements: list[Element], displaystyle: str) -> str:
    """A line breaks between statements first, then between the sides of one, then between the terms of a side."""
    written = []
    for statement in _split(elements, at=lambda element: element.tag == "mspace" and element.get("width") in _QUADS):
        sides = [
            "".join(_math(term, displaystyle) for term in _cut(side, _SIGNS)) for side in _cut(statement, _RELATIONS)
        ]
        written.append("".join(f"<span>{side}</span>" for side in sides))
    return "".join(f'<span class="statement">{statement}</span>' for statement in written)


def _math(elements: list[Element], displaystyle: str) -> str:
    math = Element("math", displaystyle=displaystyle)
    math.extend(elements)
    return tostring(math, encoding="unicode")

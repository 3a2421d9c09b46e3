"""What a student reads: the problem, the marks and the worked solution."""

import math
import re
from collections.abc import Iterable, Mapping

import numpy as np

from htcourse.families.definition import formulas
from htcourse.families.definition.problem import CELSIUS, UNSTATED, Problem, Template
from htcourse.practice.marking import BLANK, FOLLOWS, RIGHT, WRONG, Mark
from htlib.display.text.equation_lines import Worksheet, named_parts
from htlib.display.text.page import Page, capital, escaped, tex_number, tex_unit
from htlib.display.text.typesetting import Piece, evaluate, typeset
from htlib.quantities.glossary import GLOSSARY, number
from htlib.quantities.tracing import Term, symbol
from htlib.quantities.units import NUMBER, TEMPERATURE, figures, trimmed

Cell = str | tuple[str, str]  # of a table: text, or its Markdown and plain forms

_VERDICT_WORDS = {RIGHT: "✓ right", FOLLOWS: "✓ follows", WRONG: "✗ wrong", BLANK: "blank"}


def bare_number_rule(templates: Iterable[Template]) -> str:
    is_celsius = all(t.unit(name) == CELSIUS for t in templates for name in t.blanks if t.is_temperature(name))
    return f"A bare number is read in the unit of its blank{', so a temperature is in °C' if is_celsius else ''}."


def words(template: Template, name: str) -> str:
    """What a name stands for, to start a line. A mere name keeps its case, since t is not T."""
    meaning = template.entry(name).meaning
    is_name = name not in GLOSSARY and meaning.partition(" (")[0] in (name, name.partition("_")[0])
    is_symbol = name in template.entries and (meaning == name or not re.match(r"[a-z]{3}", meaning))
    return meaning if is_name or is_symbol else capital(meaning)


def blank_label(template: Template, name: str) -> str:
    """As a student is told it. Every formula works in SI, so that is right even where the unit is not known."""
    return template.blanks[name] or ("SI units" if template.entry(name).kind is UNSTATED else "")


def _plain(markdown: str) -> str:
    """Enough of LaTeX undone to read a statement in a terminal."""
    text = re.sub(r"\\mathrm\{([^{}]*)\}", r"\1", markdown)
    text = text.replace(r"\dot m", "m_dot").replace(r"\cdot", "*")
    text = re.sub(r"\^\{([^{}]*)\}", r"^(\1)", text)
    text = re.sub(r"_\{([^{}]*)\}", r"_\1", text)
    text = re.sub(r"\\frac\{([^{}]*)\}\s*\{([^{}]*)\}", r"[\1] / [\2]", text)
    return re.sub(r"\$\$\n|\n\$\$|[$\\]", "", text.replace(r"\infty", "inf").replace(r"\,", " "))


def prose(template: Template) -> tuple[str, str]:
    """The statement, as Markdown and as text. A dollar that opens or closes no formula is money."""
    formula = r"\$\$.+?\$\$|\$(?:[^\s$](?:[^$]*[^\s$])?|\s[^$]+\s)\$(?!\d)"
    marked = re.sub(rf"(?s)({formula})|\\?\$", lambda match: match[1] or "\ufdd1", template.statement)
    return marked.replace("\ufdd1", escaped("$")), _plain(marked).replace("\ufdd1", "$")


def statement(problem: Problem, heading: str, numbers: Mapping[str, tuple[str, str]] | None = None) -> Page:
    """`numbers` are printed in place of the problem's own."""
    template, numbers = problem.template, numbers or printed_givens(problem)
    page = Page().heading(heading).add(*prose(template))
    givens: list[list[Cell]] = [["Given", "Symbol", "Value"]]
    for name, unit in template.units.items():
        tex, plain = numbers[name]
        is_plain = re.fullmatch(r"[A-Za-z\d/()·°%^ ]*", unit.label.replace("²", "").replace("³", ""))
        value = f"${tex}{tex_unit(unit.label.replace(' ', '~'))}$" if is_plain else f"${tex}$ {escaped(unit.label)}"
        sign = (f"${template.entry(name).symbol}$", name)
        givens.append([words(template, name), sign, (value, f"{plain} {unit.label}".strip())])
    asked: list[list[Cell]] = [["Find", "Blank", "Unit"]]
    for name in template.blanks:
        asked.append([words(template, name), code(name), blank_label(template, name) or "none"])
    return page.table(givens, left=range(3)).table(asked, left=range(3))


def printed_givens(problem: Problem) -> dict[str, tuple[str, str]]:
    """Each number, as LaTeX and as text, in the unit that its family prints it in."""
    numbers = {}
    for name, unit in problem.template.units.items():
        value = unit.from_si(problem.givens[name])
        # Or 0 °C could come back as 6e-14.
        printed = trimmed(figures(round(value, 8) if unit.zero else value, 8))
        numbers[name] = tex_number(printed), printed
    return numbers


def numbered(number: int, problem: Problem, numbers: Mapping[str, tuple[str, str]] | None = None) -> Page:
    return statement(problem, f"Problem {number}: {problem.template.title}", numbers)


def code(text: str) -> tuple[str, str]:
    return f"`{text}`", text


def shown(value: float, label: str) -> str:
    """A number in its blank's unit."""
    kind = TEMPERATURE if label in (CELSIUS.label, TEMPERATURE.us.label) else NUMBER
    return f"{trimmed(number(kind, value, 4))} {label}".strip()


def comment(mark: Mark) -> str:
    """What the student is told about a mark."""
    if mark.verdict == FOLLOWS and mark.mistakes:
        said = f"It repeats a mistake that has cost a mark already: {mark.mistakes[0]}."
    elif mark.verdict == FOLLOWS:
        said = "It follows correctly from your own earlier values."
    elif len(mark.mistakes) > 1:
        said = f"It matches a known mistake: {mark.mistakes[0]}. Less likely: {mark.mistakes[1]}."
    elif mark.mistakes:
        said = f"It matches a known mistake: {mark.mistakes[0]}."
    elif mark.verdict == WRONG and not mark.remark:
        said = "It matches no known mistake."
    else:
        said = ""
    return f"{said} {mark.remark}".strip()


def add_marks(page: Page, problem: Problem, marks: Iterable[Mark], reveal: bool = False) -> Page:
    """A table of marks. With `reveal`, it shows the right answers too."""
    rows: list[list[Cell]] = [["Step", "Yours", "Answer", "Mark", "Comment"]]
    for mark in marks:
        unit = problem.template.unit(mark.name)
        yours = "" if mark.answer is None else shown(mark.answer, unit.label)
        right = shown(unit.from_si(problem.values[mark.name]), unit.label)
        verdict = _VERDICT_WORDS[mark.verdict]
        rows.append([code(mark.name), _unbroken(yours), _unbroken(right), _unbroken(verdict), comment(mark)])
    if not reveal:
        for row in rows:
            del row[2]
    return page.table(rows, left=range(5))


def _unbroken(text: str) -> Cell:
    """A cell that is never broken across lines, and whose signs are not taken for Markdown."""
    joined = text.replace(" ", "\N{NO-BREAK SPACE}")
    safe = re.sub(r"[^\w.,()/·°✓✗-]", lambda match: f"&#{ord(match[0])};", joined)
    return safe.replace("&#36;", escaped("$")), text


def _terms(problem: Problem) -> dict[str, Term]:
    terms = {name: symbol(name, value) for name, value in problem.givens.items()}
    for step in problem.template.steps:
        formula, value = formulas.traced(step.formula, terms), problem.values[step.name]
        formula = formula if isinstance(formula, Term) else Term("constant", value)
        terms[step.name] = Term("named", value, (formula,), step.name)
    return terms


def add_equations(page: Page, problem: Problem, name: str) -> Page:
    """The equation of a step in symbols, after those of the unasked steps that it needs."""
    term, entry = _terms(problem)[name], problem.template.entry
    for part in dict.fromkeys(named_parts(term)):
        if part.op == "named" and part.name not in problem.template.blanks:
            add_equations(page, problem, part.name)
    piece = typeset(term.args[0], lambda leaf: Piece(entry(leaf.name).symbol, leaf.name))
    return page.add(f"$$\n{entry(name).symbol} = {piece.tex}\n$$", f"    {name} = {piece.plain}")


def solution(problem: Problem) -> Page:
    page = Page().heading("Solution")
    if problem.template.step_units:
        page.say("The working is in SI units.")
    terms, sheet = _terms(problem), Worksheet(page, "SI", entry=problem.template.entry)
    for step in problem.template.steps:
        term = terms[step.name]
        if not _holds_in_celsius(term, problem.template):
            # The worksheet substitutes °C, so this step shows its equation and its result alone.
            add_equations(page.say("With temperatures in kelvin:"), problem, step.name)
            term = Term("computed", term.value, name=step.name)
        has_words = step.name in problem.template.entries and problem.template.entry(step.name).meaning != step.name
        sheet.write(term, words(problem.template, step.name) if has_words else "")
        if unit := problem.template.step_units.get(step.name):
            page.say(f"So {step.name} = {shown(unit.from_si(term.value), unit.label)}.")
    return page


def _holds_in_celsius(term: Term, template: Template) -> bool:
    """False for a formula that needs absolute temperatures, such as the gas law."""

    def as_printed(part: Term) -> float:
        return float(CELSIUS.from_si(part.value) if template.is_temperature(part.name) else part.value)

    with np.errstate(all="ignore"):
        result = evaluate(term.args[0], as_printed)
    return math.isclose(result, as_printed(term), rel_tol=1e-9, abs_tol=1e-9)

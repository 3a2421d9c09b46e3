"""Pages for a browser to show or print, with each student's apart: the assignment, and the feedback on it."""

import html
from collections.abc import Iterable
from functools import lru_cache

from htcourse.classroom.key import Key, Paper
from htcourse.classroom.safe_writing import progress
from htcourse.classroom.student_notebook import marking_rule
from htcourse.families.definition.problem import Problem
from htcourse.practice import problem_text
from htcourse.typesetting import mathml
from htcourse.typesetting.markdown import MathRenderer

_HEAD = """<!doctype html>
<html lang="en"><meta charset="utf-8"><title>TITLE</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src * data:">
<style>
@page { margin: 16mm }
body { max-width: 46rem; margin: auto; font: 10.5pt/1.35 system-ui, sans-serif; color: #000 }
article + article { break-before: page }
h1 { font-size: 14pt; margin: 0; overflow-wrap: anywhere }
h2, h4 { break-after: avoid; font-size: 12pt; margin: 1em 0 .3em }
h2 small { font-weight: normal; font-size: 9pt; margin-left: 1em }
p { margin: .45em 0 }
table { border-collapse: collapse; margin: .7em 0 }
th, td { padding: .1em .9em .1em 0; text-align: left }
th { border-bottom: 1px solid #000 }
math { font-family: "STIX Two Math", "Cambria Math", "Latin Modern Math", math }
math[display=block] { margin: .4em 0; break-inside: avoid }
mtd { padding: .15em .1em; math-style: normal; text-align: left }
p:has(+ p > math[display=block]) { break-after: avoid }
blockquote { margin: .5em 0; padding-left: .8em; border-left: 3px solid #777 }
.answers { break-inside: avoid }
.answers td { height: 7.5mm; padding: 0 .6em }
.answers th { padding: .1em .6em; border: none }
.box { width: 50mm; border: 1px solid #000 }
@media screen { article { overflow-x: auto; padding: 2rem 1rem; border-bottom: 1px dashed #777 } }
@media print { section + section { break-before: page } }
</style>
"""


def sheets(key: Key) -> bytes:
    return document("Assignment sheets", (_pages(key, paper) for paper in progress(key.papers, "Writing sheets")))


def document(title: str, articles: Iterable[str]) -> bytes:
    return "\n".join([_HEAD.replace("TITLE", title), *articles, "</html>\n"]).encode(errors="replace")


def article(markdown: Iterable[str]) -> str:
    """One student's part of a document."""
    return "<article>" + "\n".join(map(_html, markdown)) + "</article>"


def _pages(key: Key, paper: Paper) -> str:
    parts = [
        f"<article><h1>Assignment for {html.escape(paper.student.label)}</h1>",
        f"<p>These numbers are yours alone. {marking_rule(key.tolerance)} "
        "Write each answer in the unit beside its box, or add your own unit.</p>",
    ]
    for number, problem in enumerate(paper.problems, 1):
        heading = html.escape(f"Problem {number}: {problem.template.title}")
        parts.append(f"<section><h2>{heading} <small>{html.escape(paper.student.id)}</small></h2>")
        parts += [
            _html(problem_text.prose(problem.template)[0]),
            _givens(problem),
            _boxes(number, problem),
            "</section>",
        ]
    return "\n".join([*parts, "</article>"])


def _givens(problem: Problem) -> str:
    """The notebook's own table, so that paper and notebook cannot differ by a digit."""
    paragraphs = problem_text.statement(problem, "")._repr_markdown_().split("\n\n")
    return _html(next(text for text in reversed(paragraphs) if text.startswith("| Given |")))


def _boxes(number: int, problem: Problem) -> str:
    rows = ['<table class="answers"><tr><th>Blank</th><th>Find</th><th>Your answer</th><th></th></tr>']
    for name in problem.template.blanks:
        words, unit = (
            html.escape(say(problem.template, name)) for say in (problem_text.words, problem_text.blank_label)
        )
        cells = f'<td>{number}: {name}</td><td>{words}</td><td class="box"></td><td>{unit}</td>'
        rows.append(f"<tr>{cells}</tr>")
    return "\n".join([*rows, "</table>"])


class _Renderer(MathRenderer):
    """No HTML gets through. A Page guards users' text with entities and spans, which are not to be shown."""

    def text(self, text: str) -> str:
        return html.escape(html.unescape(text))

    def inline_html(self, tag: str) -> str:
        return "" if tag in ("<span>", "</span>") else html.escape(tag)

    def formula(self, tex: str, is_block: bool, bracket: str, stop: str) -> str:
        return bracket + mathml.whole(tex, "block" if is_block else "inline") + stop


_PAPER = _Renderer(escape=True, plugins=["table"])


@lru_cache(maxsize=100)
def _html(markdown: str) -> str:
    return _PAPER.write(markdown)

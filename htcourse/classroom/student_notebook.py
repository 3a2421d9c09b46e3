"""The notebooks that students are handed, and the solutions that the instructor keeps."""

import base64
import hashlib
import inspect
import json
import textwrap
import unicodedata
import zlib
from functools import cache
from typing import Any

from htcourse.classroom import notebook_code, recording
from htcourse.classroom.key import Key, Paper
from htcourse.classroom.notebook_files import code_cell, notebook, text_cell, title
from htcourse.classroom.safe_writing import printable
from htcourse.families.definition.problem import Template
from htcourse.practice import problem_text
from htlib.display.text.page import Page

# Jupyter folds a cell by `source_hidden`, and Colab by `cellView` with a title.
_FOLDED = {"jupyter": {"source_hidden": True}, "cellView": "form", "editable": False, "deletable": False}

_SLOT = "\ufdd0"  # stands for a number in the class's pages. It is no character, so no text has it.

_SELF_CHECK = """
try:
    from htlib.teaching import record

    record(globals(), ticket)
except Exception as error:
    print(f"\\nYour answers are recorded, but not checked: {error}")
    print("The self-check needs the course's package, htlib-course. Ask your instructor for its file or address,")
    print("and run  %pip install FILE_OR_ADDRESS  in a new cell. The package named htlib on PyPI is unrelated.")"""


def marking_rule(tolerance: float) -> str:
    return (
        f"Each blank earns one mark if it is within {100 * tolerance:g} %. A temperature is judged on its change "
        "from the inlet, so give it to 0.1°. A step that follows correctly from an earlier slip still earns its mark."
    )


def questions(key: Key, paper: Paper, self_check: bool) -> bytes:
    """One student's own notebook."""
    ticket = _shared(key, self_check) | recording.own_part(paper)
    for part, problem in zip(ticket.get("problems", ()), paper.problems, strict=False):
        part["givens"] = problem.givens
    cells = [text_cell(_introduction(title("Assignment", paper.student), key, "")), code_cell(_first_cell(), **_FOLDED)]
    for number, problem in enumerate(paper.problems, 1):
        cells += _problem_cells(number, problem.template, problem_text.numbered(number, problem))
    cells += _last_cells(f'ticket = "{recording.encoded(ticket)}"\n{_recording(self_check)}', self_check)
    return notebook(cells, htlib={name: ticket[name] for name in ("format", "assignment", "student", "numbers")})


def for_the_class(key: Key, id_column: str, self_check: bool) -> bytes:
    """One notebook for everybody. Each student's numbers are sealed with their id, as `own_ticket` reads them."""
    pages = []
    for number, problem in enumerate(key.papers[0].problems, 1):
        page = problem_text.numbered(number, problem, dict.fromkeys(problem.givens, (_SLOT, _SLOT)))
        pages.append([page._repr_markdown_(), repr(page)])
    shared = _shared(key, self_check) | {"id_column": id_column, "pages": pages}
    # In this order, the entries tell nothing of the roster's.
    sealed = "\n".join([recording.encoded(shared), *sorted(_sealed(key, paper, self_check) for paper in key.papers)])
    functions = map(inspect.getsource, (notebook_code.own_ticket, notebook_code.show_problems, notebook_code.ticket_of))
    first = "\n\n".join([_first_cell(), *functions, f'_sealed = """\n{sealed}\n"""'])
    asking = (
        '# Type your id between the quotation marks, and run this cell.\nmy_id = ""\n\nshow_problems(my_id, _sealed)'
    )
    top = _introduction(Page().add("# Assignment", ""), key, f"Type your id ({id_column}) into the next, and run it. ")
    cells = [text_cell(top), code_cell(first, **_FOLDED), code_cell(asking, deletable=False)]
    for number, template in enumerate(key.templates, 1):
        cells += _problem_cells(number, template, Page().heading(f"Your work on problem {number}: {template.title}"))
    last = f"ticket = ticket_of(my_id, _sealed)\nif ticket:\n{textwrap.indent(_recording(self_check), '    ')}"
    return notebook(
        cells + _last_cells(last, self_check), htlib={name: shared[name] for name in ("format", "assignment")}
    )


def _shared(key: Key, self_check: bool) -> dict[str, Any]:
    return {"assignment": key.assignment} | recording.shared_part(key.templates, key.tolerance if self_check else None)


def _sealed(key: Key, paper: Paper, self_check: bool) -> str:
    own = recording.own_part(paper)
    own["printed"] = [list(problem_text.printed_givens(problem).values()) for problem in paper.problems]
    if self_check:
        own["givens"] = [problem.givens for problem in paper.problems]
    # Sealed, the nine zeros become the mark by which an id finds its entry.
    content = bytes(9) + zlib.compress(json.dumps(own, separators=(",", ":")).encode())
    id = " ".join(unicodedata.normalize("NFKC", paper.student.id).casefold().split())
    pad = hashlib.shake_256(f"{key.assignment} {id}".encode()).digest(len(content))
    return base64.b64encode(bytes(a ^ b for a, b in zip(content, pad, strict=True))).decode()


def _introduction(page: Page, key: Key, second_step: str) -> Page:
    page.say(
        f"These numbers are yours alone. Run the first cell. {second_step}Work each problem, put your results in its "
        "answers cell, and run that cell. Then run the last cell, save, and hand in this ipynb file."
    )
    return page.say(marking_rule(key.tolerance)).say(
        f"{problem_text.bare_number_rule(key.templates)} "
        "For another unit, write it after the number, as in 339 K or 75 mm."
    )


def _problem_cells(number: int, template: Template, top: Page) -> list[dict[str, Any]]:
    # With this tag, Jupyter's Run All goes on to record the answers after an error in the working.
    working = code_cell("# Your working. Add as many cells as you like.\n", tags=["raises-exception"])
    return [text_cell(top), working, code_cell(_answers_cell(number, template))]


def _recording(self_check: bool) -> str:
    return "record_answers(ticket)" + (_SELF_CHECK if self_check else "")


def _last_cells(call: str, self_check: bool) -> list[dict[str, Any]]:
    checks = ", and checks them if htlib is installed" if self_check else ""
    closing = Page().heading("Hand in").say(f"Run this cell last. It records your answers{checks}.")
    closing.say("Read what it says, and then save the notebook.")
    return [text_cell(closing), code_cell(f"{_recorder()}\n\n{call}", **_FOLDED)]


def solutions(paper: Paper) -> bytes:
    cells = [text_cell(title("Solutions", paper.student))]
    for number, problem in enumerate(paper.problems, 1):
        cells += [text_cell(problem_text.numbered(number, problem)), text_cell(problem_text.solution(problem))]
    return notebook(cells)


@cache
def _first_cell() -> str:
    return (
        "# @title Run this cell first. It gives you exp, log (natural), log10, pi, sqrt, tanh, sin, cos and atan.\n"
        "from math import atan, cos, exp, log, log10, pi, sin, sqrt, tanh\n\n\n"
        + inspect.getsource(notebook_code.read_blanks)
    )


@cache
def _recorder() -> str:
    return "# @title Run this cell last, to record your answers.\n" + inspect.getsource(notebook_code.record_answers)


def _answers_cell(number: int, template: Template) -> str:
    """The blanks are inside a string, where nothing that is typed can be a syntax error."""
    lines = [
        "# Replace each None with a number, a number and its unit, or a variable.",
        f'answers_{number} = read_blanks(r"""',
    ]
    for name in template.blanks:
        unit = problem_text.blank_label(template, name)
        comment = template.entry(name).meaning + (f", in {unit}" if unit else "")
        lines.append(f"    {name}=None  # " + printable(comment).replace('"', "″"))
    return "\n".join([*lines, '""")'])

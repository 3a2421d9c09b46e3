"""One notebook as one web page. Its text and outputs are the stored ones; only its live parts are worked out."""

import json
from html import escape
from pathlib import Path
from typing import Any

from htcourse.formula_sheet.contents import sheet_parts
from htcourse.formula_sheet.pdf import pdf_bytes
from htcourse.practice.practice_problem import Practice
from htcourse.site.figures import figure, stored_picture, webp
from htcourse.site.frame import framed, number_and_name
from htcourse.site.practice_forms import practice_parts
from htcourse.site.prose import Prose, folded_code
from htcourse.site.questions import clickable
from htcourse.site.running import last_values
from htcourse.site.sliders import explorer_parts
from htcourse.site.web_wording import SHEET, for_the_web
from htlib.display.explorer.widget import Explorer

Cell = dict[str, Any]


def cells_of(notebook: Path) -> list[Cell]:
    """Each with its source as one string, and its Markdown worded for the web."""
    cells = [cell | {"source": "".join(cell["source"])} for cell in json.loads(notebook.read_bytes())["cells"]]
    return [cell if _is_code(cell) else cell | {"source": for_the_web(cell["source"])} for cell in cells]


def values_of(cells: list[Cell]) -> list[Any]:
    return last_values([cell["source"] if _is_code(cell) else "" for cell in cells])


def _is_code(cell: Cell) -> bool:
    return bool(cell["cell_type"] == "code")


def page(notebook: Path, course: list[Path]) -> dict[str, bytes]:
    """The page and the files that it needs besides the shared ones, by their names within the site."""
    cells, prose = cells_of(notebook), Prose([path.name for path in course])
    folder, chapter = f"pictures/{notebook.stem}", number_and_name(notebook)[0]
    parts: list[str] = []
    data: dict[str, Any] = {}  # for the scripts, by the id of each live part
    files: dict[str, bytes] = {}
    figures, answer_is_next = 0, False
    for cell, value in zip(cells, values_of(cells), strict=True):
        source, tags = cell["source"], cell.get("metadata", {}).get("tags", [])
        if not _is_code(cell):
            parts.append(clickable(source, prose) or prose.write(source))
            if f"]({SHEET})" in source:
                files[SHEET] = pdf_bytes(sheet_parts())
            answer_is_next = "## Answer" in source.splitlines()
            continue
        shown = []
        for output in cell.get("outputs", []):
            own = value if output["output_type"] == "execute_result" else None
            name = f"live{len(parts)}"
            if isinstance(own, Practice):
                markup, data[name] = practice_parts(own, name)
            elif isinstance(own, Explorer):
                markup, data[name], further = explorer_parts(own, name, folder)
                files |= further
            elif picture := stored_picture(output):
                figures += 1
                file = f"{folder}/figure-{figures}.webp"
                files[file] = webp(picture, quality=50)
                markup = figure(output, own, f"{chapter}.{figures}".lstrip("."), file, picture.size)
            else:
                markup = f'<div class="output">{stored_text(output, prose)}</div>'
            shown.append(markup)
        body = "".join(shown)
        if "answer" in tags or (answer_is_next and body.startswith('<div class="output">')):
            body = body.replace(", \N{EM SPACE} (", "<br>(")  # a line for each lettered part
            body = f'<div class="answer-box">{"<b>Answer</b>" if "answer" in tags else ""}{body}</div>'
        is_scaffolding = "folded" in tags or "answer" in tags or isinstance(value, Practice)
        parts.append(f'<div class="cell">{folded_code(source, is_scaffolding)}{body}</div>')
        answer_is_next = answer_is_next and not shown
    return files | {f"{notebook.stem}.html": framed("\n".join(parts), data, course, notebook, prose.headings)}


def stored_text(output: dict[str, Any], prose: Prose) -> str:
    forms = {kind: "".join(lines) for kind, lines in output.get("data", {}).items()}
    if "text/markdown" in forms:
        return prose.write(for_the_web(forms["text/markdown"]))
    return f"<pre>{escape(forms.get('text/plain') or ''.join(output.get('text', '')))}</pre>"

"""Each student's feedback, as a notebook and as a web page, and the zip that takes them back to the platform."""

import io
import json
import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from htcourse.classroom import paper_sheets
from htcourse.classroom.key import Key, Paper
from htcourse.classroom.notebook_files import notebook, text_cell, title
from htcourse.classroom.overrides import EXTRA
from htcourse.classroom.platforms import CANVAS, Upload
from htcourse.classroom.safe_writing import progress
from htcourse.classroom.student_results import GRADED, LATE, Result
from htcourse.practice import problem_text
from htlib.display.text.page import Page

ZIP, TO_PRINT = "feedback.zip", "feedback.html"
_BY_HAND = "Marks from your instructor"


def feedback_files(key: Key, found: list[Result], folder: Path, on_paper: bool) -> Iterator[tuple[str, bytes]]:
    """A notebook and a web page for each student, and the zip. With `on_paper`, a page to print too."""
    archive, to_print = _Zip(), []
    for result in progress(found, "Writing feedback"):
        paper, submission = result.paper, result.submission
        if paper is None:
            continue
        pages = _pages(key, paper, result)
        texts, book = [page._repr_markdown_() for page in pages], notebook(map(text_cell, pages))
        if submission and submission.credits:
            texts, book = _carried_on(folder / paper.feedback_file, texts[0], result) or (texts, book)
        article = paper_sheets.article(texts)
        page = paper_sheets.document("Feedback", [article])
        yield paper.feedback_file, book
        yield paper.feedback_page, page
        # A student who handed in nothing of their own has no name for the platform to know.
        if submission and result.own_file:
            for name, content in _returned(paper, submission.upload, book, page, pages).items():
                archive.add(paper, name, content)
            if submission.row:
                to_print.append(article)
    yield ZIP, archive.close()
    if on_paper:
        yield TO_PRINT, paper_sheets.document("Feedback", to_print)


def _carried_on(file: Path, top: str, result: Result) -> tuple[list[str], bytes] | None:
    """Earlier feedback has the answers, which were not kept. Only its top changes, and only with the hand marks."""
    try:
        book = json.loads(file.read_bytes())
        texts = ["".join(cell["source"]) for cell in book["cells"]]
        if not result.by_hand and _BY_HAND not in texts[0]:
            return texts, file.read_bytes()
        book["cells"][0]["source"] = top
    except (OSError, ValueError, LookupError, TypeError):
        return None
    return [top, *texts[1:]], json.dumps(book, indent=1).encode()


def _pages(key: Key, paper: Paper, result: Result) -> list[Page]:
    """The sheet's notes can name another student, so they stay out. So do the answers, until work is marked."""
    top = title("Feedback", paper.student)
    if result.score is None:
        return [top.say(f"Nothing was marked ({result.status}). Please see your instructor.")]
    tolerance = f", with a tolerance of {100 * key.tolerance:g} %" if result.marks else ""
    top.say(f"You scored {result.score:g} of {len(key.blanks)}{tolerance}.")
    if result.is_late:
        top.notes(
            ["Your submission is flagged as late." + ("" if result.by_hand else " This score has no penalty in it.")]
        )
    if result.late_set_aside:
        top.notes(["The work that you handed in on time was marked. Your later file does not count."])
    elif result.marks and result.status not in (GRADED, LATE):
        top.notes(
            [f"Your submission is flagged as: {result.status}. If these are not your answers, ask your instructor."]
        )
    if result.by_hand:
        rows = [
            [row.blank, f"{row.points:{'+g' if row.blank == EXTRA else 'g'}}", row.reason] for row in result.by_hand
        ]
        top.heading(_BY_HAND).table([["For", "Points", "Reason"], *rows], left=range(3))
    pages = [top]
    by_hand = {row.blank: f"Your instructor gave it {row.points:g}, which counts." for row in result.by_hand}
    for number, (problem, marks) in enumerate(zip(paper.problems, result.marks, strict=False), 1):
        marks = [
            replace(mark, remark=f"{mark.remark} {by_hand.get(f'{number}: {mark.name}', '')}".strip()) for mark in marks
        ]
        table = problem_text.add_marks(Page().heading("Your marks"), problem, marks, reveal=True)
        pages += [problem_text.numbered(number, problem), table, problem_text.solution(problem)]
    return pages


def _returned(paper: Paper, upload: Upload, book: bytes, page: bytes, pages: list[Page]) -> dict[str, bytes]:
    """The files that go back to the platform, by name."""
    name = _safe_name(upload.path) or f"{paper.stem}.ipynb"
    stem = name[: -len(".ipynb")]
    if upload.platform != CANVAS:
        return {name: book, f"{stem}.html": page}
    # Canvas names what comes back as the upload was named, so it must be a file of that kind.
    uploaded = upload.path.partition("/")[0]
    kind = Path(uploaded).suffix.lower()
    if kind == ".zip":
        inner = _Zip()
        inner.add(paper, "feedback.ipynb", book)
        inner.add(paper, "feedback.html", page)
        return {f"{stem}.zip": inner.close()}
    text = "\n\n".join(map(repr, pages)).encode(errors="replace")
    content = {".ipynb": book, ".json": book, ".html": page, ".txt": text, ".py": text}.get(kind)
    return {stem + kind: content} if content else {}


class _Zip:
    def __init__(self) -> None:
        self._stream = io.BytesIO()
        self._archive = zipfile.ZipFile(self._stream, "w")
        self._taken: set[str] = set()

    def add(self, paper: Paper, name: str, content: bytes) -> None:
        while name.casefold() in self._taken:
            name = f"{paper.stem}/{name}"
        self._taken.add(name.casefold())
        item = zipfile.ZipInfo(name)  # with no date, the same results give the same zip
        item.external_attr = 0o644 << 16
        self._archive.writestr(item, content, zipfile.ZIP_DEFLATED)

    def close(self) -> bytes:
        self._archive.close()
        return self._stream.getvalue()


def _safe_name(path: str) -> str:
    """The name that the file came in with, as a notebook's, and with no way out of the folder that it is put in."""
    parts = [part.replace(":", "_") for part in re.split(r"[/\\]", path) if part.strip(". ")]
    name = "/".join(parts)
    if not name or name.lower().endswith(".ipynb") and ".zip/" not in name.lower():
        return name
    inside_zip = re.match(r"(?i)(.*?)\.zip/", name)
    stem = inside_zip[1] if inside_zip else re.sub(r"(?i)(\.ipynb)?\.\w{1,5}$", "", name)
    return f"{stem}.ipynb"

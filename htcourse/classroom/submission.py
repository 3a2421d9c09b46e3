"""One piece of work, and how it is read from notebooks. They are read as data, and nothing in them is run."""

import json
import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from htcourse.classroom import platforms
from htcourse.classroom.platforms import Upload
from htcourse.classroom.recording import FORMAT, MARKER
from htcourse.classroom.safe_writing import check_format, printable
from htcourse.classroom.uploads import handed_in
from htlib.quantities.errors import InputError

CORRUPT, NEVER_RUN, WRONG_ASSIGNMENT = "corrupt", "never run", "wrong assignment"
NOT_A_NOTEBOOK, NEWER, UNKNOWN = "not a notebook", "newer format", "not on the roster"
_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, RecursionError, OverflowError)
_TYPED_NUMBER = re.compile(r"^[ \t]*(\w+)[ \t]*=[ \t]*((?:~ ?)?-?\.?\d[^#\n]{0,100})", re.MULTILINE)


@dataclass
class Submission:
    """A file, or a row of a table of answers."""

    file: str
    upload: Upload
    assignment: str  # that it was graded for
    batch: str = ""  # the name of the folder, zip or table that it came in
    row: int = 0  # in a table
    fault: str = ""  # a status that keeps it from being marked
    reason: str = ""  # completes a sentence that starts with the file's name
    students: list[str] = field(default_factory=list)  # whose the contents say it is; the latest record's first
    numbers: str = ""
    time: float = 0
    answers: list[dict[str, float | str]] = field(default_factory=list)  # a number, or why there is none
    typed: list[dict[str, str]] = field(default_factory=list)  # answers that are still text, such as "58.4 m"
    stale: bool = False  # an answers cell changed after the record was made
    several: bool = False  # it holds records that differ
    credits: list[bool] = field(default_factory=list)  # in place of answers, if only its marks were kept
    status: str = ""  # that went with those marks
    note: str = ""  # for the instructor
    after_feedback: bool = False  # it is newer than work whose feedback had been written when it came in

    @property
    def where(self) -> str:
        return f"Row {self.row} of {self.file}" if self.row else f"File {self.file}"

    @property
    def when(self) -> float:
        """The platform's clock is believed before the student's."""
        return self.upload.time or self.time

    @property
    def is_carried(self) -> bool:
        """Whether it stands for an earlier result, whose file has not been read."""
        return bool(self.credits or self.status)

    def failed(self, fault: str, reason: str) -> "Submission":
        self.fault, self.reason = fault, reason
        return self


def read_files(source: Path, assignment: str) -> list[Submission]:
    """The work in a folder, a zip or one notebook, with what the platform says of each file."""
    submissions = []
    indexes = {}
    for name, content in handed_in(source):
        file = printable(name)
        if file.rpartition("/")[2] == platforms.GRADESCOPE_INDEX:
            indexes[file] = content
        if not platforms.is_platforms_own(file):
            submissions.append(_read(Submission(file, platforms.upload_of(file), assignment), content))
    listed: dict[str, Upload] = {}
    for file, content in sorted(indexes.items(), key=lambda pair: len(pair[0])):
        if platforms.upload_of(file, listed).platform:
            continue  # a student handed it in
        index = platforms.gradescope_index(file, content) if isinstance(content, bytes) else None
        if index is None:
            unread = Submission(file, Upload(file, ""), assignment)
            submissions.append(unread.failed(CORRUPT, "cannot be read, so who uploaded each file is not known"))
        else:
            listed.update(index)
    exports = tuple(file.removesuffix(platforms.GRADESCOPE_INDEX) for file in indexes)
    for submission in submissions if indexes else ():
        submission.upload = platforms.upload_of(submission.file, listed)
        if not submission.upload.platform and not submission.fault and submission.file.startswith(exports):
            submission.note = f"{platforms.GRADESCOPE_INDEX} does not say who uploaded {submission.file}. Check that."
    return submissions


def _read(submission: Submission, content: bytes | str) -> Submission:
    if isinstance(content, str):
        return submission.failed(CORRUPT, content)
    try:
        book = json.loads(content.decode(json.detect_encoding(content), errors="replace"))
        cells = [cell for cell in book["cells"] if cell.get("cell_type") == "code"]
    except _DAMAGE:
        if ".ipynb" in submission.file.lower().rpartition("/")[2]:
            return submission.failed(CORRUPT, "cannot be read as a notebook" if content.strip() else "is empty")
        return submission.failed(NOT_A_NOTEBOOK, "is not a notebook")
    try:
        return _fill(submission, book, cells)
    except InputError as error:
        return submission.failed(NEWER, str(error).removeprefix("It ").rstrip("."))
    except _DAMAGE:
        return submission.failed(CORRUPT, "has a damaged record of its answers")


def _source(cell: dict[str, Any]) -> str:
    return "".join(cell.get("source", ""))


def _records(cell: dict[str, Any]) -> list[dict[str, Any]]:
    text = ""
    for output in cell.get("outputs") or ():
        if "text" not in output:
            text += "\n" + "".join(output.get("data", {}).get("text/plain", "")) + "\n"
        elif output.get("name") != "stderr":
            text += "".join(output["text"])  # a printed line may be split between outputs
    return [json.loads(line.removeprefix(MARKER)) for line in text.split("\n") if line.startswith(MARKER)]


def _fill(submission: Submission, book: dict[str, Any], cells: list[dict[str, Any]]) -> Submission:
    found = [(record, cell) for cell in cells for record in _records(cell)]
    issued = (book.get("metadata") or {}).get("htlib")
    claims = [record for record, _ in found] or ([issued] if issued else [])
    for claim in claims:
        check_format(claim, FORMAT, "It")
    submission.students = list(dict.fromkeys(printable(claim["student"]) for claim in claims if "student" in claim))
    ours = [(record, cell) for record, cell in found if record["assignment"] == submission.assignment]
    if not ours:
        if issued:
            never_run = issued["assignment"] == submission.assignment
        else:
            last_cell = r"htlib\.teaching import record|record_answers\("
            never_run = not found and any(re.search(last_cell, _source(cell)) for cell in cells)
        if never_run:
            or_id = "" if submission.students else ", or its id was not known"
            return submission.failed(
                NEVER_RUN, "has no recorded answers: its last cell was not run before saving" + or_id
            )
        return submission.failed(WRONG_ASSIGNMENT, "is not a notebook of this assignment")

    ours.sort(key=lambda pair: -_finite(pair[0]["time"]))
    record, recorder = ours[0]
    submission.students = list(dict.fromkeys(printable(other["student"]) for other, _ in ours))
    submission.numbers, submission.time = printable(record["numbers"]), _finite(record["time"])
    typed = record.get("typed", [{}] * len(record["answers"]))
    for number, (numbers, texts) in enumerate(zip(record["answers"][:100], typed[:100], strict=True), 1):
        misread = _misread(number, numbers, cells)
        submission.answers.append({printable(n): _answer(value) for n, value in numbers.items() if n not in misread})
        submission.typed.append({printable(name): printable(text) for name, text in (texts | misread).items()})
        if _stale(number, numbers, texts, cells, recorder):
            submission.stale = True
    for other, _ in ours:
        if (other["answers"], other.get("typed")) != (record["answers"], record.get("typed")):
            submission.several = True
    return submission


def _finite(value: Any) -> float:
    if isinstance(value, bool) or not math.isfinite(value):
        raise ValueError(value)
    return float(value)


def _answer(value: Any) -> float | str:
    return printable(value) if isinstance(value, str) else _finite(value)


def _answers_cells(number: int, cells: list[dict[str, Any]]) -> Iterator[tuple[dict[str, Any], dict[str, str]]]:
    """Each copy of a problem's answers cell, with the text of the blanks that start with a number."""
    pattern = re.compile(rf"^answers_{number} *=.*?(?=^\"\"\"|^\)|\Z)", re.MULTILINE | re.DOTALL)
    for cell in cells:
        if match := pattern.search(_source(cell)):
            yield cell, {name: " ".join(text.split()).rstrip(", ") for name, text in _TYPED_NUMBER.findall(match[0])}


def _misread(number: int, answers: dict[str, Any], cells: list[dict[str, Any]]) -> dict[str, str]:
    """The text of the blanks that older notebooks took for Python: ~1163 for -1164, and 295 < 2300 for True."""
    found = {}
    for _, lines in _answers_cells(number, cells):
        for name, text in lines.items():
            answer = answers.get(name)
            if isinstance(answer, str):
                is_misread = re.match(r"~|-?[\d.]+ ?([(\[<>]|[,-] ?[a-z]+$)", text) is not None
            elif power := re.fullmatch(r"(-?\d*\.?\d+) ?\* ?10 ?- ?(\d+)", text):
                is_misread = answer == float(power[1]) * 10 - float(power[2])
            else:
                is_misread = re.fullmatch(r"~ ?-?\d+", text) is not None and answer == ~int(text[1:])
            if is_misread:
                found[name] = text
    return found


def _stale(
    number: int, answers: dict[str, Any], typed: dict[str, str], cells: list[dict[str, Any]], recorder: dict[str, Any]
) -> bool:
    """Whether the problem's answers cell ran after the record, or shows other numbers than were recorded."""
    recorded_at = recorder.get("execution_count") or math.inf
    changed = []  # for each copy of the cell
    for cell, lines in _answers_cells(number, cells):
        if (cell.get("execution_count") or 0) > recorded_at:
            return True
        changed.append(any(_differs(text, answers.get(name), typed.get(name)) for name, text in lines.items()))
    return bool(changed) and all(changed)


def _differs(text: str, answer: float | str | None, typed: str | None) -> bool:
    """Whether the text in a blank cannot be what was recorded. The value of a sum or a product is not known here."""
    if typed is not None:
        return text.lstrip("~ ") != typed and "*" not in text
    with suppress(ValueError):
        return _finite(float(text)) != answer
    return answer is None

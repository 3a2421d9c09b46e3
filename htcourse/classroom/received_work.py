"""received.json: all the work that has been graded so far, so that each new batch adds to it."""

import json
import math
import re
from collections import Counter
from dataclasses import asdict, dataclass, field
from pathlib import Path

from htcourse.classroom.key import Key, Paper, fingerprint
from htcourse.classroom.overrides import BY_HAND
from htcourse.classroom.platforms import Upload, upload_of
from htcourse.classroom.safe_writing import check_format, without_apostrophes
from htcourse.classroom.submission import Submission
from htlib.properties.user_table.spreadsheets import read_sheet
from htlib.quantities.errors import InputError

FORMAT = 2
FILE = "received.json"
GRADES = "grades.csv"


@dataclass
class Written:
    """The marks that a student's cell in a gradebook has been given, and the export that the last went into."""

    marks: list[float]
    export: str = ""


@dataclass
class Received:
    submissions: list[Submission] = field(default_factory=list)
    late: dict[str, list[str]] = field(default_factory=dict)  # for each assignment, the ids that a gradebook calls late
    on_time: bool = False  # --on-time was given
    written: dict[str, dict[str, Written]] = field(default_factory=dict)  # by the gradebook's heading, then by id

    def add(self, batch: list[Submission]) -> None:
        """The same work under the same name is kept once."""
        kept = {_identity(submission): submission for submission in self.submissions}
        distinct = kept | {_identity(submission): submission for submission in batch}
        versions = Counter((each.file, *each.students) for each in distinct.values())
        marked = {(each.assignment, each.students[0]): each.when for each in self._sound()}
        for submission in batch:
            earlier = kept.get(_identity(submission))
            if earlier:
                submission.after_feedback = earlier.after_feedback
            elif submission.students and (submission.upload.time or not submission.row):  # a table may be corrected
                before = marked.get((submission.assignment, submission.students[0]), math.inf)
                submission.after_feedback = submission.when > before
            if earlier and submission.row and versions[(submission.file, *submission.students)] == 1:
                # Saving a table again does not make its untouched rows later than a notebook.
                submission.time = earlier.time = min(submission.time, earlier.time)
            if earlier is None or (submission.time, submission.file) >= (earlier.time, earlier.file):
                kept[_identity(submission)] = submission
        self.submissions = list(kept.values())

    def _sound(self) -> list[Submission]:
        """The work that was marked, and so has had the answers in its feedback. The earliest comes last."""
        sound = [each for each in self.submissions if not each.fault and each.students]
        return sorted(sound, key=lambda each: -each.when)

    def to_bytes(self) -> bytes:
        return json.dumps({"format": FORMAT, **asdict(self)}, separators=(",", ":")).encode() + b"\n"


def contents(submission: Submission) -> str:
    return fingerprint(submission.answers, submission.typed, submission.credits, submission.stale)


def _identity(submission: Submission) -> str:
    upload = submission.upload
    # A table is the same table when it is saved again, and a row the same row when the table is sorted.
    name = [submission.file, upload.time] if submission.row else [upload.path, submission.time, upload.uploader]
    whose = [submission.assignment, submission.students, submission.numbers, submission.fault, submission.reason]
    return fingerprint(name, whose, contents(submission))


def read(folder: Path, key: Key) -> Received:
    file = folder / FILE
    if not file.exists():
        return Received(_earlier_marks(folder, key))
    try:
        data = json.loads(file.read_bytes())
        check_format(data, FORMAT, str(file))
        submissions = [Submission(**(each | {"upload": Upload(**each["upload"])})) for each in data["submissions"]]
        for each in submissions:
            if not each.row and not each.upload.platform and each.upload.own_name:  # its form may be known by now
                each.upload = upload_of(each.file)
        if data["format"] == 1:  # it kept the order in which the batches came
            first: dict[tuple[str, ...], Submission] = {}
            for each in (each for each in submissions if each.students and not each.fault and not each.row):
                earlier = first.setdefault((each.assignment, each.students[0]), each)
                each.after_feedback = each.batch != earlier.batch and each.when > earlier.when
        written = {to: {id: Written(**w) for id, w in ids.items()} for to, ids in data.get("written", {}).items()}
        return Received(submissions, dict(data["late"]), bool(data.get("on_time")), written)
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{file} is damaged. Move it away: the marks are then taken from {GRADES}.") from None


def _earlier_marks(folder: Path, key: Key) -> list[Submission]:
    """Results with no received.json, as format 1 left them. The answers are gone, but the marks are carried on."""
    rows = grade_sheet_rows(folder, key)
    carried = []
    for paper in key.papers:
        row = rows.get(paper.student.cells, {})
        file = row.get("file") or paper.feedback_file
        submission = Submission(file, upload_of(file), key.assignment, students=[paper.student.id])
        submission.numbers = paper.numbers
        submission.status, submission.note = row.get("status", ""), row.get("notes", "")
        has_hand_marks = submission.note.startswith(BY_HAND)  # which must not pass for earned ones
        if has_hand_marks:
            submission.note = ""
        if not has_hand_marks and all(row.get(blank) in ("0", "1") for blank in key.blanks):
            submission.credits = [row[blank] == "1" for blank in key.blanks]
        else:
            submission.credits = _credits_in_feedback(folder, paper)
        if len(submission.credits) == len(key.blanks):
            carried.append(submission)
        elif row.get("file"):
            submission.credits = []
            carried.append(submission.failed(submission.status or "corrupt", "was not marked in an earlier run"))
    return carried


def grade_sheet_rows(folder: Path, key: Key) -> dict[tuple[str, ...], dict[str, str]]:
    """The rows of grades.csv, by the cells that identify their students."""
    try:
        (_, header), *rows = read_sheet(folder / GRADES).rows
    except InputError:
        return {}
    found = {}
    for _, row in rows:
        cells = [without_apostrophes(cell) for cell in row]
        found[tuple(cells[: len(key.columns)])] = dict(zip(header, cells, strict=False))
    return found


def _credits_in_feedback(folder: Path, paper: Paper) -> list[bool]:
    """For when grades.csv has been moved away, or saved by a spreadsheet that changed its ids."""
    try:
        cells = json.loads((folder / paper.feedback_file).read_bytes())["cells"]
        sources = ["".join(cell["source"]) for cell in cells]
    except (OSError, ValueError, LookupError, TypeError):
        return []
    tables = "\n".join(source for source in sources if source.startswith("#### Your marks"))
    return ["✓" in line for line in re.findall(r"(?m)^\| `\w+` \|.*", tables)]

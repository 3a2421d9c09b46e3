"""Fill one column of a platform's export with the marks, and leave all else as it came."""

import codecs
import io
import math
import re
from dataclasses import dataclass
from pathlib import Path

from htcourse.classroom.attribution import Attributed
from htcourse.classroom.export import Export, readings
from htcourse.classroom.key import Key, fingerprint
from htcourse.classroom.overrides import OVERRIDES
from htcourse.classroom.received_work import Written
from htcourse.classroom.roster import is_identifying
from htcourse.classroom.safe_writing import printable
from htcourse.classroom.student_lookup import Lookup
from htlib.quantities.errors import InputError

_KEPT = "Kept, as they were changed on the platform"


@dataclass
class Filled:
    name: str
    content: bytes
    report: list[str]


class Gradebook:
    def __init__(self, export: Export, points: float | None, key: Key) -> None:
        if points is not None and not (math.isfinite(points) and points > 0):
            raise InputError(f"--points {points:g} must be a number above 0.")
        self.export, self.key = export, key
        self.name = "gradebook" + (export.file.suffix if re.fullmatch(r"\.\w{1,5}", export.file.suffix) else ".csv")
        self.heading = printable(export.header[export.column], 80)
        stated = export.maximum()
        self.stated = stated[0] if stated and len(stated) == 1 else None
        if not points and stated is not None and self.stated is None:
            raise InputError(f"{export.sheet.name} does not make plain what {self.heading!r} is out of. Give --points.")
        self.is_guess = not (points or self.stated)
        self.points = points or self.stated or len(key.blanks)

    def written_in(self, folder: Path, lookup: Lookup, work: list[Attributed]) -> dict[str, Written]:
        """The marks in the folder's gradebook, which is the only record of them that older releases kept."""
        try:
            earlier = Export(folder / self.name, self.export.header[self.export.column], lookup, work)
        except InputError:
            return {}
        marks = {number: readings(row[earlier.column]) for number, row in earlier.rows}
        ids = {number: self.key.papers[index].student.id for number, index in earlier.students.items()}
        return {id: Written(marks[number]) for number, id in ids.items() if marks[number]}

    def filled(self, scores: list[float | None], written: dict[str, Written]) -> Filled:
        """`scores` are in the key's order. The cell of a student with none keeps what it had.

        So does a cell that has been changed since it was `written`, which is brought up to date.
        """
        export, ids = self.export, [paper.student.id for paper in self.key.papers]
        # The same export again shows no change on the platform. A fresh one does, even with the same bytes.
        this_export = fingerprint(export.rows, export.file.stat().st_mtime_ns)
        marks: dict[int, float] = {}
        replaced, kept, excused, withdrawn = [], [], [], []
        for number, row in export.rows:
            index = export.students.get(number)
            if index is None:
                continue
            id, before, score = ids[index], row[export.column], scores[index]
            last = written.get(id, Written([], this_export))
            # The platform has one of htlib's marks, or will get one that was written after it.
            matches = [place for place, mark in enumerate(last.marks) if _is_about(before, mark)]
            own = last.marks[matches[-1] :] if matches else []
            if score is None:
                withdrawn += [id] if own else []
                if not re.search(r"\w", before):
                    written.setdefault(id, Written([]))
                continue
            mark = round(score * self.points / len(self.key.blanks), 2)
            # "Needs Grading" and a dash are the platform's own words for no mark.
            differs = bool(re.search(r"\d|^\w\S*$", before)) and not _is_about(before, mark)
            was_missing = not last.marks and _is_about(before, 0)  # that 0 gives way when the work comes
            is_changed = last.export != this_export and not own and not was_missing
            if before.lower() in ("ex", "excused", "exempt"):
                excused.append(id)
            elif differs and is_changed and " " not in before:
                kept.append(f"{id} ({printable(before, 40)}, not {mark:g})")
            else:
                marks[number] = mark
                written[id] = Written([m for m in own or last.marks if m != mark] + [mark], this_export)
                replaced += [f"{id} (was {printable(before, 40)})"] if differs else []

        report = [f"{self.name} has {len(marks):,} marks under {self.heading!r}, out of {self.points:g}."]
        if self.is_guess:
            report.append(
                "The export states no maximum. If the platform's is another, give --points before you import."
            )
        if self.stated and self.stated != self.points:
            report.append(f"The export itself says that the column is out of {self.stated:g}. Check --points.")
        listed = set(export.students.values())
        absent = [ids[index] for index, score in enumerate(scores) if score is not None and index not in listed]
        lists = {"Marks replaced": replaced, _KEPT: kept, "Left excused": excused, "Marked, but not in it": absent}
        lists["No score now, so clear it on the platform"] = withdrawn
        report += [f"{what}: {', '.join(names)}." for what, names in lists.items() if names]
        if kept:
            report.append(f"To replace such a mark, empty its cell in the export. To adopt it, put it in {OVERRIDES}.")
        content = self._as_text(marks) if export.sheet.separator else self._as_workbook(marks)
        return Filled(self.name, content, report)

    def _as_text(self, marks: dict[int, float]) -> bytes:
        """Only the characters of the marks change: quotation marks, line ends and encoding stay."""
        data = self.export.file.read_bytes()
        codec = _codec_keeping_mark(self.export.sheet.encoding, data)
        text = data.decode(codec)
        line_starts = [0] + [match.end() for match in re.finditer(r"\r\n|\r|\n", text)]
        separator = self.export.sheet.separator
        rest = rf"[^{re.escape(separator)}\r\n]*"
        cell_pattern = re.compile(rf' *"[^"]*(?:""[^"]*)*"{rest}|{rest}')
        comma = self._has_decimal_commas()
        pieces, done = [], 0
        for number, mark in marks.items():
            start = end = line_starts[number - 1] - 1
            missing = 0  # cells that a short row lacks
            for column in range(self.export.column + 1):
                if column and text[end : end + 1] != separator:
                    start, missing = end, missing + 1
                elif match := cell_pattern.match(text, end + 1):
                    start, end = match.span()
            cell = f"{mark:.2f}".rstrip("0").rstrip(".")
            if comma:
                cell = cell.replace(".", ",")
            if separator in cell or text[start:end].lstrip().startswith('"'):
                cell = f'"{cell}"'
            pieces += [text[done:start], separator * missing, cell]
            done = end
        return "".join([*pieces, text[done:]]).encode(codec)

    def _has_decimal_commas(self) -> bool:
        for _, row in self.export.rows[:100]:
            for heading, cell in zip(self.export.header, row, strict=False):
                if re.fullmatch(r"\d+[.,]\d\d?", cell) and not is_identifying(heading):
                    return "," in cell
        return self.export.sheet.separator == ";"

    def _as_workbook(self, marks: dict[int, float]) -> bytes:
        import openpyxl

        book = openpyxl.load_workbook(io.BytesIO(self.export.file.read_bytes()), keep_vba=self.name.endswith("m"))
        for number, mark in marks.items():
            book[self.export.sheet.tab].cell(number, self.export.column + 1).value = mark
        stream = io.BytesIO()
        book.save(stream)
        return stream.getvalue()


def _is_about(cell: str, mark: float) -> bool:
    """A platform may show fewer decimals than it was given."""
    decimals = len(re.sub(r".*[.,]|^\d+$", "", cell))
    return any(abs(value - mark) < (0.501 * 10.0**-decimals if decimals else 1e-9) for value in readings(cell))


def _codec_keeping_mark(encoding: str, data: bytes) -> str:
    """One that reads a byte-order mark as a character, and so writes it back."""
    if encoding in ("utf-16", "utf-32"):
        return f"{encoding}-le" if data.startswith(codecs.BOM_UTF16_LE) else f"{encoding}-be"
    return encoding.removesuffix("-sig")

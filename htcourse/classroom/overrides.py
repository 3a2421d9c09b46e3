"""overrides.csv: the instructor's own marks. It is read on every run, and never written."""

import re
from dataclasses import dataclass
from pathlib import Path

from htcourse.classroom.key import Key
from htcourse.classroom.roster import spelled
from htcourse.classroom.safe_writing import printable, some, without_apostrophes
from htcourse.classroom.student_lookup import Lookup
from htlib.properties.user_table.spreadsheets import read_sheet
from htlib.quantities.errors import InputError
from htlib.quantities.typed_numbers import leading_number

OVERRIDES = "overrides.csv"
TOTAL, EXTRA = "total", "extra"
BY_HAND = "By hand, "  # starts their notes in the grade sheet
_COLUMNS = ["id", "blank", "points", "reason"]


@dataclass(frozen=True)
class Override:
    student: int | None  # a place in the key, or None for all
    blank: str  # a heading of the grade sheet, TOTAL or EXTRA
    points: float
    reason: str

    def __str__(self) -> str:
        what = f"{self.points:+g} extra" if self.blank == EXTRA else f"{self.blank} set to {self.points:g}"
        return f"{BY_HAND}{what}" + (f": {self.reason.rstrip('.')}." if self.reason else ".")


def read_overrides(folder: Path, key: Key, lookup: Lookup) -> tuple[list[Override], list[str]]:
    """The rows, and any doubt about them."""
    # A spreadsheet may save it under another ending, and then it must not be passed over.
    files = sorted(f for f in folder.iterdir() if re.fullmatch(r"(?i)overrides(\.(csv|tsv|txt|xls[xm]?|ods))+", f.name))
    if len(files) > 1:
        raise InputError(f"{folder} has {some([file.name for file in files])}. Keep only the one that counts.")
    if not files or not files[0].read_bytes().strip(b"\xef\xbb\xbf \r\n"):
        return [], []
    sheet = read_sheet(files[0])
    headers = [[spelled(cell) for cell in row] for _, row in sheet.rows[:30]]
    top = next((place for place, header in enumerate(headers) if set(_COLUMNS[:3]) <= set(header)), None)
    if top is None:
        raise InputError(f"{sheet.name} needs the headings {', '.join(_COLUMNS)}.")
    header = headers[top][: max(place for place, heading in enumerate(headers[top]) if heading) + 1]
    overrides, faults = [], []
    lines: dict[tuple[int | None, str], int] = {}
    for line, row in sheet.rows[top + 1 :]:
        try:
            override = _override(_cells(header, row, sheet.separator), key, lookup)
            first = lines.setdefault((override.student, override.blank), line)
            if first != line and override.blank != EXTRA:
                raise InputError(f"line {first} sets the same mark. Keep one of the two.")
            overrides.append(override)
        except InputError as error:
            faults.append(f"{sheet.name}, line {line}: {error}")
    if faults:
        raise InputError("\n".join([*faults, "Nothing was written."]))
    unsure = [row.reason for row in overrides if sheet.guessed_encoding and not row.reason.isascii()]
    advice = "was read as Windows-1252. If this looks wrong, save it as CSV UTF-8"
    return overrides, [f"{sheet.name} {advice}: {reason}" for reason in unsure[:1]]


def _cells(header: list[str], row: list[str], separator: str) -> dict[str, str]:
    """A comma that was typed with no quotation marks splits a reason, which is mended, or a number, which is not."""
    cells = dict(zip(header, map(without_apostrophes, row), strict=False))
    after_points, spilt = row[header.index("points") + 1 :], [cell for cell in row[len(header) :] if cell]
    if separator == "," and after_points and after_points[0].isdecimal():
        raise InputError("a comma may have split the points. Write 0.5, not 0,5, and begin the reason with a word.")
    if spilt and header[-1] != "reason":
        raise InputError("it has more cells than there are headings.")
    return cells | {"reason": f"{separator} ".join([cells.get("reason", ""), *spilt])}


def _override(cells: dict[str, str], key: Key, lookup: Lookup) -> Override:
    id, heading, typed = (printable(cells.get(column, ""), 100) for column in _COLUMNS[:3])
    student = lookup.find(id)
    if student is None and id.lower() != "all":
        raise InputError(f"{id!r} names no student. Give an id from grades.csv, or all.")
    headings = [*key.blanks, TOTAL, EXTRA]
    found = [blank for blank in headings if blank.replace(" ", "") == heading.replace(" ", "")]
    found = found or [blank for blank in headings if spelled(blank) == spelled(heading)]
    if len(found) != 1:
        raise InputError(f"{heading!r} names no blank. Give one of {', '.join(headings)}.")
    number = leading_number(typed.lstrip("'=").replace(",", "."))
    points = number.value() if number and not number.rest else None
    if points is None or abs(points) > 1000:
        raise InputError(f"{typed!r} is no number of points. Write such as 1, 0.5 or -2. A blank is worth 1.")
    if found[0] != EXTRA and (points < 0 or (found[0] != TOTAL and points > 1)):
        most = "" if found[0] == TOTAL else " to 1"
        raise InputError(f"{found[0]} takes a mark from 0{most}, not {points:g}. To add or take off points, use extra.")
    return Override(student, found[0], points, " ".join(printable(cells["reason"], 2000).split()))

"""Read a platform's export of its gradebook: the column for the marks, its maximum, and whose each row is.

Its headings may be in any language, so this goes by the shape of the table wherever it can.
"""

import re
from collections import Counter, defaultdict
from pathlib import Path

from htcourse.classroom.attribution import Attributed
from htcourse.classroom.roster import header_index, is_id, is_identifying, name_columns, spelled
from htcourse.classroom.safe_writing import printable, some
from htcourse.classroom.student_lookup import Lookup
from htlib.properties.user_table.spreadsheets import Rows, Sheet, read_sheets
from htlib.quantities.errors import InputError
from htlib.quantities.typed_numbers import leading_number

_NOT_FOR_MARKS = r"maximumgrade|gradecanbechanged|lastmodified.*|endoflineindicator|lastaccess|availability|status"
# Brightspace's "<Numeric MaxPoints:10>", and Blackboard's "[Total Pts: 1,000 Score] |4455".
_IN_HEADING = r"(?i)(?:MaxPoints:|Total Pts:|\[(?=[^\[\]]*\] ?\|\d+$))[^\d\]]*(\d(?:[\d.,' ]*\d)?)"
# A part of Moodle's status that is a length of time, as in "Submitted - 2 hours late". A date has a year or a colon.
_DELAY = r"(?!.*(:|\d{4})).*\b\d{1,3}(\s+\w|[^\x00-\x7f]).*"


def readings(cell: str) -> list[float]:
    """What a number may be: with a decimal point, and then with a decimal comma. 1,000 has both readings."""
    number = leading_number(cell)
    values = [number.value(mark) for mark in ".,"] if number and not number.rest else []
    return [value for value in dict.fromkeys(values) if value is not None]


class Export:
    def __init__(self, file: Path, column: str, lookup: Lookup, work: list[Attributed]) -> None:
        self.file = file.expanduser()
        self.sheet, self.header, self.rows = _table(self.file)
        self.column = self._find_column(column)
        self._participants = self._participant_numbers()
        self.students = self._match(lookup, work)  # by row number

    def _participant_numbers(self) -> dict[int, str]:
        """By row, if it is Moodle's grading worksheet: each row starts with one word and a number of its own."""
        rows = [(number, row) for number, row in self.rows if any(row[1:])]  # without a footer
        starts = {number: re.fullmatch(r"(\D{3,}?) ?(\d+)", row[0]) for number, row in rows}
        numbers = {number: match[2] for number, match in starts.items() if match}
        words = {match[1] for match in starts.values() if match}
        if len(words) != 1 or len(set(numbers.values())) != len(rows):
            return {}
        has_status = any(all(re.search(r"[^\W\d]", row[i]) for _, row in rows) for i in range(1, self.column))
        is_code = re.fullmatch(r"[a-z_.-]+|[A-Z_.-]+", min(words))  # such as student1 or ME 315
        is_its_heading = spelled(min(words)) in spelled(self.header[0])  # such as Section 1
        return numbers if has_status and not is_code and not is_its_heading else {}

    def lateness(self) -> dict[int, bool]:
        """Whether each student was late, if the export has Moodle's status to say so."""
        columns = [i for i, heading in enumerate(self.header) if spelled(heading) == "status"]
        if self._participants and not columns:
            columns = list(range(1, self.column))
        dated = {number for number, row in self.rows if re.search(r"\d:\d\d", " ".join(row[self.column :]))}
        late = {}
        for number, row in self.rows if columns else ():
            remarks = [part for i in columns for part in re.split(" [-–—] ", row[i])[1:]]
            has_handed_in = number in dated or not dated  # or it is the lack of work that is overdue
            is_delayed = bool(self._participants) and any(re.fullmatch(_DELAY, part) for part in remarks)
            is_said = any(re.search(r"\blate\b", row[i]) for i in columns)
            if number in self.students:
                late[self.students[number]] = is_said or (has_handed_in and is_delayed)
        return late

    def maximum(self) -> list[float] | None:
        """None if it states none. If it states one that cannot be read for sure, no reading, or more than one."""
        heading = self.header[self.column]
        if match := re.search(_IN_HEADING, heading):
            # Neither platform pads decimals with zeros.
            return [max(readings(match[1]), default=0)] if match[1].endswith("0") else readings(match[1])
        labelled = [row for number, row in self.rows[:5] if number < min(self.students) and readings(row[self.column])]
        labelled = [row for row in labelled if sum(map(bool, row[: self._names_end()])) <= 1]
        for row in labelled:
            is_canvas = len(labelled) == 1 and re.search(r"\(\d+\)$", heading)
            if is_canvas or re.search("points|outof", spelled(" ".join(row[: self.column]))):
                return readings(row[self.column])
        beside = self.column + 1
        for i, other in sorted(enumerate(map(spelled, self.header)), key=lambda pair: pair[0] != beside):
            rest = other.replace(spelled(heading), "")  # of "Maximum Grade", or "HW 3 - Max Points"
            is_named = bool(re.fullmatch(r"max(im\w{1,3}|points)?", rest)) and (i == beside or rest != other)
            if is_named or (i == beside and self._participants):
                cells = {row[i] for number, row in self.rows if number in self.students}
                # Moodle pads decimals, and groups no thousands.
                values = sorted(readings(min(cells)))[:1] if len(cells) == 1 else []
                if values or self._participants:
                    return values
        return [] if labelled else None

    def _names_end(self) -> int:
        return max((i + 1 for i in range(self.column) if is_identifying(self.header[i])), default=self.column)

    def _find_column(self, wanted: str) -> int:
        read_only = {i for _, row in self.rows[:3] for i, cell in enumerate(row) if cell.lower() == "(read only)"}
        headings = {
            i: heading.casefold()
            for i, heading in enumerate(self.header)
            if heading and i not in read_only
            if not is_identifying(heading) and not re.fullmatch(_NOT_FOR_MARKS, spelled(heading))
        }
        part = re.escape(wanted.strip().casefold())
        # The whole heading; that without the platform's additions; whole words, so that HW1 is not HW10; any part.
        patterns = [f"^{part}$", rf"^{part} (\(\d+\)$|\[total pts|points grade)", rf"(?<!\w){part}(?!\w)", part]
        for pattern in patterns if part else ():
            found = [i for i, heading in headings.items() if re.search(pattern, heading)]
            if len(found) == 1:
                return found[0]
            if found:
                fault = f"{len(found)} columns of {self.sheet.name} match {wanted!r}"
                break
        else:
            fault, found = f"No column for marks in {self.sheet.name} matches {wanted!r}", list(headings)
        if not found:
            raise InputError(f"{fault}. Create the assignment on the platform, and export the gradebook again.")
        choices = some([repr(printable(self.header[i], 80)) for i in found])
        raise InputError(f"{fault}. Give --column more of one of these: {choices}.")

    def _match(self, lookup: Lookup, work: list[Attributed]) -> dict[int, int]:
        """The student of each row: by the columns of ids that agree best, else by name, else by Moodle's number."""
        bearers = self._bearers(lookup)
        pairings = []
        for column, heading in enumerate(self.header):
            # Under a heading that is not known, a short number is more likely a mark than an id.
            cells = {number: row[column] for number, row in self.rows if is_id(heading) or len(row[column]) > 3}
            for ids in (*lookup.columns, lookup.own_ids) if column != self.column else ():
                found = {number: index for number, cell in cells.items() if (index := ids.find(cell)) is not None}
                # Numbers such as 1 to 30 can be the same in both lists by chance. The names then differ.
                misnamed = sum(index not in bearers[number] for number, index in found.items() if bearers[number])
                if found and misnamed <= len(found) / 2:
                    numeric = all(cells[number].lstrip("#").isdigit() for number in found)
                    pairings.append((len(found), spelled(heading) == spelled(ids.heading), numeric, found))
        pairings.sort(key=lambda pairing: pairing[:2], reverse=True)
        students: dict[int, int] = {}
        for _, alike, numeric, found in pairings:
            # Numbers under different headings may agree by chance, so they do not add to a better match.
            if not students or alike or not numeric:
                students = _joined(students, found)
        students = students or _one_to_one(bearers)
        authors: dict[str, set[int]] = defaultdict(set)
        for each in work:
            authors[each.submission.upload.participant] |= each.senders
        students = _joined(students, _one_to_one({row: authors[number] for row, number in self._participants.items()}))
        if not students:
            raise InputError(
                f"{self.sheet.name} shares no id, address or name with the roster. Is it this course's export?"
            )
        return students

    def _bearers(self, lookup: Lookup) -> dict[int, set[int]]:
        """Who bears the name in each row. A name fills one column, or two side by side."""
        known = name_columns(self.header)
        others = [[i, i + 1][:width] for i in range(self.column) for width in (1, 2)]
        named = [
            {number: lookup.named(" ".join(row[i] for i in columns)) for number, row in self.rows}
            for columns in ([known] if known or not others else others)
        ]
        return max(named, key=lambda bearers: sum(map(bool, bearers.values())))


def _one_to_one(candidates: dict[int, set[int]]) -> dict[int, int]:
    rows_of = Counter(index for found in candidates.values() for index in found)
    return {row: min(found) for row, found in candidates.items() if len(found) == 1 and rows_of[min(found)] == 1}


def _joined(students: dict[int, int], more: dict[int, int]) -> dict[int, int]:
    taken = set(students.values())
    return {number: index for number, index in more.items() if index not in taken} | students


def _table(file: Path) -> tuple[Sheet, list[str], Rows]:
    """The first sheet with a known heading for its students, or else the first sheet from its widest row on."""
    sheets = list(read_sheets(file))
    widths = [sum(map(bool, row)) for _, row in sheets[0].rows[:30]]
    for sheet, top in [*((sheet, header_index(sheet)) for sheet in sheets), (sheets[0], widths.index(max(widths)))]:
        if top is not None and top + 1 < len(sheet.rows):
            header = sheet.rows[top][1]
            rows = [(number, row + [""] * (len(header) - len(row))) for number, row in sheet.rows[top + 1 :]]
            return sheet, header, rows
    raise InputError(f"{file.name} has no students under its headings. Is it the export?")

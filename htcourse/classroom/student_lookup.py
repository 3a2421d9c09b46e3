"""Find students, as places in the key, by an id, a name, a platform's record or a file's name."""

import re
from collections import defaultdict

from htcourse.classroom.key import Key
from htcourse.classroom.platforms import BLACKBOARD, CANVAS, GRADESCOPE, MOODLE, Upload
from htcourse.classroom.roster import bare_id, is_id, spelled, words
from htcourse.classroom.safe_writing import without_apostrophes

_LONGEST_RUN = 8
_DATE = r"(?i)(?<![a-z])(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ _.-]+\d\d?,?[ _-]+20\d\d(?!\d)"


def comparable(id: str) -> str:
    """An id without what spreadsheets and Brightspace put round it."""
    return without_apostrophes(bare_id(id)).removeprefix("#").casefold()


class IdColumn:
    """The students by their ids in one column of the roster."""

    def __init__(self, heading: str, ids: list[str]) -> None:
        self.heading = heading
        self._exact: dict[str, set[int]] = defaultdict(set)
        self._without_zeros: dict[str, set[int]] = defaultdict(set)
        for index, id in enumerate(map(comparable, ids)):
            if id:
                self._exact[id].add(index)
            if id.isdigit():
                self._without_zeros[id.lstrip("0")].add(index)

    def find(self, cell: str) -> int | None:
        """The one student with this id. A spreadsheet may have dropped its leading zeros."""
        id = comparable(cell)
        found = self._exact.get(id, set())
        if not found and id.isdigit():
            found = self._without_zeros.get(id.lstrip("0"), set())
        return min(found) if len(found) == 1 else None


class Lookup:
    def __init__(self, key: Key) -> None:
        students = [paper.student for paper in key.papers]
        self.own_ids = IdColumn("", [student.id for student in students])
        self.columns = [
            IdColumn(heading, [student.cells[i] for student in students])
            for i, heading in enumerate(key.columns)
            if is_id(heading)
        ]
        self._places = {student.id.casefold(): index for index, student in enumerate(students)}
        headings = [spelled(heading) for heading in key.columns]
        self._from_canvas = "id" in headings and bool({"section", "sisuserid", "sisloginid"} & set(headings))
        self._ids: dict[str, set[int]] = defaultdict(set)
        self._names: dict[str, set[int]] = defaultdict(set)
        id_columns = [i for i, heading in enumerate(key.columns) if is_id(heading)]
        for index, paper in enumerate(key.papers):
            for id in (paper.student.id, paper.stem, *(paper.student.cells[i] for i in id_columns)):
                self._ids[" ".join(words(id))].add(index)
            parts = words(paper.student.name)
            for cut in range(len(parts)) if len(parts) > 1 else ():  # family name first or last
                self._names["".join(parts[cut:] + parts[:cut])].add(index)
        self._ids.pop("", None)

    def find(self, cell: str) -> int | None:
        """The student with this id, or with this in another of the roster's columns of ids."""
        found = (column.find(cell) for column in (self.own_ids, *self.columns))
        return next((index for index in found if index is not None), None)

    def issued_to(self, id: str) -> int | None:
        return self._places.get(id.casefold())

    def named(self, name: str) -> set[int]:
        return self._names.get("".join(words(name)), set())

    def _with_id(self, id: str) -> set[int]:
        return self._ids.get(" ".join(words(id)), set())

    def uploaders(self, upload: Upload) -> set[int]:
        """Whom the platform names. Several are a group, or share a name; none, if the roster cannot tell."""
        by_name = set().union(*map(self.named, upload.names))
        by_id = [self._with_id(id) for id in upload.ids if self._with_id(id)]
        if upload.platform == GRADESCOPE:
            return set().union(*by_id) or by_name
        if upload.platform in (BLACKBOARD, MOODLE):
            return by_id[0] if by_id else by_name
        if upload.platform == CANVAS and self._from_canvas:
            column = next(column for column in self.columns if spelled(column.heading) == "id")
            # A student's own "hw_3_2026_" has the shape of Canvas's mark, but no id that is so long.
            if (index := column.find(upload.ids[0])) is not None and (index in by_name or len(upload.ids[0]) > 2):
                return {index}
        return by_name  # the platform's own numbers are not on the roster, and may equal another student's id

    def in_file_name(self, file: str) -> list[set[int]]:
        """For each id or name in it, the students who bear it."""
        file = re.sub(r"(?i)( ?\(\d+\)|-copy\d+)?\.(ipynb.*|pdf|html|docx|py|txt|zip)$", "", re.sub(_DATE, " ", file))
        tokens, own = words(file), len(words(file.rpartition("/")[2]))
        found, reach = [], 0
        for start in range(len(tokens)):
            # The longest match wins: "Mary Ann Lee" does not point to Ann Lee.
            for end in range(min(len(tokens), start + _LONGEST_RUN), max(start, reach), -1):
                run = tokens[start:end]
                bearers = self._ids.get(" ".join(run)) or self._names.get("".join(run))
                if bearers and _may_be_id(run, tokens[end:], own):
                    found.append(bearers)
                    reach = end
                    break
        return found


def _may_be_id(run: list[str], after: list[str], words_in_file_name: int) -> bool:
    """A short number is more often a year or the number of the assignment."""
    if len(run) > 1 or not re.fullmatch(r"\d{1,4}", run[0]):
        return True
    if re.fullmatch(r"\d\d?|20\d\d", run[0]):
        return not after and words_in_file_name == 1
    return re.fullmatch(r"\d?", "".join(after)) is not None  # a resubmission ends in -1

"""A table of answers with a row for each student: typed in from paper, or saved by a web form."""

import re
import tempfile
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import zip_longest
from pathlib import Path

from htcourse.classroom.key import Key, Paper
from htcourse.classroom.platforms import Upload
from htcourse.classroom.roster import is_id, is_identifying, spelled, words
from htcourse.classroom.safe_writing import csv_bytes, printable, some, without_apostrophes
from htcourse.classroom.student_lookup import Lookup
from htcourse.classroom.submission import CORRUPT, UNKNOWN, Submission
from htcourse.classroom.uploads import handed_in
from htcourse.classroom.written_dates import read_times
from htcourse.families.definition.problem import Problem
from htcourse.practice.decorated_numbers import from_its_number, split_answer
from htcourse.practice.typed_answers import likeliest, read_answers
from htlib.properties.user_table.spreadsheets import Rows, Sheet, read_sheet, read_sheets
from htlib.quantities.errors import InputError
from htlib.quantities.typed_numbers import TypedNumber, leading_number

_EMPTY = ("", "-", "–", "—", "n/a", "na", "none", "blank")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，－", "0123456789.,-")  # as East Asian keyboards type them
_ADDRESS_HEADINGS = r"username|(adresse|indirizzo|enderecode)?email(ad+res+e?)?|(direccionde)?correoelectronico"
_TIME_HEADINGS = r"timestamp|completiontime|submitted(at|on)?|(date|time)submitted|submissiontime|zeitstempel"


def unfilled(key: Key) -> bytes:
    empty = [""] * len(key.blanks)
    return csv_bytes([["id", *key.blanks], *([paper.student.id, *empty] for paper in key.papers)])


def is_unfilled(file: Path) -> bool:
    try:
        (_, header), *rows = read_sheet(file).rows
    except InputError:
        return False
    return header[0] == "id" and len(header) > 1 and not any(any(row[1:]) for _, row in rows)


def is_table(source: Path) -> bool:
    name = source.name.lower()
    if not source.is_file() or name.endswith(".ipynb"):
        return False
    if name.endswith((".xlsx", ".xlsm", ".ods", ".csv.zip")):
        return True
    return not name.endswith(".zip") and not zipfile.is_zipfile(source)


def read_table(source: Path, key: Key, lookup: Lookup) -> list[Submission]:
    """A submission for each row that has an answer, on every sheet that has the blanks."""
    submissions, headers = [], 0
    for sheet in _sheets(source):
        found = [_blank_columns(row, key) for _, row in sheet.rows[:30]]
        columns = max(found, key=len)
        if columns:
            headers += 1
            submissions += _rows(sheet, found.index(columns), columns, key, lookup, source.stat().st_mtime)
    if not headers:
        raise InputError(f"{source.name} is no table of answers. It needs the headings id, {some(key.blanks)}.")
    if not submissions:
        raise InputError(f"{source.name} holds no answers yet.")
    return submissions


def _sheets(source: Path) -> Iterator[Sheet]:
    if not source.name.lower().endswith(".csv.zip"):
        return read_sheets(source)
    # Google Forms puts its table in a zip.
    content = next((content for _, content in handed_in(source)), "")
    if isinstance(content, str):
        raise InputError(f"{source.name} holds no table that can be read. Unpack it first.")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, source.stem).write_bytes(content)
        return read_sheets(Path(folder, source.stem))


def _blank_columns(header: list[str], key: Key) -> dict[str, list[int]]:
    """For each blank that has a heading such as '1: Re' or 'Problem 1 - Re (Reynolds number)', its columns."""
    columns: dict[str, list[int]] = {}
    for column, heading in enumerate(header):
        match = re.fullmatch(r"(?is)(?:(?:problem|q|p)? ?(\d+)[\W_]+)?([a-z]\w*)(.*)", heading[:300])
        if not match:
            continue
        number, name, rest = match.groups()
        if number is None and not re.fullmatch(r"\s*([(\[].*)?", rest):
            continue  # with no number, only the blank's name will do
        candidates = [blank for blank in key.blanks if number is None or blank.startswith(f"{number}: ")]
        whole = spelled(re.split(r"[(\[]", name + rest)[0])
        found = [blank for blank in candidates if blank.endswith(f" {name}") and not re.match(r" \w", rest)]
        found = found or [blank for blank in candidates if spelled(blank.split()[1]) == whole]
        found = found or [blank for blank in candidates if blank.lower().endswith(f" {name.lower()}")]
        if len(found) == 1 and not re.search(r"\[(Score|Feedback)\]$", rest):  # a Google quiz's own columns
            columns.setdefault(found[0], []).append(column)
    return columns


def _check_header(sheet: Sheet, header: list[str], columns: dict[str, list[int]], key: Key) -> None:
    if {"score", "out of", "status"} <= set(header):
        raise InputError(f"{sheet.name} is a grade sheet, which holds marks. Give the table of the students' answers.")
    if missing := [blank for blank in key.blanks if blank not in columns]:
        raise InputError(f"{sheet.name} has no column headed {some(missing)}. Add each, even if it stays empty.")
    if repeated := [blank for blank, found in columns.items() if len(found) > 1]:
        raise InputError(f"{sheet.name} has more than one column for {some(repeated)}. Keep one.")


def _rows(
    sheet: Sheet, top: int, columns: dict[str, list[int]], key: Key, lookup: Lookup, saved: float
) -> list[Submission]:
    header = sheet.rows[top][1]
    _check_header(sheet, header, columns, key)
    at = {blank: found[0] for blank, found in columns.items()}
    body = sheet.rows[top + 1 :]
    if body and _is_row_of_units(body[0][1], set(at.values())):
        pairs = zip_longest(header, body[0][1], fillvalue="")
        header = [f"{heading} [{unit.strip('[]')}]" if unit else heading for heading, unit in pairs]
        body = body[1:]
    rows = []
    for number, row in body:
        padded = row + [""] * (len(header) - len(row))
        if row != header and any(padded[column].lower() not in _EMPTY for column in at.values()):
            rows.append((number, padded))
    if not rows:
        return []
    id_column, email_column = _id_columns(sheet, header, rows, set(at.values()), lookup)
    units = _heading_units(key, header, at)
    usual = _decimal_marks(row[column] for _, row in rows for column in at.values())
    times = _times(header, rows, set(at.values()))

    submissions = []
    file = printable(sheet.name)
    for (number, row), time in zip(rows, times, strict=True):
        submission = Submission(file, Upload("", "", time=time), key.assignment, row=number, time=time or saved)
        paper = _identify(submission, row[id_column], "" if email_column is None else row[email_column], key, lookup)
        cells = {blank: row[column] for blank, column in at.items() if row[column].lower() not in _EMPTY}
        # In a web form, each student has their own habit.
        own = _decimal_marks(cells.values())
        commas = own[","] > 0 if own else usual[","] > usual["."]
        for place, problem in enumerate((paper or key.papers[0]).problems, 1):
            typed = {}
            for name in problem.template.blanks:
                if cell := cells.get(f"{place}: {name}"):
                    readings = _readings(cell, commas)
                    readings = [_with_unit(text, units[f"{place}: {name}"], problem, name) for text in readings]
                    typed[name] = likeliest(problem, name, readings)[0]
            submission.answers.append({})
            submission.typed.append(typed)
        if _has_slipped(sheet, row, len(header)):
            submission.failed(CORRUPT, 'has more cells than the header. Write 1822 or "1,822", not 1,822')
        submissions.append(submission)
    return submissions


def _has_slipped(sheet: Sheet, row: list[str], width: int) -> bool:
    """Whether a comma in a number has moved the later cells along, even if the last of them is empty."""
    if not sheet.separator or len(row) <= width:
        return False
    has_split_number = re.search(r",\d{1,3},\d{3}(\.\d+)?,|,0,\d", ",".join(row)) is not None
    return any(row[width:]) or (sheet.separator == "," and has_split_number)


def _is_row_of_units(row: list[str], blank_columns: set[int]) -> bool:
    filled = [(column, cell) for column, cell in enumerate(row) if cell]
    return all(column in blank_columns and not re.match(r"[-+.]?\d", cell) for column, cell in filled)


def _id_columns(sheet: Sheet, header: list[str], rows: Rows, taken: set[int], lookup: Lookup) -> tuple[int, int | None]:
    """The column of ids, and that of the e-mail addresses which a form collected itself."""
    free = [i for i in range(len(header)) if i not in taken]
    # Microsoft Forms starts with the number of the response, and when it began and ended.
    has_two_times = len(header) > 2 and all(re.search(r"\d:\d\d", cell) for cell in rows[0][1][1:3])
    if header[0].lower() == "id" and (has_two_times or "completiontime" in map(spelled, header)):
        free.remove(0)
    id_words = {"id", "sid", "username", "login", "number", "email"}
    headed = [i for i in free if is_id(header[i]) or id_words & set(words(header[i]))]
    known = {i: sum(lookup.find(row[i]) is not None for _, row in rows) for i in free}
    emails = [i for i in free if re.fullmatch(_ADDRESS_HEADINGS, spelled(header[i])) and known[i]]
    typed = [i for i in headed if i not in emails and known[i]]
    # A column with some other heading will do if it holds ids, unless those could be the numbers of the rows.
    others = [i for i in free if known[i] and (is_identifying(header[i]) or any(len(r[i]) > 4 for _, r in rows))]
    candidates = typed or emails or others or headed
    if not candidates:
        raise InputError(f"{sheet.name} has no column of students' ids. Head it 'id'.")
    best = max(candidates, key=lambda i: known[i])
    return best, next((i for i in emails if i != best), None)


def _identify(submission: Submission, id: str, email: str, key: Key, lookup: Lookup) -> Paper | None:
    """The address that the form collected is believed before the id that was typed."""
    typed, sender = lookup.find(id), lookup.find(email)
    index = typed if sender is None else sender
    if index is None:
        submission.failed(UNKNOWN, f"has the id {printable(id, 60)!r}, which is not in the key" if id else "has no id")
        return None
    paper = key.papers[index]
    submission.students, submission.numbers = [paper.student.id], paper.numbers
    if typed != index:
        submission.note = f"{submission.where} has the id {printable(id, 60)!r}, but this student's address."
    return paper


def _heading_units(key: Key, header: list[str], at: dict[str, int]) -> dict[str, str]:
    """For each blank, the unit in its heading if that is another than its own, as in '1: D_h (mm)'."""
    units = dict.fromkeys(key.blanks, "")
    for number, problem in enumerate(key.papers[0].problems, 1):
        for name, label in problem.template.blanks.items():
            blank = f"{number}: {name}"
            match = re.search(r"(?:.* in |[(\[])(.+?)[)\]]?$", header[at[blank]][:300])
            if match and label and match[1] != label:
                unit = match[1] + ")" if match[1].count("(") > match[1].count(")") else match[1]
                if type(read_answers(problem, {name: f"1 {unit}"})[name]) is float:  # and not read in part
                    units[blank] = unit
    return units


def _first_number(cell: str) -> TypedNumber | None:
    number = leading_number(from_its_number(re.sub(r"^[^=≈]*[=≈](?=.*\d)", "", cell)))
    return number and number._replace(digits=number.digits.rstrip(".,"))


def _with_unit(text: str, unit: str, problem: Problem, name: str) -> str:
    """The cell with the unit of its column, unless it has its own."""
    with suppress(InputError):
        if unit and not (parts := split_answer(name, problem.template.entry(name).kind, text)).unit:
            return f"{parts.number} {unit}" + (f" ({text})" if parts.has_more else "")
    return text


def _decimal_marks(cells: Iterable[str]) -> Counter[str]:
    """How often each is used, in the numbers that can be read only one way, unlike 1,822 and 1.822."""
    numbers = [number for number in map(_first_number, cells) if number and not number.fraction]
    marks = [number.decimal_marks() for number in numbers if re.fullmatch(r"\d+[.,]\d+", number.digits)]
    return Counter(possible[0] for possible in marks if len(possible) == 1)


def _readings(cell: str, decimal_commas: bool) -> list[str]:
    """The cell with a decimal point. 1,822 may have two readings, the likelier first."""
    text = printable(without_apostrophes(cell), 100).translate(_FULL_WIDTH)
    number = _first_number(text)
    if not number:
        return [text]
    spellings = filter(None, map(number.with_point, ",." if decimal_commas else ".,"))
    readings = [text.replace(number.digits, digits, 1) for digits in dict.fromkeys(spellings)] or [text]
    return readings if decimal_commas else readings[:1]


def _times(header: list[str], rows: Rows, taken: set[int]) -> list[float]:
    """When a form received each row, or 0. Its heading may be in any language, so a column of times will do."""
    headed = [i for i, heading in enumerate(header) if re.fullmatch(_TIME_HEADINGS, spelled(heading))]
    clocked = [i for i in range(len(header)) if i not in taken and re.search(r"\d:\d\d", rows[0][1][i])]
    for column in headed + clocked[::-1]:  # the end of a response comes after its start
        times = read_times([row[column] for _, row in rows])
        if any(times):
            return times
    return [0] * len(rows)

"""Read a class list, as a learning platform or a spreadsheet saves it."""

import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path

from htcourse.classroom.safe_writing import printable
from htlib.properties.user_table.spreadsheets import Rows, Sheet, TooManyRows, read_sheets
from htlib.quantities.errors import InputError
from htlib.quantities.typed_numbers import leading_number

MAX_STUDENTS = 10_000
_LONGEST_CELL = 200

# The id column is the first kind here that the roster fills in.
_ID_HEADINGS = [
    r"sisuserid",
    r"(student|stud|user|university|campus)?(id|idnumber|idno)|(student|matric\w*|registration|roll|candidate)"
    r"(number|num|no|nr)|matrikel(nummer|nr)|orgdefinedid|[su]id|ids|studentids",
    r"(sis)?login(id)?|username|netid",
    r"identifier",
    r"(student)?e?mail(address)?",
    # Moodle in other languages. New kinds go last, or a roster would change its ids, and so its numbers.
    r"idnummer|numerodidentification|numerodeid|numerodeidentificacao|codiceidentificativo|identifiant|identificador",
    r"anmeldename|benutzername|gebruikersnaam|nomdutilisateur|nombredeusuario",
    r"e?mailadresse?|emailadres|adressedecourriel|courriel|direcciondecorreo|correoelectronico|indirizzoemail"
    r"|enderecodeemail",
    r"(matr|matrik|reg|stud|stu)(no|nr|num)|student(en)?nummer|(numero|no|n)d?etudiant"
    r"|(numerode)?matricula|matricol[ae]",
]
_WHOLE_NAME = r"students?|(student|full|vollstandiger)name|nomcomplet|nombrecompleto|volledigenaam"
_NAME_HEADINGS = (
    rf"{_WHOLE_NAME}|(first|last|given|family|sur|fore|vor|nach)?names?|first|last"
    r"|(pre)?nom|nomdefamille|nombre|apellidos?|(voor|achter)naam|(cog|sobre)?nome"
)
_IDENTIFYING = "|".join([*_ID_HEADINGS, _NAME_HEADINGS, r"integrationid|sections?|groups?|class"])
_ROLE_HEADINGS = r"(course|user)?roles?|rol|rollen?|ruol[oi]|enroll?menttype"
_STAFF = (
    r"ta|instructor|teacher|professor|lecturer|faculty|staff|reader|grader|marker|tutor|assistant|observer|designer"
    r"|builder|manager|admin|administrator|guest|trainer|dozent|docente?|enseignant|profesor"
    r"|(ta|teacher|observer|designer)enrollment"
)


@dataclass(frozen=True)
class Student:
    id: str
    name: str
    cells: tuple[str, ...]  # under the roster's identifying columns

    @property
    def label(self) -> str:
        return f"{self.name} ({self.id})" if self.name else self.id


@dataclass
class Roster:
    columns: list[str]
    id_column: str
    students: list[Student] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def words(text: str) -> list[str]:
    """In lower case, without accents or punctuation."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", bare)


def spelled(heading: str) -> str:
    """A heading as it is compared: 'Student #' is 'studentnumber'."""
    return "".join(words(heading.replace(" #", " number")))


def _is(pattern: str, heading: str) -> bool:
    return re.fullmatch(pattern, spelled(heading)) is not None


def is_id(heading: str) -> bool:
    return _is("|".join(_ID_HEADINGS), heading)


def is_identifying(heading: str) -> bool:
    return _is(_IDENTIFYING, heading)


def name_columns(header: list[str]) -> list[int]:
    """The column of whole names, or else those of their parts."""
    named = [i for i, heading in enumerate(header) if _is(_NAME_HEADINGS, heading)]
    whole = [i for i in named if _is(_WHOLE_NAME, header[i])]
    return whole[:1] or named


def bare_id(cell: str) -> str:
    """Spreadsheets guard leading zeros as ="007" or '007, and pandas turns 7 into 7.0."""
    dressed = re.fullmatch(r"""="([^"]*)"|'(\d+)|(\d+)\.0""", cell)
    return dressed[dressed.lastindex or 0] if dressed else cell


def header_index(sheet: Sheet, id_column: str | None = None) -> int | None:
    """The place in `sheet.rows` of the row that looks most like a class list's header, if any does."""
    scores = []
    for _, row in sheet.rows[:30]:
        chosen = id_column is not None and any(cell and spelled(cell) == spelled(id_column) for cell in row)
        scores.append((chosen, sum(is_identifying(cell) for cell in row if len(cell) < 40)))
    return scores.index(max(scores)) if any(max(scores)) else None


def read_roster(path: Path, id_column: str | None = None, encoding: str | None = None) -> Roster:
    try:
        sheets = read_sheets(path, encoding, max_rows=MAX_STUDENTS + 100)  # with room for titles and staff
        sheet = next(sheets)
        if not _lists_students(sheet, id_column):
            sheet = next((later for later in sheets if _lists_students(later, id_column)), sheet)
    except TooManyRows:
        raise _too_many(Path(path).name) from None
    header, rows, notes = _table(sheet, id_column)
    if sheet.has_siblings:
        notes.append(f"The students are those of the sheet {printable(sheet.tab)!r}. Other sheets are passed over.")
    at = _id_index(sheet, header, rows, id_column)
    kept = [i for i, heading in enumerate(header) if i == at or is_identifying(heading)]
    named = name_columns([heading if i != at else "" for i, heading in enumerate(header)])
    roles = [i for i, heading in enumerate(header) if _is(_ROLE_HEADINGS, heading)]
    roster = Roster([printable(header[i]) for i in kept], printable(header[at]), notes=notes)
    seen: dict[str, int] = {}
    for number, row in rows:
        where = f"{sheet.name}, row {number}"
        what = _staff([row[i] for i in roles], [row[i] for i in kept]) or _not_a_student(header, row, at)
        if not what and number >= rows[-3:][0][0] and _sums_up(row[at], [row[i] for i in kept], roster.students):
            what = f"{printable(next(filter(None, row)), 60)!r} (if that is a student, move the row to the top)"
        if what:
            roster.notes.append(f"Row {number}, {what}, is left out.")
            continue
        if any(len(row[i]) > _LONGEST_CELL for i in kept):
            raise InputError(f"{where} has a name or id longer than the limit of {_LONGEST_CELL} characters.")
        cells = {i: " ".join(printable(row[i]).split()) for i in kept}
        id = cells[at] = _id(where, cells[at], roster.id_column)
        if seen.setdefault(id.casefold(), number) != number:
            raise InputError(f"{where} repeats the id {id!r} of row {seen[id.casefold()]}. Each id must be unique.")
        name = " ".join(cells[i] for i in named).strip()
        roster.students.append(Student(id, name, tuple(cells.values())))
    if not roster.students:
        raise InputError(f"{sheet.name} lists no students.")
    if len(roster.students) > MAX_STUDENTS:
        raise _too_many(sheet.name)
    if sheet.guessed_encoding:
        accented = (cell for student in roster.students for cell in student.cells if not cell.isascii())
        if example := next(accented, ""):
            roster.notes.append(f"The roster was read as Windows-1252. If {example!r} looks wrong, give --encoding.")
    return roster


def _too_many(name: str) -> InputError:
    return InputError(f"{name} has more students than the limit of {MAX_STUDENTS:,}. Split it by section.")


def _lists_students(sheet: Sheet, id_column: str | None) -> bool:
    """Whether it has a column of ids, unlike a sheet of notes."""
    top = header_index(sheet, id_column)
    if top is None:
        plain_ids = all(re.fullmatch(r"\S*[\d@]\S*", " ".join(row).strip()) for _, row in sheet.rows[1:])
        return plain_ids and len(sheet.rows) > 2
    header = sheet.rows[top][1]
    has_ids = any(map(is_id, header)) if id_column is None else spelled(id_column) in map(spelled, header)
    return has_ids and top + 1 < len(sheet.rows)


def _table(sheet: Sheet, id_column: str | None) -> tuple[list[str], Rows, list[str]]:
    """The header, the students' rows at its width, and notes on what was passed over."""
    top = header_index(sheet, id_column)
    if top is None:
        return _headless(sheet)
    header = sheet.rows[top][1]
    width = max(i for i, heading in enumerate(header) if heading) + 1
    rows = []
    for number, row in sheet.rows[top + 1 :]:
        if row == header or _is_canvas_subheading(row):
            continue
        if any(row[len(header) :]) or not any(row[:width]):
            raise InputError(
                f"{sheet.name}, row {number} has more cells than the header. "
                "Give every column a heading, and put quotation marks round a name that has a comma."
            )
        rows.append((number, (row + [""] * width)[:width]))
    return header[:width], rows, _titles(sheet.rows[:top])


def _is_canvas_subheading(row: list[str]) -> bool:
    cells = {cell.casefold() for cell in row}
    return "points possible" in cells or cells <= {"", "manual posting", "muted", "(read only)"}


def _staff(roles: list[str], cells: list[str]) -> str:
    """Who the row is, if it is a member of staff or a platform's stand-in for a student."""
    if "Student, Test" in cells or ("Student" in cells and "Test" in cells and "" in cells):
        return "Canvas's test student"
    if any(re.search(r"(?i)_previewuser\b|^zz(demo|student)$", cell) for cell in cells):
        return "a preview user"
    for role in roles:
        is_student = any(word in ("student", "studente", "etudiant", "estudiante") for word in words(role))
        if not is_student and any(re.fullmatch(_STAFF, word) for word in words(role)):
            return f"whose role is {printable(role, 40)!r}"
    return ""


def _not_a_student(header: list[str], row: list[str], at: int) -> str:
    """The row's first cell, if it is a total, a footer, or a line about the assignments."""
    first, *others = (cell for cell in row if cell)
    if not row[at] and _is(r"(due)?date|(max(imum)?)?points|outof|class(average|mean)", first):
        return repr(printable(first, 60))
    is_sum = _is(r"(totals?|sum|count|mean|average)(students)?\d*", first) and row[at] in ("", first)
    is_footer = not others and (not words(first) or (len(header) > 1 and row[at] == first and " " in first))
    return repr(printable(first, 60)) if is_sum or is_footer else ""


def _sums_up(id: str, cells: list[str], students: list[Student]) -> bool:
    """Whether a row near the end is a spreadsheet's total, count, mean or date, in whatever language it says so."""
    ids = [student.id for student in students]
    labels = [cell for cell in cells if re.search(r"[^\W\d]", cell)]
    # A name of two words is a student's, whatever the id.
    if len(ids) < 2 or len(labels) != 1 or re.fullmatch(r"\D+ \D+", labels[0]):
        return False
    numbers = [int(each) for each in ids if each.isdecimal()]
    if labels == [id]:  # words where a number belongs, as in "3 students", or beside the count
        return len(numbers) == len(ids) and (" " in id or (id.isalpha() and str(len(ids)) in cells and len(ids) > 2))
    number = leading_number(id)
    values = [number.value(mark) or 0 for mark in number.decimal_marks()] if number and not number.rest else []
    lacks_a_cell = any(not cell and all(student.cells[i] for student in students) for i, cell in enumerate(cells))
    is_sum = bool(numbers) and sum(numbers) in values and (lacks_a_cell or min(numbers) > 100)
    is_count = len(ids) in values and len(id) + 1 < min(map(len, ids))
    is_mean = any(abs(value - sum(numbers) / len(ids)) <= 0.5 for value in values) and cells.count("") > 1
    is_date = re.fullmatch(r"\d{1,4}([-./])\d\d?\1\d{2,4}", id) is not None and len(numbers) == len(ids)
    return is_sum or is_count or is_mean or is_date


def _headless(sheet: Sheet) -> tuple[list[str], Rows, list[str]]:
    """A plain list of ids, perhaps under a title; or else a table whose headings mean nothing here."""
    filled = [(number, [cell for cell in row if cell]) for number, row in sheet.rows]
    titles = next((i for i, (_, row) in enumerate(filled) if len(row) == 1 and " " not in row[0]), len(filled))
    rows = filled[titles:]
    if not rows or titles > 5 or any(len(row) > 1 or " " in row[0] for _, row in rows):
        widest = max((row for _, row in filled[:30]), key=len)
        raise _unclear(sheet, widest, " If that row is a student, add a first row of headings, with 'id' for the ids.")
    (number, (first,)), rest = rows[0], [row[0] for _, row in rows[1:]]
    if rest and not re.search(r"[\d@]", first) and all(re.search(r"[\d@]", id) for id in rest):
        raise InputError(
            f"{sheet.name}, row {number}: {printable(first, 60)!r} may be a heading or an id. "
            "If it is a heading, name it with --id-column. If not, add a first row that says 'id'."
        )
    return ["id"], rows, _titles(filled[:titles])


def _titles(rows: Rows) -> list[str]:
    return [f"Row {number}, {printable(' '.join(row).strip(), 60)!r}, is taken for a title." for number, row in rows]


def _unclear(sheet: Sheet, candidates: list[str], more: str = "") -> InputError:
    listed = ", ".join(repr(printable(heading, 40)) for heading in candidates[:20] if heading)
    return InputError(f"The id column of {sheet.name} is unclear. Name one of {listed} with --id-column.{more}")


def _id_index(sheet: Sheet, header: list[str], rows: Rows, id_column: str | None) -> int:
    columns = [i for i, heading in enumerate(header) if heading]
    if id_column is not None:
        found = [i for i in columns if header[i] == id_column]
        found = found or [i for i in columns if spelled(header[i]) == spelled(id_column)]
        if len(found) != 1:
            raise _unclear(sheet, header, f" It has {len(found) or 'no'} columns called {id_column!r}.")
        return found[0]
    for pattern in _ID_HEADINGS:
        found = [i for i in columns if _is(pattern, header[i]) and (not rows or any(row[i] for _, row in rows))]
        if len(found) == 1:
            return found[0]
        if found:
            raise _unclear(sheet, [header[i] for i in found])
    if len(columns) > 1:
        raise _unclear(sheet, header)
    return columns[0]


def _id(where: str, cell: str, column: str) -> str:
    cell = bare_id(cell)
    if not cell:
        raise InputError(f"{where} has nothing under {column!r}. Fill it in, delete the row, or use --id-column.")
    if re.fullmatch(r"\d[.,]\d+[eE]\+\d+", cell):
        raise InputError(f"{where}: a spreadsheet has rounded the id to {cell}. Export the roster again.")
    return cell

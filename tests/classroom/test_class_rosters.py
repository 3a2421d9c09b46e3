import openpyxl
import pytest

from htcourse.classroom.roster import read_roster
from htlib import InputError

CLEAN = "Student ID,Name\n007,Élève Un\n0042,Student Two\n"
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (77),Current Score\n"
    ",,,,,Manual Posting,\n"
    "    Points Possible,,,,,10.00,(read only)\n"
    '"Un, Élève",50001,007,user1,A,9,90\n"Two, Student",50002,0042,user2,A,8,80\n"Student, Test",50003,,f3a9,A,,\n'
)


def read(tmp_path, content, *options):
    (tmp_path / "roster").write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_roster(tmp_path / "roster", *options)


def pairs(roster):
    return [(student.id, student.name) for student in roster.students]


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252")),
        *(CLEAN.replace(",", separator) for separator in (";", "\t", "|", " , ")),
        *(CLEAN.replace("\n", ending) for ending in ("\r\n", "\r", "\n\n,\n", ",,\n")),
        *(CLEAN.replace("Student ID", heading) for heading in ("STUDENT_ID", "id", "Student No.", "Student #")),
        "Heat transfer, autumn\nName,Class list\n\n" + CLEAN,
        CLEAN.replace("007", '"=""007"""').replace("0042", "'0042"),
        *(CLEAN + footer for footer in ("Total,2", "Exported on Monday", "-----")),
        "ID,Student,SIS User ID\n,Points Possible,\n1,Élève Un,007\n2,Student Two,0042\n",
        CLEAN.replace("0042", "Student ID,Name\n0042"),
        "First name,Last name,ID number,Institution,Email address\n"
        "Élève,Un,007,,a@example.org\nStudent,Two,0042,,b@example.org",
    ],
)
def test_an_untidy_roster_reads_as_the_clean_one(tmp_path, content):
    assert pairs(read(tmp_path, content)) == [("007", "Élève Un"), ("0042", "Student Two")]


def test_a_canvas_export_keeps_its_identifying_columns_and_loses_its_extra_rows(tmp_path):
    roster = read(tmp_path, CANVAS)
    assert pairs(roster) == [("007", "Un, Élève"), ("0042", "Two, Student")]
    assert roster.columns == ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
    assert "test student" in roster.notes[0]
    assert [student.id for student in read(tmp_path, CANVAS, "sis login id").students] == ["user1", "user2"]


@pytest.mark.parametrize(
    "content",
    [
        "Last,First,Email Address,Quiz\nDate,,,Sep 1\nPoints,,,100\nClass average,,,8\nUn,A,007,9\nTwo,B,0042,7",
        "Vorname,Nachname,ID-Nummer,E-Mail-Adresse\nA,Un,007,a@example.org\nB,Two,0042,b@example.org",
        "Prénom;Nom;Numéro d'identification;Adresse de courriel\nA;Un;007;a@example.org\nB;Two;0042;b@example.org",
        "Name,SID,Role\nA,007,Student\nC,9,TA\nD,,Instructor\nE,8,Non-editing teacher\nB,0042,Auditor",
        "Last Name,Username,Student ID\nUn,a,007\nC_PreviewUser,c_previewuser,\nTwo,b,0042",
    ],
)
def test_a_platforms_export_gives_its_students_and_nobody_else(tmp_path, content):
    assert [student.id for student in read(tmp_path, content).students] == ["007", "0042"]


def test_a_heading_that_was_not_known_before_does_not_change_a_rosters_ids(tmp_path):
    assert read(tmp_path, "ID-Nummer,Email\n007,a@example.org").id_column == "Email"


def test_the_students_may_stand_on_a_later_sheet(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Name", "Heat transfer"], ["Exported", "Monday"]):
        book.active.append(row)
    later = book.create_sheet("Class")
    for line in CLEAN.splitlines():
        later.append(line.split(","))
    book.save(tmp_path / "roster.xlsx")
    roster = read_roster(tmp_path / "roster.xlsx")
    assert pairs(roster) == [("007", "Élève Un"), ("0042", "Student Two")] and "'Class'" in roster.notes[0]


def test_a_workbook_keeps_the_zeros_that_it_shows(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Class list"], [], ["Name", "ID"], ["Élève Un", 7], ["Student Two", "0042"]):
        book.active.append(row)
    book.active["B4"].number_format = "000"
    book.save(tmp_path / "roster.xlsx")
    assert pairs(read_roster(tmp_path / "roster.xlsx")) == [("007", "Élève Un"), ("0042", "Student Two")]


@pytest.mark.parametrize("top", ["", "id\n", "Class list\n\n", "Heat transfer, autumn\n"])
def test_a_plain_list_of_ids_is_a_roster(tmp_path, top):
    assert pairs(read(tmp_path, top + "007\n\nab12\n0042")) == [("007", ""), ("ab12", ""), ("0042", "")]


def test_no_row_above_the_header_is_dropped_in_silence(tmp_path):
    assert "Row 1, 'ab12', is taken for a title" in read(tmp_path, "ab12\nid\ncd34\n").notes[0]


def test_a_guessed_encoding_is_said_and_can_be_corrected(tmp_path):
    content = "id,name\n1,Studentka Čtyři\n".encode("cp1250")
    assert "--encoding" in read(tmp_path, content).notes[0]
    assert pairs(read(tmp_path, content, None, "cp1250")) == [("1", "Studentka Čtyři")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("ID,Student Number,Name\n1,2,A\n", "'ID', 'Student Number' with --id-column"),
        ("Kennung,Fach\n1,A\n", "'Kennung', 'Fach' with --id-column"),
        ("Kennung\n1\n2\n", "may be a heading or an id"),
        ("id\nab1\nab2\nAB1\n", "row 4 repeats the id 'AB1' of row 2"),
        ("id,name\n1,A\n,B\n", "row 3 has nothing under 'id'"),
        ("name,id\nOne, Student,1\n", "row 2 has more cells"),
        ("id,name\n1.23457E+11,A\n", "rounded the id"),
        (CLEAN.encode() + b"3,\xe9", "line 4 has a character that is not UTF-8"),
        ("id,name\n", "lists no students"),
        ("\n".join(map(str, range(10_001))), "limit of 10,000"),
        ("id,name\n" + "1,A\n" * 11_000 + '2,"never read\n\n', "limit of 10,000"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_a_doubtful_roster_is_refused_with_its_mend(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content)


@pytest.mark.parametrize(
    "content",
    [
        "Name;Matr.-Nr.;Rolle\nA;11;Teilnehmer/in\nB;12;Dozent/in\n",
        "Nom;N° étudiant;Rôles\nA;11;Étudiant\nB;12;Enseignant non éditeur\n",
        "Nombre,Matrícula,Rol\nA,11,Estudiante\nB,12,Profesor\n",
    ],
)
def test_abbreviated_ids_and_staff_in_other_languages(tmp_path, content):
    assert [(student.id, student.name) for student in read(tmp_path, content).students] == [("11", "A")]


@pytest.mark.parametrize(
    "footer",
    [
        "Total,,21006,",
        "Summe,,21006,",
        '合計,,"21,006",',
        "Aantal,,3,",
        "Moyenne,,7002,",
        "3,,Somme,",
        "Page 1,,2026-10-05,",
    ],
)
def test_a_row_that_sums_the_others_up_is_no_student_in_any_language(tmp_path, footer):
    rows = "".join(f"A,B{n},{n},{n}@example.org\n" for n in (7001, 7002, 7003))
    roster = read(tmp_path, f"First name,Last name,ID,Email\n{rows}{footer}")
    assert [student.id for student in roster.students] == ["7001", "7002", "7003"] and "Row 5" in roster.notes[0]


@pytest.mark.parametrize("last", ["Sum,3", "C,guest", "Mean,7"])
def test_a_student_who_only_looks_like_a_total_stays(tmp_path, last):
    assert len(read(tmp_path, f"name,id\nA,1\nB,2\n{last}").students) == 3


@pytest.mark.parametrize(
    "content",
    [
        "Name,ID,Email\nA,7001,a@x\nB,7003,b@x\nZoe,7002,",
        "id,Section\n7001,1\n7002,1\njsmith,2",
        "Name,ID,Section\nA,7001,1\nB,7002,1\nC,1234567-8,",
        "Name,ID\nA,10\nB,11\nC,2",
    ],
)
def test_an_unusual_last_student_is_no_footer(tmp_path, content):
    assert len(read(tmp_path, content).students) == 3

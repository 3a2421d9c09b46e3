import csv
import json
import shutil

import openpyxl
import pytest
from mock_class import CANVAS_ROSTER, Class, annulus, htlib, outcomes, sheet

# Each export has {} where the marks of the first two students belong. The third has handed in nothing.
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,HW1 (5),HW10 (6),HW1 Current Score\n,,,,,Manual Posting,,\n"
    '    Points Possible,,,,,10.00,5.00,(read only)\n"One, Student",70001,0101,one,A,{},=1,\n'
    '"Two, Student",70002,0102,may,"A\nB",{},3.50,\n"Three, Student",70003,0103,s_three,A,2.00,,\n'
    '"Student, Test",70009,,f3,A,,,\n'
)
BRIGHTSPACE = (
    "\ufeffOrgDefinedId,Username,HW1 Points Grade <Numeric MaxPoints:10 Weight:5>,End-of-Line Indicator\r\n"
    "#0101,#one,{},#\r\n#0102,#may,{},#\r\n#0103,#s_three,,#\r\n"
)
BLACKBOARD = (
    '\ufeff"Last Name"\t"Username"\t"Student ID"\t"HW1 [Total Pts: 10 Score] |123"\n'
    '"Öne"\t"one"\t""\t"{}"\n"Two"\t"may"\t"0102"\t"{}"\n"Three"\t"s_three"\t"0103"\t""'
)
MOODLE = (
    'Identifier,"Full name",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (grade)"\n'
    '"Participant 1","Student One",Submitted,{},10.00,Yes,-\n'
    '"Participant 2","Student Two","Submitted for grading - 2 days late",{},10.00,Yes,-\n'
)


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    group = Class(tmp_path_factory.mktemp("marked"), CANVAS_ROSTER)
    group.hand_in("a.ipynb", group.worked("0101"))
    group.hand_in("b.ipynb", group.worked("0102", annulus(group.givens("0102"), n=0.3)))
    group.grade()
    return group.out


@pytest.fixture
def fill(marked, tmp_path):
    out = shutil.copytree(marked, tmp_path / "out")

    def run(export, *options, name="export.csv"):
        if export is not None:
            (tmp_path / name).write_bytes(export if isinstance(export, bytes) else export.encode())
        return htlib("grade", out, "--gradebook", tmp_path / name, "--column", *options)

    return run


@pytest.mark.parametrize(
    ("export", "column", "encoding", "suffix"),
    [
        (CANVAS, "hw1", "utf-8", ".csv"),
        (BRIGHTSPACE, "HW", "utf-8", ".csv"),
        (BLACKBOARD, "HW1", "utf-16-le", ".xls"),
        (MOODLE, "Grade", "utf-8", ".csv"),
    ],
    ids=["Canvas", "Brightspace", "Blackboard", "Moodle"],
)
def test_only_the_marks_change_and_they_are_scaled_as_the_export_says(fill, tmp_path, export, column, encoding, suffix):
    code, said = fill(export.format("", "").encode(encoding), column, name=f"export{suffix}")
    assert code == 0, said
    assert (tmp_path / "out" / f"gradebook{suffix}").read_bytes() == export.format(10, 7.5).encode(encoding)


def test_what_moodle_calls_late_stays_flagged(fill, tmp_path):
    fill(MOODLE.format("", ""), "Grade")
    assert "gradebook.csv is as it was" in htlib("grade", tmp_path / "out")[1]
    assert outcomes(sheet(tmp_path / "out"))[:2] == [("graded", "4"), ("late", "3")]


def test_points_decimal_commas_short_rows_and_lost_zeros(fill, tmp_path):
    fill("Name;ID;Quiz;HW\nÖ;102\nB;101;1,5;\n".encode("cp1252"), "HW", "--points", "3")
    assert (tmp_path / "out/gradebook.csv").read_text("cp1252") == "Name;ID;Quiz;HW\nÖ;102;;2,25\nB;101;1,5;3\n"


def test_an_excused_student_stays_so_and_surprises_are_reported(fill, tmp_path):
    said = fill(CANVAS.format("EX", "9"), "HW1", "--points", "20")[1]
    assert (tmp_path / "out/gradebook.csv").read_text() == CANVAS.format("EX", 15)
    assert "Left excused: 0101" in said and "0102 (was 9)" in said and "out of 10. Check --points" in said
    assert "Marked, but not in it: 0102" in fill("id,HW\n0101,\n", "HW")[1]


def test_a_workbook_comes_back_as_a_workbook(fill, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Marks"], ["ID number", "HW", "Total"], ["0102", "-", "=B3"]):
        book.active.append(row)
    book.save(tmp_path / "export.xlsx")
    assert fill(None, "HW", name="export.xlsx")[0] == 0
    assert list(openpyxl.load_workbook(tmp_path / "out/gradebook.xlsx").active.values)[2] == ("0102", 3, "=B3")


@pytest.mark.parametrize(
    ("export", "options", "message"),
    [
        (CANVAS, ["HW"], "'HW1 (5)', 'HW10 (6)'"),
        (CANVAS, ["Current Score"], "No column for marks"),
        (CANVAS, ["SIS User ID"], "No column for marks"),
        (CANVAS, ["HW1", "--points", "nan"], "above 0"),
        ("id,HW\n9,\n", ["HW"], "shares no id"),
    ],
    ids=range(5),
)
def test_a_doubtful_request_is_refused_before_anything_is_written(fill, tmp_path, export, options, message):
    code, said = fill(export, *options)
    assert code == 2 and message in said and not (tmp_path / "out/gradebook.csv").exists()


def test_an_export_saved_under_the_outputs_name_is_not_overwritten(fill, tmp_path):
    code, said = fill(CANVAS, "HW1", name="out/gradebook.csv")
    assert code == 2 and "your own" in said and (tmp_path / "out/gradebook.csv").read_text() == CANVAS


def test_ids_that_agree_by_chance_give_no_student_anothers_mark(tmp_path):
    group = Class(tmp_path, "id,name\n1,Student One\n2,Student Two\n")
    group.hand_in("a.ipynb", group.worked("1"))
    (tmp_path / "export.csv").write_text('Student,ID,HW\n"Two, Student",1,\n"One, Student",2,\n')
    group.grade(None, "--gradebook", tmp_path / "export.csv", "--column", "HW")
    assert (group.out / "gradebook.csv").read_text() == 'Student,ID,HW\n"Two, Student",1,\n"One, Student",2,4\n'


def test_a_german_worksheet_says_what_was_late(tmp_path):
    group = Class(tmp_path, "a@example.org")
    row = "Teilnehmer/in7;a@example.org;Abgegeben - 2 Stunden später;"
    group.roster.write_text(f"ID;E-Mail-Adresse;Status;Bewertung\n{row}\n", encoding="utf-8")
    group.hand_in("a.ipynb", group.worked("a@example.org"))
    assert group.grade(None, "--gradebook", group.roster, "--column", "Bewertung")[0]["status"] == "late"


def worksheet(words, maximum, late):
    participant, *headings = words.split("|")
    rows = [f"{participant}7,Student One,x - y,,{maximum}", f"{participant}8,Student Two,x - {late},,{maximum}"]
    return "\n".join([",".join(headings), *rows])


@pytest.mark.parametrize(
    ("words", "maximum", "late"),
    [
        ("Deelnemer|Identificatie|Volledige naam|Status|Cijfer|Maximaal cijfer", '"100,00"', "2 uren laat"),
        ("Teilnehmer/in|ID|Vollständiger Name|Status|Bewertung|Bestwertung", '"100,000"', "3 Tage später"),
        ("参加者|識別子|氏名|ステータス|評点|最大評点", "100.00", "2時間 遅く"),
        ("Участник |Идентификатор|Полное имя|Статус|Оценка|Высшая", "100", "Срок закончился 2 час. назад"),
    ],
)
def test_a_moodle_worksheet_is_read_by_its_shape_in_any_language(fill, tmp_path, words, maximum, late):
    code, said = fill(worksheet(words, maximum, late), words.split("|")[4])
    assert code == 0, said
    filled = csv.reader((tmp_path / "out/gradebook.csv").read_text(encoding="utf-8").splitlines()[1:])
    assert [row[3] for row in filled] == ["100", "75"]
    assert outcomes(sheet(tmp_path / "out"))[:2] == [("graded", "4"), ("late", "3")]


@pytest.mark.parametrize("remark", ["Extension granted until: 5 October 2026", "Overdue by: 2 days", "Graded"])
def test_other_remarks_in_moodles_status_are_not_lateness(fill, tmp_path, remark):
    fill(worksheet("Participant |Identifier|Full name|Status|Grade|Maximum Grade", 10, remark), "Grade")
    assert sheet(tmp_path / "out")[1]["status"] == "graded"


@pytest.mark.parametrize(
    ("export", "mark"),
    [
        ('ID,"HW [Total Pts: 1,000 Score] |4"\n0101,\n', "1000"),
        ('ID,"HW [Gesamtpunktzahl: 1.000 Punktzahl] |4"\n0101,\n', "1000"),
        ('ID,"HW [Total Pts: 12,5 Score] |4"\n0101,\n', "12.5"),
        ('Name,ID,HW (4)\nMögliche Punkte,,"1.000,00"\nA,0101,\n', "1000"),
        ("Maximum HW,ID,HW\n20,0101,\n", "20"),
        ('ID,"HW [Total Pts: 1,125 Score] |4"\n0101,\n', None),
        ("Name,ID,HW\nMaximum,,20\nMittel,,13\nA,0101,\n", None),
        (worksheet("Participant |Identifier|Full name|Status|HW|Scale", "fail pass", ""), None),
    ],
)
def test_the_maximum_is_read_or_asked_for_and_never_guessed(fill, tmp_path, export, mark):
    code, said = fill(export, "HW")
    if mark:
        assert (tmp_path / "out/gradebook.csv").read_text(encoding="utf-8").endswith(f"0101,{mark}\n")
    else:
        assert code == 2 and "Give --points" in said and fill(export, "HW", "--points", "5")[0] == 0


def test_an_export_with_no_maximum_is_said_to_have_none(fill):
    assert "states no maximum" in fill("id,HW\n0101,\n", "HW")[1]


def test_a_blind_worksheet_goes_by_the_participants_numbers(tmp_path):
    group = Class(tmp_path, CANVAS_ROSTER)
    group.hand_in("Participant_8_assignsubmission_file/a.ipynb", group.worked("0101"))
    group.hand_in("Participant_7_assignsubmission_file/a.ipynb", group.worked("0102", {"L": 1e6}))
    export = "Identifier,Status,Grade,Maximum Grade\nParticipant 7,Submitted,{},10\nParticipant 8,Submitted,{},10\n"
    (tmp_path / "export.csv").write_text(export.format("", ""))
    group.grade(None, "--gradebook", tmp_path / "export.csv", "--column", "Grade")
    assert (group.out / "gradebook.csv").read_text() == export.format(0, 10)


@pytest.mark.parametrize("forgotten", [False, True], ids=["", "filled by an older release"])
def test_a_mark_changed_on_the_platform_is_kept_on_every_later_run(fill, tmp_path, forgotten):
    fill(CANVAS.format("", ""), "HW1")
    if forgotten:
        received = json.loads((tmp_path / "out/received.json").read_bytes())
        older = {"format": 1, "late": {}, "submissions": received["submissions"]}
        (tmp_path / "out/received.json").write_text(json.dumps(older))
    for _ in range(2):
        said = fill(CANVAS.format("10.00", "9.00"), "HW1")[1]
        assert "changed on the platform: 0102 (9.00, not 7.5)" in said and "replaced" not in said
        assert (tmp_path / "out/gradebook.csv").read_text() == CANVAS.format(10, "9.00")


def test_htlibs_own_earlier_mark_gives_way_to_a_regrade_however_often_it_is_run(fill, tmp_path):
    fill(CANVAS.format("", ""), "HW1")
    (tmp_path / "out/overrides.csv").write_text("id,blank,points,reason\n0102,1: h,1,regrade")
    for export in [CANVAS.format("10.00", "7.50")] * 2:
        assert "0102 (was 7.50)" in fill(export, "HW1")[1]
        assert (tmp_path / "out/gradebook.csv").read_text() == CANVAS.format(10, 10)


def test_every_replaced_mark_is_listed(tmp_path):
    ids = [f"s{number}" for number in range(13)]
    group = Class(tmp_path, "id,HW\n" + "".join(f"{id},1\n" for id in ids))
    (group.out / "overrides.csv").write_text("id,blank,points,reason\nall,total,4,cancelled")
    said = htlib("grade", group.out, "--gradebook", group.roster, "--column", "HW")[1]
    assert all(f"{id} (was 1)" in said for id in ids)


@pytest.mark.parametrize(("typed", "mark"), [("9", "9"), ("0.00", "5")])
def test_a_mark_typed_for_missing_work_stays_when_the_work_comes_unless_it_is_zero(fill, tmp_path, typed, mark):
    fill("id,HW\n0103,\n", "HW", "--points", "10")
    (tmp_path / "out/overrides.csv").write_text("id,blank,points\n0103,total,2")
    fill(f"id,HW\n0103,{typed}\n", "HW", "--points", "10")
    assert (tmp_path / "out/gradebook.csv").read_text() == f"id,HW\n0103,{mark}\n"
    fill("id,HW\n0103,0.0\n", "HW", "--points", "10")
    assert (tmp_path / "out/gradebook.csv").read_text() == f"id,HW\n0103,{'5' if typed == '9' else '0.0'}\n"


@pytest.mark.parametrize(
    "export",
    [
        "Course,Lab,ID,HW,Attendance\nHeat 315,Tue - 2 pm,0101,,100\nHeat 315,Tue - 2 pm,0102,,100\n",
        "Section,Status,ID,HW,Quiz\nSection 1,In - 3 credits,0101,,7\nSection 2,In - 3 credits,0102,,7\n",
        "ID,HW,Exam max\n0101,,100\n0102,,100\n",
    ],
)
def test_an_instructors_own_table_is_not_taken_for_moodles(fill, tmp_path, export):
    assert "out of 4." in fill(export, "HW")[1] and "late" not in [row["status"] for row in sheet(tmp_path / "out")]


def test_a_penalty_that_is_waived_on_the_platform_and_a_mark_that_is_withdrawn_are_noticed(fill, tmp_path):
    fill("id,HW\n0101,\n0103,\n", "HW")
    (tmp_path / "out/overrides.csv").write_text("id,blank,points\n0101,extra,-1\n0103,total,2")
    fill("id,HW\n0101,4\n0103,\n", "HW")
    fill("id,HW\n0101,3\n0103,2\n", "HW")
    (tmp_path / "out/overrides.csv").write_text("id,blank,points\n0101,extra,-1")
    said = fill("id,HW\n0101,4\n0103,2\n", "HW")[1]
    assert "on the platform: 0101 (4, not 3)" in said and "clear it on the platform: 0103" in said

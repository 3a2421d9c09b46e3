import shutil
from pathlib import Path

import openpyxl
import pytest
from mock_class import CANVAS_ROSTER, MISSING, RIGHT, Class, annulus, contents, htlib, outcomes, sheet, text_of

GRADED_BY_VERSION_1 = Path(__file__).parent / "version_1" / "graded"
HEADER = "id,blank,points,reason\n"


@pytest.fixture
def group(tmp_path):
    """0101 is right, 0102 has lost the mark for h, and 0103 has handed in nothing."""
    group = Class(tmp_path, CANVAS_ROSTER)
    group.hand_in("a.ipynb", group.worked("0101"))
    group.hand_in("b.ipynb", group.worked("0102", annulus(group.givens("0102"), n=0.3)))
    return group


def scores(group, content, name="overrides.csv"):
    (group.out / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return [row["score"] for row in group.grade()]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("0102,1: h,1,regrade", ["4", "4", ""]),
        ("0101,extra,-0.5,late\n0101,extra,-1,again", ["2.5", "3", ""]),
        ("all,1: h,1,dropped", ["4", "4", ""]),
        ("0102,1: h,0.5,half\nall,1: h,1,dropped", ["4", "3.5", ""]),
        ("all,extra,1,bonus", ["5", "4", ""]),
        ("0103,extra,-1,late\n0103,total,3,on paper", ["4", "3", "2"]),
        ("0103,1: L,1,in person\nall,1: h,1,dropped", ["4", "4", "2"]),
        ("0103,extra,-1,late", ["4", "3", ""]),
        ("0101,extra,-10,copied", ["0", "3", ""]),
        ("", ["4", "3", ""]),
    ],
)
def test_hand_marks_give_the_score_that_they_say(group, rows, expected):
    assert scores(group, HEADER + rows) == expected


def test_a_hand_mark_lasts_shows_its_reason_and_goes_with_its_row(group):
    written = HEADER + "0102,1: h,0.5,Right method\n0103,total,4,Shown in class"
    scores(group, written)
    assert htlib(*group.command, "--force")[0] == htlib("grade", group.out, "--force")[0] == 0
    _, two, three = sheet(group.out)
    assert (two["score"], two["1: h"], three["score"]) == ("3.5", "0.5", "4")
    for row, reason in ((two, "Right method"), (three, "Shown in class")):
        id = row["SIS User ID"]
        for text in (group.feedback(id), (group.out / f"feedback/{id}.html").read_text(encoding="utf-8")):
            assert reason in row["notes"] and reason in text and f"You scored {row['score']} of 4" in text
    assert (group.out / "overrides.csv").read_text() == written
    (group.out / "overrides.csv").unlink()
    assert outcomes(group.grade()) == [RIGHT, ("graded", "3"), MISSING]


@pytest.mark.parametrize(
    "content",
    [
        "ID;Blank;Points;Reason\r\n102;extra;-0,5;Verspätet\r\n;;;\r\n".encode("cp1252"),
        "\ufeffsep=,\nHomework 3\nreason,points,blank,id,\nlate,\u22120.5,Extra,0102,".encode(),
        "id\tblank\tpoints\treason\nMAY\textra\t'-0.5\tlate".encode("utf-16"),
        HEADER + '"=""0102""",extra,"-0,5",late, by a day',
        "id,blank,points\n102.0,extra,-.5",
    ],
)
def test_it_is_read_however_a_spreadsheet_saves_it(group, content):
    assert scores(group, content) == ["4", "2.5", ""]


def test_a_workbook_is_not_passed_over(group):
    book = openpyxl.Workbook()
    for row in (HEADER.strip().split(","), [102, "1:H", 1, "regrade"]):
        book.active.append(row)
    book.save(group.out / "overrides.xlsx")
    assert outcomes(group.grade())[1] == RIGHT
    (group.out / "overrides.csv").write_text(HEADER)
    assert "Keep only the one" in htlib("grade", group.out)[1]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("0109,total,1,x", "'0109' names no student"),
        (",total,1,x", "names no student"),
        ("0102,2: h,1,x", "'2: h' names no blank"),
        ("0102,1: h,,x", "no number of points"),
        ("0102,extra,-10%,x", "no number of points"),
        ("0102,extra,-1,5,late", "a comma may have split the points"),
        ("0102,1: h,5,x", "from 0 to 1"),
        ("0102,total,-1,x", "use extra"),
        ("0101,total,3,x", "line 2 sets the same mark"),
    ],
)
def test_a_faulty_row_is_refused_by_its_line_and_nothing_is_written(group, row, message):
    (group.out / "overrides.csv").write_text(f"{HEADER}0101,total,2,fine\n\n{row}")
    before = contents(group.out)
    code, said = htlib("grade", group.out, group.inbox)
    assert code == 2 and "overrides.csv, line 4: " in said and message in said and contents(group.out) == before


def test_a_score_beyond_the_scale_is_pointed_out(group):
    scores(group, HEADER + "0102,total,85,out of a hundred")
    assert "more than the full marks of 4" in group.report


def test_a_reason_stays_text(group):
    scores(group, HEADER + '0101,extra,-1,"=1+1;@x <script>a</script> $b$ | ![c](d)"')
    assert ";'@x" in sheet(group.out)[0]["notes"] and sheet(group.out)[0]["notes"].startswith("By hand")
    page = (group.out / "feedback/0101.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;a&lt;/script&gt; $b$ | ![c](d)</td>" in page
    assert "<script" not in group.feedback("0101") and "$b" not in group.feedback("0101")


def test_marks_carried_on_from_version_1_take_hand_marks_too(tmp_path):
    out = shutil.copytree(GRADED_BY_VERSION_1, tmp_path / "out")
    feedback = (out / "feedback/s1.json").rename(out / "feedback/s1.ipynb")
    for rows, score in (("s1,1: h,1,Regraded", "4"), ("", "3")):
        (out / "overrides.csv").write_text(HEADER + rows)
        assert htlib("grade", out)[0] == 0 and sheet(out)[0]["score"] == score
        text = text_of(feedback)
        assert f"You scored {score}" in text and ("Regraded" in text) == bool(rows) and "Solution" in text


def test_a_reason_that_may_be_garbled_is_shown_to_the_instructor(group):
    scores(group, (HEADER + "0101,extra,-1,Опоздание").encode("cp1251"))
    assert "save it as CSV UTF-8: Îïîçäàíèå" in group.report


def test_a_hand_mark_below_what_later_work_earns_is_pointed_out(group):
    scores(group, HEADER + "0103,total,0,nothing handed in")
    assert "0103" not in group.report
    group.hand_in("c.ipynb", group.worked("0103"))
    assert group.grade()[2]["score"] == "0" and "0103: graded. The work alone earns 4" in group.report


def test_a_hand_mark_does_not_pass_for_an_earned_one_when_the_record_is_lost(group):
    scores(group, HEADER + "0102,1: h,1,regrade")
    for name in ("received.json", "overrides.csv"):
        (group.out / name).unlink()
    assert htlib("grade", group.out)[0] == 0 and outcomes(sheet(group.out))[1] == ("graded", "3")

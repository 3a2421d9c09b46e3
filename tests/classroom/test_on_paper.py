import csv
import io
import os
import re
import zipfile

import openpyxl
import pytest
from mock_class import CANVAS_ROSTER, MISSING, RIGHT, Class, annulus, htlib, outcomes

BLANKS = ["1: D_h", "1: Re", "1: h", "1: L"]


@pytest.fixture
def group(tmp_path):
    return Class(tmp_path, CANVAS_ROSTER, "--paper")


def right(group, id, **options):
    return [float(f"{value:.4g}") for value in annulus(group.givens(id), **options).values()]


def table(group, rows, name="table.csv", delimiter=",", saved=None):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(rows)
    (group.folder / name).write_bytes(stream.getvalue().encode())
    if saved:
        os.utime(group.folder / name, (saved, saved))
    return group.folder / name


def test_each_student_has_pages_with_their_own_givens_and_a_row_to_fill(group):
    pages = (group.out / "sheets.html").read_text(encoding="utf-8").split("<article>")[1:]
    for id, page in zip(("0101", "0102", "0103"), pages, strict=True):
        text = re.sub("<[^>]*>", "", page)
        assert f"({id})" in text and all(blank in text for blank in BLANKS) and "$" not in text
        assert f"<mn>{group.givens(id)['m_dot']:g}</mn>" in page
    lines = (group.out / "answers.csv").read_text(encoding="utf-8-sig").splitlines()
    assert lines == ["id," + ",".join(BLANKS), "0101,,,,", "0102,,,,", "0103,,,,"]


def test_a_table_earns_the_marks_and_feedback_that_a_notebook_does(group, tmp_path):
    answers = right(group, "0101", n=0.3)
    rows = group.grade(table(group, [["id", *BLANKS], ["0101", *answers], ["0102", "", "-", "", ""]]))
    assert outcomes(rows) == [("graded", "3"), MISSING, MISSING]
    other = Class(tmp_path / "other", CANVAS_ROSTER)
    other.hand_in("a.ipynb", other.worked("0101", dict(zip(("D_h", "Re", "h", "L"), answers, strict=True))))
    other.grade()
    assert group.feedback("0101") == other.feedback("0101") and "cooling exponent" in group.feedback("0101")


def test_a_spreadsheets_habits_change_no_mark(group):
    D_h, Re, h, L = right(group, "0101")
    commas = [str(D_h).replace(".", ","), f"{Re:,.0f}".replace(",", "."), h, str(L).replace(".", ",")]
    commas[2] = f"{h:.0f}"
    assert outcomes(group.grade(table(group, [["Quiz"], ["ID", *BLANKS], ["101", *commas]], delimiter=";")))[0] == RIGHT
    D_h, Re, h, L = right(group, "0102")
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet()
    sheet.append(["1: L", "1: D_h (mm)", "Student ID", "1: RE", "1: h [kW/(m²·K)]"])
    sheet.append([f"{L / 0.3048:.1f} ft", D_h * 1000, 102, f"{Re:,.0f}", h / 1000])
    book.save(group.folder / "table.xlsx")
    assert outcomes(group.grade(group.folder / "table.xlsx")) == [RIGHT, RIGHT, MISSING]


@pytest.mark.parametrize("times", [("5 Oct 2026 9:00", "30 Sep 2026 9:00"), ("46300.375", "46295.5")])
def test_a_row_of_units_and_other_kinds_of_timestamp_are_understood(group, times):
    D_h, *rest = right(group, "0101")
    rows = [["", "", "mm", "-", "", "m"], [times[0], "0101", D_h * 1000, *rest], [times[1], "0101", 1, 1, 1, 1]]
    found = group.grade(table(group, [["Timestamp", "id", *BLANKS], *rows]))
    assert outcomes(found) == [("duplicate", "4"), MISSING, MISSING]


def test_a_web_form_counts_the_latest_response_and_believes_its_own_address(tmp_path):
    group = Class(tmp_path, "id,email\n1,a@example.org\n2,b@example.org\n")
    header = ["ID", "Completion time", "Email", "What is your student ID?", *(f"{b} (a number)" for b in BLANKS)]
    rows = [
        [2, "1/10/2026 08:00:00", "a@example.org", 1, *right(group, "1")],
        [1, "30/9/2026 09:00:00", "a@example.org", 1, 1, 1, 1, 1],
        [3, "2/10/2026 09:00:00", "b@example.org", 1, *right(group, "2")],
    ]
    found = group.grade(group.batch({"Form.csv": table(group, [header, *rows]).read_bytes()}, "Form.csv.zip"))
    assert outcomes(found) == [("duplicate", "4"), RIGHT] and "has the id '1'" in found[1]["notes"]


def test_a_bad_cell_row_or_id_costs_nothing_else_and_can_be_corrected(group):
    one, two, three = (right(group, id) for id in ("0101", "0102", "0103"))
    rows = [["0101", *one[:3], "=1+1"], ["0102", 1, *two], ["1030", *three]]
    found = group.grade(table(group, [["id", *BLANKS], *rows], saved=1000))
    assert outcomes(found) == [("graded", "3"), ("corrupt", ""), MISSING, ("not on the roster", "")]
    assert "1: L" in found[0]["notes"] and "Row 4 of table.csv" in found[3]["notes"]
    rows = [["0101", *one], ["0102", *two], ["0103", *three]]
    assert outcomes(group.grade(table(group, [["id", *BLANKS], *rows], saved=2000))) == [RIGHT] * 3


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["id", *BLANKS[:3]], ["0101", 1, 1, 1]], "no column headed 1: L"),
        ([["id", *BLANKS, "1: L"], ["0101", 1, 1, 1, 1, 1]], "more than one column for 1: L"),
        ([BLANKS, [1, 1, 1, 1]], "no column of students' ids"),
        ([["id", *BLANKS], ["0101"]], "no answers yet"),
        ([["id", "name"], ["0101", "A"]], "no table of answers"),
        ([["id", "score", "out of", "status", *BLANKS], ["0101", 4, 4, "graded", 1, 1, 1, 1]], "is a grade sheet"),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused(group, rows, message):
    code, said = htlib("grade", group.out, table(group, rows))
    assert code == 2 and message in said


def test_assigning_again_keeps_typed_answers_and_renews_the_sheets(group):
    typed = (group.out / "answers.csv").read_bytes().replace(b"0101,", b"0101,5")
    (group.out / "answers.csv").write_bytes(typed)
    group.roster.write_text(CANVAS_ROSTER + '"Four, Student",70004,0104,four,A')
    assert "left as it was" in htlib(*group.command[:-1], "--force")[1]
    assert (group.out / "answers.csv").read_bytes() == typed and b"0104" in (group.out / "sheets.html").read_bytes()


def test_names_ids_and_answers_stay_text(tmp_path):
    group = Class(tmp_path, "id,name\n=1+1,<script>x</script>\n<b>,$y$\n", "--paper")
    page = (group.out / "sheets.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;x" in page and "<script" not in page and "<b>" not in page and "$y$" in page
    file = group.out / "answers.csv"
    assert b"\n'=1+1," in file.read_bytes()
    file.write_bytes(file.read_bytes().replace(b"1+1,", b"1+1,<img src=x>"))
    assert outcomes(group.grade(file)) == [("graded", "0"), MISSING]
    page = (group.out / "feedback.html").read_text(encoding="utf-8")
    assert "for &lt;script&gt;x&lt;/script&gt; (=1+1)" in page and "&lt;img src=x&gt;" in page
    assert "<script" not in page and "<img" not in page
    assert not any(b"<img" in path.read_bytes() for path in group.out.glob("feedback/*"))


def test_students_on_paper_get_feedback_that_prints(group):
    group.hand_in("a.ipynb", group.worked("0103"))
    group.grade()
    assert not (group.out / "feedback.html").exists()
    group.grade(table(group, [["id", *BLANKS], ["0101", *right(group, "0101", n=0.3)], ["0102", "$5 *a*"]]))
    _, one, two = (group.out / "feedback.html").read_text(encoding="utf-8").split("<article>")
    assert "You scored 3 of 4" in one and "cooling exponent" in one and "<math" in one and "$" not in one
    assert "<mtable" in one and ">&<" not in one  # a long equation runs over several lines
    assert "(0102)" in two and "$5 *a*" in two and "span" not in two
    with zipfile.ZipFile(group.out / "feedback.zip") as archive:
        own = archive.read("0101.html").decode()
    assert one.strip() in own and own.count("<article>") == 1


def test_each_student_may_have_their_own_decimal_mark(group):
    rows = []
    for id, mark, thousands in (("0101", ",", "."), ("0102", ".", ","), ("0103", ",", ",")):
        D_h, Re, h, L = right(group, id)
        cells = [f"{D_h:.4f}", f"{Re:_.0f}", f"{h:_.0f}", f"{L:.3f}"]
        rows.append([id, *(cell.replace(".", mark).replace("_", thousands) for cell in cells)])
    assert outcomes(group.grade(table(group, [["id", *BLANKS], *rows]))) == [RIGHT] * 3


def test_answers_moved_to_the_right_row_leave_no_mark_behind_but_a_copy_takes_none_away(group):
    two = right(group, "0102")
    group.grade(table(group, [["id", *BLANKS], ["0101", *two]], saved=1000))
    assert outcomes(group.grade(table(group, [["id", *BLANKS], ["0102", *two]], saved=2000)))[:2] == [MISSING, RIGHT]
    assert outcomes(group.grade(table(group, [["id", *BLANKS], ["0103", *two]], saved=3000)))[1] == RIGHT


def test_a_bare_comma_is_noticed_when_the_last_blank_is_empty(group):
    D_h, Re, h, _ = right(group, "0101")
    (group.folder / "typed.csv").write_text(f"id,{','.join(BLANKS)}\n0101,{D_h},{Re:,.0f},{h},\n")
    assert outcomes(group.grade(group.folder / "typed.csv"))[0] == ("corrupt", "")


def test_a_form_in_another_language_is_not_marked_by_the_numbers_of_its_responses(tmp_path):
    group = Class(tmp_path, "id,email\n1,a@example.org\n2,b@example.org\n")
    header = ["ID", "Heure de début", "Heure de fin", "Adresse de messagerie", *BLANKS]
    rows = [
        [1, "2 oct. 2026 08:00", "2 oct. 2026 08:10", "b@example.org", *right(group, "2")],
        [2, "30 août 2026 08:00", "30 août 2026 08:10", "b@example.org", 1, 1, 1, 1],
    ]
    assert outcomes(group.grade(table(group, [header, *rows]))) == [MISSING, ("duplicate", "4")]


def test_saving_the_table_again_does_not_displace_a_later_notebook(group):
    rows = [["id", *BLANKS], ["0101", *right(group, "0101", n=0.3)]]
    group.grade(table(group, rows, saved=1000))
    group.hand_in("a.ipynb", group.worked("0101"))
    group.grade()
    found = group.grade(table(group, [*rows, ["0102", *right(group, "0102")]], saved=4e9))
    assert outcomes(found) == [("duplicate", "4"), RIGHT, MISSING]


def test_a_decorated_number_keeps_its_columns_unit_and_its_decimal_comma(group):
    D_h, Re, h, L = right(group, "0101")
    cells = [f"≈{D_h * 1000:.1f} (gap x 2)", f"{Re:.0f}, turbulent", f"h = {h:.1f} [W/m2K]", f"ca. {L:.2f} m"]
    rows = [["id", "1: D_h (mm)", *BLANKS[1:]], ["0101", *(re.sub(r"(?<=\d)\.", ",", cell) for cell in cells)]]
    assert outcomes(group.grade(table(group, rows)))[0] == RIGHT

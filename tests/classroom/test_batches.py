"""Work that arrives in several downloads, under the names that platforms give it."""

import json
import shutil
import zipfile
from pathlib import Path

import pytest
from mock_class import CANVAS_ROSTER, MISSING, RIGHT, Class, contents, htlib, outcomes, sheet, text_of, zipped

from htcourse.classroom.class_summary import Summary
from htcourse.classroom.key import read_key

GRADED_BY_VERSION_1 = Path(__file__).parent / "version_1" / "graded"
WRONG = {"L": 1e6}


@pytest.fixture
def group(tmp_path):
    return Class(tmp_path, CANVAS_ROSTER)


def in_zip(out):
    with zipfile.ZipFile(out / "feedback.zip") as archive:
        return {name: archive.read(name).decode(errors="replace") for name in archive.namelist()}


def test_batches_add_up_to_the_same_results_in_any_order(group):
    first = {"onestudent_70001_11_a.ipynb": group.worked("0101"), "twostudent_70002_12_a.pdf": b"%PDF"}
    late = {"twostudent_LATE_70002_31_b.ipynb": group.worked("0102")}
    outputs = []
    for number, order in enumerate([[first, late], [late, first], [first, first | late]]):
        out = shutil.copytree(group.out, group.folder / str(number))
        for batch in order:
            assert htlib("grade", out, group.batch(batch))[0] == 0
        outputs.append({name: data for name, data in contents(out).items() if name not in (".graded", "received.json")})
    assert outcomes(sheet(out)) == [RIGHT, ("late", "4"), MISSING]
    assert outputs[0] == outputs[1] == outputs[2]
    assert "You scored 4" in text_of(out / "feedback" / "0101.ipynb")


def test_a_later_file_that_is_blank_or_broken_loses_no_mark(group):
    group.grade(group.batch({"0101.ipynb": group.worked("0101"), "0102.ipynb": group.worked("0102")}))
    rows = group.grade(group.batch({"0101.ipynb": b"{", "again.ipynb": group.worked("0102", {})}))
    assert [row["score"] for row in rows] == ["4", "4", ""] and "Another version of 0101" in rows[0]["notes"]


def test_a_resubmission_that_scores_less_is_reported_with_both_scores(group):
    group.grade(group.batch({"0101.ipynb": group.worked("0101")}))
    group.hand_in("0101.ipynb", group.worked("0101", WRONG))
    rows = group.grade(group.inbox / "0101.ipynb")
    assert outcomes(rows)[0] == ("duplicate", "0") and "would score 4" in rows[0]["notes"]
    assert "0101 (was 4)" in group.report


def test_renaming_an_innocent_file_and_removing_a_stray_clear_their_rows(group):
    group.hand_in("0102.ipynb", group.worked("0101"))
    group.hand_in("notes.pdf", b"%PDF")
    assert len(group.grade()) == 4
    (group.inbox / "0102.ipynb").rename(group.inbox / "0101.ipynb")
    (group.inbox / "notes.pdf").unlink()
    assert outcomes(group.grade()) == [RIGHT, MISSING, MISSING]


def test_a_student_added_to_the_roster_is_marked_from_the_work_already_read(group, tmp_path):
    larger = Class(tmp_path / "larger", CANVAS_ROSTER + '"Four, Student",70004,0104,four,A')
    assert outcomes(group.grade(group.batch({"a.ipynb": larger.worked("0104")})))[3] == ("not on the roster", "")
    shutil.copy(larger.roster, group.roster)
    assert htlib(*group.command, "--force")[0] == htlib("grade", group.out)[0] == 0
    assert outcomes(sheet(group.out)) == [MISSING] * 3 + [RIGHT]


def test_marks_of_a_replaced_assignment_are_kept_apart(group):
    group.grade(group.batch({"a.ipynb": group.worked("0101")}))
    assert htlib(*group.command, "--force", "--seed", "spring")[0] == 0
    assert outcomes(group.grade(group.batch({"b.ipynb": group.worked("0102")}))) == [MISSING, RIGHT, MISSING]
    assert htlib(*group.command, "--force")[0] == htlib("grade", group.out)[0] == 0
    assert outcomes(sheet(group.out)) == [RIGHT, MISSING, MISSING]


@pytest.mark.parametrize("moved_away", ["nothing", "grades.csv", "feedback"])
def test_results_of_version_1_survive_a_late_batch(tmp_path, moved_away):
    """Version 1 graded s1, with one mistake. The notebook that s2 worked in version 1 arrives afterwards."""
    out = shutil.copytree(GRADED_BY_VERSION_1, tmp_path / "out")
    (out / "feedback" / "s1.json").rename(out / "feedback" / "s1.ipynb")
    before = (out / "feedback" / "s1.ipynb").read_bytes()
    if (out / moved_away).exists():
        (out / moved_away).rename(tmp_path / moved_away)
    for _ in range(2):
        assert htlib("grade", out, out / "late")[0] == 0
        assert outcomes(sheet(out)) == [("graded", "3"), RIGHT] and sheet(out)[0]["1: h"] == "0"
    assert ((out / "feedback" / "s1.ipynb").read_bytes() == before) == (moved_away != "feedback")


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("onestudent_70001_99_z.ipynb", "onestudent_70001_100_a.ipynb"),
        ("5-6 - Student One - Sep 30, 2026 900 AM - a.ipynb", "5-6 - Student One - Oct 1, 2026 800 AM - a.ipynb"),
        ("5-6 - Student One - 1 October, 2026 1159 AM/a.ipynb", "5-6 - Student One - 1 October, 2026 105 PM/a.ipynb"),
        ("HW_3_one_attempt_2026-10-01-09-00-00_z.ipynb", "HW_3_one_attempt_2026-10-02-08-00-00_a.ipynb"),
    ],
)
def test_the_later_upload_counts_though_its_record_is_older(group, earlier, later):
    items = {later: group.worked("0101"), earlier: group.worked("0101", WRONG)}
    assert outcomes(group.grade(group.batch(items)))[0] == ("duplicate", "4")
    assert [name for name in in_zip(group.out) if not name.endswith(".html")] == [later]


GRADESCOPE = b"""submission_1:
  :submitters:
  - :name: Somebody
    :sid: 0101
  :created_at: 2026-10-01 17:34:00.861687000 Z
submission_2:
  :submitters:
  - :name: Student Two
"""


@pytest.mark.parametrize(
    ("own", "other", "extra"),
    [
        ("x/submission_1/a.ipynb", "x/submission_2/a.ipynb", {"x/submission_metadata.yml": GRADESCOPE}),
        ("onestudent_70001_1_a.ipynb", "twostudent_70002_2_a.ipynb", {}),
        ("Student One_7_assignsubmission_file/a.ipynb", "Student Two_8_assignsubmission_file/a.ipynb", {}),
        (
            "1-9 - Student One - May 5, 2026 900 AM - may.ipynb",
            "2-9 - Student Two - May 6, 2026 900 AM - a.ipynb",
            {"index.html": b"<html>"},
        ),
        (
            "HW_one_attempt_2026-10-01-09-00-00_a.ipynb",
            "HW_may_attempt_2026-10-02-09-00-00_a.ipynb",
            {"HW_one_attempt_2026-10-01-09-00-00.txt": b"Name:", "HW_s_three_attempt_2026-10-01-09-00-00.txt": b""},
        ),
    ],
)
def test_uploading_anothers_notebook_costs_its_owner_nothing(group, own, other, extra):
    rows = group.grade(group.batch({own: group.worked("0101"), other: group.worked("0101", WRONG), **extra}))
    assert outcomes(rows) == [("name mismatch", "4"), ("name mismatch", ""), MISSING]
    assert "says that it came from 0102" in rows[1]["notes"] and ".txt" not in rows[0]["notes"]
    returned = in_zip(group.out)
    assert "You scored 4" in returned[own.removeprefix("x/")] and "0101" not in returned[other.removeprefix("x/")]


def test_a_roster_with_no_names_still_keeps_the_owners_mark(tmp_path):
    group = Class(tmp_path, "username\none\nmay\nstudent\n")
    items = {"1-9 - Student One - May 5, 2026 900 AM - a.ipynb": group.worked("one")}
    assert outcomes(group.grade(group.batch(items))) == [RIGHT, MISSING, MISSING]
    items = {"2-9 - Student Two - May 6, 2026 900 AM - a.ipynb": group.worked("one", WRONG)}
    assert outcomes(group.grade(group.batch(items)))[0] == ("duplicate", "4")


def test_feedback_names_are_notebooks_and_stay_inside_the_zip(group):
    group.grade(group.batch({"../../work.ipynb": group.worked("0101"), "C:/0103.pdf": b"%PDF"}))
    group.grade(group.batch({"week/twostudent_70002_5_all.zip": zipped({"in/a.ipynb": group.worked("0102")})}))
    returned = in_zip(group.out)
    assert list(returned) == ["work.ipynb", "work.html", "twostudent_70002_5_all.zip", "C_/0103.ipynb", "C_/0103.html"]
    assert json.loads(returned["work.ipynb"]) == json.loads((group.out / "feedback" / "0101.ipynb").read_bytes())


def test_the_chart_names_its_problems(tmp_path):
    key = read_key(Class(tmp_path, "s1", families=("annulus_length", "uniform_flux")).out)
    titles = [axes.get_title(loc="left") for axes in Summary(key, []).picture().axes]
    assert titles[0] == "Problem 1: The length of an annulus" and titles[1].startswith("Problem 2: ")


def test_many_missing_students_do_not_crowd_a_doubt_out_of_the_report(tmp_path):
    group = Class(tmp_path, "\n".join(f"s{number}" for number in range(40)))
    group.hand_in("s39.ipynb", b"{")
    group.grade()
    assert "and 29 more: missing." in group.report and "s39: corrupt" in group.report


@pytest.mark.parametrize("between", [b"...\n", b"---\n", b"...\r\n---\r\n"])
def test_an_index_of_several_documents_still_says_who_uploaded_what(group, between):
    index = b"---\n" + GRADESCOPE.replace(b"submission_2", between + b"submission_2")
    items = {"submission_metadata.yml": index, "submission_2/a.ipynb": group.worked("0103")}
    assert outcomes(group.grade(group.batch(items))) == [MISSING, ("name mismatch", ""), ("name mismatch", "")]


@pytest.mark.parametrize("index", [b"{", GRADESCOPE])
def test_work_that_the_index_does_not_vouch_for_is_not_credited_in_silence(group, index):
    group.grade(group.batch({"submission_metadata.yml": index, "submission_3/a.ipynb": group.worked("0103")}))
    assert "0103: graded. submission_metadata.yml does not say who uploaded" in group.report


def test_what_goes_back_to_canvas_opens_as_the_kind_of_file_that_came_in(group):
    items = {
        "onestudent_70001_11_hw.zip": zipped({"a.ipynb": group.worked("0101")}),
        "twostudent_70002_12_hw.ipynb.txt": group.worked("0102"),
        "threestudent_70003_13_hw.pdf": b"%PDF",
    }
    group.grade(group.batch(items))
    with zipfile.ZipFile(group.out / "feedback.zip") as archive:
        zip_name, text_name = archive.namelist()
        inner = zipfile.ZipFile(archive.open(zip_name))
        assert zip_name.endswith("_11_hw.zip") and b"You scored 4" in inner.read("feedback.html")
        assert json.loads(inner.read("feedback.ipynb"))["nbformat"] == 4
        assert text_name.endswith(".txt") and archive.read(text_name).startswith(b"Feedback for")


def test_every_student_has_feedback_that_a_browser_shows(group):
    group.grade(group.batch({"a.ipynb": group.worked("0101")}))
    one, two = ((group.out / f"feedback/{id}.html").read_text(encoding="utf-8") for id in ("0101", "0102"))
    assert "You scored 4 of 4" in one and "<math" in one and "$" not in one and "0102" not in one
    assert "Nothing was marked" in two and "Solution" not in two

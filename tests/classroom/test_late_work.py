import json
import os

import pytest
from mock_class import CANVAS_ROSTER, Class, annulus, htlib, outcomes, sheet


@pytest.fixture
def group(tmp_path):
    return Class(tmp_path, CANVAS_ROSTER)


def with_a_slip(group, id="0101"):
    return group.worked(id, annulus(group.givens(id), n=0.3))


@pytest.mark.parametrize(
    ("on_time", "late"),
    [
        ("onestudent_70001_11_a.ipynb", "onestudent_LATE_70001_12_a.ipynb"),
        ("anon_Ab3xZ_90001_a.ipynb", "LATE_anon_Ab3xZ_90002_a.ipynb"),
        ("_70001_11_a.ipynb", "LATE_70001_12_a.ipynb"),
    ],
)
def test_a_late_resubmission_says_so_and_gives_way_when_asked(group, on_time, late):
    group.grade(group.batch({on_time: with_a_slip(group)}))
    rows = group.grade(group.batch({late: group.worked("0101")}))
    assert outcomes(rows)[0] == ("late", "4") and "which was on time, would score 3" in rows[0]["notes"]
    assert "flagged as late" in group.feedback("0101")
    for options, expected in (
        (["--on-time"], ("duplicate", "3")),
        ([], ("duplicate", "3")),
        (["--no-on-time"], ("late", "4")),
    ):
        assert htlib("grade", group.out, *options)[0] == 0 and outcomes(sheet(group.out))[0] == expected


def test_late_work_counts_for_a_student_with_nothing_or_only_a_blank_on_time(group):
    items = {"onestudent_70001_11_a.ipynb": group.worked("0101", {})}
    items |= {"onestudent_LATE_70001_12_a.ipynb": group.worked("0101"), "x_LATE_70002_13_a.ipynb": group.worked("0102")}
    assert outcomes(group.grade(group.batch(items), "--on-time"))[:2] == [("late", "4")] * 2


def test_lateness_is_not_hidden_by_another_flag(group):
    changed = group.worked("0101", {"L": 5})
    changed["cells"][4]["source"] = changed["cells"][4]["source"].replace("L=5", "L=6")
    items = {"a_LATE_70001_1_a.ipynb": changed, "b_LATE_70002_2_a.ipynb": group.worked("0102")}
    rows = group.grade(group.batch(items | {"c_70003_3_a.ipynb": group.worked("0102")}))
    assert [row["status"] for row in rows[:2]] == ["late", "name mismatch, late"] and "changed" in rows[0]["notes"]


def test_moodles_lateness_belongs_to_the_later_download(group):
    name, export = "Student One_7_assignsubmission_file/a.ipynb", group.folder / "export.csv"
    group.grade(group.batch({name: with_a_slip(group)}))
    export.write_text("Identifier,Full name,Status,Grade,Maximum\nParticipant 7,Student One,Sent - 2 days late,,4\n")
    rows = group.grade(group.batch({name: group.worked("0101")}), "--gradebook", export, "--column", "Grade")
    assert outcomes(rows)[0] == ("late", "4")
    assert htlib("grade", group.out, "--on-time")[0] == 0 and sheet(group.out)[0]["score"] == "3"


def test_where_the_platform_is_silent_work_that_follows_its_feedback_is_taken_as_late(group):
    first = {"HW_one_attempt_2026-10-01-09-00-00_a.ipynb": with_a_slip(group)}
    group.grade(group.batch(first))
    again = group.batch(first | {"HW_one_attempt_2026-10-09-09-00-00_a.ipynb": group.worked("0101")})
    rows = group.grade(again)
    assert (
        outcomes(rows)[0] == ("late", "4") and "after feedback" in rows[0]["notes"] and "after feedback" in group.report
    )
    rows = group.grade(again, "--on-time")
    assert rows[0]["score"] == "3" and "which is late, would score 4" in rows[0]["notes"]
    assert "Your later file does not count" in group.feedback("0101")


def test_a_blank_notebook_buys_no_unseen_look_at_the_answers_and_moodle_has_the_last_word(group):
    name, export = "Student One_7_assignsubmission_file/a.ipynb", group.folder / "export.csv"
    group.grade(group.batch({name: group.worked("0101", {})}))
    assert outcomes(group.grade(group.batch({name: group.worked("0101")})))[0] == ("late", "4")
    export.write_text("Identifier,Full name,Status,Grade,Maximum\nParticipant 7,Student One,Submitted,,4\n")
    for exported, expected in ((1000, "late"), (4e9, "graded")):  # before the resubmission, and after it
        os.utime(export, (exported, exported))
        assert htlib("grade", group.out, "--on-time", "--gradebook", export, "--column", "Grade")[0] == 0
        assert outcomes(sheet(group.out))[0] == (expected, "4")


def test_a_second_try_before_the_deadline_counts(group):
    group.grade(group.batch({"onestudent_70001_11_a.ipynb": with_a_slip(group)}), "--on-time")
    assert outcomes(group.grade(group.batch({"onestudent_70001_12_a.ipynb": group.worked("0101")})))[0] == (
        "duplicate",
        "4",
    )


def test_batches_that_an_older_release_took_in_are_told_apart(group):
    group.grade(group.batch({"a.ipynb": with_a_slip(group)}))
    group.grade(group.batch({"a.ipynb": group.worked("0101")}, "late.zip"))
    submissions = json.loads((group.out / "received.json").read_bytes())["submissions"]
    assert [each.pop("after_feedback") for each in submissions] == [False, True]
    (group.out / "received.json").write_text(json.dumps({"format": 1, "late": {}, "submissions": submissions}))
    assert htlib("grade", group.out, "--on-time")[0] == 0 and sheet(group.out)[0]["score"] == "3"

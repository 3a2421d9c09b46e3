import base64
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from math import pi
from pathlib import Path

import nbformat
import pytest
from mock_class import MISSING, RIGHT, Class, annulus, contents, htlib, outcomes, sheet, shown, text_of, zipped
from nbclient import NotebookClient

from htcourse.classroom import safe_writing, student_notebook, uploads
from htlib import InputError
from htlib.teaching import record

ROSTER = "Student,ID,SIS User ID\n" + "".join(
    f'"{word}, Student",{70001 + i},0{101 + i}\n' for i, word in enumerate(["One", "Two", "Three"])
)
VERSION_1 = Path(__file__).parent / "version_1"


@pytest.fixture
def group(tmp_path):
    return Class(tmp_path, ROSTER)


def test_a_class_goes_from_roster_to_grade_sheet_through_real_kernels(tmp_path):
    ids = ["right", "cooling", "wetted", "kelvin", "blank", "corrupt", "absent"]
    group = Class(tmp_path, "\n".join(["id", *ids]), families=("annulus_length", "uniform_flux"))
    for id in ids[:5]:
        a, g = group.givens(id), group.givens(id, 1)
        first = annulus(a, n=0.3 if id == "cooling" else 0.4, perimeter=pi * (a["D_i"] + a["D_o"] * (id == "wetted")))
        q, h = g["q_flux"] * pi * g["D"] * g["L"], 4.36 * g["k"] / g["D"]
        T_out = g["T_in"] + q / (g["m_dot"] * g["cp"]) - 273.15 * (id != "kelvin")
        Re = 4 * g["m_dot"] / (pi * g["D"] * g["mu"])
        second = {"q": q, "T_out": T_out, "Re": Re, "h": h, "T_wall_out": T_out + g["q_flux"] / h}
        book = nbformat.read(group.out / "students" / f"{id}.ipynb", as_version=4)
        blanks = [cell for cell in book.cells if "=None " in cell.source]
        for cell, answers in zip(blanks, (first, second), strict=True):
            for name, value in answers.items() if id != "blank" else ():
                cell.source = cell.source.replace(f" {name}=None", f" {name}={value:.4g}")
        NotebookClient(book, timeout=120).execute()
        said = "".join(output.text for output in book.cells[-1].outputs)
        assert ("Nothing is blank" in said) == (id not in ("blank", "kelvin"))
        assert ("If you meant kelvin" in said) == (id == "kelvin")
        group.hand_in(f"{id}.ipynb", nbformat.writes(book).encode())
    group.hand_in("corrupt.ipynb", (group.inbox / "right.ipynb").read_bytes()[:900])
    rows = group.grade()
    assert outcomes(rows) == [("graded", "9"), *[("graded", "8")] * 3, ("blank", "0"), ("corrupt", ""), MISSING]
    assert [rows[1][f"1: {name}"] for name in ("D_h", "Re", "h", "L")] == ["1", "1", "0", "1"]
    for id, mistake in [("cooling", "cooling exponent"), ("wetted", "wetted perimeter"), ("kelvin", "kelvin for Cel")]:
        assert re.search(f"known mistake: (the )?{mistake}", group.feedback(id))
        assert re.search(rf"{mistake}[^|]*\| 1 \|", text_of(group.out / "summary.ipynb"))
    assert "| 1: h | 60% | 3 | 0 | 1 | 1 |" in text_of(group.out / "summary.ipynb")
    assert "Solution" not in group.feedback("absent")
    for path in group.out.rglob("*.ipynb"):
        nbformat.validate(json.loads(path.read_bytes()))


def test_the_same_inputs_give_the_same_files_in_another_process(group, tmp_path):
    command = [sys.executable, "-m", "htlib", *map(str, group.command[:-1]), tmp_path / "again"]
    subprocess.run(command, check=True, capture_output=True, env=os.environ | {"PYTHONHASHSEED": "4321"})
    assert contents(tmp_path / "again") == contents(group.out)


def test_a_late_addition_needs_force_and_changes_nobody_else(group):
    before = contents(group.out)
    group.roster.write_text(ROSTER.replace('"One', '"Late, Student",70000,0100\n"One'))
    code, said = htlib(*group.command)
    assert code == 2 and "--force" in said and contents(group.out) == before
    code, said = htlib(*group.command, "--force")
    after = contents(group.out)
    assert code == 0 and "other numbers" not in said and len(after) == len(before) + 2
    assert {name for name in before if before[name] != after[name]} == {"key.json", "class.ipynb"}
    assert "other numbers than before" in htlib(*group.command, "--force", "--seed", "spring")[1]


def test_only_a_superseded_family_is_called_so(tmp_path):
    report = Class(tmp_path, ROSTER, families=("laminar_annulus", "heated_annulus")).report
    assert "variants of laminar_annulus let a mistake pass" in report and "variants of heated" not in report


def test_a_family_set_twice_has_other_numbers_the_second_time(tmp_path):
    group = Class(tmp_path, ROSTER, families=("air_duct", "air_duct"))
    assert group.givens("0101", 0) != group.givens("0101", 1)


@pytest.mark.parametrize("options", [(), ("--self-check",)])
def test_a_notebook_holds_no_answer_and_checks_only_if_asked(tmp_path, options):
    group = Class(tmp_path, ROSTER, *options)
    source = text_of(group.out / "students" / "0101.ipynb")
    ticket = re.search(r'ticket = "(.*)"', source)[1]
    numbers = re.findall(
        r"\d+\.?\d*", source.replace(ticket, "").replace("{,}", "") + base64.b64decode(ticket).decode()
    )
    right = annulus(group.givens("0101"))
    assert not [n for n in numbers for name in ("Re", "h", "L") if float(n) == pytest.approx(right[name], rel=2e-3)]
    said = shown(group.worked("0101", annulus(group.givens("0101"), n=0.3)))
    assert ("cooling exponent" in said) == bool(options)
    assert f"{right['L']:.4g}" not in said


def test_a_changed_ticket_is_refused():
    with pytest.raises(InputError, match="has been changed"):
        record({}, "abc")


def test_an_interrupted_run_changes_nothing(group, monkeypatch):
    before, calls = contents(group.out), iter([b"", b""])

    def interrupted(paper):
        if (content := next(calls, None)) is None:
            raise KeyboardInterrupt
        return content

    monkeypatch.setattr(student_notebook, "solutions", interrupted)
    assert htlib(*group.command, "--force", "--seed", "spring")[0] == 130
    assert contents(group.out) == before


def test_a_long_run_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(safe_writing.time, "monotonic", iter(range(0, 300, 3)).__next__)
    assert list(safe_writing.progress("abc", "Marking")) == ["a", "b", "c"]
    assert "Marking: 2 of 3" in capsys.readouterr().err


def test_files_renamed_by_a_platform_and_rearranged_cells_grade_as_usual(group, tmp_path):
    shuffled = group.worked("0102")
    shuffled["cells"] = [shuffled["cells"][-1], *shuffled["cells"][::-1]]
    shuffled["metadata"] = {}
    trap = f"open({str(tmp_path / 'ran')!r}, 'w')"
    shuffled["cells"].append({"cell_type": "code", "source": trap, "outputs": [], "metadata": {}})
    items = {
        "onestudent_LATE_70001_70002_0101-1.ipynb": group.worked("0101"),
        "Student Two_70003_assignsubmission_file_/homework 3 (1).ipynb.txt": json.dumps(shuffled).encode("utf-16"),
        "../../work.zip": zipped({"Untitled.ipynb": group.worked("0103"), "__MACOSX/._Untitled.ipynb": b"\0"}),
        ".ipynb_checkpoints/0101-checkpoint.ipynb": group.issued("0101"),
    }
    (tmp_path / "all.zip").write_bytes(zipped(items))
    rows = group.grade(tmp_path / "all.zip")
    assert outcomes(rows) == [("late", "4"), RIGHT, RIGHT] and not (tmp_path / "ran").exists()
    assert list(rows[0].items())[:3] == [("Student", "One, Student"), ("ID", "70001"), ("SIS User ID", "0101")]


def test_the_latest_record_is_marked_among_copied_cells_and_duplicate_files(group):
    early, late = group.worked("0101", {}), group.worked("0101")
    late["cells"].append(early["cells"][-1])
    group.hand_in("a.ipynb", late)
    group.hand_in("c.ipynb", group.worked("0102", {}))
    group.hand_in("b.ipynb", group.worked("0102"))
    group.hand_in("0103.ipynb", group.worked("0103"))
    group.hand_in("0103-1.ipynb", b"{")
    rows = group.grade()
    assert outcomes(rows) == [RIGHT, ("duplicate", "4"), ("duplicate", "4")]
    assert "several records" in rows[0]["notes"] and "c.ipynb would score 0" in rows[1]["notes"]


def test_every_faulty_file_gets_a_row_with_its_reason(tmp_path):
    ids = [f"s{number}" for number in range(1, 10)]
    group = Class(tmp_path / "a", "\n".join(ids))
    other, larger = Class(tmp_path / "b", "s2", seed="spring"), Class(tmp_path / "c", "s99")
    newer, damaged, stale = (group.worked(id) for id in ("s3", "s4", "s5"))
    for book, old, new in [(newer, '"format": 2', '"format": 3'), (damaged, '"Re": ', '"Re": NaN, "x": ')]:
        book["cells"][-1]["outputs"][0]["text"] = book["cells"][-1]["outputs"][0]["text"].replace(old, new)
    stale["cells"][-3]["source"] = stale["cells"][-3]["source"].replace(" L=", " L=1")
    items = {"x1": group.issued("s1"), "x2": other.worked("s2"), "s3": newer, "s4": damaged, "s5": stale}
    for name, content in (items | {"s6": b"", "s7": b"[" * 100_000, "s99": larger.worked("s99"), "y": b"\xff"}).items():
        group.hand_in(f"{name}.ipynb", content)
    group.hand_in("s8.pdf", b"%PDF")
    group.hand_in("s9.zip", b"PK")
    rows = group.grade()
    assert [row["status"] for row in rows] == [
        *("never run", "wrong assignment", "newer format", "corrupt", "changed after recording", "corrupt"),
        *("corrupt", "not a notebook", "corrupt", "not on the roster", "corrupt"),
    ]
    assert [row["score"] for row in rows] == [""] * 4 + ["4"] + [""] * 6
    assert all(row["notes"] and row["status"] in group.report for row in rows)


@pytest.mark.parametrize(
    "name", ["0102.ipynb", "twostudent_70002_9_0101.ipynb", "Student Two_5_assignsubmission_file_/0101.ipynb"]
)
def test_a_file_whose_name_and_contents_disagree_flags_both_students(group, name):
    group.hand_in(name, group.worked("0101"))
    assert outcomes(group.grade()) == [("name mismatch", ""), ("name mismatch", ""), MISSING]
    assert "0101" not in group.feedback("0102")
    group.hand_in("0101.ipynb", group.worked("0101"))
    assert outcomes(group.grade()) == [("name mismatch", "4"), ("name mismatch", ""), MISSING]


def test_short_numbers_and_parts_of_names_point_to_nobody(tmp_path):
    group = Class(tmp_path, "id,name\n1,Student A\n2,Student A B\n2026,Student A B\n")
    group.hand_in("2026/homework_2.ipynb", group.worked("1"))
    group.hand_in("Student A B/2 (1).ipynb", group.worked("2"))
    assert outcomes(group.grade()) == [RIGHT, RIGHT, MISSING]


def test_a_notebook_issued_with_other_numbers_is_not_marked(group):
    book = group.worked("0101")
    key = json.loads((group.out / "key.json").read_bytes())
    key["students"][0] |= {name: key["students"][1][name] for name in ("givens", "answers")}
    (group.out / "key.json").write_text(json.dumps(key))
    group.hand_in("0101.ipynb", book)
    assert outcomes(group.grade())[0] == ("wrong assignment", "")


def test_names_and_ids_stay_text(tmp_path):
    roster = 'id,name\n../../up,=1+1\n"a""); b(""",<script>x</script> ![x](y) $z$\nCON,x;@SUM(A1)\na/b,\na_b,\n'
    group = Class(tmp_path / "class", roster)
    group.hand_in("=cmd.ipynb", b"")
    rows = group.grade()
    assert [row["name"] for row in rows[:3:2]] == ["'=1+1", "x;'@SUM(A1)"] and rows[-1]["file"] == "'=cmd.ipynb"
    notebooks = [path for path in tmp_path.rglob("*.ipynb") if path.parent != group.inbox]
    assert len(notebooks) == 17 and all(path.is_relative_to(group.out) and path.stem != "CON" for path in notebooks)
    assert not any(re.search(r"<script|!\[x|\$z", text_of(path)) for path in notebooks)
    cells = [cell for path in group.out.glob("students/*") for cell in json.loads(path.read_bytes())["cells"]]
    assert not any(" b(" in cell["source"] for cell in cells if cell["cell_type"] == "code")


def test_edited_results_are_replaced_only_with_force(group):
    group.hand_in("0101.ipynb", group.worked("0101"))
    group.grade()
    group.hand_in("0102.ipynb", group.worked("0102"))
    assert outcomes(group.grade()) == [RIGHT, RIGHT, MISSING]
    for name in ("grades.csv", "feedback/0101.ipynb"):
        (group.out / name).write_text("edited")
        code, said = htlib("grade", group.out, group.inbox)
        assert code == 2 and "--force" in said and (group.out / name).read_text() == "edited"
        assert htlib("grade", group.out, group.inbox, "--force")[0] == 0 and (group.out / name).stat().st_size > 99


def test_one_huge_file_gets_a_row_and_a_huge_batch_is_refused(group, tmp_path, monkeypatch):
    archive = tmp_path / "all.zip"
    archive.write_bytes(zipped({"0101.ipynb": b" " * 50_000_001, "0102.ipynb": group.worked("0102")}))
    rows = group.grade(archive)
    assert outcomes(rows) == [("corrupt", ""), RIGHT, MISSING] and "limit of 50 MB" in rows[0]["notes"]
    archive.write_bytes(zipped({"a": b" " * 60_000, "b": b" " * 60_000}))
    for limit, value, message in [("MAX_TOTAL_BYTES", 100_000, "once unpacked"), ("MAX_FILES", 1, "more files")]:
        monkeypatch.setattr(uploads, limit, value)
        code, said = htlib("grade", group.out, archive)
        assert code == 2 and message in said


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda key: key.update(format=3), "newer release (format 3)"),
        (lambda key: key.pop("students"), "is damaged"),
        (lambda key: key["students"][0]["answers"][0].update(L=1), "does not follow"),
        (lambda key: key["problems"][0]["steps"][0].update(formula="__import__('os')"), "cannot be read"),
    ],
)
def test_a_newer_or_altered_key_is_refused(group, edit, message):
    key = json.loads((group.out / "key.json").read_bytes())
    edit(key)
    (group.out / "key.json").write_text(json.dumps(key))
    code, said = htlib("grade", group.out, group.inbox)
    assert code == 2 and message in said


def test_version_1_files_grade_from_the_key_alone(tmp_path):
    """The second problem's family no longer exists. The student used Pr^0.3 in it, and carried on correctly."""
    shutil.copy(VERSION_1 / "key.json", tmp_path)
    assert htlib("grade", tmp_path, VERSION_1 / "submissions")[0] == 0
    assert outcomes(sheet(tmp_path)) == [("graded", "6")]
    feedback = text_of(tmp_path / "feedback" / "007.ipynb")
    assert "known mistake: the cooling exponent" in feedback and "follows correctly" in feedback


def test_a_version_1_notebook_still_records_and_checks(capsys):
    variables = {}
    for cell in json.loads((VERSION_1 / "submissions" / "007.json").read_bytes())["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), variables)
    assert "known mistake: the cooling exponent" in capsys.readouterr().out


def test_a_seed_gives_the_numbers_that_it_gave_in_version_1(tmp_path):
    stored = json.loads((VERSION_1 / "numbers.json").read_bytes())
    assert Class(tmp_path, "007", families=stored, seed="version 1").entry("007")["givens"] == list(stored.values())


def test_the_examples_in_the_manual_run(tmp_path, monkeypatch):
    docs = Path(__file__).parents[2] / "docs"
    manual = "".join((docs / name).read_text(encoding="utf-8") for name in ("teaching.md", "families.md"))
    monkeypatch.chdir(tmp_path)
    Path("roster.csv").write_text(ROSTER)
    Path("export.csv").write_text(ROSTER.replace("ID\n", "ID,Homework 3 (77)\n"))
    for language, block in re.findall(r"(?s)```(\w+)\n(.*?)```", manual):
        if file := re.match(r"# (\w+\.py)\n", block):
            Path(file[1]).write_text(block)
        elif language == "python":
            exec(block, {})
        for line in block.splitlines() if language == "sh" else ():
            if download := re.search(r"\S+\.zip", line):
                Path(download[0]).write_bytes(zipped({"a.ipynb": Path("hw3/students/0101.ipynb").read_bytes()}))
            if table := re.search(r"\S+/answers\.csv", line):
                Path(table[0]).write_bytes(Path(table[0]).read_bytes().replace(b"0102,", b"0102,5"))
            code, said = htlib(*shlex.split(line, comments=True)[1:])
            assert code == 0, said
    assert [row["status"] for row in sheet(Path("hw3"))] == ["never run", "graded", "missing"]
    assert Path("hw3/gradebook.csv").read_text().count("0102,0") == 1
    assert "Water in a hot pipe" in text_of(Path("hw4/students/0101.ipynb"))

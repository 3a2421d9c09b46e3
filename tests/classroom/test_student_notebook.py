import json
import re
import tarfile
from pathlib import Path

import numpy as np
import pint
import pytest
from mock_class import CANVAS_ROSTER, RIGHT, Class, annulus, htlib, outcomes, sheet, shown, without_packages, work


@pytest.fixture
def group(tmp_path):
    return Class(tmp_path, CANVAS_ROSTER)


@pytest.mark.parametrize("options", [(), ("--self-check",)])
def test_a_notebook_records_with_nothing_installed_whatever_names_the_student_takes(tmp_path, options):
    group = Class(tmp_path, CANVAS_ROSTER, *options)
    book = group.worked("0101")
    book["cells"][3]["source"] = "re = time = json = math = len = max = min = sum = type = id = 5"
    group.hand_in("a.ipynb", without_packages(book))
    assert ("htlib-course" in shown(book) and "%pip install" in shown(book)) == bool(options)
    assert outcomes(group.grade())[0] == RIGHT


def test_numbers_may_be_typed_bare_as_a_book_prints_them(group):
    for id, thousands in (("0101", ","), ("0102", " ")):
        right = annulus(group.givens(id))
        typed = {name: f"{right[name]:,.0f}".replace(",", thousands) for name in ("Re", "h")}
        typed |= {"D_h": f"{right['D_h'] * 1000:.1f} mm", "L": f"{right['L']:.2f} m,"}
        assert thousands in typed["Re"]
        book = group.worked(id, typed)
        assert "Nothing is blank" in shown(book)
        group.hand_in(f"{id}.ipynb", book)
    assert outcomes(group.grade())[:2] == [RIGHT, RIGHT]


@pytest.mark.parametrize(
    "typo",
    [
        "12.3.4",
        "58,4",
        "0,025",
        "5 mmm",
        "my_hh",
        "(5 + ",
        '"',
        "1 / 0",
        "1O22",
        "None 5",
        "[1, 2]",
        "3j",
        "True",
        "1e999",
        "\\",
        "5 lbf +",
    ],
)
def test_a_typo_costs_only_its_own_blank_and_the_student_is_told_which(group, typo):
    book = group.worked("0101", annulus(group.givens("0101")) | {"h": typo})
    assert "Look again at: h in problem 1." in shown(book)
    group.hand_in("a.ipynb", book)
    row = group.grade()[0]
    assert [row[f"1: {name}"] for name in ("D_h", "Re", "h", "L")] == ["1", "1", "0", "1"]
    is_said = row["notes"] in ("Not readable as numbers: 1: h.", f"Marked wrong by its number alone: 1: h {typo!r}.")
    assert row["status"] == "graded" and is_said


@pytest.mark.parametrize("unit", ["W/m2K", "W/(m²·K)", "W/m^2 K", "kW/m^2/K", "Btu/(hr ft^2 °F)"])
def test_the_usual_ways_to_write_a_unit_get_no_warning_and_can_be_marked(group, unit):
    book = group.worked("0101", {"D_h": "1.5 in", "Re": "1.2 x 10^4", "h": f"1,822 {unit}", "L": "5.8×10² cm"})
    group.hand_in("a.ipynb", book)
    assert "Nothing is blank" in shown(book) and "readable" not in group.grade()[0]["notes"]


def test_a_misspelt_name_is_pointed_out(group):
    book = group.issued("0101")
    book["cells"][4]["source"] = book["cells"][4]["source"].replace("Re=None", "re=5").replace("h=None  # c", "h 7 # c")
    said = shown(without_packages(book))
    assert "'re' is not asked for" in said and "'h 7' is not asked for" in said and "Re is blank" in said


def test_a_variable_is_read_when_its_answers_cell_runs_and_may_be_an_array_or_a_quantity(group, capsys):
    right, units = annulus(group.givens("0101")), pint.UnitRegistry()
    variables = {
        "gap": right["D_h"] * 100 * units.cm,
        "Re": np.array([right["Re"]]),
        "h": units.Quantity(right["h"] / 1000, "kW/(m**2*K)"),
    }
    book = group.worked("0101", {"D_h": "gap", "Re": "Re", "h": "h", "L": f"{right['L'] / 100}*10^2"})
    for source in (book["cells"][1]["source"], book["cells"][4]["source"], "Re = h = 0", book["cells"][-1]["source"]):
        exec(source, variables)
    book["cells"][-1]["outputs"][0]["text"] = capsys.readouterr().out
    group.hand_in("a.ipynb", book)
    assert "Nothing is blank" in shown(book) and outcomes(group.grade())[0] == RIGHT


@pytest.mark.parametrize("edit", [("L=5 m", "L=6 m"), ("h=None", "h=2 * 3")])
def test_an_answer_edited_after_recording_is_flagged(group, edit):
    book = group.worked("0101", {"L": "5 m", "D_h": 1})
    book["cells"][4]["source"] = book["cells"][4]["source"].replace(*edit)
    group.hand_in("a.ipynb", book)
    assert outcomes(group.grade())[0][0] == "changed after recording"


DECORATED = [
    "~{}",
    "≈ {}",
    "{} (turbulent)",
    "{} > 2300",
    "2300 < {}",
    "{} turbulent",
    "{}, turbulent",
    "{} - turbulent",
    "turbulent ({})",
    "{}0*10-1",
    "{} +- 900",
    "{} [-]",
]


@pytest.mark.parametrize("form", DECORATED)
def test_python_does_not_misread_a_decorated_number(group, form):
    right = annulus(group.givens("0101"))
    group.hand_in("a.ipynb", group.worked("0101", right | {"Re": form.format(round(right["Re"]))}))
    assert outcomes(group.grade())[0] == RIGHT


@pytest.mark.parametrize("form", ["~{}", "{} > 2300", "{} (turbulent)", "{}0*10-1"])
@pytest.mark.filterwarnings("ignore::SyntaxWarning")
def test_what_a_released_notebook_misread_is_put_right(tmp_path, form):
    with tarfile.open(Path(__file__).parents[1] / "project/released/0d67cf8/assignment.tar.xz") as files:
        (tmp_path / "key.json").write_bytes(files.extractfile("homework/key.json").read())
        book = json.load(files.extractfile("first/s1.ipynb"))
    cell = next(cell for cell in book["cells"] if "answers_1 =" in cell["source"])
    cell["source"] = re.sub(r"Re=([\d.]+)", lambda old: "Re=" + form.format(round(float(old[1]))), cell["source"])
    (tmp_path / "s1.ipynb").write_text(json.dumps(work(book, {})))
    assert htlib("grade", tmp_path, tmp_path / "s1.ipynb")[0] == 0 and outcomes(sheet(tmp_path))[0] == RIGHT

import base64
import json
import re

import nbformat
import pytest
from mock_class import MISSING, RIGHT, Class, annulus, htlib, outcomes, shown, text_of, without_packages
from nbclient import NotebookClient

ROSTER = "Student ID,Name\n00810101,Student Uniquest\nÉlève-20202,Student Otherwise\n"


def filled_in(group, id, answers=()):
    book = json.loads((group.out / "class.ipynb").read_bytes())
    for cell in book["cells"][2:-1]:
        cell["source"] = cell["source"].replace('my_id = ""', f"my_id = {id!r}")
        for name, value in dict(answers).items():
            cell["source"] = cell["source"].replace(f" {name}=None", f" {name}={value}")
    return book


@pytest.mark.parametrize(("id", "typed"), [("00810101", "00810101"), ("Élève-20202", " e\u0301LÈVE-20202 ")])
def test_it_needs_no_package_and_is_graded_like_a_students_own(tmp_path, id, typed):
    group = Class(tmp_path, ROSTER)
    book = filled_in(group, typed, annulus(group.givens(id)))
    book["cells"][4]["source"] = "re = json = len = hashlib = id = ticket = 5"
    group.hand_in("class.ipynb", without_packages(book))
    assert re.search(rf"m_dot +{group.givens(id)['m_dot']:g} kg/s", shown(book))
    assert sorted(outcomes(group.grade())) == [RIGHT, MISSING]


def test_in_jupyter_it_shows_the_problems_of_the_students_own_file_and_checks_if_asked(tmp_path):
    group = Class(tmp_path, ROSTER, "--self-check", families=("annulus_length", "oil_line"))
    book = filled_in(group, "00810101", annulus(group.givens("00810101"), n=0.3))
    book = nbformat.reads(json.dumps(book), as_version=4)
    NotebookClient(book, timeout=120).execute()
    own = [cell["source"] for cell in group.issued("00810101")["cells"] if cell["source"].startswith("#### Problem")]
    assert len(own) == 2 and [output.data["text/markdown"] for output in book.cells[2].outputs[1:]] == own
    assert "cooling exponent" in str(book.cells[-1].outputs)
    group.hand_in("class (1).ipynb", nbformat.writes(book).encode())
    assert outcomes(group.grade())[0] == ("graded", "3")


@pytest.mark.parametrize(
    ("typed", "said"), [("", "Type your id"), (810101, "zeros in front"), ("x", "your Student ID")]
)
def test_a_mistyped_id_is_told_kindly_and_records_nothing(tmp_path, typed, said):
    group = Class(tmp_path, ROSTER)
    book = without_packages(filled_in(group, typed, {"Re": 5}))
    assert said in shown(book) and "Nothing has been recorded" in shown(book) and "htlib-answers" not in shown(book)
    group.hand_in("Student Uniquest.ipynb", book)
    assert outcomes(group.grade())[0] == ("never run", "")


@pytest.mark.parametrize("options", [(), ("--self-check",)])
def test_it_shows_no_name_id_or_number_even_decoded(tmp_path, options):
    group = Class(tmp_path, ROSTER, *options)
    source = text_of(group.out / "class.ipynb")
    sealed = re.search(r'(?s)_sealed = """(.*?)"""', source)[1].split()
    assert len(sealed) == 3
    everything = (group.out / "class.ipynb").read_text("utf-8") + str([*map(base64.b64decode, sealed)])
    numbers = group.issued("00810101")["metadata"]["htlib"]["numbers"]
    assert not re.search(f"810101|20202|Uniquest|Otherwise|{numbers}", everything)


def test_each_student_adds_the_same_few_bytes(tmp_path):
    sizes = []
    for count in (1, 21, 41):
        group = Class(tmp_path / str(count), "\n".join(f"s{number}" for number in range(count)))
        sizes.append((group.out / "class.ipynb").stat().st_size)
    assert sizes[2] - sizes[1] == pytest.approx(sizes[1] - sizes[0], rel=0.05) and sizes[2] - sizes[1] < 20 * 400


def test_a_notebook_of_that_name_is_not_overwritten(tmp_path):
    group = Class(tmp_path, ROSTER)
    (group.out / "class.ipynb").write_text("mine")
    assert htlib(*group.command, "--force")[0] == 2 and (group.out / "class.ipynb").read_text() == "mine"

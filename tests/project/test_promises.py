"""What a release offered keeps working. The files in released/ were written by the releases themselves.

Those at its top are the first release's, whose assignments, keys and families are held in tests/classroom and
tests/practice. The folder named for a commit was written by record_release.py. Never write either again.
"""

import inspect
import json
import pickle
import sys
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest
from mock_class import RIGHT, outcomes, sheet, text_of, work
from record_release import evaluate, result, unpack
from worked_problems import ordinary

import htlib
from htcourse.cli import main

RELEASED = Path(__file__).parent / "released"
INTERFACE = json.loads((RELEASED / "interface.json").read_bytes())
SECOND = RELEASED / "0d67cf8"
CALLS, MEMBERS, COMMANDS, RESULTS, PICKLES, FAMILIES = (
    json.loads((SECOND / f"{name}.json").read_bytes())
    for name in ("calls", "members", "commands", "results", "pickles", "families")
)


def check_takes_the_old_arguments(function, old):
    now = inspect.signature(function).parameters
    places = [name for name, p in now.items() if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    for place, (name, kind, default) in enumerate(old):
        assert name in now and now[name].kind.name in (kind, "POSITIONAL_OR_KEYWORD")
        assert kind != "POSITIONAL_OR_KEYWORD" or places[place] == name
        assert default in ("required", repr(now[name].default))
    added = [p for name, p in now.items() if name not in [entry[0] for entry in old]]
    assert [p for p in added if p.default is p.empty and p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)] == []


@pytest.mark.parametrize("path", INTERFACE["calls"] | CALLS)
def test_a_released_name_is_exported_and_takes_its_arguments(path):
    module, _, name = path.rpartition(".")
    assert name in import_module(module).__all__
    thing = getattr(import_module(module), name)
    for release in (INTERFACE["calls"], CALLS):
        if release.get(path):
            check_takes_the_old_arguments(thing, release[path])


@pytest.mark.parametrize("kind", INTERFACE["members"])
def test_released_objects_keep_their_members(kind):
    s = ordinary()
    things = {"solution": s, "duct": s.duct, "properties": s.properties, "fluid": htlib.fluid("water")}
    things |= {"chart": htlib.Chart("x", "T"), "entry": htlib.exact.graetz(htlib.Tube(1))}
    thing = (things | {"practice": htlib.practice("annulus_length", 1)})[kind]
    for name, arguments in INTERFACE["members"][kind].items():
        member = getattr(thing, name)
        if arguments is not None:
            check_takes_the_old_arguments(member, arguments)


@pytest.mark.parametrize("command", INTERFACE["commands"] | COMMANDS)
def test_a_released_command_keeps_its_flags(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    words = capsys.readouterr().out.replace(",", " ").split()
    assert {*INTERFACE["commands"].get(command, ()), *COMMANDS[command]} <= set(words)


def test_released_programs_give_the_released_numbers(quiet):
    for call, *numbers in json.loads((RELEASED / "results.json").read_bytes()):
        s = eval(call, vars(htlib))
        assert [s.T_in, s.T_out, s.L, s.m_dot, s.h, s.dp, s.T_wall_out] == pytest.approx(numbers, rel=1e-7), call


def test_a_released_property_table_opens(tmp_path):
    rows = [
        "T [°C],rho [kg/m3],cp [kJ/(kg K)],mu [mPa s],k [W/(m K)]",
        "10,1049,3.58,4.2,0.425",
        "40,1034,3.68,1.8,0.445",
    ]
    (tmp_path / "coolant.csv").write_text("\n".join(rows), encoding="utf-8")
    found = htlib.read_fluid(tmp_path / "coolant.csv").at("25 °C")
    assert (found.rho, found.cp, found.mu, found.k) == pytest.approx((1041.5, 3630, (4.2e-3 * 1.8e-3) ** 0.5, 0.435))


@pytest.mark.parametrize("source", MEMBERS, ids=lambda source: source.partition("(")[0])
def test_an_exported_class_keeps_every_public_member(source):
    thing = evaluate(source)
    # The class is asked first, because a property such as Stream.second has a value only while a problem is solved.
    assert [name for name in MEMBERS[source] if not (hasattr(type(thing), name) or hasattr(thing, name))] == []
    for name, arguments in MEMBERS[source].items():
        if arguments is not None:
            check_takes_the_old_arguments(getattr(thing, name), arguments)


def check_numbers(solved, numbers, rel):
    for name, values in numbers.items():
        assert result(solved, name) == pytest.approx(values, rel=rel, nan_ok=True), name


@pytest.mark.parametrize("source", RESULTS, ids=range(len(RESULTS)))
def test_every_kind_of_problem_gives_the_released_numbers(source, quiet):
    check_numbers(evaluate(source), RESULTS[source], rel=1e-6)


@pytest.mark.parametrize("source", FAMILIES)
def test_a_seed_gives_the_released_problem(source):
    assert evaluate(source).givens == FAMILIES[source]


def unpickled(name):
    if PICKLES[name]["python"] not in (None, list(sys.version_info[:2])):
        pytest.skip("A pickled function holds the bytecode of one version of Python.")
    return pickle.loads(unpack(SECOND / "pickles.tar.xz")[f"{name}.pickle"])


@pytest.mark.parametrize("again", [False, True], ids=["as stored", "pickled again"])
@pytest.mark.parametrize("name", PICKLES)
def test_a_released_pickle_shows_what_it_stored_and_can_be_worked_with(name, again, quiet):
    stored, s = PICKLES[name], unpickled(name)
    if again:
        s = pickle.loads(pickle.dumps(s))
    assert type(s) is (htlib.Section if stored["source"].startswith("section") else htlib.Solution)
    check_numbers(s, stored["numbers"], rel=1e-9)
    assert {key: result(s, key) for key in stored["words"]} == stored["words"]
    assert str(s) and s._repr_markdown_()
    assert s.to_frame().h.tolist() == pytest.approx(stored["numbers"]["h"], rel=1e-9, nan_ok=True)

    same = s.replace()
    if stored["source"] in RESULTS:
        check_numbers(same, stored["numbers"], rel=1e-6)
    if np.ndim(s.h) == 0:
        assert "=" in str(s.steps()) and "=" in str(s.steps(units="US"))
        if isinstance(s, htlib.Solution):
            along = s.profile(5).T_m
            assert along.iloc[0] == pytest.approx(s.T_in)
            if stored["source"] in RESULTS:
                assert along.iloc[-1] == pytest.approx(s.T_out)


@pytest.mark.parametrize("name", ["tube", "exchanger", "coolprop", "read_fluid", "local_gas", "section"])
def test_a_released_pickle_can_be_changed_like_a_fresh_solution(name, quiet):
    old, fresh = (s.replace(m_dot=1.5 * s.m_dot) for s in (unpickled(name), evaluate(PICKLES[name]["source"])))
    assert (old.m_dot, old.h, old.dp) == pytest.approx((fresh.m_dot, fresh.h, fresh.dp), rel=1e-6)


def test_a_released_sweep_keeps_its_index_and_its_impossible_case():
    lengths = unpickled("sweep").to_frame().L
    assert lengths.isna().to_dict() == {"small": False, "medium": True, "large": False}


@pytest.fixture
def assignment(tmp_path):
    """The release graded s1 and s2, who used the cooling exponent. The work of s3 is in the folder `second`."""
    for name, content in unpack(SECOND / "assignment.tar.xz").items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    return tmp_path / "homework"


def test_a_released_assignment_remembers_its_work_and_takes_another_batch(assignment):
    before = sheet(assignment)
    (assignment / "grades.csv").unlink()  # so that the earlier marks can come only from received.json
    assert main(["grade", str(assignment), str(assignment.parent / "second")]) == 0
    assert outcomes(sheet(assignment)) == [RIGHT, ("graded", "3"), RIGHT]
    assert outcomes(sheet(assignment))[:2] == outcomes(before)[:2]
    assert "cooling exponent" in text_of(assignment / "feedback" / "s2.ipynb")


def test_a_released_student_notebook_still_records_and_checks(assignment):
    book = work(json.loads((assignment.parent / "first" / "s2.ipynb").read_bytes()), {})
    assert "cooling exponent" in book["cells"][-1]["outputs"][0]["text"]
    (assignment.parent / "second" / "s2.ipynb").write_text(json.dumps(book), encoding="utf-8")
    ungraded = assignment.parent / "ungraded"
    ungraded.mkdir()
    (assignment / "key.json").rename(ungraded / "key.json")
    assert main(["grade", str(ungraded), str(assignment.parent / "second")]) == 0
    assert outcomes(sheet(ungraded))[1] == ("graded", "3")

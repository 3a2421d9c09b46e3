"""An instructor's own units, words and symbols."""

import json
import re
from math import log, pi

import pytest
from mock_class import Class, htlib, outcomes, shown, text_of

from htcourse.classroom.key import read_key
from htlib import InputError, RangeWarning, practice
from htlib.teaching import Family, Step

PIPE = {"D": 50, "D_o": 100, "L": 10, "k": 0.04, "T_in": 120, "T_inf": 20}
CYLINDER = "log(D_o / D) / (2 * pi * k * L)"
R_PIPE = log(2) / (2 * pi * 0.04 * 10)


def own(givens, steps, statement="s", **more):
    steps = [Step(*step) for step in steps.items()]
    return practice(Family("own", title="t", statement=statement, givens=givens, steps=steps, **more), 1)


def row(problem, name):
    """The words and the last cell in the statement's row for a name."""
    return re.search(rf"(?m)^(\S.*?)  +{name}  +(.*)$", repr(problem)).groups()


@pytest.mark.parametrize(
    ("givens", "steps", "name"),
    [
        (PIPE, {"R_tot": CYLINDER, "q": "(T_in - T_inf) / R_tot"}, "R_tot"),
        (PIPE, {"R": CYLINDER}, "R"),
        (PIPE | {"A": 2}, {"R": "L / (k * A)"}, "R"),
        ({"I": 2, "V": 3}, {"P": "I * V"}, "P"),
        (PIPE, {"R_conv": "1 / (4.36 * k * pi * L)"}, "R_conv"),
        (PIPE | {"R_1": 2, "R_2": 3}, {"R_tot": "R_1 + R_2", "q": "(T_in - T_inf) / R_tot"}, "R_tot"),
        (PIPE | {"t": 1, "A": 2}, {"R_wall": "t / (k * A)"}, "R_wall"),
        (PIPE, {"UA": f"1 / ({CYLINDER})"}, "UA"),
        (PIPE | {"dp": 5}, {"dp_dx": "dp / L"}, "dp_dx"),
        (PIPE | {"T_m": 50}, {"T_star": "(T_m - T_inf) / (T_in - T_inf)"}, "T_star"),
        ({"q": 900, "q_prime": 300}, {"L": "q / q_prime"}, "q_prime"),
        ({"q": 900, "h_fg": 300}, {"m_dot": "q / h_fg"}, "h_fg"),
        ({"P": 300, "D": 10, "L": 2}, {"q_flux": "P / (pi * D * L)"}, "P"),
    ],
)
def test_a_unit_that_the_formulas_do_not_bear_out_is_not_printed_and_is_asked_for(givens, steps, name):
    with pytest.warns(RangeWarning) as said:
        problem = own(givens, steps)
    assert row(problem, name) in ((name, "SI units"), (name, "300"))
    assert any(re.search(rf"No unit is printed for .*\b{name}\b", str(each.message)) for each in said)
    assert not re.search(r"m²·K/W|R''", repr(problem.solution()) + problem._repr_markdown_())


@pytest.mark.filterwarnings("error")
def test_a_suffix_that_the_formulas_bear_out_works_as_released():
    givens = PIPE | {"h_1": 10, "D_2": 30, "rho": 900}
    steps = {"R_film": "1 / h_1", "T_out_2": "T_in - 2", "dp_static": "rho * 9.81 * L", "theta": "D_2 / D"}
    problem = own(givens, steps | {"T_diff": "T_in - T_inf"})
    units = [row(problem, name)[1] for name in ("h_1", "D_2", *steps, "T_diff")]
    assert units == ["10 W/(m²·K)", "30 mm", "m²·K/W", "°C", "Pa", "none", "K"]
    assert set(problem.check(T_out_2=118, T_diff=100, theta=0.6).verdicts.values()) == {"right"}


@pytest.mark.filterwarnings("error")
def test_any_name_may_have_any_unit_and_its_own_label():
    problem = own(
        PIPE | {"t": 2, "P": 3},
        {"R": CYLINDER, "E": "(T_in - T_inf) / R * t + P * t"},
        units={"R": "K/W", "t": "h", "P": "kW", "E": "kWh"},
        labels={"R": ("resistance of the lagging", r"R_\mathrm{lag}"), "t": "time"},
    )
    assert [row(problem, name) for name in "tPRE"] == [
        ("Time", "2 h"),
        ("P", "3 kW"),
        ("Resistance of the lagging", "K/W"),
        ("E", "kWh"),
    ]
    kWh = 100 / R_PIPE * 2 / 1000 + 6
    for R, E in ((R_PIPE, kWh), (f"{R_PIPE * 1000} K/kW", f"{kWh * 3.6} MJ")):
        assert problem.check(R=R, E=E).verdicts == {"R": "right", "E": "right"}
    assert r"R_\mathrm{lag} =" in problem.solution()._repr_markdown_() and f"{kWh:.4g} kWh" in repr(problem.solution())
    assert "wrong dimensions" in repr(problem.check(R="0.28 m2K/W"))


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"units": {"rise": "degF"}}, "a temperature or a difference"),
        ({"units": {"m_dot": "L/min"}}, "m_dot is the mass flow rate"),
        ({"units": {"m_dot": "kgg/hr"}}, "not known"),
        ({"units": {"q": 5}}, "each unit must be short text"),
        ({"labels": {"Q": "heat"}}, "Did you mean 'q'"),
        ({"labels": {"q": ("heat", "q$ <b>")}}, "words and a LaTeX symbol"),
        ({"labels": {"q": 5}}, "words and a LaTeX symbol"),
    ],
)
def test_a_doubtful_unit_or_label_is_refused(more, message):
    with pytest.raises(InputError, match=message):
        own({"m_dot": 1, "cp": 4000, "dT": 5, "rise": 1}, {"q": "m_dot * cp * dT"}, **more)


def test_money_is_not_math(quiet):
    statement = r"It costs 12 $/GJ, or $0.04 per kWh, or \$1, where $T_s$ is 5."
    problem = own({"price": 12}, {"cost": "2 * price"}, statement, units={"price": "$/GJ", "cost": "$"})
    assert "It costs 12 $/GJ, or $0.04 per kWh, or $1, where T_s is 5." in repr(problem) and "12 $/GJ" in row(
        problem, "price"
    )
    assert problem._repr_markdown_().count("$") == 6
    assert [problem.check(cost=typed).verdicts for typed in ("$24", "24 $")] == [{"cost": "right"}] * 2


US = """
from htlib.teaching import Family, Step
family = Family("us", title="US", statement="In US units.",
    givens={"D": 1, "L": 10, "m_dot": 2000, "T_in": 60, "q_prime": 5000, "cp": 1},
    units={"D": "in", "L": "ft", "m_dot": "lb/h", "T_in": "degF", "q_prime": "Btu/(h ft)", "cp": "Btu/(lb degF)",
           "T_out": "degF", "q_flux": "Btu/(h ft^2)"},
    labels={"q_flux": 'flux <b>\"\"\" $x$'},
    steps=[Step("T_out", "T_in + q_prime * L / (m_dot * cp)"), Step("q_flux", "q_prime / (pi * D)")])
"""


def test_an_assignment_in_us_units_is_graded_from_its_key_alone(tmp_path):
    (tmp_path / "us.py").write_text(US)
    group = Class(tmp_path, "s1\ns2\ns3\ns4", "--paper", "--self-check", families=[tmp_path / "us.py"])
    (tmp_path / "us.py").unlink()
    issued = text_of(group.out / "students/s1.ipynb")
    assert "in °F" in issued and "in Btu/(h·ft²)" in issued and "a temperature is in °C" not in issued
    flux = 5000 / (pi / 12)
    # 85 °F is right, and its rise of 25 °F allows 0.5 °F.
    typed = {"s1": (85.4, flux), "s2": ("29.44 °C", f"{flux * 3.15459} W/m2"), "s3": (85.6, flux), "s4": (29.44, flux)}
    for id, (T_out, q_flux) in typed.items():
        book = group.worked(id, {"T_out": T_out, "q_flux": q_flux})
        assert ("wrong" in shown(book)) == (id in ("s3", "s4"))
        group.hand_in(f"{id}.ipynb", book)
    assert [score for _, score in outcomes(group.grade())] == ["2", "2", "1", "1"]
    assert "°C for °F" in group.feedback("s4")
    for page in ("sheets.html", "feedback/s1.html"):
        assert "&lt;b&gt;&quot;&quot;&quot; $x$" in (group.out / page).read_text(encoding="utf-8")
    assert json.loads((group.out / "key.json").read_bytes())["format"] == 2


def test_a_temperature_stays_in_celsius_when_its_formula_is_doubted(quiet):
    problem = own({"q": 2000, "h": 50, "T_in": 20}, {"T_s": "T_in + q / h"})
    assert problem.check(T_s=60).verdicts == {"T_s": "right"} and row(problem, "q") == ("q", "2000")


def test_a_label_keeps_its_case_and_borrows_no_unit(quiet):
    problem = own({"beta": 45, "n": 2}, {"m": "n * beta"}, labels={"beta": "tilt", "n": "k", "m": "q per metre"})
    assert row(problem, "beta") == ("Tilt", "45") and row(problem, "n")[0] == "k"
    assert "q per metre:" in repr(problem.solution())


OWN = """
from htlib.teaching import Family, Step
family = Family("own", title="t", statement="s", givens={"T_in": 80, "T_inf": 20, "c": 3, "efficiency": 0.9},
    steps=[Step("T_diff", "T_in - T_inf"), Step("q", "c * T_diff * efficiency")])
"""


def test_the_author_is_told_what_rests_on_a_name_and_a_late_addition_voids_no_older_notebook(tmp_path):
    (tmp_path / "own.py").write_text(OWN)
    group = Class(tmp_path, "s1", families=[tmp_path / "own.py"])
    assert "q (heat rate into the fluid, W)" in group.report and "efficiency is listed in per cent" in group.report
    # As the released versions wrote it, with the difference taken for a temperature.
    key = json.loads((group.out / "key.json").read_bytes())
    key["problems"][0]["blanks"]["T_diff"] = "°C"
    del key["problems"][0]["entries"]
    (group.out / "key.json").write_text(json.dumps(key | {"format": 1}))
    issued = read_key(group.out).papers[0].numbers
    group.roster.write_text("s1\ns2")
    assert (
        "other numbers" not in htlib(*group.command, "--force")[1] and read_key(group.out).papers[0].numbers == issued
    )

import json
import subprocess
import sys
from math import exp, isfinite, pi
from pathlib import Path

import pytest
from quick_and_slow import slow_except
from wrong_values import right_value, wrong_values

from htcourse.families import FAMILIES
from htcourse.families.definition import formulas
from htcourse.families.definition.problem import Problem, Template
from htcourse.families.superseded import SUPERSEDED
from htcourse.practice import problem_text
from htcourse.practice.finding_families import find
from htcourse.practice.known_mistakes import mistakes_of
from htcourse.practice.marking import mark
from htcourse.practice.typed_answers import read_answer
from htlib import InputError, practice
from htlib.quantities.units import PRESSURE
from htlib.teaching import Family, Step


def draw(name, seed):
    return find(name)[0].draw(str(seed))


def written(problem, mistake=None):
    """The blanks of a student who makes one mistake wherever it can be made, rounded as asked."""
    values, template = dict(problem.givens), problem.template
    for step in template.steps:
        values[step.name] = formulas.value(mistakes_of(step, template).get(mistake, step.formula), values)
    return {
        name: round(values[name] - 273.15, 1) if unit == "°C" else float(f"{values[name]:.3g}")
        for name, unit in template.blanks.items()
        if isfinite(values[name])
    }


def passing_mistakes(name, seeds):
    """Those that earn full marks in some variant."""
    template = find(name)[0].template
    mistakes = {mistake for step in template.steps for mistake in mistakes_of(step, template)}
    passing = set()
    for problem in (draw(name, seed) for seed in range(seeds)):
        assert all(m.credit for m in mark(problem, written(problem), 0.02))
        for mistake in mistakes - passing:
            answers = written(problem, mistake)
            # Marks up to the first blank that is well off decide it, and the rest are slow to find.
            off = [
                n
                for n, value in answers.items()
                if abs(value - right_value(problem, n)[0]) > 3 * right_value(problem, n)[1]
            ]
            last = list(answers).index(off[0]) + 1 if off else len(answers)
            marks = mark(problem, dict(list(answers.items())[:last]), 0.02)
            if not any(m.verdict == "wrong" for m in marks) and all(m.credit for m in mark(problem, answers, 0.02)):
                passing.add(mistake)
    return passing


# At a small NTU the two means agree within the tolerance. It is the main idea of none of these.
SMALL_NTU = {"thermal_entry", "fouled_tube", "air_duct", "pipe_in_wind"}


@pytest.mark.parametrize("name", slow_except(FAMILIES, "uniform_flux", "turbulent_annulus"))
def test_no_listed_family_lets_a_known_mistake_earn_full_marks(name):
    assert passing_mistakes(name, 100) == ({"an arithmetic mean for the log mean"} if name in SMALL_NTU else set())


@pytest.mark.parametrize("name", SUPERSEDED)
def test_each_superseded_family_did_let_one_pass(name):
    assert passing_mistakes(name, 60) & {"D for D_h (the inner diameter)", "the wrong regime"}


@pytest.mark.parametrize("name", [*FAMILIES, *SUPERSEDED])
def test_one_number_in_every_blank_with_the_outlet_at_the_inlet_earns_nothing(name):
    for seed, filler in enumerate([0.001, 1e-6, 0.01, 0.5, 1.0, 10.0, 20.0, 100.0, 1000.0, 1e6]):
        problem = draw(name, seed)
        inlet = problem.givens.get("T_in", 0) - 273.15
        answers = {blank: inlet if unit == "°C" else filler for blank, unit in problem.template.blanks.items()}
        for m in mark(problem, answers, 0.02):
            right, margin = right_value(problem, m.name)
            assert not m.credit or abs(m.answer - right) <= margin, (filler, m)


def test_nothing_follows_from_an_absurd_value_and_the_student_is_told_so():
    p = practice("thick_walled_tube", 7)
    inlet = p.givens["T_in"] - 273.15
    marks = p.check(h=0.001, U=0.001, T_out=inlet, h_entry=0.002, U_entry=0.002, T_out_entry=inlet)
    assert set(marks.verdicts.values()) == {"wrong"}
    assert "too far out for later steps" in repr(marks) and "rests on an earlier value" in repr(marks)


def test_outlets_at_the_inlet_temperature_earn_nothing_without_working():
    p = practice("thick_walled_tube", 7)
    inlet = p.givens["T_in"] - 273.15
    assert p.check(T_out=inlet, T_out_entry=inlet).verdicts == {"T_out": "wrong", "T_out_entry": "wrong"}


def test_a_slipped_decimal_point_is_followed():
    p = practice("thick_walled_tube", 7)
    h = 36.6 * p.givens["k"] / p.givens["D"]
    assert p.check(h=h, U=1 / (1 / h + p.givens["R"])).verdicts == {"h": "wrong", "U": "follows"}


def test_a_key_from_the_first_release_names_the_later_mistakes_too():
    key = json.loads((Path(__file__).parent / "format_1_key.json").read_text(encoding="utf-8"))
    template = Template.from_data(key["problems"][0])
    assert key["format"] == 1 and template.name == "thick_walled_tube"
    g = key["students"][0]["givens"][0]
    h = 3.66 * g["k"] / g["D"]
    U = 1 / (1 / h + g["R"])
    T_out = g["T_inf"] - (g["T_inf"] - g["T_in"]) * exp(-U * pi * g["D"] ** 2 / 4 / (g["m_dot"] * g["cp"]))
    for answers, cause in [
        ({"h": 3.66}, "Nu for h"),
        ({"h": h, "U": 1 / U}, "1/U for U"),
        ({"h": h, "U": U, "T_out": round(T_out - 273.15, 1)}, "the flow area for the wall's area"),
    ]:
        (wrong,) = [m for m in mark(Problem(template, g), answers, 0.02) if m.verdict == "wrong"]
        assert wrong.mistakes[0] == cause and " or " not in problem_text.comment(wrong)


def test_an_instructors_own_family_names_them_too():
    steps = [Step("h", "3.66 * k / D"), Step("U", "1/(1/h + R)"), Step("q", "U*pi*D*L * dT")]
    givens = {"D": 10, "L": 2, "k": 0.6, "R": 0.001, "dT": 10}
    p = practice(Family("own", title="t", statement="s", givens=givens, steps=steps), 1)
    assert "Nu for h" in repr(p.check(h=3.66))
    assert "1/U for U" in repr(p.check(U=0.00555))
    assert "the flow area" in repr(p.check(q=180.1 * pi * 0.01**2 / 4 * 10))


@pytest.mark.parametrize("name", FAMILIES)
def test_each_listed_wrong_value_is_named_by_check(name):
    p, problem = practice(name, 1), draw(name, 1)
    count = 0
    for blank in problem.template.blanks:
        assert p.check(**{blank: right_value(problem, blank)[0]}).verdicts == {blank: "right"}
        for wrong in wrong_values(problem, blank):
            assert f"known mistake: {wrong.cause}." in repr(p.check(**{blank: wrong.value}))
            count += 1
    assert count > 2 * len(problem.template.blanks)


def test_the_wrong_values_of_a_friction_factor_include_fannings():
    problem = draw("pressure_drop", 1)
    values = {wrong.cause: wrong.value for wrong in wrong_values(problem, "f")}
    assert values["Fanning for Darcy"] == pytest.approx(problem.values["f"] / 4)
    assert values["the wrong regime"] == pytest.approx(64 / problem.values["Re"])


def test_a_step_with_no_blank_is_marked_and_followed():
    p = practice("thick_walled_tube", 7)
    assert p.check(Nu=3.66).verdicts == {"Nu": "right"}
    assert "the uniform-flux Nu" in repr(p.check(Nu=4.36))
    assert p.check(Nu=5, h=5 * p.givens["k"] / p.givens["D"]).verdicts == {"Nu": "wrong", "h": "follows"}
    assert "Nu = 3.66" in repr(p.hint("Nu"))
    with pytest.raises(InputError, match="D is not asked for: it is given"):
        p.check(D=0.01)


def test_grading_gives_no_mark_for_a_step_with_no_blank():
    assert not any(m.credit for m in mark(draw("thick_walled_tube", 7), {"Nu": 3.66}, 0.02))


def test_a_typo_in_one_name_or_value_leaves_the_others_marked():
    marks = practice("thick_walled_tube", 7).check(Nu=3.66, Re="1.8.22", Tout=60)
    assert marks.verdicts == {"Re": "wrong", "Nu": "right"}
    assert "Re = '1.8.22' cannot be read" in repr(marks) and "Did you mean 'T_out'" in repr(marks)


def test_a_second_streams_outlet_is_judged_on_its_own_fall():
    problem = draw("double_pipe", 1)
    inlet, outlet = (problem.values[name] - 273.15 for name in ("T_in_other", "T_out_other"))
    answers = [inlet + share * (outlet - inlet) for share in (1.019, 1.021)]
    assert [practice("double_pipe", 1).check(T_out_other=T).verdicts["T_out_other"] for T in answers] == [
        "right",
        "wrong",
    ]


@pytest.mark.parametrize(("name", "blank"), [("mass_transfer", "humidity"), ("double_pipe", "effectiveness")])
def test_a_fraction_may_be_given_in_per_cent_if_it_says_so(name, blank):
    p, percent = practice(name, 1), 100 * draw(name, 1).values[blank]
    assert p.check(**{blank: f"{percent:.1f} %"}).verdicts == {blank: "right"}
    assert "per cent for a fraction" in repr(p.check(**{blank: percent}))


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1,822", 1822),
        ("32 534", 32534),
        ("32\N{NARROW NO-BREAK SPACE}534", 32534),
        ("32\N{NO-BREAK SPACE}534 Pa", 32534),
        ("1,234,567.5", 1234567.5),
        ("\N{MINUS SIGN}1,822", -1822),
        ("1,822 kPa", 1822000),
        ("2.67 × 10⁻⁴", 2.67e-4),
        ("3.2x10^4", 32000),
        ("3.2*10**4 Pa", 32000),
        ("3.2E+04", 32000),
        (" 12. ", 12),
        ("1 1/2 kPa", 1500),
    ],
)
def test_a_number_is_read_as_people_print_it(text, number):
    assert read_answer("dp", PRESSURE.metric, PRESSURE, text) == pytest.approx(number)


@pytest.mark.parametrize(
    "text", ["65,9", "0,485", "1,82", "1,8222", "1.822,5", "1 82", "1,822 534", "12..5", "l2", "9" * 500]
)
def test_a_doubtful_number_is_refused_and_not_guessed(text):
    assert read_answer("dp", PRESSURE.metric, PRESSURE, text).startswith("dp ")


@pytest.mark.parametrize("name", FAMILIES)
def test_every_answer_as_the_course_prints_it_is_right(name):
    problem = draw(name, 2)
    typed = {b: problem_text.shown(right_value(problem, b)[0], unit) for b, unit in problem.template.blanks.items()}
    assert practice(name, 2).check(**typed).verdicts == dict.fromkeys(typed, "right")


def test_importing_practice_loads_no_family_and_no_marking():
    code = "import sys; from htlib import *; print(*sorted(m for m in sys.modules if 'htcourse' in m))"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.split()
    assert loaded == []

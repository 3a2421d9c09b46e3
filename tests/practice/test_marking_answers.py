import re
from math import exp, log, log10, pi

import numpy as np
import pint
import pytest
from mock_class import annulus

from htcourse.families import FAMILIES
from htcourse.families.definition import formulas
from htcourse.practice.finding_families import find
from htcourse.practice.known_mistakes import mistakes_of
from htcourse.practice.marking import mark
from htlib import InputError, celsius, practice
from htlib.teaching import Family, Step

SEEDS = range(20)


def tube(g, *, per_hour=False, Nu=3.66, R=None):
    """Problem 8.41(a), with the temperature in °C."""
    m_dot = g["m_dot"] * (3600 if per_hour else 1)
    h = Nu * g["k"] / g["D"]
    U = 1 / (1 / h + (g["R"] if R is None else R))
    T_out = g["T_inf"] - (g["T_inf"] - g["T_in"]) * exp(-U * pi * g["D"] * g["L"] / (m_dot * g["cp"]))
    return {"Re": 4 * m_dot / (pi * g["D"] * g["mu"]), "h": h, "U": U, "T_out": T_out - 273.15}


def friction(g, *, share=1, ln=log):
    u = g["V_dot"] / (pi * g["D"] ** 2 / 4)
    f = share * (0.79 * ln(g["rho"] * u * g["D"] / g["mu"]) - 1.64) ** -2
    return {"f": f, "dp": f * g["L"] / g["D"] * g["rho"] * u**2 / 2}


def scaled(answers, **factors):
    return {name: value * factors.get(name, 1) for name, value in answers.items()}


def outer_diameter(g):
    shrunk = (g["D_o"] - g["D_i"]) / g["D_o"]
    return scaled(annulus(g), D_h=1 / shrunk, Re=1 / shrunk, h=shrunk**0.2, L=shrunk**-0.2)


def arithmetic_mean(g):
    right = annulus(g)
    q, mean = g["m_dot"] * g["cp"] * (g["T_out"] - g["T_in"]), g["T_wall"] - (g["T_in"] + g["T_out"]) / 2
    return right | {"L": q / (right["h"] * pi * g["D_i"] * mean)}


MISTAKES = [
    ("annulus_length", "h", "the cooling exponent for heating", lambda g: annulus(g, n=0.3)),
    ("annulus_length", "D_h", "D for D_h", outer_diameter),
    ("annulus_length", "L", "wetted perimeter", lambda g: annulus(g, perimeter=pi * (g["D_i"] + g["D_o"]))),
    ("annulus_length", "L", "an arithmetic mean for the log mean", arithmetic_mean),
    ("annulus_length", "L", "log10 for ln", lambda g: scaled(annulus(g), L=1 / log(10))),
    ("annulus_length", "D_h", "mm for m", lambda g: scaled(annulus(g), D_h=1000)),
    ("thick_walled_tube", "h", "the wrong regime", lambda g: tube(g, Nu=0.023 * tube(g)["Re"] ** 0.8 * g["Pr"] ** 0.4)),
    ("thick_walled_tube", "U", "the wall resistance left out", lambda g: tube(g, R=0)),
    ("thick_walled_tube", "Re", "kg/h for kg/s", lambda g: tube(g, per_hour=True)),
    ("thick_walled_tube", "T_out", "kelvin for Celsius", lambda g: tube(g) | {"T_out": celsius(tube(g)["T_out"])}),
    ("thick_walled_tube", "h", "Nu for h", lambda g: tube(g, Nu=3.66 * g["D"] / g["k"])),
    ("thick_walled_tube", "U", "1/U for U", lambda g: tube(g) | {"U": 1 / tube(g)["U"]}),
    ("thick_walled_tube", "T_out", "the flow area for the wall's area", lambda g: tube(g | {"L": g["D"] / 4})),
    ("pressure_drop", "f", "Fanning for Darcy", lambda g: friction(g, share=1 / 4)),
    ("pressure_drop", "f", "log10 for ln", lambda g: friction(g, ln=log10)),
]


@pytest.mark.parametrize(("family", "step", "mistake", "work"), MISTAKES, ids=[m[2] for m in MISTAKES])
def test_a_known_mistake_is_named_and_costs_once(family, step, mistake, work):
    for seed in SEEDS:
        p = practice(family, seed)
        marks = p.check(**{name: float(f"{value:.4g}") for name, value in work(p.givens).items()})
        assert [name for name, verdict in marks.verdicts.items() if verdict == "wrong"] == [step]
        assert re.search(rf"(?m)^{step} .*known mistake: [^.]*{mistake}", repr(marks))


@pytest.mark.parametrize("name", FAMILIES)
def test_any_declared_mistake_costs_at_most_once_when_answers_are_rounded_as_asked(name):
    for seed in range(5):
        problem = find(name)[0].draw(str(seed))
        steps, blanks = problem.template.steps, problem.template.blanks
        for slipped, formula in (
            (step, formula) for step in steps for formula in mistakes_of(step, problem.template).values()
        ):
            values = dict(problem.givens)
            for step in steps:
                values[step.name] = formulas.value(formula if step is slipped else step.formula, values)
            written = {
                blank: round(values[blank] - 273.15, 1) if unit == "°C" else float(f"{values[blank]:.3g}")
                for blank, unit in blanks.items()
                if np.isfinite(values[blank])
            }
            assert sum(m.verdict == "wrong" for m in mark(problem, written, 0.02)) <= 1, (seed, formula)


def test_a_mistake_is_traced_through_steps_that_were_left_blank():
    p = practice("annulus_length", 7)
    assert "the cooling exponent" in repr(p.check(L=annulus(p.givens, n=0.3)["L"]))


def test_a_mistake_that_an_earlier_right_answer_rules_out_is_not_named():
    p = practice("annulus_length", 7)
    assert "no known mistake" in repr(p.check(h=annulus(p.givens)["h"], L=annulus(p.givens, n=0.3)["L"]))


def test_the_tolerance_is_two_percent_unless_given():
    p = practice("annulus_length", 7)
    L = annulus(p.givens)["L"]
    assert [p.check(L=L * k).verdicts["L"] for k in (0.979, 0.981, 1.019, 1.021)] == [
        "wrong",
        "right",
        "right",
        "wrong",
    ]
    assert p.check(L=L * 1.04, tolerance=0.05).verdicts == {"L": "right"}


def test_a_temperature_is_judged_on_its_rise():
    p = practice("thick_walled_tube", 7)
    T_in = p.givens["T_in"] - 273.15
    rise = tube(p.givens)["T_out"] - T_in
    assert [p.check(T_out=T_in + k * rise).verdicts["T_out"] for k in (1.019, 1.021)] == ["right", "wrong"]


def test_an_answer_may_come_in_any_form():
    p, units = practice("thick_walled_tube", 7), pint.UnitRegistry()
    T = tube(p.givens)["T_out"]
    forms = [T, round(T), np.float32(T), np.array(T), np.array([T]), f"{T}", f"{T} °C", f"{T + 273.15} K"]
    for form in [*forms, units.Quantity(T * 1.8 + 32, "degF"), (T + 273.15) * units.kelvin]:
        assert p.check(T_out=form).verdicts == {"T_out": "right"}
    assert "Celsius for kelvin" in repr(p.check(T_out=T * units.kelvin))
    assert f"write {T:.1f}" in repr(p.check(T_out=celsius(T)))


@pytest.mark.parametrize("value", [float("nan"), 1j, True, "5,3", "3 kg", (5, 296), [[1], [2, 3]], log, 10**400, {}])
def test_an_unreadable_answer_is_told_why(value):
    marks = practice("annulus_length", 7).check(L=value)
    assert marks.verdicts == {"L": "wrong"} and re.search(r"wrong +L (=|is|has)", repr(marks))


def test_a_step_follows_from_an_unexplained_slip_but_a_second_slip_costs_again():
    p = practice("annulus_length", 7)
    slip = scaled(annulus(p.givens), Re=1.37, h=1.37**0.8, L=1.37**-0.8)
    assert list(p.check(**slip).verdicts.values()) == ["right", "wrong", "follows", "follows"]
    assert list(p.check(**scaled(slip, L=1.1)).verdicts.values()) == ["right", "wrong", "follows", "wrong"]


def test_a_wrong_reynolds_number_may_be_followed_into_the_other_regime():
    p = practice("thick_walled_tube", 7)
    h = 0.023 * 20000**0.8 * p.givens["Pr"] ** 0.4 * p.givens["k"] / p.givens["D"]
    assert p.check(Re=20000, h=h).verdicts == {"Re": "wrong", "h": "follows"}


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("filler", [0.0, -1.0])
def test_filling_every_blank_with_zero_or_a_negative_earns_nothing(name, filler):
    problem = find(name)[0].draw("3")
    marks = mark(problem, dict.fromkeys(problem.template.blanks, filler), 0.02)
    assert not any(m.credit for m in marks)


def test_a_mistake_that_cannot_be_told_from_the_right_answer_is_never_named():
    step = Step("ratio", "Re", mistakes={"too near": "1.015 * Re", "far enough": "1.05 * Re", "its twin": "1.051 * Re"})
    p = practice(Family("own", title="t", statement="s", givens={"Re": 100}, steps=[step]), 1)
    assert not any("too near" in repr(p.check(ratio=value)) for value in np.arange(98, 105, 0.1))
    assert "no known mistake" in repr(p.check(ratio=102.5))
    assert "far enough. Less likely: its twin." in repr(p.check(ratio=105))


def test_hints_go_from_words_to_the_equation_and_on_to_the_next_step():
    p = practice("annulus_length", 7)
    first, second = repr(p.hint()), repr(p.hint())
    assert "Hint for D_h" in first and "D_o - D_i" not in first and "D_o - D_i" in second
    p.check(D_h=annulus(p.givens)["D_h"])
    assert "Hint for Re" in repr(p.hint())
    assert f"= {annulus(p.givens)['L']:.1f} m" in repr(p.solution())


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: practice("anulus_length"), "Did you mean 'annulus_length'"),
        (lambda: practice(), "Name a family"),
        (lambda: practice("air_duct", seed=[1]), "whole number or text"),
        (lambda: practice("air_duct").check(65.9), "needs each value's name"),
        (lambda: practice("air_duct").check(Tout=65.9), "Did you mean 'T_out'"),
        (lambda: practice("air_duct").check(h=5, tolerance=2), "For 2 %, give 0.02"),
        (lambda: practice("air_duct").hint("L"), "L is not asked for"),
    ],
)
def test_a_wrong_call_says_how_to_mend_it(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_wrong_value_in_kelvin_is_told_both_faults():
    p = practice("thick_walled_tube", seed=1)
    result = p.check(T_out=p.givens["T_in"] + 3)
    assert result.verdicts == {"T_out": "wrong"} and "kelvin for Celsius" in repr(result)
    assert "Even so it is wrong" in repr(result)

"""The functions that lessons B and C ask for: unwritten, as in the folded solution, and with the usual slips."""

import re
from functools import cache

import notebook_cells
import numpy as np
import pytest
from notebook_cells import COURSE, prose, run, sources

CHECKS = {"B": "check_outlet_temperature(outlet_temperature)", "C": "check_h_from_friction(h_from_friction)"}


@cache
def lesson(letter):
    """Its names after the last cell, and its folded solution."""
    (name,) = (name for name in COURSE if name.startswith(f"{letter}_"))
    assert any(source.endswith(CHECKS[letter]) for source in sources(name))
    return notebook_cells.lesson(letter), re.search(r"## Your turn.*?```python\n(.*?)```", prose(name), re.S)[1]


def verdict(letter, code=""):
    return run(f"{code}\n{CHECKS[letter]}", dict(lesson(letter)[0]))[0]


@pytest.mark.parametrize("letter", CHECKS)
def test_an_unwritten_function_does_not_pass(letter):
    assert verdict(letter).startswith("Not written yet.")


@pytest.mark.parametrize("letter", CHECKS)
def test_the_folded_solution_passes(letter):
    assert verdict(letter, lesson(letter)[1]).startswith("Correct.")


@pytest.mark.parametrize(
    ("letter", "right", "wrong", "hint"),
    [
        ("B", "theta_m[-1]", "theta_m[-1] - 273.15", "Return kelvin"),
        ("B", "theta_m[-1]", "(1 - theta_m[-1])", "still to come"),
        ("B", "theta_m[-1]", "np.exp(-4 * 3.66 * x_star)", "entry region"),
        ("B", "theta_m[-1]", "theta_m", "one number"),
        ("B", "theta_m[-1]", "np.nan", "one number"),
        ("B", "theta_m[-1]", "thetam", "NameError"),
        ("C", "(-2 / 3)", "0", "Reynolds's analogy"),
        ("C", "(-2 / 3)", "(2 / 3)", "upside down"),
        ("C", "f / 8", "f / 2", "Darcy's"),
        ("C", "**2 / 2", "**2", "dynamic pressure"),
        ("C", "St * rho * cp * u_m", "St", "Stanton"),
    ],
)
def test_a_usual_slip_gets_its_hint(letter, right, wrong, hint):
    said = verdict(letter, lesson(letter)[1].replace(right, wrong))
    assert said.startswith("Not yet.") and hint in said


def test_the_shares_of_resistance_that_the_air_duct_quotes_are_those_of_the_eddy_model():
    c = lesson("C")[0]
    y_plus, eddy, u_plus = c["velocity"](50_300)
    R = c["resistance"](u_plus, eddy * 0.704 / 0.9)
    shares = np.interp([5, 30], y_plus[::-1], 1 - R[::-1] / R[-1])
    assert shares == pytest.approx([0.21, 0.61], abs=0.005)
    assert y_plus[0] == pytest.approx(30 / 0.02, rel=0.2)

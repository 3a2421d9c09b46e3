import hashlib
import json
import re
import subprocess
import sys
import warnings

import numpy as np
import pytest
from mock_class import htlib as command

import htlib
from htcourse.families import FAMILIES
from htcourse.families.definition.problem import Problem
from htcourse.practice.finding_families import find
from htlib import Annulus, Coil, HeatFlux, InputError, Properties, Rectangle, Surroundings, Tube, WallTemperature, solve
from htlib.quantities.conversion import to_si
from htlib.teaching import Family, Step


def solved(name, g):
    """What `solve` makes of the givens: the solution, and each blank that it does not hold under the same name."""
    fluid = Properties(cp=g.get("cp", 4180), k=g.get("k", 0.6), mu=g["mu"], Pr=g.get("Pr"), rho=g.get("rho"))
    known = {key: g[key] for key in ("m_dot", "V_dot", "T_in", "T_out", "L") if key in g}

    def run(duct, wall, correlation, **more):
        return solve(duct, wall, fluid=fluid, correlation=correlation, **known, **more)

    if name in ("turbulent_annulus", "heated_annulus"):
        method = "dittus_boelter" if name == "turbulent_annulus" else "fully_developed"
        s = run(Annulus(g["D_i"], g["D_o"]), WallTemperature(g["T_wall"]), method)
        return s, {"D_h": s.duct.D_h}
    if name == "air_duct":
        s = run(Rectangle(g["a"], g["b"]), Surroundings(g["T_inf"], h=g["h_out"], R=g["R"]), "dittus_boelter")
        return s, {"D_h": s.duct.D_h}
    tube = Tube(g["D"])
    if name == "thick_walled_tube":
        s, entry = (run(tube, Surroundings(g["T_inf"], R=g["R"]), m) for m in ("fully_developed", "baehr_stephan"))
        return s, {"Gz": s.Re * s.Pr * g["D"] / s.L} | {f"{n}_entry": getattr(entry, n) for n in ("h", "U", "T_out")}
    if name == "uniform_flux":
        return run(tube, HeatFlux(g["q_flux"]), "fully_developed"), {}
    if name == "pressure_drop":
        s = run(tube, HeatFlux(1), "gnielinski", T_in=300)
        return s, {"u_m": s.m_dot / (g["rho"] * tube.area)}
    if name == "thermal_entry":
        s = run(tube, WallTemperature(g["T_wall"]), "hausen")
        return s, {"Gz": s.Re * s.Pr * g["D"] / s.L}
    if name == "fouled_tube":
        return run(tube, Surroundings(g["T_inf"], h=g["h_out"], R=g["R"]), "gnielinski"), {}
    if name == "liquid_metal":
        s = run(tube, HeatFlux(None), "skupinski")
        return s, {"q_flux": s.wall.q, "Pe": s.Re * s.Pr, "dT": s.T_wall_out - s.T_out}
    s, curvature = (
        run(Coil(g["D"], g["D_coil"]), WallTemperature(g["T_wall"]), "manlapaz_churchill"),
        g["D"] / g["D_coil"],
    )
    return s, {"Re_crit": htlib.correlations.coil_critical_Re(curvature), "De": s.Re * curvature**0.5}


LAMINAR = {"thick_walled_tube", "uniform_flux", "thermal_entry", "heated_annulus", "helical_coil"}
TURBULENT = {"turbulent_annulus", "pressure_drop", "fouled_tube", "air_duct", "liquid_metal"}


@pytest.mark.parametrize("name", sorted(LAMINAR | TURBULENT))
def test_a_thousand_variants_stay_in_range_and_agree_with_solve(name):
    (variants,) = find(name)
    problems = [variants.draw(str(seed)) for seed in range(1000)]
    values = {key: np.array([p.values[key] for p in problems]) for key in problems[0].values}
    with warnings.catch_warnings():
        warnings.simplefilter("error", htlib.RangeWarning)
        s, others = solved(name, {key: values[key] for key in problems[0].givens})
    assert set(s.regime) == {"laminar" if name in LAMINAR else "turbulent"}
    for blank, unit in variants.template.blanks.items():
        datum = values["T_in"] if unit == "°C" else 0
        expected = others[blank] if blank in others else getattr(s, blank)
        # The annulus's Nu is printed to three figures.
        np.testing.assert_allclose(
            values[blank] - datum, expected - datum, rtol=1e-3 if name == "heated_annulus" else 1e-6
        )


@pytest.mark.parametrize("name", FAMILIES)
def test_the_formulas_of_a_family_fit_the_units_that_it_prints(name):
    (variants,) = find(name)
    assert variants.doubts == [] and variants.template.entries == {}


@pytest.mark.parametrize("name", FAMILIES)
def test_students_seldom_share_their_numbers(name):
    (variants,) = find(name)
    assert len({tuple(variants.draw(str(seed)).givens.values()) for seed in range(200)}) >= 197


# From the first release: a digest of the givens for the seeds 0 to 499.
RELEASED = {
    "thick_walled_tube": "63398d8fb9a6c73a",
    "annulus_length": "ceb67c8830fd09ad",
    "uniform_flux": "7b1aacb86ec94c18",
    "pressure_drop": "f1cd1c9daf8ec1b0",
    "entry_region": "b09615c48e382a97",
    "fouled_tube": "6b4044b2bba5972c",
    "air_duct": "bd82b4888a007c48",
    "laminar_annulus": "b15341acd1c9d24e",
    "liquid_metal": "76d75a2f79dc93bf",
    "coiled_tube": "ec28708faa547fa9",
}


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_family_keeps_its_numbers(name):
    givens = [htlib.practice(name, seed).givens for seed in range(500)]
    assert hashlib.sha256(json.dumps(givens).encode()).hexdigest()[:16] == RELEASED[name]


def test_a_superseded_family_is_not_listed():
    listed = command("problems")[1]
    assert "heated_annulus" in listed and "laminar_annulus" not in listed


@pytest.mark.parametrize("name", FAMILIES)
def test_printed_givens_are_round_and_are_the_numbers_used(name):
    for seed in range(5):
        p = htlib.practice(name, seed)
        for key, value in p.givens.items():
            number, unit = re.search(rf"(?m)^\S.*?  {key} +([\d,.e-]+) ?(.*)$", repr(p)).groups()
            number = number.replace(",", "")
            assert (to_si(key, f"{number} {unit}") if unit else float(number)) == pytest.approx(value, rel=1e-11)
            assert len(number.partition("e")[0].replace(".", "").strip("0")) <= 4
        assert repr(p.solution()).count("=") > 2 * len(FAMILIES[name].steps)


def test_the_published_problems_come_out_as_published():
    water = {"cp": 4179, "mu": 631e-6, "k": 0.634, "Pr": 4.16, "T_in": 293.15}
    givens = {"D": 0.012, "L": 8, "m_dot": 33 / 3600, "T_inf": 358.15, "R": 0.002, **water}
    v = Problem(find("thick_walled_tube")[0].template, givens).values
    assert [round(v[name]) for name in ("h", "U", "h_entry", "U_entry")] == [193, 139, 225, 155]
    assert (round(v["T_out"] - 273.15), round(v["T_out_entry"] - 273.15, 1)) == (63, 65.9)
    water = {"cp": 4180, "mu": 577e-6, "k": 0.640, "Pr": 3.77, "T_in": 293.15}
    givens = {"D_i": 0.025, "D_o": 0.1, "m_dot": 0.3, "T_out": 348.15, "T_wall": 373.15, **water}
    v = Problem(find("annulus_length")[0].template, givens).values
    assert (round(v["Re"]), round(v["h"]), round(v["L"], 1)) == (5296, 318, 58.4)


def test_importing_htlib_and_its_command_loads_no_teaching_code():
    code = "import sys, htcourse.cli; print({'htcourse.practice', 'pint', 'matplotlib'} & set(sys.modules) or [])"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


def own(**changes):
    parts = {"title": "t", "statement": "s", "givens": {"D": [10, 20]}, "steps": [Step("P", "pi * D")]}
    return Family("own", **parts | changes)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: own(steps=[Step("P", "pi * d")]), "uses d, which is no given or earlier step. Did you mean 'D'"),
        (lambda: own(steps=[Step("P", "pi * D^2")]), "cannot be read"),
        (lambda: own(steps=[Step("P", "D.real")]), "cannot be read"),
        (lambda: own(steps=[Step("P", "print(D)")]), "cannot be read"),
        (lambda: own(steps=[Step("P", lambda D: D)]), "A formula is text"),
        (lambda: own(steps=[Step("P", "9 ** 9 ** 9 ** 9")]), "P has no value"),
        (lambda: own(steps=[Step("D", "2 * D")]), "two values named D"),
        (lambda: own(steps=[Step("T_out", "300 + D")]), "needs T_in"),
        (lambda: own(steps=[]), "at least one step"),
        (lambda: own(require=["D > 5"]), "'D > 5' fails"),
        (lambda: own(require="D > 5"), "require must be a list"),
        (lambda: own(givens={"D": "12 mm"}), "A unit goes in units"),
        (lambda: own(units={"D": "kg"}), "wrong dimensions"),
        (lambda: own(units={"L": "ft"}), "L must be among the givens"),
    ],
)
def test_a_faulty_family_is_refused_with_its_reason(make, message):
    with pytest.raises(InputError, match=re.escape(message)):
        htlib.practice(make(), 1)


def test_a_fault_in_a_family_file_is_reported_with_its_line(tmp_path):
    (tmp_path / "mine.py").write_text("from htlib.teaching import Family\n\nfamily = Famly()\n")
    code, said = command("problems", tmp_path / "mine.py")
    assert code == 2 and "mine.py, line 3: NameError" in said and "Traceback" not in said


def test_givens_in_us_units_are_converted():
    p = htlib.practice(own(givens={"D": 2, "T_in": 212}, units={"D": "in", "T_in": "°F"}), 1)
    assert p.givens == pytest.approx({"D": 0.0508, "T_in": 373.15})
    assert "212 °F" in repr(p) and "in for m" in repr(p.check(P=6.283))


def test_a_solution_never_puts_celsius_where_a_formula_needs_kelvin():
    working = repr(htlib.practice(own(givens={"T_in": 20}, steps=[Step("rho", "101325 / (287 * T_in)")]), 1).solution())
    assert "1.20 kg/m³" in working and "287 * 20" not in working

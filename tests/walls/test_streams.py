from math import pi

import ht
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx
from scipy.integrate import solve_bvp

import htlib
from htlib import Annulus, InputError, Layer, Properties, RangeWarning, Rectangle, Stream, Tube, explore, solve

WATER = Properties(cp=4000)


def given_u(m_dot=1, flow="counter", **changes):
    given = {"fluid": WATER, "m_dot": 1, "T_in": 300, "L": 100, "U": 1000}
    return solve(Tube(0.02), Stream(fluid=WATER, m_dot=m_dot, T_in=400, flow=flow), **given | changes)


def double_pipe(stream=(), **changes):
    hot = {"duct": Annulus(0.024, 0.036), "fluid": "water", "m_dot": 0.4, "T_in": 355, "layers": [Layer(0.002, 15)]}
    return solve(
        **{"duct": Tube(0.02), "fluid": "water", "m_dot": 0.3, "T_in": 290, "L": 6} | changes,
        wall=Stream(**hot | dict(stream)),
    )


@pytest.mark.parametrize("flow", ["counter", "parallel"])
@pytest.mark.parametrize("m_dot", [0.3, 1, 1 + 1e-12, 4])
def test_rating_and_sizing_agree_with_ht(m_dot, flow):
    s = given_u(m_dot, flow)
    subtype = "counterflow" if flow == "counter" else "parallel"
    theirs = ht.effectiveness_NTU_method(round(m_dot, 6), 1, 4000, 4000, subtype, Thi=400, Tci=300, UA=1000 * pi * 2)
    ours = (s.T_out, s.other.T_out, s.effectiveness, s.NTU, s.q)
    assert ours == approx([theirs[name] for name in ("Tco", "Tho", "effectiveness", "NTU", "Q")])
    assert s.replace(L=None).L == approx(100) and "dT_lm" in repr(s.replace(L=None).steps())
    assert s.replace(T_out=s.T_out, correlation="measured").U == approx(1000)


def test_equal_capacity_rates_in_counterflow_keep_one_difference_all_along():
    along = given_u().profile()
    assert (along.T_m_other - along.T_m).tolist() == approx([100 / (1 + pi / 2)] * 101)


@pytest.mark.parametrize("flow", ["counter", "parallel"])
def test_locally_both_streams_agree_with_a_boundary_value_solver(flow):
    oil, water, way = htlib.fluid("T66"), htlib.fluid("water"), 1 if flow == "counter" else -1

    def h(fluid, T, m_dot, D_h, area, n):
        p = fluid.at(T)
        return 0.023 * (m_dot * D_h / (area * p.mu)) ** 0.8 * p.Pr**n * p.k / D_h, p.cp

    def slopes(x, T):
        h_in, cp = h(water, T[0].clip(280, 400), 0.3, 0.02, pi * 1e-4, 0.4)
        h_out, cp_out = h(oil, T[1].clip(290, 500), 0.5, 0.01, pi * (0.03**2 - 0.02**2) / 4, 0.3)
        heat = pi * 0.02 * (T[1] - T[0]) / (1 / h_in + 1 / h_out)
        return np.array([heat / (0.3 * cp), way * heat / (0.5 * cp_out)])

    def ends(first, last):
        return [first[0] - 290, (last if flow == "counter" else first)[1] - 430]

    x = np.linspace(0, 20, 50)
    exact = solve_bvp(slopes, ends, x, np.array([290 + 0 * x, 430 + 0 * x]), tol=1e-5).sol([0, 10, 20])
    hot = Stream(Annulus(0.02, 0.03), fluid=oil, m_dot=0.5, T_in=430, flow=flow, correlation="dittus_boelter")
    with pytest.warns(RangeWarning, match="The other stream.*Re ≥ 10,000"):
        s = solve(
            Tube(0.02), hot, fluid=water, m_dot=0.3, T_in=290, L=20, correlation="dittus_boelter", T_props="local"
        )
    assert s.profile(3)[["T_m", "T_m_other"]].to_numpy().T == approx(exact, abs=0.02)
    assert s.other.T_out == approx(exact[1, 0 if flow == "counter" else 2], abs=0.02)


def test_the_other_streams_values_end_in_other():
    s = double_pipe()
    changed = s.replace(V_dot_other="20 L/min", D_o_other=0.04, flow="parallel", correlation_other="gnielinski")
    stream = {"m_dot": None, "V_dot": "20 L/min", "duct": Annulus(0.024, 0.04), "flow": "parallel"}
    assert changed.T_out == double_pipe(stream | {"correlation": "gnielinski"}).T_out
    assert (s.h_out, s.to_frame().T_out_other[0]) == (s.other.h, s.other.T_out)
    explorer = explore(s, m_dot_other=(0.1, 1))
    explorer.controls["m_dot_other"].value = 0.8
    assert explorer.solution.other.m_dot == approx(0.8) and "effectiveness" in repr(explorer)


def test_the_other_streams_doubts_are_heard():
    assert any(
        note.startswith("The other stream") and "transitional" in note for note in double_pipe({"m_dot": 0.07}).notes
    )


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: given_u(0.5, L=None, T_out=360), "temperatures cross.*leave at 6.9 °C"),
        (lambda: given_u(1, "parallel", L=None, T_out=360), "temperatures cross.*Use counterflow"),
        (lambda: given_u(L=None, T_out=410), "cannot be reached"),
        (lambda: given_u(U=None, h_in=100), "needs its duct"),
        (lambda: given_u(flow="cross"), "'counter' or 'parallel'"),
        (lambda: given_u(None), "adjust"),
        (lambda: double_pipe({"layers": ()}), "do not fit together.*20 mm.*24 mm"),
        (lambda: double_pipe({"duct": Tube(0.03)}), "Tube inside an Annulus"),
        (lambda: double_pipe({"duct": Annulus(0.024, 0.036, "outer")}), "Tube inside an Annulus"),
        (lambda: double_pipe(duct=Rectangle(0.02, 0.02)), "Tube inside an Annulus"),
        (lambda: double_pipe({"fluid": WATER}), "other stream's inside coefficient needs mu"),
        (lambda: double_pipe({"T_in": 80}), r"celsius\(80\)"),
        (lambda: double_pipe({"m_dot": 0.01, "correlation": "gnielinski"}), "3000 ≤ Re"),
        (lambda: double_pipe({"m_dot": 0.01, "T_in": 280}, fluid="MEG-50%", T_in=245), "other stream would leave"),
        (lambda: double_pipe(correlation="graetz"), "same all along"),
        (lambda: double_pipe().replace(mdot_other=1), "Did you mean 'm_dot_other'"),
    ],
)
def test_an_impossible_exchanger_is_refused_with_its_cause(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_the_tube_and_the_annulus_are_resized_together():
    s = double_pipe()
    assert s.replace(D="25 mm").other.duct.D_i == s.replace(D=0.025, D_i_other=0.029).other.duct.D_i == approx(0.029)
    assert (s.replace(thickness=0.001).other.duct.D_i, s.replace(D_i_other=0.03).duct.D) == approx((0.022, 0.026))
    assert s.adjust("D", dp=2000).dp == approx(2000)
    with pytest.raises(InputError, match="do not fit"):
        s.replace(D=0.025, D_i_other=0.024)


def test_a_stream_given_by_its_outlet_is_told_that_one_mean_temperature_misleads():
    hot = Stream(fluid="water", T_in=365, T_out=360, h_in=5000)
    s = solve(Tube(0.02), hot, fluid="engine_oil", m_dot=0.5, T_in=290, L=8)
    by_its_flow = s.replace(m_dot_other=s.other.m_dot)
    assert by_its_flow.T_out == approx(s.T_out) and "One mean temperature misleads" in s.notes[0]
    assert s.notes == by_its_flow.notes


def test_a_gas_cooler_near_the_critical_point_settles_and_balances(quiet):
    water = Stream(Annulus(0.006, 0.012), fluid="water", m_dot=0.02, T_in=290)
    s = solve(Tube(0.006), water, fluid=htlib.fluid("CO2", "8 MPa"), m_dot=0.02, T_in=370, L=20, T_props="local")
    lost = PropsSI("H", "T", 370, "P", 8e6, "CO2") - PropsSI("H", "T", s.T_out, "P", 8e6, "CO2")
    assert 0.02 * lost == approx(0.02 * 4182 * (s.other.T_out - 290), rel=2e-3)
    assert s.profile().T_m_other[0] == approx(s.other.T_out, abs=0.05)

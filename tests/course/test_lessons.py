"""The methods that the lessons have the student type, against figures from elsewhere."""

import re

import numpy as np
import pytest
from ht import turbulent_Dittus_Boelter, turbulent_Gnielinski
from notebook_cells import lesson
from pytest import approx

from htlib import correlations, exact


def number_after(words, text):
    return float(re.search(rf"{words} ([\d.]*\d)", text)[1])


def test_the_sum_over_rings_gives_48_over_11():
    assert lesson("A")["Nu"] == approx(48 / 11, rel=1e-5)


def test_the_pressure_drop_is_hagen_and_poiseuilles():
    a = lesson("A")
    assert a["dp"] == approx(128 * a["mu"] * a["L"] * a["m_dot"] / (np.pi * a["rho"] * a["D"] ** 4))


def test_an_oil_has_the_higher_local_nusselt_number_until_both_have_developed():
    layers = lesson("A")["layers"]
    assert number_after("Nu_x =", layers(0.5, 100).caption) > 2 * number_after("Nu_x =", layers(0.5).caption)
    assert number_after("Nu_x =", layers(10).caption) == 4.36


@pytest.mark.parametrize(
    ("x_star", "mean", "local"), [(0.001, 15.384, 10.130), (0.01, 7.155, 4.916), (0.1, 4.156, 3.658)]
)
def test_the_march_meets_the_graetz_solution_within_half_a_percent(x_star, mean, local):
    _, Nu_x, theta_m, _, _ = lesson("B")["march"](x_star, rings=40, steps=1600)
    assert -np.log(theta_m[-1]) / (4 * x_star) == approx(mean, rel=0.005)
    assert Nu_x[-1] == approx(local, rel=0.005)


@pytest.mark.parametrize("eigenvalue", [2.70436, 6.67903])
def test_the_series_meets_the_wall_at_the_published_eigenvalues(eigenvalue):
    assert lesson("B")["shape"](eigenvalue**2 / 2, 1) == approx(0, abs=1e-4)


def test_five_rings_are_worse_near_the_inlet_than_far_downstream():
    titles = [lesson("B")["coarse"](x_star, rings=5).title for x_star in (1e-6, 0.3)]
    near, far = (abs(number_after("marched", title) / number_after("exact", title) - 1) for title in titles)
    assert near > 5 * far


@pytest.mark.parametrize(
    ("Re", "Nu"), [(5300, 24.83), (17e3, 60.23), (44e3, 124.2), (82_500, 202.7), (133e3, 296.5), (285e3, 540.0)]
)
def test_the_eddy_model_is_within_seven_percent_of_the_direct_simulation(Re, Nu):
    # Pirozzoli, Romero, Fatica, Verzicco and Orlandi, J. Fluid Mech. 940, A45 (2022), Table 1
    assert lesson("C")["nusselt"](Re, 1) == approx(Nu, rel=0.07)


def test_lyons_integral_gives_the_closed_forms_for_slug_flow_and_a_parabola():
    resistance, eta = lesson("C")["resistance"], lesson("C")["eta"]
    assert 1 / resistance(np.ones_like(eta), 0)[-1] == approx(8, rel=1e-3)
    assert 1 / resistance(1 - eta**2, 0)[-1] == approx(48 / 11, rel=1e-3)


def test_the_typed_correlations_are_those_of_the_ht_library():
    c = lesson("C")
    assert c["gnielinski"](5e4, 7) == approx(turbulent_Gnielinski(5e4, 7, c["friction"](5e4)))
    assert c["dittus_boelter"](5e4, 7) == approx(turbulent_Dittus_Boelter(5e4, 7))


def test_the_sublayer_holds_an_oils_resistance_and_none_of_a_metals():
    oil, metal = (number_after("holds", lesson("C")["where"](Pr=Pr).title) for Pr in (1000, 0.01))
    assert oil > 95 and metal < 5


@pytest.mark.parametrize("Pr", [5, 100])
def test_the_start_pages_map_is_good_for_a_liquid_at_either_wall(Pr):
    Gz = np.geomspace(0.1, 100, 10)
    assert correlations.baehr_stephan(Gz, Pr) == approx(exact.boundary_layer(Pr).Nu_mean(1 / Gz), rel=0.06)
    at_flux = exact.boundary_layer(Pr, flux=True)
    assert correlations.gnielinski_flux(Gz, local=True) == approx(at_flux.Nu_local(1 / Gz), rel=0.06)

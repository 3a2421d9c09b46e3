"""A rig's mean Nusselt numbers with their error bars, against the correlations and, for air, against a second rig."""

import numpy as np
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from htcourse.drawings.shared.board import graph
from htcourse.measurements import NACA_ERROR, NACA_PR, NACA_RUNS
from htlib.correlations import gnielinski
from htlib.correlations.flow import RE_TURBULENT
from htlib.display.charts.style import BLUE, GREEN, INK, RED, Picture
from htlib.quantities.glossary import text
from htlib.quantities.units import Value


def draw(Re: np.ndarray, Nu: np.ndarray, error_Nu: np.ndarray, error_ratio: np.ndarray, Pr: float) -> Picture:
    """The errors are relative: that of Nu, and that of its ratio to Dittus-Boelter, which shares the error of Re."""

    def dittus_boelter(Re: Value) -> Value:  # carried below its range, as the common yardstick
        return 0.023 * Re**0.8 * Pr**0.4

    ratio = Nu / dittus_boelter(Re)
    touching = int(np.sum(abs(ratio - 1) <= ratio * error_ratio))
    picture = Picture(
        f"Nu is uncertain by {text('error', error_Nu.mean(), digits=2)}, and its ratio to Dittus-Boelter by "
        f"{text('error', error_ratio.mean(), digits=2)}. Bars that reach Dittus-Boelter: {touching} of {len(Re)}.",
        5.2,
    )
    upper = graph(picture, (0.14, 0.47, 0.83, 0.51), "", "Nusselt number $Nu$", open_sides="")
    upper.set(xscale="log", yscale="log")
    lower = graph(
        picture,
        (0.14, 0.11, 0.83, 0.33),
        "Reynolds number $Re$",
        "Ratio to\nDittus-Boelter",
        open_sides="",
        sharex=upper,
    )
    rigs = [("this rig", Re, Nu, error_Nu, error_ratio, RED, "o")]
    if abs(Pr / NACA_PR - 1) < 0.05:
        naca_Re, _, naca_Nu = np.array(NACA_RUNS).T
        errors = np.full(len(naca_Re), NACA_ERROR)
        rigs.append(("NACA, far from the inlet", naca_Re, naca_Nu, errors, errors, BLUE, "s"))
    for name, x, y, error, ratio_error, colour, marker in rigs:
        upper.errorbar(x, y, y * error, fmt=marker, color=colour, markersize=3.5, capsize=3, label=name)
        share = y / dittus_boelter(x)
        lower.errorbar(x, share, share * ratio_error, fmt=marker, color=colour, markersize=3.5, capsize=3)

    every_Re = np.concatenate([rig[1] for rig in rigs])
    span = np.geomspace(max(0.8 * every_Re.min(), RE_TURBULENT), max(1.2 * every_Re.max(), 12_000), 50)
    curves = [("Dittus-Boelter", dittus_boelter(span), INK, "-"), ("Gnielinski", gnielinski(span, Pr), GREEN, "--")]
    for name, curve, colour, style in curves:
        upper.plot(span, curve, style, color=colour, linewidth=1.3, label=name)
        lower.plot(span, curve / dittus_boelter(span), style, color=colour, linewidth=1.3)
    upper.legend(fontsize=11, frameon=False, loc="upper left")
    for axis in (lower.xaxis, upper.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(StrMethodFormatter("{x:,g}"))
        axis.set_minor_formatter(NullFormatter())
    upper.tick_params(labelbottom=False)
    return picture

"""Both boundary layers along a uniformly heated tube, and both profiles at one place in it."""

from typing import Any

import numpy as np

from htcourse.drawings.shared.board import LABEL, across, panel, tube_walls
from htcourse.drawings.shared.growing_layers import temperature_profiles, thermal_edge, velocity_edge, velocity_profiles
from htlib.display.charts.style import BLUE, GREY, INK, RED, Picture
from htlib.exact import boundary_layer
from htlib.quantities.glossary import text
from htlib.quantities.units import Value

# This is redrawn as a slider moves, and Matplotlib's axes and ticks are slow. So all of it lies on
# one bare pair of axes. Across is log10 of x in metres, and up is in radii of the tube.
LEFT, RIGHT = -3, 1
BELOW, PANEL = -3.7, 1.7  # the height of the profiles' axis, and their width


def draw(x: float, Pr: float, D: float, Re: float) -> Picture:
    entry = boundary_layer(Pr, flux=True)
    r, (u,) = velocity_profiles(x / (D * Re))
    _, (theta,) = temperature_profiles(entry, x / (D * Re * Pr))
    Nu = entry.Nu_local(x / (D * Re * Pr))
    setting = f"At x = {text('x', x)} and Pr = {text('Pr', Pr)}"
    picture = Picture(f"{setting}: u/u_m = {u[-1]:.2f} on the axis, and Nu_x = {text('Nu', Nu)}", height=4.0)
    axes = panel(picture, (0, 0, 1, 1), (LEFT - 0.3, RIGHT + 0.25), (BELOW - 1.75, 1.75), stretched=True)

    log_x = np.linspace(LEFT, RIGHT, 240)
    x_plus = 10**log_x / (D * Re)
    warmed = thermal_edge(entry, x_plus / Pr)
    tube_walls(axes, LEFT, RIGHT)
    for side in (-1, 1):
        axes.fill_between(log_x, side * warmed, side, color=RED, alpha=0.14, linewidth=0)
        for edge, colour, line in ((velocity_edge(x_plus), BLUE, "-"), (warmed, RED, "--")):
            apart = np.concatenate(([True], edge[:-1] > 0))
            axes.plot(log_x[apart], side * edge[apart], line, color=colour, linewidth=2)
    axes.vlines(np.log10(x), -1.12, 1.12, color=INK, linewidth=2, zorder=4)
    axes.vlines(range(LEFT, RIGHT + 1), -1.24, -1.12, color=INK, linewidth=0.8)
    for place, label in enumerate(["1 mm", "10 mm", "0.1 m", "1 m", "10 m"], start=LEFT):
        axes.text(place, -1.47, label, **LABEL)
    axes.text(LEFT, 1.3, "velocity layer (solid)", color=BLUE, fontsize=12)
    axes.text(RIGHT, 1.3, "thermal layer (dashed)", color=RED, fontsize=12, ha="right")

    _profile(axes, LEFT, r, u / 2, 1 - r**2, BLUE, ("Velocity", "0", "2 × mean"))
    shape = (theta - theta[-1]) / (1 - theta[-1])
    _profile(axes, RIGHT - PANEL, r, shape, (4 * r**2 - r**4) / 3, RED, ("Temperature", "axis's", "wall's"))
    return picture


def _profile(
    axes: Any, left: float, r: Value, now: Value, developed: Value, colour: str, labels: tuple[str, str, str]
) -> None:
    """A profile that runs from 0 to 1, over its developed shape. The labels are its name and its two ends."""
    axes.hlines([BELOW - 1.05, BELOW + 1.05], left, left + PANEL, color="#B8B8B8", linewidth=5)
    axes.vlines([left, left + PANEL], BELOW - 1.22, BELOW + 1, color=GREY, linewidth=0.6)
    for values, style in ((developed, {"color": GREY, "linestyle": ":"}), (now, {"color": colour})):
        y, values = across(r, values)
        axes.plot(left + PANEL * values, BELOW + y, linewidth=2, **style)
    name, low, high = labels
    axes.text(left + PANEL / 2, BELOW + 1.35, name, color=colour, **LABEL)
    axes.text(left, BELOW - 1.45, low, **LABEL)
    axes.text(left + PANEL, BELOW - 1.45, high, **LABEL)

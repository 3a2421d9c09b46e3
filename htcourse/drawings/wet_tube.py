"""Vapour spreading from a wet wall into laminar flow, from the exact solution for heat with Sc in place of Pr."""

import numpy as np
from matplotlib.colors import LinearSegmentedColormap

from htcourse.drawings.shared.board import arrow, label, panel
from htlib import exact
from htlib.display.charts.style import BLUE, GREEN, INK, Picture
from htlib.quantities.glossary import text

DRY_TO_WET = LinearSegmentedColormap.from_list("dry to wet", ["#FFFDF5", "#BFE5D6", "#3FB08C"])


def draw(D: float, L: float, Re: float, Sc: float) -> Picture:
    entry = exact.boundary_layer(Sc)
    outlet = L / (D * Re * Sc)
    along = np.linspace(0.01, 1, 120) ** 2
    humidity = entry.theta(outlet * along)
    on_axis = text("humidity", humidity[-1].min(), digits=2)
    picture = Picture(f"In laminar flow, the air on the axis leaves at {on_axis} humidity.", height=2.9)
    axes = panel(picture, (0, 0, 1, 1), (-0.16, 1.17), (-0.62, 1.55), stretched=True)

    axes.pcolormesh(along, entry.y, humidity.T, cmap=DRY_TO_WET, shading="gouraud", vmin=0, vmax=1)
    for low in (-0.12, 1):
        axes.fill_between([0, 1], low, low + 0.12, facecolor="#CFE6F7", edgecolor=BLUE, hatch="ooo", linewidth=0.8)
    for x in (0.02, 0.27, 0.55, 0.85):  # the flux falls as the air fills up
        length = 0.12 + 0.26 * (1 - entry.theta_mean(outlet * x))
        arrow(axes, (x, 0), (x, length), BLUE)
        arrow(axes, (x, 1), (x, 1 - length), BLUE)
    for x in (0.07, 0.35, 0.66):
        axes.plot([x, x], [0, 1], color=INK, linewidth=0.7, linestyle=":")
        axes.plot(x + 0.14 * entry.theta(outlet * x)[0], entry.y, color=INK, linewidth=2)

    arrow(axes, (-0.13, 0.4), (-0.02, 0.4), INK, 2.5)
    label(axes, (-0.08, 0.68), "dry\nair")
    arrow(axes, (1.02, 0.4), (1.14, 0.4), GREEN, 2.5)
    label(axes, (1.085, 0.68), "moist\nair", GREEN)
    label(axes, (0.5, 1.35), "wet wick: the air that touches it is saturated", BLUE)
    label(axes, (0.17, -0.38), "vapour diffuses inward", BLUE, to=(0.27, 0.06))
    label(axes, (0.75, -0.38), "profiles of vapour density", to=(0.66 + 0.14 * entry.theta(outlet * 0.66)[0, 0], 0.02))
    return picture

"""The thermal boundary layer in a short tube, from the Graetz solution, over the local coefficient that it sets."""

import numpy as np

from htcourse.drawings.shared.board import COLD_TO_HOT, arrow, graph, label, panel
from htcourse.drawings.shared.growing_layers import thermal_edge
from htlib import Tube, exact
from htlib.display.charts.style import BLUE, GREY, INK, RED, Picture
from htlib.quantities.glossary import text


def draw(L: float, Gz: float, heating: bool) -> Picture:
    entry = exact.graetz(Tube(1.0))
    along = np.linspace(0.01, 1, 100) ** 2
    theta = entry.theta(along / Gz)
    r = 2 * entry.y - 1
    edge = thermal_edge(entry, along / Gz)
    Nu_x, Nu = entry.Nu_local(along / Gz), entry.Nu_mean(1 / Gz)
    filled = text("share", 1 - edge[-1], digits=2)
    caption = f"At the outlet the boundary layer spans {filled} of the radius, and Nu_x = {text('Nu', Nu_x[-1])}."
    picture = Picture(f"{caption} The mean Nu is {text('Nu', Nu)}.", 4.4)

    x = L * along
    tube = panel(picture, (0.11, 0.5, 0.86, 0.5), (0, L), (-1.4, 1.68), stretched=True)
    core, wall = (COLD_TO_HOT(0.1), COLD_TO_HOT(0.68)) if heating else (COLD_TO_HOT(0.68), COLD_TO_HOT(0.0))
    tube.fill_between([0, L], -1.25, 1.25, color=wall, linewidth=0)
    tube.fill_between([0, L], -1, 1, color=COLD_TO_HOT(0.33), linewidth=0)
    tube.fill_between(x, -edge, edge, color=core, alpha=0.75, linewidth=0)
    tube.plot(x, edge, x, -edge, color=GREY, linestyle="--")
    tube.hlines([-1, 1], 0, L, color=INK, linewidth=2.5)
    for station in (15, 59, 89):
        warmth = theta[station] if heating else 1 - theta[station]
        tube.vlines(x[station], -1, 1, color=GREY, linewidth=0.8)
        tube.plot(x[station] + 0.13 * L * warmth, r, color=INK, linewidth=2)
        for place in np.linspace(-0.75, 0.75, 5):
            tube.hlines(place, x[station], x[station] + 0.13 * L * np.interp(place, r, warmth), color=INK, lw=0.6)
    tip = np.interp(0.8, r, theta[59] if heating else 1 - theta[59])
    label(tube, (0.3 * L, 1.43), "temperature profile", to=(x[59] + 0.13 * L * tip, 0.8))
    label(tube, (0.68 * L, 1.43), "thermal boundary layer", to=(0.68 * L, (1 + edge[82]) / 2))
    if edge[80] > 0.15:
        label(tube, (0.65 * L, 0), "core at $T_\\mathrm{in}$")
    arrow(tube, (-0.1 * L, 0), (-0.01 * L, 0))
    label(tube, (-0.06 * L, 0.25), "oil")

    plot = graph(picture, (0.11, 0.12, 0.86, 0.37), "Distance from the inlet $x$, m", "Nusselt number")
    plot.set(xlim=(0, L), ylim=(0, 2.3 * Nu))
    plot.plot(x, Nu_x, color=RED, linewidth=2)
    plot.hlines([Nu, 3.66], 0, L, colors=[BLUE, GREY], linestyles="--")
    label(plot, (0.08 * L, 1.9 * Nu), "local", RED, ha="left")
    label(plot, (L, 1.16 * Nu), f"mean, {text('Nu', Nu)}", BLUE, ha="right")
    label(plot, (0.02 * L, 3.66 + (0.16 if Nu > 8 else -0.18) * Nu), "fully developed, 3.66", GREY, ha="left")
    return picture

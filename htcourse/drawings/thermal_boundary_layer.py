"""The temperature profile developing along a tube with a uniform heat flux, from the exact solution."""

import numpy as np

from htcourse.drawings.shared.board import LABEL, WARMTH, across, arrow, graph, profile, tube_walls
from htcourse.drawings.shared.growing_layers import temperature_profiles, thermal_edge
from htlib.display.charts.style import INK, RED, Picture
from htlib.exact.entry import Entry
from htlib.quantities.glossary import text

STATIONS = np.array([0.0005, 0.006, 0.022, 0.055])  # x*
LAST = 0.095


def draw(entry: Entry, D: float, Pe: float) -> Picture:
    """`entry` is an exact solution for uniform flux. The distance axis is a square-root scale."""
    x_star = np.linspace(1e-4, np.sqrt(LAST), 200) ** 2
    edge = thermal_edge(entry, x_star)
    meeting = x_star[np.argmax(edge == 0)] * D * Pe
    picture = Picture(f"The thermal layers meet at {text('x', meeting)} from the inlet.", height=3.1)
    xlabel = "Distance from the inlet, m (stretched near the inlet)"
    axes = graph(picture, (0.03, 0.17, 0.94, 0.81), xlabel, "", open_sides="top right left")
    axes.set(xlim=(0, np.sqrt(LAST)), ylim=(-1.55, 2.0), yticks=[])

    r, shapes = temperature_profiles(entry, x_star)
    y, field = across(r[:-1], shapes[:, :-1] * entry.theta(x_star)[:, :1])
    axes.pcolormesh(np.sqrt(x_star), y, field.T, cmap=WARMTH, shading="gouraud")
    tube_walls(axes, 0, np.sqrt(LAST))
    for side in (-1, 1):
        axes.plot(np.sqrt(x_star[edge > 0]), side * edge[edge > 0], "--", color=RED, linewidth=1.3)
        for x in np.linspace(0.012, 0.296, 12):
            arrow(axes, (x, 1.42 * side), (x, 1.12 * side), RED, width=1.1)
    for left, theta in zip(np.sqrt(STATIONS), entry.theta(STATIONS), strict=True):
        profile(axes, left, 2 * entry.y - 1, 0.13 * theta)

    pointer = {"arrowstyle": "-", "color": INK, "linewidth": 0.8}
    axes.annotate("thermal boundary layer", (0.051, 0.85), (0.062, 1.75), arrowprops=pointer, color=RED, **LABEL)
    axes.text(0.24, 1.75, "uniform heat flux", **LABEL)
    axes.text(0.048, 0, "still\nat $T_\\mathrm{in}$", **LABEL)
    axes.set_xticks(np.sqrt([0, *STATIONS]), ["0", *(f"{x * D * Pe:.2g}" for x in STATIONS)])
    return picture

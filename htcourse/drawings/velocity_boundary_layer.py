"""The velocity profile developing along a tube, from the exact solution."""

import numpy as np

from htcourse.drawings.shared.board import LABEL, across, arrow, graph, profile, tube_walls
from htcourse.drawings.shared.growing_layers import velocity_edge, velocity_profiles
from htlib.display.charts.style import BLUE, INK, Picture
from htlib.quantities.glossary import text

STATIONS = np.array([1e-9, 0.006, 0.027, 0.05])  # x / (D Re)
FIRST, LAST = 1e-9, 0.068
WIDTH = 0.0035  # of the mean velocity, on the distance axis


def draw(D: float, Re: float) -> Picture:
    """The distance axis is linear, so that the eye can judge where in the entry region the layers meet."""
    x_plus = np.linspace(np.sqrt(FIRST), np.sqrt(LAST), 300) ** 2
    edge = velocity_edge(x_plus)
    r, profiles = velocity_profiles(STATIONS)
    meeting = x_plus[np.argmax(edge == 0)] * D * Re
    on_axis = ", ".join(f"{u:.2f}" for u in profiles[:, -1])
    caption = f"The velocity layers meet at {text('x', meeting)}. On the axis, u/u_m is in turn {on_axis}."
    picture = Picture(caption, height=3.1)
    axes = graph(picture, (0.03, 0.18, 0.94, 0.8), "Distance from the inlet, m", "", open_sides="top right left")
    axes.set(xlim=(0, LAST), ylim=(-1.2, 2.3), yticks=[])

    tube_walls(axes, 0, LAST)
    for side in (-1, 1):
        axes.fill_between(x_plus, side * edge, side, color=BLUE, alpha=0.16, linewidth=0)
        axes.plot(x_plus[edge > 0], side * edge[edge > 0], "--", color=BLUE, linewidth=1.3)
    for left, half in zip(STATIONS, profiles, strict=True):
        y, u = across(r, half)
        profile(axes, left, y, WIDTH * u, arrows_at=np.linspace(-0.8, 0.8, 5))

    pointer = {"arrowstyle": "-", "color": INK, "linewidth": 0.8}
    axes.annotate("core", (0.0048, 0.1), (0.003, 1.45), arrowprops=pointer, **LABEL)
    axes.annotate("boundary layer", (0.0125, 0.7), (0.0145, 1.45), arrowprops=pointer, color=BLUE, **LABEL)
    axes.annotate("the layers meet", (meeting / (D * Re), 0), (0.031, 1.45), arrowprops=pointer, **LABEL)
    axes.plot(meeting / (D * Re), 0, "o", color=INK, markersize=4)
    arrow(axes, (0, 1.82), (STATIONS[-1], 1.82), width=0.9, head="<|-|>")
    axes.text(STATIONS[-1] / 2, 2.05, "entry region", **LABEL)
    axes.text(0.059, 1.82, "fully developed", **LABEL)
    ticks = np.array([0, meeting / (D * Re), STATIONS[-1]])
    axes.set_xticks(ticks, [f"{x * D * Re:.2g}" for x in ticks])
    return picture

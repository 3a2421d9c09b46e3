"""A double pipe cut along its axis, over the temperatures of its two streams."""

from typing import Literal

import numpy as np

from htcourse.drawings.shared.board import COLD_TO_HOT, arrow, graph, label, panel
from htlib.display.charts.style import BLUE, GREY, INK, RED, Picture
from htlib.quantities.conversion import celsius
from htlib.quantities.glossary import text


def draw(
    cold: tuple[float, float], hot: tuple[float, float], flow: Literal["counter", "parallel"] = "counter"
) -> Picture:
    """Each stream is given as its inlet and outlet temperatures. The cold one enters the annulus at the left."""
    hot_left, hot_right = hot[::-1] if flow == "counter" else hot
    left, right = hot_left - cold[0], hot_right - cold[1]
    name = "Counterflow" if flow == "counter" else "Parallel flow"
    ends = f"{text('dT', left)} at the cold inlet and {text('dT', right)} at the cold outlet"
    picture = Picture(f"{name}: the streams differ by {ends}.", height=4.2)

    # The difference is exponential in x, and each stream changes in step with the heat passed so far.
    x = np.linspace(0, 1, 201)
    difference = left * max(right / left, 1e-12) ** x
    passed = np.append(0, np.cumsum(difference[1:] + difference[:-1]))
    T_cold = cold[0] + (cold[1] - cold[0]) * passed / passed[-1] - celsius(0)
    T_hot = T_cold + difference
    low, high = min(T_cold.min(), T_hot.min()), max(T_cold.max(), T_hot.max())

    pipe = panel(picture, (0.115, 0.68, 0.875, 0.31), (-0.16, 1.16), (-1.15, 1.65), stretched=True)
    colours = {"cmap": COLD_TO_HOT, "vmin": low, "vmax": high, "aspect": "auto"}
    pipe.imshow([T_cold], extent=(0, 1, -1, 1), **colours)
    pipe.imshow([T_hot], extent=(-0.06, 1.06, -0.36, 0.36), **colours)
    pipe.hlines([-1, 1], 0, 1, color=GREY, linewidth=5)
    pipe.hlines([-0.36, 0.36], -0.06, 1.06, color=INK, linewidth=1.4)
    label(pipe, (0.5, 1.38), name, weight="bold")
    label(pipe, (0.5, 0.66), "cold stream")
    label(pipe, (0.5, 0), "hot stream")
    for start in (0.08, 0.78):
        tail, head = (start + 0.14, start) if flow == "counter" else (start, start + 0.14)
        arrow(pipe, (tail, 0), (head, 0), INK, 2)
        for side in (-0.66, 0.66):
            arrow(pipe, (start, side), (start + 0.14, side), INK, 2)

    span = high - low
    axes = graph(picture, (0.115, 0.08, 0.875, 0.58), "", "Temperature, °C")
    axes.set(xlim=(-0.16, 1.16), ylim=(low - 0.15 * span, high + 0.15 * span))
    axes.plot(x, T_hot, color=RED, linewidth=2.4)
    axes.plot(x, T_cold, color=BLUE, linewidth=2.4)
    label(axes, (0.3, T_hot[60] + 0.09 * span), "hot, $T_h$", RED)
    label(axes, (0.33, T_cold[60] - 0.12 * span), "cold, $T_c$", BLUE)
    for end, place, words in ((0, -0.08, r"$\Delta T_1$"), (-1, 1.08, r"$\Delta T_2$")):
        axes.plot([x[end]] * 2, [T_cold[end], T_hot[end]], color=INK, marker="_", linewidth=1.2)
        label(axes, (place, (T_cold[end] + T_hot[end]) / 2), f"{words}\n{text('dT', difference[end])}")
    axes.fill_between(x[112:121], T_cold[112:121], T_hot[112:121], color=GREY, alpha=0.25, linewidth=0)
    arrow(axes, (0.58, T_hot[116]), (0.58, T_cold[116]), RED)
    label(axes, (0.64, (T_cold[128] + T_hot[128]) / 2), "$dq$")
    axes.set_xticks([0, 1], ["$x = 0$", "$x = L$"])
    return picture

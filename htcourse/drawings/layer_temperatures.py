"""The temperature through an insulated duct's wall, over the resistances that share the drop."""

import numpy as np

from htcourse.drawings.shared.board import COLD_TO_HOT, arrow, label, panel, resistor
from htlib.display.charts.style import INK, RED, Picture
from htlib.quantities.glossary import text

NAMES = ("inside\nconvection", "insulation", "outside\nconvection")
NODES = np.array([0.9, 3.5, 6.5, 9.1])


def draw(T_m: float, T_inf: float, resistances: tuple[float, float, float]) -> Picture:
    """`resistances` are those of the inside, the insulation and the outside, all on one area."""
    shares = np.array(resistances) / sum(resistances)
    fallen = np.concatenate(([0], np.cumsum(shares)))
    readings = [text("T", T) for T in T_m + (T_inf - T_m) * fallen]
    picture = Picture(f"From the air to the surroundings, the temperatures are {', '.join(readings)}.", height=3.5)
    axes = panel(picture, (0, 0, 1, 1), (0, 10), (-0.95, 1.5), stretched=True)

    heights = 1 - fallen if T_m >= T_inf else fallen
    axes.fill_between([0, 3.5], -0.1, 1.25, color=COLD_TO_HOT(0.15 + 0.5 * heights[0]), alpha=0.6, linewidth=0)
    axes.fill_between([6.5, 10], -0.1, 1.25, color=COLD_TO_HOT(0.15 + 0.5 * heights[3]), alpha=0.6, linewidth=0)
    axes.fill_between([3.5, 6.5], -0.1, 1.25, facecolor="#F7E7A6", edgecolor="#E0CC78", hatch="xx", linewidth=0)
    axes.plot([3.5, 3.5], [-0.1, 1.25], color="#777777", linewidth=4, solid_capstyle="butt")
    for x, words in ((1.75, "air in the duct"), (5, "insulation"), (8.25, "surroundings")):
        label(axes, (x, 1.36), words)

    # Each fluid's temperature changes only close to its surface.
    away = np.linspace(0, 3.2, 80)
    near = np.exp(-away / 0.3)
    across = np.concatenate((3.5 - away[::-1], 6.5 + away))
    inner, outer = heights[0] + (heights[1] - heights[0]) * near, heights[3] + (heights[2] - heights[3]) * near
    axes.plot(across, np.concatenate((inner[::-1], outer)), color=INK, linewidth=2.2)
    axes.plot(NODES, heights, "o", color=INK)
    for x, y, reading in zip(NODES + [0, 0.65, 0.65, 0], heights, readings, strict=True):
        label(axes, (x, y + 0.13), reading)

    for start, end, name, share in zip(NODES, NODES[1:], NAMES, shares, strict=False):
        resistor(axes, start, end, -0.32, zigzag=(0.24 * (end - start), 0.06))
        label(axes, ((start + end) / 2, -0.45), f"{text('share', share)}\n{name}", va="top")
    axes.plot(NODES, [-0.32] * 4, "o", color=INK)
    arrow(axes, (0.1, -0.32), (0.75, -0.32), RED, 2, "-|>" if T_m >= T_inf else "<|-")
    label(axes, (0.42, -0.47), "$q''$", RED)
    return picture

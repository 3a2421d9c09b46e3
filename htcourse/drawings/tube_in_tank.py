"""A thick-walled tube in its stirred tank, and the two resistances between the tank and the water."""

from typing import Any

import numpy as np
from matplotlib.patches import Circle, Ellipse

from htcourse.drawings.shared.board import COLD_TO_HOT, arrow, label, panel, resistor
from htlib.display.charts.style import GREY, INK, RED, Picture
from htlib.quantities.glossary import text

WALL = "#B9B4AC"


def draw(T_in: float, T_inf: float, R: float, h: float) -> Picture:
    share = R / (R + 1 / h)
    shares = text("share", share), text("share", 1 - share)
    picture = Picture(
        f"The tube lies in a tank. Its wall is {shares[0]} of the resistance, and convection {shares[1]}.", 4.7
    )
    axes = panel(picture, (0, 0, 1, 1), (0, 10), (0, 7.16))
    tank, water = (0.68, 0.1) if T_inf >= T_in else (0.1, 0.68)  # places on the scale of colours
    _tank(axes, tank, water)
    label(axes, (0.75, 5.55), f"water\n{text('T', T_in)}")
    label(axes, (9.3, 5.45), r"$T_\mathrm{out}$", fontsize=14)
    label(axes, (3.0, 6.15), f"stirred tank, {text('T', T_inf)}")

    axes.add_patch(Circle((5.6, 4.62), 0.42, fill=False, edgecolor=INK, linestyle="--", zorder=8))
    axes.plot([5.2, 1.0], [4.5, 3.3], [6.0, 9.0], [4.5, 3.3], color=GREY, linewidth=0.8, linestyle="--")
    _magnified(axes, tank, (tank + 2 * water) / 3, share)
    for x, name, words in ((4.5, "$R''$", shares[0]), (7.2, r"$1/\bar h$", shares[1])):
        label(axes, (x, 0.3), f"{name}: {words}", fontsize=13)
    arrow(axes, (1.0, 0.85), (2.2, 0.85), RED, 2.5, "-|>" if T_inf >= T_in else "<|-")
    label(axes, (1.6, 0.45), "heat", RED)
    return picture


def _tank(axes: Any, tank: float, water: float) -> None:
    axes.fill_between([1.5, 8.5], 3.9, 6.5, color=COLD_TO_HOT(tank), linewidth=0)
    axes.plot([1.5, 1.5, 8.5, 8.5], [6.85, 3.9, 3.9, 6.85], color=INK, linewidth=2.5)
    axes.plot([6.9, 6.9], [7.1, 5.8], color=INK, linewidth=3)
    for x in (6.55, 7.25):
        axes.add_patch(Ellipse((x, 5.8), 0.7, 0.22, color=INK))
    turn = np.linspace(0.8 * np.pi, 2.2 * np.pi, 40)
    axes.plot(6.9 + 0.45 * np.cos(turn), 6.85 + 0.13 * np.sin(turn), color=INK, linewidth=1)
    arrow(axes, (7.34, 6.88), (7.1, 7.0), width=1)
    axes.fill_between([1.0, 9.0], 4.42, 5.18, facecolor=WALL, edgecolor=INK, linewidth=0.8, zorder=3)
    warmth = tank + (water - tank) * np.exp(-np.linspace(0, 1.2, 100))
    axes.imshow([warmth], extent=(1.0, 9.0, 4.65, 4.95), cmap=COLD_TO_HOT, vmin=0, vmax=1, zorder=4)
    arrow(axes, (0.15, 4.8), (0.95, 4.8))
    arrow(axes, (9.05, 4.8), (9.85, 4.8))


def _magnified(axes: Any, tank: float, water: float, share: float) -> None:
    """The temperature across the wall and into the water, over the network of resistances."""
    axes.fill_between([1.0, 3.3], 1.3, 3.3, color=COLD_TO_HOT(tank), linewidth=0)
    axes.fill_between([3.3, 5.7], 1.3, 3.3, facecolor=WALL, edgecolor=INK, linewidth=0.8)
    axes.fill_between([5.7, 9.0], 1.3, 3.3, color=COLD_TO_HOT(water), linewidth=0)
    for x, words in ((2.15, "tank"), (4.5, "thick wall"), (7.35, "water")):
        label(axes, (x, 3.1), words)
    outside, inside = (2.75, 1.7) if tank > water else (1.5, 2.5)
    surface = outside + share * (inside - outside)
    inward = np.linspace(5.7, 8.9, 40)
    profile = surface + 1.3 * (inside - surface) * (1 - ((8.9 - inward) / 3.2) ** 2)  # the axis lies beyond the mean
    axes.plot([1.1, 3.3, *inward], [outside, outside, *profile], color=INK)
    axes.plot([5.7, 8.7], [inside, inside], color=GREY, linestyle="--", linewidth=1)
    axes.plot([2.5, 5.7, 8.7], [outside, surface, inside], "o", color=INK)
    label(axes, (2.5, outside + (-0.35 if tank > water else 0.35)), r"$T_\infty$", fontsize=14)
    label(axes, (6.05, surface + (0.22 if tank > water else -0.22)), "$T_s$", fontsize=14)
    label(axes, (8.6, inside + (0.35 if tank > water else -0.35)), "$T_m$", fontsize=14)

    axes.plot([2.5, 3.3], [0.85, 0.85], color=INK)
    resistor(axes, 3.3, 5.7, 0.85, zigzag=(0.6, 0.16))
    resistor(axes, 5.7, 8.7, 0.85, zigzag=(0.6, 0.16))
    axes.plot([2.5, 5.7, 8.7], [0.85] * 3, "o", color=INK)

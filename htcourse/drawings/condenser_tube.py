"""A fouled condenser tube cut across, and the temperature through its four resistances."""

from typing import Any, Literal

import numpy as np
from matplotlib.patches import Circle, Ellipse

from htcourse.drawings.shared.board import COLD_TO_HOT, arrow, label, panel, resistor
from htlib.display.charts.style import GREY, INK, RED, Picture
from htlib.quantities.glossary import text

NAMES = ("condensate", "brass", "fouling", "water")
COLOURS = ("#F6C9A0", "#C9A227", "#7C8F5A", "#C4DFF0")
STEAM = "#FDF0E4"


def draw(
    T_inf: float, T_m: float, resistances: tuple[float, float, float, float], units: Literal["SI", "US"] = "SI"
) -> Picture:
    """`resistances` are on the inner area, and in the order of NAMES."""
    shares = np.array(resistances) / sum(resistances)
    listed = ", ".join(f"{name} {text('share', share, digits=2)}" for name, share in zip(NAMES, shares, strict=True))
    picture = Picture(f"Four layers share the resistance to heat: {listed}.", 5.3)
    _across(panel(picture, (0, 0.53, 1, 0.47), (-5, 5), (-2.0, 1.8)), T_inf >= T_m)

    axes = panel(picture, (0, 0, 1, 0.52), (0, 10), (-0.75, 1.45), stretched=True)
    edges = np.array([1.3, 3.1, 4.9, 6.7, 8.7])
    fallen = np.concatenate(([0], np.cumsum(shares)))
    heights = 1 - fallen if T_inf >= T_m else fallen
    axes.fill_between([0.1, 1.3], -0.1, 1.25, color=STEAM, linewidth=0)
    axes.fill_between([8.7, 9.9], -0.1, 1.25, color=COLOURS[-1], linewidth=0)
    for start, end, name, colour, share in zip(edges[:-1], edges[1:], NAMES, COLOURS, shares, strict=True):
        axes.fill_between([start, end], -0.1, 1.25, color=colour, alpha=1 if name == "water" else 0.7, linewidth=0)
        resistor(axes, start, end, -0.3, zigzag=(0.3 * (end - start), 0.07))
        label(axes, ((start + end) / 2, 1.35), name)
        label(axes, ((start + end) / 2, -0.55), text("share", share, digits=2))
    axes.plot(edges, [-0.3] * 5, "o", color=INK)
    away = np.linspace(0, 3.1, 60)  # turbulence confines the water's share to a thin layer at the wall
    water = heights[4] + (heights[3] - heights[4]) * np.exp(-away / 0.25)
    axes.plot([0.2, *edges[:3], *(edges[3] + away)], [heights[0], *heights[:3], *water], color=INK, linewidth=2.2)
    label(axes, (0.7, 1.35), "steam")
    label(axes, (0.8, heights[0] + 0.12), text("T", T_inf, units))
    label(axes, (9.2, heights[4] + 0.12), text("T", T_m, units))
    return picture


def _across(axes: Any, heating: bool) -> None:
    axes.fill_between([-4.9, 4.9], -1.95, 1.75, color=STEAM, linewidth=0)
    axes.add_patch(Circle((0, -0.05), 1.42, facecolor=COLOURS[0], edgecolor=GREY, linewidth=0.5))
    axes.add_patch(Ellipse((0, -1.7), 0.18, 0.3, facecolor=COLOURS[0], edgecolor=GREY, linewidth=0.5))
    axes.add_patch(Circle((0, 0), 1.28, facecolor=COLOURS[1], edgecolor=INK, linewidth=0.6))
    axes.add_patch(Circle((0, 0), 1.1, color=COLOURS[2]))
    angle = np.linspace(0, 2 * np.pi, 200)
    bore = 0.95 + 0.02 * np.sin(11 * angle) + 0.015 * np.sin(19 * angle)
    axes.fill(bore * np.cos(angle), bore * np.sin(angle), color=COLD_TO_HOT(0.08))
    label(axes, (0, 0), "river\nwater")
    for direction in np.radians([145, 180, 215]):
        x, y = np.cos(direction), np.sin(direction)
        arrow(axes, (2.3 * x, 2.3 * y), (1.5 * x, 1.5 * y), RED, 2, "-|>" if heating else "<|-")
    label(axes, (-3.6, 0), "heat from\nthe steam", RED)
    label(axes, (3.2, 1.05), "fouling", to=(0.93, 0.45))
    label(axes, (3.2, 0), "brass tube", to=(1.19, 0))
    label(axes, (3.2, -1.15), "film of condensate", to=(0.85, -1.08))

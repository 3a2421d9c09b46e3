"""A helical coil, and the pair of vortices in its cross-section."""

from typing import Annotated, Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.patches import Wedge

from htcourse.drawings.shared.board import COLD_TO_HOT, arrow, label, panel
from htlib import Coil, Surroundings, WallTemperature
from htlib.display.charts.style import BLUE, GREY, INK, RED, Picture
from htlib.quantities.glossary import given, text

MOST_TURNS = 8
TILT = 0.38  # the angle from which we look down on the coil, in radians


def draw(s: Annotated[Any, Coil, WallTemperature | Surroundings]) -> Picture:
    turns = s.L / (np.pi * s.duct.D_coil)
    De = s.Re * np.sqrt(s.duct.D / s.duct.D_coil)
    picture = Picture(f"A coil of {turns:.3g} turns drives two Dean vortices at De = {text('De', De)}.", height=3.5)
    _helix(picture, s, turns)
    _section(picture, cooled=s.q < 0)
    return picture


def _helix(picture: Picture, s: Any, turns: float) -> None:
    """In units of the coil's radius, coloured by the water's mean temperature. The pitch is opened out."""
    drawn, bore = min(turns, MOST_TURNS), s.duct.D / s.duct.D_coil
    along, around = np.meshgrid(np.linspace(0, 1, int(90 * drawn) + 10), np.linspace(0, 2 * np.pi, 21))
    angle, pitch = np.pi + 2 * np.pi * drawn * along, max(0.5, 2.6 * bore)
    reach = 1 + bore * np.cos(around)
    x, y, z = reach * np.cos(angle), reach * np.sin(angle), bore * np.sin(around) - pitch * drawn * along
    page = np.stack((x, z * np.cos(TILT) + y * np.sin(TILT)), axis=-1)
    nearness = z * np.sin(TILT) - y * np.cos(TILT)

    ends = (s.T_out - s.wall.T) / (s.T_in - s.wall.T)
    left = ends ** (along * drawn / turns)  # the share of the inlet's temperature difference that is left
    facing = 0.65 * np.sin(around) - 0.76 * np.cos(around) * np.sin(angle)
    colours = COLD_TO_HOT(left if s.q < 0 else 1 - left)[..., :3] * (0.74 + 0.26 * facing)[..., None]
    patches = np.stack((page[:-1, :-1], page[1:, :-1], page[1:, 1:], page[:-1, 1:]), axis=2).reshape(-1, 4, 2)
    far_first = np.argsort(nearness[:-1, :-1].ravel())
    colours = colours[:-1, :-1].reshape(-1, 3)[far_first]

    top, bottom = max(page[..., 1].max(), 0.5), page[..., 1].min()
    half = max(1.5, (top - bottom) / 2)
    axes = panel(picture, (0, 0.13, 0.5, 0.74), (-half, half), (bottom - 0.1, top + 0.1))
    axes.add_collection(PolyCollection(list(patches[far_first]), facecolors=colours, edgecolors=colours, linewidth=0.4))
    axes.plot([0, 0], [bottom - 0.1, top + 0.1], color=GREY, linestyle="-.", linewidth=0.8, zorder=0)
    first, last = (RED, BLUE) if s.q < 0 else (BLUE, RED)
    arrow(axes, (-1.1, 0.62), (-1.02, bore + 0.05), first, 2)
    picture.text(0.03, 0.92, f"in at {given('T_in', s.T_in)}", color=first, fontsize=12)
    count = f"{turns:.2g} turns" if turns <= MOST_TURNS else f"{turns:.0f} turns ({MOST_TURNS} drawn)"
    picture.text(0.25, 0.05, f"out at {given('T_out', s.T_out)}, after {count}", color=last, fontsize=12, ha="center")


def _section(picture: Picture, cooled: bool) -> None:
    """The streamlines are those of a gentle bend. The colours are only a sketch."""
    axes = panel(picture, (0.5, 0, 0.5, 1), (-1.45, 1.45), (-1.55, 1.55))
    r, angle = np.meshgrid(np.linspace(0, 1, 60), np.linspace(0, 2 * np.pi, 121))
    x, y = r * np.cos(angle), r * np.sin(angle)
    fresh = (1 - r**6) * (1 + 0.75 * x)
    fresh /= fresh.max()
    axes.pcolormesh(x, y, 0.85 * fresh if cooled else 1 - fresh, cmap=COLD_TO_HOT, shading="gouraud", vmin=0, vmax=1)
    stream = y * (1 - r**2) ** 2 * (4 - r**2)
    axes.contour(x, y, abs(stream), [0.2, 0.55, 0.9], colors=INK, linewidths=0.9)
    for side in (-1, 1):
        for height, way in ((0.855, -1), (0.722, -1), (0.143, 1), (0.26, 1)):  # where the streamlines cross x = 0
            arrow(axes, (-0.05 * way, side * height), (0.07 * way, side * height), width=1.2)
    arrow(axes, (-0.55, 0), (0.75, 0), width=3)
    axes.add_patch(Wedge((0, 0), 1.07, 0, 360, width=0.07, facecolor="#BBBBBB", edgecolor=GREY))
    label(axes, (-1.24, 0), "inside of the bend", rotation=90)
    label(axes, (1.24, 0), "outside of the bend", rotation=270)
    label(axes, (0, 1.33), "A cut across the tube", fontweight="bold")
    label(axes, (0, -1.33), "the fast core moves outward,\nand returns along the wall")

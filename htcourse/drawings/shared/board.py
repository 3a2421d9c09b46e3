"""What sketches share: panels and graphs, labels, arrows, the parts that recur, and the colours of temperature."""

from typing import Any

import numpy as np
from matplotlib.colors import LinearSegmentedColormap, to_rgb
from matplotlib.patches import Polygon

from htlib.display.charts.style import GREY, HEAT, INK, RED, Picture
from htlib.quantities.units import Value

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, width and height, as shares of the picture

COLD_TO_HOT = HEAT
WALL = "#B8B8B8"
WARMTH = LinearSegmentedColormap.from_list("warmth", ["white", "#FBD9A8", "#F0934A", RED])
LABEL: dict[str, Any] = {"fontsize": 12, "ha": "center", "va": "center"}


def panel(picture: Picture, box: Box, xlim: Point, ylim: Point, stretched: bool = False) -> Any:
    """Axes with no frame. A circle is round on them, unless they are `stretched` to fill the box."""
    axes = picture.add_axes(box, xlim=xlim, ylim=ylim, aspect="auto" if stretched else "equal")
    axes.axis("off")
    return axes


def graph(picture: Picture, box: Box, xlabel: str, ylabel: str, open_sides: str = "top right", **options: Any) -> Any:
    """Axes with scales, and with no frame on their `open_sides`."""
    axes = picture.add_axes(box, **options)
    axes.set_xlabel(xlabel, fontsize=12)
    axes.set_ylabel(ylabel, fontsize=12)
    axes.tick_params(labelsize=11)
    for side in open_sides.split():
        axes.spines[side].set_visible(False)
    return axes


def label(axes: Any, at: Point, words: str, colour: str = INK, to: Point | None = None, **style: Any) -> None:
    """Words centred on `at`, with a thin line `to` the thing that they name."""
    leader = {"arrowstyle": "-", "color": INK, "linewidth": 0.8, "shrinkB": 0} if to else None
    style = {"ha": "center", "va": "center", "fontsize": 12, "color": colour, "zorder": 20} | style
    axes.annotate(words, to or at, at, arrowprops=leader, annotation_clip=False, **style)


def arrow(axes: Any, start: Point, end: Point, colour: str = INK, width: float = 1.6, head: str = "-|>") -> None:
    look = {"arrowstyle": head, "color": colour, "linewidth": width, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", end, start, arrowprops=look | {"mutation_scale": 9 + 2 * width}, annotation_clip=False, zorder=15)


def block(axes: Any, corner: Point, size: Point, depth: Point, colour: Any) -> None:
    """A box in oblique view: its front starts at `corner`, and its back lies `depth` away on the page."""
    front = np.array(corner) + np.array(size) * [(0, 0), (1, 0), (1, 1), (0, 1)]
    back = front + depth
    top, side = [front[3], front[2], back[2], back[3]], [front[1], back[1], back[2], front[2]]
    for face, light in ((side, 0.78), (top, 1.0), (front, 0.92)):
        axes.add_patch(Polygon(face, facecolor=light * np.array(to_rgb(colour)), edgecolor=GREY, linewidth=0.5))


def tube_walls(axes: Any, left: float, right: float) -> None:
    """The walls of a tube of radius 1, cut along its axis."""
    for side in (-1, 1):
        axes.fill_between([left, right], side, 1.12 * side, color=WALL, linewidth=0, zorder=3)


def across(r: Value, values: Value) -> tuple[Value, Value]:
    """A profile given from the wall to the axis, as heights and values over the whole diameter."""
    return np.concatenate((-r, r[::-1])), np.concatenate((values, values[..., ::-1]), axis=-1)


def profile(axes: Any, left: float, y: Value, widths: Value, arrows_at: Value = ()) -> None:
    """A profile that stands on a line at `left`, with arrows out to it at some heights."""
    axes.plot(left + widths, y, color=INK)
    axes.plot([left, left], [y[0], y[-1]], color=INK, linewidth=0.7)
    for height in arrows_at:
        arrow(axes, (left, height), (left + np.interp(height, y, widths), height), width=0.9)


def resistor(axes: Any, start: float, end: float, y: float, zigzag: Point) -> None:
    """A wire from `start` to `end`. `zigzag` is the half width and the half height of the teeth at its middle."""
    teeth_x = (start + end) / 2 + zigzag[0] * np.array([-6, -5, -3, -1, 1, 3, 5, 6]) / 6
    teeth_y = y + zigzag[1] * np.array([0, 1, -1, 1, -1, 1, -1, 0])
    axes.plot([start, *teeth_x, end], [y, *teeth_y, y], color=INK)

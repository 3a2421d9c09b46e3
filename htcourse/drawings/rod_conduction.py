"""A rod that generates heat, cut across, and the temperature along its diameter."""

import numpy as np
from matplotlib.patches import Circle

from htcourse.drawings.shared.board import COLD_TO_HOT, arrow, label, panel
from htlib.display.charts.style import INK, RED, Picture
from htlib.quantities.glossary import text

WATER, FUEL = COLD_TO_HOT(0.08), "#FBE9CF"
STEEPER = 5.3  # the slope in the water over that in the fuel: their conductivities, 3 and 0.564, the other way up


def draw(T_m: float, T_wall: float, T_centre: float) -> Picture:
    water, surface, centre = (text("T", T) for T in (T_m, T_wall, T_centre))
    picture = Picture(f"The water is at {water}, the rod's surface at {surface} and its axis at {centre}.", height=3.0)

    cut = panel(picture, (0, 0, 0.42, 1), (-1.5, 1.5), (-1.5, 1.5))
    cut.add_patch(Circle((0, 0), 1.45, color=WATER))
    for r in np.linspace(1, 0.02, 50):
        cut.add_patch(Circle((0, 0), r, color=COLD_TO_HOT(0.5 + 0.5 * (1 - r**2)), linewidth=0))
    cut.add_patch(Circle((0, 0), 1, fill=False, edgecolor=INK))
    cut.add_patch(Circle((0, 0), 0.55, fill=False, edgecolor=INK, linestyle="--"))
    for angle in np.radians(np.arange(30, 360, 60)):
        outward = np.array([np.cos(angle), np.sin(angle)])
        arrow(cut, tuple(0.55 * outward), tuple(0.88 * outward))
    arrow(cut, (0, 0), (0.55, 0), INK, 1)
    label(cut, (0.25, 0.15), "$r$")
    label(cut, (0, 1.22), "water")

    axes = panel(picture, (0.45, 0.03, 0.54, 0.94), (-2.1, 2.1), (-0.22, 1.2), stretched=True)
    film = (T_wall - T_m) / (T_centre - T_m)
    layer = film / (2 * STEEPER * (1 - film)) if 0 < film < 0.5 else 0.1  # in radii
    close_up = axes.inset_axes((0.745, 0.55, 0.245, 0.3), xticks=[], yticks=[])
    close_up.set(xlim=(1 - 7 * layer, 1 + 7 * layer), ylim=(-0.3 * film, 2.6 * film or 1))
    r = np.union1d(np.linspace(-2.1, 2.1, 421), np.outer([-1, 1], 1 + layer * np.linspace(0, 8, 41)))
    height = np.where(abs(r) < 1, film + (1 - film) * (1 - r**2), film * np.exp(-abs(abs(r) - 1) / layer))
    for view in (axes, close_up):
        view.axvspan(-2.1, 2.1, color=WATER, alpha=0.5, linewidth=0)
        view.axvspan(-1, 1, color=FUEL, linewidth=0)
        view.plot(r, height, color=RED, linewidth=2.4)
    close_up.plot(1, film, "o", color=INK)
    label(axes, (1.55, 1.1), "surface,\nenlarged")
    axes.plot([-1.6, 0, 1], [0, 1, film], "o", color=INK)
    label(axes, (-0.15, 1.1), f"axis, {centre}")
    label(axes, (1.55, film + 0.14), f"surface\n{surface}")
    label(axes, (-1.55, 0.15), f"water\n{water}")
    label(axes, (0, -0.12), "rod")
    return picture

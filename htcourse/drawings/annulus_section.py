"""Developed laminar flow in an annulus with a heated inner wall: the section, and the profiles across its gap."""

from typing import Annotated, Any

import numpy as np
from matplotlib.patches import Wedge

from htcourse.drawings.shared.board import COLD_TO_HOT, arrow, graph, label, panel
from htlib import Annulus, exact
from htlib.display.charts.style import GREEN, GREY, RED, Picture
from htlib.quantities.glossary import text


def draw(s: Annotated[Any, Annulus]) -> Picture:
    ratio = s.duct.D_i / s.duct.D_o
    entry = exact.graetz(s.duct)
    r = ratio + (1 - ratio) * entry.y
    theta = entry.theta(0.5)[0]  # far enough downstream for the shape to have settled
    warmth = (theta - theta[-1]) / (theta[0] - theta[-1])
    if s.q < 0:
        warmth = 1 - warmth
    u = 1 - r**2 - (1 - ratio**2) * np.log(r) / np.log(ratio)
    radius = r * s.duct.D_o / 2
    fastest = text("r", radius[np.argmax(u)], digits=2)
    picture = Picture(f"In an annulus of diameter ratio {ratio:.3g}, laminar flow is fastest at r = {fastest}.")

    axes = panel(picture, (0, 0, 0.55, 1), (-1.55, 1.55), (-1.5, 1.5))
    angle = np.linspace(0, 2 * np.pi, 121)[:, None]
    field = np.tile(warmth, (len(angle), 1))
    axes.pcolormesh(r * np.cos(angle), r * np.sin(angle), field, cmap=COLD_TO_HOT, shading="gouraud")
    axes.add_patch(Wedge((0, 0), 1.12, 0, 360, width=0.12, facecolor="#F2F2F2", edgecolor=GREY, hatch="////"))
    axes.add_patch(Wedge((0, 0), ratio, 0, 360, facecolor=COLD_TO_HOT(warmth[0]), edgecolor="#6B200A", linewidth=2))
    for turn in np.radians(np.arange(0, 360, 60)):
        start, end = ((at * np.cos(turn), at * np.sin(turn)) for at in (ratio, (1 + ratio) / 2))
        arrow(axes, start, end, "#6B200A", head="-|>" if s.q >= 0 else "<|-")
    label(axes, (0, 1.36), "inner wall: wetted and heated", RED, to=(0, ratio))
    label(axes, (0, -1.36), "outer wall: wetted, but insulated", to=(0, -1.0))

    axes = graph(picture, (0.6, 0.15, 0.37, 0.73), "Radius, mm", "", open_sides="top", ylim=(0, 1.22), yticks=[])
    axes.plot(1000 * radius, u / u.max(), color=GREEN, linewidth=2)
    axes.plot(1000 * radius, warmth, color=RED, linewidth=2, linestyle="--")
    axes.set_xlim(1000 * radius[0], 1000 * radius[-1])
    axes.set_title("Across the gap", fontsize=12)
    label(axes, (1000 * radius[np.argmax(u)], 1.07), "velocity", GREEN)
    place = 1000 * (0.45 * radius[0] + 0.55 * radius[-1])
    label(axes, (place, 0.4 if s.q >= 0 else 0.25), "temperature", RED)
    return picture

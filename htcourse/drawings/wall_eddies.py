"""Eddies that shrink towards a heated wall, and the sublayer that they cannot stir. Not to scale."""

import numpy as np

from htcourse.drawings.shared.board import LABEL, WARMTH, arrow, panel
from htlib.display.charts.style import GREY, INK, RED, Picture
from htlib.quantities.glossary import text

SUBLAYER, BUFFER, TOP = 0.35, 1.0, 3.9  # heights in the drawing


def draw(D: float) -> Picture:
    caption = f"Eddies grow from the viscous sublayer at the wall to the axis, {text('r', D / 2)} away."
    picture = Picture(caption, height=3.1)
    axes = panel(picture, (0.01, 0.01, 0.98, 0.98), (0, 10.2), (-0.42, 4.4))
    y = np.linspace(0, TOP, 200)
    warmth = 0.75 * np.exp(-((y / 0.36) ** 1.3)) + 0.25 * (1 - y / TOP) ** 2
    axes.pcolormesh([0, 5.8], y, np.column_stack((warmth, warmth)), cmap=WARMTH, shading="gouraud", vmax=1.15)
    axes.fill_between([0, 10.2], -0.4, 0, color=RED, linewidth=0)
    axes.text(2.9, -0.21, "heated wall", color="white", **LABEL)
    axes.hlines([SUBLAYER, BUFFER], 0, 10.2, color=GREY, linewidth=0.7, linestyle="--")
    axes.plot([0, 10.2], [TOP, TOP], "-.", color=GREY, linewidth=0.7)
    axes.text(0.35, 4.12, "axis", **LABEL)

    for height, radius, count in ((0.68, 0.17, 10), (1.5, 0.37, 6), (2.9, 0.8, 3)):
        for centre in (np.arange(count) + 0.5) * 5.8 / count:
            turn = np.linspace(0.3, 2 * np.pi, 50)
            loop_x, loop_y = centre + radius * np.sin(turn), height + radius * np.cos(turn)
            axes.plot(loop_x[:-1], loop_y[:-1], color=INK, linewidth=1)
            arrow(axes, (centre - 0.02, height + radius), (centre + 0.03, height + radius), width=radius + 0.3)
    arrow(axes, (2.62, 2.55), (2.62, 3.25), RED, 2)
    arrow(axes, (3.18, 3.25), (3.18, 2.55), "#0072B2", 2)
    arrow(axes, (2.0, 4.14), (3.0, 4.14))
    axes.text(3.45, 4.14, "flow", **LABEL)

    for height, name in ((0.17, "viscous sublayer"), (0.67, "buffer layer"), (2.4, "turbulent\nregion")):
        axes.text(5.92, height, name, fontsize=11, va="center")
    axes.plot(8.2 + 1.9 * warmth, y, color=RED, linewidth=2)
    axes.text(9.0, 4.14, "temperature", color=RED, **LABEL)
    return picture

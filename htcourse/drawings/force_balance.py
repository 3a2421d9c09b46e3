"""The forces on a cylinder of fluid in developed flow, and the profiles that follow."""

from typing import Any

import numpy as np
from matplotlib.patches import Ellipse, Rectangle

from htcourse.drawings.shared.board import LABEL, arrow, panel, profile, tube_walls
from htlib.display.charts.style import BLUE, GREY, Picture
from htlib.quantities.glossary import text


def draw(D: float) -> Picture:
    caption = f"Pressure balances shear on a cylinder of fluid, in a tube of radius {text('r', D / 2)}."
    picture = Picture(caption, height=2.4)
    axes = panel(picture, (0.02, 0.02, 0.96, 0.96), (0, 10), (-1.2, 1.2), stretched=True)
    tube_walls(axes, 0, 10)
    axes.plot([0, 10], [0, 0], "-.", color=GREY, linewidth=0.7, zorder=0)

    fluid: dict[str, Any] = {"facecolor": "#D5E7F2", "edgecolor": BLUE}
    axes.add_patch(Ellipse((4.4, 0), 0.4, 1, **fluid))
    axes.add_patch(Rectangle((2, -0.5), 2.4, 1, facecolor=fluid["facecolor"]))
    axes.hlines([-0.5, 0.5], 2, 4.4, color=BLUE, linewidth=1)
    axes.add_patch(Ellipse((2, 0), 0.4, 1, **fluid))
    arrow(axes, (0.5, 0), (2, 0))
    arrow(axes, (5.7, 0), (4.6, 0))
    axes.text(1.0, 0.2, r"$p\,\pi r^2$", **LABEL)
    axes.text(5.6, 0.2, r"$(p + dp)\,\pi r^2$", **LABEL)
    for side in (-1, 1):
        arrow(axes, (3.9, 0.58 * side), (2.5, 0.58 * side), BLUE)
    axes.text(3.2, 0.78, r"shear: $\tau\,2\pi r\,dx$", color=BLUE, **LABEL)
    axes.text(3.2, -0.78, r"length $dx$", **LABEL)
    arrow(axes, (3.2, 0), (3.2, 0.5), width=1)
    axes.text(3.4, 0.22, "$r$", **LABEL)

    y = np.linspace(-1, 1, 60)
    profile(axes, 7.6, y, 2 * (1 - y**2), arrows_at=np.linspace(-0.7, 0.7, 5))
    axes.text(9.4, 0.72, "$u(r)$", **LABEL)
    arrow(axes, (7.1, 0), (7.1, -1), width=1)
    axes.text(6.85, -0.55, "$r_o$", **LABEL)
    return picture

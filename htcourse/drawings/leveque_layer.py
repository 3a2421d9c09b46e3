"""A thermal layer so thin that the velocity inside it is a straight line."""

import numpy as np

from htcourse.drawings.shared.board import LABEL, panel, profile
from htlib.display.charts.style import BLUE, RED, Picture
from htlib.quantities.glossary import text


def draw(D: float, u_m: float) -> Picture:
    caption = f"Near the wall of a {text('D', D)} tube, the velocity gradient is {8 * u_m / D:.0f} per second."
    picture = Picture(caption, height=2.5)
    axes = panel(picture, (0.02, 0.02, 0.96, 0.96), (0, 10), (-0.16, 1.13), stretched=True)
    axes.fill_between([0, 4.5], -0.14, 0, color="#B8B8B8", linewidth=0)
    axes.fill_between([4.5, 10], -0.14, 0, color=RED, linewidth=0)
    axes.text(7.25, -0.075, "wall at $T_s$", color="white", **LABEL)
    axes.plot([0, 10], [1, 1], "-.", color="#777777", linewidth=0.7)
    axes.text(9.6, 1.07, "axis", **LABEL)

    y = np.linspace(0, 1, 50)
    profile(axes, 0.4, y, 2.6 * (2 * y - y**2), arrows_at=(0.15, 0.35, 0.55, 0.75, 0.95))
    axes.plot([0.4, 0.4 + 5.2 * 0.6], [0, 0.6], "--", color=BLUE, linewidth=2)
    axes.text(4.5, 0.62, r"$u = 8\,u_m\,y/D$", color=BLUE, **LABEL)

    x = np.linspace(0, 1, 200) ** 3
    axes.fill_between(4.5 + 5.5 * x, 0, 0.27 * np.cbrt(x), color="#FBD9A8", linewidth=0)
    axes.plot(4.5 + 5.5 * x, 0.27 * np.cbrt(x), "--", color=RED)
    axes.text(8.2, 0.11, r"thermal layer, $\delta \propto x^{1/3}$", **LABEL)
    axes.text(8, 0.62, r"fluid still at $T_\mathrm{in}$", **LABEL)
    return picture

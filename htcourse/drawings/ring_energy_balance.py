"""Energy carried along, and conducted across, one thin ring of fluid."""

from typing import Any

from matplotlib.patches import Circle, Rectangle, Wedge

from htcourse.drawings.shared.board import LABEL, WALL, arrow, panel, tube_walls
from htlib.display.charts.style import BLUE, GREY, RED, Picture
from htlib.quantities.glossary import text


def draw(q_flux: float) -> Picture:
    caption = f"Heat is carried along a ring of fluid and conducted across it. The wall gives {text('q_flux', q_flux)}."
    picture = Picture(caption, height=2.6)
    axes = panel(picture, (0.01, 0.01, 0.98, 0.98), (-1.2, 6.4), (-1.5, 1.58))
    ring: dict[str, Any] = {"facecolor": "#FBD9A8", "edgecolor": RED}

    axes.add_patch(Wedge((0, 0), 1.12, 0, 360, width=0.12, facecolor=WALL))
    axes.add_patch(Circle((0, 0), 0.62, **ring))
    axes.add_patch(Circle((0, 0), 0.38, facecolor="white", edgecolor=RED))
    arrow(axes, (0, 0), (0.38, 0), width=1)
    axes.text(0.1, 0.14, "$r$", **LABEL)
    axes.text(0, -1.33, r"area $2\pi r\,dr$", **LABEL)

    tube_walls(axes, 1.5, 6.4)
    axes.plot([1.5, 6.4], [0, 0], "-.", color=GREY, linewidth=0.7)
    for bottom in (0.38, -0.62):
        axes.add_patch(Rectangle((3.45, bottom), 1, 0.24, **ring))
    arrow(axes, (2.5, 0.5), (3.45, 0.5), BLUE)
    arrow(axes, (4.45, 0.5), (5.4, 0.5), BLUE)
    axes.text(2.45, 0.73, "carried in at $T$", color=BLUE, **LABEL)
    axes.text(5.4, 0.73, "out at $T + dT$", color=BLUE, **LABEL)
    arrow(axes, (3.95, -0.98), (3.95, -0.62), RED, width=2.2)
    arrow(axes, (3.95, -0.38), (3.95, -0.06), RED, width=1.2)
    axes.text(5.2, -0.82, "conducted in", color=RED, **LABEL)
    axes.text(5.2, -0.2, "conducted onward", color=RED, **LABEL)
    axes.text(3.95, -1.33, "length $dx$", **LABEL)
    axes.text(3.95, 1.35, "heated wall", **LABEL)
    return picture

"""A rod's surface temperature as the sum of the coolant's rise and the drop across its boundary layer."""

import numpy as np

from htcourse.drawings.shared.board import COLD_TO_HOT, graph, label
from htlib.display.charts.style import BLUE, INK, ORANGE, RED, Picture
from htlib.quantities.glossary import text


def draw(x: np.ndarray, coolant_rise: np.ndarray, film_drop: np.ndarray) -> Picture:
    """The rod stands upright, as in a reactor, with the flow going up."""
    total = coolant_rise + film_drop
    hottest = total.argmax()
    caption = f"The surface is at most {text('dT', total[hottest])} above the inlet,"
    picture = Picture(f"{caption} {100 * x[hottest] / x[-1]:.0f} % of the way along.", height=3.8)

    rod = graph(picture, (0.105, 0.13, 0.095, 0.72), "", "Distance from the inlet $x$, m", open_sides="")
    rod.set(xlim=(-1, 1), ylim=(0, x[-1]), xticks=[])
    colours = {"cmap": COLD_TO_HOT, "vmin": 0, "vmax": total.max(), "aspect": "auto", "origin": "lower"}
    rod.imshow(coolant_rise[:, None], extent=(-1, 1, 0, x[-1]), **colours)
    rod.imshow(total[:, None], extent=(-0.4, 0.4, 0, x[-1]), **colours)
    rod.vlines([-0.4, 0.4], 0, x[-1], color=INK, linewidth=1)
    rod.plot([-0.7, 0.7] * 2, x[-1] * np.array([0.06, 0.06, 0.94, 0.94]), "^", color=INK, markersize=5)
    rod.set_title("rod in\nits water", fontsize=12, pad=10)

    parts = [
        (coolant_rise, "water's rise\n$T_m - T_\\mathrm{in}$", BLUE),
        (film_drop, "film drop\n$q''/h$", ORANGE),
        (total, "surface\n$T_s - T_\\mathrm{in}$", RED),
    ]
    for place, (rise, title, colour) in enumerate(parts):
        box = (0.24 + 0.26 * place, 0.13, 0.21, 0.72)
        axes = graph(picture, box, "K", "", xlim=(0, 1.12 * total.max()), ylim=(0, x[-1]), yticks=[])
        axes.fill_betweenx(x, rise, color=colour, alpha=0.2, linewidth=0)
        axes.plot(rise, x, color=colour, linewidth=2.2)
        axes.plot(rise.max(), x[rise.argmax()], "o", color=INK, clip_on=False, zorder=5)
        axes.set_title(title, fontsize=12, color=colour, pad=10)
        if place < 2:
            label(axes, (1.1 * total.max(), x[-1] / 2), "+="[place], fontsize=20)
    return picture

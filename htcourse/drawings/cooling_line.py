"""Oil along a line, over its viscosity. The area under that curve is the pressure drop."""

import numpy as np

from htcourse.drawings.shared.board import COLD_TO_HOT, arrow, graph, label, panel
from htlib.display.charts.style import BLUE, GREY, INK, Picture
from htlib.quantities.glossary import text


def draw(x: np.ndarray, T: np.ndarray, mu: np.ndarray, mu_mean: float) -> Picture:
    """`x` is evenly spaced, and `mu_mean` is the one viscosity that the hand method takes."""
    true_mean = np.mean((mu[1:] + mu[:-1]) / 2)
    caption = f"The viscosity averages {text('mu', true_mean)} over the line. The hand method takes"
    picture = Picture(f"{caption} {text('mu', mu_mean)}.", height=4.0)

    pipe = panel(picture, (0.125, 0.76, 0.83, 0.24), (0, 1), (-0.1, 1.9), stretched=True)
    pipe.imshow([T], extent=(0, 1, 0, 1), aspect="auto", cmap=COLD_TO_HOT)
    pipe.hlines([0, 1], 0, 1, color=GREY, linewidth=4)
    arrow(pipe, (0.42, 0.5), (0.58, 0.5), INK, 2.5)
    for place, side in ((0.0, "left"), (0.5, "center"), (1.0, "right")):
        label(pipe, (place, 1.4), text("T", np.interp(place * x[-1], x, T)), ha=side)

    top = 1.12 * mu.max()
    axes = graph(picture, (0.125, 0.135, 0.83, 0.585), "Distance from the inlet $x$, m", r"Viscosity $\mu$, Pa·s")
    axes.set(xlim=(0, x[-1]), ylim=(0, top))
    axes.fill_between(x, mu, color=BLUE, alpha=0.18, linewidth=0)
    axes.plot(x, mu, color=BLUE, linewidth=2.4)
    axes.fill_between(x, mu_mean, facecolor="none", edgecolor=GREY, hatch="//", linewidth=0)
    axes.axhline(mu_mean, color=INK, linestyle="--", linewidth=1.4)

    # The labels go over the thin end of the oil, where there is room.
    near, middle, far = x[-1] * np.array([0.15, 0.45, 0.8] if mu[-1] > mu[0] else [0.85, 0.55, 0.2])
    label(axes, (middle, 0.92 * top), "viscosity at each place", BLUE, to=(far, np.interp(far, x, mu)))
    label(axes, (1.2 * near, 0.42 * top), "viscosity at the\nmean temperature", to=(1.2 * near, mu_mean))
    return picture

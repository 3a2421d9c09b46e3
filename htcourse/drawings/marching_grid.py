"""A tube cut into rings and steps, coloured by the exact temperature at uniform wall temperature."""

import numpy as np

from htcourse.drawings.shared.board import LABEL, WARMTH, arrow, graph
from htcourse.drawings.shared.growing_layers import temperature_profiles
from htlib import Tube, exact
from htlib.display.charts.style import BLUE, INK, RED, Picture
from htlib.quantities.glossary import text

RINGS, STEPS, SOLVED = 6, 10, 7


def draw(L: float, x_star: float) -> Picture:
    """Half of the tube, from its axis to its wall, part of the way through the march."""
    faces = np.sin(np.linspace(0, np.pi / 2, RINGS + 1))
    x = np.linspace(0, 1, STEPS + 1) ** 2
    r, profiles = temperature_profiles(exact.graetz(Tube(1.0)), x_star * x[1 : SOLVED + 1])
    centres = (faces[1:] + faces[:-1]) / 2
    theta = np.array([np.interp(centres, r[::-1], profile[::-1]) for profile in profiles])
    picture = Picture(f"The grid cuts {text('L', L)} of tube into {RINGS} rings and {STEPS} steps.", height=3.0)
    axes = graph(picture, (0.165, 0.185, 0.805, 0.795), "Distance from the inlet, m", "", xlim=(0, L), ylim=(0, 1.32))

    axes.pcolormesh(L * x[: SOLVED + 1], faces, theta.T, cmap=WARMTH, vmin=0, vmax=1)
    axes.hlines(faces, 0, L, color=INK, linewidth=0.5)
    axes.vlines(L * x, 0, 1, color=INK, linewidth=0.5)
    axes.fill_between([0, L], 1, 1.12, color=RED, linewidth=0)
    axes.text(L / 2, 1.057, "wall at $T_s$", color="white", **LABEL)
    axes.text(L * x[SOLVED] / 2, 1.22, "already found", **LABEL)
    middle = L * (x[SOLVED] + x[SOLVED + 1]) / 2
    axes.text(middle, 1.22, "this step", **LABEL)
    axes.text(0.83 * L, 1.22, "still to come", **LABEL)
    axes.vlines(L * x[SOLVED : SOLVED + 2], 0, 1, color=INK, linewidth=2)
    arrow(axes, (middle - 0.12 * L, centres[1]), (middle - 0.03 * L, centres[1]), BLUE, 2)
    arrow(axes, (middle + 0.03 * L, centres[1]), (middle + 0.12 * L, centres[1]), BLUE, 2)
    for face in faces[1:3]:
        arrow(axes, (middle, face + 0.09), (middle, face - 0.09), RED, 2)

    axes.set_yticks([0, 1], ["axis, $\\eta = 0$", "wall, $\\eta = 1$"])
    return picture

"""A rectangular duct, with its insulation cut back to show the layers."""

from typing import Annotated, Any

import numpy as np
from matplotlib.patches import Rectangle

from htcourse.drawings.shared.board import arrow, block, label, panel
from htlib import InputError, Surroundings
from htlib.display.charts.style import BLUE, RED, Picture
from htlib.ducts import Rectangle as Channel
from htlib.quantities.glossary import given


def draw(s: Annotated[Any, Channel, Surroundings]) -> Picture:
    """`s` is a Rectangle with one layer round it. The cross-section is to scale."""
    if not s.wall.layers:
        raise InputError("The wall of s has no insulation to draw. Give its Surroundings a Layer.")
    thickness = s.wall.layers[0].thickness
    scale = 2.1 / (max(s.duct.a, s.duct.b) + 2 * thickness)
    a, b, t = scale * s.duct.a, scale * s.duct.b, scale * thickness
    sizes = f"{given('a', s.duct.a)} by {given('b', s.duct.b)}"
    picture = Picture(f"A duct of {sizes} is wrapped in {given('thickness', thickness)} of insulation.", height=3.2)
    axes = panel(picture, (0, 0, 1, 1), (-3.3, 5.9), (-1.5, 3.1))
    cooled = s.T_in > s.wall.T
    inside, outside = (RED, BLUE) if cooled else (BLUE, RED)

    along = np.array([1.0, 0.36])
    block(axes, (1.3 - a / 2 - t, 0.468 - b / 2 - t), (a + 2 * t, b + 2 * t), (3.1, 1.116), "#F7E7A6")
    block(axes, (-a / 2, -b / 2), (a, b), (1.3, 0.468), "#D5DADF")
    air = "#F8D2AE" if cooled else "#DCEEF9"
    axes.add_patch(Rectangle((-a / 2, -b / 2), a, b, facecolor=air, edgecolor="#555555", linewidth=2.5))
    arrow(axes, (-1.9, -0.684), (0, 0), inside, 4)
    label(axes, (-2.35, 0.0), f"air enters\nat {given('T_in', s.T_in)}", inside)
    label(axes, (0, -b / 2 - 0.28), sizes)

    for distance in (2.1, 2.9, 3.7):
        x, y = distance * along
        surface, room = (x, y + b / 2 + t), (x, y + b / 2 + t + 0.5)
        arrow(axes, *((surface, room) if cooled else (room, surface)), RED, 2)
    label(axes, (-1.5, 1.5), "sheet metal", to=(0.1, b / 2 + 0.14))
    words = f"insulation, {given('thickness', thickness)}"
    label(axes, (3.7, -0.95), words, to=(2.7 + a / 2 + t, 0.97))
    label(axes, (-0.2, 2.45), f"surroundings at {given('T_inf', s.wall.T)}", outside)
    return picture

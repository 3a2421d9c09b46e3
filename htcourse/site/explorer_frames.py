"""Move an explorer's controls, and keep what it shows. The site plays these frames back."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any, TypeAlias

import ipywidgets as widgets
import numpy as np
from PIL import Image

from htcourse.instructions import instructions_of
from htlib.display.explorer.readout import Readout
from htlib.display.explorer.widget import Explorer, off_screen, showing
from htlib.quantities.errors import InputError

Setting: TypeAlias = tuple[int, ...]  # the index of each track's value

# Frames take most of a build's time. So the most stops go to the sliders that the text moves, unless in pairs.
_STOPS, _FEWER_STOPS = 17, 11


@dataclass(frozen=True)
class Track:
    """The settings at which one control is recorded."""

    name: str
    label: str
    is_menu: bool
    values: list[Any]
    words: list[str]  # each value as the reader sees it
    stated: int  # which of them the explorer opens on


def groups(explorer: Explorer) -> list[list[str]]:
    """The names of the controls that go together."""
    moved = (list(dict(moves)) for moves in instructions_of(explorer))
    return [names for names in moved if len(names) > 1]


def tracks(explorer: Explorer) -> list[Track]:
    """Every choice of each menu, and along each slider round values and those that the text names."""
    moves = [move for instruction in instructions_of(explorer) for move in instruction]
    menus = {name for name, control in explorer.controls.items() if isinstance(control, widgets.Dropdown)}
    paired = {name for group in groups(explorer) if len(set(group) - menus) > 1 for name in group}
    found = []
    for name, control in explorer.controls.items():
        if name in menus:
            words, values = (list(column) for column in zip(*control.options, strict=True))
        else:
            named = [float(value) for moved, value in moves if moved == name]
            values = _slider_values(control, _STOPS if named and name not in paired else _FEWER_STOPS, named)
            words = [np.format_float_positional(value, 4, fractional=False, trim="-") for value in values]
        found.append(Track(name, control.description, name in menus, values, words, values.index(control.value)))
    for name, value in moves:
        if not any(track.name == name and _stops_at(track, value) for track in found):
            raise InputError(f"An instruction sets {name} to {value!r}, which its explorer cannot do.")
    return found


def _stops_at(track: Track, value: Any) -> bool:
    return any(value == own if track.is_menu else math.isclose(value, own, rel_tol=1e-4) for own in track.values)


def _slider_values(slider: Any, stops: int, named: list[float]) -> list[float]:
    """Both ends, the opening and named values, and round numbers that do not crowd them."""
    is_log = isinstance(slider, widgets.FloatLogSlider)
    if is_log:
        low, high = (float(f"{10**end:.3g}") for end in (slider.min, slider.max))
        between = [float(f"{value:.2g}") for value in np.geomspace(low, high, stops)[1:-1]]
    else:
        low, high = slider.min, slider.max
        decimals = -math.floor(math.log10((high - low) / (stops - 1)))
        between = [round(float(value), decimals) + 0.0 for value in np.linspace(low, high, stops)[1:-1]]
    place, kept = math.log10 if is_log else float, [slider.value]
    for value in [low, high, *(value for value in named if low <= value <= high)]:
        if not any(math.isclose(value, other, rel_tol=1e-4) for other in kept):
            kept.append(value)
    room = 0.4 * (slider.max - slider.min) / (stops - 1)
    apart = {value for value in between if all(abs(place(value) - place(other)) > room for other in kept)}
    return sorted([*kept, *apart])


def frames(explorer: Explorer, recorded: list[Track]) -> Iterator[tuple[Setting, Image.Image, Readout]]:
    """The stated problem, each control alone, and every combination of those that go together."""
    stated = tuple(track.stated for track in recorded)
    done = {stated}
    yield stated, *showing(explorer)
    with off_screen(explorer):
        for drag in _drags(recorded, groups(explorer)):
            for moved in drag:
                setting = tuple(moved.get(track.name, track.stated) for track in recorded)
                if setting not in done:
                    done.add(setting)
                    for track, index in zip(recorded, setting, strict=True):
                        explorer.controls[track.name].value = track.values[index]
                    yield setting, *showing(explorer)
            if drag:
                explorer.reset()


def _drags(recorded: list[Track], together: list[list[str]]) -> Iterator[list[dict[str, int]]]:
    """Runs of neighbouring settings, along which the axes stay as steady as they do in a notebook."""
    for track in recorded:
        for indices in (range(track.stated - 1, -1, -1), range(track.stated + 1, len(track.values))):
            yield [{track.name: index} for index in indices]
    by_name = {track.name: track for track in recorded}
    for group in together:
        names = sorted(group, key=lambda name: not by_name[name].is_menu)
        *outer, inner = (range(len(by_name[name].values)) for name in names)
        # To and fro, since each control that moves costs a redraw.
        yield [
            dict(zip(names, (*others, index), strict=True))
            for row, others in enumerate(product(*outer))
            for index in (reversed(inner) if row % 2 else inner)
        ]

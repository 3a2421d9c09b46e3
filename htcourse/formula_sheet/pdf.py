"""Set the formula sheet on one A4 page, in two columns, in the largest type that fits."""

import io
import re
import textwrap
from os import PathLike
from pathlib import Path
from typing import TypeAlias

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from htlib.display.charts.style import BLUE, INK, literal
from htlib.quantities.errors import InputError

Parts: TypeAlias = dict[str, dict[str, list[str]]]  # heading -> words -> formulas

WIDTH, HEIGHT, MARGIN, GUTTER = 595, 842, 32, 16  # points
TOP = HEIGHT - MARGIN - 26
GAP = 4  # between lines, before scaling


def save_page(parts: Parts, path: str | PathLike[str]) -> None:
    if not isinstance(path, str | PathLike) or Path(path).suffix.lower() != ".pdf":
        raise InputError(f'{path!r} is not the name of a PDF file. Give one such as "formulas.pdf".')
    content = pdf_bytes(parts)
    try:
        with open(path, "xb") as file:
            file.write(content)
    except FileExistsError:
        raise InputError(f"{path} is there already. Delete it, or give another name.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None


def pdf_bytes(parts: Parts) -> bytes:
    stream = io.BytesIO()
    one_page(parts).savefig(stream, format="pdf")
    return stream.getvalue()


def one_page(parts: Parts) -> Figure:
    figure = Figure(figsize=(WIDTH / 72, HEIGHT / 72), dpi=720)  # fine pixels, to measure the type truly
    blocks = _blocks(figure, parts)
    to_points = Affine2D().scale(72 / figure.dpi)
    renderer = RendererAgg(1, 1, figure.dpi)  # type: ignore[no-untyped-call]
    boxes = {text: text.get_window_extent(renderer).transformed(to_points) for block in blocks for text in block}

    # Break the columns where they come out most nearly equal, and scale all the type to fit the longer.
    ends = np.cumsum([GAP + sum(boxes[text].height + GAP for text in block) for block in blocks])
    longer = np.maximum(ends, ends[-1] - ends)
    in_first = int(longer.argmin()) + 1
    column_width = (WIDTH - 2 * MARGIN - GUTTER) / 2
    scale = min((TOP - MARGIN) / longer.min(), column_width / max(box.width for box in boxes.values()))

    for left, column in ((MARGIN, blocks[:in_first]), (MARGIN + column_width + GUTTER, blocks[in_first:])):
        top = float(TOP)
        for block in column:
            for text in block:
                text.set(position=(left / WIDTH, top / HEIGHT), fontsize=float(text.get_fontsize()) * scale)
                top -= (boxes[text].height + GAP) * scale
            top -= GAP * scale
    figure.text(MARGIN / WIDTH, 1 - MARGIN / HEIGHT, "Internal forced convection: formula sheet", size=14, va="top")
    return figure


def _blocks(figure: Figure, parts: Parts) -> list[list[Text]]:
    """The lines of each item, which stay together and with any heading above them."""
    blocks = []
    for heading, items in parts.items():
        block = [figure.text(0, 0, heading, size=12, weight="bold", color=BLUE, va="top")]
        for words, formulas in items.items():
            block.append(figure.text(0, 0, _wrapped(words), size=8.5, color="#555555", va="top"))
            for formula in formulas:
                math = "$" + formula.replace(r"\frac", r"\dfrac") + "$"
                block.append(figure.text(0, 0, math, size=11, color=INK, va="top", math_fontfamily="stix"))
            blocks.append(block)
            block = []
    return blocks


def _wrapped(words: str) -> str:
    # Spaces that do not break keep each range on one line.
    return literal(textwrap.fill(re.sub(r" ([≤≥]) ", "\u00a0\\1\u00a0", words), 68))

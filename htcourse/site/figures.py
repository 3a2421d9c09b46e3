"""A notebook's stored pictures as WebP files, and their text as sentences."""

import base64
import io
import re
from html import escape
from typing import Any

from PIL import Image

from htlib.display.charts.contents import ChartContents
from htlib.display.text.page import capital
from htlib.quantities.glossary import entry


def stored_picture(output: dict[str, Any]) -> Image.Image | None:
    png = "".join(output.get("data", {}).get("image/png", ""))
    return Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB") if png else None


def webp(picture: Image.Image, quality: int, lossless: bool = True, method: int = 3) -> bytes:
    stream = io.BytesIO()
    picture.save(stream, "webp", lossless=lossless, quality=quality, method=method)
    return stream.getvalue()


def figure(output: dict[str, Any], value: object, number: str, file: str, size: tuple[int, int]) -> str:
    """`value` is what the cell ended on. A chart knows the words on its axes."""
    caption, alt = described("".join(output["data"]["text/plain"]), value)
    width = output["metadata"].get("image/png", {}).get("width", size[0])
    caption = re.sub(r"(?<=[A-Za-z])_(\w+)", r"<sub>\1</sub>", escape(caption))
    return f"""<figure id="figure-{number}"><img alt="{escape(alt)}" src="{escape(file)}" loading="lazy"
width="{width}" height="{round(size[1] * width / size[0])}">
<figcaption><b>Figure {number}.</b> {caption}</figcaption></figure>"""


def described(text: str, value: object = None) -> tuple[str, str]:
    """A caption, and the fuller words for a reader who cannot see the picture."""
    head, *curves = text.split("\n  ")
    if chart := re.fullmatch(r"Chart of (\w+) against (\w+)(?:: (.*))?", head):
        labels = (value.ylabel, value.xlabel) if isinstance(value, ChartContents) else ("", "")
        y, x = (label or entry(name).meaning for label, name in zip(labels, chart.groups(), strict=False))
        x = x[0].lower() + x[1:] if labels[1] else x
        caption = f"{capital(y)} is plotted against {x}.{f' {chart[3]}.' if chart[3] else ''}"
        marks = [curve.rpartition(": ") for curve in curves]
        return caption, " ".join([caption, *(f"“{name}” is {at.replace(';', ',')}." for name, _, at in marks)])
    if stated := re.fullmatch(r"Schematic of (.*?): (.*)", head):
        facts = ", ".join(map(_in_words, stated[2].replace("hottest, wall", "hottest wall").split(", ")))
        caption = f"The schematic shows {stated[1][0].lower()}{stated[1][1:]}."
        return caption, f"{caption} {capital(facts)}."
    return (text.removesuffix(".") + ".",) * 2


def _in_words(given: str) -> str:
    name, _, value = given.partition(" = ")
    return f"the {entry(name).meaning} is {value.replace('?', 'to be found')}" if value else given

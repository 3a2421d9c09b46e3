"""The landing page, and the index that the search box loads."""

import json
import re
from html import escape
from pathlib import Path
from typing import Any

from PIL import ImageOps

from htcourse.contents import CONTENTS, title
from htcourse.site.figures import described, stored_picture, webp
from htcourse.site.frame import NAME, PARTS, framed, number_and_name
from htcourse.site.pages import cells_of, stored_text, values_of
from htcourse.site.prose import Prose, plain
from htcourse.site.sliders import explorer_parts
from htlib.display.explorer.widget import Explorer

_PUBLISHED = {"03_thick_walled_tube_8_41": "Problem 8.41", "09_turbulent_annulus_8_94": "Problem 8.94"}
_THUMBNAIL = (640, 440)  # px


def landing(course: list[Path]) -> dict[str, bytes]:
    """index.html, and the files that it needs besides the shared ones."""
    data: dict[str, Any] = {}
    files: dict[str, bytes] = {}
    live, published, lessons = "", "", ""
    explorers = [value for value in values_of(cells_of(course[0])) if isinstance(value, Explorer)]
    if explorers:
        markup, data["live"], files = explorer_parts(explorers[0], "live", "pictures/index")
        live = f"""<section class="try"><h2>Does faster water leave hotter, or colder?</h2>
<p>Cold water runs through a tube with a hot wall. Make your guess, and then move a slider.</p>{markup}</section>"""
    for path in course[1:]:
        (number, name), drawing = number_and_name(path), _drawing(path, files)
        if path.stem in PARTS:
            lessons += f'</div><h2>{PARTS[path.stem]}</h2><div class="cards">'
        lessons += _card(path, drawing, f"<i>{number}</i> {name}", CONTENTS.get(path.stem, ""))
        if path.stem in _PUBLISHED:
            question = cells_of(path)[0]["source"].split("\n\n")[1]
            question = re.sub(r"[^.]* the last notebook[^.]*\.", "", question)
            published += _card(path, drawing, f"<i>{_PUBLISHED[path.stem]}</i> {name.partition(' (')[0]}", question)
    body = f"""<div class="hero"><h1>{NAME}</h1>
<p>Learn to work out by hand how a fluid heats or cools in a tube, and how far to trust the answer.</p>
<a class="start" href="{escape(course[0].stem)}.html">Start the course</a></div>
{live}
<h2>Two published problems</h2>
<p>From Incropera and DeWitt's <em>Fundamentals of Heat and Mass Transfer</em>, worked step by step.</p>
<div class="cards published">{published}</div><div>{lessons}</div>"""
    return files | {"index.html": framed(body, data, course, None, [])}


def _drawing(notebook: Path, files: dict[str, bytes]) -> str:
    """The notebook's first picture, made small, and added to `files`."""
    for output in (output for cell in cells_of(notebook) for output in cell.get("outputs", [])):
        if picture := stored_picture(output):
            picture = picture.crop(ImageOps.invert(picture).getbbox())  # without its white margin
            picture.thumbnail(_THUMBNAIL)
            file, alt = f"pictures/index/{notebook.stem}.webp", described("".join(output["data"]["text/plain"]))[0]
            files[file] = webp(picture, quality=75, lossless=False)
            return f'<img alt="{escape(alt)}" src="{escape(file)}" loading="lazy">'
    return '<span aria-hidden="true">Nu = ?</span>'


def _card(notebook: Path, drawing: str, heading: str, markdown: str) -> str:
    stem = escape(notebook.stem)
    return f"""<div class="card"><figure>{drawing}</figure>
<div><h3><a href="{stem}.html" data-lesson="{stem}">{heading}</a></h3>{Prose().write(markdown)}</div></div>"""


def search_index(course: list[Path]) -> bytes:
    """A script, since a page that is opened from a folder may not fetch. Folded answers are left out."""
    sections = []
    for path in course:
        prose, written = Prose(), ""
        for cell in cells_of(path):
            if cell["cell_type"] == "markdown":
                written += prose.write(re.sub(r"(?s)\$\$.*?\$\$", "…", cell["source"]))
            for output in cell.get("outputs", []):
                if "image/png" not in output.get("data", {}) and "practice(" not in cell["source"]:
                    written += stored_text(output, prose)
        written = re.sub(r'<details.*?</details>|<span class="heading">.*?</span>', " ", written, flags=re.S)
        written = re.sub(r"<math[^>]*>((?!</math>).)*?<mfrac.*?</math>", "…", written)  # unreadable as plain text
        for (_, anchor, heading), text in zip(prose.headings, re.split(r"<h\d id=.*?</h\d>", written)[1:], strict=True):
            sections.append([title(path), heading, f"{path.stem}.html#{anchor}", " ".join(plain(text).split())])
    return f"window.htlibSections = {json.dumps(sections, ensure_ascii=False)};\n".encode()

"""An explorer on a web page: its controls, and a frame for each of their settings."""

from html import escape
from typing import Any

from htcourse.site.explorer_frames import Track, frames, groups, tracks
from htcourse.site.figures import webp
from htlib.display.charts.style import DENSITY
from htlib.display.explorer.widget import Explorer, showing

# With 21 levels of each colour a picture looks much the same, at half the size.
_FEWER_LEVELS = [round(round(level * 20 / 255) * 255 / 20) for level in range(256)]


def explorer_parts(explorer: Explorer, name: str, folder: str) -> tuple[str, dict[str, Any], dict[str, bytes]]:
    """The HTML, which shows the stated problem, the script's data, and the frames' pictures, named from `folder`."""
    (opening, stated), recorded = showing(explorer), tracks(explorer)
    played, files = {}, {}
    for setting, picture, said in frames(explorer, recorded):
        key = "-".join(map(str, setting))
        file = f"{folder}/{name}-{key}.webp"
        files[file] = webp(picture.point(_FEWER_LEVELS * 3), quality=20, method=1)
        alt = f"The picture is drawn for these results: {said.caption.rstrip('.')}."
        played[key] = {"picture": file, "alt": alt, "readout": said.top, "notes": said.notes}
    first = next(iter(played.values()))
    width, height = (size // DENSITY for size in opening.size)
    markup = f"""<div class="explorer" id="{name}">
<div class="shown"><div class="htlib-readout" aria-live="polite">{stated.top}</div>
<div class="output"><figure><img alt="{escape(first["alt"])}" width="{width}" height="{height}"
src="{escape(first["picture"])}"></figure></div></div>
<form class="controls" autocomplete="off">
{"".join(_control(track, f"{name}-{track.name}") for track in recorded)}
<p class="live"><button type="reset">Reset</button> <small>{escape(_what_moves(recorded, groups(explorer)))}</small></p>
<p class="live notice" role="status"></p>
</form>
<div class="notes">{stated.notes}</div>
<noscript><p><small>The sliders need scripts, which are off. This is where they start.</small></p></noscript>
</div>"""
    data = [{"title": _title(track), "stated": track.stated, "words": track.words} for track in recorded]
    return markup, {"tracks": data, "frames": played}, files


def _title(track: Track) -> str:
    return track.label.partition(", ")[0]  # without its unit


def _what_moves(recorded: list[Track], together: list[list[str]]) -> str:
    if len(recorded) <= max(map(len, together), default=1):
        return ""
    pairs = [" and ".join(_title(track) for track in recorded if track.name in group) for group in together]
    if not pairs:
        return "On this page, one control moves at a time."
    return f"On this page, {' go together, and '.join(pairs)} go together. Any other control moves alone."


def _control(track: Track, name: str) -> str:
    """The value is also written out, for paper and for a browser without scripts."""
    label = f'<label for="{name}">{escape(track.label)}</label><b>{escape(track.words[track.stated])}</b>'
    if track.is_menu:
        options = [
            f'<option value="{index}"{" selected" if index == track.stated else ""}>{escape(words)}</option>'
            for index, words in enumerate(track.words)
        ]
        return f'<div class="control choice">{label}<select class="live" id="{name}">{"".join(options)}</select></div>'
    span = f'min="0" max="{len(track.words) - 1}" value="{track.stated}"'
    return f'<div class="control">{label}<input class="live" id="{name}" type="range" {span}></div>'

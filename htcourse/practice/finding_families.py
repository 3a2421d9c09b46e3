"""Find a family: by its name, or in an instructor's Python file."""

import os
import runpy
import traceback
from functools import cache
from pathlib import Path

from htcourse.families import FAMILIES
from htcourse.families.definition.family import Family, Variants
from htcourse.families.superseded import SUPERSEDED
from htlib.display.text.page import Page
from htlib.quantities.errors import InputError, suggestion

_ALL = FAMILIES | SUPERSEDED


def find(what: object) -> list[Variants]:
    """One family, or all those that a file defines."""
    if isinstance(what, Family):
        return [Variants(what)]
    if isinstance(what, str | os.PathLike) and str(what).lower().endswith(".py"):
        return [Variants(family) for family in _read(Path(what).expanduser())]
    if not isinstance(what, str) or what not in _ALL:
        fault = "Name a family." if what is None else f"There is no family {what!r:.60}.{suggestion(what, _ALL)}"
        raise InputError(f"{fault} Choose from {', '.join(FAMILIES)}, or give a .py file of your own.")
    return [_built_in(what)]


def notes_for_the_author(variants: Variants) -> list[str]:
    return [] if variants.family in _ALL.values() else variants.notes_for_its_author()


def listing() -> str:
    rows = [[f.name, f.title, ", ".join(step.name for step in f.steps if step.asked)] for f in FAMILIES.values()]
    return repr(Page().table([["Family", "Problem", "Asks for"], *rows], left=range(3)))


@cache
def _built_in(name: str) -> Variants:
    return Variants(_ALL[name])


def _read(file: Path) -> list[Family]:
    if not file.is_file():
        raise InputError(f"There is no file {file}.")
    try:
        defined = runpy.run_path(str(file))
    except (Exception, SystemExit) as error:  # the file may fail in any way, and its author needs the line
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(file)]
        where = f", line {lines[-1]}" if lines else ""
        kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        raise InputError(f"{file.name}{where}: {kind}{error}") from None
    families = list(dict.fromkeys(value for value in defined.values() if isinstance(value, Family)))
    if not families:
        raise InputError(f"{file.name} defines no family. It needs a line such as: family = Family(...)")
    return families

"""Read the course's notebooks, and run their cells with no kernel."""

import ast
import contextlib
import io
import json
import warnings
from functools import cache

from htcourse.contents import notebooks
from htlib import RangeWarning

COURSE = {path.name: path for path in notebooks()}


def cells(name, kind=None):
    return [cell for cell in json.loads(COURSE[name].read_bytes())["cells"] if kind in (None, cell["cell_type"])]


def sources(name):
    return ["".join(cell["source"]) for cell in cells(name, "code")]


def prose(name):
    return "\n".join("".join(cell["source"]) for cell in cells(name, "markdown"))


def with_section(heading):
    return [name for name in COURSE if f"\n## {heading}" in prose(name)]


def run(source, names):
    """What the code prints, and the value of its last line."""
    tree = ast.parse(source)
    last = tree.body.pop().value if isinstance(tree.body[-1], ast.Expr) else ast.Constant(None)
    with contextlib.redirect_stdout(io.StringIO()) as printed, warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)
        exec(compile(tree, "<cell>", "exec"), names)
        value = eval(ast.unparse(last), names)
    return printed.getvalue(), value


@cache
def lesson(letter):
    """The lesson's names after its last cell."""
    (name,) = (name for name in COURSE if name.startswith(f"{letter}_"))
    names = {}
    for source in sources(name):
        run(source, names)
    return names

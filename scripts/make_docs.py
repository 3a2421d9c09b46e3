"""Rewrite the parts of docs/ that stand between <!-- made: NAME --> and <!-- end -->."""

import inspect
import re
import warnings
from collections.abc import Callable
from pathlib import Path

import htlib
from htcourse.formula_sheet.equations import equations
from htlib.correlations.declaration import DECLARED, Correlation
from htlib.ducts import Duct
from htlib.properties.named_fluids import BUILT_IN
from htlib.quantities.glossary import GLOSSARY, text
from htlib.solver.exact_methods import EXACT
from scripts.compare_with_rigs import departures
from scripts.measure_auto import WALLS, worst_errors

DOCS = Path(__file__).parent.parent / "docs"


def _section(correlation: Correlation) -> str:
    c = correlation
    bare = [p.replace(annotation=p.empty) for p in inspect.signature(c.formula).parameters.values()]
    call = f"{c.name}{inspect.Signature(bare)}" if c.name in htlib.correlations.__all__ else c.name
    ducts = "any duct" if c.ducts == (Duct,) else ", ".join(duct.__name__ for duct in c.ducts)
    ducts = {"liquid metal": "Tube", "outside": "a round outer surface"}.get(c.regime, ducts)
    wall = "" if c.wall == "any" else f"; uniform {c.wall}"
    about = " ".join((inspect.getdoc(c.formula) or "").partition("\n\n")[0].split())
    math = "".join(f"```math\n{line}\n```\n\n" for line in equations(c))
    return (
        f"### {c.title}\n\n`{call}`. {about}\n\n{math}"
        f"- For: {c.regime}; {ducts}{wall}\n- Range: {'; '.join(map(c.span, c.ranges))}\n"
        f"- Accuracy: {c.accuracy}\n- Source: {c.source}\n"
    )


def correlations() -> str:
    every = sorted((DECLARED | EXACT).values(), key=lambda c: (c.gives != "Nu", c.regime != "laminar", c.title))
    return "\n".join(map(_section, every))


def fluids() -> str:
    rows = [
        f"| `{f.name}` | {text('T', f.T_min)} to {text('T', f.T_max)} | {f.source} |\n"
        for f in map(htlib.fluid, BUILT_IN)
    ]
    return "| Name | Range | Data |\n|:--|:--|:--|\n" + "".join(rows)


def glossary() -> str:
    kinds: dict[tuple[str, str], list[str]] = {}
    for name, known in GLOSSARY.items():
        kinds.setdefault((known.kind.metric.label, known.kind.us.label), []).append(f"`{name}`")
    rows = [f"| {', '.join(names)} | {si} | {us} |\n" for (si, us), names in kinds.items()]
    return '| Names | Shown in | With `units="US"` |\n|:--|:--|:--|\n' + "".join(rows)


def auto() -> str:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", htlib.RangeWarning)  # Pr = 0.1 is the very edge of a range
        errors = worst_errors()
    rows = [f"| {name} | {' | '.join(f'{100 * e:.1f} %' for e in row)} |\n" for name, row in errors.items()]
    return f"| Duct | {' | '.join(WALLS)} |\n|:--|--:|--:|--:|\n" + "".join(rows)


def rigs() -> str:
    rows = [
        f"| {name} | {' | '.join(f'{100 * e.min():+.0f} to {100 * e.max():+.0f} %' for e in row)} |\n".replace("-", "−")
        for name, row in departures().items()
    ]
    return '| htlib\'s h over the measured one | Default | `T_props="local"` |\n|:--|--:|--:|\n' + "".join(rows)


PARTS: dict[str, Callable[[], str]] = {part.__name__: part for part in (correlations, fluids, glossary, auto, rigs)}


def refreshed(page: str) -> str:
    pattern = r"(<!-- made: (\w+) -->\n).*?(<!-- end -->)"
    return re.sub(pattern, lambda match: f"{match[1]}{PARTS[match[2]]()}\n{match[3]}", page, flags=re.S)


if __name__ == "__main__":
    for path in DOCS.glob("*.md"):
        path.write_text(refreshed(path.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")

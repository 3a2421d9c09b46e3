"""The mistakes that can be named in a step: its family's own, and those that any such formula invites.

The invited ones are worked out when an answer is marked, so an instructor's family and an old key get them too.
"""

import re
from functools import lru_cache

from htcourse.families.definition import formulas
from htcourse.families.definition.problem import Step, Template, si_label

NU_FOR_H = "Nu for h"
INVERSE_FOR_U = "1/U for U"
FLOW_AREA_FOR_WALL = "the flow area for the wall's area"
LOG10_FOR_LN = "log10 for ln"


def mistakes_of(step: Step, template: Template) -> dict[str, str]:
    """The name and formula of each mistake, likeliest first."""
    slips = unit_slips(step, template)
    mistakes = {name: formula for name, formula in step.mistakes.items() if name not in slips}
    for name, formula in _invited(step.name, step.formula, "D_o" in template.units).items():
        has_its_own = name == FLOW_AREA_FOR_WALL and any("the flow area for" in own for own in mistakes)
        if name not in mistakes and not has_its_own:
            mistakes[name] = formula
    for name, formula in slips.items():
        mistakes[name] = step.mistakes.get(name, formula)
    return mistakes


def unit_slips(step: Step, template: Template) -> dict[str, str]:
    """The step's formula with a given left in its printed unit, such as "mm for m"."""
    slips: dict[str, str] = {}
    for given in sorted(formulas.names(step.formula) & template.units.keys()):
        unit, si = template.units[given], si_label(template.entry(given).kind)
        if unit.size != 1 and unit.zero == 0 and si:
            name = f"{unit.label} for {si}"
            # Every given in that unit is left unconverted.
            formula = slips.get(name, step.formula)
            slips[name] = re.sub(rf"\b{given}\b", f"({given} / {unit.size!r})", formula)
    return slips


@lru_cache(maxsize=1024)
def _invited(name: str, formula: str, is_annulus: bool) -> dict[str, str]:
    wrong = {FLOW_AREA_FOR_WALL: _with_flow_area(formula, is_annulus)}
    if _stem(name) == "h":
        wrong[NU_FOR_H] = _nusselt_alone(formula)
    if _stem(name) == "U":
        wrong[INVERSE_FOR_U] = f"1 / ({formula})"
    wrong[LOG10_FOR_LN] = re.sub(r"\blog\b", "log10", formula)
    return {mistake: changed for mistake, changed in wrong.items() if changed != formula}


def _stem(name: str) -> str:
    return name.partition("_")[0]


def _nusselt_alone(formula: str) -> str:
    """The formula of h without its k / D."""
    for name in sorted(formulas.names(formula)):
        if _stem(name) == "Nu":
            return name
    return re.sub(r"\*\s*k\w*\s*/\s*D\w*\s*$", "", formula)


def _with_flow_area(formula: str, is_annulus: bool) -> str:
    """The formula with the cross-section of a tube, annulus or rectangle in place of the area of its wall."""
    if is_annulus:
        formula = re.sub(r"\bpi\s*\*\s*D_i\s*\*\s*L\b", "(pi * (D_o**2 - D_i**2) / 4)", formula)
    formula = re.sub(r"\bpi\s*\*\s*(D\w*)\s*\*\s*L\b", r"(pi * \1**2 / 4)", formula)
    return re.sub(r"(?<![\w.])2\s*\*\s*\(a\s*\+\s*b\)\s*\*\s*L\b", "(a * b)", formula)

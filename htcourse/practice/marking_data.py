"""A family's formulas, mistakes and units as plain data, from which a web page marks as `check` does."""

import ast
import math
from dataclasses import asdict
from typing import Any

from htcourse.families.definition.problem import Problem, Step, Template
from htcourse.practice.finding_families import find
from htcourse.practice.known_mistakes import mistakes_of, unit_slips
from htcourse.practice.marking import TOLERANCE
from htcourse.practice.practice_problem import Practice
from htcourse.practice.slips_of_unit import slips_of_unit
from htlib.quantities.conversion import unit_of
from htlib.quantities.glossary import entry

# The usual units beyond a kind's own two, by its SI unit. The script allows for the ways of typing each.
_USUAL = {
    "": "%",
    "m": "m, mm, cm, km, µm, um, in, ft",
    "m**2": "cm², mm², in²",
    "K": "K, °C, °F, °R",
    "kg/s": "g/s, mg/s, kg/min, kg/h, g/min, g/h, lb/s, lb/min",
    "m**3/s": "L/s, L/min, L/h, m³/h, gpm",
    "m/s": "mm/s, cm/s, km/h, m/h, ft/min",
    "Pa": "hPa, kPa, MPa, bar, mbar, atm, N/m², kN/m²",
    "W": "mW, kW, MW, J/s, kJ/s, Btu/h, hp",
    "W/m**2": "kW/m², MW/m², W/cm²",
    "W/m**2/K": "W/(m²·°C), kW/(m²·K), kW/(m²·°C), W/(cm²·K)",
    "m**2*K/W": "m²·°C/W, m²·K/kW",
    "Pa*s": "mPa·s, µPa·s, uPa·s, cP, N·s/m², kg/(m·s)",
}


def variants(practice: Practice, count: int) -> dict[str, Problem]:
    """This problem, and then others of its family, by seed."""
    (family,) = find(practice._problem.template.name)
    seeds = [str(practice.seed), *(str(seed) for seed in range(1, count + 1) if str(seed) != str(practice.seed))]
    return {seed: family.draw(seed) for seed in seeds[:count]}


def marking_data(template: Template) -> dict[str, Any]:
    return {"tolerance": TOLERANCE, "steps": [_step(step, template) for step in template.steps]}


def _step(step: Step, template: Template) -> dict[str, Any]:
    mistakes = mistakes_of(step, template)
    data = {
        "name": step.name,
        "formula": formula_tree(step.formula),
        "mistakes": [[cause, formula_tree(formula)] for cause, formula in mistakes.items()],
        "unconverted": list(unit_slips(step, template)),
        "asked": step.asked,
        "unit": asdict(template.unit(step.name)),
    }
    if step.asked:
        # Where a mend quotes the answer, the script words it afresh.
        data |= {"slips": [asdict(slip) for slip in slips_of_unit(template, step.name, 0)], "units": _units(step.name)}
    return data


def _units(name: str) -> list[dict[str, Any]]:
    """With the factors by which `check` would read them."""
    kind = entry(name).kind
    labels = dict.fromkeys([kind.metric.label, kind.us.label, *_USUAL.get(kind.si, "").split(", ")])
    return [asdict(unit) for label in labels if (unit := unit_of(name, f"1 {label}"))]


def formula_tree(formula: str) -> Any:
    """A number, a name, or a list of an operation and its operands."""
    return _tree(ast.parse(formula.strip(), mode="eval").body)


def _tree(node: ast.expr) -> Any:
    match node:
        case ast.Constant(number):
            return number
        case ast.Name(name):
            return math.pi if name == "pi" else name
        case ast.Call(ast.Name(function), [operand]):
            return [function, _tree(operand)]
        case ast.UnaryOp(op, operand):
            return [type(op).__name__, _tree(operand)]
        case ast.BinOp(left, op, right):
            return [type(op).__name__, _tree(left), _tree(right)]
        case ast.BoolOp(op, operands):
            return [type(op).__name__, *map(_tree, operands)]
        case ast.IfExp(test, yes, no):
            return ["If", _tree(test), _tree(yes), _tree(no)]
        case ast.Compare(first, ops, rest):
            pairs = zip(ops, [first, *rest], rest, strict=False)
            return ["And", *([type(op).__name__, _tree(left), _tree(right)] for op, left, right in pairs)]
    raise NotImplementedError(ast.unparse(node))

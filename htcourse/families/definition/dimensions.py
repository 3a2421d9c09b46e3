"""Whether a formula fits the units of its names. If it does, it gives the same result in any system of units."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping

from htcourse.families.definition import formulas
from htcourse.families.definition.problem import UNSTATED, Step
from htlib.quantities.units import TEMPERATURE, Kind

# The SI units in another system. It is so near to SI that no formula changes its branch.
_M, _KG, _S = 1.00113, 1.00171, 1.00029
_JOULE = _KG * _M**2 / _S**2
_SIZES = defaultdict(lambda: 1.00397, m=_M, kg=_KG, s=_S, K=1.00307, J=_JOULE, W=_JOULE / _S, Pa=_JOULE / _M**3)


def _size(si: str) -> float:
    """Of an SI unit, in the other system."""
    return formulas.value(si or "1", _SIZES)


def are_same(one: str, other: str) -> bool:
    """Whether two SI units have the same dimensions."""
    return math.isclose(_size(one), _size(other), rel_tol=1e-12)


def agree(step: Step, values: Mapping[str, float], kinds: Mapping[str, Kind]) -> bool | None:
    """None if it cannot be told: a name has no unit, or a number such as 9.81 may have one."""
    used = formulas.names(step.formula)
    if not used or any(kinds[name] is UNSTATED for name in (step.name, *used)):
        return None
    converted = {name: values[name] * _size(kinds[name].si) for name in (step.name, *used)}
    if math.isclose(formulas.value(step.formula, converted), converted[step.name], rel_tol=1e-9):
        return True
    without_powers = re.sub(r"\*\*\s*-?[\d.]+", "", step.formula)
    numbers = map(float, re.findall(r"(?<![\w.])\d*\.?\d+(?:[eE]-?\d+)?", without_powers))
    is_added = re.search(r"[-+]\s*[\d.]+\s*($|[-+)])|^\s*[\d.]+\s*[-+]", without_powers)
    return None if is_added or not {0.5, 1, 2, 3, 4, 8}.issuperset(numbers) else False


def rise_with_temperatures(step: Step, values: Mapping[str, float], kinds: Mapping[str, Kind]) -> float:
    """How far it moves when every temperature rises by 1 K: 1 if it is a temperature, and 0 if a difference."""
    warmer = {name: value + (kinds[name] is TEMPERATURE) for name, value in values.items()}
    return round(formulas.value(step.formula, warmer) - values[step.name], 6)

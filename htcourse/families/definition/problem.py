"""A problem with its numbers. It is plain data, so it can be stored and marked without its family."""

import keyword
from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, asdict, dataclass, field
from functools import cached_property
from typing import Any

from htcourse.families.definition import formulas
from htlib.quantities.errors import InputError, suggestion
from htlib.quantities.glossary import GLOSSARY, Entry, entry
from htlib.quantities.units import TEMPERATURE, Kind, Unit

CELSIUS = TEMPERATURE.metric
UNSTATED = Kind("unstated", Unit(""), Unit(""))  # of a name whose unit is not known
KINDS = [UNSTATED, *dict.fromkeys(known.kind for known in GLOSSARY.values())]


def rounded(value: float, digits: int = 12) -> float:
    """Drops the last digits, in which platforms and versions of pint may differ."""
    return float(f"{value:.{digits}g}")


def si_label(kind: Kind) -> str:
    if kind is TEMPERATURE:
        return "K"
    return kind.metric.label if kind.metric.size == 1 else kind.si


def usual_label(kind: Kind) -> str:
    """The unit of a bare number, unless the family names another: °C for a temperature, and SI for all else."""
    return CELSIUS.label if kind is TEMPERATURE else si_label(kind)


def blank_unit(label: str) -> Unit:
    return CELSIUS if label == CELSIUS.label else Unit(label)


def check_name(name: object) -> None:
    usable = isinstance(name, str) and name.isascii() and name.isidentifier() and not name.startswith("_")
    if not usable or keyword.iskeyword(str(name)) or name in (*formulas.RESERVED, "tolerance", "self"):
        raise InputError(f"{name!r:.40} cannot name a value. Use a name such as T_out.")


@dataclass(frozen=True)
class Step:
    """One value on the way to the answer.

    Parameters
    ----------
    name : str
        Its name in the glossary, such as "Re", gives it its symbol and unit, unless its family does.
    formula : str
        Python arithmetic, in SI and kelvin, of the givens and earlier steps.
    hint : str, optional
    mistakes : dict, optional
        Maps the name of each known mistake to the formula that it leads to.
    asked : bool
        A step that is not asked is shown in the solution, and has no blank.

    Examples
    --------
    >>> from htlib.teaching import Step
    >>> step = Step("h", "Nu * k / D", "Use the definition of Nu.", mistakes={"radius for D": "Nu * k / (D / 2)"})
    """

    name: str
    formula: str
    hint: str = ""
    _: KW_ONLY
    mistakes: Mapping[str, str] = field(default_factory=dict)
    asked: bool = True

    def __post_init__(self) -> None:
        check_name(self.name)
        if not isinstance(self.mistakes, Mapping) or not all(isinstance(s, str) for s in (self.hint, *self.mistakes)):
            raise InputError(f'Step {self.name} needs text as its hint, and mistakes={{"its name": "its formula"}}.')
        for formula in (self.formula, *self.mistakes.values()):
            formulas.names(formula)


def check_uses(what: str, formula: str, known: Iterable[str]) -> None:
    unknown = formulas.names(formula).difference(known)
    if unknown:
        name = min(unknown)
        raise InputError(f"{what} uses {name}, which is no given or earlier step.{suggestion(name, known)}")


@dataclass(frozen=True)
class Template:
    """All of a problem but its numbers."""

    name: str
    title: str
    statement: str
    units: dict[str, Unit]  # in which the givens are printed
    steps: tuple[Step, ...]
    blanks: dict[str, str]  # the unit of each asked step
    entries: dict[str, Entry] = field(default_factory=dict)  # for names that do not mean what the glossary says
    step_units: dict[str, Unit] = field(default_factory=dict)  # those that the family chose

    def __post_init__(self) -> None:
        known = list(self.units)
        for step in self.steps:
            if step.name in known:
                raise InputError(f"{self.name} has two values named {step.name}. Add a suffix: {step.name}_2.")
            for formula in (step.formula, *step.mistakes.values()):
                check_uses(f"In {self.name}, step {step.name}", formula, known)
            known.append(step.name)
        if not self.blanks or list(self.blanks) != [step.name for step in self.steps if step.asked]:
            raise InputError(f"{self.name} needs at least one step that is asked, and a unit for each.")
        if any(map(self.is_temperature, self.blanks)) and "T_in" not in known:
            raise InputError(f"{self.name} asks for a temperature, so it needs T_in: the rise from it is marked.")

    def step(self, name: str) -> Step:
        return next(step for step in self.steps if step.name == name)

    def entry(self, name: str) -> Entry:
        return self.entries.get(name) or entry(name)

    def is_temperature(self, name: str) -> bool:
        return self.entry(name).kind is TEMPERATURE

    def unit(self, name: str) -> Unit:
        """That of a bare number given for a step, whether or not it is asked."""
        return self.step_units.get(name) or blank_unit(self.blanks.get(name, usual_label(self.entry(name).kind)))

    def to_data(self) -> dict[str, Any]:
        return {name: part for name, part in asdict(self).items() if part != {} or name == "units"}

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Template":
        texts = str(data["name"]), str(data["title"]), str(data["statement"])
        units, step_units = ({n: _unit(u) for n, u in data.get(part, {}).items()} for part in ("units", "step_units"))
        steps = tuple(Step(**step) for step in data["steps"])
        entries = {name: _entry(**own) for name, own in data.get("entries", {}).items()}
        return cls(*texts, units, steps, dict(data["blanks"]), entries, step_units)


def _unit(data: Mapping[str, Any]) -> Unit:
    return Unit(str(data["label"]), float(data["size"]), float(data["zero"]))


def _entry(symbol: str, kind: Mapping[str, Any], meaning: str) -> Entry:
    read = Kind(str(kind["si"]), _unit(kind["metric"]), _unit(kind["us"]))
    return Entry(str(symbol), next((known for known in KINDS if known == read), read), str(meaning))


@dataclass(frozen=True)
class Problem:
    template: Template
    givens: dict[str, float]  # SI

    @cached_property
    def values(self) -> dict[str, float]:
        """The givens and every step, in SI."""
        values = dict(self.givens)
        for step in self.template.steps:
            values[step.name] = formulas.value(step.formula, values)
        return values

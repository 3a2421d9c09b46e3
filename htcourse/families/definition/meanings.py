"""What each name in a family stands for: its words, its symbol and its unit.

The family's own word comes first. The glossary supplies the rest, but only where the formulas allow: R_tot may be in
K/W as well as in m²·K/W. A name that stays in doubt is printed with no unit, and the author is asked for one.
"""

import math
import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from htcourse.families.definition import dimensions, formulas
from htcourse.families.definition.problem import KINDS, UNSTATED, Step, rounded, si_label
from htlib.quantities.conversion import to_si
from htlib.quantities.errors import InputError
from htlib.quantities.glossary import GLOSSARY, Entry, entry
from htlib.quantities.typed_units import with_unit
from htlib.quantities.units import DIFFERENCE, NUMBER, PERCENT, TEMPERATURE, Kind, Unit

Labels = Mapping[str, str | tuple[str, str]]
_LOOSE = ("R", "P", "a", "b", "sigma")  # known names that textbooks use as often for other things
# SI units that no known name has, as they are printed and as a formula.
_NAMED = {"J": "J", "K/W": "K/W", "m·K/W": "m*K/W", "J/kg": "J/kg", "J/K": "J/K", "N": "J/m"}


class Meanings:
    def __init__(self, givens: Sequence[str], steps: Sequence[Step], units: Mapping[str, str], labels: Labels) -> None:
        self._givens, self._steps, self._units, self._labels = givens, steps, units, labels
        names = [*givens, *(step.name for step in steps)]
        self.kinds = {name: _kind_in(name, units[name]) if name in units else _usual_kind(name) for name in names}
        self.taken_on_trust: list[str] = []  # known names whose units no formula confirms
        self.doubts = [
            f"The unit {label!r} of {name} is not known, so it is printed and never converted."
            for name, label in units.items()
            if self.kinds[name] is UNSTATED and "Sc" not in map(unicodedata.category, label)  # money needs no note
        ]

    def unit(self, name: str) -> Unit:
        """That in which a given is listed, or a step with a unit of its own is asked for."""
        kind = self.kinds[name]
        label = self._units.get(name, kind.metric.label)
        if label == kind.metric.label:
            return kind.metric
        if kind is UNSTATED or not label:
            return Unit(label)
        zero, one = (to_si(name, f"{number} {label}", kind=kind) for number in (0, 1))
        is_us = kind.us != kind.metric and math.isclose(one, kind.us.to_si(1), rel_tol=1e-6)
        label = kind.us.label if is_us else re.sub(r"\b(?:delta_)?deg ?(?=[CFR]\b)", "°", label)
        return Unit(label, rounded(one - zero), rounded(zero))

    def entries(self) -> dict[str, Entry]:
        """Those that differ from the glossary's."""
        own = {}
        for name, kind in self.kinds.items():
            usual = entry(name)
            found = usual if kind is usual.kind else Entry(_symbol(name), kind, name)
            if name in self._labels:
                found = _labelled(name, found, self._labels[name])
            if found != usual:
                own[name] = found
        return own

    def check(self, values: Mapping[str, float]) -> None:
        """Take its unit from each name that the formulas do not bear out. `values` are those of any one variant."""
        for step in self._steps:
            if dimensions.agree(step, values, self.kinds) is False:
                self._refuse_slips_of_unit(step)
        borne_out = self._borne_out(values)
        for name in self.kinds:
            if self._is_guess(name) and name not in borne_out:
                self.kinds[name] = UNSTATED
        for step in self._steps:
            kind, agrees = self.kinds[step.name], dimensions.agree(step, values, self.kinds)
            is_number = bool(dimensions.agree(step, values, self.kinds | {step.name: NUMBER}))
            if kind is UNSTATED and is_number and step.name not in self._units:
                self.kinds[step.name] = NUMBER
            elif agrees and kind is TEMPERATURE:
                rise = dimensions.rise_with_temperatures(step, values, self.kinds)
                if rise == 0 and step.name not in GLOSSARY:
                    self.kinds[step.name] = DIFFERENCE
                elif rise == 2:
                    self.doubts.append(f"{step.name} adds two temperatures. Name a difference dT, with any suffix.")
            elif agrees is False:
                self._doubt(step, borne_out, is_number)
        shown = [*self._givens, *(step.name for step in self._steps if step.asked)]
        trusted = [name for name in shown if _stem(name) and name not in (*borne_out, *self._units)]
        self.taken_on_trust = [name for name in trusted if self.kinds[name] not in (UNSTATED, TEMPERATURE)]
        for name in self._givens:
            if self.kinds[name] is PERCENT and name not in self._units and 0 < values[name] <= 0.01:
                self.doubts.append(f'{name} is listed in per cent. For a fraction, give units={{"{name}": ""}}.')
        if bare := [name for name in shown if self.kinds[name] is UNSTATED and name not in self._units]:
            self.doubts.append(
                f"No unit is printed for {', '.join(bare)}: neither name nor formula settles it. "
                'Give each its unit in units={...}, or "" for a plain number.'
            )

    def _borne_out(self, values: Mapping[str, float]) -> set[str]:
        """The names in formulas that fit their units. Guesses of one kind, as in R_tot = R_1 + R_2, prove nothing."""
        agreeing = [step for step in self._steps if dimensions.agree(step, values, self.kinds)]
        found: set[str] = set()
        for step in agreeing + agreeing[::-1]:
            names = {step.name, *formulas.names(step.formula)}
            with_units = [name for name in names if self.kinds[name].si]
            is_one_kind = len({self.kinds[name] for name in with_units}) == 1
            if not is_one_kind or any(name in found or not self._is_guess(name) for name in with_units):
                found |= names
        return found

    def _refuse_slips_of_unit(self, step: Step) -> None:
        """A known name may have other dimensions, such as q in W/m, but not if that spoils its formula."""
        used = formulas.names(step.formula)
        if step.name not in GLOSSARY or any(self._is_guess(name) or name not in GLOSSARY for name in used):
            return
        for name in sorted({step.name, *used} & self._units.keys() - {*self._labels, *_LOOSE}):
            if self.kinds[name] is not entry(name).kind:
                raise InputError(
                    f"{name} is the {entry(name).meaning}, so {self._units[name]!r} has the wrong dimensions. "
                    "If it stands for something else, say what in labels={...}."
                )

    def _doubt(self, step: Step, borne_out: Collection[str], is_number: bool) -> None:
        names = [step.name, *sorted(formulas.names(step.formula))]
        units = ", ".join(f"{name} in {si_label(self.kinds[name]) or 'no unit'}" for name in names)
        self.doubts.append(f"The formula of {step.name} does not fit {units}. Mend it, or give the right units.")
        suspects = [name for name in names if self._is_open(name) and (name == step.name or name not in borne_out)]
        if self.kinds[step.name] is TEMPERATURE and not is_number:  # or a bare answer would no longer be in °C
            suspects = [name for name in suspects if name != step.name]
        for name in [n for n in suspects if n not in GLOSSARY] or [n for n in suspects if len(n) == 1]:
            self.kinds[name] = UNSTATED

    def _is_open(self, name: str) -> bool:
        """A unit that was stated is a fact, and so is one that a given has been converted from."""
        metric = self.kinds[name].metric
        return name not in self._units and not (name in self._givens and (metric.size, metric.zero) != (1, 0))

    def _is_guess(self, name: str) -> bool:
        """One letter with a suffix may be anything: h_fg is no coefficient. So may a name with words of its own."""
        is_loose = name in _LOOSE or name in self._labels or (name not in GLOSSARY and len(_stem(name)) == 1)
        is_plain = name in GLOSSARY and self.kinds[name] is NUMBER
        return is_loose and not is_plain and self._is_open(name) and self.kinds[name] is not TEMPERATURE


def _stem(name: str) -> str:
    """The known name that it starts with, or nothing."""
    while name and name not in GLOSSARY:
        name = name.rpartition("_")[0]
    return name


def _usual_kind(name: str) -> Kind:
    return entry(name).kind if _stem(name) else UNSTATED


def _kind_in(name: str, label: str) -> Kind:
    """The kind of a name whose unit is stated."""
    usual = _usual_kind(name)
    if not label:
        return NUMBER
    if label == usual.metric.label:
        return usual
    if re.fullmatch(r"delta_\w+", label):
        return DIFFERENCE
    try:
        zero, one = (with_unit(number, label, usual).to_base_units() for number in (0.0, 1.0))
    except InputError as error:
        if usual is UNSTATED or not re.fullmatch(r"[\w\s/()^*·°.-]+", label):  # money, for one
            return UNSTATED
        raise InputError(f"In units, {name}: {error}") from None
    si = f"{one.units:~C}" if one.dimensionality else ""
    for kind in (usual, *KINDS):
        if kind is not UNSTATED and dimensions.are_same(kind.si, si):
            if kind is usual or si != "K":
                return kind
            if zero.magnitude:
                raise InputError(f"{name}, in {label}, may be a temperature or a difference. Name it T_... or dT_...")
            return DIFFERENCE
    named = [printed for printed, other in _NAMED.items() if dimensions.are_same(other, si)]
    is_si = math.isclose(one.magnitude, 1) and re.fullmatch(r"[A-Za-z/()·²³]+", label)
    unit = Unit(label if is_si else named[0] if named else f"{one.units:~P}")
    return Kind(si, unit, unit)


def _symbol(name: str) -> str:
    stem, *suffixes = filter(None, name.split("_"))
    letters = stem if len(stem) == 1 else rf"\mathrm{{{stem}}}"
    return rf"{letters}_{{\mathrm{{{','.join(suffixes)}}}}}" if suffixes else letters


def _labelled(name: str, found: Entry, label: object) -> Entry:
    match label:
        case str(words) if words.strip():
            return replace(found, meaning=" ".join(words.split()))
        case (str(words), str(symbol)) if re.fullmatch(r"\$?[^$|<>`\n]+\$?", symbol):
            if symbol.count("{") == symbol.count("}"):
                return Entry(symbol.strip("$"), found.kind, " ".join(words.split()) or found.meaning)
    raise InputError(
        f'The label of {name} must be its words, or words and a LaTeX symbol: ("total resistance", "R_t").'
    )

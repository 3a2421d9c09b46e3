"""A student's values so far, and what the next step would come to from them, soundly or by a known mistake."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from htcourse.families.definition import formulas
from htcourse.families.definition.problem import Problem, Step
from htcourse.practice.known_mistakes import mistakes_of, unit_slips
from htlib.quantities.units import ZERO_CELSIUS

# An unexplained value is plausible within this factor of the right one, which allows a slipped decimal point.
PLAUSIBLE_FACTOR = 30
# A temperature has less room: thirty times its rise would be absurd.
_PLAUSIBLE_RISE = 3
# A temperature is written to 0.1 K, so rounding moves it by half of that.
_TEMPERATURE_ROUNDING = 0.06
_THREE_FIGURES = 0.005


@dataclass(frozen=True)
class WrongValue:
    value: float
    cause: str
    margin: float  # an answer that lies within this of `value` matches it


class Working:
    """All values are in SI and kelvin."""

    def __init__(self, problem: Problem, tolerance: float) -> None:
        self._problem = problem
        self._tolerance = tolerance
        self._written: dict[str, float] = {}
        self._meant: dict[str, float] = {}  # the same, unrounded and with slips of unit undone
        self._nonsense: dict[str, float] = {}  # written, but nothing follows from them

    def carry(self, step: Step, written: float, meant: float) -> None:
        self._written[step.name] = written
        self._meant[step.name] = meant

    def set_aside(self, step: Step, written: float) -> None:
        self._nonsense[step.name] = written

    def band(self, step: Step, target: float) -> float:
        """How far from `target` a value may lie. A temperature is judged on its change from the inlet."""
        return self._tolerance * abs(target - self._datum(step)) * (1 + 1e-9)

    def rounding(self, step: Step, value: float) -> float:
        """How far a value moves when it is written down."""
        return _TEMPERATURE_ROUNDING if self._is_temperature(step) else _THREE_FIGURES * abs(value)

    def is_plausible(self, step: Step, value: float) -> bool:
        """Whether it has the right sign and roughly the right size."""
        datum = self._datum(step)
        right = self._problem.values[step.name]
        if right == datum:
            return False
        largest = _PLAUSIBLE_RISE if self._is_temperature(step) else PLAUSIBLE_FACTOR
        return 1 / PLAUSIBLE_FACTOR <= (value - datum) / (right - datum) <= largest

    def shows_nothing(self, step: Step, value: float) -> bool:
        """Whether it could be written with no working: a zero, or the inlet's temperature out of the blue."""
        if not self._is_temperature(step):
            return value == 0
        is_unchanged = abs(value - self._datum(step)) <= _TEMPERATURE_ROUNDING
        has_worked = any(not self._problem.template.is_temperature(name) for name in self._written)
        return is_unchanged and not (has_worked and self._has_its_inputs(step))

    def followed(self, step: Step, value: float) -> float | None:
        """The unrounded result of the student's own values that `value` agrees with, if there is one."""
        for own in self._ways_to_carry_on():
            target = self._result(step, own, {})
            if abs(value - target) <= self._band_with_rounding(step, target):
                return target
        return None

    def rests_on_nonsense(self, step: Step, value: float) -> bool:
        if not self._nonsense:
            return False
        target = self._result(step, self._written | self._nonsense, {})
        return abs(value - target) <= self._band_with_rounding(step, target)

    def mistaken(self, step: Step) -> list[WrongValue]:
        """What each known mistake gives, likeliest first, whether made here or in a step that was not shown."""
        ways = self._ways_to_carry_on()
        sound = [self._result(step, own, {}) for own in ways]
        sound = [target for target in sound if not math.isnan(target)]
        found = []
        for cause, places in self._possible_mistakes(step).items():
            # A mistake may be made wherever it can be, or in just one place.
            swaps = [places]
            if len(places) > 1:
                swaps += [{name: formula} for name, formula in places.items()]
            for value in [self._result(step, own, swapped) for own in ways for swapped in swaps]:
                # The nearer a mistake lies to a sound answer, the closer the match must be.
                room = min((abs(value - target) - self.band(step, target) for target in sound), default=math.inf)
                margin = min(self._band_with_rounding(step, value), room / 2)
                if math.isfinite(value) and margin > 0:
                    found.append(WrongValue(value, cause, margin))
        return found

    def _possible_mistakes(self, last: Step) -> dict[str, dict[str, str]]:
        """Each mistake's formula in each step that the student has not shown, up to `last`.

        The likeliest comes first: that of `last` before earlier ones, but an unconverted unit after those of
        method, and last of all a mistake that the student has already had the chance to show.
        """
        template = self._problem.template
        steps = template.steps[: template.steps.index(last) + 1]
        places: dict[str, dict[str, str]] = {}
        of_units: set[str] = set()
        passed_over: set[str] = set()
        for step in reversed(steps):
            of_units.update(unit_slips(step, template))
            for cause, formula in mistakes_of(step, template).items():
                if step.name in self._written:
                    passed_over.add(cause)
                else:
                    places.setdefault(cause, {})[step.name] = formula
        in_order = sorted(places, key=lambda cause: (cause in passed_over, cause in of_units))
        return {cause: places[cause] for cause in in_order}

    def _ways_to_carry_on(self) -> list[dict[str, float]]:
        """From the values meant, from those written, or from the right ones, if a blank was only miscopied."""
        corrected = {name: self._problem.values[name] for name in self._written}
        ways = [self._meant]
        for own in (self._written, corrected):
            if own not in ways:
                ways.append(own)
        return ways

    def _result(self, last: Step, own: Mapping[str, float], swapped: Mapping[str, str]) -> float:
        """The value of `last` from the student's `own` values, with some formulas swapped."""
        values = dict(self._problem.givens)
        for step in self._problem.template.steps:
            if step.name in own:
                values[step.name] = own[step.name]
            else:
                values[step.name] = formulas.value(swapped.get(step.name, step.formula), values)
            if step is last:
                break
        return values[last.name]

    def _has_its_inputs(self, last: Step) -> bool:
        """Whether the student has shown every blank that the step is worked out from."""
        needed = formulas.names(last.formula)
        for step in reversed(self._problem.template.steps):
            if step.name in needed and step.name not in self._written:
                if step.asked:
                    return False
                needed |= formulas.names(step.formula)
        return True

    def _band_with_rounding(self, step: Step, target: float) -> float:
        """A slip can leave next to no rise, and then the rounding of a temperature exceeds its band."""
        band = self.band(step, target)
        return max(band, _TEMPERATURE_ROUNDING) if self._is_temperature(step) else band

    def _is_temperature(self, step: Step) -> bool:
        return self._problem.template.is_temperature(step.name)

    def _datum(self, step: Step) -> float:
        """What a value is measured from: for a temperature its stream's inlet, and otherwise zero."""
        if not self._is_temperature(step):
            return 0.0
        values = self._problem.values
        if step.name == "T_out_other" and "T_in_other" in values:
            return values["T_in_other"]
        # An inlet temperature that is asked for has the same rise to be judged on.
        return values.get("T_out" if step.name == "T_in" else "T_in", ZERO_CELSIUS)

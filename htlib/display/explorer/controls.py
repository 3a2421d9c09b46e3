"""An explorer's controls, and the problem that they set."""

import inspect
import math
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import ipywidgets as widgets
import numpy as np

from htlib.correlations.methods import choose_method
from htlib.display.text.page import capital
from htlib.quantities.conversion import to_si, unit_of
from htlib.quantities.errors import InputError, suggestion
from htlib.quantities.glossary import entry, given, text
from htlib.solver.adjusting import inputs_of
from htlib.solver.exact_methods import EXACT, all_methods, fitting
from htlib.solver.outcome import Outcome, Result
from htlib.solver.replacing import changed

# The controls by name, and a function that solves the problem at their present values.
Panel: TypeAlias = tuple[dict[str, Any], Callable[[], Any]]

_LOOK = {"style": {"description_width": "initial"}, "layout": {"width": "auto"}}


class Slider:
    """Moves in the reader's unit: that of the range if it is text ("10 kg/h"), or else the glossary's."""

    def __init__(self, name: str, start: float, span: Any, units: str) -> None:
        ends = to_si(name, span)
        if np.shape(ends) != (2,) or not -math.inf < ends[0] < ends[1] < math.inf:
            raise InputError(f"{name} = {span!r} is not a range. Give (low, high).")
        margin = 1e-9 * (ends[1] - ends[0])
        if not ends[0] - margin <= start <= ends[1] + margin:
            raise InputError(
                f"The range of {name}, {given(name, ends[0])} to {given(name, ends[1])}, must include "
                f"its value in this problem, {given(name, start)}."
            )
        self._unit = unit_of(name, span[0]) or entry(name).kind.unit(units)
        low, high, value = (float(f"{self._unit.from_si(end):.12g}") for end in (*ends, start))
        label = capital(entry(name).meaning) + (f", {self._unit.label}" if self._unit.label else "")
        common = {"value": value, "description": label, **_LOOK}
        self._logarithmic = low > 0 and high >= 30 * low and self._unit.zero == 0
        if self._logarithmic:
            low, high, value = map(math.log10, (low, high, value))
            kind, step, readout = widgets.FloatLogSlider, (high - low) / 200, ".3r"
        else:
            power = math.floor(math.log10((high - low) / 50))
            while power > math.log10(high - low) - 3.5 and abs(value - round(value, -power)) > 1e-9 * abs(value):
                power -= 1
            kind, step, readout = widgets.FloatSlider, 10.0**power, f".{max(-power, 0)}f"
        # A browser snaps the handle to the nearest step, so the opening value must be on one.
        steps = (value - low) / step
        if abs(steps - round(steps)) > 1e-6:
            step = (value - low) / max(round(steps), 1)
        self.widget = kind(**common, min=low, max=high, step=step, readout_format=readout)
        self._start, self._opening = start, self.widget.value

    @property
    def value(self) -> float:
        """In SI, as the readout shows it. At its opening position it is the problem's own value."""
        shown = self.widget.value
        if math.isclose(shown, self._opening, rel_tol=1e-6):
            return self._start
        return float(self._unit.to_si(float(f"{shown:.3g}") if self._logarithmic else shown))


def _sliders(ranges: dict[str, Any], start: dict[str, tuple[str, Any]], units: str) -> dict[str, Slider]:
    sliders = {}
    for name, span in ranges.items():
        if name not in start:
            raise InputError(
                f"{name} is not given in this problem, so it can have no slider.{suggestion(name, start)} "
                f"There are {', '.join(start)}."
            )
        known_as, value = start[name]
        sliders[name] = Slider(known_as, to_si(known_as, value), span, units)
    return sliders


def panel_for_function(
    function: Callable[..., Any], ranges: dict[str, Any], methods: Sequence[str] | None, units: str
) -> Panel:
    if methods is not None:
        raise InputError("A function chooses its own correlation. Leave correlation out, or explore a Solution.")
    parameters = inspect.signature(function).parameters.values()
    sliders = _sliders(ranges, {p.name: (p.name, p.default) for p in parameters if p.default is not p.empty}, units)
    controls = {name: slider.widget for name, slider in sliders.items()}
    return controls, lambda: function(**{name: slider.value for name, slider in sliders.items()})


def panel_for_solution(base: Outcome, ranges: dict[str, Any], listed: Sequence[str] | None, units: str) -> Panel:
    sliders = _sliders(ranges, inputs_of(base), units)
    controls = {name: slider.widget for name, slider in sliders.items()}
    if len(methods := _correlations(base, listed)) > 1:
        controls["correlation"] = _menu("Correlation", methods, base.case.method.name)
    T_props = {"iterated": None, "local": "local", "fixed": getattr(base, "T_props", None)}
    if base.case.fluid.varies and isinstance(base, Result) and "T_props" not in sliders:
        controls["properties"] = _properties_menu(base, units)

    def solve() -> Outcome:
        changes: dict[str, Any] = {name: slider.value for name, slider in sliders.items()}
        if "correlation" in controls:
            changes["correlation"] = controls["correlation"].value
        if "properties" in controls:
            changes["T_props"] = T_props[controls["properties"].value]
        return changed(base, changes)

    return controls, solve


def _menu(description: str, titles: dict[str, str], chosen: str) -> Any:
    options = [(capital(title), value) for value, title in titles.items()]
    return widgets.Dropdown(options=options, value=chosen, description=description, **_LOOK)


def _correlations(base: Outcome, listed: Sequence[str] | None) -> dict[str, str]:
    """The title of each method on offer, by its name."""
    case = base.case
    if case.method.name in ("given", "measured") or base.Nu is None:
        return {}
    if listed is None:
        listed = ["auto", *(c.name for c in fitting(case.duct) if c.name not in EXACT and c.suits(case.flux))]
    names = [listed] if isinstance(listed, str) else listed
    methods = [choose_method(name, case.duct, {}, all_methods()) for name in names]
    if case.method.name not in [method.name for method in methods]:
        methods.insert(0, case.method)
    return {method.name: method.declared.title if method.declared else "Automatic" for method in methods}


def _properties_menu(base: Result, units: str) -> Any:
    fixed = f"fixed at {text('T', base.T_props, units)}"
    titles = {"fixed": fixed, "iterated": "iterated to the mean", "local": "local, along the duct"}
    in_use = "local" if base.case.asked_for_local else "iterated" if base.case.T_props is None else "fixed"
    return _menu("Properties", titles, in_use)

"""How a correlation is declared, once. Range checks, steps, compare() and the reference all read this."""

import functools
import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from math import inf
from types import SimpleNamespace
from typing import Any, ParamSpec

import numpy as np

from htlib.correlations.docstrings import docstring
from htlib.ducts import Duct
from htlib.quantities.checking import Faults, Pick, common_shape, counted
from htlib.quantities.errors import InputError, warn
from htlib.quantities.notes import Doubt, Severity, worded
from htlib.quantities.tracing import anywhere
from htlib.quantities.units import Number, Value, figures, trimmed

P = ParamSpec("P")

_RULES = {"relative_roughness": "or zero", "L_over_D": "or infinite", "bend": "finite", "Ra": "or zero"}
_ROUNDED_PRANDTL = 1.01  # a range that starts at "0.7" was made with air, whose Pr dips to 0.697


@dataclass(frozen=True)
class Correlation:
    name: str
    formula: Callable[..., Value]  # unchecked; its parameters are attributes of a Flow
    title: str
    regime: str
    accuracy: str
    source: str
    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    gives: str = "Nu"
    ducts: tuple[type[Duct], ...] = (Duct,)
    wall: str = "any"  # or the one that it was made for: "temperature", "flux"
    entry: str = "none"  # what it lets develop: "none", "thermal", "combined"
    lowest_Re: float = 0  # at or below this the formula means nothing, and is refused
    derived: Mapping[str, Callable[[Any], Value]] = field(default_factory=dict)  # for ranges
    parameters: tuple[str, ...] = ()  # by default, all of the formula's

    def __post_init__(self) -> None:
        if inspect.isfunction(self.formula):
            object.__setattr__(self, "parameters", tuple(inspect.signature(self.formula).parameters))

    def __reduce_ex__(self, protocol: Any) -> Any:
        # pickle finds a function by its name, and a declared formula's name belongs to its checked wrapper.
        return (_declared, (self.name,)) if self.name in DECLARED else super().__reduce_ex__(protocol)

    def on(self, flow: Any, without: str = "") -> Value:
        return self.formula(**{name: getattr(flow, name) for name in self.parameters if name != without})

    def suits(self, flux: bool) -> bool:
        """Whether it was made for this kind of wall."""
        return self.wall != ("temperature" if flux else "flux")

    def span(self, name: str) -> str:
        low, high = (trimmed(figures(limit)) for limit in self.ranges[name])
        label = {"L_over_D": "L/D", "mu_ratio": "mu/mu_wall", "D_ratio": "D_i/D_o", "curvature": "D/D_coil"}
        label |= {"x_star": "x*", "Pr_ratio": "Pr/Pr_wall", "T_ratio": "T/T_wall", "depth_ratio": "depth/radius"}
        name = label.get(name, name.replace("_", " "))
        if high == "∞":
            return f"{name} ≥ {low}"
        return f"{name} ≤ {high}" if low == "0" else f"{low} ≤ {name} ≤ {high}"

    @property
    def whole_range(self) -> str:
        return f" Its range is {' and '.join(map(self.span, self.ranges))}." if self.ranges else ""

    def breaches(self, state: Any, where: Value = np.True_, skip: str = "") -> Iterator[Doubt]:
        """Each range that `state` leaves, among the cases `where` this correlation is used."""
        for name, (low, high) in self.ranges.items():
            value = self.derived[name](state) if name in self.derived else getattr(state, name, None)
            if value is None or name == skip:
                continue
            slack = _ROUNDED_PRANDTL if name == "Pr" else 1
            outside = (value < low / slack) | (value > high * slack)
            if anywhere(outside):
                yield self.breach(name, value, outside & where)

    def breach(self, name: str, value: Value, where: Value) -> Doubt:
        def explain(at: Pick) -> str:
            needs = f"it needs {self.span(name)}, and here that is {figures(at(value))}"
            return f"{self.title} is outside its range: {needs}."

        def remark(at: Pick) -> str:
            return f"needs {self.span(name)}, has {figures(at(value))}"

        return Doubt(f"{self.name} {name}", where, explain, Severity.OUT_OF_RANGE, remark if self.gives == "Nu" else "")

    def refuse_nonsense(self, faults: Faults, Re: Value, result: Value) -> None:
        """Far outside its range, a formula can turn negative or infinite."""
        ok = (result > 0) & (result < inf)
        if Re is not None:
            ok = ok & (Re > self.lowest_Re)

        def explain(at: Pick) -> str:
            where = "here" if Re is None else f"at Re = {figures(at(Re))}"
            return (
                f"{self.title} gives no meaningful {self.gives} {where}.{self.whole_range} Choose another correlation."
            )

        faults.require(ok, explain)


DECLARED: dict[str, Correlation] = {}


def _declared(name: str) -> Correlation:
    return DECLARED[name]


def declare(**about: Any) -> Callable[[Callable[P, Value]], Callable[P, Number]]:
    """Enter a formula in the catalogue, and return it with its input and range checked."""
    about.setdefault("accuracy", "not stated")

    def decorate(formula: Callable[P, Value]) -> Callable[P, Number]:
        declared = DECLARED[formula.__name__] = Correlation(formula.__name__, formula, **about)
        signature = inspect.signature(formula)

        @functools.wraps(formula)
        def checked(*args: P.args, **kwargs: P.kwargs) -> Value:
            return _checked(declared, signature, signature.bind(*args, **kwargs).arguments)

        vars(checked)["__signature__"] = signature.replace(return_annotation=Number)
        checked.__doc__ = docstring(declared)
        return checked

    return decorate


def _checked(declared: Correlation, signature: inspect.Signature, values: dict[str, Any]) -> Value:
    faults = Faults()
    for name, value in values.items():
        parameter = signature.parameters[name]
        if name == "duct":
            if not isinstance(value, declared.ducts):
                raise InputError(f"{declared.title} needs a straight duct, such as Tube(D=0.01), not {value!r}.")
            faults.include(value.faults)
        elif parameter.annotation is bool:
            if np.asarray(value).dtype != bool:
                raise InputError(f"{name} = {value!r} must be True or False.")
            values[name] = np.asarray(value)[()]
        elif parameter.annotation is not str and not (value is None and parameter.default is None):
            values[name] = np.float64(faults.number(name, value, _RULES.get(name, "positive")))
    common_shape(values)
    with np.errstate(all="ignore"):
        result = declared.formula(**values)
    declared.refuse_nonsense(faults, values.get("Re"), result)
    result = faults.settle(result)
    for doubt in declared.breaches(SimpleNamespace(**values), ~np.isnan(result)):
        outside = doubt.where
        if anywhere(outside):
            message = worded(doubt.explain, outside)
            warn(counted(outside.sum(), outside.shape, outside.argmax(), message) if outside.ndim else message)
    return result

"""`adjust`: change one input until one result reaches its target."""

import dataclasses
from math import prod
from typing import Any

import numpy as np

from htlib.quantities import units
from htlib.quantities.checking import Faults, common_shape, counted, impossible, kelvin_hint
from htlib.quantities.conversion import to_si
from htlib.quantities.errors import InputError, suggestion
from htlib.quantities.glossary import entry, text
from htlib.quantities.notes import Note, Severity
from htlib.quantities.roots import all_roots, take
from htlib.quantities.units import GRAVITY, Value
from htlib.solver.case import FLOWS, SectionCase
from htlib.solver.missing import wanting
from htlib.solver.outcome import Outcome
from htlib.solver.replacing import changed, changed_arguments
from htlib.solver.results import Found
from htlib.solver.several_answers import first_of_each
from htlib.solver.solving import R, solve_case
from htlib.solver.stating import state_like

# Where to look, in the logarithm of the input over its present value. A large sweep starts with fewer places.
_FINE = np.sinh(np.linspace(-3.7, 3.7, 149))
_COARSE = (np.array([-1.2, -0.4, 0.4, 1.2]), np.array([-9, -5, -3, -2, -1.2, 1.2, 2, 3, 5, 9]))
_FEW = 200
_SIGNED = (units.FLUX, units.HEAT, units.GENERATION)
_PARTS = ("duct", "wall", "properties", "other", "case")
_NOT_NUMBERS = (*_PARTS, "regime", "correlation", "notes", "note_records", "shape", "index", "adjusted", "target")


def adjusted(solution: R, name: str, targets: dict[str, Any]) -> R:
    if len(targets) != 1 or not isinstance(name, str):
        raise InputError('adjust needs the name of one input and then one target, as in adjust("D", dp="30 kPa").')
    ((result, target),) = targets.items()
    search = _Search(solution, name, result, target)
    found = search.roots()
    values = found.value.reshape(search.shape)
    missed = np.isnan(values)
    if not search.shape and missed:
        raise InputError(search.out_of_reach(0))
    answer = changed(solution, {name: values[()]})
    notes = [note for note in answer.note_records if not (missed.any() and note.kind == "impossible")]
    if result in ("dp", "pump_power"):
        notes = [_of_the_target(note) if note.severity is Severity.DP_ONLY else note for note in notes]
    if missed.any():
        first = int(missed.argmax())
        reason = impossible(missed, search.shape, first, search.out_of_reach(first))
        notes.append(Note("impossible", Severity.IMPOSSIBLE, reason))
    if len(found.other_rows):
        notes.append(search.other_roots(found))
    index = answer.index if search.index is None else search.index
    met = (result, None if callable(target) else search.target.reshape(search.shape)[()])
    found_by_trial: dict[str, Any] = {"adjusted": (search.known_as, values[()]), "target": met}
    return dataclasses.replace(answer, note_records=(), index=index, **found_by_trial).noting(*notes)


def _of_the_target(note: Note) -> Note:
    return Note(note.kind, Severity.DOUBTFUL, f"{note.text} As dp is the target, the adjusted value changes with it.")


def inputs_of(solution: Outcome) -> dict[str, tuple[str, Value]]:
    """Each name by which a number can be changed, with its name in the glossary and its value in this problem."""
    case = solution.case
    # A fluid's given properties change only with that fluid, here or behind the wall.
    fixed = {name + side for name in solution.properties.FIELDS.values() for side in ("", "_other", "_film")}
    inputs = {name: (name, value) for name, value in case.numbers() if name not in (*fixed, "heated")}
    for part in (case.wall, getattr(case.wall, "outside", None)):
        if part is not None:
            aliases = {field: name for field, name in part.FIELDS.items() if not name.endswith("_other")}
            inputs |= {field: inputs[name] for field, name in aliases.items() if name in inputs}
    sides = {"": solution} if getattr(solution, "other", None) is None else {"": solution, "_other": solution.other}  # type: ignore[attr-defined]
    for suffix, side in sides.items():
        if suffix or case.unknown != "m_dot":
            flows = {name + suffix: getattr(side, name) for name in FLOWS if name + suffix != "Re_other"}
            inputs = {name: (name, value) for name, value in flows.items() if value is not None} | inputs
    return inputs if solution.L is None else {"K": ("K", 0.0)} | inputs


def value_of(solution: Any, name: str) -> Value:
    """A result by its name. Those of a second stream end in _other."""
    if name == solution.case.sought:
        return solution.answer
    if name.endswith("_other") and getattr(solution, "other", None) is not None:
        return getattr(solution.other, name.removesuffix("_other"))
    return getattr(solution, name)


def _check_result(solution: Outcome, result: str) -> None:
    names = [field.name for field in dataclasses.fields(solution) if field.name not in _NOT_NUMBERS]
    if getattr(solution, "other", None) is not None:
        names += [f"{name}_other" for name in names]
    names.append(solution.case.sought)
    if result not in names:
        listed = ", ".join(dict.fromkeys(names))
        raise InputError(f"{result} is not a result.{suggestion(result, names)} There are {listed}.")


class _Search:
    def __init__(self, solution: Outcome, name: str, result: str, target: Any) -> None:
        self.solution, self.name, self.result = solution, name, result
        self.known_as, start = self._start()
        _check_result(solution, result)
        faults = Faults()
        if not callable(target):
            target = faults.number(result, self._as_pressure(target), "finite")
        self.index = faults.indexes[0] if faults.indexes else None
        self.shape = common_shape({"the solution": np.empty(solution.shape), result: target})
        self.size, self.case = prod(self.shape), solution.case.flattened(self.shape)
        self.target: Any = target if callable(target) else np.broadcast_to(target, self.shape).ravel()
        start = np.broadcast_to(start, self.shape).ravel()
        self.kind = entry(self.known_as).kind
        usable = np.isfinite(start) & (start != 0)
        self.scale = np.where(usable, start, 0.01 if self.kind is units.SIZE else 1.0)

    def _start(self) -> tuple[str, Value]:
        solution, name = self.solution, self.name
        case, inputs = solution.case, inputs_of(solution)
        if name in inputs:
            return inputs[name]
        stands_for = {"f": solution.f, "h_in": solution.h, "Nu": solution.Nu, "U": solution.U}
        if name in stands_for and name in case.ARGUMENTS:
            return name, 100.0 if stands_for[name] is None else stands_for[name]
        unknown = [case.unknown, *FLOWS] if case.unknown == "m_dot" else [case.sought]
        if not isinstance(case, SectionCase) and (
            name in unknown or (name == case.wall.first_field and case.wall.value is None)
        ):
            raise InputError(
                f"{name} is this problem's unknown, so it cannot be adjusted. State the problem with a guess for it, "
                "and leave out another value."
            )
        raise InputError(
            f"{name} is not an input of this problem.{suggestion(name, inputs)} "
            f"There are {', '.join([*inputs, *stands_for])}."
        )

    def _as_pressure(self, target: Any) -> Any:
        """A pressure drop may be given as a head of the fluid, such as "75 ft"."""
        has_unit = isinstance(target, str) or hasattr(target, "m_as")
        if self.result != "dp" or not has_unit or self.solution.properties.rho is None:
            return target
        try:
            head = to_si("L", target)
        except InputError:
            return target
        pressure = head * self.solution.properties.rho * GRAVITY
        if np.any(self.solution.properties.is_gas(None)):
            raise InputError(
                f'dp = {target} is a head, and for a gas that is usually of water: write that as "1 inH2O". '
                f"If it is a head of the gas itself, give ρ g h, which is about {np.mean(pressure):.4g} Pa."
            )
        return pressure

    def _value(self, place: Value, rows: Value) -> Value:
        scale = take(self.scale, rows)
        if self.kind in _SIGNED:
            return scale * np.sinh(place + np.arcsinh(1))
        return scale * np.exp(place / 8 if self.kind is units.TEMPERATURE else place)

    def _solved(self, rows: Value, value: Value) -> Outcome:
        arguments = changed_arguments(self.case.take(rows), {self.name: value})
        return solve_case(state_like(self.case, arguments), type(self.solution), noted=False)

    def _tried(self, place: Value, rows: Value) -> tuple[Value, Value]:
        """The result, and its target."""
        trial = self._solved(rows, self._value(place, rows))
        reached = value_of(trial, self.result)
        if reached is None:
            raise InputError(f"This problem does not fix {self.result}. {wanting(trial, self.result)}")
        if trial.warnings:  # a given is repeated even where its case is impossible
            reached = np.where(np.isnan(trial.answer if trial.Re is None else trial.Re), np.nan, reached)
        if not callable(self.target):
            return reached, take(self.target, rows)
        try:
            return reached, to_si(self.result, self.target(trial)) + np.zeros_like(place)
        except Exception:  # `math` and `if` take one case at a time
            each = np.arange(self.size) if rows is None else rows
            return reached, np.array([self._one_target(*pair) for pair in zip(place, each, strict=True)])

    def _one_target(self, place: float, row: Value) -> float:
        try:
            trial = self._solved(row, float(self._value(place, row)))
        except InputError:
            return np.nan
        try:
            return float(to_si(self.result, self.target(trial), "Your function's result"))
        except InputError:
            raise
        except (ArithmeticError, ValueError):  # outside its domain
            return np.nan
        except Exception as error:
            raise InputError(f"Your function for {self.result} failed: {type(error).__name__}: {error}") from None

    def _residual(self, place: Value, rows: Value) -> Value:
        reached, target = self._tried(place, rows)
        if entry(self.result).kind is units.TEMPERATURE:
            return (reached - target) / 100
        return np.arcsinh((reached - target) / np.where(target == 0, 1.0, abs(target)))

    def roots(self) -> Found:
        """The root nearest to the present value is the answer."""
        every = np.arange(self.size)
        rows, places = np.empty(0, int), np.empty(0)
        with np.errstate(all="ignore"):
            for grid in (*_COARSE, _FINE) if self.size > _FEW else (_FINE,):
                rest = np.setdiff1d(every, rows)
                for some in np.array_split(rest, 1 + len(rest) * len(grid) // 300_000) if len(rest) else ():
                    more = all_roots(self._residual, some, np.tile(grid, (len(some), 1)), 1e-7, 1e-4, grid is _FINE)
                    rows, places = np.append(rows, more[0]), np.append(places, more[1])
        order = np.lexsort((abs(places), rows))
        rows, places = rows[order], places[order]
        return first_of_each(rows, self._value(places, rows), self.size, np.True_)

    def other_roots(self, found: Found) -> Note:
        row = found.other_rows[0]
        values = np.sort(found.other_values[found.other_rows == row])
        listed = " and ".join(list(dict.fromkeys(text(self.known_as, value) for value in values))[:4])
        message = f"{self.name} = {listed} would meet the target too. The value nearest to the first one is returned."
        if self.shape:
            message = counted(len(set(found.other_rows)), self.shape, row, message)
        return Note("other roots", Severity.DOUBTFUL, message)

    def out_of_reach(self, row: int) -> str:
        rows, places = np.full(len(_FINE), row), _FINE
        with np.errstate(all="ignore"):
            reached, target = self._tried(places, rows)
            for i in np.flatnonzero(np.isnan(reached[1:]) != np.isnan(reached[:-1])):
                places = np.append(places, np.linspace(_FINE[i], _FINE[i + 1], 200))
            reached, target = self._tried(places, np.full(len(places), row))
        good = np.isfinite(reached)
        if not good.any():
            return f"The problem has no solution at any {self.name}."
        low, high = (text(self.result, value) for value in (reached[good].min(), reached[good].max()))
        if low == high:
            return f"{self.result} does not depend on {self.name}: it stays at {low}. Adjust another input."
        wanted = "its target" if callable(self.target) else text(self.result, target[0])
        message = (
            f"No {self.name} brings {self.result} to {wanted}. As {self.name} varies, it runs from {low} to {high}"
        )
        if callable(self.target):
            return f"{message}."
        if reached[good].min() < target[0] < reached[good].max():
            return f"{message}, but jumps past the target."
        too_cold = entry(self.result).kind is units.TEMPERATURE and target[0] < min(260, reached[good].min())
        return f"{message}.{kelvin_hint(target[0]) if too_cold else ''}"

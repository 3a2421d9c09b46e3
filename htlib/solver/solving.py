"""Round the outside of the working: a sweep's chunks, its impossible cases, the notes, and the solution object."""

import dataclasses
from math import prod
from typing import Any, TypeVar

import numpy as np

from htlib.correlations.flow import OF_THE_WALL
from htlib.ducts import NoDuct
from htlib.quantities.checking import Faults, common_shape
from htlib.quantities.errors import InputError
from htlib.quantities.glossary import TYPED_IN
from htlib.quantities.notes import Note, Severity
from htlib.quantities.units import Value
from htlib.solver.case import Case, SectionCase
from htlib.solver.doubts import doubts_about
from htlib.solver.doubts.mean_temperature import SMALL_SWEEP
from htlib.solver.note_taking import Notes
from htlib.solver.one_section import work_section
from htlib.solver.outcome import Outcome
from htlib.solver.results import Worked
from htlib.solver.stating import state_duct, way_to_h
from htlib.solver.whole_duct import work_duct

R = TypeVar("R", bound=Outcome)

_CHUNK = 32_768
_CHUNK_WITH_STATIONS = 2048
_REPEATED = ("L", "T_in", "T_out", "T_m", "m_dot", "u_m", "V_dot")
_WORDS = ("regime", "correlation")


def solve_case(case: Case, kind: type[R], index: Any = None, noted: bool = True) -> R:
    """The case's solution, as a `kind`. Warnings are kept, not raised.

    `index` labels the rows, unless pandas columns among the arguments do.
    """
    before = TYPED_IN.set(case.units)
    try:
        columns, notes = _results_and_notes(case, noted)
        labels = _row_labels(case.faults.indexes, notes.shape, index)
        outcome = kind.of(case, columns, notes.listed(), notes.shape, labels)
        return _with_other_side(outcome, columns, noted) if "T_out_other" in columns else outcome
    finally:
        TYPED_IN.reset(before)


def _work(case: Case, faults: Faults) -> Worked:
    return work_section(case, faults) if isinstance(case, SectionCase) else work_duct(case, faults)


def _columns(worked: Worked) -> dict[str, Value]:
    """All that a solution reports, by its name in the glossary."""
    case = worked.case
    columns = dict((*worked.results.known(), *worked.props.numbers()))
    columns.pop("T_wall_min", None)
    if case.mu_wall is not None:
        columns["mu_wall"] = case.mu_wall
    return columns if isinstance(case, SectionCase) else columns | {case.unknown: case.answer}


def _results_and_notes(case: Case, noted: bool) -> tuple[dict[str, Value], Notes]:
    notes = Notes(common_shape(dict(case.numbers())))
    with np.errstate(all="ignore"):
        if notes.shape:
            return _sweep(case, notes, noted), notes
        worked = _work(case.flattened(()), Faults())
        if noted:
            notes.take(doubts_about(worked, ()))
    return {name: value if name in _WORDS else float(value) for name, value in _columns(worked).items()}, notes


def _sweep(case: Case, notes: Notes, noted: bool) -> dict[str, Value]:
    shape, size, flat = notes.shape, prod(notes.shape), case.flattened(notes.shape)
    chunk = _CHUNK_WITH_STATIONS if case.flux and not case.wall.uniform else _CHUNK
    bad, index, reason = case.faults.total(shape)
    bad = bad.ravel()
    # A given that has a value for every case is its own result.
    whole = {name: value for name in _REPEATED if np.shape(value := getattr(case, name)) == shape}
    whole.pop(case.unknown, None)
    results: dict[str, Value] = {}
    for start in range(0, size, chunk):
        rows, own = slice(start, min(start + chunk, size)), Faults()
        worked = _work(flat.take_between(start, rows.stop), own)
        _store(results, {name: value for name, value in _columns(worked).items() if name not in whole}, rows, size)
        more, at, why = own.total((rows.stop - start,))
        if at >= 0 and (index < 0 or start + at < index):
            index, reason = start + at, why
        bad[rows] |= more
        if noted:
            notes.take(doubts_about(worked, shape), start, ~bad[rows])
    if notes.sample:
        sample = np.unique(notes.sample)[:: 1 + len(notes.sample) // SMALL_SWEEP]
        closely = Notes(sample.shape)
        closely.take(doubts_about(_work(flat.take(sample), Faults()), sample.shape))
        notes.confirm(closely)
    if index >= 0:
        given = {name for name, _ in case.numbers()} - {"Pr", "h_out", "Re", "f", case.unknown}
        for name in results.keys() - given:
            results[name][bad] = _nothing(name)
        notes.impossible(bad, index, reason)
    return whole | {name: value.reshape(shape) for name, value in results.items()}


def _store(results: dict[str, Value], chunk: dict[str, Value], rows: slice, size: int) -> None:
    for name in chunk.keys() - results.keys():
        results[name] = np.empty(size, object if name in _WORDS else float)
        results[name][: rows.start] = _nothing(name)
    for name, column in results.items():
        value = chunk.get(name, _nothing(name))
        # Assigning text to a slice would make a new string for every element.
        column[rows] = np.array(value, object) if isinstance(value, str) else value


def _nothing(name: str) -> Value:
    return "" if name in _WORDS else np.nan


def _row_labels(indexes: list[Any], shape: tuple[int, ...], earlier: Any) -> Any:
    """The index that the pandas columns share. pandas would pair rows by label, and NumPy pairs them by place."""
    fitting = [index for index in indexes if (len(index),) == shape]
    if not all(index.equals(fitting[0]) for index in fitting):
        raise InputError("These pandas columns have different indexes. Take them from one table, or use .to_numpy().")
    if fitting:
        return fitting[0]
    return earlier if earlier is not None and (len(earlier),) == shape else None


def _with_other_side(first: Any, columns: dict[str, Value], noted: bool) -> Any:
    """Work the second stream's own problem, whose outlet is now known, and bring its notes across."""
    case = first.case.with_unknown(first.case.found).but(L=columns["L"], T_in=first.T_in, m_dot=first.m_dot)
    outlet = columns["T_out_other"]
    if case.wall.flow_follows:
        case = case.but(wall=case.wall.with_values(m_dot=columns["m_dot_other"], T_out=None, flow_follows=False))
    inside = way_to_h(case)
    if case.method.name == "measured":
        inside = {"h_in": case.h_in}
    elif case.T_props is not None or (case.method.needs_the_wall and not case.local):
        case = case.but(fluid=first.properties)  # as they were taken
        if any(map(case.method.needs, OF_THE_WALL[1:])):
            inside = {"h_in": first.h}
    arguments = case.wall.other_side(case, inside) | {"T_props": "local" if case.asked_for_local else None}
    if isinstance(case.duct, NoDuct):
        arguments |= {"duct": None, "A_s": arguments.pop("L")}
    theirs = state_duct(**arguments).but(units=case.units)
    found, notes = _results_and_notes(theirs if theirs.local else theirs.but(T_out=outlet), noted)
    found |= {"T_out": outlet, "q": -first.q, "h_out": first.h, "effectiveness": first.effectiveness, "NTU": first.NTU}
    own = [note for note in notes.listed() if note.severity > Severity.IMPOSSIBLE and note.kind != "U given"]
    other = type(first).of(theirs, found, own, notes.shape, first.index)
    if case.unsized:
        other = dataclasses.replace(other, U=None, U_outer=None, A_s=None)
    # Some doubts are about both streams at once.
    shared = {note.kind for note in first.note_records} & {"local"} | {"celsius T_in", "celsius T_in_other"}
    across = [_about_the_other(note) for note in own if note.kind not in shared]
    first = dataclasses.replace(first.noting(*across), h_out=other.h)
    return dataclasses.replace(first, other=dataclasses.replace(other, other=first))


def _about_the_other(note: Note) -> Note:
    return Note(f"other {note.kind}", note.severity, f"The other stream. {note.text}")

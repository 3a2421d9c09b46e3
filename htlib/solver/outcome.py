"""A solved case, as plain numbers: floats for one case, arrays for a sweep, and None for what is not fixed."""

import dataclasses
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from htlib.ducts import Duct, NoDuct
from htlib.properties.constant_properties import Properties, unchecked
from htlib.quantities.errors import InputError, warn
from htlib.quantities.notes import Note, Severity, worst_first
from htlib.quantities.records import ShortHelp
from htlib.quantities.units import Number, Value
from htlib.quantities.user_functions import storable
from htlib.solver.case import Case
from htlib.solver.stating import arguments_of, state_duct, state_section
from htlib.solver.textbook_method import with_wall_settled
from htlib.walls import Wall
from htlib.walls.no_wall import NoWall


@dataclass(frozen=True, repr=False, eq=False)
class Outcome(metaclass=ShortHelp):
    """What a whole duct and one section both have."""

    duct: Duct
    wall: Wall
    L: Number | None
    m_dot: Number | None
    u_m: Number | None
    V_dot: Number | None
    Re: Number | None
    Pr: Number | None
    Nu: Number | None
    h: Number | None
    U: Number | None
    U_outer: Number | None
    h_out: Number | None
    f: Number | None
    dp: Number | None
    pump_power: Number | None
    x_fd_h: Number | None
    x_fd_t: Number | None
    T_solid_max: Number | None
    properties: Properties
    regime: str | NDArray[np.object_] | None
    correlation: str | NDArray[np.object_] | None
    notes: list[str]
    # For htlib's own use:
    case: Case  # as it was stated
    note_records: tuple[Note, ...]
    shape: tuple[int, ...]
    index: Any
    adjusted: tuple[str, Value] | None  # what `adjust` found, by its name in the glossary
    target: tuple[str, Value] | None  # and the result that it met; the value is None for a function

    @classmethod
    def of(cls, case: Case, results: dict[str, Value], notes: list[Note], shape: tuple[int, ...], index: Any) -> Self:
        found: Value = results.get(case.unknown)
        solution = object.__new__(cls)
        vars(solution).update(
            {name: results.get(name) for name in cls.__dataclass_fields__},
            duct=case.duct,
            wall=case.wall.with_value(found) if cls.wall_is_unknown(case) else case.wall,
            properties=unchecked(**{field: results.get(name) for field, name in Properties.FIELDS.items()}),
            notes=[note.text for note in notes],
            note_records=tuple(notes),
            case=case.with_own_arrays().but(found=np.copy(found)) if shape else case.but(found=found),
            shape=shape,
            index=index,
        )
        if isinstance(case.duct, NoDuct):
            meaningless = ("U", "U_outer", "A_s", "T_wall_out", "T_wall_max") if case.unsized else ()
            vars(solution).update(dict.fromkeys(("duct", "L", *meaningless)))
        return solution

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds the arguments of the call, the results and the notes, in no class but htlib's public ones."""
        state = {name: value for name, value in vars(self).items() if name not in ("case", "note_records")}
        state["wall"] = None if isinstance(self.wall, NoWall) else self.wall
        notes = [(note.kind, note.severity.name, note.text, note.remark) for note in self.note_records]
        state |= {"units": self.case.units, "found": self.case.found}
        return state | {"arguments": storable(arguments_of(self.case)), "notes": notes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        own = vars(self)
        own.update(dict.fromkeys(self.__dataclass_fields__), **state)
        if "arguments" in state:
            own["note_records"] = tuple(Note(kind, Severity[level], *words) for kind, level, *words in state["notes"])
            own["notes"] = [note.text for note in self.note_records]
        arguments = own.pop("arguments", None) or arguments_of(self.case)  # an older pickle holds the case
        own["case"] = state_section(**arguments) if isinstance(self, SectionResult) else state_duct(**arguments)
        own["wall"] = self.wall or self.case.wall
        self.case.units = own.pop("units", "SI")
        if isinstance(self, Result) and "A_s" not in state:
            own["A_s"] = self.duct.heated_perimeter * self.L
        found = own.pop("found") if "found" in own else self.answer
        self.case.found = np.copy(found) if self.shape else found

    @staticmethod
    def wall_is_unknown(case: Case) -> bool:
        return case.unknown != "h" and case.wall.value is None

    def noting(self, *more: Note) -> Self:
        records = tuple(worst_first((*self.note_records, *more)))
        return dataclasses.replace(self, note_records=records, notes=[note.text for note in records])

    @property
    def answer(self) -> Value:
        """The value of the unknown."""
        if self.case.unsized:
            return getattr(self.other, self.case.sought.removesuffix("_other"))  # type: ignore[attr-defined]
        return self.wall.value if self.wall_is_unknown(self.case) else getattr(self, self.case.sought)

    @property
    def warnings(self) -> list[str]:
        return [note.text for note in self.note_records if note.severity < Severity.DOUBTFUL]

    def warn(self) -> None:
        for message in self.warnings:
            warn(message)

    def single(self, what: str) -> Self:
        if self.shape:
            raise InputError(f"{what} needs a single case, and this is a sweep. Use to_frame(), or solve one case.")
        return self


@dataclass(frozen=True, repr=False, eq=False)
class Result(Outcome):
    L: Number
    m_dot: Number
    T_in: Number
    T_out: Number
    q: Number
    A_s: Number
    T_wall_out: Number | None
    T_wall_max: Number | None
    T_props: Number
    effectiveness: Number | None
    NTU: Number | None
    other: Self | None

    @property
    def extent(self) -> Value:
        """The solver's length, which with no duct is the area."""
        return self.case.found if self.case.unknown == "L" else self.case.L

    @property
    def filled(self) -> Case:
        """The case with nothing unknown, and its wall settled."""
        values = {"T_in": self.T_in, "T_out": self.T_out, "m_dot": self.m_dot, "L": self.extent}
        case = self.case.with_unknown(self.case.found).but(**values, mu_wall=self.properties.mu_wall)
        case = case.flattened(self.shape)
        with np.errstate(all="ignore"):
            return with_wall_settled(case.but(wall=case.wall.prepared(case)), self.properties)


@dataclass(frozen=True, repr=False, eq=False)
class SectionResult(Outcome):
    T_m: Number | None
    q_flux: Number | None
    q_per_length: Number | None
    q: Number | None
    T_wall: Number | None

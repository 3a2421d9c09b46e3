"""Find the table in a user's sheet: its header, which may take several rows, its columns and its numbers."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest

import numpy as np

from htlib.properties.user_table.headings import (
    Heading,
    has_power_of_ten,
    is_lone_factor,
    mentions_factor,
    read_heading,
)
from htlib.properties.user_table.spreadsheets import Rows, Sheet
from htlib.quantities.errors import InputError
from htlib.quantities.glossary import entry
from htlib.quantities.typed_numbers import TypedNumber, leading_number
from htlib.quantities.units import Value

_EXAMPLE = "T [°C], rho [kg/m3], cp [J/(kg K)], mu [Pa s], k [W/(m K)]"
_PROPERTIES = ("T", "rho", "cp", "mu", "nu", "k")
_LONGEST_TITLE = 50  # rows


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    line: str  # what holds one temperature: "row", or "column" in a table that runs across
    columns: dict[str, list[Heading]]  # a property may be given twice, as in °C and °F
    rows: Rows
    width: int
    has_both_phases: bool  # side by side, as in a table of saturated states
    stray_factor: str  # a title or footnote that mentions one

    def place(self, i: int) -> str:
        return f"{self.sheet.name}, {self.line} {self.rows[i][0]}"

    def cells(self, column: Heading) -> list[str]:
        return [row[column.index] if column.index < len(row) else "" for _, row in self.rows]

    @property
    def needed(self) -> list[str]:
        """The properties from which the fluid is made."""
        viscosity = "mu" if "mu" in self.columns else "nu"
        return [name for name in ("T", "rho", "cp", viscosity, "k") if name in self.columns]

    @cached_property
    def decimal_mark(self) -> str:
        """Going by the cells that can be read only one way."""
        places = [(i, cell) for name in self.needed for i, cell in enumerate(self.cells(self.columns[name][0]))]
        commas = [(i, cell) for i, cell in places if "," in cell and _is_decimal_mark(",", cell)]
        points = [(i, cell) for i, cell in places if "." in cell and _is_decimal_mark(".", cell)]
        if commas and points:
            odd_row, _ = min(commas, points, key=len)[0]
            raise InputError(
                f"{self.place(odd_row)}: {commas[0][1]!r} and {points[0][1]!r} use different decimal marks."
            )
        by_custom = self.sheet.separator == ";" and not any("." in cell for _, cell in places)
        return "," if commas or by_custom else "."

    def numbers(self, column: Heading) -> Value:
        mark, values = self.decimal_mark, []
        for i, cell in enumerate(self.cells(column)):
            number = _number(cell)
            value = number.value(mark) if number and abs(number.exponent or 0) < 100 else None
            if value is None:
                fault = f"is {cell!r:.60}, which is not a number" if cell else "is empty"
                raise InputError(f"{self.place(i)}: {column.name} {fault}. Mend or remove the {self.line}.")
            values.append(value)
        return np.array(values)


def find_table(sheets: Iterable[Sheet]) -> Layout:
    """The table on the first sheet, or else the only one on a later sheet."""
    tables, refusals = [], []
    for place, sheet in enumerate(sheets):
        for line, rows in (("row", _split_at_spaces(sheet.rows)), ("column", _turned(sheet.rows))):
            top, named = _main_header_row(rows)
            try:
                tables.append(_layout(sheet, line, rows, top))
                break
            except InputError as error:
                refusals.append((named, error))
        if tables and place == 0:
            break
    if len(tables) > 1:
        names = " and ".join(repr(table.sheet.tab) for table in tables)
        raise InputError(f"The sheets {names} each hold a table. Move the one that you want to the front.")
    if not tables:
        _, nearest = max(refusals, key=lambda refusal: refusal[0])
        raise nearest
    return tables[0]


def _split_at_spaces(rows: Rows) -> Rows:
    """Columns that are lined up with spaces reach us as one."""
    split = [(number, re.split(r"\s{2,}", ",".join(row))) for number, row in rows]
    lined_up = sum(len(row) >= 4 and sum(bool(_number(cell)) for cell in row) >= 3 for _, row in split)
    return split if lined_up >= 2 else rows


def _turned(rows: Rows) -> Rows:
    filled = [row[:1000] for _, row in rows[:_LONGEST_TITLE] if sum(map(bool, row)) > 1] or [[""]]
    columns = enumerate(zip_longest(*filled, fillvalue=""), start=1)
    return [(number, list(cells)) for number, cells in columns if number == 1 or any(cells)]


def _main_header_row(rows: Rows) -> tuple[int, int]:
    """The index of the first row that names the most properties, and how many."""
    counts = []
    for _, row in rows[:_LONGEST_TITLE]:
        headings = [read_heading(cell) for cell in row[:200] if cell]
        counts.append(len({heading.name for heading in headings if heading and heading.name in _PROPERTIES}))
    return counts.index(max(counts)), max(counts)


def _number(cell: str) -> TypedNumber | None:
    number = leading_number(cell)
    return None if not number or number.rest or number.fraction else number


def _has_values(row: list[str]) -> bool:
    # A row of the header may hold factors such as 1e-6, or a 1 as the unit of Pr.
    return any(_number(cell) and not re.fullmatch(r"1([eE][-+]?\d+)?", cell) for cell in row)


def _is_label(row: list[str]) -> bool:
    """A title, a footnote or a ruled line."""
    ruled = all(re.fullmatch(r"[-=:_\s]*", cell) for cell in row)
    return ruled or (not any(row[1:]) and not _number(row[0])) or row[0].startswith("#")


def _layout(sheet: Sheet, line: str, rows: Rows, top: int) -> Layout:
    start = top + 1
    while start < min(len(rows), top + 6) and not _has_values(rows[start][1]):
        start += 1
    above = [row for _, row in rows[max(top - 2, 0) : top] if not _is_label(row) and not _has_values(row)]
    header = [rows[top][1]] + [row for _, row in rows[top + 1 : start] if not _is_label(row)]
    width = max(index + 1 for row in header for index, cell in enumerate(row) if cell or index == 0)
    where = f"{sheet.name}, {line} {rows[top][0]}"

    found = []
    for index in range(min(width, 200)):
        if heading := _heading_of(index, above, header, where):
            found.append(replace(heading, index=index))
    words = " ".join(cell for row in above + header for cell in row).lower()
    both_phases = "liq" in words and bool(re.search(r"\b(vapou?r|gas)\b(?! p)", words))
    if {"liquid", "vapour"} <= {column.phase for column in found}:
        found, both_phases = [column for column in found if column.phase != "vapour"], True

    repeats = above + header  # a printed table has its header on every page
    body = [(number, row) for number, row in rows[start:] if row not in repeats and not row[0].startswith("#")]
    outside = [cell for _, row in rows[:top] for cell in row]
    while body and _is_label(body[-1][1]):
        outside += body.pop()[1]
    has_own_factors = any(column.exponent for column in found)
    stray = "" if has_own_factors else next(filter(mentions_factor, outside), "")
    return Layout(sheet, line, _chosen(found, where), body, width, both_phases, stray)


def _heading_of(index: int, above: list[list[str]], header: list[list[str]], where: str) -> Heading | None:
    """The rows above the main one may start the heading ("Specific" over "heat"), or be a title."""
    upper = [row[index] for row in above if index < len(row) and row[index]]
    lower = [row[index] for row in header if index < len(row) and row[index]]
    for skipped in range(len(upper)):
        heading = read_heading(" ".join(upper[skipped:] + lower))
        if heading and heading.has_fitting_unit() and not has_power_of_ten(upper[skipped]):
            return heading
    heading = read_heading(" ".join(lower))
    if heading and not heading.has_fitting_unit() and not has_power_of_ten(lower[0]):
        # The first row may describe a column that the next one heads in full.
        below = read_heading(" ".join(lower[1:]))
        if below and below.name == heading.name and below.has_fitting_unit():
            heading = below
    if heading and _lacks_factor(heading) and any(map(is_lone_factor, upper)):
        raise InputError(f"{where}: a power of ten stands above {heading.text!r}. Write it with the unit.")
    return heading


def _lacks_factor(heading: Heading) -> bool:
    """Above "mu [mPa s]" or "mu [1e-3 Pa s]", a power of ten only repeats what the heading says."""
    is_needed = heading.name in ("rho", "cp", "mu", "k") and heading.has_fitting_unit()
    return is_needed and heading.exponent == 0 and bool(heading.to_si(1.0) == 1)


def _chosen(found: list[Heading], where: str) -> dict[str, list[Heading]]:
    """The columns by property. One whose unit does not fit is passed over only if another serves."""
    columns: dict[str, list[Heading]] = {}
    for column in found:
        if column.has_fitting_unit():
            columns.setdefault(column.name, []).append(column)
    for name, rivals in columns.items():
        columns[name] = [column for column in rivals if column.is_plainly_named()] or rivals
    unfit = {column.name: column for column in reversed(found) if column.name not in columns}
    named = {column.name for column in found}
    viscosity = "nu" if "nu" in named and "mu" not in named else "mu"
    for name in ("T", "cp", "k", "rho" if viscosity == "nu" else "mu"):
        if name not in named:
            raise InputError(f"{where}: no column gives the {entry(name).meaning}. Use headers like {_EXAMPLE}.")
    for name in ("T", "rho", "cp", viscosity, "k"):
        if name in unfit:
            _refuse_unit(unfit[name], where)
    return columns


def _refuse_unit(heading: Heading, where: str) -> None:
    if not heading.unit:
        raise InputError(f"{where}: {heading.text!r} has no unit. Use headers like {_EXAMPLE}.")
    try:
        heading.to_si(1.0)
    except InputError as error:
        raise InputError(f"{where}, header of {heading.name}: {error}") from None


def _is_decimal_mark(mark: str, cell: str) -> bool:
    """Beyond doubt. Nobody groups thousands before a power of ten."""
    number = _number(cell)
    return number is not None and (number.exponent is not None or not number.with_point("," if mark == "." else "."))

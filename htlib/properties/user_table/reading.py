"""A user's own property table, as a fluid."""

import os
import re
from contextlib import suppress
from itertools import pairwise, product
from pathlib import Path
from typing import Any

import numpy as np

from htlib.properties.fluid_table import Fluid
from htlib.properties.phases import first_vapour_row
from htlib.properties.user_table.headings import Heading
from htlib.properties.user_table.layout import Layout, find_table
from htlib.properties.user_table.plausible_values import far_fetched, first_impossible, first_jump, in_range
from htlib.properties.user_table.spreadsheets import read_sheets
from htlib.quantities.errors import InputError, warn
from htlib.quantities.glossary import text
from htlib.quantities.units import Value, figures

_CHECK = "Check the value, its decimal mark and the unit in the header."
_INTO_HEADING = "If it belongs to a column, write it with the unit, as in 'mu [1e-3 Pa s]'."


def read_fluid(path: str | os.PathLike[str]) -> Fluid:
    """A fluid from your own table of properties.

    Parameters
    ----------
    path : str or path
        A CSV or xlsx file with columns for T, cp, mu (or nu), k and optionally rho. Each heading gives its unit.

    Returns
    -------
    Fluid
        It is named after the file, and is used wherever a built-in fluid is.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "oil.csv")
    ...     _ = file.write_text('''T [degC], rho [kg/m3], cp [J/(kg K)], mu [Pa s], k [W/(m K)]
    ...                            20, 880, 1900, 0.08, 0.14
    ...                            60, 860, 2100, 0.02, 0.13''')
    ...     oil = read_fluid(file)
    >>> round(oil.at("40 degC").cp)
    2000
    """
    layout = find_table(read_sheets(path))
    _check_shape(layout)
    values = _with_rho_and_mu(_values(layout))
    _check_values(layout, values)
    if layout.stray_factor:
        warn(f"{layout.sheet.name}: the power of ten in {layout.stray_factor!r:.80} was not applied. {_INTO_HEADING}")
    _check_against_spare_columns(layout, values)

    order = _order(layout, values)
    values = {name: column[order] for name, column in values.items()}
    labels = layout.cells(layout.columns["phase"][0]) if "phase" in layout.columns else [""] * len(layout.rows)
    vapour = first_vapour_row(values["T"], values["rho"], values["mu"], values["k"], [labels[i] for i in order])
    for phase in [slice(None)] if vapour is None else [slice(vapour), slice(vapour, None)]:
        _check_neighbours(layout, {name: column[phase] for name, column in values.items()}, order[phase])

    saturation: dict[str, Any] = {}
    if vapour is not None:
        T = values["T"]
        exact = T[vapour] == T[vapour - 1]
        if exact:
            T[vapour] += 1e-6
        saturation = {"T_boil": T[vapour - 1], "T_dew": T[vapour], "T_gas": T[vapour], "saturation_known": exact}
    if layout.has_both_phases:
        read = f"Those with mu = {text('mu', values['mu'][0])} at {text('T', values['T'][0])} were read."
        warn(f"{layout.sheet.name} has columns for a liquid and for its vapour. {read} Delete the others.")
    rows = np.column_stack([values[name] for name in ("T", "rho", "cp", "mu", "k")])
    return Fluid(Path(path).stem, rows, source="Your own table.", p=_pressure(layout), **saturation)


def _check_shape(layout: Layout) -> None:
    if len(layout.rows) < 2:
        raise InputError(f"{layout.sheet.name} needs at least two rows of values. For a single state, use Properties.")
    for i, (_, row) in enumerate(layout.rows):
        if any(row[layout.width :]):
            raise InputError(
                f"{layout.place(i)} has more cells than the header. "
                "If its commas are decimal marks, separate the columns with semicolons."
            )


def _values(layout: Layout) -> dict[str, Value]:
    """Each property in SI. Of two readings of a column, the other columns may rule one out."""
    readings = {name: _readings(layout, layout.columns[name][0]) for name in layout.needed}
    tables = [dict(zip(readings, choice, strict=True)) for choice in product(*readings.values())]
    possible = [table for table in tables if not first_impossible(_with_rho_and_mu(table))] or tables[:1]
    values = possible[0]
    for name in readings:
        first, *others = layout.columns[name]
        if any(table[name] is not values[name] for table in possible):
            _doubt_power_of_ten(layout, first, not far_fetched(**_with_rho_and_mu(values)), *readings[name])
        for other in others:
            rounding = 1.0 if name == "T" else 0.05 * abs(values[name])
            if all((abs(reading - values[name]) > rounding).any() for reading in _readings(layout, other)):
                both = f"{first.text!r} and {other.text!r}"
                raise InputError(f"{layout.sheet.name}: {both} both give {name}, and differ. Keep one.")
    return values


def _with_rho_and_mu(values: dict[str, Value]) -> dict[str, Value]:
    """With mu in place of nu, and a rho of NaN if there is none."""
    rho = values.get("rho", np.full(len(values["T"]), np.nan))
    mu = values["mu"] if "mu" in values else values["nu"] * rho
    return {"T": values["T"], "rho": rho, "cp": values["cp"], "mu": mu, "k": values["k"]}


def _readings(layout: Layout, heading: Heading) -> list[Value]:
    """The column in SI. Tables use a power of ten in two opposite senses, so there may be two readings."""
    numbers = layout.numbers(heading)
    multiplied = heading.to_si(numbers * 10.0**heading.exponent)
    divided = heading.to_si(numbers / 10.0**heading.exponent)
    if heading.exponent == 0 or not in_range(heading.name, divided).all():
        return [multiplied]
    if not in_range(heading.name, multiplied).all() or (heading.power_of == "name" and heading.exponent > 0):
        return [divided]
    if heading.power_of == "unit" and heading.exponent < 0:
        return [multiplied]
    return [multiplied, divided]


def _doubt_power_of_ten(layout: Layout, heading: Heading, credible: bool, multiplied: Value, divided: Value) -> None:
    either = f"{text(heading.name, multiplied[0])} or {text(heading.name, divided[0])}"
    doubt = f"{layout.sheet.name}: the power of ten in {heading.text!r} is ambiguous, so the first value is {either}."
    if heading.power_of != "unit" or not credible:
        small = f"{heading.name} [1e-{abs(heading.exponent)} {heading.unit}]"
        raise InputError(f"{doubt} For the smaller, head the column {small!r}. For the larger, multiply it out.")
    warn(f"{doubt} The former was taken.")


def _check_values(layout: Layout, values: dict[str, Value]) -> None:
    for i, T in enumerate(values["T"]):
        if T <= 0:
            raise InputError(f"{layout.place(i)}: T = {T:g} K is not above absolute zero. Is it in °C?")
    if fault := first_impossible(values):
        i, reason = fault
        raise InputError(f"{layout.place(i)}: {reason}. {_CHECK}")


def _spare_column(layout: Layout, name: str) -> Value:
    """A column that is not needed, so that a fault in it does not matter. None if it is missing or unreadable."""
    if name in layout.columns and layout.columns[name][0].exponent == 0:
        with suppress(InputError):
            return _readings(layout, layout.columns[name][0])[0]
    return None


def _check_against_spare_columns(layout: Layout, values: dict[str, Value]) -> None:
    derived = {"Pr": values["mu"] * values["cp"] / values["k"], "nu": values["mu"] / values["rho"]}
    for name, formula in (("Pr", "mu cp / k"), ("nu", "mu / rho")):
        stated = _spare_column(layout, name)
        if stated is None or not (stated > 0).all():
            continue
        ratio = derived[name] / stated
        if (ratio > 5).all() or (ratio < 0.2).all():
            # The fault may be in the spare column, and then the table is sound.
            warn(f"{layout.place(0)}: {formula} is {figures(ratio[0], 2)} times the table's own {name}. {_CHECK}")


def _pressure(layout: Layout) -> float | None:
    """The table's pressure, if it has one throughout."""
    p = _spare_column(layout, "p")
    if p is None or not 0 < p.max() < 1.01 * p.min():
        return None
    return float(p[0])


def _order(layout: Layout, values: dict[str, Value]) -> list[int]:
    """The rows' indexes by rising T, a liquid before its vapour, and without repeats."""
    table = np.column_stack(list(values.values()))
    order: list[int] = []
    for i in np.lexsort((-values["mu"], values["T"])):
        if not order or not np.array_equal(table[i], table[order[-1]], equal_nan=True):
            order.append(int(i))
    if len(order) < 2:
        raise InputError(f"{layout.sheet.name} needs at least two temperatures. For a single state, use Properties.")
    return order


def _check_neighbours(layout: Layout, values: dict[str, Value], order: list[int]) -> None:
    """Of rows in one phase. `order` has their indexes in the layout."""
    for (a, T_a), (b, T_b) in pairwise(zip(order, values["T"], strict=True)):
        if T_a == T_b:
            earlier = f"{layout.line} {layout.rows[min(a, b)][0]}"
            raise InputError(f"{layout.place(max(a, b))} has the temperature of {earlier} but other values. Keep one.")
    if jump := first_jump(values):
        i, name = jump
        before, after = text(name, values[name][i - 1]), text(name, values[name][i])
        earlier = f"{layout.line} {layout.rows[order[i - 1]][0]}"
        leap = f"{layout.place(order[i])}: {name} leaps to {after}, from {before} in {earlier}"
        cells = layout.cells(layout.columns.get(name, layout.columns["T"])[0])
        # Books print a power of ten in the first row only.
        if len({bool(re.search(r"[x×*·]\s*10", cells[row])) for row in (order[i - 1], order[i])}) > 1:
            raise InputError(f"{leap}. Write the power of ten in every {layout.line}.")
        warn(f"{leap}, as that of hardly any fluid does. {_CHECK}")

"""DataFrames that hold SI and show themselves as people read."""

from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from htlib.display.text.page import Page, escaped
from htlib.display.text.summary import known_values
from htlib.quantities.glossary import entry, number
from htlib.solver.outcome import Outcome, SectionResult

_MOST_ROWS = 20
_OF_A_DUCT = "m_dot T_in T_out L q Re Pr Nu h U f dp pump_power x_fd_h x_fd_t T_wall_out T_props regime correlation"
_OF_A_SECTION = "m_dot u_m V_dot T_m L Re Pr Nu h U q_flux T_wall f dp pump_power x_fd_h x_fd_t regime correlation"
_WHERE_KNOWN = ["u_m", "V_dot", "h_out", "T_solid_max"]
_OF_AN_EXCHANGER = ["m_dot_other", "T_out_other", "effectiveness", "NTU", "Re_other", "h_other", "dp_other"]


def _cell(name: str, value: Any, units: str, digits: int) -> str:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if not isinstance(value, Real):
        return "" if value is None else str(value)
    kind = entry(name).kind
    if isinstance(value, int | np.integer) and not kind.unit(units).label:
        return str(value)
    return "" if np.isnan(float(value)) else number(kind, kind.unit(units).from_si(float(value)), digits)


def _heading(name: str, numeric: bool, units: str) -> tuple[str, str]:
    known = entry(name)
    unit = known.kind.unit(units).label
    if not numeric or (known.meaning.partition(" (")[0] == name.partition("_")[0] and not unit):
        return escaped(name.replace("_", " ")), name
    suffix = f", {unit}" if unit else ""
    return f"${known.symbol}${escaped(suffix)}", name + suffix


def add_table(page: Page, frame: Any, units: str = "SI", digits: int = 3) -> Page:
    """Columns that are named as in the glossary get their symbol and unit."""
    count = len(frame)
    if frame.index.name is not None or not frame.index.equals(pd.RangeIndex(count)):
        frame = frame.reset_index(names=frame.index.name or "", allow_duplicates=True)
    if count > _MOST_ROWS:
        frame = frame.iloc[np.r_[:5, count - 5 : count]]
    names = [str(name) for name in frame.columns]
    numeric = [dtype.kind in "iuf" for dtype in frame.dtypes]
    rows: list[list[Any]] = [
        [_cell(name, value, units, digits) for name, value in zip(names, row, strict=True)]
        for row in frame.itertuples(index=False)
    ]
    if count > _MOST_ROWS:
        rows.insert(5, ["…"] * len(names))
    header = [_heading(name, is_number, units) for name, is_number in zip(names, numeric, strict=True)]
    page.table([header, *rows], left=[i for i, is_number in enumerate(numeric) if not is_number])
    return page.say(f"{count:,} rows.") if count > _MOST_ROWS else page


class Table(pd.DataFrame):  # type: ignore[misc]
    """Holds SI, and shows °C, mm and three figures. Frames made from it are ordinary ones."""

    def __repr__(self) -> str:
        return repr(add_table(Page(), self))

    def _repr_markdown_(self) -> str:
        return add_table(Page(), self)._repr_markdown_()

    def _repr_html_(self) -> None:
        return None

    def _repr_latex_(self) -> None:
        return None


def results_table(solution: Outcome, units: str) -> Any:
    entry("L").kind.unit(units)  # refuses unknown units
    case = solution.case
    columns = dict(case.duct.numbers()) | dict(solution.wall.numbers())
    columns |= {name: getattr(case, name) for name in ("u_m", "V_dot", "K") if getattr(case, name) is not None}
    is_section = isinstance(solution, SectionResult)
    columns |= {name: getattr(solution, name) for name in (_OF_A_SECTION if is_section else _OF_A_DUCT).split()}
    columns |= known_values(solution, _WHERE_KNOWN if is_section else [*_WHERE_KNOWN, "T_wall_max"])
    columns |= known_values(solution, ["U_outer", "q_per_length", "q"] if is_section else ["U_outer", "A_s"])
    if getattr(solution, "other", None) is not None:
        columns |= known_values(solution, _OF_AN_EXCHANGER)
    shape = solution.shape
    columns = {name: np.broadcast_to(np.nan if v is None else v, shape).ravel() for name, v in columns.items()}
    if units == "SI":
        return Table(columns, index=solution.index)
    converted = {}
    for name, values in columns.items():
        unit = entry(name).kind.us
        converted[f"{name} [{unit.label}]" if unit.label else name] = unit.from_si(values) if unit.label else values
    return pd.DataFrame(converted, index=solution.index)

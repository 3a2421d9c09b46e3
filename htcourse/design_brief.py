"""The review's design brief: a water chiller, and whether a design for it meets the limits."""

import warnings
from dataclasses import dataclass

from htlib import InputError, RangeWarning, Solution, Surroundings, Tube, celsius, solve
from htlib.display.text.page import Page
from htlib.quantities.conversion import to_si
from htlib.quantities.glossary import given, text
from htlib.quantities.notes import Severity
from htlib.quantities.units import Given, Value

M_DOT = 0.2  # kg/s, in all the tubes together
T_IN = celsius(14)
H_OUT = 3000.0  # W/(m²·K), of the boiling refrigerant
WARMEST_OUTLET = celsius(6)
LARGEST_DP = 10_000.0  # Pa
LONGEST_TUBE = 2.0  # m
MOST_TUBING = 10.0  # m
_ROUNDING = 1e-9  # so that a value typed at its limit meets it, in any unit


@dataclass(frozen=True, repr=False)
class Verdict:
    """True if the design meets the brief. `failed` names what it misses, and `solution` is one tube's."""

    failed: list[str]
    solution: Solution
    page: Page

    def __bool__(self) -> bool:
        return not self.failed

    def __repr__(self) -> str:
        return repr(self.page)

    def _repr_markdown_(self) -> str:
        return self.page._repr_markdown_()


def check_chiller(tubes: int, D: Given, L: Given, T_inf: Given, correlation: str = "auto") -> Verdict:
    """Say whether a chiller meets the brief of the review notebook.

    Parameters
    ----------
    tubes : int
        How many equal tubes share the flow.
    D, L : m, or text with a unit
        The bore and the length of each.
    T_inf : K, or text with a unit
        The refrigerant's temperature.
    correlation : str, optional
        As in `solve`. A design fails if its correlation is out of range, whatever the numbers say.

    Examples
    --------
    >>> check_chiller(1, "10 mm", "2 m", "0 °C").failed
    ['Outlet temperature', 'Pressure drop']
    """
    count = _one_number("ratio", tubes, "tubes")
    if count < 1 or not count.is_integer():
        raise InputError(f"tubes = {tubes!r} must be a whole number, 1 or more.")
    bore, length, refrigerant = _one_number("D", D), _one_number("L", L), _one_number("T_inf", T_inf)
    with warnings.catch_warnings(action="ignore", category=RangeWarning):  # the verdict says it
        wall = Surroundings(refrigerant, h=H_OUT)
        s = solve(Tube(bore), wall, fluid="water", m_dot=M_DOT / count, T_in=T_IN, L=length, correlation=correlation)

    limits: list[tuple[str, str, Value, Value]] = [
        ("Outlet temperature", "T_out", s.T_out, WARMEST_OUTLET),
        ("Pressure drop", "dp", s.dp, LARGEST_DP),
        ("Length of a tube", "L", length, LONGEST_TUBE),
        ("Length of all tubes", "L", count * length, MOST_TUBING),
    ]
    checks = [
        (label, text(name, value, "SI", 4), f"at most {given(name, limit, 'SI')}", value <= limit + _ROUNDING)
        for label, name, value, limit in limits
    ]
    in_range = not any(note.severity is Severity.OUT_OF_RANGE or note.kind == "transition" for note in s.note_records)
    is_sound = not any(note.severity is Severity.GRAVE for note in s.note_records)
    checks.append(("Correlation", f"Re = {text('Re', s.Re)}", "in range, and not in transition", in_range))
    checks.append(("Grave notes", "none" if is_sound else "see below", "none", is_sound))

    failed = [label for label, _, _, is_met in checks if not is_met]
    page = Page().say(f"Not yet. Look again at: {', '.join(failed).lower()}." if failed else "It meets the brief.")
    rows = [[label, value, limit, "yes" if is_met else "NO"] for label, value, limit, is_met in checks]
    page.table([["Limit", "Your design", "Must be", "Met"], *rows], left=range(4)).notes(s.notes)
    return Verdict(failed, s, page)


def _one_number(name: str, value: object, label: str = "") -> float:
    number = to_si(name, value, label)
    if not isinstance(number, float):
        raise InputError(f"{label or name} must be one value. Check one design at a time.")
    return number

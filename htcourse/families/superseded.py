"""Families that are no longer listed, because some of their variants let a mistake pass.

Assignments were set with them, so each keeps its name and its numbers. It differs from its successor only in the
variants that it allows: it lacks the successor's last condition.
"""

from dataclasses import replace

from htcourse.families import FAMILIES

_SUCCESSORS = {
    # In these two, D_i can pass for D_h.
    "laminar_annulus": FAMILIES["heated_annulus"],
    "annulus_length": FAMILIES["turbulent_annulus"],
    # In these two, Dittus-Boelter can pass for the laminar correlation.
    "entry_region": FAMILIES["thermal_entry"],
    "coiled_tube": FAMILIES["helical_coil"],
}
SUPERSEDED = {name: replace(family, name=name, require=family.require[:-1]) for name, family in _SUCCESSORS.items()}

# The laminar annulus also had sizes of its own.
_QUARTERS = [(D, 4 * D, 7.37) for D in (8, 10, 12, 15, 20, 25)]
_HALVES = [(D, 2 * D, 5.74) for D in (12, 15, 16, 20, 25, 30)]
_GIVENS = {**FAMILIES["heated_annulus"].givens, "D_i, D_o, Nu": _QUARTERS + _HALVES}
SUPERSEDED["laminar_annulus"] = replace(SUPERSEDED["laminar_annulus"], givens=_GIVENS)

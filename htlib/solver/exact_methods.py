"""The exact laminar solutions, offered to `solve` as if they were correlations."""

from functools import cache
from math import inf
from typing import Any

import numpy as np

from htlib.correlations.declaration import Correlation
from htlib.correlations.laminar import LAMINAR
from htlib.correlations.methods import named_correlations
from htlib.ducts import Annulus, Duct, Plates, Tube
from htlib.quantities.errors import InputError
from htlib.quantities.tracing import computed, untraced
from htlib.quantities.units import Value


def exact_entry(name: str, duct: Duct, flux: bool, Pr: float, Bi: float) -> Any:
    """The `htlib.exact` solution for one case."""
    from htlib import exact

    return exact.graetz(duct, flux=flux, Bi=Bi) if name == "graetz" else exact.boundary_layer(Pr, flux=flux, Bi=Bi)


def _exact(name: str, duct: Duct, x_star: Value, Pr: Value, Bi: Value, flux: bool, local: bool) -> Value:
    def solved(x_star: Value, Pr: Value, Bi: Value) -> Value:
        sizes = {} if isinstance(duct, Tube | Plates) else {key: untraced(value) for key, value in duct.numbers()}
        x_star, *columns = np.broadcast_arrays(x_star, Pr, Bi, *sizes.values())
        table = np.column_stack([column.ravel() for column in columns])
        Nu = np.full(x_star.size, np.nan)
        usable = np.flatnonzero((table > 0).all(axis=1) & (x_star.ravel() > 0))
        cases, which = np.unique(table[usable], axis=0, return_inverse=True)
        for number, (one_Pr, one_Bi, *one_sizes) in enumerate(cases.tolist()):
            one = duct.mapped(lambda *_: 1.0).with_values(**dict(zip(sizes, one_sizes, strict=True)))
            try:
                found, rows = exact_entry(name, one, flux, one_Pr, one_Bi), usable[which.ravel() == number]
            except InputError:
                if len(cases) == 1:
                    raise
                continue  # one case beyond the solver's reach must not stop a sweep
            Nu[rows] = (found.Nu_local if local else found.Nu_mean)(x_star.ravel()[rows])
        return Nu.reshape(x_star.shape)[()]

    return computed("Nu_x" if local else "Nu", solved, x_star, Pr, Bi)


def _graetz(duct: Duct, x_star: Value, Bi: Value, flux: bool, local: bool) -> Value:
    """The energy equation, solved with the velocity already developed."""
    return _exact("graetz", duct, x_star, 1.0, Bi, flux, local)


def _boundary_layer(duct: Duct, x_star: Value, Pr: Value, Bi: Value, flux: bool, local: bool) -> Value:
    """The momentum and energy equations, marched together from a flat inlet profile."""
    return _exact("boundary_layer", duct, x_star, Pr, Bi, flux, local)


EXACT = {
    "graetz": Correlation(
        "graetz",
        _graetz,
        title="The Graetz solution",
        regime="laminar",
        ducts=(Tube, Annulus, Plates),
        entry="thermal",
        ranges={**LAMINAR, "x_star": (1e-4, inf), "D_ratio": (0.02, inf)},
        accuracy="0.1 %",
        source="Solved from the equations",
    ),
    "boundary_layer": Correlation(
        "boundary_layer",
        _boundary_layer,
        title="The boundary-layer solution",
        regime="laminar",
        ducts=(Tube,),
        entry="combined",
        ranges={**LAMINAR, "x_star": (5e-4, inf), "Pr": (0.1, inf)},
        accuracy="0.5 %",
        source="Solved from the equations",
    ),
}


@cache
def all_methods() -> dict[str, Correlation]:
    return named_correlations() | EXACT


def fitting(duct: Duct) -> list[Correlation]:
    return [c for c in all_methods().values() if isinstance(duct, c.ducts)]

"""A given heat flux, uniform or varying along the duct."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from htlib.ducts import Duct
from htlib.quantities.errors import InputError
from htlib.quantities.glossary import given
from htlib.quantities.tracing import computed, untraced
from htlib.quantities.units import Given, Value
from htlib.quantities.user_functions import UserFunction
from htlib.walls.flux_wall import FluxWall
from htlib.walls.wall import Duty

_STEPS = 8192  # a heater shorter than one of these steps can be missed
_MOST_JUMPS, _STEPS_AT_A_JUMP = 200, 64


@dataclass(frozen=True, init=False)
class HeatFlux(FluxWall):
    """A given heat flux.

    Parameters
    ----------
    q : W/m², or a function
        Positive into the fluid: one value, or a function of x in metres from the inlet.
        None makes it the unknown.

    Examples
    --------
    >>> s = solve(Tube("10 mm"), HeatFlux("50 kW/m2"), fluid="water", m_dot=0.1, T_in="20 °C", L=5)
    >>> show(T_wall_out=s.T_wall_out)
    T_wall_out = 46.2 °C
    """

    q: Value = None
    FIELDS: ClassVar = {"q": "q_flux"}
    _sums = None  # for a function: places, and its integral up to each

    def __init__(self, q: Given | Callable[[float], float] | None = None) -> None:
        vars(self).update(q=q)
        if callable(self.q):
            self.store("q", self.q if isinstance(self.q, UserFunction) else UserFunction(self.q, "q_flux"))
            self.store("FIELDS", {})
            self.store("uniform", False)
            self.store("assumption", "The heat flux varies along the duct, and the local h is that of a uniform flux.")
        self.accept(optional=("q",), q="finite")

    def check_stated(self, duty: Duty, measured: bool) -> None:
        super().check_stated(duty, measured)
        if not self.uniform and duty.L is None:
            raise InputError('A flux that varies along the duct needs the length. Give L, and .adjust("L", T_out=...).')

    def check_section(self, duty: Duty) -> None:
        if not self.uniform:
            raise InputError("A section is at one place. Give the flux there as a number, or use solve.")

    def prepared(self, duty: Duty) -> Self:
        if self.uniform:
            return self
        lengths = np.unique(np.append(duty.L, np.nanmax(np.append(duty.L, 1e-9))))
        lengths = lengths[lengths > 0]
        x = np.linspace(0, lengths[-1], _STEPS + 1)
        if len(lengths) > 1:  # the short ducts of a sweep need fine steps too
            x = np.unique([*x, *lengths, *np.geomspace(lengths[0] / _STEPS, lengths[-1], 4 * _STEPS)])
        flux = self._between(x)
        for _ in range(2):  # sudden changes need finer steps
            changes = abs(np.diff(flux))
            jumps = np.flatnonzero(changes > 0.01 * abs(flux).max())
            if not 0 < len(jumps) <= _MOST_JUMPS:
                break
            x = np.union1d(x, np.linspace(x[jumps], x[jumps + 2], _STEPS_AT_A_JUMP))
            flux = self._between(x)
        middles = (x[1:] + x[:-1]) / 2
        peaks = tuple(middles[np.flatnonzero(flux == peak)[-1]] for peak in (flux.max(), flux.min()))
        return self.with_values(_sums=(x, np.append(0, np.cumsum(flux * np.diff(x)))), peaks=peaks)

    def _between(self, x: Value) -> Value:
        middles = (x[1:] + x[:-1]) / 2
        flux = self.q(middles)
        if not np.isfinite(flux).all():
            where = middles[np.argmin(np.isfinite(flux))]
            raise InputError(f"Your function for the flux gives no number at x = {given('x', where)}.")
        return flux

    def heats(self, duty: Duty) -> Value:
        return super().heats(duty) if self.uniform else self._integral(untraced(duty.L)) >= 0

    def mean_flux(self, duct: Duct, L: Value) -> Value:
        if self.uniform:
            return self.q
        why = "The mean of the flux over the length, by numerical integration"
        return computed("q_flux_mean", lambda L: self._integral(L) / L, L, why=why)

    def value_for(self, flux: Value, duct: Duct, L: Value) -> Value:
        return flux

    def flux_at(self, duty: Duty, x: Value) -> Value:
        if self.uniform:
            return self.q
        return computed("q_flux_out", self._rounded, x, why="The given flux, at the outlet")

    def _rounded(self, x: Value) -> Value:
        flux = self.q(x)
        if not np.isfinite(flux).all():  # as 1 / sqrt(x) at the inlet
            flux = np.where(np.isfinite(flux), flux, self.q(np.maximum(x * (1 - 1e-9), 1e-9)))[()]
        return np.round(flux, 8) + 0.0  # so that sin(pi) is zero

    def heat_up_to(self, duty: Duty, x: Value) -> Value:
        return super().heat_up_to(duty, x) if self.uniform else self._integral(x) * duty.duct.heated_perimeter

    def _integral(self, x: Value) -> Value:
        assert self._sums is not None
        return np.interp(x, *self._sums)

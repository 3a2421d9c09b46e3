"""Kinds of quantity, the units that people read them in, and how numbers are printed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from htlib.quantities.errors import InputError


class HasUnit(Protocol):
    """A pint quantity. It is known by its members, so that pint need not be imported."""

    @property
    def magnitude(self) -> Any: ...

    @property
    def units(self) -> Any: ...


# What a user may give for a value: SI numbers, text with a unit, or a pint quantity.
Given: TypeAlias = float | str | Sequence[Any] | np.ndarray | HasUnit
# A result in SI: an array if any given was one.
Number: TypeAlias = float | NDArray[np.float64]
# A float, an array, or a traced number (see tracing.py): the physics is written once for all three.
Value: TypeAlias = Any

ZERO_CELSIUS = 273.15
GRAVITY = 9.80665


@dataclass(frozen=True)
class Unit:
    """SI value = zero + size * value in this unit."""

    label: str
    size: float = 1.0
    zero: float = 0.0

    def from_si(self, value: Value) -> Value:
        return (value - self.zero) / self.size

    def to_si(self, value: Value) -> Value:
        return value * self.size + self.zero


@dataclass(frozen=True)
class Kind:
    si: str  # as pint spells it
    metric: Unit
    us: Unit

    def unit(self, units: str = "SI") -> Unit:
        if units not in ("SI", "US"):
            raise InputError(f'units = {units!r} is not known. Use "SI" or "US".')
        return self.us if units == "US" else self.metric


_FT, _LB, _HOUR, _BTU, _DEG_F = 0.3048, 0.45359237, 3600.0, 1055.056, 5 / 9
_LBF, _BTU_H = _LB * 9.80665, _BTU / _HOUR

NUMBER = Kind("", Unit(""), Unit(""))
PERCENT = Kind("", Unit("%", 0.01), Unit("%", 0.01))
SIZE = Kind("m", Unit("mm", 1e-3), Unit("in", _FT / 12))
LENGTH = Kind("m", Unit("m"), Unit("ft", _FT))
AREA = Kind("m**2", Unit("m²"), Unit("ft²", _FT**2))
TEMPERATURE = Kind("K", Unit("°C", 1.0, ZERO_CELSIUS), Unit("°F", _DEG_F, 459.67 * _DEG_F))
DIFFERENCE = Kind("K", Unit("K"), Unit("°F", _DEG_F))
MASS_FLOW = Kind("kg/s", Unit("kg/s"), Unit("lb/h", _LB / _HOUR))
VOLUME_FLOW = Kind("m**3/s", Unit("m³/s"), Unit("ft³/s", _FT**3))
VELOCITY = Kind("m/s", Unit("m/s"), Unit("ft/s", _FT))
PRESSURE = Kind("Pa", Unit("Pa"), Unit("psi", _LBF / (_FT / 12) ** 2))
HEAT = Kind("W", Unit("W"), Unit("Btu/h", _BTU_H))
POWER = Kind("W", Unit("W"), Unit("hp", 550 * _FT * _LBF))
FLUX = Kind("W/m**2", Unit("W/m²"), Unit("Btu/(h·ft²)", _BTU_H / _FT**2))
COEFFICIENT = Kind("W/m**2/K", Unit("W/(m²·K)"), Unit("Btu/(h·ft²·°F)", _BTU_H / _FT**2 / _DEG_F))
RESISTANCE = Kind("m**2*K/W", Unit("m²·K/W"), Unit("h·ft²·°F/Btu", _FT**2 * _DEG_F / _BTU_H))
DENSITY = Kind("kg/m**3", Unit("kg/m³"), Unit("lb/ft³", _LB / _FT**3))
SPECIFIC_HEAT = Kind("J/kg/K", Unit("J/(kg·K)"), Unit("Btu/(lb·°F)", _BTU / _LB / _DEG_F))
VISCOSITY = Kind("Pa*s", Unit("Pa·s"), Unit("lb/(ft·h)", _LB / _FT / _HOUR))
CONDUCTIVITY = Kind("W/m/K", Unit("W/(m·K)"), Unit("Btu/(h·ft·°F)", _BTU_H / _FT / _DEG_F))
DIFFUSIVITY = Kind("m**2/s", Unit("m²/s"), Unit("ft²/h", _FT**2 / _HOUR))
EXPANSION = Kind("1/K", Unit("1/K"), Unit("1/°F", 1 / _DEG_F))
ABSOLUTE = Kind("K", Unit("K"), Unit("°R", _DEG_F))  # for the formulas that cannot take °C
CAPACITY_RATE = Kind("W/K", Unit("W/K"), Unit("Btu/(h·°F)", _BTU_H / _DEG_F))
HEAT_PER_LENGTH = Kind("W/m", Unit("W/m"), Unit("Btu/(h·ft)", _BTU_H / _FT))
GENERATION = Kind("W/m**3", Unit("W/m³"), Unit("Btu/(h·ft³)", _BTU_H / _FT**3))
ACCELERATION = Kind("m/s**2", Unit("m/s²"), Unit("ft/h²", _FT / _HOUR**2))
RADIATION = Kind("W/m**2/K**4", Unit("W/(m²·K^4)"), Unit("Btu/(h·ft²·°R^4)", _BTU_H / _FT**2 / _DEG_F**4))


def figures(value: float, digits: int = 3) -> str:
    """The value to `digits` significant figures.

    Four-digit whole numbers are kept whole: 5296 is no longer to read than 5300.
    """
    if not math.isfinite(value):
        return "not a number" if math.isnan(value) else ("∞" if value > 0 else "-∞")
    if value == 0:
        return "0"
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    exponent = int(power)
    if not -4 < exponent < 6:
        return f"{mantissa}e{exponent}"
    if exponent > 3 or digits < 3 <= exponent + 1:
        return f"{round(value, digits - 1 - exponent):,.{max(digits - 1 - exponent, 0)}f}"
    return f"{value:.{max(digits - 1 - exponent, 0)}f}"


def trimmed(number: str) -> str:
    """A printed number without trailing zeros, for values that were given exactly."""
    mantissa, e, power = number.partition("e")
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + e + power

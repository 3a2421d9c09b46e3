"""Turn what people type (numbers, arrays, pint quantities, text such as "12 mm") into SI."""

import re
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from htlib.quantities import units
from htlib.quantities.errors import InputError, warn
from htlib.quantities.glossary import entry
from htlib.quantities.typed_units import number_and_unit, refuse_what_needs_more, with_unit
from htlib.quantities.units import Kind, Number, Unit, Value

# What to do with a value of the second kind, where the first is wanted.
_MIXED_UP = [
    (units.MASS_FLOW, units.VOLUME_FLOW, "A volume flow is given as V_dot."),
    (units.VOLUME_FLOW, units.MASS_FLOW, "A mass flow is given as m_dot."),
    (units.VISCOSITY, units.DIFFUSIVITY, "A kinematic viscosity is given as nu."),
    (units.DIFFUSIVITY, units.VISCOSITY, "A dynamic viscosity is given as mu."),
    (units.PRESSURE, units.LENGTH, 'A head H of the liquid is a pressure of rho g H. Of water, write "10 mH2O".'),
]
_US = "foot|inch|pound|gallon|barrel|british|Btu|Fahrenheit|Rankine"  # as pint spells them


def to_si(name: str, value: Value, label: str = "", kind: Kind | None = None) -> Value:
    """The SI float or float array for the glossary's `name`. `label` is what an error calls it."""
    if type(value) in (float, int):
        return float(value)
    label = label or name
    kind = kind or entry(name).kind
    if isinstance(value, str):
        value = _from_text(label, value, kind)
    if hasattr(value, "m_as"):
        value = _converted(label, value, kind)
    elif hasattr(value, "pint") and hasattr(value.pint, "quantity"):  # a pint-pandas column
        value = _converted(label, value.pint.quantity, kind)
    elif isinstance(value, list | tuple) and not all(isinstance(item, int | float) for item in value):
        value = [np.nan if item is None else to_si(name, item, label, kind) for item in value]
    elif isinstance(value, np.ndarray) and hasattr(value, "mask"):
        value = np.ma.filled(value.astype(float), np.nan)
    elif _is_array_of_text(value):
        return to_si(name, value.tolist(), label, kind)
    try:
        array = np.asarray(value)
    except ValueError:
        raise InputError(f"{label} has rows of different lengths. Give a rectangular array.") from None
    if array.dtype.kind not in "iuf":
        raise InputError(f"{label} = {value!r:.60} is not a number. Give a number, an array or a quantity.")
    return array.astype(float) if array.ndim else float(array)


def _is_array_of_text(value: Value) -> bool:
    """Or of objects, which may be quantities."""
    dtype = getattr(value, "dtype", None)
    return getattr(dtype, "kind", "") in ("O", "U", "T") and np.ndim(value) > 0


def _from_text(label: str, text: str, kind: Kind) -> Any:
    try:
        parts = number_and_unit(text)
        if parts:
            return with_unit(*parts, kind)
        refuse_what_needs_more(text)
    except InputError as error:
        raise InputError(f"{label} = {text!r:.80}: {error}") from None
    example = f', or text with a decimal point and a unit, as "1.5 {kind.metric.label}"' if kind.si else ""
    raise InputError(f"{label} = {text!r:.80} cannot be read. Give a number without quotes{example}.")


def _converted(label: str, quantity: Any, kind: Kind) -> Value:
    if kind is units.TEMPERATURE and "delta_" in f"{quantity.units:D}":
        raise InputError(f"{label} = {quantity:~} is a temperature difference. Give a temperature.")
    if kind is units.VOLUME_FLOW and "barrel" in f"{quantity.units:D}".split():
        warn(f"{label} is in pint's barrel, which has 31.5 gallons. The barrel of 42 gallons is its oil_barrel.")
    try:
        if kind is units.DIFFERENCE:
            quantity = quantity - type(quantity)(0, quantity.units)
        return quantity.m_as(kind.si)
    except TypeError:  # pint's DimensionalityError
        raise InputError(_wrong_dimensions(label, quantity, kind)) from None


def _wrong_dimensions(label: str, quantity: Any, kind: Kind) -> str:
    wanted = f"in a unit like {kind.metric.label} or {kind.us.label}" if kind.si else "as a plain number"
    message = f"{label} is in {quantity.units:~P}, which has the wrong dimensions. Give it {wanted}."
    for right, wrong, advice in _MIXED_UP:
        if kind is right and quantity.is_compatible_with(wrong.si):
            return f"{message} {advice}"
    return message


def is_in_us_units(name: str, value: Value) -> bool:
    """Of a value that `to_si` has read."""
    if isinstance(value, list | tuple):
        return bool(value) and is_in_us_units(name, value[0])
    if isinstance(value, str):
        value = _from_text(name, value, entry(name).kind)
    return hasattr(value, "m_as") and bool(re.search(_US, f"{value.units:D}"))


def unit_of(name: str, value: Value) -> Unit | None:
    """The unit in which a text such as "33 kg/h" is written."""
    parts = number_and_unit(value) if isinstance(value, str) else None
    if not parts:
        return None
    zero, one = (to_si(name, f"{number} {parts[1]}") for number in (0, 1))
    return Unit(parts[1], one - zero, zero)


def celsius(degrees: ArrayLike) -> Number:
    """Degrees Celsius as kelvin.

    Parameters
    ----------
    degrees : °C
        A plain number, an array or a pandas column.

    Returns
    -------
    K

    Examples
    --------
    >>> celsius(20)
    293.15
    """
    if isinstance(degrees, str) or hasattr(degrees, "m_as"):
        raise InputError(f"celsius() takes plain numbers. {degrees} can be passed on as it is, with its unit.")
    plain: Value = (
        degrees if hasattr(degrees, "iloc") else to_si("ratio", degrees, "celsius()")
    )  # pandas keeps its index
    kelvin: Number = plain + units.ZERO_CELSIUS
    return kelvin

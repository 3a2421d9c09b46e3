"""Which of CoolProp's fluids a name means: its own names, everyday and trade names, and those that mislead."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from CoolProp import CoolProp as cool

from htlib.quantities.errors import InputError

# Each is CoolProp's name, and then what its own description calls it.
LIQUIDS = {
    "T66": "Therminol 66", "T72": "Therminol 72", "TVP1": "Therminol VP-1", "TD12": "Therminol D-12",
    "DowJ": "Dowtherm J", "DowQ": "Dowtherm Q", "S800": "Syltherm 800", "XLT": "Syltherm XLT",
    "HCB": "Dynalene MV", "DSF": "Dynalene SF", "TX22": "Texatherm 22", "SAB": "Marlotherm X",
    "PCR": "Paratherm CR", "PGLT": "Paratherm GLT", "PHE": "Paratherm HE", "PHR": "Paratherm HR",
    "PLR": "Paratherm LR", "PMR": "Paratherm MR", "PNF": "Paratherm NF", "PCL": "Paracryol",
    "PBB": "Pirobloc HTF-Basic", "PMS1": "Baysilone KT3", "HCM": "Gilotherm D12", "TVP1869": "Thermogen VP 1869",
    "TCO": "d-limonene", "HFE2": "HFE-7100", "NaK": "solar salt", "LBE": "lead-bismuth eutectic",
    **{f"HC{n}": f"Dynalene HC-{n}" for n in (10, 20, 30, 40, 50)},
    **{f"HY{n}": f"HyCool {n}" for n in (20, 30, 40, 45, 50)},
    **{f"AS{n}": f"Aspen Temper -{n}" for n in (10, 20, 30, 40, 55)},
    **{f"ZS{n}": f"Zitrec S{n}" for n in (10, 25, 40, 45, 55)},
    **{f"TY{n}": f"Tyfoxit 1.{n}" for n in (10, 15, 20, 24)},
}  # fmt: skip
SOLUTIONS = {
    "MEG": "ethylene glycol", "MPG": "propylene glycol", "MGL": "glycerol",
    "MEA": "ethanol", "MMA": "methanol", "MAM": "ammonia", "MITSW": "seawater",
    "MCA": "calcium chloride", "MNA": "sodium chloride", "MMG": "magnesium chloride", "MLI": "lithium chloride",
    "MKA": "potassium acetate", "MKF": "potassium formate", "MKC": "potassium carbonate", "LiBr": "lithium bromide",
    "AN": "Antifrogen N", "AL": "Antifrogen L", "AKF": "Antifrogen KF", "GKN": "Glykosol N", "FRE": "Freezium",
    "PKL": "Pekasol L", "PK2": "Pekasol 2000",
    "ZAC": "Zitrec AC", "ZFC": "Zitrec FC", "ZLC": "Zitrec LC", "ZM": "Zitrec M", "ZMC": "Zitrec MC",
}  # fmt: skip

_OTHER_NAMES = {
    "ethene": "Ethylene", "propene": "Propylene", "ethyl alcohol": "Ethanol", "methyl alcohol": "Methanol",
    "sulphur hexafluoride": "SulfurHexafluoride", "Novec 7100": "HFE2", "lead-bismuth": "LBE", "limonene": "TCO",
    "INCOMP::Air": "Air",  # CoolProp's own is a fit at one atmosphere, whatever the pressure
}  # fmt: skip
_OTHER_SOLUTES = {
    "EG": "MEG", "monoethylene glycol": "MEG", "PG": "MPG", "monopropylene glycol": "MPG",
    "glycerin": "MGL", "glycerine": "MGL", "ethyl alcohol": "MEA", "methyl alcohol": "MMA", "NH3": "MAM",
    "CaCl2": "MCA", "NaCl": "MNA", "MgCl2": "MMG", "LiCl": "MLI", "K2CO3": "MKC",
}  # fmt: skip
_BY_VOLUME = {"MEG": "AEG", "MPG": "APG"}
_SEA_SALT = 0.035

_BRINES = 'Name what is dissolved and its share, as "MEG-30%" (ethylene glycol), "MPG-30%" or "CaCl2-20%".'
_REFUSED = {
    "nak": (
        "CoolProp's NaK is a nitrate salt, and it has no data for the liquid metal. "
        'For the salt write "solar salt". For the metal, give Properties or a table of your own.'
    ),
    "(incomp::)?hfe": 'CoolProp\'s conductivity for it is over ten times too high. Write "HFE-7100" for a sound one.',
    "(incomp::)?ice(ea|na|pg)": "It is an ice slurry, and only single-phase flow is covered.",
    "(incomp::)?example.*": "It is only a sample for CoolProp's own documentation.",
    "(incomp::)?food.*": "CoolProp has no viscosity for it. Give Properties or a table of your own.",
    "steam|watervapou?r": 'Use htlib.fluid("water", p=...), which is a vapour above its saturation temperature.',
    "brine|saltwater|saline|glycol|antifreeze|coolant|waterglycol|alcohol": f"That may be one of several. {_BRINES}",
}

_NUMBER = r"(?P<percent>\d{1,3}(?:\.\d+)?)"
_BASIS = r"(?:by\s+)?(?:wt|weight|mass|w/w|vol|volume|v/v)\.?"
_SHARE = rf"{_NUMBER}\s*(?P<before>{_BASIS})?[\s-]*%\s*(?P<after>{_BASIS}(?![a-z]))?"


@dataclass(frozen=True)
class Named:
    kind: str  # "real" has an equation of state; "liquid" and "solution" are fits
    own: str  # as CoolProp spells it
    fraction: float | None = None


def identify(name: str, built_in: tuple[str, ...]) -> Named:
    """Raises for a name that is unknown, unclear or misleading."""
    stem, fraction, basis = _taken_apart(name)
    key = _key(stem)
    for pattern, reason in _REFUSED.items():
        if re.fullmatch(pattern, key):
            raise InputError(f"fluid = {name!r} cannot be used. {reason}")
    pure, solute = _pure_fluids().get(key), _solutes().get(key)
    if fraction is None and key == "seawater":
        return Named("solution", "MITSW", _SEA_SALT)
    if fraction is None and pure and pure.own != "PropyleneGlycol":  # that one has no viscosity
        return pure
    if fraction is not None and solute:
        return Named("solution", _on_basis(name, solute, basis), fraction)
    if solute:
        raise InputError(f"fluid = {name!r}: {SOLUTIONS.get(solute, solute)} needs a concentration. {_BRINES}")
    if pure:
        raise InputError(f"fluid = {name!r}: {pure.own} takes no concentration. {_BRINES}")
    near = _suggestion(stem, fraction, built_in)
    raise InputError(
        f"fluid = {name!r:.60} is not known.{near} Built in are {', '.join(built_in)}; "
        "CoolProp's fluids and brines work too. For any other, give Properties or a table of your own."
    )


def _key(name: str) -> str:
    return re.sub(r"[-_\s®™]", "", name.lower().replace("₂", "2").replace("₃", "3"))


def _taken_apart(name: str) -> tuple[str, float | None, str]:
    """The substance, its fraction and the basis typed, from "MEG-30%", "30 vol% glycol in water" or "MEG[0.3]"."""
    name = name[:100]
    if bracketed := re.fullmatch(r"(.+)\[(\d*\.?\d+)\]", name):
        return bracketed[1], float(bracketed[2]), ""
    first = re.fullmatch(rf"(?i){_SHARE}\s*(?P<stem>.+)", name)
    last = re.fullmatch(rf"(?i)(?P<stem>.+?)[-,(\s]*{_SHARE}\)?", name)
    match = first or last
    if not match:
        return name, None, ""
    stem = re.sub(r"(?i)^aqueous\s|(\s+(in water|solution|brine)|(?<!sea)[/-]water)+$", "", match["stem"])
    return stem, float(match["percent"]) / 100, (match["before"] or match["after"] or "").lower()


def _on_basis(name: str, own: str, basis: str) -> str:
    """The data set that counts the concentration as the user does."""
    by_volume = bool(cool.AbstractState("INCOMP", own).using_volu_fractions())
    if not basis or by_volume == ("v" in basis):
        return own
    if own in _BY_VOLUME:
        return _BY_VOLUME[own]
    raise InputError(f"fluid = {name!r}: its data go by {'volume' if by_volume else 'mass'}. Convert the share.")


@cache
def _pure_fluids() -> dict[str, Named]:
    names = {}
    for own in cool.get_global_param_string("incompressible_list_pure").split(","):
        for spelling in (own, f"INCOMP::{own}", LIQUIDS.get(own, own)):
            names[_key(spelling)] = Named("liquid", own)
    for own in cool.get_global_param_string("FluidsList").split(","):
        # Aliases are joined by commas, and chemical names hold commas too: keep those that CoolProp owns to.
        for alias in (own, *cool.get_fluid_param_string(own, "aliases").split(",")):
            with suppress(ValueError, RuntimeError):
                if cool.get_fluid_param_string(alias, "name") == own:
                    names[_key(alias)] = names[_key(f"HEOS::{alias}")] = Named("real", own)
    for spelling, own in _OTHER_NAMES.items():
        names[_key(spelling)] = names[_key(own)]
    return names


@cache
def _solutes() -> dict[str, str]:
    names = {_key(spelling): own for spelling, own in _OTHER_SOLUTES.items()}
    for own in cool.get_global_param_string("incompressible_list_solution").split(","):
        for spelling in (own, f"INCOMP::{own}", SOLUTIONS.get(own, own)):
            names[_key(spelling)] = own
    return names


def _suggestion(stem: str, fraction: float | None, built_in: tuple[str, ...]) -> str:
    if fraction is None:
        real = [named.own.removeprefix("n-") for named in _pure_fluids().values() if named.kind == "real"]
        choices = [*built_in, *LIQUIDS.values(), "seawater", *real]
    else:
        choices = list(SOLUTIONS.values())
    for choice in choices:
        if _is_slip(_key(stem), _key(choice)):
            meant = choice if fraction is None else f"{choice}-{100 * fraction:g}%"
            return f" Did you mean {meant!r}?"
    return ""


def _is_slip(typed: str, right: str) -> bool:
    """Whether `typed` is `right` with one slip of the finger, of a sort that does not name another substance.

    Chemistry changes a name's start (ethyl, methyl), its ending (-ane, -ene, -ol) and its digits.
    """
    if len(re.findall("[a-z]", right)) < 5 or typed[:1] != right[0] or typed[-1:] != right[-1]:
        return False
    if re.findall(r"\d", typed) != re.findall(r"\d", right) or ("meth" in typed) != ("meth" in right):
        return False
    if re.match(r"r\d", right):
        return False
    for i in range(1, len(right) - 1):
        before, letter, after = right[:i], right[i], right[i + 1 :]
        dropped = before + after
        doubled = before + 2 * letter + after
        swapped = before + after[0] + letter + after[1:]
        if typed in (dropped, doubled, swapped):
            return True
        if len(after) > 3 and re.fullmatch(f"{re.escape(before)}.{re.escape(after)}", typed):
            return True
    return False

"""Read the heading of one column of a user's table: the property, its unit and any power of ten."""

import re
import unicodedata
from dataclasses import dataclass

from htlib.quantities.conversion import to_si
from htlib.quantities.errors import InputError
from htlib.quantities.glossary import entry
from htlib.quantities.typed_numbers import keyboard_form
from htlib.quantities.typed_units import with_unit
from htlib.quantities.units import Value

_CONDUCTIVITY = "cond(uct(ivity|ivité|ividad)?|utividade|ucibilità)?"
_VISCOSITY = "(visc(osity|osité|osidade?|osità)?|visk(osität)?)"
# A space stands for any mix of spaces, points, dashes and underscores, or for none.
_SPELLINGS = {
    "T": "temp(eratur[ea]?|érature)?|t sat|t|θ|ϑ",
    "rho": "(mass )?dens(ity|idade?|ità|ité)?|dichte|masse volumique|rho|ρ|ϱ",
    "cp": (
        "(isobaric )?(sp(ec(ific)?)? (heat|ht)( cap(acity)?)?|heat cap(acity)?)( at const(ant)? pressure)?"
        "|(spez(ifische)? )?wärmekapazität|chaleur (massique|spécifique)|calore? e?spec[ií]fico|c p|c"
    ),
    "mu": (
        f"(dyn(amic|amische)?|abs(olute)?) {_VISCOSITY}|{_VISCOSITY},? [(]?(dynamic|dynamique|din[aáâ]mica)[)]?"
        "|mu|μ|eta|η"
    ),
    "nu": f"kin(em(atic|atische)?)? {_VISCOSITY}|{_VISCOSITY},? [(]?(kin(ematic)?|cinématique|cinem[aá]tica)[)]?|nu|ν",
    "viscosity": _VISCOSITY,  # its unit says which
    "k": f"(th(erm(al)?)? |heat )?{_CONDUCTIVITY}( thermique| t[eé]rmica)?|wärmeleitfähigkeit|lambda|λ|κ|k",
    "Pr": "prandtl( (number|no))?|pr",
    "p": "press(ure)?|p",
    "phase": "phase|state",
}
# Beside one of these, a column that is headed by an abbreviation or a lookalike such as Tsat is passed over.
_PLAIN_NAME = re.compile(
    r"(?i)[#\s]*(t|temp(erature)?|rho|ρ|density|cp?|specific ?heat|heat ?capacity|[mn]u|[μµην]|eta|k|lambda|λ"
    r"|(dynamic|absolute|kinematic)? ?viscosity|(thermal)? ?conductivity)(?![^\W_])"
)
_POWER = re.compile(r"(?P<times>[xX×*·⋅]\s*)?(?<![\d.])(?:1[eE]|10\^\(?|10(?=-))(?P<exponent>[-+]?\d{1,2})\)??(?!\d)")
_PHASE = re.compile(r"(?i)\b(?:sat(?:urated|\.)?\s*)?(?:(liq)(?:uid|\.)?|vap(?:ou?r|\.)?|gas)(?!\w)|(?<=\()(?:(l)|v),")


@dataclass(frozen=True)
class Heading:
    text: str
    name: str
    unit: str
    exponent: int = 0
    # Where the power of ten stands: "unit" in mu [10^-6 Pa s], "name" in mu × 10^6 [Pa s], or else "unclear".
    power_of: str = ""
    phase: str = ""  # "liquid" or "vapour", if it says
    index: int = 0  # of its column

    def to_si(self, numbers: Value) -> Value:
        """Without the power of ten."""
        if not self.unit and not entry(self.name).kind.si:
            return numbers
        return to_si(self.name, with_unit(numbers, self.unit, entry(self.name).kind))

    def is_plainly_named(self) -> bool:
        return self.phase != "vapour" and bool(_PLAIN_NAME.match(self.text))

    def has_fitting_unit(self) -> bool:
        try:
            self.to_si(1.0)
        except InputError:
            return False
        return True


def has_power_of_ten(text: str) -> bool:
    return bool(_POWER.search(keyboard_form(text)))


def is_lone_factor(text: str) -> bool:
    """Such as "x 10^3", with nothing else in its cell."""
    power = _POWER.fullmatch(_with_powers(keyboard_form(text)).strip("()[] "))
    return bool(power and power["times"])


def mentions_factor(text: str) -> bool:
    """Such as "1e-3" or "viscosity x 10^3", but not "at 2 x 10^5 Pa"."""
    text = keyboard_form(text)
    power = _POWER.search(text)
    if not power:
        return False
    before = text[: power.start()].strip("([ ")
    return not before or before.endswith(" by") or bool(power["times"] and not before[-1].isdigit())


def _with_powers(text: str) -> str:
    """Other ways to write a power of ten, as 10^n. Copied from a PDF, × 10⁷ becomes × 107."""
    text = re.sub(r"10\^\{([-+]?\d+)\}", r"10^\1", text)
    text = re.sub(r"(?<![\w.])(?:1\.0+)?[eE]([-+]\d+)", r"10^\1", text)
    text = re.sub(r"(?<![\d.])0\.(0*1)(?![\d.])", lambda match: f"10^-{len(match[1])}", text)
    text = re.sub(r"(?<![\d.^-])1(00+)(?![\d.])", lambda match: f"10^{len(match[1])}", text)
    return re.sub(r"([xX×*·⋅] ?10)([2-9])(?![\d.])", r"\1^\2", text)


def read_heading(cell: str) -> Heading | None:
    """From "cp [J/(kg K)]", "Density ρ, kg/m3", "T_K" or "μ·10⁶ (N s/m²)". None if it names no property."""
    text = unicodedata.normalize("NFKC", keyboard_form(cell[:200]).replace("º", "°").replace("˚", "°"))  # cₚ as cp
    text = _with_powers(" ".join(text.split()).lstrip("# "))
    phase = ""
    if said := _PHASE.search(text):
        phase = "liquid" if said[1] or said[2] else "vapour"
        text = re.sub(r"\(\s*\)", "", _PHASE.sub("", text)).strip(" ,")
    power = _POWER.match(text)  # 10^6 mu
    name, rest = _name_and_rest(text[power.end() :].lstrip(" x×*·⋅") if power else text)
    if not name or (name == "p" and phase):  # a vapour pressure is not the fluid's pressure
        return None
    if power:
        power_of = "name"
    elif power := _POWER.search(rest):
        power_of = _owner(rest[: power.start()], power)
        rest = rest[: power.start()] + " " + rest[power.end() :]
    else:
        power_of = ""
    exponent = int(power["exponent"]) if power else 0
    unit = _bare_unit(rest)
    if name == "viscosity":
        name = "nu" if Heading(cell, "nu", unit).has_fitting_unit() else "mu"
    return Heading(cell, name, unit, exponent, power_of, phase)


def _name_and_rest(text: str) -> tuple[str, str]:
    """The property may be named more than once, as in "Viscosity, mu"."""
    name, allowed = "", list(_SPELLINGS)
    while True:
        end, longest = max((_length_of_name(other, text), other) for other in allowed)
        if end == 0:
            return name, text
        name, text = longest, text[end:]
        allowed = ["mu", "nu"] if name == "viscosity" else [name]


def _length_of_name(name: str, text: str) -> int:
    """How much of the start of the text spells this name, as a whole word or in brackets."""
    word = "(?:" + _SPELLINGS[name].replace(" ", r"[\s_.-]*") + r")\.?"
    match = re.match(rf"(?i)[\s,.:]*(?:{word}(?![^\W\d_])|[(\[]{word}[)\]])", text)
    return match.end() if match else 0


def _owner(before: str, power: re.Match[str]) -> str:
    """Whether the power of ten multiplies the property or its unit, going by the text between it and the name."""
    if re.search(r"[^\W_]", before):  # it follows the unit
        return "unclear"
    if power["times"]:
        return "unclear" if before.strip(" ,") else "name"
    if before.strip() or int(power["exponent"]) < 0:
        return "unit"
    return "unclear"


def _bare_unit(text: str) -> str:
    text = re.sub(r"\(\s*\)|\[\s*\]", "", text)
    text = re.sub(r"^[\s,:/_]*(in\s)?", "", text).strip(" ,")
    wrapped = re.fullmatch(r"\[(.*)\]|\(((?:[^()]|\([^()]*\))*)\)", text)
    if wrapped:
        text = wrapped[1] or wrapped[2] or ""
    return text.replace("_", " ").strip(" *·×-")

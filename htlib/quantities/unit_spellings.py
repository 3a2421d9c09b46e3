"""How engineers spell units, and which spellings must be refused. Each pattern is a regular expression."""

from htlib.quantities import units

# Units that pint lacks, in its own notation.
DEFINITIONS = [
    "MMBtu = 1e6 * Btu",
    "MBH = 1e3 * Btu / hour",
    "MGD = 1e6 * gallon / day",
    "water_column = 1000 * kilogram / meter**3 * standard_gravity",
    "mercury_column = 13595.1 * kilogram / meter**3 * standard_gravity",
    "@alias torr = Torr",
]

_PRESSURE = r"(?:psi|m?bar|[hkM]?Pa|atm?|kgf?/cm\^?2)"

# What cannot be converted without more knowledge, and what to type in its place.
REFUSED = {
    rf"(?i){_PRESSURE}[\s_,-]*[(\[]?(?:g|ga|gauge|gage|ü)\b|\batü|\bvac(?:uum)?\b": (
        "That is a gauge pressure. Give the absolute pressure, by adding the atmosphere's 1.013 bar (14.7 psi): "
        '3 bar gauge is "4.013 bar". For a pressure drop, type the plain unit.'
    ),
    r"(?i)(?<![a-z])(?:[ns][\s.]?[cd]?m\^?3|(?!(?-i:nL))[ns]l\b|[ns]lp?[mh]\b|sccm|m*scf|ncm[hd]|stb)"
    r"|m\^?3\s*\(?[ns]\b\)?\s*/|\bln/|\b(?:std|stp|ntp|standard|normal)\b": (
        "That is a normal or standard volume, whose reference state varies. Multiply it by the density at that "
        'state, and give the mass flow as m_dot: 100 Nm³/h of air (0 °C, 1 atm) is "129.3 kg/h", and 100 SCFM '
        '(60 °F, 1 atm) is "458 lb/h".'
    ),
    r"(?i)(?<![a-z])(?:DN|NPS|NB|NPT|BSPT?|sch|sched|schedule|SDR|BWG|nominal|type [KLM])(?![a-z])": (
        "That is a nominal size, and the real diameter depends on the wall. Give it from a pipe table: "
        'the bore of DN50, or 2 in, schedule 40 is "52.5 mm".'
    ),
    r"(?i)(?<![a-z])[IO]\.?D\b": 'Give the diameter that the fluid touches, with its unit alone, as "12 mm".',
    r"(?i)\b(?:SSU|SUS|SSF|Saybolt|Engler|Redwood|SAE|VG)(?![a-z])": (
        'That is a grade or a viscometer\'s reading. Give the viscosity at the working temperature, as "32 cSt" '
        'for nu or "28 cP" for mu.'
    ),
    r"(?i)\b(?:SG|API|Baum[eé])\b": 'Give the density itself: a specific gravity of 0.85 is "850 kg/m3".',
    r"(?i)\b(?:head|hd|mlc)\b": 'A head H of the liquid is a pressure of rho g H. Of water, write "10 mH2O".',
    r"(?i)^(?:°|º|deg\.?|degrees?)$": "Say which degrees: °C or °F.",
}

# pint would read most of these, but often not as the writer meant.
AMBIGUOUS = {
    r"(?i)\b(?:[km]?tons?|tp[hd])\b": "tonne, short_ton or refrigeration_ton",
    r"\b(?:mt|MT|mT)s?\b|\bMt\s*/\s*[hds]": "tonne, or m for metres",
    r"\bgr\b": "g, or grain",
    r"\bM[Llm]\b": "mL or mm, in that case",
    r"\b(?:MM ?m?|Mm)\^?3": "m3 or mm3, with the number written out",
    r"^m[Pp]a$": "MPa",
    r"\bMbar\b": "mbar",
    r"^M[Pp]a[\s.*·⋅-]*s": "mPa s",
    r"^(?:mw|Mw)\b": "MW or mW, in that case",
}

# The prefixes that each unit takes. On any other, a prefix is a misreading: "mhp" is no millihorsepower, nor "hs" a
# hectosecond. Customary units take only k, as M is a thousand in Mlb and a million in Mgal.
_TAKING = {
    "nano micro milli centi deci hecto kilo mega giga": (
        "meter gram liter mole molar newton joule watt watt_hour calorie international_calorie pascal bar torr poise "
        "stokes force_gram meter_Hg meter_H2O meter_per_second volt ampere volt_ampere ohm siemens hertz"
    ),
    "nano micro milli": "second kelvin radian reyn",
    "kilo mega": "metric_ton",
    "kilo": (
        "pound force_pound pound_force_per_square_inch gallon imperial_gallon oil_barrel foot cubic_foot "
        "british_thermal_unit international_british_thermal_unit"
    ),
}
PREFIXES = {unit: prefixes.split() for prefixes, names in _TAKING.items() for unit in names.split()}
USUAL_ANYWAY = {"microinch", "picoliter", "decapascal", "decaliter", "terawatt"}

# Phrases, rewritten in this order before the unit is taken apart.
PHRASES = [
    (r"[µμ]", "u"),
    (r"℃", "°C"),
    (r"℉", "°F"),
    (r"""^(?:["″”]|'')$""", "in"),
    (r"^['′’]$", "ft"),
    (r"(?i)\s+per\s+", "/"),
    (r"(?i)\b(metric|short|long)[\s-]tons?\b", r"\1_ton"),
    (r"(?i)\btons? (?:of )?refrigeration\b", "refrigeration_ton"),
    (r"(?i)\b(?:imp\.?|imperial|UK)\s?gal(?:lons?)?\b", "imperial_gallon"),
    (r"(?i)\bUS\s?(?=gal|gp[mhd])", ""),
    (r"(?i)\bfl\.? oz\b", "floz"),
    (r"(?i)\b(?:cu\.?\s*|cubic\s+)(ft|feet|foot|inch(?:es)?|in|met(?:er|re)s?|[cm]?m)\b\.?", r"\1^3"),
    (r"(?i)\b(?:sq\.?\s*|square\s+)(ft|feet|foot|inch(?:es)?|in|met(?:er|re)s?|[cm]?m)\b\.?", r"\1^2"),
    (r"(?i)^a(?=m\^?3|cf[mh]\b)|^actual\s", ""),  # actual volumes
    (r"(?i)^b/d\b", "bbl/d"),
    (r"^#", "lb"),
    (r"(?i)(?:[°º˚]|(?<![a-z_])deg(?:rees?|\.)?)\s*(celsius|centigrade|fahrenheit|kelvin|rankine)", r" \1 "),
    (r"(?i)(?:[°º˚]|(?<![a-z_])deg(?:rees?|\.)?)\s*([CFRK])(?![a-z])", r" \1 "),
    (r"\b([CF])[°º]", r"\1"),
]

_WATER = r"(?:of\s+)?(?:H2O|water(?:\s+(?:column|gauge))?|w\.?\s?[cg]\.?|WS|CE|c\.?a\.?|Aq)"

# Phrases that can be read only when it is known what is being given.
PHRASES_BY_KIND: dict[units.Kind | None, list[tuple[str, str]]] = {
    units.PRESSURE: [
        (rf"(?i)^({_PRESSURE})[\s_,-]*[(\[]?(?:a|abs\.?|absolute|d)[)\]]?$", r"\1"),
        (rf"(?i)^(mm|cm|m|in|ft)\.?\s*{_WATER}$", r"\1 water_column"),
        (rf"(?i)^(inch(?:es)?|feet|foot|(?:milli|centi)?met(?:er|re)s?)\s+{_WATER}$", r"\1 water_column"),
        (rf'(?i)^["″”]\s*{_WATER}$', "in water_column"),
        (r"(?i)^(mm|cm|in|inch(?:es)?)\.?\s*(?:of\s+)?(?:Hg|mercury)$", r"\1 mercury_column"),
        (r"(?i)^(kg|lb)s?(?=\s*/\s*(?:cm|in|ft)\^?2$)", r"\1f"),  # a weight on an area
        (r"(?i)^mpa$", "MPa"),
    ],
    units.VISCOSITY: [(r"(?i)^mpa(?=[\s.*·⋅-]*s)", "mPa"), (r"(?i)^upa", "uPa")],
    units.MASS_FLOW: [(r"^T(?=\s*/)", "tonne"), (r"^kt(?=\s*/)", "kilotonne")],
    # Btu/h ft² °F/in: the last two are a gradient.
    units.CONDUCTIVITY: [(r"(?i)(?<=ft)(\^?2[\s.*·-]*)F\s*/\s*(ft|in)$", r"\1 (F/\2)")],
}

# Powers and products, as pint wants them.
NOTATION = [
    (r"(?<=[A-Za-z])\^?(-?[123])(?!\d)", r"^\1 "),
    (r"[·⋅•×∙]|(?<=[A-Za-z\s])[-.](?=\s*[A-Za-z])", " "),
    (r"(?<=\d)\s+\(", " * ("),  # or pint takes the bracket for a part of the power
    (r"(?<=[a-z])\.(?=\s*(?:/|$))", ""),
    (r"(?<=[/(])((?i:kg|g|lbm?|c?m|ft))([KkCFR])\b", r"\1 \2"),  # W/mK
    (r"(?i)(?<=kg/)m([sh])\b", r"m \1"),
    (r"^Wm\b", "W m"),
    (r"^ms(?=\^)", "m s"),
    (r"(?i)\b([mu])Pas\b", r"\1Pa s"),
]

# Single words, in whatever case they are typed.
_IN_ANY_CASE = (
    "m cm mm km in ft g kg kgf lb lbs lbf klb s sec min h hr d L gal cc "
    "J kJ cal kcal Btu kBtu MMBtu MBH MGD W kW hp K Pa hPa kPa bar mbar atm psi cP cSt"
)
WORDS = {word.lower(): word for word in _IN_ANY_CASE.split()} | {
    "c": "degC", "oc": "degC", "celsius": "degC", "centigrade": "degC",
    "f": "degF", "of": "degF", "fahrenheit": "degF",
    "r": "degR", "rankine": "degR", "kelvin": "K",
    "mil": "thou", "mils": "thou", "lbm": "lb", "lb_m": "lb", "te": "tonne",
    "ltr": "L", "lit": "L",
    "bbl": "oil_barrel", "bbls": "oil_barrel", "barrel": "oil_barrel", "barrels": "oil_barrel",
    "kbbl": "kilooil_barrel", "bpd": "oil_barrel/d", "bph": "oil_barrel/h", "kbpd": "kilooil_barrel/d",
    "gpm": "gal/min", "gph": "gal/h", "gpd": "gal/d", "igpm": "imperial_gallon/min",
    "lps": "L/s", "lpm": "L/min", "lph": "L/h", "ccm": "cc/min",
    "cfs": "ft^3/s", "cfm": "ft^3/min", "cfh": "ft^3/h", "cmh": "m^3/h", "cbm": "m^3",
    "pph": "lb/h", "kpph": "klb/h", "fpm": "ft/min", "fps": "ft/s",
    "kmph": "km/h", "kmh": "km/h", "kph": "km/h", "mpm": "m/min",
    "kgs": "kg", "kgps": "kg/s", "kgph": "kg/h",
    "psia": "psi", "psf": "lbf/ft^2", "pcf": "lb/ft^3", "ppg": "lb/gal",
    "pas": "Pa s", "ns": "N s", "cps": "cP", "cs": "cSt",
    "btuh": "Btu/h", "tr": "refrigeration_ton", "rt": "refrigeration_ton",
}  # fmt: skip

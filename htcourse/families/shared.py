"""Steps, conditions, names of mistakes and property rows that several families share."""

from htcourse.families.definition.problem import Step

WRONG_REGIME = "the wrong regime"
OUTER_FOR_D_H = "D for D_h (the outer diameter)"
INNER_FOR_D_H = "D for D_h (the inner diameter)"
SIDE_FOR_D_H = "D for D_h (the longer side)"
WETTED_FOR_HEATED = "the wetted perimeter for the heated one"
ARITHMETIC_MEAN = "an arithmetic mean for the log mean"
WALL_LEFT_OUT = "the wall resistance left out"
ENTRY_LEFT_OUT = "the entry region left out"
FANNING_FOR_DARCY = "Fanning for Darcy"
RADIUS_FOR_DIAMETER = "the radius for the diameter"

NU_HEATING = "0.023 * Re**0.8 * Pr**0.4"
NU_COOLING = "0.023 * Re**0.8 * Pr**0.3"
NU_HAUSEN = "3.66 + 0.0668 * Gz / (1 + 0.04 * Gz ** (2 / 3))"
F_PETUKHOV = "(0.790 * log(Re) - 1.64) ** -2"
# A condition, so that Dittus-Boelter does not give a laminar flow's Nu by chance.
UNLIKE_DITTUS_BOELTER = f"{NU_HEATING} < 0.92 * Nu or {NU_HEATING} > 1.08 * Nu"

DITTUS_BOELTER = r"Dittus-Boelter, $Nu = 0.023\,Re^{0.8}\,Pr^n$, where $n$ is 0.4 in heating and 0.3 in cooling."
TURBULENT_ON_D_H = (
    "Take the flow as fully developed, and work on the hydraulic diameter. "
    f"Confirm that it is turbulent, and use {DITTUS_BOELTER}"
)
HINT_ON_D_H = "The Nusselt number is on the hydraulic diameter."
HINT_ON_EXPONENT = f"Is the fluid heated or cooled? That decides n. {HINT_ON_D_H}"

# Incropera and DeWitt, Table A-6.
WATER_AT_300_K = {"cp": 4179, "mu": 855e-6, "k": 0.613, "Pr": 5.83}
WATER_AT_315_K = {"cp": 4179, "mu": 631e-6, "k": 0.634, "Pr": 4.16}
WATER_AT_320_K = {"cp": 4180, "mu": 577e-6, "k": 0.640, "Pr": 3.77}


def mean_near(T: int, within: int = 4) -> str:
    """The condition that the mean bulk temperature suits the printed properties."""
    return f"{T - within} < (T_in + T_out) / 2 < {T + within}"


def every(first: float, last: float, step: float) -> list[float]:
    """Evenly spaced values, with both ends."""
    count = round((last - first) / step) + 1
    return [first + i * step for i in range(count)]


def nusselt_by_regime(laminar: float, mistakes: dict[str, str]) -> Step:
    """Nu of heated water in a tube. It follows the student's own Re into either regime."""
    return Step(
        "Nu",
        f"{laminar} if Re < 2300 else {NU_HEATING}",
        mistakes={WRONG_REGIME: f"{NU_HEATING} if Re < 2300 else {laminar}", **mistakes},
        asked=False,
    )


def outlet_steps(far: str, conductance: str, suffix: str = "", mistakes: dict[str, str] | None = None) -> list[Step]:
    """NTU, and the exponential approach to the temperature named `far`. Each mistake gives another conductance."""
    NTU = f"NTU{suffix}"
    wrong_NTU = {name: f"{wrong} / (m_dot * cp)" for name, wrong in (mistakes or {}).items()}
    return [
        Step(NTU, f"{conductance} / (m_dot * cp)", mistakes=wrong_NTU, asked=False),
        Step(
            f"T_out{suffix}",
            f"{far} - ({far} - T_in) * exp(-{NTU})",
            "The difference that drives the heat decays exponentially along the duct.",
            mistakes={
                ARITHMETIC_MEAN: f"T_in + ({far} - T_in) * {NTU} / (1 + {NTU} / 2)",
                "the inlet temperature difference over the whole length": f"T_in + ({far} - T_in) * {NTU}",
                "log10 for ln": f"{far} - ({far} - T_in) * 10 ** -{NTU}",
            },
        ),
    ]


def overall_with_outside(name_for_no_R: str) -> Step:
    """U of the inside film, a resistance R and the outside film, all on one area."""
    return Step(
        "U",
        "1 / (1 / h + R + 1 / h_out)",
        "Resistances in series add.",
        mistakes={name_for_no_R: "1 / (1 / h + 1 / h_out)", "the outside resistance left out": "1 / (1 / h + R)"},
    )


TUBE_RE = Step(
    "Re",
    "4 * m_dot / (pi * D * mu)",
    "Write the mean velocity in terms of the mass flow, and the density cancels. Work in SI.",
    mistakes={RADIUS_FOR_DIAMETER: "8 * m_dot / (pi * D * mu)"},
)
TUBE_H = Step(
    "h",
    "Nu * k / D",
    "Find the Nusselt number first: it is h D / k.",
    mistakes={RADIUS_FOR_DIAMETER: "2 * Nu * k / D"},
)
ENTRY_LENGTH = Step(
    "x_fd_t",
    "0.05 * Re * Pr * D",
    "The thermal entry length is Pr times the hydrodynamic one.",
    mistakes={"the hydrodynamic entry length for the thermal one": "0.05 * Re * D"},
)
GRAETZ = Step(
    "Gz",
    "D / L * Re * Pr",
    "The Graetz number is large in a short tube.",
    mistakes={"the inverse of the Graetz number": "L / (D * Re * Pr)"},
)
HEAT_RATE = Step(
    "q",
    "m_dot * cp * (T_out - T_in)",
    "Make an energy balance on the fluid. Heat into the fluid is positive.",
    mistakes={"the wrong sign (heat into the fluid is positive)": "m_dot * cp * (T_in - T_out)"},
)
WALL_AT_OUTLET = Step(
    "T_wall_out",
    "T_out + q_flux / h",
    "Apply Newton's law of cooling at the outlet.",
    mistakes={"the mean bulk temperature for the outlet's": "(T_in + T_out) / 2 + q_flux / h"},
)
FRICTION = Step(
    "f",
    f"64 / Re if Re < 2300 else {F_PETUKHOV}",
    "Re decides the regime. The logarithm is the natural one.",
    mistakes={
        WRONG_REGIME: f"{F_PETUKHOV} if Re < 2300 else 64 / Re",
        FANNING_FOR_DARCY: f"16 / Re if Re < 2300 else {F_PETUKHOV} / 4",
    },
)
RECTANGLE_D_H = Step(
    "D_h",
    "2 * a * b / (a + b)",
    "Four times the flow area over the wetted perimeter.",
    mistakes={
        SIDE_FOR_D_H: "a",
        "D for D_h (the shorter side)": "b",
        "the 4 left out of D_h": "a * b / (2 * (a + b))",
    },
)
ANNULUS_FLOW = [
    Step(
        "D_h",
        "D_o - D_i",
        "Four times the flow area over the wetted perimeter, which includes both walls.",
        mistakes={
            OUTER_FOR_D_H: "D_o",
            INNER_FOR_D_H: "D_i",
            "the gap for D_h": "(D_o - D_i) / 2",
            "the heated perimeter for the wetted one": "(D_o**2 - D_i**2) / D_i",
        },
    ),
    Step(
        "A_c",
        "pi * (D_o**2 - D_i**2) / 4",
        mistakes={"a circle of diameter D_h for the flow area": "pi * D_h**2 / 4"},
        asked=False,
    ),
    Step(
        "Re",
        "m_dot * D_h / (A_c * mu)",
        "Use the hydraulic diameter, with the true flow area of the annulus.",
        mistakes={
            OUTER_FOR_D_H: "m_dot * D_o / (A_c * mu)",
            INNER_FOR_D_H: "m_dot * D_i / (A_c * mu)",
            "D for D_h (a plain tube of the outer diameter)": "4 * m_dot / (pi * D_o * mu)",
            "D for D_h (a plain tube of the inner diameter)": "4 * m_dot / (pi * D_i * mu)",
        },
    ),
]
ANNULUS_H_MISTAKES = {OUTER_FOR_D_H: "Nu * k / D_o", INNER_FOR_D_H: "Nu * k / D_i"}

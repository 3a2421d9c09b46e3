"""Notebook 14: the viscosity at one mean temperature understates a cooled oil line's pressure drop."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

ONE_VISCOSITY = "one viscosity for the whole line"

family = Family(
    "oil_line",
    title="Oil that cools along a line",
    statement=r"""
        Hot oil is pumped through a long, level line in surroundings at $T_\infty$. The overall coefficient $U$ is on
        the inner area. The oil's viscosity doubles with every $\Delta T_\mathrm{double}$ that it cools:

        $$
        \mu = \mu_\mathrm{in} \cdot 2^{(T_\mathrm{in} - T)/\Delta T_\mathrm{double}}
        $$

        The flow is laminar and fully developed, so $f = 64/Re$, and the other properties are constant.

        First find the pressure drop with one viscosity, at the mean of the inlet and outlet temperatures (the blanks
        marked "mean"). Then cut the line into two equal lengths, 1 and 2, which meet at $T_\mathrm{mid}$. Give each the
        viscosity at the mean of its own end temperatures, and add their pressure drops.
        """,
    givens={
        "D": [25, 30, 32, 35, 40],
        "L": range(100, 301, 10),
        "m_dot": range(100, 301, 10),
        "T_inf": range(5, 21),
        "U": range(6, 13),
        "T_in, mu_in": [(70, 0.047), (75, 0.038), (80, 0.032), (85, 0.027)],
        "dT_double": [13, 14, 15],
        "rho": 870,
        "cp": 2000,
    },
    units={"m_dot": "kg/h"},
    steps=[
        *shared.outlet_steps("T_inf", "U * pi * D * L"),
        Step("T_m", "(T_in + T_out) / 2", asked=False),
        Step(
            "mu_mean",
            "mu_in * 2 ** ((T_in - T_m) / dT_double)",
            "Put the mean of the inlet and outlet temperatures into the law for the viscosity.",
            mistakes={
                "the inlet's viscosity for the mean one": "mu_in",
                "the outlet's viscosity for the mean one": "mu_in * 2 ** ((T_in - T_out) / dT_double)",
                "the mean of the end viscosities": "mu_in * (1 + 2 ** ((T_in - T_out) / dT_double)) / 2",
            },
        ),
        Step(
            "dp_mean",
            "128 * mu_mean * L * m_dot / (pi * rho * D**4)",
            "With f = 64/Re, the pressure drop is proportional to the viscosity, the length and the flow.",
            mistakes={shared.FANNING_FOR_DARCY: "32 * mu_mean * L * m_dot / (pi * rho * D**4)"},
        ),
        Step(
            "T_mid",
            "T_inf - (T_inf - T_in) * exp(-NTU / 2)",
            "Half the length has half the transfer units. The oil does most of its cooling there.",
            mistakes={"a straight line for the exponential": "(T_in + T_out) / 2"},
        ),
        Step("T_m_1", "(T_in + T_mid) / 2", asked=False),
        Step(
            "mu_1",
            "mu_in * 2 ** ((T_in - T_m_1) / dT_double)",
            "The first half runs from the inlet temperature to T_mid.",
            mistakes={ONE_VISCOSITY: "mu_mean", "a segment's inlet temperature for its mean": "mu_in"},
        ),
        Step("T_m_2", "(T_mid + T_out) / 2", asked=False),
        Step(
            "mu_2",
            "mu_in * 2 ** ((T_in - T_m_2) / dT_double)",
            "The second half runs from T_mid to the outlet temperature.",
            mistakes={
                ONE_VISCOSITY: "mu_mean",
                "a segment's inlet temperature for its mean": "mu_in * 2 ** ((T_in - T_mid) / dT_double)",
            },
        ),
        Step(
            "dp_total",
            "128 * (mu_1 + mu_2) * (L / 2) * m_dot / (pi * rho * D**4)",
            "Add the pressure drops of the two halves. The cold half takes most of it.",
            mistakes={
                ONE_VISCOSITY: "dp_mean",
                "the whole length for each segment": "128 * (mu_1 + mu_2) * L * m_dot / (pi * rho * D**4)",
                shared.FANNING_FOR_DARCY: "32 * (mu_1 + mu_2) * (L / 2) * m_dot / (pi * rho * D**4)",
            },
        ),
    ],
    # The oil's own film, 3.66 k / D with k = 0.14 W/(m·K), sets an upper limit on U.
    require=["1.3 < NTU < 2.6", "U < 0.8 * 3.66 * 0.14 / D", "dp_total > 1.3 * dp_mean", "dp_total < 600000"],
)

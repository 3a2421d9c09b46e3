"""Notebook 17: size a counterflow exchanger by the log-mean difference, and rate it by its effectiveness."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "double_pipe",
    title="A double-pipe exchanger",
    statement=r"""
        Cold water is heated in the annulus of a double-pipe exchanger. Hot water, whose values are marked "other",
        flows the opposite way through the thin inner tube. A deposit on that tube adds the resistance $R''$, and the
        outer tube is insulated.

        Find the length that is needed. Then find the exchanger's effectiveness, as a fraction, and its
        $\mathrm{NTU}$. Both rest on the smaller of the two capacity rates, $\dot m\,c_p$.
        """,
    givens={
        "D_i": [20, 22, 25, 28, 32],
        "m_dot": shared.every(0.2, 0.6, 0.02),
        "T_in": range(12, 26),
        "T_out": range(45, 71),
        "cp": 4180,
        "h": range(2000, 4001, 100),
        "m_dot_other": shared.every(0.2, 0.8, 0.02),
        "T_in_other": range(80, 96),
        "cp_other": 4190,
        "h_other": range(4000, 8001, 200),
        "R": shared.every(0.0001, 0.0003, 0.0001),
    },
    steps=[
        shared.HEAT_RATE,
        Step(
            "T_out_other",
            "T_in_other - q / (m_dot_other * cp_other)",
            "The hot stream loses the heat that the cold one gains.",
            mistakes={
                "the same change of temperature in both streams": "T_in_other - (T_out - T_in)",
                "the hot stream heated": "T_in_other + q / (m_dot_other * cp_other)",
            },
        ),
        Step(
            "U",
            "1 / (1 / h + R + 1 / h_other)",
            "Resistances in series add. The tube is thin, so all three act on one area.",
            mistakes={
                "the fouling resistance left out": "1 / (1 / h + 1 / h_other)",
                "the hot stream's resistance left out": "1 / (1 / h + R)",
            },
        ),
        Step(
            "dT_1",
            "T_in_other - T_out",
            mistakes={"parallel flow for counterflow": "T_in_other - T_in"},
            asked=False,
        ),
        Step(
            "dT_2",
            "T_out_other - T_in",
            mistakes={
                "parallel flow for counterflow": "T_out_other - T_out",
                "the hot stream taken to stay at its inlet temperature": "T_in_other - T_in",
            },
            asked=False,
        ),
        Step(
            "dT_lm",
            "(dT_1 - dT_2) / log(dT_1 / dT_2)",
            "In counterflow, each stream's inlet faces the other's outlet.",
            mistakes={shared.ARITHMETIC_MEAN: "(dT_1 + dT_2) / 2"},
        ),
        Step(
            "L",
            "q / (U * pi * D_i * dT_lm)",
            "The heat crosses the inner tube, at the log-mean temperature difference.",
            mistakes={"h for U": "q / (h * pi * D_i * dT_lm)"},
        ),
        Step("C_rate", "m_dot * cp", asked=False),
        Step("C_rate_other", "m_dot_other * cp_other", asked=False),
        Step(
            "C_min",
            "C_rate if C_rate < C_rate_other else C_rate_other",
            mistakes={"the larger capacity rate for the smaller": "C_rate if C_rate > C_rate_other else C_rate_other"},
            asked=False,
        ),
        Step(
            "effectiveness",
            "q / (C_min * (T_in_other - T_in))",
            "The most heat that could pass would take the stream of smaller capacity rate to the other's inlet.",
        ),
        Step("NTU", "U * pi * D_i * L / C_min", "Divide U times the area by the smaller capacity rate."),
    ],
    # The two end differences are far apart, or their arithmetic mean would pass for the log mean.
    require=["dT_1 > 8", "dT_2 > 8", "dT_1 > 2 * dT_2 or dT_2 > 2 * dT_1", "L < 60"],
)

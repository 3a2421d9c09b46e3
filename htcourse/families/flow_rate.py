"""Notebook 6: the flow hides inside the correlation, and more than one flow gives the same outlet."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "flow_rate",
    title="Two flows, one outlet temperature",
    statement=rf"""
        Water must be heated to $T_\mathrm{{out}}$ in a tube whose wall is at a uniform $T_s$. A laminar flow will do
        it, and so will a far larger turbulent one. Find both, and confirm the regime of each.

        Neglect the entry region. In laminar flow take $Nu = 3.66$. In turbulent flow use {shared.DITTUS_BOELTER}
        The turbulent flow is very sensitive to $\mathrm{{NTU}}$, so keep four figures as you work.
        """,
    givens={
        "D": range(8, 17),
        "L": shared.every(1, 4, 0.05),
        "T_in": range(14, 27),
        "T_out": range(56, 71),
        "T_wall": range(80, 99),
        **shared.WATER_AT_315_K,
    },
    steps=[
        Step(
            "NTU",
            "log((T_wall - T_in) / (T_wall - T_out))",
            "The three temperatures alone fix the number of transfer units that is needed.",
            mistakes={
                shared.ARITHMETIC_MEAN: "(T_out - T_in) / (T_wall - (T_in + T_out) / 2)",
                "the inlet temperature difference over the whole length": "(T_out - T_in) / (T_wall - T_in)",
            },
        ),
        Step(
            "m_dot_laminar",
            "3.66 * k * pi * L / (NTU * cp)",
            "In developed laminar flow h does not depend on the flow, so the definition of NTU gives the flow at once.",
            mistakes={
                "the uniform-flux Nu for an isothermal wall": "4.36 * k * pi * L / (NTU * cp)",
                "Nu for h": "3.66 * pi * D * L / (NTU * cp)",
            },
        ),
        Step(
            "Re_laminar",
            "4 * m_dot_laminar / (pi * D * mu)",
            "The assumed regime must be checked: expect less than 2300.",
            mistakes={shared.RADIUS_FOR_DIAMETER: "8 * m_dot_laminar / (pi * D * mu)"},
        ),
        Step(
            "Re_turbulent",
            "(4 * 0.023 * Pr**0.4 * k * L / (NTU * mu * cp * D)) ** 5",
            "Write both h and the flow in terms of Re. Then NTU is a constant times Re to the power -0.2.",
            mistakes={
                "the cooling exponent for heating": "(4 * 0.023 * Pr**0.3 * k * L / (NTU * mu * cp * D)) ** 5",
                "h taken not to change with the flow": "Re_laminar",
            },
        ),
        Step(
            "m_dot_turbulent",
            "Re_turbulent * pi * D * mu / 4",
            "Solve the definition of Re for the flow.",
            mistakes={shared.RADIUS_FOR_DIAMETER: "Re_turbulent * pi * D * mu / 8"},
        ),
    ],
    require=["0.8 < NTU < 1.4", "Re_laminar < 2000", "12000 < Re_turbulent < 50000", shared.mean_near(315)],
)

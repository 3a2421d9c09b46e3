"""Notebook 5: Gnielinski's correlation, with fouling in series."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "fouled_tube",
    title="A fouled condenser tube",
    statement=r"""
        Cooling water flows through a smooth, thin-walled tube. Steam condenses outside it at $T_\infty$, with the
        coefficient $h_o$. A deposit on the wall adds the resistance $R''$. How much heat does the water take up?

        Take the flow as fully developed. Use the Darcy factor $f = (0.790 \ln Re - 1.64)^{-2}$ in Gnielinski's
        correlation:

        $$
        Nu = \frac{(f/8) (Re - 1000) Pr}{1 + 12.7 (f/8)^{1/2} (Pr^{2/3} - 1)}
        $$
        """,
    givens={
        "D": [16, 18, 19, 20, 22, 25],
        "L": shared.every(4, 10, 0.5),
        "m_dot": shared.every(0.2, 0.8, 0.02),
        "T_in": range(14, 23),
        "T_inf": range(45, 71),
        "h_out": range(6000, 12001, 1000),
        "R": shared.every(0.0001, 0.0005, 0.0001),
        **shared.WATER_AT_300_K,
    },
    steps=[
        shared.TUBE_RE,
        shared.FRICTION,
        Step(
            "Nu",
            "f / 8 * (Re - 1000) * Pr / (1 + 12.7 * sqrt(f / 8) * (Pr ** (2 / 3) - 1))",
            mistakes={
                shared.WRONG_REGIME: "3.66",
                shared.FANNING_FOR_DARCY: (
                    "f / 4 / 8 * (Re - 1000) * Pr / (1 + 12.7 * sqrt(f / 4 / 8) * (Pr ** (2 / 3) - 1))"
                ),
            },
            asked=False,
        ),
        shared.TUBE_H,
        shared.overall_with_outside("the fouling resistance left out"),
        *shared.outlet_steps("T_inf", "U * pi * D * L", mistakes={"h for U": "h * pi * D * L"}),
        shared.HEAT_RATE,
    ],
    require=["10500 < Re", "m_dot / (pi * D**2 / 4) < 2500", "T_out - T_in > 10", shared.mean_near(300)],
)

"""Notebook 7: a duct that is not round, losing heat to its surroundings."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "air_duct",
    title="Warm air in a cold attic",
    statement=f"""
        Warm air flows through a rectangular sheet-metal duct in a cold attic at $T_\\infty$. A thin lining has the
        resistance $R''$, and the outside coefficient is $h_o$. Take the inner and outer areas as equal. Heat into
        the air counts as positive.

        {shared.TURBULENT_ON_D_H}
        """,
    givens={
        "a": range(200, 401, 25),
        "b": range(100, 201, 25),
        "L": range(10, 31),
        "m_dot": shared.every(0.08, 0.3, 0.01),
        "T_in": range(55, 76),
        "T_inf": range(0, 16),
        "h_out": range(5, 13),
        "R": shared.every(0.05, 0.3, 0.05),
        "cp": 1008,
        "mu": 2.0e-5,
        "k": 0.0286,
        "Pr": 0.704,
    },
    steps=[
        shared.RECTANGLE_D_H,
        Step(
            "Re",
            "m_dot * D_h / (a * b * mu)",
            "Use the hydraulic diameter, with the true flow area of the duct.",
            mistakes={
                shared.SIDE_FOR_D_H: "m_dot / (b * mu)",
                "a circle of diameter D_h for the flow area": "4 * m_dot / (pi * D_h * mu)",
            },
        ),
        Step(
            "Nu",
            shared.NU_COOLING,
            mistakes={"the heating exponent for cooling": shared.NU_HEATING, shared.WRONG_REGIME: "3.66"},
            asked=False,
        ),
        Step("h", "Nu * k / D_h", shared.HINT_ON_EXPONENT, mistakes={shared.SIDE_FOR_D_H: "Nu * k / a"}),
        shared.overall_with_outside(shared.WALL_LEFT_OUT),
        *shared.outlet_steps(
            "T_inf",
            "U * 2 * (a + b) * L",
            mistakes={"h for U": "h * 2 * (a + b) * L", "pi D_h for the heated perimeter": "U * pi * D_h * L"},
        ),
        shared.HEAT_RATE,
    ],
    require=["Re > 10500", "1.3 < a / b < 3.1", "m_dot / (a * b) < 10", "T_in - T_out > 10", shared.mean_near(330, 6)],
)

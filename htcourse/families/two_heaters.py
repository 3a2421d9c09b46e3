"""Notebook 1: one duty under both walls. Nu is given, so the energy balance is all that it needs."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "two_heaters",
    title="One tube, two heaters",
    statement=r"""
        Water is heated from $T_\mathrm{in}$ to $T_\mathrm{out}$ in a tube. Its Nusselt number is given, and is the same
        all along the tube.

        With a uniform heat flux, how hot is the wall at the outlet? And what uniform wall temperature would do instead?
        """,
    givens={
        "D": range(9, 15),
        "L": shared.every(3, 6, 0.5),
        "m_dot": range(280, 381, 10),
        "T_in": range(15, 31),
        "T_out": range(52, 67),
        "Nu": range(85, 111),
        "cp": shared.WATER_AT_315_K["cp"],
        "k": shared.WATER_AT_315_K["k"],
    },
    units={"m_dot": "kg/h"},
    steps=[
        Step("q", "m_dot * cp * (T_out - T_in)", "The overall energy balance holds for either wall."),
        shared.TUBE_H,
        Step("q_flux", "q / (pi * D * L)", "The heat is spread evenly over the inner surface of the tube."),
        shared.WALL_AT_OUTLET,
        Step("NTU", "h * pi * D * L / (m_dot * cp)", asked=False),
        Step(
            "T_wall",
            "T_in + (T_out - T_in) / (1 - exp(-NTU))",
            "With a uniform wall temperature, the difference from the wall decays exponentially.",
            mistakes={shared.ARITHMETIC_MEAN: "(T_in + T_out) / 2 + q_flux / h"},
        ),
    ],
    require=["T_wall_out < 368", "1.5 < NTU < 2.6", shared.mean_near(315)],
)

"""Notebook 15: the outside coefficient from the wind, and insulation in series with it."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "pipe_in_wind",
    title="A water pipe in a winter wind",
    statement=r"""
        Water trickles through a thin-walled pipe, under a layer of insulation of thickness $t$. A wind at $T_\infty$
        blows across it. Find the outlet temperature, and the length at which the water's mean temperature would reach
        $T_\mathrm{freeze}$. Put the insulation's resistance $R''$ and the overall coefficient $U$ on the inner area.

        The water's flow is laminar and fully developed, with $Nu = 3.66$. Neglect radiation. For the air, use
        Churchill and Bernstein's correlation on the outer diameter of the insulation:

        $$
        Nu = 0.3 + \frac{0.62\,Re^{1/2} Pr^{1/3}}{[1 + (0.4/Pr)^{2/3}]^{1/4}}
        \,[1 + (Re/282000)^{5/8}]^{4/5}
        $$
        """,
    givens={
        "D": [15, 20, 25, 32],
        "thickness": [6, 9, 10, 13, 15],
        "k_layer": [0.035, 0.04, 0.045],
        "L": range(20, 101, 5),
        "m_dot": range(30, 121, 5),
        "T_in": range(8, 15),
        "T_inf": range(-20, -9),
        "T_freeze": 0,
        "u_air": range(2, 11),
        # Water at 280 K, and air at -15 °C.
        "cp": 4198,
        "k": 0.582,
        "nu_air": 1.20e-5,
        "k_air": 0.0232,
        "Pr_air": 0.713,
    },
    units={"m_dot": "kg/h"},
    steps=[
        Step(
            "D_o",
            "D + 2 * thickness",
            mistakes={"the insulation's thickness added once": "D + thickness"},
            asked=False,
        ),
        Step(
            "Re_air",
            "u_air * D_o / nu_air",
            "The wind meets the outside of the insulation.",
            mistakes={"the bore for the outer diameter": "u_air * D / nu_air"},
        ),
        Step(
            "Nu_air",
            "0.3 + 0.62 * sqrt(Re_air) * Pr_air ** (1 / 3) / (1 + (0.4 / Pr_air) ** (2 / 3)) ** (1 / 4)"
            " * (1 + (Re_air / 282000) ** (5 / 8)) ** (4 / 5)",
            asked=False,
        ),
        Step(
            "h_out",
            "Nu_air * k_air / D_o",
            "This Nusselt number is the air's, on the outer diameter.",
            mistakes={
                "the water's conductivity for the air's": "Nu_air * k / D_o",
                "the bore for the outer diameter": "Nu_air * k_air / D",
            },
        ),
        Step("Nu", "3.66", asked=False),
        shared.TUBE_H,
        Step(
            "R",
            "D * log(D_o / D) / (2 * k_layer)",
            "The insulation is a thick cylinder: its area grows outward.",
            mistakes={
                "a flat wall for a cylindrical one": "thickness / k_layer",
                "the resistance of one metre for that of the inner area": "log(D_o / D) / (2 * pi * k_layer)",
            },
        ),
        Step(
            "U",
            "1 / (1 / h + R + D / (D_o * h_out))",
            "Resistances in series add. The outside film acts on a larger area than the inner one.",
            mistakes={
                "the outside film on the inner area": "1 / (1 / h + R + 1 / h_out)",
                "the outside resistance left out": "1 / (1 / h + R)",
                "the inside resistance left out": "1 / (R + D / (D_o * h_out))",
                "the insulation left out": "1 / (1 / h + D / (D_o * h_out))",
            },
        ),
        *shared.outlet_steps(
            "T_inf", "U * pi * D * L", mistakes={"the outer area for U on the inner": "U * pi * D_o * L"}
        ),
        Step(
            "L_freeze",
            "m_dot * cp / (U * pi * D) * log((T_in - T_inf) / (T_freeze - T_inf))",
            "Solve the same exponential law for the length, with the freezing point as the outlet temperature.",
            mistakes={
                "the outer area for U on the inner": (
                    "m_dot * cp / (U * pi * D_o) * log((T_in - T_inf) / (T_freeze - T_inf))"
                ),
                "the inlet temperature difference over the whole length": (
                    "m_dot * cp / (U * pi * D) * (T_in - T_freeze) / (T_in - T_inf)"
                ),
            },
        ),
    ],
    require=[
        "4 * m_dot / (pi * D * 1422e-6) < 2000",
        "T_out - T_freeze > 2",
        "T_in - T_out > 5",
        # Each film must matter enough to show in U.
        "U / h > 0.035",
        "U * D / (D_o * h_out) > 0.035",
        "U * (1 - D / D_o) / h_out > 0.035",
    ],
)

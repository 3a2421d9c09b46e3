"""Notebook 12: fine channels give a high h in laminar flow, and the pump pays for it."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "cold_plate",
    title="A microchannel cold plate",
    statement=r"""
        A cold plate takes in the heat $q$ from a processor. The water flow $\dot m$ is shared equally among its $N$
        channels, of sides $a$ and $b$. The heat enters evenly along every channel, and the metal holds all four walls
        at one temperature round each cross-section. Find the peak wall temperature,
        and the power that an ideal pump needs for the whole plate.

        Confirm that the flow in a channel is laminar, and take it as fully developed. The $Nu$ and $f\,Re$ given are
        those of this shape, on the hydraulic diameter.
        """,
    givens={
        "a, b, Nu, fRe": [
            (0.6, 0.15, 5.33, 72.9),
            (0.8, 0.2, 5.33, 72.9),
            (1.0, 0.25, 5.33, 72.9),
            (0.75, 0.15, 5.74, 76.3),
            (1.0, 0.2, 5.74, 76.3),
            (0.9, 0.15, 6.05, 78.8),
            (1.2, 0.2, 6.05, 78.8),
            (0.8, 0.1, 6.49, 82.3),
            (1.2, 0.15, 6.49, 82.3),
        ],
        "L": range(20, 41, 2),
        "n_channels": range(40, 81, 5),
        "m_dot": range(16, 51),
        "q": range(200, 601, 20),
        "T_in": range(16, 25),
        "rho": 997,
        **shared.WATER_AT_300_K,
    },
    units={"m_dot": "kg/h", "L": "mm"},
    steps=[
        shared.RECTANGLE_D_H,
        Step(
            "u_m",
            "m_dot / (n_channels * rho * a * b)",
            "Each channel carries its share of the flow, through its own flow area.",
            mistakes={
                "the whole flow in one channel": "m_dot / (rho * a * b)",
                "a circle of diameter D_h for the flow area": "4 * m_dot / (n_channels * rho * pi * D_h**2)",
            },
        ),
        Step(
            "Re",
            "rho * u_m * D_h / mu",
            "Use the hydraulic diameter.",
            mistakes={shared.SIDE_FOR_D_H: "rho * u_m * a / mu"},
        ),
        Step(
            "h",
            "Nu * k / D_h",
            shared.HINT_ON_D_H,
            mistakes={"a round tube's Nu for the channel's": "4.36 * k / D_h", shared.SIDE_FOR_D_H: "Nu * k / a"},
        ),
        Step(
            "q_flux",
            "q / (n_channels * 2 * (a + b) * L)",
            "The heat crosses the four walls of all the channels.",
            mistakes={
                "the whole heat in one channel": "q / (2 * (a + b) * L)",
                "pi D_h for the heated perimeter": "q / (n_channels * pi * D_h * L)",
                "the channel's floor alone for its heated area": "q / (n_channels * b * L)",
            },
        ),
        Step(
            "T_out",
            "T_in + q / (m_dot * cp)",
            "Make an energy balance on the whole plate: all of the heat, and all of the flow.",
            mistakes={"one channel's heat in the whole flow": "T_in + q / (n_channels * m_dot * cp)"},
        ),
        Step(
            "T_wall_out",
            "T_out + q_flux / h",
            "Under a uniform flux the wall is hottest at the outlet. Apply Newton's law of cooling there.",
            mistakes={
                "the mean bulk temperature for the outlet's": "(T_in + T_out) / 2 + q_flux / h",
                "the water's own rise left out": "T_in + q_flux / h",
            },
        ),
        Step(
            "dp",
            "fRe / Re * L / D_h * rho * u_m**2 / 2",
            "The channels lie side by side, so the plate's pressure drop is that of one channel.",
            mistakes={
                "a round tube's f Re for the channel's": "64 / Re * L / D_h * rho * u_m**2 / 2",
                "the pressure drops of parallel channels added": "n_channels * fRe / Re * L / D_h * rho * u_m**2 / 2",
                "the half left out of the dynamic pressure": "fRe / Re * L / D_h * rho * u_m**2",
            },
        ),
        Step(
            "pump_power",
            "dp * m_dot / rho",
            "Power is pressure times the volume flow of the whole plate.",
            mistakes={
                "one channel's flow for the plate's": "dp * m_dot / (n_channels * rho)",
                "the mass flow for the volume flow": "dp * m_dot",
            },
        ),
    ],
    require=["0.05 * Re * Pr * D_h < L", "T_out - T_in > 8", "dp < 100000", shared.mean_near(300)],
)

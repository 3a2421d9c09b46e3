"""Notebook 13: a correlation for heat serves for vapour, with Sc for Pr and Sh for Nu."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "mass_transfer",
    title="Dry air in a wet tube",
    statement=r"""
        Dry air flows through a tube lined with a wet wick, and all stays at the temperature $T$. The air that touches
        the wick is saturated, and holds $\rho_\mathrm{sat}$ of vapour. Find the relative humidity at the outlet, as a
        fraction, and the rate at which the wick loses water.

        Confirm that the flow is laminar. Its velocity profile is already developed, so use the mass-transfer analogue
        of Hausen's correlation. For heat, with $Gz = (D/L)\,Re\,Pr$, that is

        $$
        Nu = 3.66 + \frac{0.0668\,Gz}{1 + 0.04\,Gz^{2/3}}
        $$
        """,
    givens={
        "D": range(6, 21),
        "L": shared.every(0.2, 1, 0.02),
        "V_dot": shared.every(3, 20, 0.2),
        "T, rho, mu, Pr, D_AB, rho_sat": [
            (20, 1.205, 1.82e-5, 0.708, 2.5e-5, 0.0173),
            (25, 1.184, 1.84e-5, 0.707, 2.6e-5, 0.0231),
            (30, 1.165, 1.87e-5, 0.707, 2.7e-5, 0.0304),
        ],
    },
    units={"V_dot": "L/min"},
    steps=[
        Step(
            "Re",
            "4 * rho * V_dot / (pi * D * mu)",
            "The vapour is dilute, so the flow is that of dry air.",
            mistakes={"the volume flow for the mass flow": "4 * V_dot / (pi * D * mu)"},
        ),
        Step(
            "Sc",
            "mu / (rho * D_AB)",
            "The Schmidt number is the kinematic viscosity over the mass diffusivity.",
            mistakes={"Pr for Sc": "Pr", "the dynamic viscosity for the kinematic one": "mu / D_AB"},
        ),
        Step(
            "Gz",
            "D / L * Re * Sc",
            "In the analogy, Sc takes the place of Pr wherever it stands.",
            mistakes={"Pr for Sc": "D / L * Re * Pr", "the inverse of the Graetz number": "L / (D * Re * Sc)"},
        ),
        Step(
            "Sh",
            shared.NU_HAUSEN,
            "The correlation that gave Nu now gives Sh.",
            mistakes={shared.ENTRY_LEFT_OUT: "3.66"},
        ),
        Step(
            "h_m",
            "Sh * D_AB / D",
            "The mass diffusivity takes the place of the thermal conductivity.",
            mistakes={"Sh for h_m": "Sh", shared.RADIUS_FOR_DIAMETER: "2 * Sh * D_AB / D"},
        ),
        Step(
            "NTU",
            "h_m * pi * D * L / V_dot",
            mistakes={"the mass flow for the volume flow": "h_m * pi * D * L / (rho * V_dot)"},
            asked=False,
        ),
        Step(
            "humidity",
            "1 - exp(-NTU)",
            "The shortfall from saturation decays exponentially. The volume flow takes the place of m_dot cp.",
            mistakes={
                "the shortfall from saturation for the humidity": "exp(-NTU)",
                shared.ARITHMETIC_MEAN: "NTU / (1 + NTU / 2)",
                "the inlet difference over the whole length": "NTU",
            },
        ),
        Step(
            "m_dot_vapour",
            "humidity * rho_sat * V_dot",
            "All the vapour that leaves with the air came from the wick.",
            mistakes={
                "the outlet taken as saturated": "rho_sat * V_dot",
                "the inlet difference over the whole length": "h_m * pi * D * L * rho_sat",
            },
        ),
    ],
    require=["Re < 2000", "0.9 < NTU < 2.5"],
)

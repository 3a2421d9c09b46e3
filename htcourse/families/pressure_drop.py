"""Notebook 2: friction, pressure drop and pump power."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "pressure_drop",
    title="Pumping water through a pipe",
    statement=r"""
        Water is pumped through a smooth, straight, level pipe. What power does an ideal pump need?

        Take the flow as fully developed. The Darcy friction factor is $f = 64/Re$ if $Re < 2300$, and otherwise
        Petukhov's, $f = (0.790 \ln Re - 1.64)^{-2}$.
        """,
    givens={
        "D": [15, 16, 18, 20, 22, 25, 28, 30, 32, 35, 40, 45, 50, 55, 60, 65],
        "L": range(20, 301, 5),
        "V_dot": range(10, 301, 2),
        "rho, mu": [(1000, 1225e-6), (999, 1080e-6), (998, 959e-6), (997, 855e-6), (995, 769e-6), (993, 695e-6)],
    },
    units={"V_dot": "L/min"},
    steps=[
        Step(
            "u_m",
            "4 * V_dot / (pi * D**2)",
            "Divide the volume flow, in m³/s, by the flow area.",
            mistakes={"the diameter for the radius": "V_dot / (pi * D**2)"},
        ),
        Step(
            "Re",
            "rho * u_m * D / mu",
            "Inertia over viscosity.",
            mistakes={shared.RADIUS_FOR_DIAMETER: "rho * u_m * D / (2 * mu)"},
        ),
        shared.FRICTION,
        Step(
            "dp",
            "f * L / D * rho * u_m**2 / 2",
            "Each diameter of length costs f times the dynamic pressure.",
            mistakes={
                shared.FANNING_FOR_DARCY: "f / 4 * L / D * rho * u_m**2 / 2",
                "Darcy's factor in Fanning's equation": "4 * f * L / D * rho * u_m**2 / 2",
                "the half left out of the dynamic pressure": "f * L / D * rho * u_m**2",
            },
        ),
        Step(
            "pump_power",
            "dp * V_dot",
            "Power is pressure times volume flow.",
            mistakes={"the mass flow for the volume flow": "dp * rho * V_dot"},
        ),
    ],
    require=["0.7 < u_m < 3", "Re > 10500", "dp < 500000"],
)

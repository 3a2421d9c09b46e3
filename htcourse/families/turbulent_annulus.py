"""Notebook 9: the hydraulic diameter, and a length from the log-mean difference."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "turbulent_annulus",
    title="The length of an annulus",
    statement=f"""
        Water is to be heated in the gap between two concentric tubes. The inner surface is at a uniform $T_s$, and
        the outer one is insulated. How long must the annulus be?

        {shared.TURBULENT_ON_D_H}
        """,
    givens={
        "D_i": [20, 22, 25, 28, 30, 32, 35, 40],
        "D_o": range(50, 101, 5),
        "m_dot": shared.every(0.4, 1.2, 0.05),
        "T_in": range(14, 29),
        "T_out": range(64, 81),
        "T_wall": [90, 95, 100],
        **shared.WATER_AT_320_K,
    },
    steps=[
        *shared.ANNULUS_FLOW,
        Step(
            "Nu",
            shared.NU_HEATING,
            mistakes={"the cooling exponent for heating": shared.NU_COOLING, shared.WRONG_REGIME: "3.66"},
            asked=False,
        ),
        Step("h", "Nu * k / D_h", shared.HINT_ON_EXPONENT, mistakes=shared.ANNULUS_H_MISTAKES),
        Step(
            "dT_lm",
            "(T_out - T_in) / log((T_wall - T_in) / (T_wall - T_out))",
            mistakes={
                shared.ARITHMETIC_MEAN: "T_wall - (T_in + T_out) / 2",
                "kelvin for Celsius (the wall in K, the water in °C)": (
                    "(T_out - T_in) / log((T_wall + 273.15 - T_in) / (T_wall + 273.15 - T_out))"
                ),
            },
            asked=False,
        ),
        Step(
            "L",
            "m_dot * cp * (T_out - T_in) / (h * pi * D_i * dT_lm)",
            "The heat that the water gains crosses the inner wall alone, at the log-mean temperature difference.",
            mistakes={
                shared.WETTED_FOR_HEATED: "m_dot * cp * (T_out - T_in) / (h * pi * (D_i + D_o) * dT_lm)",
                "the outer perimeter for the heated one": "m_dot * cp * (T_out - T_in) / (h * pi * D_o * dT_lm)",
                "pi D_h for the heated perimeter": "m_dot * cp * (T_out - T_in) / (h * pi * D_h * dT_lm)",
            },
        ),
    ],
    require=[
        "Re > 10500",
        "0.25 < D_i / D_o < 0.62",
        "L < 50",
        shared.mean_near(320),
        # Where D_o is near twice D_i, D_i would pass for D_h.
        "D_h < 0.85 * D_i or D_h > 1.15 * D_i",
    ],
)

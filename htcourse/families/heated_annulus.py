"""Notebook 8: an annulus's own Nu, and its heated and wetted perimeters."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "heated_annulus",
    title="Laminar flow in an annulus",
    statement="""
        Water creeps through the gap between two concentric tubes. The inner surface is at a uniform $T_s$, and the
        outer one is insulated. Confirm that the flow is laminar, and find the outlet temperature.

        Take the flow as fully developed. The $Nu$ given is that of the inner wall, on the hydraulic diameter.
        """,
    givens={
        # No D_o is twice its D_i, where D_i would pass for D_h.
        "D_i, D_o, Nu": [
            (8, 40, 8.13),
            (10, 50, 8.13),
            (12, 60, 8.13),
            (8, 32, 7.37),
            (10, 40, 7.37),
            (15, 60, 7.37),
            (12, 30, 6.16),
            (16, 40, 6.16),
            (20, 50, 6.16),
            (15, 25, 5.45),
            (24, 40, 5.45),
            (30, 50, 5.45),
        ],
        "L": range(6, 25),
        "m_dot": range(30, 121, 2),
        "T_in": range(14, 29),
        "T_wall": range(70, 101, 5),
        **shared.WATER_AT_320_K,
    },
    units={"m_dot": "kg/h"},
    steps=[
        *shared.ANNULUS_FLOW,
        Step(
            "h",
            "Nu * k / D_h",
            shared.HINT_ON_D_H,
            mistakes={
                **shared.ANNULUS_H_MISTAKES,
                shared.WRONG_REGIME: f"{shared.NU_HEATING} * k / D_h",
                "a round tube's Nu for the annulus's": "3.66 * k / D_h",
            },
        ),
        *shared.outlet_steps(
            "T_wall",
            "h * pi * D_i * L",
            mistakes={
                shared.WETTED_FOR_HEATED: "h * pi * (D_i + D_o) * L",
                "pi D_h for the heated perimeter": "h * pi * D_h * L",
            },
        ),
        shared.HEAT_RATE,
    ],
    require=[
        "Re < 2000",
        "0.05 * Re * Pr * D_h < L / 2",
        "NTU < 2",
        shared.mean_near(320),
        shared.UNLIKE_DITTUS_BOELTER,
    ],
)

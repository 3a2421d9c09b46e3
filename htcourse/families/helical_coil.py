"""Notebook 11: a coil stays laminar for longer, and its secondary flow raises Nu."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "helical_coil",
    title="A coil in a warm bath",
    statement=r"""
        Water flows through a helical coil whose wall is at a uniform $T_s$. Confirm that the flow is laminar, with
        $Re_{crit} = 2300 [1 + 8.6 (D/D_{coil})^{0.45}]$, and find the outlet temperature.

        Take the flow as fully developed. Use Manlapaz and Churchill's correlation, with the Dean number
        $De = Re (D/D_{coil})^{1/2}$, $A = [1 + 957/(De^2 Pr)]^2$ and $B = 1 + 0.477/Pr$:

        $$
        Nu = [(3.657 + 4.343/A)^3 + 1.158 (De/B)^{3/2}]^{1/3}
        $$
        """,
    givens={
        "D": range(6, 13),
        "D_coil": range(100, 301, 10),
        "L": shared.every(1.5, 5, 0.25),
        "m_dot": range(30, 101, 2),
        "T_in": range(15, 31),
        "T_wall": range(60, 91, 5),
        **shared.WATER_AT_315_K,
    },
    units={"m_dot": "kg/h"},
    steps=[
        shared.TUBE_RE,
        Step("Re_crit", "2300 * (1 + 8.6 * (D / D_coil) ** 0.45)", "Curvature steadies the flow: expect over 2300."),
        Step(
            "De",
            "Re * sqrt(D / D_coil)",
            "The Dean number measures the secondary flow.",
            mistakes={
                "the coil's radius for its diameter": "Re * sqrt(2 * D / D_coil)",
                "the square root left out": "Re * D / D_coil",
            },
        ),
        Step("A", "(1 + 957 / (De**2 * Pr)) ** 2", asked=False),
        Step("B", "1 + 0.477 / Pr", asked=False),
        Step(
            "Nu",
            "((3.657 + 4.343 / A) ** 3 + 1.158 * (De / B) ** 1.5) ** (1 / 3)",
            mistakes={"a straight tube's Nu for the coil's": "3.66", shared.WRONG_REGIME: shared.NU_HEATING},
            asked=False,
        ),
        shared.TUBE_H,
        *shared.outlet_steps("T_wall", "h * pi * D * L"),
    ],
    require=[
        "Re < 0.8 * Re_crit",
        "NTU < 2",
        "L > 3 * pi * D_coil",
        shared.mean_near(315),
        shared.UNLIKE_DITTUS_BOELTER,
    ],
)

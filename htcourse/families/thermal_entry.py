"""Notebook 4: a short tube has a mean Nu far above the developed one."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "thermal_entry",
    title="Oil in a short tube",
    statement=r"""
        Engine oil enters a short tube whose wall is at a uniform $T_s$. Its velocity profile is already developed.
        Compare the tube with its thermal entry length, $x_{fd,t} = 0.05\,Re\,Pr\,D$, and find the outlet temperature.

        Use Hausen's correlation for the mean Nusselt number, with $Gz = (D/L)\,Re\,Pr$:

        $$
        Nu = 3.66 + \frac{0.0668\,Gz}{1 + 0.04\,Gz^{2/3}}
        $$
        """,
    givens={
        "D": range(6, 13),
        "L": shared.every(1, 4, 0.25),
        "m_dot": range(20, 101, 2),
        "T_in": range(38, 56),
        "T_wall": range(90, 131, 5),
        "cp": 2035,
        "mu": 0.0836,
        "k": 0.141,
        "Pr": 1205,
    },
    units={"m_dot": "kg/h"},
    steps=[
        shared.TUBE_RE,
        shared.ENTRY_LENGTH,
        shared.GRAETZ,
        Step(
            "Nu",
            shared.NU_HAUSEN,
            mistakes={shared.ENTRY_LEFT_OUT: "3.66", shared.WRONG_REGIME: shared.NU_HEATING},
            asked=False,
        ),
        shared.TUBE_H,
        *shared.outlet_steps("T_wall", "h * pi * D * L"),
    ],
    require=["x_fd_t > 2 * L", "T_out - T_in > 10", shared.mean_near(330, 3), shared.UNLIKE_DITTUS_BOELTER],
)

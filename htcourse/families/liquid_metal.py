"""Notebook 10: a liquid metal needs a correlation of its own."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "liquid_metal",
    title="Sodium in a heated tube",
    statement=r"""
        Liquid sodium is heated in a tube by a uniform flux $q''$. Find that flux, and the difference $\Delta T$
        between the wall and the sodium at the outlet.

        Take the flow as fully developed, and use Skupinski's correlation, $Nu = 4.82 + 0.0185\,Pe^{0.827}$,
        with $Pe = Re\,Pr$.
        """,
    givens={
        "D": range(12, 31),
        "L": shared.every(1, 4, 0.25),
        "m_dot": shared.every(0.2, 1.5, 0.05),
        "T_in": range(260, 306, 5),
        "T_out": range(350, 396, 5),
        "cp": 1302,
        "mu": 3.27e-4,
        "k": 73.7,
        "Pr": 0.00578,
    },
    steps=[
        shared.HEAT_RATE,
        Step(
            "q_flux",
            "q / (pi * D * L)",
            "The heat crosses the inner surface of the tube.",
        ),
        shared.TUBE_RE,
        Step("Pe", "Re * Pr", "The Péclet number compares advection with conduction."),
        Step(
            "Nu",
            "4.82 + 0.0185 * Pe**0.827",
            mistakes={
                shared.WRONG_REGIME: "4.36",
                "Dittus-Boelter for a liquid metal": shared.NU_HEATING,
                "Re for Pe": "4.82 + 0.0185 * Re**0.827",
            },
            asked=False,
        ),
        shared.TUBE_H,
        Step("dT", "q_flux / h", "Apply Newton's law of cooling. A difference is the same in K and in °C."),
    ],
    require=["Pe > 150", "m_dot / (pi * D**2 / 4) < 5000", "q_flux < 1500000", shared.mean_near(600, 15)],
)

"""Lesson A: an energy balance gives the outlet, and h the wall."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "uniform_flux",
    title="An electrically heated tube",
    statement=f"""
        A heater wrapped round a thin tube gives the water in it a uniform heat flux $q''$. How hot does the wall get?

        The flow is fully developed at the outlet. If $Re < 2300$, take $Nu = 4.36$.
        Otherwise use {shared.DITTUS_BOELTER}
        """,
    givens={
        "D": range(6, 15),
        "L": shared.every(3, 8, 0.5),
        "m_dot": range(10, 41),
        "q_flux": range(3000, 12001, 250),
        "T_in": range(15, 31),
        **shared.WATER_AT_315_K,
    },
    units={"m_dot": "kg/h"},
    steps=[
        Step(
            "q",
            "q_flux * pi * D * L",
            "The flux acts on the inner surface of the tube.",
        ),
        Step("T_out", "T_in + q / (m_dot * cp)", "An energy balance is enough: h plays no part."),
        shared.TUBE_RE,
        shared.nusselt_by_regime(4.36, {"the isothermal-wall Nu for a uniform flux": "3.66"}),
        shared.TUBE_H,
        shared.WALL_AT_OUTLET,
    ],
    require=["Re < 2100", "0.05 * Re * Pr * D < L", "T_wall_out < 368", shared.mean_near(315)],
)

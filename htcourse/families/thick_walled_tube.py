"""Notebook 3: resistances in series, and the entry region."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "thick_walled_tube",
    title="A thick-walled tube in a stirred tank",
    statement=rf"""
        Water flows through a thick-walled tube that lies in a well-stirred hot tank. The wall's resistance $R''$
        is on the inner area, and the tank-side resistance is negligible.

        First take the flow as fully developed. If $Re < 2300$, take $Nu = 3.66$.
        Otherwise use {shared.DITTUS_BOELTER}
        To see how far the flow is from developed, find $x_{{fd,t}} = 0.05\,Re\,Pr\,D$.

        Then allow for the combined entry region, in the blanks marked "entry", with $Gz = (D/L)\,Re\,Pr$ and
        Baehr and Stephan's correlation:

        $$
        Nu = \frac{{3.66 / \tanh(2.264\,Gz^{{-1/3}} + 1.7\,Gz^{{-2/3}}) + 0.0499\,Gz \tanh(1/Gz)}}
        {{\tanh(2.432\,Pr^{{1/6}} Gz^{{-1/6}})}}
        $$
        """,
    givens={
        "D": range(10, 17),
        "L": shared.every(5, 12, 0.5),
        "m_dot": range(22, 56),
        "T_in": range(12, 27),
        "T_inf": range(70, 96),
        "R": shared.every(0.001, 0.004, 0.0005),
        **shared.WATER_AT_315_K,
    },
    units={"m_dot": "kg/h"},
    steps=[
        shared.TUBE_RE,
        shared.nusselt_by_regime(3.66, {"the uniform-flux Nu for an isothermal wall": "4.36"}),
        shared.TUBE_H,
        Step("U", "1 / (1 / h + R)", "Resistances in series add.", mistakes={shared.WALL_LEFT_OUT: "h"}),
        *shared.outlet_steps("T_inf", "U * pi * D * L", mistakes={shared.WALL_LEFT_OUT: "h * pi * D * L"}),
        shared.ENTRY_LENGTH,
        shared.GRAETZ,
        Step(
            "Nu_entry",
            "(3.66 / tanh(2.264 * Gz ** (-1 / 3) + 1.7 * Gz ** (-2 / 3)) + 0.0499 * Gz * tanh(1 / Gz))"
            " / tanh(2.432 * Pr ** (1 / 6) * Gz ** (-1 / 6))",
            mistakes={shared.ENTRY_LEFT_OUT: "3.66"},
            asked=False,
        ),
        Step("h_entry", "Nu_entry * k / D", "Evaluate the correlation in pieces. Expect a little more than h."),
        Step(
            "U_entry", "1 / (1 / h_entry + R)", "Resistances in series add.", mistakes={shared.WALL_LEFT_OUT: "h_entry"}
        ),
        *shared.outlet_steps("T_inf", "U_entry * pi * D * L", "_entry", {shared.WALL_LEFT_OUT: "h_entry * pi * D * L"}),
    ],
    require=["Re < 2100", "x_fd_t < L", shared.mean_near(315)],
)

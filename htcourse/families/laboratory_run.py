"""Notebook 18: one run on a steam-jacketed tube, reduced to Re and Nu. Its readings are made up, and it says so."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "laboratory_run",
    title="Reducing a laboratory run",
    statement=r"""
        These readings are made up for practice, and are not measurements. Air is heated in a steam-jacketed tube whose
        wall is at $T_s$. Reduce the run to a Nusselt number and a Reynolds number.

        The volume flow is metered at the inlet, at 101,325 Pa. Air is an ideal gas with $R = 287$ J/(kg·K). The other
        properties are given at the mean temperature.
        """,
    givens={
        "D": range(14, 21),
        "L": shared.every(0.9, 1.4, 0.05),
        "V_dot": shared.every(10, 22, 0.5),
        "T_in": range(20, 31),
        "T_out": range(72, 83),
        "T_wall": range(100, 105),
        "cp": 1008,
        "mu": 19.7e-6,
        "k": 0.0282,
        "Pr": 0.704,
    },
    units={"V_dot": "m³/h"},
    steps=[
        Step(
            "m_dot",
            "101325 / (287 * T_in) * V_dot",
            "Take the density where the flow is metered, with the temperature in kelvin.",
            mistakes={"the mean density for that at the meter": "101325 / (287 * (T_in + T_out) / 2) * V_dot"},
        ),
        shared.HEAT_RATE,
        Step(
            "dT_lm",
            "(T_out - T_in) / log((T_wall - T_in) / (T_wall - T_out))",
            "The difference between the wall and the air decays exponentially, so take its log mean.",
            mistakes={shared.ARITHMETIC_MEAN: "T_wall - (T_in + T_out) / 2"},
        ),
        Step(
            "h",
            "q / (pi * D * L * dT_lm)",
            "Use the definition of h, on the inner surface. No correlation is needed.",
            mistakes={"the inlet temperature difference over the whole length": "q / (pi * D * L * (T_wall - T_in))"},
        ),
        Step("Nu", "h * D / k", "Use the definition of Nu.", mistakes={shared.RADIUS_FOR_DIAMETER: "h * D / (2 * k)"}),
        shared.TUBE_RE,
    ],
    require=["Re > 10000", f"0.9 < Nu / ({shared.NU_HEATING}) < 1.2", shared.mean_near(325)],
)

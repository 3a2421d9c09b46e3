"""Notebook 16: under a sinusoidal flux, the hottest wall lies between the middle and the outlet."""

from htcourse.families import shared
from htcourse.families.definition.family import Family
from htcourse.families.definition.problem import Step

family = Family(
    "fuel_rod",
    title="The hottest point of a fuel rod",
    statement=r"""
        Pressurised water flows along a fuel rod of diameter $D_\mathrm{rod}$. The flux at the rod's surface is
        greatest halfway along:

        $$
        q''(x) = q''_\mathrm{max} \sin(\pi x/L)
        $$

        Take $h$ and $c_p$ as constant. Find the outlet temperature, and the wall temperature halfway along (the blank
        marked "mid"). Then find where the wall is hottest, and its temperature there.
        """,
    givens={
        "D_rod": [9, 9.5, 10, 10.5, 11],
        "L": shared.every(3, 4.2, 0.1),
        "m_dot": shared.every(0.22, 0.4, 0.01),
        "T_in": range(278, 293),
        "q_flux_max": range(500, 1001, 20),
        "h": range(26000, 40001, 1000),
        "cp": 5450,  # at 300 °C and 15.5 MPa
    },
    units={"q_flux_max": "kW/m²"},
    steps=[
        Step(
            "q",
            "2 * q_flux_max * D_rod * L",
            "Integrate the flux over the rod's surface. The mean of half a sine wave is 2/pi of its peak.",
            mistakes={
                "the peak flux over the whole length": "q_flux_max * pi * D_rod * L",
                "half the peak flux for its mean": "q_flux_max / 2 * pi * D_rod * L",
            },
        ),
        Step("T_out", "T_in + q / (m_dot * cp)", "An energy balance is enough: h plays no part."),
        Step(
            "T_wall_mid",
            "(T_in + T_out) / 2 + q_flux_max / h",
            "Halfway along, the water has had half of the heat, and the flux is at its peak.",
            mistakes={
                "the outlet's water temperature with the peak flux": "T_out + q_flux_max / h",
                "the mean flux for the local one": "(T_in + T_out) / 2 + 2 / pi * q_flux_max / h",
            },
        ),
        Step(
            "x_hot",
            "L * (1 - atan(2 * q_flux_max / (h * (T_out - T_in))) / pi)",
            "The wall is at T_m(x) + q''(x)/h. Set its slope to zero, and take the root that lies past the middle.",
            mistakes={
                "the hottest wall put at the peak flux": "L / 2",
                "the hottest wall put at the outlet": "L",
                "the root before the middle": "L * atan(2 * q_flux_max / (h * (T_out - T_in))) / pi",
            },
        ),
        Step(
            "T_m_hot",
            "T_in + (T_out - T_in) * (1 - cos(pi * x_hot / L)) / 2",
            mistakes={"a straight line for the water's temperature": "T_in + (T_out - T_in) * x_hot / L"},
            asked=False,
        ),
        Step(
            "T_wall_max",
            "T_m_hot + q_flux_max * sin(pi * x_hot / L) / h",
            "Integrate the flux up to x_hot for the water's temperature, then add the local flux over h. Use radians.",
            mistakes={
                "the outlet's water temperature with the peak flux": "T_out + q_flux_max / h",
                "the peak flux for the local one": "T_m_hot + q_flux_max / h",
            },
        ),
    ],
    # At 15.5 MPa water boils at 618 K.
    require=["T_wall_max < 613", "0.68 < x_hot / L < 0.8", shared.mean_near(573)],
)

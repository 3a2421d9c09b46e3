"""One function for each correlation. Each takes arrays, checks its input and warns outside its range.

Examples
--------
>>> round(correlations.dittus_boelter(Re=20000, Pr=4, heating=True))
111
"""

from typing import TYPE_CHECKING

from htlib.correlations import wall_factors  # noqa: F401  (it declares what "auto" uses)
from htlib.correlations.coils import (
    coil_critical_Re,
    coil_friction_laminar,
    coil_friction_turbulent,
    gnielinski_coil,
    manlapaz_churchill,
    schmidt_coil,
)
from htlib.correlations.declaration import DECLARED
from htlib.correlations.friction import annulus_friction, colebrook, petukhov_friction
from htlib.correlations.laminar import (
    baehr_stephan,
    edwards,
    fully_developed,
    gnielinski_flux,
    hausen,
    sieder_tate_laminar,
)
from htlib.correlations.outside import buried_cylinder, churchill_bernstein, churchill_chu
from htlib.correlations.turbulent import (
    dittus_boelter,
    gnielinski,
    gnielinski_annulus,
    petukhov,
    seban_shimazaki,
    sieder_tate,
    skupinski,
)
from htlib.ducts import Duct

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = [
    "annulus_friction",
    "baehr_stephan",
    "buried_cylinder",
    "catalogue",
    "churchill_bernstein",
    "churchill_chu",
    "coil_critical_Re",
    "coil_friction_laminar",
    "coil_friction_turbulent",
    "colebrook",
    "dittus_boelter",
    "edwards",
    "fully_developed",
    "gnielinski",
    "gnielinski_annulus",
    "gnielinski_coil",
    "gnielinski_flux",
    "hausen",
    "manlapaz_churchill",
    "petukhov",
    "petukhov_friction",
    "schmidt_coil",
    "seban_shimazaki",
    "sieder_tate",
    "sieder_tate_laminar",
    "skupinski",
]


def catalogue() -> "DataFrame":
    """Every correlation: what it gives, where it holds, how well, and who made it.

    Returns
    -------
    DataFrame
        A row for each, by its name.

    Examples
    --------
    >>> catalogue().loc["hausen", "range"]
    'Re ≤ 2300'
    """
    import pandas as pd

    rows = {
        name: {
            "gives": c.gives,
            "regime": c.regime,
            "ducts": "any" if c.ducts == (Duct,) else ", ".join(duct.__name__ for duct in c.ducts),
            "wall": c.wall,
            "entry": c.entry,
            "range": "; ".join(map(c.span, c.ranges)),
            "accuracy": c.accuracy,
            "source": c.source,
        }
        for name, c in sorted(DECLARED.items(), key=lambda item: (item[1].gives, item[1].regime, item[0]))
    }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("correlation")

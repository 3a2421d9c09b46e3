"""The Moody chart, with measured friction factors and a new and a rusted pipe on it."""

import numpy as np

from htcourse.drawings.shared.board import graph, label
from htlib.correlations.declaration import DECLARED
from htlib.correlations.flow import RE_TURBULENT
from htlib.correlations.laminar import RE_LAMINAR
from htlib.display.charts.style import BLUE, GREY, INK, RED, Picture
from htlib.quantities.glossary import text

# Re and Darcy's f in a smooth pipe, from Re = 500 up: the Oregon measurements in McKeon, Swanson, Zagarola, Donnelly
# and Smits, "Friction factors for smooth pipe flow", J. Fluid Mech. 511 (2004), 41-44, as `fluids` lists them.
# fmt: off
MEASURED = np.array([
    (522.5, 0.1245), (583.1, 0.1126), (671.8, 0.09917), (789.8, 0.08501), (891, 0.07722), (1013, 0.06707),
    (1197, 0.0588), (1300, 0.05328), (1390, 0.04815), (1669, 0.04304), (1994, 0.03739), (2227, 0.03405),
    (2554, 0.03091), (2868, 0.02804), (2903, 0.03182), (2926, 0.03846), (2955, 0.03363), (2991, 0.04124),
    (2997, 0.035), (3047, 0.03875), (3080, 0.04285), (3264, 0.0426), (3980, 0.03995), (4835, 0.03797),
    (5959, 0.0361), (8162, 0.03364), (10900, 0.03088), (13650, 0.02903), (18990, 0.0267), (29430, 0.02386),
    (40850, 0.02086), (59220, 0.02), (84760, 0.01805), (120000, 0.01686), (176000, 0.01594), (237700, 0.01511),
    (298200, 0.01462), (467800, 0.01365), (587500, 0.01313), (824200, 0.01244), (1050000, 0.01198),
])
# fmt: on
RELATIVE_ROUGHNESS = (0.05, 0.03, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005, 0.0002, 0.0001, 0.00005, 0.00001, 0)
F_LABELLED = (0.008, 0.01, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1)
F_RULED = np.r_[8:30, 30:50:2, 50:100:5] / 1000


def draw(Re: float, f_new: float, f_rusted: float) -> Picture:
    pipes = f"{text('f', f_new)} new and {text('f', f_rusted)} rusted"
    picture = Picture(f"The Moody chart has {len(MEASURED)} measurements. At Re = {text('Re', Re)}, f is {pipes}.", 5.6)
    axes = graph(picture, (0.125, 0.1, 0.74, 0.88), "Reynolds number $Re$", "Darcy friction factor $f$", open_sides="")
    low, high, top = min(450, Re / 2), max(1e7, 2 * Re), max(0.15, 1.5 * max(f_new, f_rusted))
    axes.set(xscale="log", yscale="log", xlim=(low, high), ylim=(0.007, top))
    axes.set_yticks(F_LABELLED, [f"{f:g}" for f in F_LABELLED])
    axes.set_yticks(F_RULED, [""] * len(F_RULED), minor=True)
    axes.grid(color="#C4C4C4")
    axes.grid(which="minor", color="#E2E2E2", linewidth=0.6)
    axes.axvspan(RE_LAMINAR, RE_TURBULENT, color="#00000012", linewidth=0)
    label(axes, (3050, 0.0115), "transition", GREY, rotation=90)

    laminar, turbulent = np.array([low, RE_LAMINAR]), np.geomspace(RE_TURBULENT, high, 80)
    axes.plot(laminar, 64 / laminar, color=INK)
    label(axes, (950, 0.032), "$64/Re$")
    for relative in RELATIVE_ROUGHNESS:
        curve = DECLARED["colebrook"].formula(turbulent, relative)
        axes.plot(turbulent, curve, color=GREY if relative else INK, linewidth=1.2)
        label(axes, (1.12 * high, curve[-1]), f"{relative:.5f}".rstrip("0") if relative else "smooth", ha="left")
    label(axes, (1.12 * high, 0.1), r"$\varepsilon/D$", ha="left")

    axes.plot(*MEASURED.T, "o", markersize=5, color=BLUE, markerfacecolor="none")
    label(axes, (5500, 0.0088), "measured, smooth pipe\n(McKeon et al., 2004)", BLUE, ha="left")
    axes.plot([Re, Re], [f_new, f_rusted], "s", color=RED, markersize=8)
    names = {"new": f_new, "rusted": f_rusted}
    if abs(f_rusted / f_new - 1) < 0.15:  # two labels would overlap
        names = {"both": max(f_new, f_rusted)}
    for name, f in names.items():
        label(axes, (1.2 * Re, 1.04 * f), name, RED, ha="left", va="bottom", weight="bold")
    return picture

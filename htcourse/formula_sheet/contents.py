"""`formula_sheet`: what an exam needs, on one page. The correlations come from their declarations."""

import inspect
from os import PathLike

from htcourse.formula_sheet.equations import equations
from htlib.correlations.declaration import DECLARED, Correlation
from htlib.correlations.flow import RE_TURBULENT
from htlib.correlations.laminar import RE_LAMINAR, developed_friction, developed_nusselt
from htlib.display.text.page import Page, escaped
from htlib.ducts import Annulus, Duct, Plates, Rectangle, Triangle, Tube

LONGEST = 3  # a correlation of more equations than this is not for hand work
_FOR_THE_SOLVER = ("factor", "Nu_mixed", "K")  # they serve the local method and the notes
_HEADINGS = {"laminar": "Laminar flow", "turbulent": "Turbulent flow", "liquid metal": "Turbulent flow"}  # by regime

# An item of the sheet is its words, and then its formulas in LaTeX, one line each.
DEFINITIONS = {
    "Flow rate; hydraulic diameter, which lets a turbulent correlation serve other shapes than a tube": [
        r"\dot m = \rho\,u_m A_c, \quad D_h = 4 A_c/P_{\mathrm{wet}}, \quad \text{annulus: } D_h = D_o - D_i"
    ],
    f"Laminar below Re = {RE_LAMINAR:.0f}, turbulent above {RE_TURBULENT:.0f}": [
        r"Re = \frac{\rho\,u_m D_h}{\mu} = \frac{\dot m D_h}{A_c\,\mu}, \quad "
        r"\text{tube: } Re = \frac{4\dot m}{\pi D\mu}"
    ],
    "Groups. Take properties at the average of the inlet and outlet temperatures; μ* is bulk over wall viscosity": [
        r"Pr = \mu c_p/k = \nu/\alpha, \quad Nu = h D_h/k, \quad Pe = Re\,Pr",
        r"Gz = Re\,Pr\,D_h/L, \quad St = Nu/Pe, \quad \mu^{*} = \mu/\mu_s",
        r"Gr = g\,\beta\,\Delta T\,D^3/\nu^2, \quad Ra = Gr\,Pr, \quad \varepsilon_r = \text{roughness}/D",
    ],
    "Laminar entry lengths. In turbulent flow both are about 10 diameters": [
        r"x_{\mathrm{fd,h}} \approx 0.05\,Re\,D_h, \quad x_{\mathrm{fd,t}} \approx 0.05\,Re\,Pr\,D_h"
    ],
    "Pressure drop, with Darcy's f and the fittings' K; pump power": [
        r"\Delta p = \left(f\,L/D_h + K\right)\rho\,u_m^2/2, \quad \dot W = \Delta p\,\dot m/\rho"
    ],
    "Colburn's analogy; for mass transfer, put Sh for Nu and Sc for Pr": [
        r"St\,Pr^{2/3} = f/8, \quad Sh = h_m D_h/D_{AB}, \quad Sc = \nu/D_{AB}",
        r"\mathrm{NTU} = h_m A_s/\dot V",
    ],
}

BALANCES = {
    "Any wall. Heat is positive into the fluid, and P is the heated perimeter": [
        r"q = \dot m\,c_p\,(T_{\mathrm{out}} - T_{\mathrm{in}}), \quad q'' = h_x\,(T_s - T_m)",
        r"\dot m\,c_p\,dT_m/dx = q'' P, \quad A_s = P L",
    ],
    "Uniform heat flux. A heated wall is hottest at the outlet: use the local h there": [
        r"T_m = T_{\mathrm{in}} + q'' P x/(\dot m\,c_p), \quad T_s = T_m + q''/h_x"
    ],
    "Uniform wall temperature, with the mean h; 1 and 2 are the ends. For surroundings, use their T and U": [
        r"\frac{T_s - T_{\mathrm{out}}}{T_s - T_{\mathrm{in}}} = e^{-\mathrm{NTU}}, \quad "
        r"\mathrm{NTU} = \frac{h A_s}{\dot m\,c_p}",
        r"q = h A_s \Delta T_{\mathrm{lm}}, \quad \Delta T_{\mathrm{lm}} = "
        r"\frac{\Delta T_1 - \Delta T_2}{\ln(\Delta T_1/\Delta T_2)}",
    ],
    "Heat generated in a solid of volume V; the rise from a rod's surface to its axis": [
        r"q = \dot q\,V, \quad \Delta T = \dot q\,D_{\mathrm{rod}}^2/(16\,k_w)"
    ],
    "Resistances in series, on a tube's inner area: inside, fouling, wall, outside": [
        r"\frac{1}{U} = \frac{1}{h} + R'' + \frac{D \ln(D_o/D)}{2 k_w} + \frac{D}{D_o h_o}"
    ],
    "Two streams. The log-mean holds too, with U for h. With equal C in counterflow, ε = N/(1 + N)": [
        r"C = \dot m\,c_p, \quad C_r = C_{\min}/C_{\max}, \quad N = U A_s/C_{\min}",
        r"q = \varepsilon\,C_{\min}\,(T_{\mathrm{hot,in}} - T_{\mathrm{cold,in}})",
        r"\varepsilon_{\mathrm{counter}} = \frac{1 - e^{-N(1 - C_r)}}{1 - C_r\,e^{-N(1 - C_r)}}, \quad "
        r"\varepsilon_{\mathrm{parallel}} = \frac{1 - e^{-N(1 + C_r)}}{1 + C_r}",
    ],
}


def formula_sheet(path: str | PathLike[str] | None = None) -> Page:
    """The definitions, energy balances and correlations for a straight duct.

    With a `path` that ends in .pdf, they are also saved there as one A4 page.
    """
    parts = sheet_parts()
    if path is not None:
        from htcourse.formula_sheet.pdf import save_page  # Matplotlib is slow to load

        save_page(parts, path)
    page = Page()
    for heading, items in parts.items():
        rows: list[list[tuple[str, str] | str]] = [[heading, ""]]
        for words, formulas in items.items():
            rows.append([(escaped(words), words), (_markdown(formulas), "; ".join(formulas))])
        page.table(rows, left=(0, 1))
    return page


def sheet_parts() -> dict[str, dict[str, list[str]]]:
    """The items under each heading. A newly declared correlation finds its own place."""
    parts = {"Definitions": DEFINITIONS, "Energy balances": BALANCES, "Laminar flow": _developed_values()}
    parts |= {"Turbulent flow": {}, "Other correlations": {}}
    written = {"Pe = Re\\,Pr"}
    # Friction factors come first, since some Nusselt numbers need one.
    for c in sorted(DECLARED.values(), key=lambda c: (c.gives != "f", c.regime == "liquid metal", c.title)):
        lines = [line for line in equations(c) if line not in written]
        if c.gives in _FOR_THE_SOLVER or not issubclass(Tube, c.ducts) or not 0 < len(lines) <= LONGEST:
            continue
        written.update(lines)
        if c.regime in _HEADINGS:
            parts[_HEADINGS[c.regime]][_conditions(c)] = lines
        else:  # the heading does not say what it is for
            parts["Other correlations"][f"{_conditions(c)}. {_purpose(c)}"] = lines
    return parts


def _markdown(formulas: list[str]) -> str:
    lines = []
    for line in formulas:
        # Braces keep each equation whole, so that a narrow screen breaks the line only between two.
        equations_on_line = line.replace(r"\frac", r"\dfrac").split(r", \quad ")
        lines.append(", &ensp; ".join(f"${{{equation}}}$" for equation in equations_on_line))
    is_tall = any(r"\frac" in line for line in formulas)
    return ("<br><br>" if is_tall else "<br>").join(lines)


def _purpose(c: Correlation) -> str:
    about = " ".join((inspect.getdoc(c.formula) or "").partition("\n\n")[0].split())
    return about.replace("depth_ratio", "z*")


def _conditions(c: Correlation) -> str:
    conditions = []
    if c.ducts == (Tube,):
        conditions.append("tube")
    if c.regime == "liquid metal":
        conditions.append(c.regime)
    if c.wall != "any":
        conditions.append(f"uniform {c.wall}")
    if c.entry != "none":
        conditions.append(f"{c.entry} entry" if "local" in c.parameters else f"mean Nu in {c.entry} entry")
    if "f" in c.parameters:
        conditions.append("f from above")
    # The heading says laminar already.
    conditions += [c.span(name) for name in c.ranges if c.ranges[name] != (0, RE_LAMINAR)]
    name = c.title.partition(" (laminar")[0]
    return f"{name}: {'; '.join(conditions)}" if conditions else name


def _developed_values() -> dict[str, list[str]]:
    ducts: dict[str, Duct] = {
        "tube": Tube(0.01),
        "square": Rectangle(0.01, 0.01),
        "2:1 rectangle": Rectangle(0.02, 0.01),
        "4:1 rectangle": Rectangle(0.04, 0.01),
        "parallel plates": Plates(0.01, 1.0),
        "equilateral triangle": Triangle(0.01),
        "annulus of 1:2, inner wall heated": Annulus(0.01, 0.02),
    }
    lines = []
    for name, duct in ducts.items():
        at_temperature, at_flux = developed_nusselt(duct, False), developed_nusselt(duct, True)
        lines.append(
            rf"{at_temperature:.2f} \quad {at_flux:.2f} \quad {developed_friction(duct):.1f} \quad \text{{{name}}}"
        )
    return {"Fully developed: Nu at uniform temperature, Nu at uniform flux, and f Re": lines}

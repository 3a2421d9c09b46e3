"""The problem as a labelled drawing, not to scale."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.patches import Circle, Polygon
from matplotlib.patches import Rectangle as Box

from htlib.display.charts.style import BLUE, GREY, INK, RED, Picture, literal
from htlib.display.text.page import statement
from htlib.display.text.steps import stated_values
from htlib.display.text.summary import setting, worth_stating
from htlib.ducts import Annulus, Coil, Plates, Rectangle, Triangle
from htlib.quantities.errors import InputError
from htlib.quantities.glossary import entry
from htlib.solver.outcome import Outcome, Result
from htlib.solver.profiles import profile

_ACROSS = (-0.3, 10.1)  # narrow enough for the labels to be read on a phone
_LEFT, _RIGHT, _MIDDLE = 2.5, 7.3, 4.9
_HALF, _WALL, _LAYER_THICKNESS, _BEHIND_THICKNESS = 0.62, 0.14, 0.36, 0.42
_RING = 0.25  # the thickness of any covering, in the cross-section
_ROW = 0.42  # the height of a line of text
_INCHES = 2.8 / 5.2  # for each unit of the drawing
_SMALL = 9.5  # points
_INSULATED: dict[str, Any] = {"facecolor": "#F2F2F2", "edgecolor": GREY, "hatch": "/////"}
_LAYER: dict[str, Any] = {"facecolor": "#F3E7BF", "edgecolor": GREY}


class _Look(NamedTuple):
    fluid: dict[str, Any]
    wall: dict[str, Any]
    behind: dict[str, Any]
    fluid_ink: str
    wall_ink: str


_COOL, _WARM = {"facecolor": "#DCEEF9", "edgecolor": "none"}, {"facecolor": "#FBE3D3", "edgecolor": "none"}
_HEATING = _Look(_COOL, {"facecolor": "#F0B48C", "edgecolor": RED}, _WARM, BLUE, RED)
_COOLING = _Look(_WARM, {"facecolor": "#9CCBE8", "edgecolor": BLUE}, _COOL, RED, BLUE)
_NO_HEAT = _Look(_COOL, {"facecolor": "#D9D9D9", "edgecolor": GREY}, _COOL, BLUE, INK)


def _heat(solution: Outcome) -> float:
    heat = solution.q if isinstance(solution, Result) else getattr(solution, "q_flux", None)
    return float(heat or 0)


def _look(solution: Outcome) -> _Look:
    """Whichever is hotter is red."""
    return _COOLING if _heat(solution) < 0 else _HEATING if _heat(solution) > 0 else _NO_HEAT


class _Labels:
    """The known values and the unknown, in LaTeX. `caption` gathers them in plain text."""

    def __init__(self, solution: Outcome, units: str) -> None:
        self._known, self._unknown, self._units = worth_stating(solution.case.numbers()), solution.case.unknown, units
        self.caption: list[str] = []

    def of(self, names: list[str], own: str | None = None, joint: str = "\n") -> str:
        if own is not None:
            self.caption.append(own.replace("\n", ", "))
            return literal(own)
        pairs = []
        for name in names:
            if name in self._known:
                pairs.append(statement(name, self._known[name], self._units, None))
            elif name == self._unknown:
                pairs.append((f"${entry(name).symbol} =$ ?", f"{name} = ?"))
        self.caption.extend(plain for _, plain in pairs)
        return joint.join(tex for tex, _ in pairs)


def draw_schematic(solution: Outcome, units: str, inlet: str | None, outlet: str | None, wall: str | None) -> Picture:
    if solution.duct is None:
        raise InputError("There is no duct to draw.")
    look = _look(solution)
    case, labels = solution.case, _Labels(solution, units)
    entering = labels.of(["m_dot", "u_m", "V_dot", "Re", "T_in", "T_m"], inlet)
    leaving = labels.of(["T_out"], outlet)
    rows = _wall_rows(solution, labels) if wall is None else labels.of([], wall).split("\n")
    top = _HALF + _WALL + sum(thickness for thickness, _, _ in _coverings(solution))
    radius = _HALF + _WALL + _RING * len(_coverings(solution))
    below = -top - (0 if _heated_inside(solution) else 0.5)  # clear of the arrows of heat
    section = below - (0.4 if solution.L is None else 1.15) - 0.6 * solution.wall.across - radius  # its centre
    low, high = section - radius - 0.2, max(1.8, top + 0.8 + _ROW * len(rows))
    picture = Picture(height=_INCHES * (high - low), width=_INCHES * (_ACROSS[1] - _ACROSS[0]))
    axes = picture.add_axes((0, 0, 1, 1), xlim=_ACROSS, ylim=(low, high), aspect="equal")
    axes.axis("off")
    _side_view(axes, solution, top)
    _cross_section(axes, solution, section, radius)
    for x, words in ((_LEFT - 1.4, entering), (_RIGHT + 1.4, leaving)):
        text = _write(axes, x, 0.25, words, va="bottom", color=look.fluid_ink)
        _shrink_to_fit(text, 1.42)
    _shrink_to_fit(_write(axes, _MIDDLE, top + 0.62, "\n".join(rows), va="bottom", color=look.wall_ink), 5.4)
    if solution.L is not None:
        _arrow(axes, (_LEFT, below - 0.3), (_RIGHT, below - 0.3), INK, "<->")
        _write(axes, _MIDDLE, below - 0.65, labels.of(["L", "K", "f"], joint=",    "))
    _write(axes, _MIDDLE + radius + 0.45, section, labels.of(list(dict(case.duct.numbers()))), ha="left")
    _write(axes, _MIDDLE - radius - 0.45, section, "cross-section", color=GREY, fontsize=_SMALL, ha="right")
    picture.caption = f"Schematic of {setting(solution)}: {', '.join(labels.caption)}"
    return picture


def _wall_rows(solution: Outcome, labels: _Labels) -> list[str]:
    case = solution.case
    stated = stated_values(case)
    names = [name for name, _ in case.wall.numbers() if name in stated]
    if Outcome.wall_is_unknown(case):
        names.insert(0, case.unknown)
    names += [name for name in ("h_in", "U") if getattr(case, name) not in (None, np.inf) or name == case.unknown]
    if case.method.name == "measured" and case.unknown == "h":
        names.append("h")
    rows = [labels.of(names[i : i + 3], joint=",    ") for i in range(0, len(names), 3)]
    return [*rows, "$q''$ varies along the duct"] if case.flux and not case.wall.uniform else rows


def _write(axes: Any, x: float, y: float, words: str, **style: Any) -> Any:
    return axes.text(x, y, words, **{"ha": "center", "va": "center", "color": INK, "fontsize": 10, **style})


def _shrink_to_fit(text: Any, inches: float) -> None:
    width = text.get_window_extent().width / text.figure.dpi
    if width > inches:
        text.set_fontsize(text.get_fontsize() * inches / width)


def _arrow(axes: Any, start: tuple[float, float], end: tuple[float, float], colour: str, head: str = "-|>") -> None:
    axes.annotate("", end, start, arrowprops={"arrowstyle": head, "color": colour, "shrinkA": 0, "shrinkB": 0})


def _heated_inside(solution: Outcome) -> bool:
    return isinstance(solution.duct, Annulus) and solution.duct.heated == "inner"


def _coverings(solution: Outcome) -> list[tuple[float, dict[str, Any], str]]:
    """What is drawn outside the wall, from the wall outward: its thickness, its look and its label."""
    wall, found = solution.wall, []
    if _heated_inside(solution):
        return []
    if wall.layers:
        insulates = all(layer.k is not None and layer.k < 0.1 for layer in wall.layers)
        label = "insulation" if insulates else wall.layer_label
        found.append((_LAYER_THICKNESS, _LAYER, label + "s" * (len(wall.layers) > 1 and label != "insulation")))
    if wall.behind[0] and not wall.across:
        found.append((_BEHIND_THICKNESS, _look(solution).behind, wall.behind[0]))
    return found


def _core(solution: Outcome) -> dict[str, Any]:
    look = _look(solution)
    if not _heated_inside(solution):
        return _INSULATED
    return look.behind | {"edgecolor": look.wall_ink} if solution.wall.behind[0] else look.wall


def _side_view(axes: Any, solution: Outcome, top: float) -> None:
    look = _look(solution)

    def strip(low: float, high: float, style: dict[str, Any]) -> None:
        axes.add_patch(Box((_LEFT, low), _RIGHT - _LEFT, high - low, **style))

    duct, inner, edge = solution.duct, _heated_inside(solution), _HALF + _WALL
    one_side = isinstance(duct, Plates) and duct.heated == "one"
    strip(-_HALF, _HALF, look.fluid)
    strip(_HALF, edge, _INSULATED if inner else look.wall)
    strip(-edge, -_HALF, _INSULATED if inner or one_side else look.wall)
    core = _HALF * duct.D_i / duct.D_o if isinstance(duct, Annulus) else 0.0
    if core:
        strip(-core, core, _core(solution))
    for thickness, style, label in _coverings(solution):
        strip(edge, edge + thickness, style)
        if not one_side:
            strip(-edge - thickness, -edge, style)
        _write(axes, _MIDDLE, edge + thickness / 2 - 0.02, label, color=GREY, fontsize=_SMALL)
        edge += thickness
    if inner:
        axes.plot(
            [_MIDDLE] * 2, [0, top + 0.55], color=look.wall_ink, linewidth=0.8, marker="o", markersize=3, markevery=[0]
        )
        _write(axes, _RIGHT - 0.9, top + 0.22, "insulated", color=GREY, fontsize=_SMALL)
    _heat_arrows(axes, solution, top, core, (1,) if one_side else (1, -1))
    _flow_arrows(axes, solution, top, core)
    if isinstance(duct, Coil):
        turn = np.linspace(0, 10 * np.pi, 300)
        axes.plot(
            _RIGHT + 0.85 + 0.035 * turn + 0.16 * np.sin(turn), -0.7 + 0.4 * np.cos(turn), color=RED, linewidth=1.5
        )
        _write(axes, _RIGHT + 1.4, -1.45, "wound in a helix", color=GREY, fontsize=_SMALL)


def _heat_arrows(axes: Any, solution: Outcome, top: float, core: float, sides: tuple[int, ...]) -> None:
    """Their lengths follow the flux. Where it is known at one place, or only as a mean, each wall has one."""
    flux: Any = profile(solution, 17, even=True)["q_flux"][1::2] if isinstance(solution, Result) else np.nan
    flux = flux if np.isfinite(flux).all() else np.array([_heat(solution)])
    for place in np.flatnonzero(flux):
        x, length = _LEFT + (_RIGHT - _LEFT) * (place + 0.5) / len(flux), 0.3 + 0.7 * abs(flux[place]) / abs(flux).max()
        if _heated_inside(solution):
            tail, tip = core, core + max(0.9 * (_HALF - core), 0.25) * length
        else:  # from another stream, and not from outside it
            tip = _HALF - 0.25 if solution.wall.behind[1] else top + 0.03
            tail = tip + 0.5 * length
        for side in sides:
            _arrow(axes, (x, side * tail), (x, side * tip), RED, "-|>" if flux[place] > 0 else "<|-")


def _flow_arrows(axes: Any, solution: Outcome, top: float, core: float) -> None:
    look = _look(solution)
    if core:
        for y in (-(_HALF + core) / 2, (_HALF + core) / 2):
            _arrow(axes, (_LEFT - 0.4, y), (_LEFT + 0.2, y), look.fluid_ink)
            _arrow(axes, (_RIGHT - 0.2, y), (_RIGHT + 0.4, y), look.fluid_ink)
    else:
        _arrow(axes, (_LEFT - 1.6, 0), (_LEFT - 0.1, 0), look.fluid_ink)
        _arrow(axes, (_RIGHT + 0.1, 0), (_RIGHT + 1.6, 0), look.fluid_ink)
    if way := solution.wall.behind[1]:
        y = 0 if _heated_inside(solution) else top - _BEHIND_THICKNESS / 2
        for x in (_LEFT + 0.65, _RIGHT - 0.65):
            _arrow(axes, (x - 0.4 * way, y), (x + 0.4 * way, y), look.wall_ink)


def _cross_section(axes: Any, solution: Outcome, y: float, radius: float) -> None:
    look = _look(solution)
    duct, centre = solution.duct, np.array([_MIDDLE, y])
    if solution.wall.across:
        _write(axes, _MIDDLE + 0.65, y + radius + 0.35, solution.wall.behind[0], color=GREY, fontsize=_SMALL, ha="left")
        for x in (_MIDDLE - 0.45, _MIDDLE, _MIDDLE + 0.45):
            _arrow(axes, (x, y + radius + 0.6), (x, y + radius + 0.05), look.wall_ink)
    if isinstance(duct, Plates):
        axes.add_patch(Box((_MIDDLE - 1, y - 0.25), 2, 0.5, **look.fluid))
        axes.add_patch(Box((_MIDDLE - 1, y + 0.25), 2, _WALL, **look.wall))
        axes.add_patch(Box((_MIDDLE - 1, y - 0.25), 2, -_WALL, **(look.wall if duct.heated == "both" else _INSULATED)))
        return
    rings = [(_WALL, _INSULATED if _heated_inside(solution) else look.wall), (0.0, look.fluid)]
    for _, style, _ in _coverings(solution):
        rings.insert(0, (rings[0][0] + _RING, style))
    for extra, style in rings:
        if isinstance(duct, Rectangle):
            half = (_HALF * np.array([duct.a, duct.b]) / max(duct.a, duct.b)).clip(0.1) + extra
            axes.add_patch(Box(tuple(centre - half), *(2 * half), **style))
        elif isinstance(duct, Triangle):
            corners = np.array([(0, 1), (-0.866, -0.5), (0.866, -0.5)])
            axes.add_patch(Polygon(centre + (0, -0.2) + (_HALF + 2 * extra) * corners, **style))
        else:
            axes.add_patch(Circle(tuple(centre), _HALF + extra, **style))
    if isinstance(duct, Annulus):
        axes.add_patch(Circle(tuple(centre), _HALF * duct.D_i / duct.D_o, **_core(solution)))

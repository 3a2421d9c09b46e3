"""Doubts about physics that is left out: a change of phase, buoyancy, compressibility and the like."""

from collections.abc import Iterator
from math import inf

import numpy as np

from htlib.correlations.declaration import DECLARED
from htlib.correlations.flow import RE_TURBULENT
from htlib.correlations.wall_factors import WallFactors
from htlib.ducts import Coil
from htlib.properties import Fluid
from htlib.properties.named_fluids import ATMOSPHERE
from htlib.quantities.checking import Pick
from htlib.quantities.glossary import text
from htlib.quantities.notes import MATTERS, Doubt, Severity, percent
from htlib.quantities.tracing import anywhere, choose
from htlib.quantities.units import GRAVITY, Value, figures
from htlib.solver.doubts.state import State


def _extremes(s: State) -> tuple[Value, Value]:
    """The coldest and the hottest that the fluid gets, in its bulk or at the wall."""
    T_in, T_out = s.case.ends
    if s.results.T_wall_min is None:
        return np.minimum(T_out, T_in), np.maximum(T_out, T_in)
    return np.minimum(s.results.T_wall_min, T_in), np.maximum(s.results.T_wall_max, T_in)


def phase_change(s: State, fluid: Fluid) -> Iterator[Doubt]:
    case, T_in, (coldest, hottest) = s.case, s.case.ends[0], _extremes(s)
    vapour = T_in > fluid.T_dew
    if not anywhere((hottest > min(fluid.T_boil, fluid.T_max)) | (coldest < max(fluid.T_freeze, fluid.T_min))):
        return

    def beyond(kind: str, where: Value, verb: str, T: Value, mend: str) -> Doubt:
        def explain(at: Pick) -> str:
            what = "fluid" if at(T) == at(T_in) or s.results.T_wall_min is None else "wall"
            return (
                f"The {what} reaches {text('T', at(T))}, and {fluid.title} {verb}{mend}"
                f"{case.wall.kelvin_hint(case, at)}"
            )

        return Doubt(kind, where, explain)

    mend = ". Boiling is not covered."
    if fluid.p is None:
        mend = " at one atmosphere. The result holds only at a pressure that prevents it."
    yield beyond("boiling", ~vapour & (hottest > fluid.T_boil + 1e-9), f"boils {fluid.saturation}", hottest, mend)
    mend = ". Freezing on the wall is not covered."
    yield beyond("freezing", coldest < fluid.T_freeze - 1e-9, f"freezes at {text('T', fluid.T_freeze)}", coldest, mend)
    unknown = ~s.gas & (coldest < fluid.T_min - 1e-9) & (coldest >= fluid.T_freeze)
    table = f"has data only down to {text('T', fluid.T_min)}"
    yield beyond("too cold", unknown, table, coldest, ". It may be far more viscous there, or set.")
    if fluid.T_boil == inf:
        table = f"has data only up to {text('T', fluid.T_max)}"
        yield beyond("too hot", ~s.gas & (hottest > fluid.T_max + 1e-9), table, hottest, ". It may boil or break down.")
    if fluid.T_dew < inf:
        mend = ". Condensation is not covered."
        dew = f"at {text('T', fluid.T_dew)}" if fluid.saturation_known else fluid.saturation
        yield beyond("condensing", vapour & (coldest < fluid.T_dew), f"condenses {dew}", coldest, mend)
        yield Doubt("vapour", fluid.barely_vapour(T_in), fluid.vapour_note())


def flashing(s: State, fluid: Fluid) -> Iterator[Doubt]:
    if fluid.p is None or s.results.dp is None:
        return
    if fluid.p == ATMOSPHERE and fluid.T_dew == inf:  # an oil or a brine, whose pressure nobody has stated
        return
    p, dp, T_out = fluid.p, s.results.dp, s.case.ends[1]
    if not anywhere(~s.gas):
        return
    least = fluid.vapour_pressure(T_out)

    def explain(at: Pick) -> str:
        left = f"leaves {text('p', p - at(dp))}" if at(dp) < p else "is more than all"
        boils = f", and the liquid flashes below {text('p', at(least))}" if at(least) > 0 else ""
        return (
            f"dp = {text('dp', at(dp))} {left} of the fluid's {text('p', p)}{boils}. "
            f"The inlet needs at least {text('p', at(least) + at(dp))}."
        )

    yield Doubt("flashing", ~s.gas & (p - dp < least), explain)


def near_the_critical_point(s: State, fluid: Fluid) -> Iterator[Doubt]:
    if fluid.peaked and not np.isnan(fluid.T_pseudocritical):
        coldest, hottest = _extremes(s)
        yield Doubt(
            "pseudo-critical",
            (coldest < fluid.T_pseudocritical) & (hottest > fluid.T_pseudocritical),
            f"The pseudo-critical temperature of {fluid.title}, {text('T', fluid.T_pseudocritical)}, lies between "
            "those of the fluid and the wall. The properties change so sharply there that ordinary correlations can "
            "be off by a factor of two or more.",
        )


def _expansion(s: State) -> Value:
    fluid = s.case.fluid
    return fluid.density_slope(s.T_mean) / s.props.rho if isinstance(fluid, Fluid) else fluid.expansion(s.T_mean)


def buoyancy(s: State) -> Iterator[Doubt]:
    if s.velocity is None or s.film_drop is None or s.T_mean is None:
        return
    flow = s.t.flow
    Ri = abs(_expansion(s) * s.film_drop) * (GRAVITY * s.case.duct.D_h) / s.velocity**2
    yield Doubt(
        "buoyancy",
        Ri > 1,
        lambda at: (
            f"Buoyancy is significant: Gr/Re² is about {figures(at(Ri), 2)}. "
            "Free convection is not included, and can change h greatly."
        ),
    )
    known = s.t.Nu is not None and flow.Pr is not None and s.case.method.correlated
    if not known or not anywhere(s.laminar) or isinstance(flow.duct, Coil):
        return
    Gr = Ri * flow.Re**2
    Ra = Gr * flow.Pr
    # In developed flow, a tube one thermal entry length long stands in for the length that the formula needs.
    Gz = 20.0 if flow.L is None else flow.Gz
    # The formula is for a round tube with its entry region, so neither of those may pass for buoyancy.
    forced = np.maximum(s.t.Nu, DECLARED["baehr_stephan"].formula(Gz, flow.Pr))
    gain = DECLARED["brown_gauvin"].formula(Gz, Gr) / forced - 1
    # The formula overstates free convection in a short tube, where forced flow keeps the boundary layer thinner.
    matters = s.laminar & (Ri <= 1) & (gain > 0.25) & (Ra > (2 * forced) ** 4)
    yield Doubt(
        "laminar buoyancy",
        matters,
        lambda at: (
            f"Buoyancy can matter in this laminar flow, where Ra is about {figures(at(Ra), 2)}. It is not included. "
            f"In a horizontal tube, Brown and Gauvin's correlation puts h about {percent(round(at(gain), 1))} higher."
        ),
    )


def compressible(s: State) -> Iterator[Doubt]:
    if not anywhere(s.gas) or s.velocity is None:
        return
    fluid, rho = s.case.fluid, s.props.rho
    T = 293.15 if s.T_mean is None else s.T_mean
    # Without a stated pressure, the gas is taken to be like air.
    p, own = fluid.p or 287 * rho * T, fluid.sound_speed(T)
    sound = np.where(np.isnan(own), np.sqrt(1.4 * p / rho), own)[()]
    hottest = 1 if s.T_mean is None else np.maximum(*s.case.ends) / T
    Ma, loss = s.velocity * np.sqrt(hottest) / sound, 0.0 if s.results.dp is None else s.results.dp / p
    yield Doubt(
        "compressible",
        s.gas & ((Ma > 0.3) | (loss > MATTERS)),
        lambda at: (
            f"The gas flow is compressible: the Mach number is about {figures(at(Ma), 2)}, and dp is "
            f"{percent(at(loss))} of the pressure. Constant density holds up to 0.3 and 10 %."
        ),
    )


def axial_conduction(s: State) -> Iterator[Doubt]:
    if s.t.flow.Re is not None and s.props.Pr is not None:
        Pe = s.t.flow.Re * s.props.Pr
        yield Doubt(
            "axial conduction",
            Pe < 100,
            lambda at: (
                f"The Péclet number is only {figures(at(Pe))}. Below 100, the neglected axial conduction matters."
            ),
        )


def varying_properties(s: State, fluid: Fluid) -> Iterator[Doubt]:
    case = s.case
    if case.T_props is not None:
        off = fluid.value_at("mu", s.T_mean) / s.props.mu - 1
        yield Doubt(
            "T_props",
            abs(off) > 0.25,
            lambda at: (
                f"T_props = {text('T', at(case.T_props))} is far from the mean bulk temperature, "
                f"{text('T', at(s.T_mean))}, where the viscosity differs by {percent(at(off))}."
            ),
        )
    corrected = case.needs_the_wall or (case.local and case.method.name in ("auto", "graetz"))
    if not corrected and s.wall_viscosity_ratio is not None and case.method.correlated:
        ratio = s.wall_viscosity_ratio
        yield Doubt(
            "wall viscosity",
            (ratio > 5) | (ratio < 1 / 5),
            lambda at: (
                f"The viscosity at the wall is {figures(1 / at(ratio), 2)} times that in the bulk, which is neglected. "
                f"Sieder and Tate's factor would {'raise' if at(ratio) > 1 else 'lower'} h by "
                f"{percent(at(ratio) ** 0.14 - 1)}."
            ),
        )
    if case.T_in is not None and not case.local and fluid.uneven_cp(case.T_in, case.T_out):
        error = fluid.mean_cp(case.T_in, case.T_out) / s.props.cp - 1
        yield Doubt(
            "cp",
            (abs(error) > 0.05) & (abs(case.T_out - case.T_in) > 1e-3),
            lambda at: f"cp varies so much along the duct that the energy balance is {percent(at(error))} off.",
        )


def friction_at_the_wall(s: State, fluid: Fluid) -> Iterator[Doubt]:
    """Along a whole duct, "auto" is judged by its local answer instead, which allows for this."""
    case, ratio = s.case, s.wall_viscosity_ratio
    allowed_for = (case.method.name == "auto" and case.T_in is not None) or (case.local and case.method.exact)
    if allowed_for or s.t.flow.own_f is not None or s.results.dp is None or ratio is None or s.t.Nu is None:
        return
    if anywhere(abs(np.log(ratio)) > choose(s.t.flow.Re < RE_TURBULENT, 0.2, 0.85)):  # short of that, it cannot matter
        factor = WallFactors(fluid, s.t.flow, s.props, s.T_mean, s.T_mean + s.film_drop).on_f(s.t.Nu)
        yield Doubt(
            "wall friction",
            ~s.gas & (np.maximum(factor, 1 / factor) > choose(s.laminar, 1.15, 1.25)),
            lambda at: (
                "Only dp is affected: at the mean temperature, the viscosity at the wall would "
                f"{'raise' if at(factor) > 1 else 'lower'} the friction by about {percent(at(factor) - 1)}."
            ),
            Severity.DP_ONLY,
        )


def friction_heat(s: State) -> Iterator[Doubt]:
    if s.results.dp is not None and s.case.T_in is not None:
        warming = s.results.dp / (s.props.rho * s.props.cp)
        yield Doubt(
            "dissipation",
            ~s.gas & (warming > 0.5) & (warming > MATTERS * abs(s.case.T_out - s.case.T_in)),
            lambda at: f"Friction would warm the liquid by {text('dT', at(warming))}, which is neglected.",
        )
        if s.case.fluid.varies and anywhere(s.gas):
            # By the Joule-Thomson effect, which is nil for an ideal gas.
            cooling = warming * (abs(_expansion(s)) * s.T_mean - 1)
            yield Doubt(
                "expansion",
                s.gas & (cooling > np.maximum(0.5, MATTERS * abs(s.case.T_out - s.case.T_in))) & (s.props.rho > 10),
                lambda at: (
                    f"The gas is dense and compressible: expanding through dp would cool it by about "
                    f"{text('dT', at(cooling), digits=2)}, which is neglected."
                ),
            )

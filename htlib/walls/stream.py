"""A wall with a second stream behind it: the double-pipe exchanger."""

import dataclasses
from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from math import inf
from typing import Any, ClassVar, Self

import numpy as np

from htlib.correlations.inside import check_enough_for_h, check_enough_for_the_wall, mass_flow
from htlib.correlations.methods import Method, choose_method, named_correlations
from htlib.ducts import Annulus, Duct, NoDuct, Tube, UndescribedDuct
from htlib.properties import Fluid, Properties, as_fluid
from htlib.quantities.checking import Faults, Pick
from htlib.quantities.conversion import to_si
from htlib.quantities.errors import InputError
from htlib.quantities.glossary import given, text
from htlib.quantities.notes import Doubt
from htlib.quantities.records import Mapper, suffixed
from htlib.quantities.tracing import anywhere, choose, named, with_suffix
from htlib.quantities.units import Given, Value
from htlib.walls import exchanger_formulas as formulas
from htlib.walls import layers as solid
from htlib.walls.layers import Layer
from htlib.walls.second_stream import SecondStream
from htlib.walls.temperature_wall import TemperatureWall
from htlib.walls.wall import ROUNDING, Duty, Wall

OTHER = "_other"
_FLOWS = ("m_dot", "u_m", "V_dot", "T_out")
_OWN_NUMBERS = ("T_in", *_FLOWS, "Nu", "h_in")
_WHOLE_PARTS = {"duct", "duct_other", "wall", "layers"}
_FIT = 2e-3  # sizes from a table of pipes are rounded


@dataclass(frozen=True, init=False)
class Stream(TemperatureWall):
    """A second stream behind the wall, which makes a double-pipe exchanger.

    Parameters
    ----------
    duct : Annulus or Tube, optional
        The annulus round a tube, or the tube inside an annulus. It may be left out where U or h_in is given.
    fluid : str, Fluid or Properties
        This stream's fluid.
    m_dot, u_m, V_dot : kg/s, m/s, m³/s
        Its flow, in one of these forms.
    T_out : K
        Its outlet temperature, in place of its flow.
    T_in : K
        Its inlet temperature. None makes it the unknown.
    flow : "counter" or "parallel"
        Its direction, against the first stream's.
    R, R_outer : m²·K/W
        Fouling on the first stream's wetted surface, and on this one's.
    layers : list of Layer
        The wall between the streams, running away from the first.
    correlation, Nu, h_in
        The way to this stream's coefficient, as in `solve`.

    Examples
    --------
    >>> hot = Stream(Annulus("10 mm", "20 mm"), fluid="water", m_dot=0.3, T_in="80 °C")
    >>> s = solve(Tube("10 mm"), hot, fluid="water", m_dot=0.1, T_in="20 °C", L=5)
    >>> show(effectiveness=s.effectiveness)
    effectiveness = 0.729
    """

    duct: Duct | None = None
    _: KW_ONLY
    fluid: Fluid | Properties
    m_dot: Value = None
    u_m: Value = None
    V_dot: Value = None
    T_in: Value
    flow: str = "counter"
    R: Value = 0
    layers: Sequence[Layer] = ()
    correlation: str = "auto"
    Nu: Value = None
    h_in: Value = None
    T_out: Value = None
    R_outer: Value = 0
    FIELDS: ClassVar = {name: name + OTHER for name in _OWN_NUMBERS} | {"R": "R", "R_outer": "R_outer"}
    PARTS: ClassVar = {"layers": "", "duct": OTHER, "fluid": OTHER}
    source: ClassVar = "other stream's inlet"
    far_side: ClassVar = "other stream"
    one_coefficient: ClassVar = True
    iterates = True
    uniform = False
    second: ClassVar[SecondStream] = None  # type: ignore[assignment]  # until it is prepared

    def __init__(
        self,
        duct: Duct | None = None,
        *,
        fluid: str | Fluid | Properties,
        m_dot: Given | None = None,
        u_m: Given | None = None,
        V_dot: Given | None = None,
        T_in: Given | None,
        flow: str = "counter",
        R: Given = 0,
        layers: Layer | Sequence[Layer] = (),
        correlation: str = "auto",
        Nu: Given | Callable[..., float] | None = None,
        h_in: Given | None = None,
        T_out: Given | None = None,
        R_outer: Given = 0,
    ) -> None:
        vars(self).update(duct=duct, fluid=fluid, m_dot=m_dot, u_m=u_m, V_dot=V_dot, T_in=T_in, flow=flow)
        vars(self).update(R=R, layers=layers, correlation=correlation, Nu=Nu, h_in=h_in, T_out=T_out, R_outer=R_outer)
        if self.duct is not None and not isinstance(self.duct, Duct):
            raise InputError(f"duct = {self.duct!r:.60} is not a duct. Give the other stream's Annulus or Tube.")
        if not isinstance(self.flow, str) or self.flow not in ("counter", "parallel"):
            raise InputError(f"flow = {self.flow!r:.40} is not known. Use 'counter' or 'parallel'.")
        self.store("fluid", as_fluid(self.fluid))
        self.store("layers", solid.checked_layers(self.layers))
        how = "opposite directions" if self.counter else "the same direction"
        self.store("assumption", f"The streams flow in {how}, and lose no heat to the outside.")
        self.store("behind", ("other stream", -1 if self.counter else 1))
        self.store("has_table", self.fluid.varies)
        self.store("flow_follows", T_out is not None)
        self.store("resistance_known", duct is not None or h_in is not None)
        if callable(self.Nu):
            self.store("FIELDS", {field: name for field, name in self.FIELDS.items() if field != "Nu"})
        self.accept(optional=_OWN_NUMBERS, R="or zero", R_outer="or zero", h_in="or infinite")
        self._check_flow()

    def _check_flow(self) -> None:
        flows = [name for name in _FLOWS if getattr(self, name) is not None]
        if len(flows) != 1:
            raise InputError(
                "A Stream needs just one of m_dot, u_m, V_dot and T_out. If its flow is what you seek, give its T_out, "
                'or give a guess and then .adjust("m_dot_other", ...).'
            )
        if flows[0] in ("u_m", "V_dot") and not self.fluid.has_density:
            raise InputError(f"The other stream's {flows[0]} needs its density. Add rho, or give m_dot.")
        if self.fluid.lacks("cp"):
            raise InputError("The other stream's energy balance needs cp. Add that to its Properties.")
        if self.duct is None and (self.u_m is not None or self.Nu is not None or self.correlation != "auto"):
            raise InputError("The other stream's u_m, Nu and correlation need its duct, as the Stream's first value.")
        if self._method().name == "measured":
            raise InputError('Give correlation="measured" to solve, for the first stream.')

    def _method(self) -> Method:
        stated = {"Nu": self.Nu, "h_in": self.h_in}
        return choose_method(self.correlation, self.duct or UndescribedDuct(1.0), stated, named_correlations())

    @property
    def counter(self) -> bool:
        return self.flow == "counter"

    def mapped(self, function: Mapper) -> Self:
        second = self.second and self.second.mapped(suffixed(function, OTHER))
        return super().mapped(function).with_values(second=second)

    def rebuilt(self, changes: dict[str, Any]) -> Self:
        theirs = {key.removesuffix(OTHER): changes.pop(key) for key in list(changes) if key.endswith(OTHER)}
        shared = {key: changes.pop(key) for key in ("R", "R_outer", "layers", "flow") if key in changes}
        own = shared | self.taken_from(theirs)
        own.setdefault("layers", solid.rebuilt_layers(self.layers, changes))
        duct = own.get("duct", self.duct)
        own["duct"] = duct.rebuilt(theirs) if isinstance(duct, Duct) else duct
        changes.update({key + OTHER: value for key, value in theirs.items()})  # not known, so left to be refused
        # A new flow, or a new way to its coefficient, takes the place of the old.
        for group in (dict.fromkeys(_FLOWS), {"correlation": "auto", "Nu": None, "h_in": None}):
            if own.keys() & group.keys():
                own = group | own
        return dataclasses.replace(self, **own)

    def carrying(self, duct: Duct, changes: dict[str, Any]) -> dict[str, Any]:
        """The tube's outside is the annulus's inside, so a change to one moves the other."""
        if not isinstance(self.duct, Tube | Annulus) or duct.D_h is None or changes.keys() & _WHOLE_PARTS:
            return changes
        bore, inner = ("D", "D_i_other") if isinstance(duct, Tube) else ("D_other", "D_i")
        thicker = any(name.startswith("thickness") for name in changes)
        if (bore in changes) == (inner in changes) and (bore in changes or not thicker):
            return changes
        tube = self._tube_and_annulus(duct)[0]
        walls = 2 * solid.total_thickness(solid.rebuilt_layers(self.layers, dict(changes)))
        if inner in changes:
            return changes | {bore: to_si("D", changes[inner], inner) - walls}
        return changes | {inner: to_si("D", changes.get(bore, tube.D), bore) + walls}

    # What it refuses.

    def check_stated(self, duty: Duty, measured: bool) -> None:
        if self.flow_follows and self.T_in is None:
            raise InputError("The other stream's T_out fixes its flow only with its T_in. Give that, or its flow.")
        if self.flow_follows and duty.local and duty.unknown not in ("L", "h", "U"):
            raise InputError(
                'With T_props="local", the other stream\'s T_out needs both end temperatures and the flow. '
                "Give that stream's m_dot in its place: without T_props, the result m_dot_other estimates it."
            )
        if self._is_double_pipe(duty):
            self._tube_and_annulus(duty.duct)
        if duty.U is not None or (measured and not self.resistance_known):
            return
        if not self.resistance_known:
            raise InputError("The other stream's coefficient needs its duct. Give that, or its h_in, or the overall U.")
        method = self._method()
        check_enough_for_h(method, self._duct(duty), self.fluid, self.h_in, "The other stream's")
        check_enough_for_the_wall(method, self.fluid, "Stream's Properties")

    def check_section(self, duty: Duty) -> None:
        raise InputError("A Stream changes along the duct. Use solve, or Surroundings with its h and its temperature.")

    def _is_double_pipe(self, duty: Duty) -> bool:
        """Whether the shapes of both sides are known."""
        return self.duct is not None and self.duct.D_h is not None and duty.duct.D_h is not None

    def _tube_and_annulus(self, first: Duct) -> tuple[Tube, Annulus]:
        for tube, annulus in ((first, self.duct), (self.duct, first)):
            if isinstance(tube, Tube) and isinstance(annulus, Annulus) and annulus.heated == "inner":
                return tube, annulus
        raise InputError(
            "A double pipe is a Tube inside an Annulus that is heated on its inner wall. "
            "For other shapes, leave the Stream's duct out and give its h_in, or U."
        )

    def check_possible(self, duty: Duty, q: Value, faults: Faults) -> None:
        solid.check_room(duty.duct, self.layers, faults)
        if self._is_double_pipe(duty):
            self._check_fit(duty, faults)
        if self.T_in is not None:
            self.fluid.covered(faults, "T_in_other", self.T_in)
        super().check_possible(duty, q, faults)
        if self.flow_follows:
            self.fluid.require_within(faults, self.T_out, self.T_in, lambda _, span: f"T_out_other is outside {span}.")
            self._check_outlet(duty, faults)
        if duty.unknown in ("L", "h", "U"):
            self._check_crossing(duty, q, faults)

    def _check_fit(self, duty: Duty, faults: Faults) -> None:
        tube, annulus = self._tube_and_annulus(duty.duct)
        outside = tube.D + 2 * solid.total_thickness(self.layers)
        faults.require(
            abs(outside / annulus.D_i - 1) < _FIT,
            lambda at: (
                f"The sizes do not fit together: the tube, with its layers, is {given('D', at(outside))} across, "
                f"and the annulus has D_i = {given('D', at(annulus.D_i))}. Make them equal. "
                "The tube's wall is given as layers=[Layer(thickness, k)], with no k to neglect it."
            ),
        )

    def _check_outlet(self, duty: Duty, faults: Faults) -> None:
        """A given outlet must lie on the way from its inlet to the first stream."""
        way = np.sign(self.T_in - duty.anchor)
        facing = duty.T_in if self.counter or duty.T_out is None else duty.T_out
        short_of = True if facing is None else way * (self.T_out - facing) > 1e3 * ROUNDING
        faults.require(
            (way * (self.T_in - self.T_out) > ROUNDING) & short_of,
            lambda at: (
                f"The other stream cannot go from {given('T', at(self.T_in))} to {given('T', at(self.T_out))}. It must "
                "move towards the first stream's temperature, and the two must not cross. For one that keeps its "
                "temperature, use Surroundings."
            ),
        )

    def _check_crossing(self, duty: Duty, q: Value, faults: Faults) -> None:
        T_out = self.prepared(duty).settled(duty, q, None).second.T_out
        facing, end = (duty.T_in, "inlet") if self.counter else (duty.T_out, "outlet")
        mend = "Raise its flow" if self.counter else "Use counterflow, raise its flow"

        def explain(at: Pick) -> str:
            leaving = f" at {text('T', at(T_out))}," if abs(at(T_out) - at(facing)) < 100 else " far"
            return (
                f"The temperatures cross: the other stream would leave{leaving} past this stream's {end} at "
                f"{text('T', at(facing))}, so no length is enough. {mend}, or ask for less."
            )

        faults.require(np.sign(self.T_in - duty.T_in) * (T_out - facing) > 1e3 * ROUNDING, explain)

    def check_found(self, duty: Duty, faults: Faults) -> None:
        super().check_found(duty, faults)
        second = self.second

        def explain(at: Pick, span: str) -> str:
            return (
                f"The other stream would leave at about {text('T', at(second.T_out))}, outside {span}. Raise its flow."
            )

        self.fluid.require_within(faults, second.T_out, self.fluid.covered(faults, "T_in_other", self.T_in), explain)
        if duty.U is None and self.resistance_known:
            for where, correlation, flow in second.method.uses(second.flow(duty.L)):
                correlation.refuse_nonsense(faults, choose(where, flow.Re, np.inf), second.nusselt_and_h(duty.L)[0])

    def doubts(self, duty: Duty, U: Value = None) -> Iterator[Doubt]:
        if duty.U is not None:
            stated = self.h_in is not None or anywhere(self.R + self.R_outer > 0)
            message = "U replaces every resistance, so the Stream's h_in and fouling are not used."
            yield Doubt("U given", stated, message)

    # Its physics.

    def _duct(self, duty: Duty) -> Duct:
        if self.duct is not None or isinstance(duty.duct, NoDuct):
            return self.duct or duty.duct
        far = solid.conduction(duty.duct, self.layers)[1]
        return UndescribedDuct(1.0).with_values(perimeter=duty.duct.heated_perimeter if far is None else far)

    def prepared(self, duty: Duty) -> Self:
        Nu = None if callable(self.Nu) else self.Nu
        second = SecondStream(self._duct(duty), self.fluid, self._method(), self.m_dot, Nu, self.h_in)
        return self.with_values(second=second)

    def settled(self, duty: Duty, q: Value, flux: Value) -> Self:
        m_dot = self.m_dot
        if self.flow_follows:
            mean = self.fluid.value_at("cp", (self.T_in + self.T_out) / 2)
            cp = self.fluid.mean_cp(self.T_in, self.T_out) if duty.local else mean
            m_dot = np.maximum(q / (cp * (self.T_in - self.T_out)), 1e-30)
        elif m_dot is None:
            m_dot = mass_flow(self.second.duct, self.fluid.value_at("rho", self.T_in), self.u_m, self.V_dot)
        second = self.second.with_values(m_dot=m_dot, heating=np.logical_not(duty.heating), factor=1)
        second = second.giving(self.T_in, q, duty.local)
        if flux is not None and duty.U is None:
            second = second.near_wall(second.T_props, lambda _: self._on_its_side(duty, flux), duty.L, False)
        return self.with_values(second=second)

    def settled_along(self, duty: Duty, q: Value, drive: Value, flux: Callable[[Value], Value]) -> Self:
        if not self.fluid.varies:
            return self
        T = self.fluid.held(drive, self.T_in)
        second = self.second.with_values(props=self.fluid.lookup(T, density=False))

        # A fixed flux would run away: a cooled oil thickens at the wall, which must then be colder still.
        def drawn(trial: SecondStream) -> Value:
            return self._on_its_side(duty, flux(self.with_values(second=trial).resistance(duty)))

        if duty.U is None and self.resistance_known:
            second = second.near_wall(T, drawn, duty.L, True)
        return self.with_values(second=second)

    def _on_its_side(self, duty: Duty, flux: Value) -> Value:
        return flux * duty.duct.heated_perimeter / self.second.duct.heated_perimeter

    def resistance(self, duty: Duty) -> Value:
        parts, far = solid.in_series(duty.duct, self.R, self.layers, self.R_outer)
        if self.duct is not None:
            far = with_suffix(self.duct.heated_perimeter, OTHER)
        h = with_suffix(self.second.nusselt_and_h(duty.L)[1], OTHER) * self.second.factor
        parts.append(solid.convection(duty.duct, far, h))
        return named("R_out", sum(parts[1:], parts[0]))

    def _capacities(self, duty: Duty, cp: Value) -> tuple[Value, Value]:
        return named("C_rate", duty.m_dot * cp), named("C_rate_other", self.second.m_dot * self.second.props.cp)

    def _rating(self, duty: Duty, cp: Value, U: Value) -> tuple[Value, Value, Value]:
        """The smaller capacity rate, the number of transfer units, and the effectiveness."""
        own, other = self._capacities(duty, cp)
        C_min = named("C_min", choose(own < other, own, other))
        C_ratio = named("C_ratio", C_min / choose(own < other, other, own))
        ntu = named("NTU", U * duty.duct.heated_perimeter * duty.L / C_min)
        why = f"The effectiveness in {'counterflow' if self.counter else 'parallel flow'}"
        return C_min, ntu, named("effectiveness", formulas.effectiveness(ntu, C_ratio, self.counter), why)

    def _heat_rate(self, duty: Duty, cp: Value) -> Value:
        return named("q", duty.m_dot * cp * (duty.T_out - duty.T_in))

    def _other_outlet(self, duty: Duty, cp: Value) -> Value:
        if self.flow_follows:
            return self.T_out
        outlet = self.T_in - self._heat_rate(duty, cp) / self._capacities(duty, cp)[1]
        return named("T_out_other", outlet, "What one stream gains, the other loses")

    def end_drives(self, duty: Duty, cp: Value) -> tuple[Value, Value]:
        outlet = self._other_outlet(duty, cp)
        return (outlet, self.T_in) if self.counter else (self.T_in, outlet)

    def _log_mean(self, duty: Duty, cp: Value) -> Value:
        first, last = self.end_drives(duty, cp)
        first = named("dT_1", first - duty.T_in, "The difference between the streams where this one enters")
        return formulas.log_mean(first, named("dT_2", last - duty.T_out, "And where it leaves"))

    def needed_ntu(self, duty: Duty, cp: Value) -> Value:
        return (duty.T_out - duty.T_in) / self._log_mean(duty, cp)

    def needed_U(self, duty: Duty, cp: Value) -> Value:
        return self._heat_rate(duty, cp) / (duty.duct.heated_perimeter * duty.L * self._log_mean(duty, cp))

    def balance(self, duty: Duty, cp: Value, U: Value) -> Value:
        T_in, T_out = duty.T_in, duty.T_out
        if duty.unknown == "L":
            return self._heat_rate(duty, cp) / (U * duty.duct.heated_perimeter * self._log_mean(duty, cp))
        if self.flow_follows:  # with three temperatures known, the log-mean difference is the way
            q = named("q", U * duty.duct.heated_perimeter * duty.L * self._log_mean(duty, cp))
            q = choose(q < inf, q, 0.0)  # no heat flows where a trial's temperatures cross
            if duty.unknown == "m_dot":
                return q / (cp * (T_out - T_in))
            return T_in + q / (duty.m_dot * cp) if duty.unknown == "T_out" else T_out - q / (duty.m_dot * cp)
        C_min, _, effectiveness = self._rating(duty, cp, U)
        if duty.unknown == "m_dot":
            return effectiveness * C_min * (self.T_in - T_in) / (cp * (T_out - T_in))
        share = effectiveness * C_min / self._capacities(duty, cp)[0]
        if duty.unknown == "T_out":
            return T_in + share * (self.T_in - T_in)
        if duty.unknown == "T_in":
            return self.T_in - (self.T_in - T_out) / (1 - choose(share < 1 - 1e-15, share, 1 - 1e-15))
        return T_in + (T_out - T_in) / share

    def follow(self, duty: Duty, x: Value, ntu: Value, capacity: Value) -> tuple[Value, Value]:
        rise, difference = formulas.along(ntu, capacity / (self.second.m_dot * self.second.props.cp), self.counter)
        inlets = self.T_in - duty.T_in
        return inlets * rise, duty.T_in + inlets * (rise + difference)

    mean_surface_temperature = Wall.mean_surface_temperature

    # What it adds to a solution.

    def results(self, duty: Duty, cp: Value, U: Value, T_wall_max: Value) -> dict[str, Value]:
        C_min, ntu, effectiveness = self._rating(duty, cp, U)
        if duty.local:  # the formula holds for constant properties only
            reached = self._heat_rate(duty, cp) / (C_min * (self.T_in - duty.T_in))
            effectiveness = choose(self.T_in == duty.T_in, effectiveness, reached)
        results = {"T_out_other": self._other_outlet(duty, cp), "NTU": ntu, "effectiveness": effectiveness}
        if self.flow_follows:
            flow = self._heat_rate(duty, cp) / (self.second.props.cp * (self.T_in - self.T_out))
            results["m_dot_other"] = named("m_dot_other", flow, "What one stream gains, the other loses")
        return results | solid.on_the_outer_surface(duty.duct, self.layers, U)

    def looked_up(self) -> Iterator[tuple[str, str, Value, dict[str, Value]]]:
        second = self.second
        values = {name + OTHER: value for name, value in second.props.numbers()}
        if self.m_dot is None and not self.flow_follows:
            values["m_dot_other"] = second.m_dot
        title = self.fluid.title if self.fluid.varies else "as given"
        how = "the mean of its inlet and outlet temperatures" if self.fluid.varies else ""
        yield f"the other stream ({title})", how, second.T_props, values

    def other_side(self, duty: Duty, inside: dict[str, Any]) -> dict[str, Any]:
        duct = self._duct(duty)
        scale = duct.heated_perimeter / duty.duct.heated_perimeter  # from this stream's wetted area to the other's
        R, layers = self.R, self.layers[::-1]
        if self.duct is None:  # there is no shape to run through the layers backwards in
            R, layers = R + sum(solid.conduction(duty.duct, self.layers)[0]), ()
        first = {"fluid": duty.fluid, "m_dot": duty.m_dot, "T_in": duty.T_in, **inside}
        first_duct = None if isinstance(duct, NoDuct) else duty.duct
        wall = Stream(first_duct, **first, flow=self.flow, R=R * scale + self.R_outer, layers=layers)
        own = {name: getattr(self, name) for name in ("fluid", *_FLOWS[:3], "T_in", "correlation", "Nu", "h_in")}
        if duty.U is not None:
            own |= {"U": duty.U / scale, "correlation": "auto", "Nu": None, "h_in": None}
        return {"duct": duct, "wall": wall, "L": duty.L, **own}

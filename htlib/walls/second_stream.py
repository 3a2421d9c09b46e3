"""The stream behind an exchanger's wall: its outlet, its properties and its coefficient."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from htlib.correlations.flow import Flow
from htlib.correlations.inside import at_the_wall, film, reynolds
from htlib.correlations.methods import Method
from htlib.correlations.wall_factors import WallFactors, consistent_wall
from htlib.ducts import Duct
from htlib.properties import Fluid, Properties
from htlib.quantities.records import Mapper, Record
from htlib.quantities.roots import fixed_point
from htlib.quantities.units import Value


@dataclass(frozen=True)
class SecondStream(Record):
    """Its state, which the first stream's heat rate fixes. `factor` is the wall-to-bulk factor on h."""

    duct: Duct
    fluid: Fluid | Properties
    method: Method
    m_dot: Value
    Nu: Value
    h_in: Value
    heating: Value = None
    T_out: Value = None
    T_props: Value = None
    props: Any = None
    factor: Value = 1
    T_wall: Value = None  # where its correlation needs it
    FIELDS: ClassVar = {name: name for name in ("m_dot", "Nu", "h_in", "T_out", "T_props", "T_wall")}
    PARTS: ClassVar = {"duct": "", "fluid": "", "props": ""}

    def mapped(self, function: Mapper) -> Self:
        """`heating` and `factor` are never traced, so they change only where they are arrays."""
        arrays = [name for name in ("heating", "factor") if np.ndim(getattr(self, name))]
        return super().mapped(function).with_values(**{name: function(name, getattr(self, name)) for name in arrays})

    def giving(self, T_in: Value, q: Value, local: bool) -> Self:
        """In the state in which it gives up the heat rate q."""
        fluid, gained = self.fluid, -q / self.m_dot

        def predicted(T_out: Value) -> Value:
            return T_in + gained / fluid.value_at("cp", (T_in + T_out) / 2)

        if local or not fluid.varies:
            T_out = fluid.heated(T_in, gained)
        else:
            T_out = fixed_point(predicted, T_in, *fluid.limits(T_in), 1e-7)
        T_out = fluid.held(T_out, T_in)
        props = fluid.lookup((T_in + T_out) / 2, density=False)
        if local:
            props = props.with_values(cp=fluid.mean_cp(T_in, T_out))
        return self.with_values(T_out=T_in + gained / props.cp, T_props=(T_in + T_out) / 2, props=props)

    def flow(self, L: Value) -> Flow:
        props = self.props
        flow = Flow(self.duct, reynolds(self.duct, self.m_dot, props.mu), props.Pr, L, self.heating)
        return at_the_wall(flow, self.method, self.fluid, props, self.T_props, self.T_wall, props.mu_wall)

    def nusselt_and_h(self, L: Value) -> tuple[Value, Value]:
        return film(self.method, self.flow(L), self.props.k, self.Nu, self.h_in)

    def near_wall(self, T: Value, flux: Callable[["SecondStream"], Value], L: Value, local: bool) -> "SecondStream":
        """With its wall at the temperature that draws `flux` out of it, where its bulk is at T."""
        fluid, corrected = self.fluid, local and self.method.name == "auto"
        if not fluid.varies or not (corrected or self.method.needs_the_wall):
            return self
        flow, bare_h = self.flow(L), self.nusselt_and_h(L)[1]

        def taken_at(T_wall: Value) -> SecondStream:
            if corrected:
                return self.with_values(factor=WallFactors(fluid, flow, self.props, T, T_wall).on_h(L))
            props = self.props.with_values(mu_wall=fluid.value_at("mu", fluid.held(T_wall, T)))
            return self.with_values(props=props, T_props=T, T_wall=T_wall)

        def predicted(T_wall: Value) -> Value:
            trial = taken_at(T_wall)
            return T - flux(trial) / (bare_h * trial.factor if corrected else trial.nusselt_and_h(L)[1])

        return taken_at(consistent_wall(predicted, T))

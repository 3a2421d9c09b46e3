"""From the arguments of `solve` or `section` to a Case, refusing a question that is not well put."""

from typing import Any

import numpy as np

from htlib.correlations.inside import check_enough_for_h, check_enough_for_the_wall
from htlib.correlations.methods import Method, choose_method, own_correlation
from htlib.ducts import Duct, NoDuct
from htlib.properties import Fluid, as_fluid
from htlib.properties.constant_properties import unchecked
from htlib.quantities.checking import Faults, common_shape
from htlib.quantities.errors import InputError
from htlib.quantities.units import Value
from htlib.solver.case import COEFFICIENTS, FLOWS, Case, SectionCase
from htlib.solver.exact_methods import all_methods
from htlib.walls import HeatPerLength, Wall
from htlib.walls.no_wall import NoWall

_RULES = {"K": "or zero", "h_in": "or infinite"}


def check_parts(duct: object, wall: object) -> None:
    if not isinstance(duct, Duct):
        raise InputError(f"duct = {duct!r:.60} is not a duct. The first argument is one such as Tube(D=0.012).")
    if not isinstance(wall, Wall):
        raise InputError(
            f"wall = {wall!r:.60} is not a wall. Use WallTemperature, HeatFlux, HeatPerLength, Power, Generation, "
            "Surroundings or Stream. With no wall, use section."
        )


def state_duct(duct: Duct | None, wall: Wall, *, T_props: Value = None, A_s: Value = None, **arguments: Any) -> Case:
    """The case that the arguments of `solve` describe."""
    local = isinstance(T_props, str) and T_props.strip().lower() == "local"
    if isinstance(T_props, str) and T_props.isalpha() and not local:
        raise InputError(f'T_props = {T_props!r} is not known. Give a temperature, or "local", or leave it out.')
    if duct is None:
        _check_without_a_duct(wall, arguments)
        arguments["L"] = A_s
    elif A_s is not None:
        raise InputError("With a duct, A_s follows from its size. Give L in its place, or make the duct None.")
    case = _case(Case, NoDuct() if duct is None else duct, wall, arguments | {"T_props": None if local else T_props})
    case.asked_for_local = local
    case.unknown = _unknown(case)
    if case.duct.D_h is None and case.method.name == "auto" and not case.flux:
        if wall.uniform or case.unknown != "L":
            raise InputError("With no duct, no correlation can give the coefficient. Give U or h_in.")
        case.unsized, case.U, case.method = True, 1.0, Method("given")  # only the two energy balances are asked for
    if case.Re is not None and (case.local or case.fluid.lacks("mu")):
        why = 'With T_props="local" it changes along the duct' if case.local else "The properties lack mu"
        raise InputError(f"Re does not fix the mass flow. {why}, so give m_dot.")
    if case.method.exact and case.local and arguments.get("f") is not None:
        raise InputError("The full equations find their own friction. Leave f out.")
    case.wall.check_stated(case, case.method.name == "measured")
    if case.method.exact and (not case.wall.uniform or (case.local and not case.can_follow_each_radius)):
        why = "a wall that is the same all along"
        if case.wall.uniform:
            why = 'constant properties here. Only "graetz", in a Tube of liquid of known density, can follow them'
        raise InputError(f'correlation = {case.method.name!r} is an exact solution for {why}. Use "auto".')
    if (case.u_m is not None or case.V_dot is not None) and not case.fluid.has_density:
        raise InputError("A velocity or a volume flow needs the density. Add rho to the properties, or give m_dot.")
    if case.T_props is not None and not case.fluid.varies:
        raise InputError("T_props has no effect on given Properties, which are constant. Leave it out.")
    if case.fluid.lacks("cp"):
        raise InputError("The energy balance needs cp. Add it to the Properties, or use section for h alone.")
    if not case.flux and case.U is None and case.method.name != "measured":
        check_enough_for_h(case.method, case.duct, case.fluid, case.h_in)
    return case


def state_section(duct: Duct, wall: Wall | None, *, heating: Value = None, **arguments: Any) -> Case:
    """The case that the arguments of `section` describe."""
    fluid = arguments["fluid"] or unchecked()  # with no values, for a section that needs none
    case = _case(SectionCase, duct, NoWall() if wall is None else wall, arguments | {"fluid": fluid})
    case.unknown = "h"
    if case.h_in is None and arguments["fluid"] is None:
        raise InputError("A section needs its fluid, unless h_in is given.")
    if case.h_in is None and all(getattr(case, name) is None for name in FLOWS):
        raise InputError(
            "A section needs its flow: m_dot, u_m, V_dot or Re. If that is what you seek, give a guess and "
            '.adjust("V_dot", dp=...).'
        )
    if isinstance(case.fluid, Fluid) and case.T_m is None:
        raise InputError(f"The properties of {case.fluid.name} need the bulk temperature. Give T_m.")
    case.wall.check_section(case)
    if heating is not None:
        _state_heating(case, heating)
    if case.method.name == "measured":
        raise InputError('"measured" needs the temperatures at both ends. Use solve.')
    if case.L is None and case.K is not None:
        raise InputError("The fittings' K adds to the pressure drop over a length. Give L.")
    declared = case.method.declared
    if case.L is None and declared and (declared.entry != "none" and declared.name != "gnielinski_annulus"):
        raise InputError(f'{declared.title} gives a mean over a length. Give L, or use "auto" for developed flow.')
    if case.L is None and case.method.friction and case.method.friction.entry != "none":
        raise InputError("Your function for f needs the length. Give L.")
    if case.method.needs("Pr") and case.fluid.lacks("Pr"):
        raise InputError("This correlation needs Pr. Add that to the Properties, or else mu, cp and k.")
    return case


def _check_without_a_duct(wall: Wall, arguments: dict[str, Any]) -> None:
    named = [name for name in ("L", "u_m", "Re", "Nu", "f") if arguments.get(name) is not None]
    named += ["K"] * bool(np.any(arguments.get("K")))
    if str(arguments["correlation"]).strip().lower() not in ("auto", "measured"):
        named.append(f"correlation = {arguments['correlation']!r}")
    if isinstance(wall, HeatPerLength) or getattr(wall, "duct", None) or callable(getattr(wall, "q", None)):
        named.append(f"this {type(wall).__name__}")
    if named:
        raise InputError(f"With no duct, {named[0]} has no meaning. Give the duct, or work with A_s and U or h_in.")


def _state_heating(case: Case, heating: Value) -> None:
    heated = np.asarray(heating)
    if heated.dtype != bool:
        raise InputError(f"heating = {heating!r:.40} must be True or False.")
    case.heated = heated.astype(float) if heated.ndim else float(heated)
    if case.wall.value is not None and (case.flux or case.T_m is not None):
        common_shape(dict(case.numbers()))
        agrees = case.wall.heats(case) == heated[()]
        case.faults.require(agrees, lambda at: f"heating = {at(heated)} contradicts the wall. Leave it out.")


def state_like(case: Case, arguments: dict[str, Any]) -> Case:
    """A whole duct or a section, as `case` is, and in its units."""
    again = state_section(**arguments) if isinstance(case, SectionCase) else state_duct(**arguments)
    again.units = case.units
    return again


def _case(kind: type[Case], duct: Duct, wall: Wall, arguments: dict[str, Any]) -> Case:
    check_parts(duct, wall)
    fluid, faults = as_fluid(arguments["fluid"]), Faults()
    for part in (duct, wall, fluid):
        faults.include(part.faults)
    numbers = {}
    for name in kind.ARGUMENTS:
        value = arguments.get(name)
        if value is not None and not (name in ("Nu", "f") and callable(value)):
            known_as = "A_s" if name == "L" and isinstance(duct, NoDuct) else name
            numbers[name] = faults.number(known_as, value, _RULES.get(name, "positive"))
    if isinstance(numbers.get("K"), float) and numbers["K"] == 0:
        del numbers["K"]
    flows = [name for name in FLOWS if name in numbers]
    if len(flows) > 1:
        raise InputError(f"The flow is given twice, as {' and '.join(flows)}. Keep one.")
    given = {name: arguments.get(name) for name in COEFFICIENTS}
    method = choose_method(arguments["correlation"], duct, given, all_methods())
    if callable(arguments.get("f")):
        method = Method(method.name, method.declared, own_correlation(arguments["f"], duct, "f"))
    check_enough_for_the_wall(method, fluid)
    units = "US" if faults.in_us_units > 0 else "SI"
    mu_wall = getattr(fluid, "mu_wall", None)
    return kind(duct, wall, fluid, method, "", **numbers, mu_wall=mu_wall, faults=faults, units=units)


def left_out(wall: Wall, values: dict[str, Value]) -> list[str]:
    """Which of the values that may be the unknown are not given."""
    missing = ["m_dot"] if all(values.get(flow) is None for flow in FLOWS) else []
    missing += [key for key in ("T_in", "T_out") if values.get(key) is None]
    missing += ["L"] * (values.get("L") is None and values.get("A_s") is None)
    return [*missing, wall.first_name] if wall.value is None else missing


def _unknown(case: Case) -> str:
    missing = left_out(case.wall, vars(case))
    shown = [case.name_of(name) for name in missing]
    choice = f"m_dot, T_in, T_out, {case.name_of('L')} and the wall's {case.wall.first_field}"
    if case.method.name == "measured":
        if missing:
            raise InputError(f'"measured" finds h from all of {choice}. Give {" and ".join(shown)}.')
        return "h" if case.wall.resistance_known else "U"
    if not missing:
        measure = "" if case.flux else ' If h is what you seek, add correlation="measured".'
        raise InputError(
            f"Nothing is unknown. Leave out the value that you want, usually T_out or L: any one of {choice}.{measure} "
            "For h and friction at one temperature, use section."
        )
    if len(missing) > 1:
        raise InputError(
            f"{len(missing)} values are unknown: {', '.join(shown)}. Leave out, or set to None, just one of "
            f"{choice}. For h and friction at one temperature, use section."
        )
    return missing[0]


def arguments_of(case: Case) -> dict[str, Any]:
    """The arguments that state this case."""
    arguments = {name: getattr(case, name) for name in ("duct", "wall", "fluid", *case.ARGUMENTS)}
    arguments |= way_to_h(case)
    if case.asked_for_local:
        arguments["T_props"] = "local"
    if isinstance(case.wall, NoWall):
        arguments["wall"] = None
    if case.method.friction is not None:
        arguments["f"] = case.method.friction.formula.function  # type: ignore[attr-defined]
    if isinstance(case, SectionCase):
        fluid = case.fluid if case.fluid.varies or any(case.fluid.numbers()) else None
        return arguments | {"fluid": fluid, "heating": None if case.heated is None else np.greater(case.heated, 0.5)}
    if isinstance(case.duct, NoDuct):
        return arguments | {"duct": None, "L": None, "A_s": case.L, "U": None if case.unsized else case.U}
    return arguments | {"A_s": None}


def way_to_h(case: Case) -> dict[str, Any]:
    """The arguments that choose the inside coefficient."""
    method = case.method
    if method.name != "given":
        return {"correlation": method.name}
    own = method.declared.formula.function if method.declared else None  # type: ignore[attr-defined]
    return {"correlation": "auto", "Nu": own or case.Nu, "h_in": case.h_in}

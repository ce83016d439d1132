"""Replaces the systems of python-control and SciPy in a problem by the keys that they stand for."""

import math
import re
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any

import numpy as np

from ._arrays import Labelled
from ._errors import bad_key
from ._jobs import warn
from ._names import tables
from ._options import duration

DEFAULT_LABEL = re.compile(r".*[xuy]\[\d+\]")
OF_THE_OUTPUT = {"constraints.output", "cost.output"}
# A problem with none of these speaks of states, which must stay those of the system's own to_ss.
OF_A_PROCESS = OF_THE_OUTPUT | {
    "operating_point.output",
    "initial.output",
    "disturbance.at",
    "plant.dead_time",
}


def with_systems(problem: Mapping[str, Any], overridden: list[str]) -> Mapping[str, Any]:
    """Replaces `plant`, `plant.system` and each of `plant.variants`, where they are systems."""
    plant = problem.get("plant")
    if _is_system(plant):
        plant = {"system": plant}
    if not isinstance(plant, Mapping):
        return problem
    plant, system = dict(plant), None
    keys = {key.lower() for key in _keys(problem)}
    given = keys | {key.lower() for key in overridden}
    if "system" in plant:
        system = plant.pop("system")
        if _is_transfer_function(system) and _has_any(given, OF_A_PROCESS):
            own = _fraction(system, "plant") | _names(system, "output", "input")
        else:
            system = _state_space(system, "plant")
            own = _matrices(system) | _names(system, "state", "input")
            if _needs_c(given):
                own |= {"C": _matrix(system, "C", "output", "state"), "D": system.D}
        own = {name: value for name, value in own.items() if f"plant.{name.lower()}" not in keys}
        timing = _timing(system)
        if not timing and "plant.continuous" not in given:
            warn(
                "problem: plant: a system with dt=None may be discrete or continuous, and is taken"
                " as continuous; say which by plant.continuous"
            )
            timing = {"continuous": True}
        for name, value in timing.items():
            if not _agree(plant.get(name, value), value):
                raise bad_key(f"plant.{name}", f"is {plant[name]}, but the system has {value}")
        plant = own | timing | plant
    if isinstance(plant.get("variants"), list | tuple):
        plant["variants"] = [_variant(each, plant, system) for each in plant["variants"]]
    return {**problem, "plant": plant}


def _keys(fields: Mapping[str, Any], prefix: str = "") -> Iterable[str]:
    for name, value in fields.items():
        if value is not None:
            yield f"{prefix}{name}"
        if isinstance(value, Mapping):
            yield from _keys(value, f"{prefix}{name}.")


def _has_any(keys: set[str], sections: set[str]) -> bool:
    return any(f"{key}.".startswith(f"{section}.") for key in keys for section in sections)


def _needs_c(keys: set[str]) -> bool:
    return (_has_any(keys, {"output"} | OF_THE_OUTPUT) and "output.c" not in keys) or (
        _has_any(keys, {"tracking"}) and "tracking.c" not in keys
    )


def _variant(variant: Any, plant: Mapping[str, Any], nominal: Any) -> Any:
    if not _is_system(variant):
        return variant
    key = "plant.variants"
    if not all(_agree(plant.get(name, False), value) for name, value in _timing(variant).items()):
        raise bad_key(key, "a system has another time base than the plant")
    if "num" in plant:
        if not _is_transfer_function(variant):
            raise bad_key(key, "must be transfer functions, as the plant is")
        return _fraction(variant, key)
    system = _state_space(variant, key)
    if system is not variant and nominal is not None and not _have_one_output(system, nominal):
        raise bad_key(
            key,
            "a transfer function is realised with other states than the plant's, since their C"
            " differ; give each in state-space form, with the same states",
        )
    return _matrices(system)


def _have_one_output(first: Any, second: Any) -> bool:
    return first.C.shape == second.C.shape and np.allclose(first.C, second.C, rtol=1e-12, atol=0)


def _is_system(value: Any) -> bool:
    # A series of times has a `dt` too, and gives its entries as attributes.
    if hasattr(value, "to_numpy"):
        return False
    return hasattr(value, "dt") and any(hasattr(value, part) for part in ("A", "to_ss"))


def _is_transfer_function(value: Any) -> bool:
    return _is_system(value) and not hasattr(value, "A")


def _fraction(system: Any, key: str) -> dict[str, Any]:
    is_scipys = not hasattr(system, "issiso")
    system = system.to_tf() if is_scipys else system
    if not (system.outputs == 1 if is_scipys else system.issiso()):
        raise bad_key(key, "a transfer function must have one input and one output; give A and B")
    return {"num": np.ravel(system.num), "den": np.ravel(system.den)}


def _state_space(system: Any, key: str) -> Any:
    if not _is_system(system):
        raise bad_key(key, f"a {type(system).__name__} is no linear system")
    if hasattr(system, "A"):
        return system
    try:
        realised = system.to_ss()
    except (ValueError, TypeError, NotImplementedError) as failure:
        raise bad_key(key, f"has no state-space form: {failure}") from None
    if not np.array_equal(realised.C, np.eye(len(realised.A))) or realised.D.any():
        warn(
            f"problem: {key}: a transfer function has no states of its own. The bounds, weights,"
            " start and disturbance of the state apply to the x of a realisation, and not to the"
            f" output y = C x + D u, with C = {realised.C.tolist()} and D = {realised.D.tolist()}."
            " To speak of y itself, use constraints.output and cost.output"
        )
    return realised


def _matrices(system: Any) -> dict[str, Any]:
    return {
        "A": _matrix(system, "A", "state", "state"),
        "B": _matrix(system, "B", "state", "input"),
    }


def _matrix(system: Any, name: str, rows: str, columns: str) -> Labelled:
    entries = np.asarray(getattr(system, name))
    return Labelled(entries, (_labels(system, rows), _labels(system, columns)))


def _names(system: Any, *kinds: str) -> dict[str, Any]:
    return {f"{kind}s": names for kind in kinds if (names := _labels(system, kind))}


def _labels(system: Any, kind: str) -> tuple[str, ...] | None:
    """The names of a python-control system, but for its defaults such as x[0]."""
    names = tuple(getattr(system, f"{kind}_labels", ()))
    return names if names and not any(map(DEFAULT_LABEL.fullmatch, names)) else None


def _timing(system: Any) -> dict[str, Any]:
    """True is an unknown step. None is continuous time in SciPy, and either in python-control."""
    if system.dt is True:
        return {"continuous": False}
    if system.dt is None and hasattr(system, "isdtime"):
        return {}
    return {"continuous": False, "dt": system.dt} if system.dt else {"continuous": True}


def _agree(first: Any, second: Any) -> bool:
    """Whether two flags are the same, or two times, however they are written."""
    if isinstance(first, bool | np.bool_) or isinstance(second, bool | np.bool_):
        return bool(first == second)
    return math.isclose(_seconds(first), _seconds(second), rel_tol=1e-12)


def _seconds(time: float | str | timedelta | np.timedelta64) -> float:
    return float(tables().seconds(duration(time)))

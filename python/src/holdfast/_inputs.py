"""Turns a problem and its overrides into the text and the settings that the jobs read."""

import json
import os
import re
from collections.abc import Iterable, Mapping
from datetime import timedelta
from numbers import Number
from typing import Any

import numpy as np

from . import _jvm
from ._arrays import has_labels, is_missing, labelled
from ._axes import DECLARED, Arrays, Slot, axes, path_of
from ._errors import BadInput, bad_key
from ._jobs import Answer, read, run
from ._jvm import FilePath, absolute
from ._options import Each, Text, duration
from ._systems import with_systems

Problem = FilePath | Mapping[str, Any]
Overrides = Mapping[str, Any] | Iterable[str]
Variation = Mapping[str, Iterable[Any] | str]
# An override as its text, or as a key and a plain value.
Change = str | tuple[str, Any]

MATRIX_FILE = re.compile(r"(.+\.(?:mat|np[yz]|[ct]sv|txt|dat|xlsx?))(:[\w.]+)?", re.IGNORECASE)
WORDS = {"name", "states", "inputs", "names", "state_units", "input_units", "physical", "variable"}
MAY_BE_MISSING = re.compile(r"constraints\.\w+\.(min|max)\b.*|plant\.\w+_units")


def on_problem(
    command: str,
    problem: Problem,
    overrides: Overrides | None,
    options: Mapping[str, Any],
    *inputs: Text | FilePath,
    vary: Variation | None = None,
) -> tuple[Answer, Any]:
    """Runs a job whose first input is a problem."""
    if not isinstance(problem, Mapping | str | os.PathLike):
        raise BadInput(f"a problem is a path or a dict, not {type(problem).__name__}")
    arrays = Arrays()
    changes: list[Change]
    if isinstance(overrides, Mapping):
        changes = [(key, _plain(value, key, arrays)) for key, value in overrides.items()]
    else:
        changes = [overrides] if isinstance(overrides, str) else list(overrides or [])
    ranges = {key: _range(values, key, arrays) for key, values in (vary or {}).items()}
    if isinstance(problem, Mapping):
        keys = [setting.split("=")[0] for setting in _settings(changes)]
        problem = _plain(with_systems(problem, keys), "", arrays)
    if arrays.are_labelled():
        arrays.put_in_order(_declared(_text(problem), _settings(changes)))
    given = {
        "overrides": Each(_settings(changes)),
        "ranges": Each(f"{key}={_listed(values)}" for key, values in ranges.items()) or None,
    }
    return run(command, [_text(problem), *inputs], {**given, **options})


def _text(problem: Problem) -> Text | FilePath:
    return Text("problem", _json(problem)) if isinstance(problem, Mapping) else problem


def _listed(values: list[Any]) -> str:
    return ",".join(each if isinstance(each, str) else _json(each) for each in values)


def _declared(draft: Text | FilePath, settings: list[str]) -> list[tuple[str, ...]]:
    """The problem's names and units. Java reads them, as they may be in a file."""

    def words(given: Any) -> list[tuple[str, ...]]:
        file = _jvm.java("org.holdfast.workbench.problem.ProblemFile").open(given)
        overrides = _jvm.java("java.util.ArrayList")(settings)
        return [tuple(map(str, file.words(key, overrides))) for key in DECLARED]

    return read(draft, words)


def _range(values: Iterable[Any] | str, key: str, arrays: Arrays) -> list[Any]:
    return [
        str(each)
        if isinstance(each, Number) and not isinstance(each, np.timedelta64)
        else _plain(each, key, arrays)
        for each in ([values] if isinstance(values, str) else values)
    ]


def _settings(changes: list[Change]) -> list[str]:
    return [each if isinstance(each, str) else f"{each[0]}={_json(each[1])}" for each in changes]


def _json(plain: Any) -> str:
    return json.dumps(
        plain, ensure_ascii=False, default=lambda slot: _entries(slot.array.entries, slot.key)
    )


def _plain(value: Any, key: str, arrays: Arrays) -> Any:
    """A value as JSON holds it, but for a Slot in the place of each array."""
    if hasattr(type(value), "as_dict"):
        value = value.as_dict()
    is_matrix = path_of(key) in axes()
    plain: Any
    if isinstance(value, Mapping):
        plain = {
            str(k): _plain(v, f"{key}.{k}" if key else str(k), arrays) for k, v in value.items()
        }
    elif isinstance(value, list | tuple | range) and not (is_matrix and has_labels(value)):
        plain = [_plain(each, key, Arrays() if is_matrix else arrays) for each in value]
    elif has_labels(value) or hasattr(value, "toarray") or _is_array(value):
        plain = Slot(key, labelled(value, f"problem: {key}"))
    else:
        plain = _entry(value, key)
    if is_matrix:
        arrays.add(key, plain)
    return plain


def _is_array(value: object) -> bool:
    return hasattr(value, "__array__") and not isinstance(value, np.generic)


def _entries(array: Any, key: str) -> Any:
    if isinstance(array, np.ndarray):
        if array.dtype == np.float64:
            return array.tolist()
        return [_entries(each, key) for each in array] if array.ndim else _entries(array[()], key)
    return _plain(array, key, Arrays()) if array is not None else _missing(key)


def _missing(key: str) -> Any:
    if not MAY_BE_MISSING.fullmatch(path_of(key)):
        raise bad_key(key, "has an entry that is masked or missing; only a bound may be left out")
    return None


def _entry(value: Any, key: str) -> Any:
    last = path_of(key).split(".")[-1]
    if isinstance(value, os.PathLike) or (isinstance(value, str) and last == "file"):
        return absolute(value)
    if isinstance(value, str):
        file = None if last in WORDS else MATRIX_FILE.fullmatch(value.strip())
        return absolute(file[1]) + (file[2] or "") if file else value
    if value is None or isinstance(value, int | float):
        return value
    if is_missing(value):
        return _missing(key)
    if isinstance(value, timedelta | np.timedelta64):
        return duration(value)
    if isinstance(value, np.bool_ | np.integer | np.floating):
        return float(value) if isinstance(value, np.floating) else value.item()
    kind = "complex numbers" if np.iscomplexobj(value) else f"a {type(value).__name__}"
    raise bad_key(key, f"cannot be {kind}")

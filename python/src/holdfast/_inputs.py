"""Turns a problem and its overrides into the text and the settings that the jobs read."""

import json
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from numbers import Number
from typing import Any, cast

import numpy as np

from . import _jvm
from ._arrays import has_labels, is_missing, labelled
from ._axes import DECLARED, Arrays, Slot, axes, path_of
from ._errors import BadInput, bad_key
from ._jobs import Answer, read, run
from ._jvm import FilePath, absolute
from ._names import are_counts
from ._options import Each, Text, duration
from ._systems import with_systems

Problem = FilePath | Mapping[str, Any] | Text
Overrides = Mapping[str, Any] | Iterable[str]
Variation = Mapping[str, Iterable[Any] | str]
# An override as its text, or as a key and a plain value.
Change = str | tuple[str, Any]

MATRIX_FILE = re.compile(r"(.+\.(?:mat|np[yz]|[ct]sv|txt|dat|xlsx?))(:[\w.]+)?", re.IGNORECASE)
WORDS = {"name", "states", "inputs", "names", "state_units", "input_units", "physical", "variable"}
MAY_BE_MISSING = re.compile(
    r"constraints\.(\w+\.(min|max)|input_step|input_levels)\b.*|plant\.\w+_units"
)


def on_problem(
    command: str,
    problem: Problem,
    overrides: Overrides | None,
    options: Mapping[str, Any],
    *inputs: Text | FilePath,
    vary: Variation | None = None,
) -> tuple[Answer, Any]:
    """Runs a job whose first input is a problem."""
    _require_problem(problem)
    arrays = Arrays()
    changes = _changes(overrides, arrays)
    ranges = {key: _range(values, key, arrays) for key, values in (vary or {}).items()}
    in_memory: list[Text] = []
    if isinstance(problem, Mapping) and isinstance(problem.get("loops"), list | tuple):
        entries, keys = problem["loops"], _keys(changes)
        loops = [_loop(entries, i, keys, in_memory) for i in range(len(entries))]
        problem = {**problem, "loops": loops}
    source = _ordered(problem, "problem", changes, arrays)
    given = {
        "loop_problems": Each(in_memory) or None,
        "overrides": Each(_settings(changes)),
        "ranges": Each(f"{key}={_listed(values)}" for key, values in ranges.items()) or None,
    }
    return run(command, [source, *inputs], {**given, **options})


def settings(overrides: Overrides | None) -> list[str]:
    """Overrides as `--set` takes them, for a problem whose names are not known yet."""
    arrays = Arrays()
    changes = _changes(overrides, arrays)
    if arrays.are_labelled():
        raise BadInput("an override takes no labels here; give a plain array")
    return _settings(changes)


def _require_problem(problem: object) -> None:
    if not isinstance(problem, Mapping | str | os.PathLike | Text):
        raise BadInput(f"a problem is a path or a dict, not {type(problem).__name__}")


def _changes(overrides: Overrides | None, arrays: Arrays) -> list[Change]:
    if isinstance(overrides, Mapping):
        return [(key, _plain(value, key, arrays)) for key, value in overrides.items()]
    return [overrides] if isinstance(overrides, str) else list(overrides or [])


def _keys(changes: list[Change]) -> list[str]:
    return [each.split("=")[0] if isinstance(each, str) else each[0] for each in changes]


def _ordered(
    problem: Problem, name: str, changes: list[Change], arrays: Arrays, shared: Iterable[str] = ()
) -> Text | FilePath:
    """A problem for Java. Its labelled arrays and those of the changes are put in order."""

    def text() -> Text | FilePath:
        return Text(name, _json(problem)) if isinstance(problem, Mapping) else problem

    if isinstance(problem, Mapping):
        problem = _plain(with_systems(problem, [*_keys(changes), *shared]), "", arrays)
    if arrays.are_labelled():
        arrays.put_in_order(_declared(text(), _settings(changes)))
    return text()


def _loop(entries: Sequence[Any], index: int, shared: list[str], in_memory: list[Text]) -> Any:
    """An entry of a bus as a file has it. A problem that is a dict goes to `in_memory`."""
    entry, place = entries[index], f"loops[{index + 1}].problem"
    if not isinstance(entry, Mapping) or entry.get("problem") is None:
        return entry  # Java says what is wrong with it.
    entry, arrays = dict(entry), Arrays()
    has_changes = isinstance(entry.get("set"), Mapping)
    try:
        _require_problem(entry["problem"])
        changes = _changes(entry["set"] if has_changes else None, arrays)
        source = _ordered(entry["problem"], place, changes, arrays, shared)
    except BadInput as refusal:
        cause = str(refusal).removeprefix("problem: ").removeprefix(f"{place}: ")
        raise BadInput(f"{place}: {cause}", refusal.answer) from None
    if has_changes:
        entry["set"] = {key: json.loads(_json(value)) for key, value in cast(Any, changes)}
    if isinstance(source, Text):
        in_memory.append(source)
        entry["problem"] = place
        if entry.get("name") is None:
            # With a count, "loop1" would become loop11, loop12, ...
            number = f"{index + 1}{'_' if entry.get('count') else ''}"
            entry["name"] = f"loop{number if len(entries) > 1 else ''}"
    else:
        entry["problem"] = absolute(source)
    return entry


def _listed(values: list[Any]) -> str:
    return ",".join(each if isinstance(each, str) else _json(each) for each in values)


def _declared(draft: Text | FilePath, settings: list[str]) -> list[tuple[str, ...]]:
    """The problem's names and units. Java reads them, as they may be in a file."""

    def words(given: Any) -> list[tuple[str, ...]]:
        file = _jvm.java("org.holdfast.workbench.problem.ProblemFile").open(given)
        if file.isBus():
            raise BadInput(
                "an override of a bus takes no labels, as its loops may differ in their names; give"
                " a plain array, or put it in the `set` of a loop in a dict"
            )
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
    path = path_of(key).removeprefix("loops.set.")
    is_matrix = path in axes()
    if path == "constraints.input_levels":
        _require_no_names(value, key)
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


def _require_no_names(levels: Any, key: str) -> None:
    """Lists of different lengths are no array, so labels could not put them in order."""
    named = hasattr(levels, "_fields") or (isinstance(levels, Mapping) and "file" not in levels)
    if has_labels(levels) and not isinstance(levels, list | tuple):
        array = labelled(levels, f"problem: {key}")
        named = array.entries.ndim > 1 and not all(are_counts(it or ()) for it in array.labels)
    if named:
        raise bad_key(key, "takes no labels; give a list for each input, in the inputs' order")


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

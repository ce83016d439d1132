"""Turns keywords and their values into the fields of a job."""

import difflib
import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import Any

import jpype
import numpy as np

from . import _jvm
from ._errors import BadInput

FilePath = str | os.PathLike[str]
Seconds = float | str | timedelta | np.timedelta64

NUMBERS = {
    "int": ("java.lang.Integer", "an int"),
    "long": ("java.lang.Long", "a long"),
    "double": ("java.lang.Double", "a double"),
}
# Flags whose field has another name.
FIELDS = {
    "set": "overrides",
    "targets": "target",
    "bound": "bounds",
    "facet_limit": "max_facets",
}


@dataclass(frozen=True)
class Text:
    """What a file would hold. Messages call it by this name."""

    name: str
    contents: str | bytes


class Each(tuple[object, ...]):
    """The values of a flag that is repeated."""


def source(given: Text | FilePath) -> Any:
    """A text or a file as Java's readers take it."""
    kind = _jvm.java("org.holdfast.workbench.input.Source")
    if not isinstance(given, Text):
        return kind.of(_jvm.path(absolute(given)))
    contents = given.contents.encode() if isinstance(given.contents, str) else given.contents
    return kind.of(given.name, jpype.JArray(jpype.JByte)(contents))


def configure(job: Any, options: Mapping[str, object], advice: str = "") -> Any:
    """Sets the field for each keyword that is not None or False, and gives the job back."""
    fields = dict(_fields(job))
    for name, value in options.items():
        if value is None or value is False:
            continue
        flag = "--" + name.replace("_", "-")
        if (known := FIELDS.get(name, name)) not in fields:
            near = difflib.get_close_matches(name, fields, n=1)
            fault = f"Unknown option: '{flag}{'' if value is True else '=' + _word(value)}'"
            fault += "".join(f"; did you mean --{each.replace('_', '-')}?" for each in near)
        else:
            try:
                _assign(*fields[known], value)
                continue
            except ValueError as wrong:
                fault = f"Invalid value for option '{flag}': {wrong}"
        raise BadInput(fault + advice, {"result": "bad_input", "error": fault + advice})
    return job


def _fields(group: Any) -> Iterator[tuple[str, tuple[Any, Any]]]:
    """Each public field of a job and of its groups of options, by its name in Python's style."""
    for field in group.getClass().getFields():
        name, kind = str(field.getName()), field.getType()
        if kind.getPackageName() == "org.holdfast.jobs" and not kind.isEnum():
            yield from _fields(getattr(group, name))
        else:
            yield re.sub("([A-Z])", r"_\1", name).lower(), (group, field)


def _assign(group: Any, field: Any, value: object) -> None:
    name, values = str(field.getName()), value if isinstance(value, Each) else (value,)
    if isinstance(value, Text):
        setattr(group, f"{name}Table" if hasattr(group, f"{name}Table") else name, source(value))
    elif hasattr(group, f"{name}Table"):
        getattr(_notation(), name)(group, *map(_word, values))
    elif field.getType().getSimpleName() == "List":
        for each in _word(value).split(",") if name == "prices" else values:
            getattr(group, name).add(
                _value(name, field.getGenericType().getActualTypeArguments()[0], each)
            )
    else:
        setattr(group, name, _value(name, field.getType(), value))


def _notation() -> Any:
    return _jvm.java("org.holdfast.jobs.host.Notation")


def _value(name: str, kind: Any, value: object) -> object:
    """A value as a field of this name and type takes it. Raises ValueError where it is none."""
    word, notation = _word(value), _notation()
    if name in ("variant", "rate"):
        return getattr(notation, name)(word)
    match str(kind.getSimpleName()).lower():
        case "boolean":
            return bool(value)
        case number if number in NUMBERS:
            box, called = NUMBERS[number]
            try:
                return _jvm.java(box).valueOf(word)
            except jpype.JException:
                raise ValueError(f"'{word}' is not {called}") from None
        case "duration":
            reader = notation.duration if name == "deadline" else notation.seconds
            return _jvm.translated(reader)(duration(value))
        case "path":
            return _jvm.path(word)
        case "source":
            return _jvm.java("org.holdfast.workbench.input.Source").of(_jvm.path(word))
        case "link":
            return notation.bound(word)
        case "range":
            return _jvm.java("org.holdfast.workbench.study.Range").parse(word)
        case "string":
            return word
    if not kind.isEnum():
        return value
    choices = {str(each.name()): each for each in kind.getEnumConstants()}
    if word.upper() not in choices:
        raise ValueError(
            f"expected one of [{', '.join(choices)}] (case-insensitive) but was '{word}'"
        )
    return choices[word.upper()]


def absolute(path: FilePath) -> str:
    """Java keeps the working directory in which it started, so it gets no relative path."""
    return str(Path(path).expanduser().absolute())


def seconds(span: timedelta | np.timedelta64) -> float:
    """The seconds in a duration of Python's, NumPy's or pandas'."""
    if isinstance(span, timedelta):
        return span / timedelta(seconds=1)
    if np.datetime_data(span.dtype)[0] in ("Y", "M", "generic"):
        raise BadInput(f"{span!r} has no fixed length; give it in a unit such as 's' or 'D'")
    return float(span / np.timedelta64(1, "s"))


def duration(value: object) -> str:
    """A time as the command takes it. A bare number is in seconds."""
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.flat[0]
    if isinstance(value, timedelta | np.timedelta64):
        value = seconds(value)
    return value if isinstance(value, str) else f"{value}s"


def _word(value: object) -> str:
    if isinstance(value, os.PathLike):
        return absolute(value)
    if isinstance(value, list | tuple | range | np.ndarray):
        return ",".join(map(_word, value))
    # A count may be written 1e6.
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)

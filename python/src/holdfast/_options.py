"""Turns keywords and their values into the fields of a job."""

import difflib
import os
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import jpype
import numpy as np

from . import _jvm
from ._errors import BadInput
from ._jvm import FilePath, absolute

Seconds = float | str | timedelta | np.timedelta64

NUMBERS = {
    "int": ("java.lang.Integer", "an int"),
    "long": ("java.lang.Long", "a long"),
    "double": ("java.lang.Double", "a double"),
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
        return kind.of(_jvm.path(given))
    contents = given.contents.encode() if isinstance(given.contents, str) else given.contents
    return kind.of(given.name, jpype.JArray(jpype.JByte)(contents))


def configure(job: Any, options: Mapping[str, object], advice: str = "") -> Any:
    """Sets the field for each keyword that is not None or False, and gives the job back."""
    fields = _jvm.java("org.holdfast.jobs.host.JobOption").allOf(job.getClass())
    for name, value in options.items():
        if value is None or value is False:
            continue
        flag = name.replace("_", "-")
        if (option := fields.get(flag)) is None:
            near = difflib.get_close_matches(flag, map(str, fields), n=1)
            fault = f"Unknown option: '--{flag}{'' if value is True else '=' + _word(value)}'"
            raise _bad_usage(fault + (f"; did you mean --{near[0]}?" if near else "") + advice)
        if name == "prices":
            value = Each(_word(value).split(","))
        try:
            values = [_value(option, v) for v in (value if isinstance(value, Each) else [value])]
        except ValueError as wrong:
            raise _bad_usage(f"Invalid value for option '--{flag}': {wrong}{advice}") from None
        option.set(job, _jvm.java("java.util.ArrayList")(values))
    return job


def _bad_usage(message: str) -> BadInput:
    return BadInput(message, {"result": "bad_input", "error": message})


def _value(option: Any, value: object) -> object:
    """A value as an option takes it. Raises ValueError where it is none."""
    if isinstance(value, Text):
        return source(value)
    word, kind = _word(value), option.type()
    match "string" if option.readsText() else str(kind.getSimpleName()).lower():
        case "string":
            return word
        case "boolean":
            if word.lower() not in ("true", "false"):
                raise ValueError(f"'{word}' is not a boolean")
            return word.lower() == "true"
        case "path":
            return _jvm.path(word)
        case "duration":
            return _jvm.translated(option.duration)(duration(value))
        case number if number in NUMBERS:
            box, called = NUMBERS[number]
            try:
                return _jvm.java(box).valueOf(word)
            except jpype.JException:
                raise ValueError(f"'{word}' is not {called}") from None
    if not kind.isEnum():
        return value
    choices = {str(each.name()): each for each in kind.getEnumConstants()}
    if word.upper() not in choices:
        names = ", ".join(choices)
        raise ValueError(f"expected one of [{names}] (case-insensitive) but was '{word}'")
    return choices[word.upper()]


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

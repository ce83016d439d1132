"""Calls the library of jobs. An answer is returned, or raised."""

import json
import re
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeVar

import jpype

from . import _jvm
from ._errors import BadInput, GaveUp, HoldfastWarning, NoDesign
from ._jvm import FilePath
from ._options import Text, configure, source

T = TypeVar("T")

FAILURES = {"no": NoDesign, "bad_input": BadInput, "gave_up": GaveUp}
NOT_FINITE = {"inf", "-inf", "nan"}
# Lists of users' own words, in which "inf" is no number.
NAMES = {"states", "inputs", "names", "name", "loops"}
# A dict or an array has no lines that its author could look at.
PLACE = re.compile(r"(?<![^\s(])((?:loops\[\d+\]\.)?problem|design):\d+(?::\d+)?")


class Answer(Mapping[str, Any]):
    """What a command said: its `--json` fields by name, and its text when printed."""

    def __init__(self, fields: Mapping[str, Any], text: str) -> None:
        self._fields, self._text = dict(fields), text

    def __getitem__(self, name: str) -> Any:
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __repr__(self) -> str:
        return self._text


@_jvm.translated
def run(
    command: str,
    inputs: list[Text | FilePath],
    options: Mapping[str, object],
    *,
    quietly: bool = False,
) -> tuple[Answer, Any]:
    """A job's answer and what it made; or the exception for how it ended."""
    locale = _jvm.java("java.util.Locale")
    locale.setDefault(locale.Category.FORMAT, locale.ROOT)
    try:
        job = _jvm.java(f"org.holdfast.jobs.{command.title()}Job")(*map(source, inputs))
        configure(job, options, f"\nSee 'holdfast {command} --help'.")
        reply = _jvm.interruptibly(job.run)
    except jpype.JException as thrown:
        reply = _jvm.java("org.holdfast.jobs.Answer").of(thrown)
    text = PLACE.sub(r"\1", "\n".join(map(str, reply.lines())))
    answer = Answer(_tidy(json.loads(str(reply.json())), ""), text)
    for warning in [] if quietly else answer.get("warnings", []):
        warn(warning)
    if answer["result"] in FAILURES:
        raise FAILURES[answer["result"]](answer["error"], answer)
    return answer, reply.bus() or reply.value()


def _tidy(value: Any, name: str) -> Any:
    if isinstance(value, dict):
        return {key: _tidy(each, key) for key, each in value.items()}
    if isinstance(value, list):
        return [_tidy(each, name) for each in value]
    if isinstance(value, str) and name not in NAMES:
        return float(value) if value in NOT_FINITE else PLACE.sub(r"\1", value)
    return value


def read(given: Text | FilePath, reader: Callable[[Any], T]) -> T:
    """What a reader of Java's makes of a source. It refuses as a job would."""
    try:
        return _jvm.translated(reader)(source(given))
    except BadInput as refusal:
        raise BadInput(PLACE.sub(r"\1", str(refusal))) from None


def warn(message: str) -> None:
    """Warns at the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, HoldfastWarning, stacklevel=level)


@_jvm.translated
def write(path: FilePath, text: str) -> None:
    """Writes a file as the commands do: whole or not at all."""
    _jvm.java("org.holdfast.workbench.io.AtomicFiles").write(_jvm.path(path), text)

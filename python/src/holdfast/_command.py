"""Runs the commands in this process. Whatever is not a file yet goes through a scratch folder."""

import json
import os
import re
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import timedelta
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from . import _jvm
from ._errors import BadInput, GaveUp, HoldfastWarning, NoDesign

FilePath = str | os.PathLike[str]
Seconds = float | str | timedelta | np.timedelta64
T = TypeVar("T")

FAILURES = {1: NoDesign, 2: BadInput, 3: GaveUp}
DURATIONS = {"time_limit", "repair_time", "deadline"}
NOT_FINITE = {"inf", "-inf", "nan"}
# Lists of users' own words, in which "inf" is no number.
NAMES = {"states", "inputs", "names"}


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


@dataclass(frozen=True)
class Scratch:
    """A path in the scratch folder."""

    name: str


@dataclass
class Command:
    """A command line, with the contents of the scratch files that it reads."""

    words: list[str | Scratch]
    inputs: dict[str, bytes] = field(default_factory=dict)

    def give(self, name: str, contents: str | bytes) -> Scratch:
        """Makes a scratch file. Messages call it by this name."""
        self.inputs[name] = contents.encode() if isinstance(contents, str) else contents
        return Scratch(name)

    def add(self, **options: object) -> "Command":
        """Appends a flag for each keyword that is not None or False."""
        for name, value in options.items():
            flag = "--" + name.replace("_", "-")
            if value is True:
                self.words.append(flag)
            elif isinstance(value, Scratch):
                self.words += [flag, value]
            elif value is not None and value is not False:
                word = duration(value) if name in DURATIONS else _word(value)
                self.words.append(f"{flag}={word}")
        return self

    @contextmanager
    def folder(self) -> Iterator[Path]:
        """The scratch folder, with the inputs in it."""
        with tempfile.TemporaryDirectory(prefix="holdfast-", ignore_cleanup_errors=True) as folder:
            home = Path(folder)
            for name, contents in self.inputs.items():
                (home / name).parent.mkdir(exist_ok=True)
                (home / name).write_bytes(contents)
            yield home

    def read(self, file: str | Scratch, reader: Callable[[Any], T]) -> T:
        """What a reader of Java's makes of one file. It refuses as the command would."""
        with self.folder() as home:
            path = str(home / file.name) if isinstance(file, Scratch) else file
            try:
                return _jvm.translated(reader)(_jvm.java("java.nio.file.Path").of(path))
            except BadInput as refusal:
                raise BadInput(_places(f"{home}{os.sep}").sub(r"\1", str(refusal))) from None

    @_jvm.translated
    def run(self, *, quietly: bool = False) -> tuple[Answer, dict[str, bytes]]:
        """The answer, and the scratch files that it wrote; or the exception for its status."""
        bridge = _jvm.java("org.holdfast.cli.Bridge")
        with self.folder() as home:
            words = [str(home / w.name) if isinstance(w, Scratch) else w for w in self.words]
            reply = _jvm.interruptibly(lambda: bridge.run(words))
            outputs = {
                path.name: path.read_bytes()
                for path in home.iterdir()
                if path.is_file() and path.name not in self.inputs
            }
        answer = _answer(str(reply.json()), str(reply.text()), f"{home}{os.sep}")
        for warning in [] if quietly else answer.get("warnings", []):
            warn(warning)
        if reply.status() != 0:
            raise FAILURES[reply.status()](answer["error"], answer)
        return answer, outputs


def absolute(path: FilePath) -> str:
    """Java keeps the working directory in which it started, so it gets no relative path."""
    return str(Path(path).expanduser().absolute())


def read(name: str, text: str, reader: Callable[[Any], T]) -> T:
    """What a reader of Java's makes of a text as a file of this name."""
    command = Command([])
    return command.read(command.give(name, text), reader)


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


def _places(scratch: str) -> re.Pattern[str]:
    # A dict or an array has no lines that its author could look at.
    return re.compile(re.escape(scratch) + r"(?:(problem|design):\d+(?::\d+)?)?")


def _answer(fields: str, text: str, scratch: str) -> Answer:
    place = _places(scratch)

    def tidy(value: Any, name: str) -> Any:
        if isinstance(value, dict):
            return {key: tidy(each, key) for key, each in value.items()}
        if isinstance(value, list):
            return [tidy(each, name) for each in value]
        if isinstance(value, str) and name not in NAMES:
            return float(value) if value in NOT_FINITE else place.sub(r"\1", value)
        return value

    kept = {
        name: tidy(value, name)
        for name, value in json.loads(fields).items()
        if name in ("source", "error") or not (isinstance(value, str) and value.startswith(scratch))
    }
    lines = [line for line in text.splitlines() if not line.startswith("Wrote " + scratch)]
    return Answer(kept, place.sub(r"\1", "\n".join(lines)))


def warn(message: str) -> None:
    """Warns at the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, HoldfastWarning, stacklevel=level)


@_jvm.translated
def write(path: FilePath, text: str) -> None:
    """Writes a file as the commands do: whole or not at all."""
    target = _jvm.java("java.nio.file.Path").of(absolute(path))
    _jvm.java("org.holdfast.workbench.io.AtomicFiles").write(target, text)

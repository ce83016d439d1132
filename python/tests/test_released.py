"""The package offers all that each release did; see testdata/README.md."""

import dataclasses
import enum
import inspect
import os
import re
import typing
from pathlib import Path

import holdfast

RELEASED = Path(__file__).resolve().parents[2] / "testdata" / "released"
MACHINERY = {"__init__", "__setattr__", "__delattr__"}


def is_ours(kind):
    return kind.__module__.startswith("holdfast")


def parameters(name, function):
    """How each argument may be passed, and which ones must be."""
    found = inspect.signature(function).parameters.values()
    for position, parameter in enumerate(found):
        if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            yield f"{name} takes {parameter.name} as argument {position}"
        if parameter.kind in (parameter.KEYWORD_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            yield f"{name} takes {parameter.name} by name"
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            yield f"{name} takes any {parameter.kind.description} arguments"
    needed = [p.name for p in found if p.default is p.empty and not p.kind.name.startswith("VAR")]
    yield f"{name} requires {needed}"


def members(name, kind):
    for parent in kind.__mro__[1:-1]:
        if not is_ours(parent) or parent.__name__ in holdfast.__all__:
            yield f"{name} is a {parent.__name__}"
    if issubclass(kind, enum.Enum):
        yield from (f"{name}.{member.name} is {member.value!r}" for member in kind)
        return
    if dataclasses.is_dataclass(kind):
        yield from (f"{name} has {f.name}" for f in dataclasses.fields(kind) if f.name[0] != "_")
    for ours in filter(is_ours, kind.__mro__):
        for key in re.findall(r"self\.([a-z]\w*)(?::.+)? = ", inspect.getsource(ours)):
            yield f"{name} has {key}"
        for key, value in vars(ours).items():
            special = key.startswith("__") and inspect.isfunction(value) and key not in MACHINERY
            if special or not key.startswith("_"):
                yield f"{name} has {key}"
            if not key.startswith("_") and inspect.isroutine(getattr(kind, key)):
                yield from parameters(f"{name}.{key}", getattr(kind, key))


def listing():
    lines = set()
    for name in holdfast.__all__:
        value = getattr(holdfast, name)
        lines.add(f"{name} is exported")
        if typing.get_origin(value) is typing.Literal:
            lines.update(f"{name} may be {word}" for word in typing.get_args(value))
        elif inspect.isclass(value):
            lines.update(members(name, value))
        else:
            lines.update(parameters(name, value))
    return lines


def test_released_names_are_kept():
    today = listing()
    if folder := os.environ.get("HOLDFAST_FREEZE"):
        with (RELEASED / folder / "python.txt").open("x") as frozen:
            frozen.writelines(line + "\n" for line in sorted(today))
    promised = [
        line for file in RELEASED.glob("*/python.txt") for line in file.read_text().splitlines()
    ]
    assert promised
    assert [line for line in promised if line not in today] == []

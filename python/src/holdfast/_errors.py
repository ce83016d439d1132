"""The commands' exit statuses as exceptions."""

import importlib
from collections.abc import Mapping
from dataclasses import dataclass
from math import nan
from typing import Any


@dataclass(frozen=True)
class Repair:
    """A change that was run and gave a proved design. Pass `overrides` to `synthesize`."""

    description: str
    overrides: tuple[str, ...]
    share: float
    """NaN for a repair of a bus's rule."""
    starts: bool


class HoldfastError(Exception):
    """A status other than 0. The message is the command's, and `answer` has its JSON fields."""

    def __init__(self, message: str, answer: Mapping[str, Any] | None = None) -> None:
        super().__init__(message)
        self.answer: Mapping[str, Any] = answer or {}

    @property
    def cause(self) -> str | None:
        """The kind of refusal, where synthesis or the start gave one."""
        return self.answer.get("cause")

    @property
    def repairs(self) -> list[Repair]:
        """Changes to the problem that help."""
        return [
            Repair(each["description"], tuple(each["set"]), each.get("share", nan), each["starts"])
            for each in self.answer.get("repairs", [])
        ]


class NoDesign(HoldfastError):
    """Status 1, the answer is no: no design, no start, a failed proof, a broken limit."""


class BadInput(HoldfastError, ValueError):
    """Status 2: bad input, or input past a limit."""

    @property
    def key(self) -> str | None:
        """The key of the problem that is at fault, where there is one."""
        return self.answer.get("key") or None


class GaveUp(HoldfastError):
    """Status 3: stopped while working; an answer may exist."""


class NoJava(HoldfastError, RuntimeError):
    """Java or the jar is missing, or cannot be started."""


class HoldfastWarning(UserWarning):
    """A warning of the command's."""


def bad_key(key: str, cause: str) -> BadInput:
    """A fault at a key of a problem that was given as a dict."""
    return BadInput(f"problem: {key}: {cause}", {"key": key})


def optional(module: str) -> Any:
    """Imports a library that only some methods need."""
    try:
        return importlib.import_module(module)
    except ImportError as missing:
        name = module.split(".")[0]
        raise ImportError(f"this needs {name}: pip install {name}") from missing

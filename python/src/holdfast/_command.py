"""What the pickles of earlier releases refer to: an answer, and command lines."""

from collections.abc import Iterable
from typing import Any

from ._jobs import Answer
from ._options import Each, Text

__all__ = ["Answer", "Command", "Scratch", "as_options"]


class Scratch:
    """A file that a command line names."""

    name: str


class Command:
    """`simulate`, a design and flags, with the contents of the files among them."""

    words: list[str | Scratch]
    inputs: dict[str, bytes]

    def as_job(self) -> tuple[Text, dict[str, Any]]:
        """The design and the options of the same run."""
        design, *tables = (
            Text(word.name, self.inputs[word.name])
            for word in self.words
            if isinstance(word, Scratch)
        )
        flags = (word for word in self.words[1:] if isinstance(word, str))
        # A table is named after its flag.
        return design, as_options(flags) | {table.name.split("/")[0]: table for table in tables}


def as_options(flags: Iterable[str]) -> dict[str, Any]:
    """Flags such as --max-nodes=5 and --preview as a job's options. Only --target is repeated."""
    options: dict[str, Any] = {}
    for flag in flags:
        name, has_value, value = flag.removeprefix("--").partition("=")
        if name == "target":
            options[name] = Each([*options.get(name, ()), value])
        else:
            options[name] = value if has_value else True
    return options

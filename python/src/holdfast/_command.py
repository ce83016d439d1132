"""The names by which pickles of earlier releases refer to an answer and to a run's command."""

from ._jobs import Answer

__all__ = ["Answer", "Command", "Scratch"]


class Command:
    """The command line that an earlier release kept in a run."""


class Scratch:
    """A file named by such a command line."""

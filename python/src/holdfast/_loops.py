"""Finds the loops of a bus by their names."""

from collections.abc import Iterator, Mapping
from itertools import islice
from types import MappingProxyType
from typing import Generic, TypeVar

T = TypeVar("T")

MOST_LISTED = 8


class ByLoop(Generic[T]):
    """Has something for each loop, by its name and in the design's order."""

    _loops: dict[str, T]

    @property
    def loops(self) -> Mapping[str, T]:
        """The same as a mapping."""
        return MappingProxyType(self._loops)

    def __getitem__(self, name: str) -> T:
        if name not in self.loops:
            raise KeyError(self._no_loop(name))
        return self.loops[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.loops)

    def __len__(self) -> int:
        return len(self.loops)

    def keys(self) -> list[str]:
        """The loops' names."""
        return list(self.loops)

    def _no_loop(self, name: object) -> str:
        more = ", ..." if len(self.loops) > MOST_LISTED else ""
        return f"{name} is no loop; there are {', '.join(islice(self.loops, MOST_LISTED))}{more}"

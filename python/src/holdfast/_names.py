"""Puts labelled entries in the order of their names, by the rules for the columns of a file."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from . import _jvm
from ._arrays import Labelled, Labels, labelled
from ._errors import BadInput
from ._jobs import read, warn
from ._options import Text

# What each vector is called as a whole. With a number, these name its entries.
STATE, INPUT, OUTPUT = ("x", "state"), ("u", "input"), ("y",)
TARGET = ("target", "r", "ref", "reference", "setpoint")


@dataclass(frozen=True)
class Names:
    """The entries of a vector."""

    names: Labels
    stems: tuple[str, ...] = ()
    foreign: tuple[str, ...] = ()
    """The names of other things, which must not stand in their place."""
    aliases: tuple[str, ...] = ()
    """A second name for each entry."""
    units: tuple[str, ...] = ()
    """The problem's, which a label may not contradict. One alone is that of every entry."""
    differences: bool = False
    """Whether the entries are differences, for which K and °C are the same."""

    def unit(self, name: object) -> str:
        units = self.units * len(self.names) if len(self.units) == 1 else self.units
        return dict(zip(self.names, units, strict=False)).get(name, "")

    def places(self, labels: Labels, what: str) -> list[int]:
        """Where each entry is among the labels. Warns where only their order can tell."""
        places = self.named(labels, what)
        if places is not None:
            return places
        if are_counts(labels) or (len(labels) == 1 and not isinstance(labels[0], str)):
            return list(range(len(labels)))
        if not any(isinstance(each, str) for each in labels):
            raise BadInput(
                f"{what}: its labels {listed(labels)} are neither names nor in order; label the"
                f" entries {listed(self.names)}, or give a plain array"
            )
        places = list(_find(self, labels, what)[0])
        if len(places) > 1:
            warn(
                f"{what}: its labels {listed(labels[j] for j in places)} are not the names"
                f" {listed(self.names)}, so they are taken in this order; use those names, or give"
                " a plain array"
            )
        return places

    def named(self, labels: Labels, what: str) -> list[int] | None:
        """The same, or None where the labels name no entry."""
        for names in (self.names, self.aliases):
            if labels == names:
                return list(range(len(labels)))
            if len(set(names)) == len(labels) == len(names) and set(names) == set(labels):
                return [labels.index(name) for name in names]
        if not any(isinstance(each, str) for each in labels):
            return None
        places, by_name = _find(self, labels, what)
        return list(places) if by_name else None

    def order(self, array: Labelled, axis: int, what: str, *, spare: bool = False) -> Labelled:
        """An array with one axis in this order. With `spare`, it may have other entries too."""
        labels = array.labels[axis]
        if not labels:
            return array
        places = self.places(labels, what)
        if len(places) < len(labels) and not spare:
            others = (each for j, each in enumerate(labels) if j not in places)
            raise BadInput(f"{what}: has the label {listed(others)}; it takes {listed(self.names)}")
        return array.taken(axis, places)

    def vector(self, value: Any, what: str, *, missing: float | None = None) -> Any:
        """A number, a row or a column as a double[]. Labelled entries may be among others."""
        entries = self.order(labelled(value, what).flat(what), 0, what, spare=True)
        return _jvm.doubles(entries.numbers(what, missing=missing))


class Vectors:
    """The names of a design's vectors."""

    def __init__(self, problem: Any) -> None:
        plant = problem.plant()
        states, inputs = tuple(map(str, plant.states())), tuple(map(str, plant.inputs()))
        labels = problem.labels()
        self.state = Names(states, STATE, inputs, units=tuple(map(str, labels.stateUnits())))
        self.input = Names(inputs, INPUT, states, units=tuple(map(str, labels.inputUnits())))
        output, tracking = problem.output(), problem.tracking()
        self.measurement = self.state if output is None else self._of(output, OUTPUT)
        self.target = Names(("target",)) if tracking is None else self._of(tracking, TARGET)
        e = np.array(problem.disturbance().e().toArray())
        names = tuple(map(str, labels.disturbances())) or numbered("d", e.shape[1])
        if np.array_equal(e, np.eye(len(e))):
            self.disturbance = Names(names, ("d", "w"), inputs, states)
        else:
            self.disturbance = Names(names, ("d",), (*states, *inputs, *numbered("w", len(e))))

    def _of(self, section: Any, stems: tuple[str, ...]) -> Names:
        return of_rows(section.c().toArray(), self.state, stems)


def of_rows(c: Iterable[Sequence[float]], state: Names, stems: tuple[str, ...]) -> Names:
    """The entries of C x."""
    states = list(map(str, state.names))
    names = tuple(str(tables().entryName(row, states)) for row in c)
    foreign = (*state.foreign, *(each for each in states if each not in names))
    return Names(names, stems, foreign, units=tuple(map(state.unit, names)))


def tables() -> Any:
    """Java's rules for tables."""
    return _jvm.java("org.holdfast.jobs.host.Tables")


def numbered(stem: str, count: int) -> tuple[str, ...]:
    return tuple(f"{stem}{j + 1}" for j in range(count))


def are_counts(labels: Labels) -> bool:
    """Whether labels only number the entries, as those of a frame made from a bare array do."""
    counts = [int(each) for each in labels if isinstance(each, int | np.integer)]
    return len(counts) == len(labels) and all(a < b for a, b in pairwise(counts))


def listed(labels: Iterable[object]) -> str:
    return ", ".join(map(str, labels))


@lru_cache(maxsize=256)
def _find(wanted: Names, labels: Labels, what: str) -> tuple[tuple[int, ...], bool]:
    """Asks Java about a table with these labels for its header."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([labels, [0.5] * len(labels)])
    words = [list(map(str, each)) for each in (wanted.names, wanted.stems, wanted.foreign)]
    asked = (*words, list(map(wanted.unit, wanted.names)), wanted.differences)
    try:
        found = read(Text("labels", text.getvalue()), lambda header: tables().find(header, *asked))
    except BadInput as refusal:
        cause = str(refusal).split(": ", 1)[-1]
        raise BadInput(f"{what}, with the labels {listed(labels)}: {cause}") from None
    if doubts := str(found.doubts()):
        warn(f"{what}: {doubts.removeprefix('; ')}")
    return tuple(map(int, found.places())), bool(found.byName())

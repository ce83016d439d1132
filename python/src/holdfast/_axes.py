"""Orders the rows and columns of a problem's arrays by their labels."""

import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

import numpy as np

from . import _jvm
from ._arrays import Labelled, Labels, labelled
from ._errors import BadInput
from ._jvm import Array
from ._names import INPUT, OUTPUT, STATE, TARGET, Names, are_counts, numbered, of_rows

STEMS = {"x": STATE, "u": INPUT, "d": ("d", "w"), "y": OUTPUT, "r": TARGET}
# Where the problem has no names for an axis, the labels of these keys stand in for them.
OWNERS = {
    "x": ("plant.a", "plant.b"),
    "u": ("plant.b",),
    "d": ("disturbance.e",),
    "y": ("output.c",),
    "r": ("tracking.c",),
    "c": ("plant.c",),
}
# The first labels on an axis give it its order, so keys take their turns by these patterns.
TURNS = (
    r"plant\.[ab]",
    *(owners[0] for owners in OWNERS.values()),
    r"constraints\.\w+\.(state|input)",
    r"(?!plant).*\.a",
    r".*\.(min|max)",
    r".*\.vertices",
    r"cost\.(?!q).*",
    r"(operating_point|initial)\..*",
    r".*_units",
    r".*\.margin",
    r".*\.weight",
    r".*",
)
SOFT = "constraints.soft"
DECLARED = (
    "plant.states",
    "plant.inputs",
    "disturbance.names",
    "plant.state_units",
    "plant.input_units",
)


@dataclass
class Slot:
    """An array in a problem, and its key as it was typed."""

    key: str
    array: Labelled


@cache
def axes() -> dict[str, tuple[str, ...]]:
    """Java's axes of each key, in their turns. A section's rows are named after the section."""
    found = {}
    for key, spaces in _jvm.java("org.holdfast.workbench.problem.ProblemFile").axes().items():
        path = str(key).lower()
        own = {"rows": path.rpartition(".")[0], "points": ""}
        found[path] = tuple(own.get(space, space) for space in map(str, spaces))
    return {path: found[path] for turn in TURNS for path in found if re.fullmatch(turn, path)}


def _owns(path: str, space: str) -> bool:
    """Whether a key's labels name an axis. The rows of a section are named by its matrices."""
    return path in OWNERS[space] if space in OWNERS else len(axes()[path]) == 2


@lru_cache(maxsize=256)
def path_of(key: str) -> str:
    """A key in lower case, without the numbers of items."""
    parts = (part.strip() for part in re.split(r"[.,\[\]()]", key.lower()))
    return ".".join(part for part in parts if part and not part.isdigit())


class Arrays:
    """The lists and matrices of a problem and its overrides."""

    def __init__(self) -> None:
        self._slots: list[Slot] = []
        self._given: dict[str, Any] = {}
        self._known: dict[str, Names] = {}

    def add(self, key: str, value: Any) -> None:
        """Notes the value of a key that has axes. The overrides must come first."""
        self._given.setdefault(path_of(key), value)
        if isinstance(value, Slot) and any(value.array.labels):
            self._slots.append(value)

    def are_labelled(self) -> bool:
        return bool(self._slots)

    def put_in_order(self, declared: list[tuple[str, ...]]) -> None:
        """Orders each slot's array, given what the keys of DECLARED list."""
        states, inputs, pushes, state_units, input_units = declared
        for space, names in (
            ("x", Names(states, STATE, inputs, units=state_units)),
            ("u", Names(inputs, INPUT, states, units=input_units)),
            ("d", Names(pushes, STEMS["d"], inputs, () if self._has("disturbance.e") else states)),
        ):
            if names.names:
                self._known[space] = names
        for slot in sorted(self._slots, key=lambda each: list(axes()).index(path_of(each.key))):
            try:
                self._order(slot, path_of(slot.key), f"problem: {slot.key}")
            except BadInput as refusal:
                raise BadInput(str(refusal), {"key": slot.key}) from None

    def _has(self, path: str) -> bool:
        return self._given.get(path) is not None

    def _order(self, slot: Slot, path: str, what: str) -> None:
        spaces = axes()[path]
        if len(spaces) == 1 or (spaces[0] == spaces[1] and 1 in slot.array.entries.shape):
            slot.array = slot.array.flat(what)
        if path == f"{SOFT}.weight" and self._has(f"{SOFT}.a"):
            spaces = (SOFT,)
        elif slot.array.entries.ndim == 1:
            # A list in the place of a matrix is its one row, or its one column.
            labels = set(slot.array.labels[0] or ())
            named = [s for s in spaces if labels & set(self._known.get(s, Names(())).names)]
            spaces = (named[-1] if named else "x" if "x" in spaces else spaces[-1],)
        for axis, (space, along) in enumerate(zip(spaces, slot.array.labels, strict=False)):
            if space and along:
                differences = path.startswith(("disturbance.", "output.noise."))
                names = replace(self._names(space, along, path), differences=differences)
                slot.array = names.order(slot.array, axis, what)
                if path == f"{SOFT}.weight" and space == "x" and not are_counts(along):
                    slot.array = self._by_row(slot.array)

    def _by_row(self, weights: Labelled) -> Labelled:
        """Weights by state, for a box. With as many rows as states, a list is read by row."""
        size = weights.entries.size
        try:
            sides = [self._numbers(f"{SOFT}.{side}").ravel() for side in ("max", "min")]
            counts = sum(np.isfinite(np.broadcast_to(side, size)).astype(int) for side in sides)
        except ValueError:
            return weights
        states = np.repeat(np.arange(size), counts).tolist()
        return weights.taken(0, states) if len(states) == size else weights

    def _numbers(self, path: str) -> Array:
        """Raises ValueError where the value is a text or a file, or Java will refuse it."""
        value = self._given.get(path)
        array = value.array if isinstance(value, Slot) else labelled(value, path)
        return array.numbers(path, missing=np.nan)

    def _names(self, space: str, labels: Labels, path: str) -> Names:
        known = self._known.get(space) or self._implied(space, labels, path)
        if known and path == "tube.gain" and space == "x" and len(labels) > len(known.names):
            # With a ramp, the gain acts on the last input too.
            inputs = Names(numbered("u", len(labels) - len(known.names)))
            return Names(known.names + self._known.get("u", inputs).names)
        if known:
            return known
        stems = STEMS.get(space, ("row",))
        default = Names(numbered(stems[0], len(labels)), stems)
        if are_counts(labels) or _are_among(labels, default):
            return default
        # All later labels must agree with these.
        self._known[space] = Names(labels, stems)
        return self._known[space] if _owns(path, space) else default

    def _implied(self, space: str, labels: Labels, path: str) -> Names | None:
        """Without E, d has the states' names; and an entry of C x is named after its states."""
        if _owns(path, space):
            return None
        own = {"y": "output.c", "r": "tracking.c"}.get(space)
        if own and not self._has(own) and "c" in self._known:
            return Names(self._known["c"].names, STEMS[space])
        states = self._known.get("x")
        if states and space == "d" and not self._has("disturbance.e"):
            # A problem file may have an E that is not seen here.
            fits = len(labels) == len(states.names) or set(labels) & set(states.names)
            return replace(states, stems=STEMS["d"]) if fits else None
        if states is None or own is None:
            return None
        try:
            c = self._numbers(own if self._has(own) else "plant.c")
            rows = c.reshape(len(labels), len(states.names))
        except ValueError:
            return None
        return of_rows(rows.tolist(), states, STEMS[space])


def _are_among(labels: Labels, default: Names) -> bool:
    try:
        return default.named(labels, "") is not None
    except BadInput:
        return False

"""Many loops under one traffic rule, step by step."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from string import digits
from typing import Any, NoReturn

import numpy as np

from . import _jvm
from ._arrays import as_pandas, is_missing, is_series
from ._controller import Controller, Copyable, Decision, search_options, warn_of_overrun
from ._errors import BadInput
from ._link import LinkSender
from ._loops import ByLoop
from ._names import Vectors, are_counts
from ._tables import Table, forecasts_by_loop, is_bare, targets_by_loop


class OnBus:
    """A part of a bus. A copy of it alone would send outside the bus's rule."""

    def __reduce__(self) -> NoReturn:
        raise BadInput("this loop is on a bus; copy or pickle the bus")


class LoopController(OnBus, Controller):
    def __init__(self, java: Any, design: Any, names: Vectors) -> None:
        self._attach(java, design, names)


class LoopSender(OnBus, LinkSender):
    def __init__(self, java: Any, controller: Controller) -> None:
        self._attach(java, controller._design, controller)


class Bus(Copyable, ByLoop[Controller]):
    """Steps all loops in one call, and lets them trade slots. It belongs to one thread.

    `bus["axis3"]` is a loop's controller, for its targets, forecast, plan and `send_failed`.
    """

    _DESIGN = "org.holdfast.runtime.model.BusDesign"

    def __init__(self, design: Any, budget: Mapping[str, object]) -> None:
        self._java = _jvm.java("org.holdfast.runtime.Bus")(design, search_options(budget))
        self._design, self._budget, self._has_overrun = design, dict(budget), False
        self._loops = {}
        self.senders: dict[str, LinkSender] = {}
        """For each loop on a link, its end: `receive` before the bus's step, `packet` after it."""
        names = cache(Vectors)
        for i, loop in enumerate(design.loops()):
            name, own = str(loop.name()), loop.design()
            self._loops[name] = LoopController(self._java.controller(i), own, names(own.problem()))
            if (sender := self._java.sender(i)) is not None:
                self.senders[name] = LoopSender(sender, self.loops[name])

    def __getstate__(self) -> Any:
        return self._budget, self.save()

    def __setstate__(self, state: Any) -> None:
        budget, saved = state
        Bus.__init__(self, self._design, budget)
        self.restore(saved)

    def step(self, measurements: Any) -> dict[str, Decision]:
        """Advances every loop by one step, and gives each one's decision.

        The measurements are an array with a row for each loop, a list, or a dict, series or frame
        by the loops' names. One that is None, NaN, masked or left out is missing.
        """
        given = self._each({} if measurements is None else measurements, "the measurements")
        read = self._for_each(given, lambda loop, y: None if _is_nan(y) else loop._measured(y))
        self._java.step(_jvm.rows_or_nulls([read.get(name) for name in self.loops]))
        decisions = {
            name: loop._decided(self._java.decision(i))
            for i, (name, loop) in enumerate(self.loops.items())
        }
        if not self._has_overrun and (past := [it for it in decisions.values() if it.overran]):
            self._has_overrun = True
            warn_of_overrun(past[0])
        return decisions

    @property
    def guaranteed(self) -> bool:
        """Whether the last step left every loop a plan that keeps its bounds from here on."""
        return all(loop.guaranteed for loop in self.loops.values())

    @property
    def tokens(self) -> int:
        """The level of the bucket that stands for the rule's limit; 0 where there is none."""
        return int(self._java.tokens())

    def set_target(self, target: Any) -> None:
        """Sets a number for all loops that track, or one target for each, given as for `step`.

        A loop that is None or left out keeps its target.
        """
        if isinstance(target, int | float | np.number):
            tracking = self._having(lambda problem: problem.tracking() is not None)
            target = dict.fromkeys(tracking, target)
        self._for_each(self._each(target, "the targets"), Controller.set_target)

    def set_targets(self, rows: Table) -> None:
        """Gives the targets from the next step on: a dict of each loop's rows, or one table.

        A column "axis3.angle" is for one loop, "axis.angle" for an entry, and "angle" for all.
        """
        if (given := self._rows_by_loop(rows)) is not None:
            self._for_each(given, Controller.set_targets)
        else:
            ahead = targets_by_loop(rows, self._design)
            self._for_each(ahead, lambda loop, own: loop._java.setTargets(own))

    def set_forecast(self, rows: Table) -> None:
        """Gives the disturbances d to expect, as for `set_targets`. Any is safe."""
        if (given := self._rows_by_loop(rows)) is not None:
            self._for_each(given, Controller.set_forecast)
        else:
            ahead = forecasts_by_loop(rows, self._design)
            self._for_each(ahead, lambda loop, own: loop._java.setForecast(own))

    def reset(self) -> None:
        """Goes back to each loop's start and first target, with a full bucket."""
        self._java.reset()
        self._forget_plans()

    def save(self) -> bytes:
        """All that the next steps depend on, for `restore` in Python or Java."""
        return bytes(self._java.save())

    def restore(self, saved: bytes) -> None:
        """Goes on exactly where a bus of the same design was saved."""
        self._java.restore(bytes(saved))
        self._forget_plans()

    def _forget_plans(self) -> None:
        for loop in self.loops.values():
            loop._last = None

    def _having(self, test: Callable[[Any], bool]) -> Iterable[str]:
        """The loops whose problem passes; or else all, so that the first says what it lacks."""
        passing = [name for name, loop in self.loops.items() if test(loop._design.problem())]
        return passing or self.loops

    def _rows_by_loop(self, rows: Table) -> Mapping[str, Any] | None:
        """None for a table whose columns say which loop each is for."""
        if is_bare(rows):
            expecting = self._having(lambda problem: problem.objective().name() == "EXPECTED")
            return dict.fromkeys(expecting, rows)
        if not isinstance(rows, Mapping):
            return None
        # As a column that names nothing, a mistaken loop would be read for all.
        stems = {name.rstrip(digits) for name in self.loops}
        for key in map(str, rows.keys() - self.loops.keys() - stems):
            if key.rstrip(digits) in stems:
                raise BadInput(self._no_loop(key))
        return rows if rows.keys() <= self.loops.keys() else None

    def _each(self, values: Any, what: str) -> dict[str, Any]:
        """Values by the loop's name, from labels such as "axis3" or "axis3.angle", or in order."""
        values = as_pandas(values)
        if hasattr(type(values), "iterrows") or is_series(values):
            items = list(values.items() if is_series(values) else values.iterrows())
            if are_counts(tuple(values.index)):
                return self._each([value for _, value in items], what)
        elif isinstance(values, Mapping):
            items = list(values.items())
        elif hasattr(values, "_fields"):
            items = list(values._asdict().items())
        else:
            return self._in_order(values, what)
        found: dict[str, Any] = {}
        parts: dict[str, dict[str, Any]] = {}
        for label, value in items:
            name, _, entry = str(label).partition(".")
            if name not in self.loops:
                raise BadInput(f"{what}: {self._no_loop(name)}")
            if name in found or (entry in parts.get(name, ()) if entry else name in parts):
                raise BadInput(f"{what}: {label} is given twice")
            if entry:
                parts.setdefault(name, {})[entry] = value
            else:
                found[name] = value
        return found | parts

    def _in_order(self, values: Any, what: str) -> dict[str, Any]:
        if not isinstance(values, list | tuple):
            values = np.atleast_1d(values.to_numpy() if hasattr(values, "to_numpy") else values)
        if len(values) != len(self):
            raise BadInput(
                f"{what} must have a row for each of the {len(self)} loops, not {len(values)}"
            )
        return dict(zip(self.loops, values, strict=True))

    def _for_each(
        self, values: Mapping[str, Any], call: Callable[[Controller, Any], Any]
    ) -> dict[str, Any]:
        """Calls for each loop that has a value, and names the loop in a refusal."""
        results = {}
        for name, value in values.items():
            try:
                if not is_missing(value):
                    results[name] = _jvm.translated(call)(self.loops[name], value)
            except BadInput as refusal:
                raise BadInput(f"{name}: {refusal}") from None
        return results


def _is_nan(value: object) -> bool:
    return isinstance(value, float | np.floating) and bool(np.isnan(value))

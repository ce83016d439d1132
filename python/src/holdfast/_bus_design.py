"""The design of many loops that share one traffic rule."""

from functools import cached_property
from typing import Any

from . import _jvm
from ._bus import Bus
from ._design import Design, DesignFile
from ._loops import ByLoop
from ._options import Seconds, Text
from ._run import BusRun


class BusDesign(DesignFile[BusRun[Design]], ByLoop[Design]):
    """A bus's design, from `synthesize` or `load`. It never changes, and can be pickled.

    `design["axis3"]` is one loop's, for its plant, its sets, and its actuator or receiver.
    """

    def __repr__(self) -> str:
        if self.summary is None:
            return f"<BusDesign of {self.as_dict()['name'] or ', '.join(self.keys()[:3])}>"
        return repr(self.summary)

    @cached_property
    def _java(self) -> Any:
        return _jvm.java(Bus._DESIGN).fromJson(self._text)

    @cached_property
    def _designs(self) -> list[Design]:
        return [Design(str(design.toJson())) for design in self._java.designs()]

    @cached_property
    def _loops(self) -> dict[str, Design]:  # type: ignore[override]
        return {loop["name"]: self._designs[loop["design"] - 1] for loop in self.as_dict()["loops"]}

    @property
    def dt(self) -> float | None:
        """Seconds per step, where the problems give them."""
        return self._designs[0].dt

    @property
    def share(self) -> float:
        """The largest part of any loop's bound that its tube takes."""
        return max(design.share for design in self._designs)

    def _simulated(self, text: Text, options: dict[str, Any]) -> BusRun[Design]:
        return BusRun(self, text, options)

    def controller(
        self,
        *,
        max_nodes: int | None = None,
        max_work: int | None = None,
        deadline: Seconds | None = None,
        gap: float | None = None,
    ) -> Bus:
        """A bus at each loop's start. Nodes and work are for each loop, a deadline for all."""
        budget = {"max_nodes": max_nodes, "max_work": max_work, "deadline": deadline, "gap": gap}
        return Bus(self._java, budget)

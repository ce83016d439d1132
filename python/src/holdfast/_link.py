"""The two ends of a link that loses, delays and reorders packets. Neither knows of sockets."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _jvm
from ._arrays import whole
from ._controller import Controller, Copyable, Decision, Word
from ._jvm import Array
from ._names import Vectors


class Receipt(Word):
    """What an end made of a datagram. Only one that is accepted changes anything."""

    ACCEPTED = "accepted"
    REPEATED = "repeated"
    STALE = "stale"
    EARLY = "early"
    FOREIGN = "foreign"
    DAMAGED = "damaged"


class LinkEnd(Copyable):
    _java: Any

    def receive(self, datagram: bytes) -> Receipt:
        """Takes in what the other end transmitted. No bytes can make this raise."""
        return Receipt[str(self._java.receive(_jvm.wrap(datagram)).name())]

    @property
    def next_step(self) -> int:
        """The number of the next step, from 0. Both ends must count alike."""
        return int(self._java.nextStep())

    def save(self) -> bytes:
        """All that the next steps depend on."""
        return bytes(self._java.save())

    def restore(self, saved: bytes) -> None:
        """Goes on where this end was saved. If the run has gone on since, `resume` next."""
        self._java.restore(bytes(saved))


class LinkSender(LinkEnd):
    """The controller's end. In each step: `receive` what has come, `step`, transmit `packet`."""

    def __init__(self, design: Any, controller: Controller) -> None:
        java = _jvm.java("org.holdfast.runtime.LinkSender")(controller._java)
        self._attach(java, design, controller)

    def _attach(self, java: Any, design: Any, controller: Controller) -> None:
        self._java, self._design, self._size = java, design, int(java.packetBytes(design))
        self.controller = controller
        """For targets, forecasts and the plan. Step, reset and save it only through the sender."""

    def __getstate__(self) -> Any:
        return self.controller, self.save()

    def __setstate__(self, state: Any) -> None:
        controller, saved = state
        # A sender takes only a controller that has not stepped; restoring brings both back.
        controller._java.reset()
        LinkSender.__init__(self, self._design, controller)
        self.restore(saved)

    def step(self, measurement: ArrayLike | None) -> Decision:
        """Advances by one step. The decision's `send` says that a message was issued."""
        return self.controller._step(self._java, measurement)

    def packet(self) -> bytes | None:
        """What to transmit in this step, a retry too; None where it makes no attempt."""
        return _jvm.written(self._size, self._java.writePacket) or None

    @property
    def retry(self) -> bool:
        """Whether the last step makes an attempt though it issued no message."""
        return bool(self._java.isRetry())

    def reset(self) -> None:
        """Goes back to step 0, the problem's start and the first target."""
        self._java.reset()

    def resume(self, step: int) -> None:
        """Joins a run that is under way, at the number of its next step."""
        self._java.resume(whole(step, "the step"))


class LinkReceiver(LinkEnd):
    """The plant's end. `receive` each packet and transmit `acknowledgement`; `step` once a step."""

    def __init__(self, design: Any) -> None:
        kind = _jvm.java("org.holdfast.runtime.LinkReceiver")
        self._java, self._size = kind(design), int(kind.acknowledgementBytes(design))
        self._design, self._names = design, Vectors(design.problem()).input

    def __getstate__(self) -> Any:
        return self.save()

    def __setstate__(self, state: Any) -> None:
        LinkReceiver.__init__(self, self._design)
        self.restore(state)

    def acknowledgement(self) -> bytes | None:
        """The answer to the last packet, where there is one."""
        return _jvm.written(self._size, self._java.writeAcknowledgement) or None

    def step(self) -> Array:
        """The input for this step."""
        return np.array(self._java.step())

    @property
    def starved(self) -> bool:
        """Whether the last step had gone longer without a message than the design allows."""
        return bool(self._java.isStarved())

    @property
    def late(self) -> bool:
        """Whether the last step took up a message that should have acted earlier."""
        return bool(self._java.wasLate())

    def reset(self, held_input: ArrayLike) -> None:
        """Goes back to step 0, holding this input."""
        self._java.reset(self._names.vector(held_input, "the held input"))

    def resume(self, step: int, held_input: ArrayLike) -> None:
        """Joins a run that is under way, with the input that the plant really has."""
        self._java.resume(whole(step, "the step"), self._names.vector(held_input, "the held input"))

"""Tube MPC and send scheduling for control over a rate-limited network.

design = holdfast.synthesize("room.yaml")
run = design.simulate(steps=288, disturbance="extreme")
decision = design.controller().step(x)

Every flag of a command is a keyword. A time is in seconds, a timedelta, or a text such as "2ms".

These rules hold for every array: in a problem, an override, a table, a controller's call or a set.

- Labels of a series, frame, named tuple or record are matched in any order. Some of the names but
  not all, or another unit, are refused. Labels that name nothing are taken in order, with a
  warning; `.to_numpy()` drops them. Where a problem has no names, the labels of plant.A, plant.B
  and disturbance.E set the order. `input_levels` and an override for a whole bus take no labels.
- A table's index is a clock, as in a file: it shows gaps, must fit dt, and times the targets. An
  unnamed one that counts by 1 is ignored. For targets, one of floats needs its unit, as in
  "time [s]", unless it has a row for each step. An array that could hold w or d is read as w.
- A mask, pd.NA or None is a missing measurement, 0 for `set_forecast`, no bound in a constraint,
  any value in `input_step` or `input_levels`, and an empty cell in a table. Elsewhere it is
  refused.

Ctrl-C takes effect only after a controller's step or an operation on sets has ended. Your signal
handlers stay in place, but Java takes SIGRTMAX-3 for itself on Linux, and SIGUSR2 on macOS.
"""

from ._bus import Bus
from ._bus_design import BusDesign
from ._controller import Actuator, Controller, Decision, Plan, Start, Status
from ._design import Design
from ._errors import (
    BadInput,
    GaveUp,
    HoldfastError,
    HoldfastWarning,
    NoDesign,
    NoJava,
    Repair,
)
from ._identify import Identified, identify
from ._jobs import Answer
from ._link import LinkReceiver, LinkSender, Receipt
from ._polytope import Polytope
from ._run import BusRun, Report, Run, Trace
from ._studies import Residuals, Study, compare, losses, residuals, sweep
from ._synthesis import load, run, synthesize

__version__ = "0.1.0"

__all__ = [
    "Actuator",
    "Answer",
    "BadInput",
    "Bus",
    "BusDesign",
    "BusRun",
    "Controller",
    "Decision",
    "Design",
    "GaveUp",
    "HoldfastError",
    "HoldfastWarning",
    "Identified",
    "LinkReceiver",
    "LinkSender",
    "NoDesign",
    "NoJava",
    "Plan",
    "Polytope",
    "Receipt",
    "Repair",
    "Report",
    "Residuals",
    "Run",
    "Start",
    "Status",
    "Study",
    "Trace",
    "compare",
    "identify",
    "load",
    "losses",
    "residuals",
    "run",
    "sweep",
    "synthesize",
]

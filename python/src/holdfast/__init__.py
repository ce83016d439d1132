"""Tube MPC and send scheduling for control over a rate-limited network.

design = holdfast.synthesize("room.yaml")
run = design.simulate(steps=288, disturbance="extreme")
decision = design.controller().step(x)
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

"""Where designs come from: a problem, or a design file."""

from pathlib import Path
from typing import Any

from . import _jvm
from ._bus import Bus
from ._bus_design import BusDesign
from ._design import Design
from ._inputs import Overrides, Problem, on_problem
from ._jobs import Answer
from ._jvm import FilePath, translated
from ._options import Seconds, source
from ._run import Run

# Any stands for a BusDesign, so that a typed program for one loop needs no cast.
DesignOrBus = Design | Any


def synthesize(
    problem: Problem,
    overrides: Overrides | None = None,
    *,
    time_limit: Seconds | None = None,
    repair_time: Seconds | None = None,
    **options: Any,
) -> DesignOrBus:
    """Computes a design and proves it, as `holdfast synthesize` does.

    `problem` is a path, or a dict with the file's keys. Matrices may be arrays, sets may be
    polytopes, and "plant" may be a python-control or SciPy system. `overrides` are the command's
    `--set` flags, as a dict or as "key=value" strings. Other keywords are its other flags.

    A system gives A, B, dt and its names, and its C only where a key needs one that the problem
    lacks. Beside python-control's dt=None, say which it is by "continuous". A transfer function
    stays one where the problem speaks of its output or has a dead time; otherwise the states are
    those of its own `to_ss()`.

    A bus, which has "loops", gives a BusDesign. Each loop's "problem" is a path or a dict too.

    Raises NoDesign or GaveUp, with repairs, or BadInput.
    """
    options |= {"time_limit": time_limit, "repair_time": repair_time}
    summary, made = on_problem("synthesize", problem, overrides, options)
    return _wrapped(made.design(), summary)


@translated
def load(path: FilePath) -> DesignOrBus:
    """Reads a design file. Its form is checked, but only `verify` repeats its proof."""
    return _wrapped(_jvm.java("org.holdfast.workbench.io.DesignFile").load(source(path)))


def _wrapped(design: Any, summary: Answer | None = None) -> DesignOrBus:
    kind = BusDesign if isinstance(design, _jvm.java(Bus._DESIGN)) else Design
    return kind(str(design.toJson()), summary)


def run(
    problem: Problem,
    overrides: Overrides | None = None,
    *,
    output: FilePath | None = None,
    **options: Any,
) -> Run[Design] | Any:
    """`synthesize` and then `simulate`, with the keywords of both, as `holdfast run` does.

    A directory as `output` gets the design, the report, and the trace or a bus's traces.
    """
    kind = _jvm.java("org.holdfast.jobs.SynthesisLimits")
    flags = set(map(str, _jvm.java("org.holdfast.jobs.host.JobOption").allOf(kind.class_)))
    limits = {name: options.pop(name) for name in list(options) if name.replace("_", "-") in flags}
    design = synthesize(problem, overrides, repair_time=options.get("repair_time"), **limits)
    if output is None:
        return design.simulate(**options)
    traces = Path(output, "traces" if isinstance(design, BusDesign) else "trace.csv")
    done = design.simulate(**{"output": traces, "report": Path(output, "report.html"), **options})
    design.save(Path(output, "design.json"))
    return done

"""What starts from a problem, but for synthesis: W from a log, sweeps and comparisons."""

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._errors import optional
from ._inputs import Overrides, Problem, Variation, on_problem
from ._jobs import Answer
from ._jvm import Array, FilePath
from ._options import Each
from ._run import Report
from ._tables import Table, scenario, table

if TYPE_CHECKING:
    import pandas


class Residuals:
    """From `residuals`. Printed, it is the command's table."""

    def __init__(self, summary: Answer, values: Array) -> None:
        self.summary = summary
        self.values = values
        """What the command writes, with a row for each step; `simulate` takes it."""

    @property
    def box(self) -> dict[str, Array]:
        """The smallest box that holds the residuals and 0, as a problem's "disturbance"."""
        return {side: np.array(bounds) for side, bounds in self.summary["box"].items()}

    def __repr__(self) -> str:
        return repr(self.summary)


def residuals(
    problem: Problem, log: Table, overrides: Overrides | None = None, **options: Any
) -> Residuals:
    """Finds the disturbance in a log, as `holdfast residuals` does.

    The problem needs only its plant. The log has a row for each step: the states, then the inputs.
    For a problem from `identify` it has the inputs, outputs and loads, and there are no values.
    Raises NoDesign where the problem has a W that does not hold the residuals.
    """
    given = log if isinstance(log, str | os.PathLike) else table("log", log)
    summary, made = on_problem("residuals", problem, overrides, options, given)
    return Residuals(summary, np.array([] if made is None else made.values().toArray()))


def losses(
    problem: Problem,
    overrides: Overrides | None = None,
    *,
    rate: float | None = None,
    log: Table | None = None,
    bounds: Iterable[int | str] = (),
    **options: Any,
) -> Answer:
    """Says how often a link would pass each loss bound, and its cost, as `holdfast losses` does."""
    recorded = None if log is None else table("log", log)
    options |= {"rate": rate, "log": recorded, "bounds": Each(bounds)}
    return on_problem("losses", problem, overrides, options)[0]


class Study:
    """From `sweep` or `compare`. `study["cost"]` is a column, with NaN where a row has no runs."""

    def __init__(self, summary: Answer, results: Any) -> None:
        self.summary = Answer({**summary, "files": summary.get("files", [])}, repr(summary))
        self.rows: list[dict[str, Any]] = summary["rows"]
        self.svg = str(results.svg())
        """The plot."""
        self._page = str(results.html())

    def __getitem__(self, name: str) -> NDArray[Any]:
        if not any(name in row for row in self.rows):
            raise KeyError(f"{name} is no column; there are {', '.join(self.rows[0])}")
        cells = [row.get(name) for row in self.rows]
        missing = "" if any(isinstance(cell, str) for cell in cells) else np.nan
        return np.array([missing if cell is None else cell for cell in cells])

    def __repr__(self) -> str:
        return repr(self.summary)

    def frame(self) -> "pandas.DataFrame":
        """The rows as a data frame."""
        return optional("pandas").DataFrame(self.rows)

    def report(self) -> Report:
        """A page with the table and the plot."""
        return Report(self._page)


def sweep(
    problem: Problem,
    vary: Variation | None = None,
    overrides: Overrides | None = None,
    *,
    output: FilePath | None = None,
    **options: Any,
) -> Study:
    """Varies one or two keys, as `holdfast sweep` does: `sweep(problem, {"H": range(3, 9)})`.

    Other keywords are its other flags, given as to `Design.simulate`. With a directory as
    `output`, the same call resumes a sweep that was interrupted.
    """
    options["output"] = output
    return Study(*on_problem("sweep", problem, overrides, scenario(options), vary=vary))


def compare(
    problem: Problem,
    overrides: Overrides | None = None,
    *,
    output: FilePath | None = None,
    **options: Any,
) -> Study:
    """Sets the design against its rivals, as `holdfast compare` does; keywords as for `sweep`."""
    options["output"] = output
    return Study(*on_problem("compare", problem, overrides, scenario(options)))

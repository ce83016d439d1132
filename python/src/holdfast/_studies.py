"""What starts from a problem, but for synthesis: W from a log, sweeps and comparisons."""

import io
import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._command import Answer, Command, FilePath, Scratch, absolute
from ._inputs import Overrides, Problem, Variation, on_problem
from ._jvm import Array
from ._run import Report, optional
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
    Raises NoDesign where the problem has a W that does not hold the residuals.
    """
    command = on_problem("residuals", problem, overrides)
    is_file = isinstance(log, str | os.PathLike)
    command.words.append(absolute(log) if is_file else table(command, "log", log))
    summary, files = command.add(output=Scratch("w.csv"), **options).run()
    columns = np.atleast_1d(np.genfromtxt(io.BytesIO(files["w.csv"]), delimiter=",", names=True))
    names = [f"w{j + 1}" for j in range(len(summary["states"]))]
    return Residuals(summary, np.column_stack([columns[name] for name in names]))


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
    command = on_problem("losses", problem, overrides)
    for bound in bounds:
        command.add(bound=bound)
    recorded = None if log is None else table(command, "log", log)
    return command.add(rate=rate, log=recorded, **options).run()[0]


class Study:
    """From `sweep` or `compare`. `study["cost"]` is a column, with NaN where a row has no runs."""

    def __init__(self, command: Command, output: FilePath | None) -> None:
        where = Scratch("study.csv") if output is None else Path(output)
        summary, files = command.add(output=where).run()
        if output is not None:
            files = {f"study{Path(f).suffix}": Path(f).read_bytes() for f in summary["files"]}
        self.summary = summary
        self.rows: list[dict[str, Any]] = summary["rows"]
        self.svg = files["study.svg"].decode()
        """The plot."""
        self._page = files["study.html"].decode()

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
    return Study(scenario(on_problem("sweep", problem, overrides, vary), options), output)


def compare(
    problem: Problem,
    overrides: Overrides | None = None,
    *,
    output: FilePath | None = None,
    **options: Any,
) -> Study:
    """Sets the design against its rivals, as `holdfast compare` does; keywords as for `sweep`."""
    return Study(scenario(on_problem("compare", problem, overrides), options), output)

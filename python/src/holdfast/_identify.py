"""From logs of inputs and outputs to a problem."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ._inputs import Overrides, settings
from ._jobs import Answer, run, write
from ._jvm import FilePath
from ._options import Each, Seconds, Text
from ._run import Report
from ._tables import Table, table

Columns = str | int | Iterable[str | int]
Logs = Table | Sequence[Table]


class Identified:
    """From `identify`. Printed, it is the command's summary."""

    def __init__(self, summary: Answer, text: str, page: str) -> None:
        self.summary = summary
        self.text = text
        """The problem file, with its comments."""
        self._page = page

    @property
    def problem(self) -> Text:
        """The problem, for `synthesize`, `run`, `residuals` and the studies."""
        return Text("problem", self.text)

    def save(self, path: FilePath) -> None:
        """Writes the problem file."""
        write(path, self.text)

    def report(self) -> Report:
        """The page with measured against simulated, and the errors against their bounds."""
        return Report(self._page)

    def __repr__(self) -> str:
        return repr(self.summary)


def identify(
    logs: Logs,
    overrides: Overrides | None = None,
    *,
    input: Columns,
    output: Columns,
    load: Columns = (),
    check: Logs = (),
    dt: Seconds | None = None,
    order: int | None = None,
    **options: Any,
) -> Identified:
    """Fits a model to logs and bounds its errors, as `holdfast identify` does.

    A log is a path, a data frame or an array; several go in a list. A column is given by its name,
    or by its number from 1, where a frame's index of times is the first.
    Raises NoDesign where the logs bear no model out, or leave no design.
    """
    options |= {
        "input": _columns(input),
        "output": _columns(output),
        "load": _columns(load),
        "check": Each(_logs(check, "check")),
        "dt": dt,
        "order": order,
        "overrides": Each(settings(overrides)),
    }
    with TemporaryDirectory() as scratch:
        page = options["report"] = options.get("report") or Path(scratch, "report.html")
        summary, text = run("identify", list(_logs(logs, "log")), options)
        return Identified(summary, str(text), Path(page).read_text(encoding="utf-8"))


def _columns(given: Columns) -> Each:
    return Each([given] if isinstance(given, str | int) else given)


def _logs(given: Any, name: str) -> list[Text]:
    """A list is of logs, unless it holds rows of numbers."""
    several = isinstance(given, list | tuple) and all(
        isinstance(each, str | os.PathLike | dict) or getattr(each, "ndim", 0) == 2
        for each in given
    )
    logs = given if several else [given]
    return [table(f"{name}{i + 1}", log) for i, log in enumerate(logs)]

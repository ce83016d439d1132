"""A simulated run: its trace, its plot and its report."""

import html
import io
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _jvm
from ._errors import optional
from ._jobs import run, write
from ._jvm import FilePath
from ._options import Text
from ._plots import draw_run

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

MARKS = {"sent", "issued", "lost"}
COUNTS = {"k", "nodes", "level", "variant"}
FRAME_PIXELS = 720


class Simulated(Protocol):
    """What a run needs to know of its design."""

    @property
    def states(self) -> list[str]: ...
    @property
    def inputs(self) -> list[str]: ...
    @property
    def problem(self) -> dict[str, Any]: ...


D = TypeVar("D", bound=Simulated)


class Report:
    """A page that fetches nothing. A notebook shows it inline."""

    def __init__(self, page: str) -> None:
        self.html = page

    def save(self, path: FilePath) -> None:
        """Writes the page."""
        write(path, self.html)

    def _repr_html_(self) -> str:
        # In a frame, the page's styles and scripts cannot touch the notebook's.
        return (
            f'<iframe sandbox="allow-scripts allow-downloads" srcdoc="{html.escape(self.html)}"'
            f' style="width: 100%; height: {FRAME_PIXELS}px; border: 0"></iframe>'
        )


class Run(Generic[D]):
    """From `Design.simulate`. `run["x1"]` is a column of the trace; a state's name will do too."""

    @_jvm.translated
    def __init__(self, design: D, text: Text, options: dict[str, Any]) -> None:
        self.design = design
        self._text, self._options, self._trace = text, options, bytearray()
        writer = _jvm.writer(self._trace)
        summary, made = run("simulate", [text], options | {"trace_writer": writer})
        writer.flush()
        self.summary = summary
        """What the command said: `summary["cost"]`, `summary["sends"]` and so on."""
        self._page = str(made.report().html()) if options["with_report"] else None
        self._columns = _read(self._trace)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        # Earlier releases pickled a command line, and the page as bytes.
        if command := self.__dict__.pop("_command", None):
            self._text, self._options = command.as_job()
            self._page = state["_page"] and state["_page"].decode()

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name in self._columns:
            return self._columns[name].copy()
        for prefix, names in (("x", self.design.states), ("u", self.design.inputs)):
            if name in names:
                return self[f"{prefix}{names.index(name) + 1}"]
        raise KeyError(f"{name} is no column; there are {', '.join(self.columns)}")

    def __len__(self) -> int:
        return len(self._columns["k"])

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __repr__(self) -> str:
        return repr(self.summary)

    @property
    def columns(self) -> list[str]:
        """The names of the trace's columns."""
        return list(self._columns)

    def keys(self) -> list[str]:
        """The same, so that `dict(run)` works."""
        return self.columns

    def stack(self, prefix: str) -> NDArray[np.float64]:
        """The columns such as x1, x2, ... side by side, with a row for each step."""
        names = [name for name in self._columns if name.rstrip("0123456789") == prefix]
        return np.column_stack([self[name] for name in names or [prefix]])

    def frame(self) -> "pandas.DataFrame":
        """The trace as a data frame."""
        return optional("pandas").DataFrame(self._columns, copy=True)

    def plot(self) -> "Figure":
        """Draws each state and input against its bounds, with the targets and the sends."""
        return draw_run(self._columns, self.design.problem, self.design.states, self.design.inputs)

    def report(self) -> Report:
        """The report of this run. The first call repeats the run, and proves the design."""
        if self._page is None:
            options = self._options | {"with_report": True, "figures": None}
            made = run("simulate", [self._text], options, quietly=True)[1]
            self._page = str(made.report().html())
        return Report(self._page)

    def save(self, path: FilePath) -> None:
        """Writes the trace as CSV."""
        write(path, self._trace.decode())


def _read(trace: bytearray) -> dict[str, NDArray[Any]]:
    names = trace[: trace.index(b"\n")].decode().strip().split(",")
    kinds = [(name, "U16" if name == "status" else "f8") for name in names]
    rows = np.loadtxt(io.BytesIO(trace), dtype=kinds, delimiter=",", skiprows=1, ndmin=1)
    return {
        name: rows[name].astype(bool if name in MARKS else int if name in COUNTS else kind)
        for name, kind in kinds
    }

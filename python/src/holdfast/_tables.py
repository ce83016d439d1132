"""Writes arrays, series and frames as the tables that Java reads, with their labels and clocks."""

import csv
import io
import os
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any

import numpy as np

from . import _jvm
from ._arrays import (
    TIMES,
    Labelled,
    Labels,
    as_pandas,
    has_labels,
    is_missing,
    is_series,
    label,
    labelled,
)
from ._errors import BadInput
from ._jobs import read
from ._jvm import absolute
from ._names import Names, are_counts, listed, numbered, tables
from ._options import Each, Text, duration

# A path, an array with a row for each step, or named columns: a dict or a data frame.
Table = Any
Column = tuple[Hashable, list[Any]]


@dataclass
class Sheet:
    """A table's columns, and those that its index stands for."""

    clocks: list[Column]
    columns: list[Column]

    @property
    def labels(self) -> Labels:
        return tuple(name for name, _ in self.columns)

    def is_bare(self) -> bool:
        return not self.clocks and are_counts(self.labels)

    def text(self) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        if not self.is_bare():
            names = numbered("column", len(self.labels)) if are_counts(self.labels) else self.labels
            writer.writerow([*(name for name, _ in self.clocks), *names])
        cells = (map(_cell, column) for _, column in self.clocks + self.columns)
        writer.writerows(zip(*cells, strict=True))
        return text.getvalue()


def table(name: str, value: Table, dt: float | None = None) -> Text:
    """A table for a job. A file is copied, so that the job can be run again."""
    if isinstance(value, str | os.PathLike):
        path = Path(absolute(value))
        try:
            return Text(f"{name}/{path.name}", path.read_bytes())
        except OSError as failure:
            raise BadInput(f"{value}: {failure.strerror}") from None
    sheet = _sheet(value, name)
    return Text(name, (_timed_targets(sheet, dt) if name == "target" else sheet).text())


def rows(value: Any, name: str, width: int = 1) -> Labelled:
    """An array with a row for each step. A flat list is one row if it fits, or else a column."""
    array = labelled(value, name)
    entries = array.entries
    if entries.ndim > 2:
        raise BadInput(f"{name} must have one row for each step, but has the shape {entries.shape}")
    if entries.ndim == 2:
        return array
    if any(array.labels):
        return Labelled(entries.reshape(1, -1), (None, *array.labels))
    return Labelled(entries.reshape(-1, width if entries.size == width else 1), (None, None))


def scenario(options: Mapping[str, Any], dt: float | None = None) -> dict[str, Any]:
    """The options of a simulated run, with a text in the place of each table."""
    ready = dict(options)
    for name in ("disturbance", "target", "forecast", "loss"):
        value = options.get(name)
        if name == "target" and _are_changes(value):
            ready[name] = _changes(options[name])
        elif value is not None and not _is_word(value):
            ready[name] = table(name, value, dt)
    return ready


def targets_ahead(value: Table, design: Any, names: Names) -> Any:
    """The targets from the next step on, as a double[][]."""
    name = "the targets"
    if _are_changes(value):
        raise BadInput(f"{name} must be a table, with a first row for the next step")
    dt = design.problem().plant().dt()
    sheet = _timed_targets(_from_now(_sheet(value, name, len(names.names))), dt and float(dt))
    if sheet.is_bare():
        return _jvm.matrix(_numbers(sheet.columns, name))
    if not are_counts(sheet.labels):
        names.places(sheet.labels, name)  # Warns, where a command says how it read the columns.
    return read(Text(name, sheet.text()), lambda given: tables().targetsAhead(given, design))


def forecast_ahead(value: Table, design: Any, names: Names) -> Any:
    """The d from the next step on, as a double[][]. A missing entry counts as 0."""
    name = "the forecast"
    sheet = _from_now(_sheet(value, name, len(names.names)))
    places = names.places(sheet.labels, name)
    d = _numbers([sheet.columns[j] for j in places], name, missing=np.nan)
    clocks = sheet.clocks + [each for j, each in enumerate(sheet.columns) if j not in places]
    titles: Labels = tuple(sheet.labels[j] for j in places)
    if d.shape[1] != len(names.names) or (
        not clocks and (sheet.is_bare() or titles == names.names)
    ):
        return _jvm.matrix(d)
    # Java judges the clocks and the units. It would take columns that name nothing for w.
    if names.named(sheet.labels, name) is None:
        titles = numbered("d", len(titles))
    columns = np.nan_to_num(d, posinf=0, neginf=0).T.tolist()
    text = Sheet(clocks, list(zip(titles, columns, strict=True))).text()
    given = read(Text(name, text), lambda forecast: tables().forecast(forecast, design))
    if given is None:
        raise BadInput(f"{name} has columns of both w and d; leave out those of w")
    return given.toArray()


def is_bare(value: object) -> bool:
    """Whether a table is a list or an array with no labels."""
    return isinstance(value, list | tuple | np.ndarray) and not has_labels(value)


def targets_by_loop(value: Table, bus: Any) -> dict[str, Any]:
    """As `targets_ahead`, for each loop of a bus that a table has columns for."""
    name = "the targets"
    if _are_changes(value):
        raise BadInput(f"{name} must be a table, with a first row for the next step")
    dt = bus.loops().get(0).design().problem().plant().dt()
    text = _timed_targets(_from_now(_sheet(value, name)), dt and float(dt)).text()
    found = read(Text(name, text), lambda given: tables().targetsAhead(given, bus))
    return {str(loop): ahead for loop, ahead in found.items()}


def forecasts_by_loop(value: Table, bus: Any) -> dict[str, Any]:
    """Likewise, as `forecast_ahead`."""
    name = "the forecast"
    sheet = _from_now(_sheet(value, name))
    for _, cells in sheet.columns:
        cells[:] = [0 if _is_gap(cell) else cell for cell in cells]
    found = read(Text(name, sheet.text()), lambda given: tables().forecast(given, bus))
    if lacking := [loop for loop, d in found.items() if d is None]:
        raise BadInput(f"{name} gives w for {lacking[0]}; name its columns after those of d")
    return {str(loop): d.toArray() for loop, d in found.items()}


def _is_gap(cell: object) -> bool:
    return is_missing(cell) or (isinstance(cell, float) and not np.isfinite(cell))


def _numbers(columns: list[Column], name: str, missing: float | None = None) -> _jvm.Array:
    return labelled([cells for _, cells in columns], name).numbers(name, missing=missing).T


def _from_now(sheet: Sheet) -> Sheet:
    """The first row is for the next step, so an index of steps or durations counts from it."""
    for _, cells in sheet.clocks:
        if cells and all(isinstance(each, int | float | np.number | timedelta) for each in cells):
            cells[:] = [each - cells[0] for each in cells]
    return sheet


def _timed_targets(sheet: Sheet, dt: float | None) -> Sheet:
    """An index of times with no unit is clear only where it gives a row for each step."""
    if len(sheet.clocks) != 1:
        return sheet
    title, cells = sheet.clocks[0]
    kinds = "iuf" if str(title).lower() in ("t", "time") else "f" if title == "" else ""
    if np.asarray(cells).dtype.kind not in kinds:
        return sheet
    steps = [step for step in (dt, None if title else 1) if step]
    if any(np.allclose(cells, np.arange(len(cells)) * step, atol=0) for step in steps):
        return Sheet([], sheet.columns)
    return Sheet([(title or "time", cells)], sheet.columns)


def _is_word(value: object) -> bool:
    if isinstance(value, str):
        return not os.path.exists(absolute(value))
    return isinstance(value, int | float | np.number)


def _are_changes(targets: Any) -> bool:
    """Whether targets are given by the step or the time from which each holds."""
    moments = (int, np.integer, *TIMES)
    return isinstance(targets, Mapping) and all(isinstance(key, moments) for key in targets)


def _changes(changes: Mapping[Any, Any]) -> Text | Each:
    timed = {isinstance(key, TIMES) for key in changes}
    if len(timed) > 1:
        raise BadInput("target: its keys must be all steps or all times")
    moments = sorted(changes)
    targets = [labelled(changes[each], "target").flat("target") for each in moments]
    if True in timed or any(any(each.labels) for each in targets):
        sheet = _sheet(targets, "target")
        sheet.clocks = [("time" if True in timed else "k", moments)]
        return Text("target", sheet.text())
    values = (",".join(map(str, each.numbers("target").tolist())) for each in targets)
    return Each(f"{step}:{each}" for step, each in zip(moments, values, strict=True))


def _sheet(value: Table, name: str, width: int = 1) -> Sheet:
    value = as_pandas(value)
    if is_series(value) and not _names_entries(value.index):
        clocks, title = _clocks(value.index), value.name if isinstance(value.name, str) else 0
        if clocks or (title and len(value) != width):
            return Sheet(clocks, [(title, _cells(value, name))])
        value = labelled(value, name).entries
    if hasattr(type(value), "columns") or isinstance(value, Mapping):
        # A frame may have two columns of one name.
        items = value.items() if hasattr(value, "items") else ((c, value[c]) for c in value.columns)
        parts = [(label(title), as_pandas(column)) for title, column in items]
        sheet = Sheet(_shared_clocks(parts, name), [(t, _cells(part, name)) for t, part in parts])
        if len({len(cells) for _, cells in sheet.clocks + sheet.columns}) > 1:
            raise BadInput(f"{name}: the columns differ in length")
    else:
        array = rows(value, name, width)
        labels = array.labels[1] or range(array.entries.shape[1])
        if are_counts(tuple(labels)):
            array.numbers(name, missing=np.nan)  # With no header, a word could pass for one.
        columns = (_cells(column, name) for column in array.entries.T)
        sheet = Sheet([], list(zip(labels, columns, strict=True)))
    if not are_counts(sheet.labels) and all(isinstance(t, int | np.integer) for t in sheet.labels):
        raise BadInput(
            f"{name}: its columns {listed(sheet.labels)} are neither named nor in order; name"
            " them, or give a plain array"
        )
    return sheet


def _names_entries(index: Any) -> bool:
    """Whether a series is one row, labelled with names, and not one column."""
    first = label(index[0]) if len(index) and index.nlevels == 1 else None
    return isinstance(first, str) and not tables().isTime(first)


def _shared_clocks(parts: list[tuple[Hashable, Any]], name: str) -> list[Column]:
    indices = [part.index for _, part in parts if is_series(part)]
    if any(not index.equals(indices[0]) for index in indices) and any(map(_clocks, indices)):
        raise BadInput(
            f"{name}: its columns have different indices; join them into one data frame first"
        )
    return _clocks(indices[0]) if indices else []


def _clocks(index: Any) -> list[Column]:
    """An index as columns; none where it only numbers the rows, perhaps of a slice."""
    if index.name is None and index.dtype.kind in "iu" and (np.diff(index) == 1).all():
        return []
    clocks: list[Column] = []
    for level in map(index.get_level_values, range(index.nlevels)):
        cells = list(level.to_timestamp() if hasattr(level, "to_timestamp") else level)
        unnamed = "time" if cells and isinstance(cells[0], TIMES) else ""
        clocks.append((unnamed if level.name is None else label(level.name), cells))
    return clocks


def _cells(column: Any, name: str) -> list[Any]:
    entries = labelled(column, name).flat(f"{name}: a column").entries
    # tolist would turn nanoseconds into bare counts.
    cells: list[Any] = list(entries) if entries.dtype.kind in "mM" else entries.tolist()
    return cells


def _cell(cell: Any) -> Any:
    if type(cell) is float:
        return cell
    if is_missing(cell) or (isinstance(cell, np.datetime64 | np.timedelta64) and np.isnat(cell)):
        return "nan"
    if isinstance(cell, timedelta | np.timedelta64):
        return duration(cell)
    if isinstance(cell, np.datetime64):
        return np.datetime_as_string(cell, "us")
    if hasattr(cell, "start_time"):
        cell = cell.start_time  # of a period
    if isinstance(cell, date):
        return cell.isoformat() + ("" if isinstance(cell, datetime) else "T00:00:00")
    cell = cell.item() if isinstance(cell, np.generic) else cell
    return int(cell) if isinstance(cell, bool) else cell

"""Takes any array apart into entries and labels, so that no label or mask is lost."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import BadInput
from ._jvm import Array

Labels = tuple[Hashable, ...]

# The types of np.ma.masked, pd.NA and pd.NaT, by name since pandas may not be there.
MISSING = {"MaskedConstant", "NAType", "NaTType"}
TIMES = (date, timedelta, np.datetime64, np.timedelta64)


@dataclass(frozen=True, eq=False)
class Labelled:
    """An array in which None is a missing entry, with the labels along each axis that has some."""

    entries: NDArray[Any]
    labels: tuple[Labels | None, ...]

    def taken(self, axis: int, places: list[int]) -> "Labelled":
        """These places along an axis, whose labels have then done their work."""
        labels = tuple(None if i == axis else each for i, each in enumerate(self.labels))
        return Labelled(self.entries.take(places, axis), labels)

    def flat(self, name: str) -> "Labelled":
        """A number, a row or a column as a vector."""
        shape = self.entries.shape
        if sum(size != 1 for size in shape) > 1:
            raise BadInput(f"{name} must be a vector, but has the shape {shape}")
        along = [labels for labels in self.labels if labels and len(labels) == self.entries.size]
        return Labelled(self.entries.ravel(), (along[-1] if along else None,))

    def numbers(self, name: str, *, missing: float | None = None) -> Array:
        """Real numbers. `missing` stands for a missing entry, which is otherwise refused."""
        entries = self.entries
        if entries.dtype == object and missing is None and any(e is None for e in entries.flat):
            raise BadInput(f"{name} has an entry that is masked or missing; give a number for it")
        kinds = entries.flat if entries.dtype == object else entries.flat[:1]
        try:
            if not any(isinstance(each, (*TIMES, complex, np.complexfloating)) for each in kinds):
                if entries.dtype == object:
                    entries = np.where(np.equal(entries, np.array(None)), missing or 0, entries)
                return np.asarray(entries, dtype=np.float64)
        except (TypeError, ValueError):
            pass
        raise BadInput(f"{name} must be an array of real numbers")


class NamedColumns(np.ndarray[Any, np.dtype[np.float64]]):
    """An array whose columns have labels, for where no data frame can be assumed."""

    labels: Labels | None = None


def is_missing(entry: object) -> bool:
    return entry is None or type(entry).__name__ in MISSING


def is_series(value: object) -> bool:
    return _has(value, "index", "to_numpy") and not _has(value, "columns")


def has_labels(value: object) -> bool:
    """Whether a value, or a row of a list, is of a kind that carries labels."""
    if isinstance(value, list | tuple):
        rows = (isinstance(row, Mapping) or has_labels(row) for row in value)
        return hasattr(value, "_fields") or any(rows)
    if isinstance(value, np.ndarray | np.void):
        return isinstance(value, NamedColumns) or bool(value.dtype.names)
    return isinstance(value, Labelled) or is_series(value) or _is_frame(value) or _is_xarray(value)


def as_pandas(value: Any) -> Any:
    """An xarray as the series or frame that it stands for; anything else as it is."""
    return value.to_pandas() if _is_xarray(value) else value


def labelled(value: Any, name: str) -> Labelled:
    """A number, a list, an array, a series, a frame, a named tuple or a dict, taken apart."""
    if type(value) is np.ndarray and value.dtype.kind == "f":
        return Labelled(value, (None,) * value.ndim)
    if isinstance(value, Labelled):
        return value
    value = as_pandas(value)
    if isinstance(value, Mapping):
        return _fields(tuple(value), list(value.values()), name)
    if isinstance(value, list | tuple):
        if hasattr(value, "_fields"):
            return _fields(value._fields, list(value), name)
        return _rows(value, name)
    if _is_frame(value):
        index = _labels(value.index) if hasattr(value, "index") else None
        return Labelled(_entries(value.to_numpy()), (index, _labels(value.columns)))
    if is_series(value):
        return Labelled(_entries(_of_series(value)), (_labels(value.index),))
    fields = getattr(getattr(value, "dtype", None), "names", None)
    if fields:
        return _fields(fields, [value[each] for each in fields], name)
    entries = _entries(value.toarray() if hasattr(value, "toarray") else value)
    if isinstance(value, NamedColumns) and value.labels:
        return Labelled(entries, (None, value.labels))
    return Labelled(entries, (None,) * entries.ndim)


def numbers(value: Any, name: str) -> Array:
    """Real numbers, none missing, where labels have no meaning."""
    return labelled(value, name).numbers(name)


def whole(value: Any, name: str) -> int:
    """A count. It may be written 1e6."""
    count = numbers(value, name)
    if count.size != 1 or not float(count.flat[0]).is_integer():
        raise BadInput(f"{name} must be a whole number, but is {value}")
    return int(value if isinstance(value, int | np.integer) else count.flat[0])


def label(each: Hashable) -> Hashable:
    """A label of several levels as one, as in "air °C"."""
    return " ".join(map(str, each)).strip() if isinstance(each, tuple) else each


def _labels(index: Any) -> Labels:
    return tuple(map(label, index))


def _is_frame(value: object) -> bool:
    return _has(value, "columns", "to_numpy")


def _is_xarray(value: object) -> bool:
    return _has(value, "dims", "to_pandas")


def _has(value: object, *attributes: str) -> bool:
    # Of the type, since a series gives its entries as attributes.
    return all(hasattr(type(value), each) for each in attributes)


def _of_series(series: Any) -> NDArray[Any]:
    # Left to itself, pandas would turn NA into NaN, and drop a date's zone.
    entries: NDArray[Any] = series.to_numpy(None if isinstance(series.dtype, np.dtype) else object)
    return entries


def _entries(value: Any) -> NDArray[Any]:
    array = np.asarray(value)
    masked = np.ma.is_masked(value)
    if array.dtype != object and not masked:
        return array
    hidden = np.ma.getmaskarray(value) if masked else np.zeros(array.shape, dtype=bool)
    entries = _objects(array)
    for i, gone in enumerate(hidden.flat):
        if gone or is_missing(entries.flat[i]):
            entries.flat[i] = None
    return entries


def _objects(array: NDArray[Any]) -> NDArray[Any]:
    # astype(object) would turn nanoseconds into bare counts.
    return np.fromiter(array.flat, dtype=object, count=array.size).reshape(array.shape)


def _stacked(parts: list[NDArray[Any]], name: str) -> NDArray[Any]:
    if len({part.shape for part in parts}) > 1:
        raise BadInput(f"{name} must be an array of real numbers, but its rows differ in length")
    differ = len({part.dtype for part in parts}) > 1
    return np.stack([_objects(part) for part in parts] if differ else parts)


def _fields(names: Labels, values: list[Any], name: str) -> Labelled:
    stacked = _rows(values, name)
    entries = np.moveaxis(stacked.entries, 0, -1)
    return Labelled(entries, (*stacked.labels[1:], _labels(names)))


def _rows(rows: list[Any] | tuple[Any, ...], name: str) -> Labelled:
    if all(type(each) in (float, int, np.float64) for each in rows):
        return Labelled(np.array(rows), (None,))
    parts = [labelled(each, name) for each in rows]
    first = next((part.labels for part in parts if any(part.labels)), parts[0].labels)
    entries = _stacked([_like(part, first, name).entries for part in parts], name)
    return Labelled(entries, (None, *first))


def _like(part: Labelled, labels: tuple[Labels | None, ...], name: str) -> Labelled:
    """A row in the order of the first one that has labels."""
    for axis, (own, wanted) in enumerate(zip(part.labels, labels, strict=False)):
        if own and wanted and own != wanted:
            if len(own) != len(set(wanted)) or set(own) != set(wanted):
                raise BadInput(f"{name}: its parts have different labels; give them the same")
            part = part.taken(axis, [own.index(each) for each in wanted])
    return part

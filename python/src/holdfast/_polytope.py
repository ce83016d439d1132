"""Exact set algebra in any dimension."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _jvm
from ._arrays import Labelled, Labels, NamedColumns, labelled, whole
from ._errors import BadInput
from ._jobs import write
from ._jvm import Array, FilePath, Translated, translated
from ._names import STATE, Names, are_counts, numbered
from ._plots import draw_set

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _class(name: str) -> Any:
    return _jvm.java(f"org.holdfast.polytope.{name}")


def _table(value: ArrayLike, name: str) -> Labelled:
    array = labelled(value, name)
    if array.entries.ndim > 2:
        raise BadInput(f"{name} must be a matrix, but has the shape {array.entries.shape}")
    rows, columns = (None, None, *array.labels)[-2:]
    return Labelled(np.atleast_2d(array.entries), (rows, columns))


def _names(*found: Labels | None) -> Labels | None:
    """The first labels that do more than count."""
    return next((labels for labels in found if labels and not are_counts(labels)), None)


def _ordered(array: Labelled, axis: int, names: Labels | None, what: str) -> Array:
    """The numbers, with an axis in the order of these names, or else of x1, x2, ..."""
    size = array.entries.shape[axis]
    return Names(names or numbered("x", size), STATE).order(array, axis, what).numbers(what)


def _vector(value: ArrayLike, names: Labels | None, what: str) -> Array:
    return _ordered(labelled(value, what).flat(what), 0, names, what)


def _map(matrix: Array, offset: ArrayLike | None, names: Labels | None) -> Any:
    shift = [] if offset is None else [_jvm.doubles(_vector(offset, names, "the offset"))]
    return _class("AffineMap").of(_jvm.matrix(matrix), *shift)


class Polytope(Translated):
    """The set {x : A x ≤ b}. It never changes, and may be empty, flat or unbounded.

    P + Q is the Minkowski sum, P - Q the Pontryagin difference, P & Q the intersection and M @ P
    the image. P + v moves a set and 2 * P scales it. `x in P`, P <= Q and P == Q are exact.
    A set that is made from labelled arrays keeps their labels, and matches others to them.
    """

    # Makes NumPy and pandas leave `array @ polytope` to this class.
    __array_ufunc__ = None
    __pandas_priority__ = 5000

    def __init__(self, A: ArrayLike, b: ArrayLike) -> None:
        normals = _table(A, "A")
        matrix = _jvm.matrix(normals.numbers("A"))
        bounds = labelled(b, "b").flat("b")
        rows = normals.labels[0]
        offsets = _ordered(bounds, 0, rows, "b") if rows else bounds.numbers("b")
        self._java = _class("HPolytope").of(normals.entries.shape[1], matrix, _jvm.doubles(offsets))
        self._names = _names(normals.labels[1])

    @staticmethod
    def _of(java: Any, names: Labels | None = None) -> "Polytope":
        polytope = Polytope.__new__(Polytope)
        polytope._java, polytope._names = java, names
        return polytope

    def _point(self, value: ArrayLike, what: str) -> Any:
        return _jvm.doubles(_vector(value, self._names, what))

    def _other(self, other: "Polytope") -> Any:
        """Another set, with its coordinates in the order of this one's."""
        if not self._names or not other._names or self._names == other._names:
            return other._java
        same = Labelled(np.eye(other.dimension), (other._names, None))
        turn = _ordered(same, 0, self._names, "the other set")
        return other._java.image(_map(turn, None, None))

    def _kept_by(self, linear: Array) -> Labels | None:
        """Under a bare matrix the labels stay only where it scales each coordinate by itself."""
        square = linear.shape == (self.dimension, self.dimension)
        return self._names if square and np.array_equal(linear, np.diag(np.diag(linear))) else None

    def _with(self, operation: str, other: "Polytope") -> "Polytope":
        made = getattr(self._java, operation)(self._other(other))
        return Polytope._of(made, self._names or other._names)

    @staticmethod
    def _of_design(rows: Any, names: list[str]) -> "Polytope":
        a, b = rows.a().toArray(), rows.b().toArray()
        own = tuple(names[: rows.dimension()])
        named = len(own) == rows.dimension() and own[0] != "x1"
        made = _class("HPolytope").ofBinary(rows.dimension(), a, b)
        return Polytope._of(made, own if named else None)

    @staticmethod
    @translated
    def box(low: ArrayLike, high: ArrayLike) -> "Polytope":
        """The set {x : low ≤ x ≤ high}. A side may be infinite, or one number for all."""
        given = [labelled(low, "low").flat("low"), labelled(high, "high").flat("high")]
        names = _names(*(side.labels[0] for side in given))
        sides = [_ordered(given[0], 0, names, "low"), _ordered(given[1], 0, names, "high")]
        size = max(side.size for side in sides)
        for j, side in enumerate((low, high)):
            sides[j] = sides[j] if np.ndim(side) else np.full(size, sides[j][0])
        return Polytope._of(_class("Box").of(*map(_jvm.doubles, sides)).toHPolytope(), names)

    @staticmethod
    @translated
    def from_vertices(points: ArrayLike, rays: ArrayLike | None = None) -> "Polytope":
        """The convex hull of points, plus the cone of rays; each is a row."""
        table = _table(points, "the points")
        names, vertices = _names(table.labels[1]), table.numbers("the points")
        cone = [] if rays is None else [_ordered(_table(rays, "the rays"), 1, names, "the rays")]
        hull = _class("VPolytope").of(vertices.shape[1], *map(_jvm.matrix, [vertices, *cone]))
        return Polytope._of(hull, names)

    @staticmethod
    @translated
    def load(path: FilePath) -> "Polytope":
        """Reads JSON, or cddlib's .ine or .ext."""
        return Polytope._of(_class("SetFiles").read(_jvm.path(path)))

    def save(self, path: FilePath) -> None:
        """Writes JSON, .ine or .ext, by the name's ending."""
        form = _class("SetFiles").Format.of(_jvm.path(path))
        write(path, str(_class("SetFiles").toText(self._java, form)))

    @cached_property
    @translated
    def _rows(self) -> Any:
        return self._java.toHPolytope()

    @cached_property
    @translated
    def _generators(self) -> Any:
        return self._java.toVPolytope().minimize()

    def _array(self, rows: Any) -> Array:
        return np.array([np.array(row) for row in rows]).reshape(-1, self.dimension)

    @property
    def A(self) -> Array:
        """The rows' normals."""
        return self._array(self._rows.a())

    @property
    def b(self) -> Array:
        """The rows' bounds."""
        return np.array(self._rows.b())

    @property
    def vertices(self) -> Array:
        """A row for each vertex."""
        return self._array(self._generators.vertices())

    @property
    def rays(self) -> Array:
        """A row for each direction in which the set has no end."""
        return self._array(self._generators.rays())

    @property
    def dimension(self) -> int:
        """The number of coordinates."""
        return int(self._java.dimension())

    def as_dict(self) -> dict[str, Any]:
        """The set as a problem writes it. Add keys such as E to it."""
        if isinstance(self._java, _class("VPolytope")) and not len(self._java.rays()):
            return {"vertices": self._labelled(self._array(self._java.vertices()))}
        return {"A": self._labelled(self.A), "b": self.b}

    def _labelled(self, rows: Array) -> Array:
        if not self._names:
            return rows
        named = rows.view(NamedColumns)
        named.labels = self._names
        return named

    def __reduce__(self) -> tuple[Any, ...]:
        files = _class("SetFiles")
        form = "EXT" if isinstance(self._java, _class("VPolytope")) else "INE"
        return _parse, (str(files.toText(self._java, files.Format.valueOf(form))), self._names)

    def __repr__(self) -> str:
        return f"Polytope({self._java})"

    def is_empty(self) -> bool:
        return bool(self._java.isEmpty())

    def is_bounded(self) -> bool:
        return bool(self._java.isBounded())

    def volume(self) -> float:
        return float(self._java.volume())

    def support(self, direction: ArrayLike) -> float:
        """The greatest value of direction · x."""
        return float(self._java.support(self._point(direction, "the direction")))

    def chebyshev_ball(self) -> tuple[Array, float] | None:
        """The centre and radius of the largest ball inside, where there is one."""
        ball = self._java.chebyshevBall().orElse(None)
        return None if ball is None else (np.array(ball.center()), float(ball.radius()))

    def sample(self, count: int, seed: int = 0) -> Array:
        """Independent uniform points, a row for each."""
        sampler = self._java.sampler(seed)
        return self._array(sampler.next() for _ in range(count))

    def contains(self, other: "Polytope | ArrayLike", tolerance: float | None = None) -> bool:
        """Whether a set or a point lies in this set, or within a distance of each of its rows."""
        inner = (
            self._other(other) if isinstance(other, Polytope) else self._point(other, "the point")
        )
        slack = [] if tolerance is None else [float(tolerance)]
        return bool(self._java.contains(inner, *slack))

    def minimize(self, tolerance: float | None = None) -> "Polytope":
        """The set with nothing redundant. A tolerance also drops rows that cut off no more."""
        lean = self._java.minimize() if tolerance is None else self._rows.minimize(float(tolerance))
        return Polytope._of(lean, self._names)

    def image(self, matrix: ArrayLike, offset: ArrayLike | None = None) -> "Polytope":
        """{M x + t : x in the set}."""
        table = _table(matrix, "the matrix")
        linear, names = _ordered(table, 1, self._names, "the matrix"), _names(table.labels[0])
        names = names or self._kept_by(linear)
        return Polytope._of(self._java.image(_map(linear, offset, names)), names)

    def preimage(self, matrix: ArrayLike, offset: ArrayLike | None = None) -> "Polytope":
        """{x : M x + t in the set}."""
        table = _table(matrix, "the matrix")
        linear, names = _ordered(table, 0, self._names, "the matrix"), _names(table.labels[1])
        names = names or self._kept_by(linear)
        return Polytope._of(self._java.preimage(_map(linear, offset, self._names)), names)

    def project(self, coordinates: Sequence[int]) -> "Polytope":
        """The shadow on these coordinates, counted from 0."""
        kept = [whole(each, "a coordinate") for each in coordinates]
        shadow = self._java.project(*kept)
        return Polytope._of(shadow, self._names and tuple(self._names[j] for j in kept))

    def hull(self, other: "Polytope") -> "Polytope":
        """The closed convex hull of both sets."""
        return self._with("convexHull", other)

    def product(self, other: "Polytope") -> "Polytope":
        """The Cartesian product."""
        names = self._names and other._names and self._names + other._names
        distinct = names and len(set(names)) == len(names)
        return Polytope._of(self._java.product(other._java), names if distinct else None)

    def plot(self, axes: "Axes | None" = None, at: ArrayLike = (0, 0), **style: Any) -> "Axes":
        """Fills a bounded set of two coordinates, moved by `at`. `style` goes to Axes.fill."""
        if self.dimension != 2 or not self.is_bounded():
            raise BadInput("only a bounded set of two coordinates is drawn; project or cut it")
        return draw_set(self.vertices + _vector(at, self._names, "at"), axes, style)

    def __add__(self, other: "Polytope | ArrayLike") -> "Polytope":
        if isinstance(other, Polytope):
            return self._with("minkowskiSum", other)
        return self.image(np.eye(self.dimension), other)

    def __radd__(self, other: ArrayLike) -> "Polytope":
        return self + other

    def __sub__(self, other: "Polytope | ArrayLike") -> "Polytope":
        if isinstance(other, Polytope):
            return self._with("minus", other)
        return self + -_vector(other, self._names, "the offset")

    def __and__(self, other: "Polytope") -> "Polytope":
        return self._with("intersect", other)

    def __mul__(self, factor: float) -> "Polytope":
        return self.image(float(factor) * np.eye(self.dimension))

    def __rmul__(self, factor: float) -> "Polytope":
        return self * factor

    def __neg__(self) -> "Polytope":
        return self * -1

    def __rmatmul__(self, matrix: ArrayLike) -> "Polytope":
        return self.image(matrix)

    def __contains__(self, point: ArrayLike) -> bool:
        return self.contains(point)

    def __le__(self, other: "Polytope") -> bool:
        return other.contains(self)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Polytope)
            and self.dimension == other.dimension
            and bool(self._java.isSameSet(self._other(other)))
        )


def _parse(text: str, names: Labels | None = None) -> Polytope:
    return Polytope._of(_class("SetFiles").parse(text), names)

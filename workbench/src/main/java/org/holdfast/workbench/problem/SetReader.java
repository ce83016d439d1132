package org.holdfast.workbench.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.io.Json;

/** Reads a set given by bounds, rows, both, or vertices. */
final class SetReader {
  private static final List<String> PARTS = List.of("min", "max", "A", "b", "vertices");

  private SetReader() {}

  /** A set to stay in. Where it must be rounded, it shrinks. */
  static Halfspaces constraint(Value set, List<String> names) {
    return read(set, names, VertexSets.Side.INSIDE);
  }

  /** A bounded set of what may happen. Where it must be rounded, it grows. */
  static Halfspaces uncertainty(Value set, List<String> names) {
    Halfspaces rows = read(set, names, VertexSets.Side.OUTSIDE);
    Extents whole = new Extents(rows);
    for (int j = 0; j < names.size(); j++) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        String open = names.get(j) + " has no " + (sign > 0 ? "upper" : "lower") + " bound";
        set.require(isBounded(rows, whole, j, sign), "must be bounded, but " + open);
      }
    }
    return rows;
  }

  private static boolean isBounded(Halfspaces set, Extents whole, int axis, int sign) {
    for (int i = 0; i < set.rows(); i++) {
      if (set.a().get(i, axis) * sign > 0 && set.axisOf(i) == axis) {
        return true;
      }
    }
    double[] direction = new double[set.dimension()];
    direction[axis] = sign;
    return whole.isBounded(direction);
  }

  static boolean isGiven(Value set) {
    return PARTS.stream().anyMatch(set::has);
  }

  private static Halfspaces read(Value set, List<String> names, VertexSets.Side side) {
    Value vertices = set.get("vertices");
    if (!vertices.isPresent()) {
      Halfspaces box = box(set, names);
      return set.has("A") || set.has("b") ? box.and(typedRows(set, names.size())) : box;
    }
    for (String other : List.of("min", "max", "A", "b")) {
      set.get(other)
          .require(!set.has(other), "does not combine with vertices; give the set in one form");
    }
    Matrix points = Shapes.matrix(vertices, Shapes.ANY, names.size());
    vertices.requireAtMost(Limits.PROBLEM_ROWS, points.rows(), "rows");
    vertices.require(points.rows() > 0, "is empty");
    return VertexSets.hull(vertices, points, side);
  }

  static Halfspaces box(Value set, List<String> names) {
    double[] min = Shapes.bounds(set.get("min"), names, Double.NEGATIVE_INFINITY);
    double[] max = Shapes.bounds(set.get("max"), names, Double.POSITIVE_INFINITY);
    for (int j = 0; j < min.length; j++) {
      if (min[j] > max[j] || (min[j] == max[j] && Double.isInfinite(min[j]))) {
        throw set.fault(
            "is empty: %s has min %s and max %s"
                .formatted(names.get(j), Json.number(min[j]), Json.number(max[j])));
      }
    }
    return Halfspaces.box(min, max);
  }

  private static Halfspaces typedRows(Value set, int dimension) {
    Value bounds = set.get("b");
    String hint = set.key().equals("disturbance") ? "; the matrix through which d enters is E" : "";
    bounds.require(set.has("A"), "is the right side of A x ≤ b, and needs A" + hint);
    Matrix a = Shapes.matrix(set.get("A"), Shapes.ANY, dimension);
    set.get("A").requireAtMost(Limits.PROBLEM_ROWS, a.rows(), "rows");
    double[] b = Shapes.offsets(bounds, a.rows());
    for (int i = 0; i < b.length; i++) {
      bounds.require(
          b[i] != Double.NEGATIVE_INFINITY,
          "entry " + (i + 1) + " is -Inf, which leaves the set empty");
    }
    int[] finite = IntStream.range(0, b.length).filter(i -> Double.isFinite(b[i])).toArray();
    return rows(new Halfspaces(a, Vec.of(b)), finite);
  }

  /** The set that some of the rows bound. */
  static Halfspaces rows(Halfspaces set, int[] kept) {
    return new Halfspaces(
        Matrix.of(kept.length, set.dimension(), (i, j) -> set.a().get(kept[i], j)),
        Vec.of(Arrays.stream(kept).mapToDouble(set.b()::get).toArray()));
  }
}

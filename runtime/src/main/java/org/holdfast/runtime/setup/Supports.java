package org.holdfast.runtime.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.kernel.search.NearestDisturbance;
import org.holdfast.runtime.kernel.search.Support;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.LazySet;
import org.jspecify.annotations.Nullable;

/** A disturbance set, base ⊕ hull(parts), in the forms that the search uses. */
final class Supports {
  /** The weight that makes a point's preimage unique; it moves the point by its square. */
  private static final double RIDGE = 1e-5;

  /** [low, high] · axis, scaled so that its longer half is 1. */
  private record Segment(Vec axis, double low, double high) {}

  /** A sum of segments, and of one polytope that is no box. */
  private static final class Piece {
    final List<Segment> segments = new ArrayList<>();
    LazySet.@Nullable Image polytope;
    double[][] corners = new double[0][];

    void add(LazySet.Image image) {
      Halfspaces set = image.set();
      if (!AxisReach.isBox(set)) {
        if (polytope != null) {
          throw new IllegalStateException("a disturbance is a sum of two sets that are not boxes");
        }
        polytope = image;
        corners = Vertices.of(set, "problem.disturbance");
        return;
      }
      AxisReach box = new AxisReach(set, false);
      for (int j = 0; j < set.dimension(); j++) {
        double reach = Math.max(box.high[j], -box.low[j]);
        Vec axis = Vec.of(image.map().transpose().row(j)).times(reach);
        if (!axis.isZero()) {
          segments.add(new Segment(axis, box.low[j] / reach, box.high[j] / reach));
        }
      }
    }

    Support.Summand summand() {
      LazySet.Image image = polytope;
      return new Support.Summand(
          segments.stream().map(segment -> segment.axis.toArray()).toArray(double[][]::new),
          segments.stream().mapToDouble(Segment::low).toArray(),
          segments.stream().mapToDouble(Segment::high).toArray(),
          image == null
              ? new double[0][]
              : Arrays.stream(corners).map(image.map()::times).toArray(double[][]::new));
    }

    /** The piece as G Ξ, where Ξ lies in the unit cube. */
    LazySet.Image lifted(int dimension) {
      Matrix map = Matrix.of(dimension, segments.size(), (i, j) -> segments.get(j).axis.get(i));
      Halfspaces box =
          Halfspaces.box(
              segments.stream().mapToDouble(Segment::low).toArray(),
              segments.stream().mapToDouble(Segment::high).toArray());
      LazySet.Image image = polytope;
      if (image == null) {
        return new LazySet.Image(map, box);
      }
      double[] reach = new double[image.set().dimension()];
      Arrays.setAll(
          reach,
          j -> Arrays.stream(corners).mapToDouble(corner -> Math.abs(corner[j])).max().orElse(0));
      Matrix units = Matrix.diagonal(reach);
      return product(
          new LazySet.Image(map, box),
          new LazySet.Image(image.map().times(units), image.set().preimage(units)));
    }
  }

  private final int dimension;
  private final Piece base = new Piece();
  private final List<Piece> parts = new ArrayList<>();

  /** Prepares a set with at most one hull in it. */
  Supports(LazySet set, int dimension) {
    this.dimension = dimension;
    collect(set, base);
  }

  private void collect(LazySet set, Piece into) {
    for (LazySet term : set.terms()) {
      if (term instanceof LazySet.Image image) {
        into.add(image);
      } else if (term instanceof LazySet.Hull hull && parts.isEmpty()) {
        for (LazySet part : hull.parts()) {
          parts.add(new Piece());
          collect(part, parts.get(parts.size() - 1));
        }
      } else {
        throw new IllegalStateException("a disturbance has more than one hull");
      }
    }
  }

  private static LazySet.Image product(LazySet.Image first, LazySet.Image second) {
    return new LazySet.Image(
        first.map().beside(second.map()), Factors.pairs(first.set(), second.set()));
  }

  /** The support function. */
  Support support() {
    int products =
        base.segments.size()
            + base.corners.length
            + parts.stream().mapToInt(part -> part.segments.size() + part.corners.length).sum();
    return new Support(
        base.summand(),
        parts.stream().map(Piece::summand).toArray(Support.Summand[]::new),
        products * (dimension + 1));
  }

  /** Whether h(-c) = h(c) is plain from the set's form. */
  boolean isSymmetric() {
    return parts.isEmpty()
        && base.polytope == null
        && base.segments.stream().allMatch(segment -> segment.low == -segment.high);
  }

  /** The set's upper ends along the axes for the sign 1, and its lower ends for -1. */
  double[] ends(int sign) {
    Support support = support();
    Matrix axes = Matrix.identity(dimension).times(sign);
    return IntStream.range(0, dimension)
        .mapToDouble(j -> sign * support.along(axes.row(j), 0))
        .toArray();
  }

  /** Σ with h(c)² ≤ c'Σc: the set lies in a sum of k segments ±g, and (Σ |c'g|)² ≤ k Σ (c'g)². */
  Matrix spread() {
    int most =
        parts.stream().mapToInt(part -> part.lifted(dimension).map().columns()).max().orElse(0);
    return squares().times(base.lifted(dimension).map().columns() + most);
  }

  /** Σ g g' over those segments. */
  Matrix squares() {
    Matrix all = base.lifted(dimension).map();
    for (Piece part : parts) {
      all = all.beside(part.lifted(dimension).map());
    }
    return all.times(all.transpose());
  }

  /**
   * The whole set as G Ξ. Each part of the hull is scaled by a share, and those sum to at most 1.
   */
  private LazySet.Image lifted() {
    LazySet.Image all = base.lifted(dimension);
    List<Integer> shares = new ArrayList<>();
    for (Piece piece : parts) {
      LazySet.Image part = piece.lifted(dimension);
      Halfspaces set = part.set();
      Matrix cone =
          set.a()
              .beside(Matrix.of(set.rows(), 1, (i, j) -> -set.b().get(i)))
              .above(Matrix.of(1, set.dimension() + 1, (i, j) -> j == set.dimension() ? -1 : 0));
      all =
          product(
              all,
              new LazySet.Image(
                  part.map().beside(Matrix.zeros(dimension, 1)),
                  new Halfspaces(cone, Vec.zeros(cone.rows()))));
      shares.add(all.map().columns() - 1);
    }
    Matrix total =
        Matrix.of(
            parts.isEmpty() ? 0 : 1, all.map().columns(), (i, j) -> shares.contains(j) ? 1 : 0);
    return new LazySet.Image(
        all.map(),
        all.set().and(new Halfspaces(total, parts.isEmpty() ? Vec.zeros(0) : Vec.of(1))));
  }

  /** The projection on the set, with each coordinate measured by the set's own width. */
  NearestDisturbance nearest() {
    double[] high = ends(1);
    double[] low = ends(-1);
    Matrix units =
        Matrix.of(
            dimension,
            dimension,
            (i, j) -> i == j && high[i] > low[i] ? 1 / (high[i] - low[i]) : 0);
    LazySet.Image set = lifted();
    int variables = set.map().columns();
    LeastSquaresFit fit =
        new LeastSquaresFit(units.times(set.map()).above(Matrix.identity(variables).times(RIDGE)));
    return new NearestDisturbance(
        set.map().toArray(),
        fit.within(set.set()),
        fit.pull(units.above(Matrix.zeros(variables, dimension))).toArray());
  }
}

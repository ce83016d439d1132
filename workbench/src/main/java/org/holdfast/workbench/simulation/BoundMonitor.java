package org.holdfast.workbench.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.runtime.plan.Bounds;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Rooms;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.runtime.setup.Factors;
import org.holdfast.synthesis.algebra.Algebra;

/** Some bounds, and how near a run has come to each. */
final class BoundMonitor {
  /** What forming a'x can lose to rounding, relative to its terms. It lets a run pass. */
  private static final double ROUNDING = 1e-13;

  /** The same for a rate, which is a small difference of inputs that were each rounded. */
  private static final double RATE_ROUNDING = 1e-9;

  /**
   * A bound through the operating point keeps nothing free for rounding; see docs/theory/online.md.
   */
  private static final double THROUGH_ZERO = 1e-11;

  private final Matrix normals;
  private final double[] limits;
  private final double[] rooms;
  private final double[] allowances;
  private final double[] least;
  private long violations;
  private long first = -1;

  /** Bounds about the origin. */
  BoundMonitor(Halfspaces set) {
    this(set, Vec.zeros(set.dimension()), ROUNDING);
  }

  BoundMonitor(Bounds bounds) {
    this(bounds.set(), bounds.centre(), bounds.key() == BoundKey.RATE ? RATE_ROUNDING : ROUNDING);
  }

  /** Some of the real plant's rows, on the absolute (x, u). */
  BoundMonitor(Rows rows, PlanningModel plant) {
    this(rows.asWritten().onPair(), plant.rest().pair(), ROUNDING);
  }

  private BoundMonitor(Halfspaces set, Vec operatingPoint, double tolerance) {
    normals = set.a();
    limits = set.b().toArray();
    Halfspaces around = Rooms.around(set, operatingPoint);
    rooms = around.b().toArray();
    allowances = new double[limits.length];
    Arrays.setAll(allowances, i -> tolerance * (Math.abs(limits[i]) + Math.abs(rooms[i])));
    double widest = Math.max(1, Arrays.stream(rooms).max().orElse(0));
    for (int i = 0; i < rooms.length; i++) {
      if (rooms[i] == 0) {
        allowances[i] += THROUGH_ZERO * Math.min(widest, Rooms.largestScale(around, i));
      }
    }
    least = Factors.filled(limits.length, Double.POSITIVE_INFINITY);
  }

  int rows() {
    return limits.length;
  }

  /** The distance to each bound in the row's own units; negative beyond it. */
  double[] slacks(double[] point) {
    return Algebra.minus(limits, normals.times(point));
  }

  /** A slack as a part of the operating point's, which makes rows comparable. */
  double relative(int row, double slack) {
    return slack / (rooms[row] > 0 ? rooms[row] : 1);
  }

  boolean contains(double[] point) {
    double[] slacks = slacks(point);
    return IntStream.range(0, rows()).allMatch(i -> slacks[i] >= -allowances[i]);
  }

  /**
   * Notes a step's point.
   *
   * @param operands the size of the numbers of which each entry is a difference, or 0
   * @param offLevel whether it is a violation wherever it lies
   */
  void check(long step, double[] point, double operands, boolean offLevel) {
    double[] slacks = slacks(point);
    boolean inside = !offLevel;
    for (int i = 0; i < slacks.length; i++) {
      least[i] = slacks[i] < least[i] ? slacks[i] : least[i];
      inside &= slacks[i] >= -allowances[i] || slacks[i] >= -allowances[i] - cancelled(i, operands);
    }
    if (!inside && violations++ == 0) {
      first = step;
    }
  }

  private double cancelled(int row, double operands) {
    return ROUNDING * operands * Arrays.stream(normals.row(row)).map(Math::abs).sum();
  }

  long violations() {
    return violations;
  }

  RunSummary.Clearance clearance() {
    double margin =
        IntStream.range(0, rows())
            .mapToDouble(i -> relative(i, least[i]))
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    return new RunSummary.Clearance(violations, first, Vec.of(least), margin);
  }
}

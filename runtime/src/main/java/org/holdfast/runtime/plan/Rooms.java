package org.holdfast.runtime.plan;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Vec;

/** The room between a point and some bounds, where a point that was written on one is on it. */
public final class Rooms {
  /** What decimals and their sum lose, as a part of the sizes of the terms. */
  private static final double ROUNDING = 1e-15;

  /** A row's scale is at most so many times the range of the entries that it reads. */
  private static final double RANGES = 1e3;

  private Rooms() {}

  /** As {@link Halfspaces#relativeTo}, with 0 for a room that is only rounding. */
  public static Halfspaces around(Halfspaces set, Vec point) {
    double[] room = new double[set.rows()];
    Arrays.setAll(room, row -> at(set, row, point));
    return new Halfspaces(set.a(), Vec.of(room));
  }

  /** The same for one row. */
  public static double at(Halfspaces set, int row, Vec point) {
    double room = set.b().get(row) - Dense.dot(set.a().row(row), point.toArray(), 0);
    return Math.abs(room) < ROUNDING * terms(set, row, point) ? 0 : room;
  }

  /**
   * The most that rounding along a row is measured against, so that a vast bound on another entry
   * cannot blunt it. Infinite where the row reads an entry that has no bound of its own.
   */
  public static double largestScale(Halfspaces rooms, int row) {
    double[] reach = new double[rooms.dimension()];
    for (int other = 0; other < rooms.rows(); other++) {
      int axis = rooms.axisOf(other);
      if (axis >= 0) {
        double room = rooms.b().get(other) / Math.abs(rooms.a().get(other, axis));
        reach[axis] = Math.max(reach[axis], room);
      }
    }
    double sum = 0;
    for (int j = 0; j < reach.length; j++) {
      double entry = Math.abs(rooms.a().get(row, j));
      sum += entry == 0 ? 0 : reach[j] > 0 ? entry * reach[j] : Double.POSITIVE_INFINITY;
    }
    return RANGES * sum;
  }

  /** The summed sizes of the terms of a row's room. */
  public static double terms(Halfspaces set, int row, Vec point) {
    double terms = Math.abs(set.b().get(row));
    for (int j = 0; j < point.size(); j++) {
      terms += Math.abs(set.a().get(row, j) * point.get(j));
    }
    return terms;
  }
}

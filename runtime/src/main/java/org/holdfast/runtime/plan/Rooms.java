package org.holdfast.runtime.plan;

import java.util.Arrays;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Vec;

/** The room between a point and some bounds, where a point that was written on one is on it. */
public final class Rooms {
  /** What decimals and their sum lose, as a part of the sizes of the terms. */
  private static final double ROUNDING = 1e-15;

  private Rooms() {}

  /** As {@link Halfspaces#relativeTo}, with 0 for a room that is only rounding. */
  public static Halfspaces around(Halfspaces set, Vec point) {
    double[] room = set.relativeTo(point).b().toArray();
    Arrays.setAll(
        room, row -> Math.abs(room[row]) < ROUNDING * terms(set, row, point) ? 0 : room[row]);
    return new Halfspaces(set.a(), Vec.of(room));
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

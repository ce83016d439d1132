package org.holdfast.workbench.simulation;

import java.util.Arrays;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.core.Vectors;

/** State or input bounds, and how near a point is to each. */
final class Bounds {
  /** What forming a'x can lose to rounding, relative to the bound and its room. */
  private static final double ROUNDING = 1e-13;

  private final double[][] normals;
  private final double[] limits;
  private final double[] rooms;

  Bounds(Halfspaces set, Vec operatingPoint) {
    normals = set.a().toArray();
    limits = set.b().toArray();
    rooms = set.relativeTo(operatingPoint).b().toArray();
  }

  int rows() {
    return limits.length;
  }

  /** The distance to a bound in the row's own units; negative beyond it. */
  double slack(int row, double[] point) {
    return limits[row] - Vectors.dot(normals[row], point);
  }

  /** A slack as a part of the operating point's, which makes rows comparable. */
  double relative(int row, double slack) {
    return slack / (rooms[row] > 0 ? rooms[row] : 1);
  }

  /** Lowers each row's least slack to the point's, and says whether the point is within bounds. */
  boolean track(double[] point, double[] least) {
    boolean inside = true;
    for (int i = 0; i < limits.length; i++) {
      double slack = slack(i, point);
      least[i] = slack < least[i] ? slack : least[i];
      inside &= slack >= -ROUNDING * (Math.abs(limits[i]) + rooms[i]);
    }
    return inside;
  }

  double[] untouched() {
    double[] least = new double[rows()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    return least;
  }

  /** The least relative slack; infinite without rows. */
  double margin(double[] least) {
    double margin = Double.POSITIVE_INFINITY;
    for (int i = 0; i < least.length; i++) {
      margin = Math.min(margin, relative(i, least[i]));
    }
    return margin;
  }
}

package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.PARALLEL;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.synthesis.algebra.Algebra;

/**
 * The directions along which an invariant set should be small, and the bounds that it eats into.
 * The coordinate axes come first. Parallel rows share one direction.
 *
 * @param axes how many directions are axes: n where the set is symmetric, and otherwise 2n
 */
public record TubeDirections(List<double[]> directions, int axes, List<BoundAlong> bounds) {
  /**
   * A row g·x ≤ room, where g is factor times one of the directions.
   *
   * @param taken what is gone before the set takes its part
   */
  public record BoundAlong(int direction, double factor, double room, double taken) {
    /** The part of the room that is gone when the set reaches so far along the direction. */
    public double share(double reach) {
      double gone = taken + factor * reach;
      return gone <= 0 ? 0 : gone / room;
    }

    /** The reach at which the share is the given one. */
    double reachAt(double share) {
      return (share * room - taken) / factor;
    }
  }

  /** The axes alone. */
  public static TubeDirections axes(int dimension, boolean symmetric) {
    List<double[]> directions = new ArrayList<>();
    for (int i = 0; i < (symmetric ? dimension : 2 * dimension); i++) {
      double[] axis = new double[dimension];
      axis[i % dimension] = i < dimension ? 1 : -1;
      directions.add(axis);
    }
    return new TubeDirections(directions, directions.size(), List.of());
  }

  /** These targets and the rows of a set, of which the rows of a second set are what is left. */
  public TubeDirections with(Halfspaces full, Halfspaces left, boolean symmetric) {
    List<double[]> all = new ArrayList<>(directions);
    List<BoundAlong> more = new ArrayList<>(bounds);
    for (int i = 0; i < full.rows(); i++) {
      double[] normal = full.a().row(i);
      double length = Algebra.length(normal);
      double[] direction = length == 0 ? normal : Algebra.times(1 / length, normal);
      int index = indexOf(direction, all, symmetric);
      if (index == all.size()) {
        all.add(direction);
      }
      double room = full.b().get(i);
      more.add(new BoundAlong(index, length, room, room - left.b().get(i)));
    }
    return new TubeDirections(all, axes, more);
  }

  /** These targets and more directions, along which there is no bound. */
  public TubeDirections along(List<double[]> more, boolean symmetric) {
    double[][] normals = more.toArray(new double[0][]);
    Halfspaces rows = Halfspaces.of(directions.get(0).length, normals, new double[more.size()]);
    return new TubeDirections(with(rows, rows, symmetric).directions, axes, bounds);
  }

  private static int indexOf(double[] direction, List<double[]> known, boolean symmetric) {
    for (int i = 0; i < known.size(); i++) {
      if (isMultiple(direction, known.get(i), 1)
          || (symmetric && isMultiple(direction, known.get(i), -1))) {
        return i;
      }
    }
    return known.size();
  }

  private static boolean isMultiple(double[] u, double[] v, int sign) {
    for (int j = 0; j < u.length; j++) {
      if (Math.abs(u[j] - sign * v[j]) > PARALLEL * Math.abs(u[j])) {
        return false;
      }
    }
    return true;
  }

  /** The directions for the coordinates z, where x = unit ∘ z. Values along them do not change. */
  public List<double[]> directionsIn(double[] unit) {
    List<double[]> scaled = new ArrayList<>();
    for (double[] direction : directions) {
      scaled.add(Algebra.scaled(direction, unit));
    }
    return scaled;
  }

  /** The largest share, given the reach along each direction. */
  public double share(double[] reach) {
    double most = 0;
    for (BoundAlong bound : bounds) {
      most = Math.max(most, bound.share(reach[bound.direction]));
    }
    return most;
  }

  /** For each coordinate the larger reach of its two signs. */
  public double[] extent(double[] reach) {
    double[] extent = new double[directions.get(0).length];
    for (int i = 0; i < axes; i++) {
      extent[i % extent.length] = Math.max(extent[i % extent.length], reach[i]);
    }
    return extent;
  }
}

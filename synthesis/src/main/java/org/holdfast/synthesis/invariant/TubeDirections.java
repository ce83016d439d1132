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
 * @param symmetric whether the set is its own mirror image, so that opposite rows share one too
 */
public record TubeDirections(
    List<double[]> directions, int axes, List<BoundAlong> bounds, boolean symmetric) {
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
    return new TubeDirections(directions, directions.size(), List.of(), symmetric);
  }

  /** These targets and the rows of a set, of which nothing is taken yet. */
  public TubeDirections with(Halfspaces set) {
    List<double[]> all = new ArrayList<>(directions);
    List<BoundAlong> more = new ArrayList<>(bounds);
    for (int i = 0; i < set.rows(); i++) {
      double[] normal = set.a().row(i);
      more.add(new BoundAlong(place(normal, all), Algebra.length(normal), set.b().get(i), 0));
    }
    return new TubeDirections(all, axes, more, symmetric);
  }

  /** These targets and more directions, along which there is no bound. */
  public TubeDirections along(List<double[]> more) {
    List<double[]> all = new ArrayList<>(directions);
    more.forEach(normal -> place(normal, all));
    return new TubeDirections(all, axes, bounds, symmetric);
  }

  /** Where a normal's direction stands in a list, to which it is added if it is new. */
  private int place(double[] normal, List<double[]> known) {
    double length = Algebra.length(normal);
    double[] unit = length == 0 ? normal : Algebra.times(1 / length, normal);
    for (int i = 0; i < known.size(); i++) {
      if (isMultiple(unit, known.get(i), 1) || (symmetric && isMultiple(unit, known.get(i), -1))) {
        return i;
      }
    }
    known.add(unit);
    return known.size() - 1;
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
    return directions.stream().map(direction -> Algebra.scaled(direction, unit)).toList();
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

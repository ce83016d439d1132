package org.holdfast.workbench.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.core.Vectors;

/**
 * Picks the disturbance that pushes hardest towards the nearest state bound, and the noise that
 * best hides the approach. Without state bounds it aims at the input bounds, through the gain K.
 * With no bounds at all, it pushes the state on along the axis on which it has strayed furthest.
 */
final class Adversary {
  /** The weight of each later step's effect, which only settles what this step leaves open. */
  private static final double LATER = 1e-4;

  private final Bounds states;
  private final Bounds inputs;
  private final double[] centre;
  private final List<double[]> pushes = new ArrayList<>();
  private final List<double[]> masks = new ArrayList<>();
  private final double[] reach;
  private int nearest;

  Adversary(Design design, DisturbanceSet disturbances, DisturbanceSet noises) {
    Problem problem = design.problem();
    states = new Bounds(problem.stateBounds(), problem.operatingPoint().state());
    inputs = new Bounds(problem.inputBounds(), problem.operatingPoint().input());
    centre = problem.operatingPoint().state().toArray();
    List<double[]> directions = directions(design);
    Matrix back = problem.plant().a().transpose();
    Design.Observer observer = design.observer();
    for (double[] direction : directions) {
      double[] ahead = withLaterSteps(direction, back);
      pushes.add(disturbances.furthest(ahead));
      if (observer != null) {
        masks.add(noises.furthest(observer.gain().transpose().times(-1).times(ahead)));
      }
    }
    reach = new double[states.rows()];
    Arrays.setAll(reach, i -> Vectors.dot(directions.get(i), pushes.get(i)));
  }

  private static List<double[]> directions(Design design) {
    Problem problem = design.problem();
    if (problem.stateBounds().rows() > 0) {
      return List.of(problem.stateBounds().a().toArray());
    } else if (problem.inputBounds().rows() > 0) {
      return List.of(problem.inputBounds().a().times(design.gain()).toArray());
    }
    int n = problem.states();
    return List.of(Matrix.of(2 * n, n, (i, j) -> i == j ? 1 : i == j + n ? -1 : 0).toArray());
  }

  /** g + εA'g + ε²A'A'g + ..., so that a push on velocity alone still aims at a position bound. */
  private static double[] withLaterSteps(double[] direction, Matrix back) {
    double[] sum = direction.clone();
    double[] term = direction;
    for (int power = 1; power < direction.length; power++) {
      term = back.times(term);
      for (int j = 0; j < sum.length; j++) {
        term[j] *= LATER;
        sum[j] += term[j];
      }
    }
    return sum;
  }

  /** Finds the nearest bound, given the input and the state that would follow undisturbed. */
  void aim(double[] undisturbed, double[] input) {
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < pushes.size(); row++) {
      double distance = distance(row, undisturbed, input);
      if (distance < least) {
        least = distance;
        nearest = row;
      }
    }
  }

  private double distance(int row, double[] state, double[] input) {
    if (states.rows() > 0) {
      return states.relative(row, states.slack(row, state) - reach[row]);
    } else if (inputs.rows() > 0) {
      return inputs.relative(row, inputs.slack(row, input));
    }
    int axis = row % state.length;
    return (row == axis ? -1 : 1) * (state[axis] - centre[axis]);
  }

  double[] disturbance() {
    return pushes.get(nearest);
  }

  double[] noise() {
    return masks.get(nearest);
  }
}

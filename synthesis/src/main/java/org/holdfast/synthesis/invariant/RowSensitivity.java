package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.SLIGHT;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How much each bound of a polytope weighs on its targets. A row's bound is its disturbance plus a
 * certificate's sum of other bounds, so weight flows from the targets along the certificates.
 */
final class RowSensitivity {
  private static final int MOST_SWEEPS = 3_000;

  private final double[] weights;
  private final double[] bounds;

  /** The urgency is the weight of each target's own bound. */
  RowSensitivity(InvariantPolytope polytope, double[] urgency) {
    int size = polytope.size();
    weights = new double[size];
    bounds = new double[size];
    Arrays.setAll(bounds, polytope::bound);
    Multipliers[] worst = new Multipliers[size];
    Arrays.setAll(worst, j -> polytope.get(j).certificates()[polytope.worstMode(polytope.get(j))]);
    double[] pending = Arrays.copyOf(urgency, size);
    double first = pass(pending, worst);
    int sweeps = 1;
    while (sweeps < MOST_SWEEPS && pass(pending, worst) > SLIGHT * first) {
      sweeps++;
    }
  }

  /** Moves all pending weight one step on, and returns how much that was. */
  private double pass(double[] pending, Multipliers[] worst) {
    double moved = 0;
    for (int j = 0; j < pending.length; j++) {
      double mass = pending[j];
      pending[j] = 0;
      weights[j] += mass;
      moved += mass * bounds[j];
      for (int k = 0; k < worst[j].terms(); k++) {
        pending[worst[j].row(k)] += mass * worst[j].weights()[k];
      }
    }
    return moved;
  }

  /** The derivative of the weighted targets by a row's bound. */
  double of(int row) {
    return weights[row];
  }

  /** What the whole of a row's bound weighs. */
  double whole(int row) {
    return weights[row] * bounds[row];
  }

  /** The rows, lightest first. */
  int[] rising() {
    return IntStream.range(0, weights.length)
        .boxed()
        .sorted(Comparator.comparingDouble(this::whole))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}

package org.holdfast.workbench.rival;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.Decompositions;

/** Whether a law's loop, with nothing clipped or lost, stays stable when the plant's gain grows. */
final class GainMargin {
  /** A spectral radius this near 1 counts as unstable. */
  private static final double MARGINAL = 1e-9;

  private GainMargin() {}

  /**
   * Tries the gains 1, √margin and margin, at the whole periods on each side of the mean one.
   *
   * @param law has an unbounded actuator; its memory is overwritten
   */
  static boolean holds(RivalSetup setup, PeriodicLaw law, double margin) {
    return DoubleStream.of(margin, 1, Math.sqrt(margin))
        .allMatch(
            gain ->
                DoubleStream.of(Math.ceil(setup.period()), Math.floor(setup.period()))
                    .distinct()
                    .allMatch(period -> isStable(cycle(setup, law, gain, (int) period))));
  }

  /** The transposed map of (x, u, the law's memory) from one send to the next. */
  private static double[][] cycle(RivalSetup setup, PeriodicLaw law, double gain, int period) {
    PlanningModel plant = setup.plant();
    Matrix sensor = setup.sensor();
    Matrix b = plant.b().times(gain);
    int n = b.rows();
    int m = b.columns();
    double[] target = new double[setup.model().tracking().c().rows()];
    int size = n + m + law.memory.stream().mapToInt(vector -> vector.length).sum();
    double[][] images = new double[size][];
    for (int axis = 0; axis < size; axis++) {
      double[] start = new double[size];
      start[axis] = 1;
      double[] state = Arrays.copyOf(start, n);
      double[] input = Arrays.copyOfRange(start, n, n + m);
      for (int i = 0, from = n + m; i < law.memory.size(); from += law.memory.get(i++).length) {
        law.memory.set(i, Arrays.copyOfRange(start, from, from + law.memory.get(i).length));
      }
      for (int step = 0; step < period; step++) {
        law.step(sensor.times(state), input, target, step == 0 ? period : 0);
        input = law.actuator.next(input, law.memory.get(0), true);
        state = Algebra.plus(plant.a().times(state), b.times(input));
      }
      images[axis] = law.memory.stream().reduce(Algebra.joined(state, input), Algebra::joined);
    }
    return images;
  }

  private static boolean isStable(double[][] map) {
    return Decompositions.dominantEigenvalue(Matrix.of(map)).getMagnitude() < 1 - MARGINAL;
  }
}

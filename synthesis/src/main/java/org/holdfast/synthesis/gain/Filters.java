package org.holdfast.synthesis.gain;

import static org.holdfast.synthesis.core.SynthesisTolerances.INNOVATION_HAIR;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.LazySet;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.setup.Factors;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.Disturbances;
import org.holdfast.synthesis.algebra.HeldInput;
import org.holdfast.synthesis.algebra.Lqr;
import org.holdfast.synthesis.algebra.Polytopes;
import org.holdfast.synthesis.algebra.SupportFunction;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.invariant.SwitchedSystem;
import org.holdfast.synthesis.tube.Tightening;
import org.jspecify.annotations.Nullable;

/**
 * The observers in which a reading adds L (y - C x̂) to the estimate of its own step, and whose
 * error the plans carry. Ψ holds that error just before each reading that is due.
 *
 * <p>Plans count a missing reading as one with the noise -C ε. That is safe, but takes more than
 * the true worst case where the gain is high, as it allows that noise at every reading.
 */
final class Filters extends Observers {
  /** The least variance, as a part of a typical size squared; a Kalman gain needs some of each. */
  private static final double FAINTEST = 1e-8;

  /** An observer follows the plant while its error is within 1.5 times the Kalman gain's. */
  private static final double FOLLOWS = StrictMath.log(1.5);

  /** The greatest factor on the noise's variance. */
  private static final int SMOOTHEST = 64;

  private final int every;
  private final int lost;
  private final HeldInput free;

  Filters(PlanningModel plant, Halfspaces noise) {
    super(plant, noise);
    every = plant.timing().every();
    lost = plant.timing().lost();
    free = new HeldInput(plant.a(), plant.b(), every * (lost + 1));
  }

  @Override
  @Nullable Matrix kalman(Matrix process, Matrix sensor) {
    Matrix gathered = process;
    for (int step = 1; step < every; step++) {
      gathered = gathered.plus(Factors.congruence(process, free.a(step).transpose()));
    }
    Lqr dual = Lqr.solve(free.a(every).transpose(), c.transpose(), gathered, sensor, 1);
    Matrix inverse =
        dual == null
            ? null
            : Factors.inverseIfDefinite(
                Factors.congruence(dual.cost(), c.transpose()).plus(sensor));
    return dual == null || inverse == null ? null : dual.cost().times(c.transpose()).times(inverse);
  }

  /**
   * The Kalman gain, with the widths of W and V for their deviations. Where a bias learns the
   * lasting part of w, it is that for as much more noise as lets it still follow.
   */
  @Override
  @Nullable Preferred preferred() {
    Matrix process = variance(disturbance, unit);
    Matrix sensor = variance(new Disturbances(noise, Matrix.identity(c.rows())), outputUnit);
    Matrix best = kalman(process, sensor);
    Prospect kalman = best == null ? null : prospect(best);
    if (best == null || kalman == null) {
      return null;
    }
    double most = kalman.size() + FOLLOWS;
    for (int noisier = 2; noisier <= SMOOTHEST && plant.cost().biasRate() > 0; noisier *= 2) {
      Matrix gain = kalman(process, sensor.times(noisier));
      Prospect own = gain == null ? null : prospect(gain);
      best = gain != null && own != null && own.size() <= most ? gain : best;
    }
    return new Preferred(best, most);
  }

  private static Matrix variance(Disturbances set, double[] typical) {
    Matrix axes = Matrix.identity(set.e().columns());
    double[] half = new double[axes.rows()];
    Arrays.setAll(
        half,
        k ->
            (set.shape().along(axes.row(k)) + set.shape().along(Algebra.times(-1, axes.row(k))))
                / 2);
    return Factors.congruence(Matrix.diagonal(Algebra.scaled(half, half)), set.e().transpose())
        .plus(Matrix.diagonal(Algebra.scaled(typical, typical)).times(FAINTEST));
  }

  private Matrix correction(Matrix gain) {
    return Matrix.identity(plant.states()).minus(gain.times(c));
  }

  /** A mode for each gap between two readings that come. */
  @Override
  SwitchedSystem system(Matrix gain) {
    int[] gaps = IntStream.rangeClosed(1, lost + 1).map(periods -> every * periods).toArray();
    List<Matrix> maps =
        Arrays.stream(gaps).mapToObj(gap -> free.a(gap).times(correction(gain))).toList();
    return SwitchedSystem.of(maps, gaps, plant.a(), disturbance)
        .plus(new Disturbances(noise, gain.times(-1)), mode -> free.a(gaps[mode]));
  }

  /** The error where a reading was due, once it has come or so many in a row have not. */
  private SupportFunction after(Matrix gain, SupportFunction error, int missed) {
    Matrix back = free.a(every * missed).transpose();
    Matrix onError = correction(gain).transpose().times(back);
    Matrix onNoise = gain.times(-1).transpose().times(back);
    SupportFunction drift = disturbance.after(plant.a(), every * missed);
    return row ->
        error.along(onError.times(row)) + noise.along(onNoise.times(row)) + drift.along(row);
  }

  /** The most of that, from so many missed on, and a hair of Ψ. */
  private SupportFunction atMost(Matrix gain, SupportFunction error, int least) {
    List<SupportFunction> all =
        IntStream.rangeClosed(least, lost).mapToObj(missed -> after(gain, error, missed)).toList();
    return row ->
        all.stream()
            .mapToDouble(
                set ->
                    set.along(row)
                        + INNOVATION_HAIR
                            * (error.along(row) + error.along(Algebra.times(-1, row))))
            .max()
            .orElse(0);
  }

  /** A box around V, and around -C ε for each ε that a missing reading leaves alone. */
  private Halfspaces noiseBox(Matrix gain, SupportFunction error) {
    SupportFunction unread = atMost(gain, error, 1);
    Matrix hides = c.transpose().times(-1);
    return Outline.box(
        c.rows(),
        row -> (1 + INNOVATION_HAIR) * Math.max(noise.along(row), unread.along(hides.times(row))));
  }

  @Override
  SupportFunction start(Matrix gain, SupportFunction error) {
    return atMost(gain, error, 0);
  }

  @Override
  PlanningModel model(Matrix gain, SupportFunction error) {
    return Tightening.hiding(plant, gain, noiseBox(gain, error), LazySet.origin());
  }

  @Override
  public PlanningModel model(Design.Observer observer, Matrix tube, Budget budget) {
    SupportFunction error = Polytopes.of(observer.set())::support;
    Matrix gain = observer.gain();
    Halfspaces start = Outline.around(start(gain, error), model(gain, error), tube, budget);
    return Tightening.hiding(plant, gain, noiseBox(gain, error), LazySet.of(start));
  }
}

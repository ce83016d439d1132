package org.holdfast.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.holdfast.polytope.HPolytope;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.Polytopes;

class TubePropertiesTest {
  /** Steps the real error one step at a time, so it shares no lifting with the product. */
  @Property(tries = 16, seed = "7", shrinking = ShrinkingMode.OFF)
  void theErrorStaysInTheTubeUnderEverySchedule(
      @ForAll @IntRange(max = 9999) int seed,
      @ForAll @IntRange(min = 2, max = 3) int n,
      @ForAll @IntRange(min = 1, max = 2) int m,
      @ForAll boolean predictive) {
    Problem.ActuatorKind actuator =
        predictive ? Problem.ActuatorKind.PREDICTIVE : Problem.ActuatorKind.HOLD;
    Problem problem = Plants.random(seed, n, m).actuator(actuator).build();
    Outcome outcome = Synthesizer.synthesize(problem);
    Assume.that(
        !(outcome instanceof Outcome.GaveUp no
            && no.diagnosis().cause() == Diagnosis.Cause.NO_GAIN_FOUND));
    assertThat(outcome).isInstanceOf(Outcome.Designed.class);
    Outcome.Designed designed = (Outcome.Designed) outcome;
    HPolytope tube = Polytopes.of(designed.design().rigidTube().set());
    Random random = new Random(seed);
    for (int run = 0; run < 100; run++) {
      double[] error = tube.supportPoint(random.doubles(n, -1, 1).toArray()).orElseThrow();
      for (int send = 0; send < 5; send++) {
        error = afterOneInterval(designed.design(), error, random);
        assertThat(tube.contains(error, 0)).isTrue();
      }
    }
    Summary.Tube figures = designed.summary().tube();
    assertThat(designed.summary().share() / figures.leastShare()).isBetween(1.0, 1.025);
  }

  private static double[] afterOneInterval(Design design, double[] start, Random random) {
    Problem problem = design.problem();
    Matrix a = problem.plant().a();
    Matrix b = problem.plant().b();
    Halfspaces w = problem.disturbance().set();
    double[] error = start;
    double[] believed = start;
    for (int step = random.nextInt(problem.network().maxInterval()); step >= 0; step--) {
      double[] push = b.times(design.gain().times(believed));
      error = a.times(error);
      Algebra.add(error, 1, push);
      for (int j = 0; j < error.length; j++) {
        error[j] += random.nextBoolean() ? w.b().get(2 * j) : -w.b().get(2 * j + 1);
      }
      if (problem.actuator() == Problem.ActuatorKind.PREDICTIVE) {
        believed = a.times(believed);
        Algebra.add(believed, 1, push);
      }
    }
    return error;
  }
}

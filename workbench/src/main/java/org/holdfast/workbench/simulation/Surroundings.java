package org.holdfast.workbench.simulation;

import java.util.Random;
import java.util.SplittableRandom;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.jspecify.annotations.Nullable;

/** The disturbances and the noise of one run. Each has a random stream of its own. */
final class Surroundings {
  private static final int BURST_EVERY = 100;
  private static final int BURST_STEPS = 10;
  private static final double CALM = 0.1;

  private final Scenario scenario;
  private final DisturbanceSet disturbances;
  private final DisturbanceSet noises;
  private final @Nullable Adversary adversary;
  private final Random disturbanceDraws;
  private final Random noiseDraws;

  Surroundings(Design design, Scenario scenario) {
    this.scenario = scenario;
    Problem.Output output = design.problem().output();
    disturbances = new DisturbanceSet(design.problem().disturbance());
    noises =
        output == null ? disturbances : new DisturbanceSet(Problem.Disturbance.of(output.noise()));
    boolean hostile =
        scenario.disturbance() == Disturbance.Pattern.WORST
            || scenario.noise() == Disturbance.Pattern.WORST;
    adversary = hostile ? new Adversary(design, disturbances, noises) : null;
    // Random's algorithm is specified, but its first draws from neighbouring seeds are alike.
    SplittableRandom seeds = new SplittableRandom(scenario.seed());
    disturbanceDraws = new Random(seeds.nextLong());
    noiseDraws = new Random(seeds.nextLong());
  }

  /** The step's w, given the input and the state that would follow without it. */
  double[] disturbance(long step, double[] undisturbed, double[] input) {
    if (adversary != null) {
      adversary.aim(undisturbed, input);
    }
    if (scenario.disturbance() instanceof Disturbance.Recorded given) {
      return given.rows().row((int) step);
    }
    Disturbance.Pattern pattern = (Disturbance.Pattern) scenario.disturbance();
    return adversary != null && pattern == Disturbance.Pattern.WORST
        ? adversary.disturbance()
        : draw(pattern, step, disturbances, disturbanceDraws);
  }

  /** The step's v. */
  double[] noise(long step) {
    return adversary != null && scenario.noise() == Disturbance.Pattern.WORST
        ? adversary.noise()
        : draw(scenario.noise(), step, noises, noiseDraws);
  }

  private static double[] draw(
      Disturbance.Pattern pattern, long step, DisturbanceSet set, Random random) {
    if (pattern == Disturbance.Pattern.ZERO) {
      return new double[set.dimension()];
    } else if (pattern == Disturbance.Pattern.UNIFORM) {
      return set.uniform(random);
    }
    double[] vertex = set.vertex(random);
    if (pattern == Disturbance.Pattern.BURSTY && step % BURST_EVERY >= BURST_STEPS) {
      for (int j = 0; j < vertex.length; j++) {
        vertex[j] *= CALM;
      }
    }
    return vertex;
  }
}

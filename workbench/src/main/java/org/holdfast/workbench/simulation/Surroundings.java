package org.holdfast.workbench.simulation;

import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Network;
import org.holdfast.workbench.simulation.DisturbanceSet.Draw;
import org.jspecify.annotations.Nullable;

/** All that one run leaves to chance or malice. Each thing has a random stream of its own. */
final class Surroundings {
  private static final int BURST_EVERY = 100;
  private static final int BURST_STEPS = 10;
  private static final double CALM = 0.1;

  /** What all runs of a design share: W, and the set of the noise. */
  record Sets(DisturbanceSet disturbances, DisturbanceSet noises) {
    static Sets of(Problem problem) {
      Problem.Disturbance d = problem.disturbance();
      DisturbanceSet own = new DisturbanceSet(d.e(), d.set(), problem.margin());
      Problem.Output output = problem.output();
      if (output == null) {
        return new Sets(own, own);
      }
      int p = output.c().rows();
      return new Sets(own, new DisturbanceSet(Matrix.identity(p), output.noise(), Vec.zeros(p)));
    }
  }

  final Medium medium;

  private final Scenario scenario;
  private final int variants;
  private final @Nullable Adversary adversary;
  private final LongFunction<Draw> disturbances;
  private final LongFunction<Draw> noises;
  private final Random variantDraws;

  Surroundings(Design design, Network network, Scenario scenario, Sets sets) {
    this.scenario = scenario;
    Problem problem = design.problem();
    variants = problem.variants().size();
    boolean hostile =
        scenario.disturbance() == Disturbance.Pattern.WORST
            || scenario.noise() == Disturbance.Pattern.WORST;
    adversary = hostile ? new Adversary(design, sets) : null;
    // Random's algorithm is specified, but its first draws from neighbouring seeds are alike.
    SplittableRandom seeds = new SplittableRandom(scenario.seed());
    Supplier<Random> stream = () -> new Random(seeds.nextLong());
    Random disturbanceDraws = stream.get();
    disturbances =
        scenario.disturbance() instanceof Disturbance.Pattern pattern
            ? drawn(pattern, sets.disturbances(), disturbanceDraws, Adversary::disturbance)
            : replayed((Disturbance.Recorded) scenario.disturbance(), problem.disturbance().e());
    noises = drawn(scenario.noise(), sets.noises(), stream.get(), Adversary::noise);
    variantDraws = stream.get();
    medium = new Medium(network, scenario.losses(), stream);
  }

  private static LongFunction<Draw> replayed(Disturbance.Recorded given, Matrix e) {
    IntFunction<double[]> channels = given.channelsFor(e);
    return step -> {
      double[] d = channels.apply((int) step);
      // A sweep may change E under a file of d.
      return new Draw(d, given.channels() == null ? given.rows().row((int) step) : e.times(d));
    };
  }

  private LongFunction<Draw> drawn(
      Disturbance.Pattern pattern,
      DisturbanceSet set,
      Random random,
      Function<Adversary, Draw> worst) {
    Supplier<Draw> uniform = set.uniform(random);
    return switch (pattern) {
      case ZERO -> step -> set.zero();
      case UNIFORM -> step -> uniform.get();
      case EXTREME -> step -> set.vertex(random);
      case WORST -> step -> worst.apply(Objects.requireNonNull(adversary));
      case BURSTY -> step -> set.vertex(random).times(step % BURST_EVERY < BURST_STEPS ? 1 : CALM);
    };
  }

  /** The step's disturbance, given the input and the state that would follow without it. */
  Draw disturbance(long step, double[] undisturbed, double[] input) {
    if (adversary != null) {
      adversary.aim(step, undisturbed, input);
    }
    return disturbances.apply(step);
  }

  /** The step's v. */
  double[] noise(long step) {
    return noises.apply(step).w();
  }

  /** The next step's plant: 0 for the problem's own, or a variant counted from 1. */
  int variant() {
    return scenario.variant() == Scenario.RANDOM_VARIANT
        ? 1 + variantDraws.nextInt(variants)
        : scenario.variant();
  }
}

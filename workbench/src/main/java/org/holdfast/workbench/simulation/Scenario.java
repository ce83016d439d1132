package org.holdfast.workbench.simulation;

import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.plot.Wording;
import org.jspecify.annotations.Nullable;

/** What happens to a controller in one run. Immutable. */
public final class Scenario {
  /** The most steps in a run. */
  public static final long MAX_STEPS = 1_000_000_000;

  /** 100 steps of uniform disturbances from seed 0, with no target and no budget. */
  public static final Scenario DEFAULT =
      new Scenario(100, 0, Disturbance.Pattern.UNIFORM, null, Targets.NONE, SearchOptions.DEFAULT);

  private final long steps;
  private final long seed;
  private final Disturbance disturbance;
  private final Disturbance.@Nullable Pattern noise;
  private final Targets targets;
  private final SearchOptions search;

  private Scenario(
      long steps,
      long seed,
      Disturbance disturbance,
      Disturbance.@Nullable Pattern noise,
      Targets targets,
      SearchOptions search) {
    this.steps = steps;
    this.seed = seed;
    this.disturbance = disturbance;
    this.noise = noise;
    this.targets = targets;
    this.search = search;
  }

  /** This scenario with another length. */
  public Scenario withSteps(long value) {
    if (value < 1 || value > MAX_STEPS) {
      throw new InvalidInputException("steps", "must be from 1 to " + MAX_STEPS + ", not " + value);
    }
    return new Scenario(value, seed, disturbance, noise, targets, search);
  }

  /** This scenario with another seed. A seed gives the same draws on every JDK. */
  public Scenario withSeed(long value) {
    return new Scenario(steps, value, disturbance, noise, targets, search);
  }

  /** This scenario with other disturbances. */
  public Scenario withDisturbance(Disturbance value) {
    return new Scenario(steps, seed, value, noise, targets, search);
  }

  /** This scenario with its own pattern of measurement noise, for output feedback. */
  public Scenario withNoise(Disturbance.Pattern value) {
    return new Scenario(steps, seed, disturbance, value, targets, search);
  }

  /** This scenario with other set-points. */
  public Scenario withTargets(Targets value) {
    return new Scenario(steps, seed, disturbance, noise, value, search);
  }

  /** This scenario with another budget for the controller's search. */
  public Scenario withSearch(SearchOptions value) {
    return new Scenario(steps, seed, disturbance, noise, targets, value);
  }

  /** The number of steps. */
  public long steps() {
    return steps;
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  /** The disturbances. */
  public Disturbance disturbance() {
    return disturbance;
  }

  /** The noise: as given, else like the disturbances, and uniform beside recorded ones. */
  public Disturbance.Pattern noise() {
    if (noise != null) {
      return noise;
    }
    return disturbance instanceof Disturbance.Pattern same ? same : Disturbance.Pattern.UNIFORM;
  }

  /** The set-points. */
  public Targets targets() {
    return targets;
  }

  /** The budget for the controller's search. */
  public SearchOptions search() {
    return search;
  }

  /** Whether the seed matters to a run of a problem. */
  public boolean isRandom(Problem problem) {
    return isRandom(disturbance) || (problem.output() != null && isRandom(noise()));
  }

  private static boolean isRandom(Disturbance source) {
    return source instanceof Disturbance.Pattern pattern
        && pattern != Disturbance.Pattern.ZERO
        && pattern != Disturbance.Pattern.WORST;
  }

  /** Such as "100 steps of uniform disturbances, seed 0". */
  public String describe(Problem problem) {
    return Wording.count(steps, "step")
        + (disturbance instanceof Disturbance.Recorded
            ? " of disturbances from " + disturbance.label()
            : " of " + disturbance.label() + " disturbances")
        + (problem.output() == null ? "" : " and " + noise().label() + " noise")
        + (isRandom(problem) ? ", seed " + seed : "");
  }

  /**
   * Checks that this scenario can be run on a problem, which is quicker than designing for it.
   *
   * @throws InvalidInputException where it cannot
   */
  public void requireFit(Problem problem) {
    targets.requireFit(problem);
    if (noise != null && problem.output() == null) {
      throw new InvalidInputException("noise", "needs a problem with output feedback ('output')");
    }
    if (disturbance instanceof Disturbance.Recorded given) {
      if (given.rows().columns() != problem.states()) {
        throw new InvalidInputException(
            given.label(),
            "has %s columns, but w has %s".formatted(given.rows().columns(), problem.states()));
      } else if (given.rows().rows() < steps) {
        throw new InvalidInputException(
            given.label(),
            "has %s rows of disturbances, too few for %s steps"
                .formatted(given.rows().rows(), steps));
      }
    }
  }
}

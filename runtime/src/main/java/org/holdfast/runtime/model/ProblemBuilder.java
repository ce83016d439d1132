package org.holdfast.runtime.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects the parts of a {@link Problem}. */
public final class ProblemBuilder {
  private final Parts parts;

  ProblemBuilder(Parts parts) {
    this.parts = parts;
  }

  ProblemBuilder(Problem.Plant plant) {
    this(new Parts());
    parts.set(Parts.PLANT, plant);
    for (Part<?> part : Parts.ALL) {
      if (part != Parts.PLANT) {
        part.setDefault(parts);
      }
    }
  }

  /** The title. */
  public ProblemBuilder name(String value) {
    return with(Parts.NAME, value);
  }

  /** Replaces the dynamics. */
  public ProblemBuilder plant(Problem.Plant value) {
    return with(Parts.PLANT, value);
  }

  /** See {@link Problem#deadTime()}; 0 unless given. */
  public ProblemBuilder deadTime(double seconds) {
    return with(Parts.DEAD_TIME, seconds);
  }

  /** X, in absolute units; unbounded unless given. */
  public ProblemBuilder stateBounds(Halfspaces value) {
    return with(Parts.STATE_BOUNDS, value);
  }

  /** U, in absolute units; unbounded unless given. */
  public ProblemBuilder inputBounds(Halfspaces value) {
    return with(Parts.INPUT_BOUNDS, value);
  }

  /** W. */
  public ProblemBuilder disturbance(Problem.Disturbance value) {
    return with(Parts.DISTURBANCE, value);
  }

  /** The weights. */
  public ProblemBuilder cost(Problem.Cost value) {
    return with(Parts.COST, value);
  }

  /** The reserve of tokens; none unless given. */
  public ProblemBuilder reserve(Problem.Reserve value) {
    return with(Parts.RESERVE, value);
  }

  /** The network. For a rigid tube, a missing H becomes the rule's period. */
  public ProblemBuilder network(Problem.Network value) {
    Problem.Network before = parts.find(Parts.NETWORK);
    if (before != null && !before.rule().equals(value.rule())) {
      typedLimit(null);
    }
    return with(Parts.NETWORK, value);
  }

  /** See {@link Problem#typedLimit()}. Another traffic rule drops it. */
  public ProblemBuilder typedLimit(Problem.@Nullable TypedLimit value) {
    return with(Parts.TYPED_LIMIT, value);
  }

  /** The longest horizon. */
  public ProblemBuilder horizon(int value) {
    return with(Parts.HORIZON, value);
  }

  /** The point about which A and B hold; the origin unless given. */
  public ProblemBuilder operatingPoint(Problem.OperatingPoint value) {
    return with(Parts.OPERATING_POINT, value);
  }

  /** The start; the operating point and an idle network unless given. */
  public ProblemBuilder initial(Problem.Initial value) {
    return with(Parts.INITIAL, value);
  }

  /** What is asked of the tube; rigid unless given. */
  public ProblemBuilder tube(Problem.Tube value) {
    return with(Parts.TUBE, value);
  }

  /** The actuator; it holds unless told otherwise. */
  public ProblemBuilder actuator(Problem.ActuatorKind value) {
    return with(Parts.ACTUATOR, value);
  }

  /** The measurement, or null for the whole state. */
  public ProblemBuilder output(Problem.@Nullable Output value) {
    return with(Parts.OUTPUT, value);
  }

  /** See {@link Problem#observerGain()}. */
  public ProblemBuilder observerGain(@Nullable Matrix value) {
    return with(Parts.OBSERVER_GAIN, value);
  }

  /**
   * When readings come; at every step unless given. Otherwise a state that is measured becomes an
   * output with C = L = I and no noise.
   */
  public ProblemBuilder sensor(Problem.Sensor value) {
    return with(Parts.SENSOR, value);
  }

  /**
   * See {@link Problem#inputLevels()}. U is cut to their box, and its slanted rows on them become
   * mixed rows.
   */
  public ProblemBuilder inputLevels(List<Vec> value) {
    boolean free = value.stream().allMatch(levels -> levels.size() == 0);
    return with(Parts.INPUT_LEVELS, free ? List.of() : List.copyOf(value));
  }

  /** The set-points, or null for none. */
  public ProblemBuilder tracking(Problem.@Nullable Tracking value) {
    return with(Parts.TRACKING, value);
  }

  /** See {@link Problem#objective()}. */
  public ProblemBuilder objective(Problem.Objective value) {
    return with(Parts.OBJECTIVE, value);
  }

  /** See {@link Problem#biasSteps()}. */
  public ProblemBuilder biasSteps(@Nullable Double value) {
    return with(Parts.BIAS_STEPS, value);
  }

  /** See {@link Problem#softBounds()}. */
  public ProblemBuilder softBounds(Problem.@Nullable SoftBounds value) {
    return with(Parts.SOFT_BOUNDS, value);
  }

  /** See {@link Problem#inputRate()}. */
  public ProblemBuilder inputRate(Halfspaces value) {
    return with(Parts.INPUT_RATE, value);
  }

  /** See {@link Problem#mixedBounds()}. */
  public ProblemBuilder mixedBounds(Halfspaces value) {
    return with(Parts.MIXED_BOUNDS, value);
  }

  /** See {@link Problem#rateWeight()}. */
  public ProblemBuilder rateWeight(@Nullable Matrix value) {
    return with(Parts.RATE_WEIGHT, value);
  }

  /** See {@link Problem#variants()}. */
  public ProblemBuilder variants(List<Problem.Variant> value) {
    return with(Parts.VARIANTS, List.copyOf(value));
  }

  /** See {@link Problem#margin()}. */
  public ProblemBuilder margin(Vec value) {
    return with(Parts.MARGIN, value);
  }

  /** See {@link Problem#link()}. */
  public ProblemBuilder link(@Nullable Link value) {
    return with(Parts.LINK, value);
  }

  /** See {@link Problem#payload()}. */
  public ProblemBuilder payload(@Nullable Integer value) {
    return with(Parts.PAYLOAD, value);
  }

  /** See {@link Problem#fromData()}. */
  public ProblemBuilder fromData(Problem.@Nullable FromData value) {
    return with(Parts.FROM_DATA, value);
  }

  /** See {@link Problem#labels()}. */
  public ProblemBuilder labels(Labels value) {
    return with(Parts.LABELS, value);
  }

  /**
   * The problem.
   *
   * @throws InvalidInputException for a missing part, a wrong shape, a size past {@link Limits}, or
   *     options that do not combine
   */
  public Problem build() {
    for (Part<?> part : Parts.ALL) {
      if (part != Parts.INITIAL) {
        part.requireValue(parts);
      }
    }
    Problem problem = new Problem(withLateDefaults());
    ProblemRules.checkForm(problem);
    return problem;
  }

  /** A copy with the defaults that depend on more than the plant. */
  private Parts withLateDefaults() {
    Parts all = parts.copy();
    Problem.Network network = all.get(Parts.NETWORK);
    boolean rigid = all.get(Parts.TUBE).kind() == Problem.TubeKind.RIGID;
    // Under a link the default is the period of a rule that synthesis has yet to choose.
    if (network.maxInterval() == null && rigid && all.find(Parts.LINK) == null) {
      all.set(Parts.NETWORK, network.withMaxInterval(network.rule().period()));
    }
    if (all.find(Parts.OUTPUT) == null && !all.get(Parts.SENSOR).equals(Problem.Sensor.STEADY)) {
      Matrix same = Matrix.identity(all.states());
      double[] none = new double[all.states()];
      all.set(Parts.OUTPUT, new Problem.Output(same, Halfspaces.box(none, none)));
      all.set(Parts.OBSERVER_GAIN, Objects.requireNonNullElse(all.find(Parts.OBSERVER_GAIN), same));
    }
    boolean rounds = !all.get(Parts.INPUT_LEVELS).isEmpty();
    if (rounds) {
      LevelRules.fit(all);
    }
    Problem.Initial initial = all.find(Parts.INITIAL);
    if (initial == null) {
      Problem.OperatingPoint rest = all.get(Parts.OPERATING_POINT);
      Vec input = rounds ? LevelRules.nearest(all, rest.input()) : rest.input();
      initial = new Problem.Initial(rest.state(), input, network.rule().idle(), rest.state());
    }
    all.set(
        Parts.INITIAL,
        rounds ? initial.withInput(LevelRules.level(all, initial.input())) : initial);
    return all;
  }

  private <T> ProblemBuilder with(Part<T> part, @Nullable T value) {
    parts.set(part, value);
    return this;
  }
}

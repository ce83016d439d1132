package org.holdfast.runtime.model;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A control problem in plain form: discrete time, full matrices, sets as rows, defaults filled in.
 * The plant is x⁺ = A x + B u + w about the operating point; bounds and starts are absolute.
 *
 * <p>Building one checks shapes, limits and the combination of options. {@link #requireSound()}
 * checks the values. The class is immutable; {@link #toBuilder()} gives a changed copy.
 */
public final class Problem {
  /**
   * The dynamics.
   *
   * @param a the state matrix
   * @param b the input matrix
   * @param dt seconds per step, where known
   * @param states a name for each state
   * @param inputs a name for each input
   */
  public record Plant(
      Matrix a, Matrix b, @Nullable Double dt, List<String> states, List<String> inputs) {
    /** Checks shapes and limits. */
    public Plant {
      Checks.range("plant.A", "the number of states", a.rows(), 1, Limits.STATES);
      Checks.shape("plant.A", a, a.rows(), a.rows());
      Checks.range("plant.B", "the number of inputs", b.columns(), 1, Limits.INPUTS);
      Checks.shape("plant.B", b, a.rows(), b.columns());
      Checks.require(
          dt == null || (dt > 0 && Double.isFinite(dt)), "plant.dt", "must be a positive number");
      states = Checks.names("plant.states", states, a.rows());
      inputs = Checks.names("plant.inputs", inputs, b.columns());
    }

    /** A plant whose states are named x1, x2, ... and whose inputs are named u1, u2, ... */
    public static Plant of(Matrix a, Matrix b) {
      return new Plant(a, b, null, numbered("x", a.rows()), numbered("u", b.columns()));
    }

    /** The length of a step for rates: dt, or 1 where the plant has none. */
    public double stepLength() {
      return dt == null ? 1 : dt;
    }

    private static List<String> numbered(String prefix, int count) {
      return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
    }
  }

  /**
   * The disturbances w = E d.
   *
   * @param set the bounded set of d
   * @param e E, which is the identity where w is given directly
   */
  public record Disturbance(Halfspaces set, Matrix e) {
    /** Disturbances w that lie in the set itself. */
    public static Disturbance of(Halfspaces set) {
      return new Disturbance(set, Matrix.identity(set.dimension()));
    }
  }

  /**
   * The weights.
   *
   * @param q on the state
   * @param r on the input
   * @param s on the input held when a step begins
   * @param send the price of a send
   */
  public record Cost(Matrix q, Matrix r, Matrix s, double send) {
    /** Weights with S = 0 and free sends. */
    public static Cost of(Matrix q, Matrix r) {
      return new Cost(q, r, Matrix.zeros(r.rows(), r.rows()), 0);
    }
  }

  /**
   * The network.
   *
   * @param rule the limit on sending
   * @param maxInterval H, the most steps between sends; only growing tubes can do without
   * @param delay whole steps from sending to acting
   */
  public record Network(TrafficRule rule, @Nullable Integer maxInterval, int delay) {
    /** A copy with another {@link #rule()}. */
    public Network withRule(TrafficRule value) {
      return new Network(value, maxInterval, delay);
    }

    /** A copy with another {@link #maxInterval()}. */
    public Network withMaxInterval(@Nullable Integer value) {
      return new Network(rule, value, delay);
    }

    /** A copy with another {@link #delay()}. */
    public Network withDelay(int value) {
      return new Network(rule, maxInterval, value);
    }
  }

  /**
   * The point about which A and B hold.
   *
   * @param state its state
   * @param input its input
   */
  public record OperatingPoint(Vec state, Vec input) {}

  /**
   * Where a run starts, in absolute units.
   *
   * @param state the state
   * @param input the input that the actuator holds
   * @param traffic the state of the traffic rule; for a bucket, its tokens
   * @param estimate the observer's first estimate; the state itself without output feedback
   */
  public record Initial(Vec state, Vec input, int traffic, Vec estimate) {
    /** A copy with another {@link #state()}. */
    public Initial withState(Vec value) {
      return new Initial(value, input, traffic, estimate);
    }

    /** A copy with another {@link #input()}. */
    public Initial withInput(Vec value) {
      return new Initial(state, value, traffic, estimate);
    }

    /** A copy with another {@link #traffic()}. */
    public Initial withTraffic(int value) {
      return new Initial(state, input, value, estimate);
    }

    /** A copy with another {@link #estimate()}. */
    public Initial withEstimate(Vec value) {
      return new Initial(state, input, traffic, value);
    }
  }

  /** How the error between the plant and the plan is bounded. */
  public enum TubeKind {
    /** One invariant set for all steps. */
    RIGID,
    /** A set that starts at zero and grows along each plan. */
    GROWING
  }

  /**
   * What is asked of the tube.
   *
   * @param kind its kind
   * @param gain K, where the user fixes it
   * @param tolerance how far it may exceed the smallest tube for its gain; null lets synthesis
   *     choose
   */
  public record Tube(TubeKind kind, @Nullable Matrix gain, @Nullable Double tolerance) {
    /** A copy with another {@link #kind()}. */
    public Tube withKind(TubeKind value) {
      return new Tube(value, gain, tolerance);
    }

    /** A copy with another {@link #gain()}. */
    public Tube withGain(@Nullable Matrix value) {
      return new Tube(kind, value, tolerance);
    }

    /** A copy with another {@link #tolerance()}. */
    public Tube withTolerance(@Nullable Double value) {
      return new Tube(kind, gain, value);
    }
  }

  /** What the actuator does between packets. */
  public enum ActuatorKind {
    /** Holds the last input. */
    HOLD,
    /** Holds the nominal input and feeds back its own prediction of the error. */
    PREDICTIVE,
    /** Is sent a slope v, and applies u_k = u_(k-1) + dt v. */
    RAMP
  }

  /**
   * The measurement y = C x + v.
   *
   * @param c C
   * @param noise the bounded set of v
   */
  public record Output(Matrix c, Halfspaces noise) {}

  /**
   * When readings come.
   *
   * @param every one is due at each step that is a multiple of this
   * @param lost the most due ones in a row that may be missing; that of step 0 must come
   */
  public record Sensor(int every, int lost) {
    /** A reading at every step. */
    public static final Sensor STEADY = new Sensor(1, 0);

    /** Checks the limits. */
    public Sensor {
      Checks.range("sensor.every", "the period", every, 1, Limits.INTERVAL);
      Checks.range(
          "sensor.lost", "for this sensor.every, the count", lost, 0, Limits.INTERVAL / every - 1);
    }
  }

  /**
   * Set-points for C x.
   *
   * @param c C
   * @param weight the weight on the offset between the planned steady C x and the target
   */
  public record Tracking(Matrix c, Matrix weight) {}

  /** What a plan's value is the cost of. */
  public enum Objective {
    /** A trajectory with no disturbance. */
    NOMINAL,
    /** The trajectory under the disturbances that are expected. */
    EXPECTED
  }

  /**
   * Bounds on the state that may be passed, at the price weight · excess² for each row and step.
   *
   * @param set the rows, in absolute units
   * @param weights one for each row
   */
  public record SoftBounds(Halfspaces set, Vec weights) {}

  /**
   * Another plant that the real one may be, in discrete time.
   *
   * @param a its A
   * @param b its B
   * @param e its E
   */
  public record Variant(Matrix a, Matrix b, Matrix e) {}

  /**
   * What is known of a model that was fitted to logs. Its bounds are evidence, not proof.
   *
   * @param fit in percent, in simulation on held-out data
   * @param loadOrigin the first entries of d are measured loads less these values
   */
  public record FromData(double fit, Vec loadOrigin) {}

  /**
   * The {@code network.limit} that a bucket stands for. Only reports read it.
   *
   * @param sends the most in a stretch
   * @param per that stretch, in steps
   * @param burst how many of them may come back to back
   */
  public record TypedLimit(int sends, int per, int burst) {
    /** Checks that all are positive. */
    public TypedLimit {
      Checks.require(
          sends > 0 && per > 0 && burst > 0, "network.typed_limit", "must be three counts from 1");
    }
  }

  /**
   * What it is worth to keep tokens for surprises.
   *
   * @param weight ρ, the price of a step with an empty bucket; null where it is learnt in the run
   */
  public record Reserve(@Nullable Double weight) {
    /** No reserve. */
    public static final Reserve NONE = new Reserve(0.0);

    /** A weight that follows the surprises of the run. */
    public static final Reserve AUTO = new Reserve(null);

    /** Checks the weight. */
    public Reserve {
      Checks.require(
          weight == null || (weight >= 0 && Double.isFinite(weight)),
          "cost.reserve",
          "must be auto, or a number, 0 or more");
    }
  }

  final Parts parts;

  Problem(Parts parts) {
    this.parts = parts;
  }

  /** Starts a problem for a plant. Disturbance, cost, network and horizon must follow. */
  public static ProblemBuilder builder(Plant plant) {
    return new ProblemBuilder(plant);
  }

  /** A builder that holds this problem. */
  public ProblemBuilder toBuilder() {
    return new ProblemBuilder(parts.copy());
  }

  /**
   * Checks the values: symmetric weights with Q ⪰ 0, R ≻ 0 and 0 ⪯ S ⪯ R, sets that hold the
   * operating point or 0, and a first input within its bounds. These are apart from the checks of
   * shape so that a design that breaks them can still be read, and fail its proof.
   *
   * @throws InvalidInputException naming the key at fault
   */
  public void requireSound() {
    ProblemRules.checkValues(this);
  }

  /** The title; may be empty. */
  public String name() {
    return parts.get(Parts.NAME);
  }

  /** The dynamics. */
  public Plant plant() {
    return parts.get(Parts.PLANT);
  }

  /**
   * The seconds from when the actuator puts an input out until it acts on the plant. They are whole
   * steps, and plans add them to the network's delay.
   */
  public double deadTime() {
    return parts.get(Parts.DEAD_TIME);
  }

  /** The same in steps. */
  public int deadSteps() {
    return (int) Math.rint(deadTime() / plant().stepLength());
  }

  /** The number of states, n. */
  public int states() {
    return parts.states();
  }

  /** The number of inputs, m. */
  public int inputs() {
    return parts.inputs();
  }

  /** X, in absolute units. */
  public Halfspaces stateBounds() {
    return parts.get(Parts.STATE_BOUNDS);
  }

  /** U, in absolute units. */
  public Halfspaces inputBounds() {
    return parts.get(Parts.INPUT_BOUNDS);
  }

  /** W. */
  public Disturbance disturbance() {
    return parts.get(Parts.DISTURBANCE);
  }

  /** The weights. */
  public Cost cost() {
    return parts.get(Parts.COST);
  }

  /** The reserve of tokens. */
  public Reserve reserve() {
    return parts.get(Parts.RESERVE);
  }

  /** The network. */
  public Network network() {
    return parts.get(Parts.NETWORK);
  }

  /** The longest horizon. */
  public int horizon() {
    return parts.get(Parts.HORIZON);
  }

  /** The point about which A and B hold; the origin unless given. */
  public OperatingPoint operatingPoint() {
    return parts.get(Parts.OPERATING_POINT);
  }

  /** Where a run starts. */
  public Initial initial() {
    return parts.get(Parts.INITIAL);
  }

  /** What is asked of the tube. */
  public Tube tube() {
    return parts.get(Parts.TUBE);
  }

  /** What the actuator does between packets. */
  public ActuatorKind actuator() {
    return parts.get(Parts.ACTUATOR);
  }

  /** The measurement, or null where the whole state is measured at every step. */
  public @Nullable Output output() {
    return parts.find(Parts.OUTPUT);
  }

  /** The observer's gain L, where it is fixed. */
  public @Nullable Matrix observerGain() {
    return parts.find(Parts.OBSERVER_GAIN);
  }

  /** When readings come. */
  public Sensor sensor() {
    return parts.get(Parts.SENSOR);
  }

  /**
   * For each input the values that it may take, in rising order, or none where it is free. Empty
   * where all are free.
   */
  public List<Vec> inputLevels() {
    return parts.get(Parts.INPUT_LEVELS);
  }

  /** The set-points, or null where the plant is only brought to its operating point. */
  public @Nullable Tracking tracking() {
    return parts.find(Parts.TRACKING);
  }

  /** What plans are priced on. */
  public Objective objective() {
    return parts.get(Parts.OBJECTIVE);
  }

  /** The time constant of the estimate of a lasting disturbance, or null for no estimate. */
  public @Nullable Double biasSteps() {
    return parts.find(Parts.BIAS_STEPS);
  }

  /** The soft bounds, or null for none. */
  public @Nullable SoftBounds softBounds() {
    return parts.find(Parts.SOFT_BOUNDS);
  }

  /** The set of (u_k - u_(k-1)) / dt; it has no rows where the rate is free. */
  public Halfspaces inputRate() {
    return parts.get(Parts.INPUT_RATE);
  }

  /** Rows on (x, u), in absolute units; there may be none. */
  public Halfspaces mixedBounds() {
    return parts.get(Parts.MIXED_BOUNDS);
  }

  /** The weight on a ramp's slope, or null without a ramp. */
  public @Nullable Matrix rateWeight() {
    return parts.find(Parts.RATE_WEIGHT);
  }

  /**
   * The real plant lies in the hull of these and {@link #plant()}, and may change at every step.
   */
  public List<Variant> variants() {
    return parts.get(Parts.VARIANTS);
  }

  /** The half-widths of a box that is added to W. */
  public Vec margin() {
    return parts.get(Parts.MARGIN);
  }

  /** The link, or null where every packet arrives after exactly the delay. */
  public @Nullable Link link() {
    return parts.find(Parts.LINK);
  }

  /** The most bytes in a packet or an acknowledgement, which are then compact; or null. */
  public @Nullable Integer payload() {
    return parts.find(Parts.PAYLOAD);
  }

  /** Null unless the bounds on the disturbance and the noise were found from logs. */
  public @Nullable FromData fromData() {
    return parts.find(Parts.FROM_DATA);
  }

  /** Null unless the traffic rule was given as a limit. */
  public @Nullable TypedLimit typedLimit() {
    return parts.find(Parts.TYPED_LIMIT);
  }

  /** Names, units and marks for people. */
  public Labels labels() {
    return parts.get(Parts.LABELS);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Problem that && parts.values().equals(that.parts.values());
  }

  @Override
  public int hashCode() {
    return parts.values().hashCode();
  }

  @Override
  public String toString() {
    return "Problem" + parts.values();
  }
}

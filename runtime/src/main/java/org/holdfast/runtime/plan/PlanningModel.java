package org.holdfast.runtime.plan;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.holdfast.runtime.kernel.Levels;
import org.holdfast.runtime.model.BusSlots;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.model.Vec;
import org.jspecify.annotations.Nullable;

/**
 * What the planner really faces: x⁺ = A x + B u + w in deviations from the operating point, with
 * its rows, errors, timing and cost. {@link Lowering} makes it for the real plant, and {@link
 * Stages} for the plant that plans are made for; its readers need not know which options made it.
 *
 * @param allRows the hard rows, and then the soft ones
 * @param stated the real plant's names and bounds, as the user wrote them
 * @param source the model of the real plant, or null where this is it
 */
public record PlanningModel(
    Plant plant,
    Rows allRows,
    Errors errors,
    Actuator actuator,
    Network network,
    Cost cost,
    Tube tube,
    Stated stated,
    @Nullable PlanningModel source) {
  /**
   * The dynamics.
   *
   * @param stepLength dt, or 1 where the plant has none
   * @param rest the absolute value of the state 0 and the input 0
   * @param start the absolute state at which a run starts, and the input that is held then
   * @param estimate the observer's first estimate of the real state
   * @param steady the steady states Z θ of the terminal set; Z has no columns without set-points
   */
  public record Plant(
      Matrix a,
      Matrix b,
      double stepLength,
      Point rest,
      Point start,
      Vec estimate,
      Design.SteadyStates steady) {}

  /** A state and an input. */
  public record Point(Vec state, Vec input) {
    /** (x, u). */
    public Vec pair() {
      return state.followedBy(input);
    }
  }

  /**
   * What the actuator does between packets, other than hold.
   *
   * @param predicts whether it feeds back its own prediction of the error
   * @param slopeWeight the weight on the slope that a ramp is sent; null for any other actuator
   * @param levels those of each input, in absolute units; empty where no input has any
   */
  public record Actuator(boolean predicts, @Nullable Matrix slopeWeight, List<Vec> levels) {
    /** The same as the kernel has them, or null. */
    public @Nullable Levels rounding() {
      return levels.isEmpty() ? null : InputLevels.of(levels);
    }

    /** Whether it is sent a slope. */
    public boolean ramps() {
      return slopeWeight != null;
    }
  }

  /**
   * When one may send, and when readings come.
   *
   * @param rule the limit on sends
   * @param traffic the rule's first state
   * @param maxInterval H, or null for no limit
   * @param horizon the longest horizon
   * @param delay the steps from a send until it acts
   * @param every the steps from one due reading to the next
   * @param lost the most of those in a row that may be missing
   */
  public record Timing(
      TrafficRule rule,
      int traffic,
      @Nullable Integer maxInterval,
      int horizon,
      int delay,
      int every,
      int lost) {
    /**
     * M. The terminal law sends as often as the rule lets it, but only just after a reading is due;
     * on a bus, only in a base slot and with a reading due in between.
     */
    public int period() {
      int unit = isOnBus() ? rule.period() : every;
      return (Math.max(rule.period(), every) + unit - 1) / unit * unit;
    }

    /** Whether a step may go without a reading. */
    public boolean hasGaps() {
      return every > 1 || lost > 0;
    }

    Timing withRule(TrafficRule other, int first, @Nullable Integer longest) {
      return new Timing(other, first, longest, horizon, delay, every, lost);
    }

    Timing withDelay(int steps) {
      return new Timing(rule, traffic, maxInterval, horizon, steps, every, lost);
    }

    /** Whether a bus books the sends, so that there is no schedule to search for. */
    public boolean isOnBus() {
      return rule instanceof BusSlots;
    }
  }

  /**
   * What a plan's value is.
   *
   * @param q the weight on the state
   * @param r on the input
   * @param s on the input held when a step begins
   * @param send the price of a send
   * @param reserve the weight on an empty bucket; null where it is learnt
   * @param expects whether a plan is priced under the disturbances that are expected
   * @param biasSteps the time constant of the estimate of a lasting disturbance; null for none
   */
  public record Cost(
      Matrix q,
      Matrix r,
      Matrix s,
      double send,
      @Nullable Double reserve,
      Tracking tracking,
      boolean expects,
      @Nullable Double biasSteps) {
    /** The part of each residual that that estimate takes in. */
    public double biasRate() {
      return biasSteps == null ? 0 : 1 / biasSteps;
    }
  }

  /** Set-points for C x, which has no rows where there are none, and the weight on their offset. */
  public record Tracking(Matrix c, Matrix weight) {}

  /**
   * What is asked of the tube.
   *
   * @param gain K, where the user fixes it
   * @param observerGain L, likewise
   * @param tolerance how far it may exceed the smallest tube for its gain, where the user says
   */
  public record Tube(
      boolean rigid,
      @Nullable Matrix gain,
      @Nullable Matrix observerGain,
      @Nullable Double tolerance) {}

  /**
   * Names, units and bounds.
   *
   * @param dt the seconds in a step, where they are known
   * @param loads the entries of d, or none where they have no names
   * @param bounds those under each key
   * @param fit the percent that a model from data has on held-out data
   * @param limit what the bucket stands for, where it was given so
   */
  public record Stated(
      String title,
      @Nullable Double dt,
      List<Signal> states,
      List<Signal> inputs,
      List<Signal> loads,
      List<Bounds> bounds,
      @Nullable Double fit,
      @Nullable Limit limit) {
    /** The entries of (x, u). */
    public List<Signal> pair() {
      return Stream.concat(states.stream(), inputs.stream()).toList();
    }
  }

  /** At most so many sends in any stretch of {@code per} steps, and {@code burst} back to back. */
  public record Limit(int sends, int per, int burst) {}

  /** The model of a design, after every stage. */
  public static PlanningModel of(Design design) {
    return Stages.all(Lowering.of(design), design);
  }

  /** The real plant, before an observer, a ramp or a delay stands in for it. */
  public PlanningModel real() {
    return Objects.requireNonNullElse(source, this);
  }

  /** The number of states. */
  public int states() {
    return plant.a.rows();
  }

  /** The number of inputs. */
  public int inputs() {
    return plant.b.columns();
  }

  /** A. */
  public Matrix a() {
    return plant.a;
  }

  /** B. */
  public Matrix b() {
    return plant.b;
  }

  /** See {@link Plant}. */
  public Point rest() {
    return plant.rest;
  }

  /** See {@link Plant}. */
  public Point start() {
    return plant.start;
  }

  /** The hard rows. */
  public Rows rows() {
    return allRows.where(Row::isHard);
  }

  /** The bounds under a key, as the user wrote them. */
  public Bounds bounds(BoundKey key) {
    return stated.bounds.stream().filter(bounds -> bounds.key() == key).findAny().orElseThrow();
  }

  /** The set of w. */
  public LazySet disturbance() {
    return errors.atSteps();
  }

  /** How the state is known. */
  public Errors.Sensing sensing() {
    return errors.atReadings();
  }

  /** When the planner may send. */
  public Timing timing() {
    return network.planned();
  }

  /** What is tracked. */
  public Tracking tracking() {
    return cost.tracking;
  }

  /** The target that holds until another is set: the operating point's. */
  public double[] restingTarget() {
    return cost.tracking.c.times(plant.rest.state.toArray());
  }

  /** See {@link Plant}. */
  public Design.SteadyStates steady() {
    return plant.steady;
  }

  /** A plant that stands in for this one. */
  PlanningModel next(Plant dynamics, Rows rows, Errors unknowns, Cost value) {
    return new PlanningModel(
        dynamics, rows, unknowns, actuator, network, value, tube, stated, real());
  }

  PlanningModel with(Network other) {
    return new PlanningModel(plant, allRows, errors, actuator, other, cost, tube, stated, source);
  }

  PlanningModel with(Errors other) {
    return new PlanningModel(plant, allRows, other, actuator, network, cost, tube, stated, source);
  }

  PlanningModel with(Bounds other, Rows rows) {
    List<Bounds> all =
        stated.bounds.stream().map(old -> old.key() == other.key() ? other : old).toList();
    Stated words =
        new Stated(
            stated.title,
            stated.dt,
            stated.states,
            stated.inputs,
            stated.loads,
            all,
            stated.fit,
            stated.limit);
    return new PlanningModel(plant, rows, errors, actuator, network, cost, tube, words, source);
  }
}

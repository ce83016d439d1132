package org.holdfast.runtime.plan;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.model.Vec;
import org.jspecify.annotations.Nullable;

/**
 * What the planner really faces: x⁺ = A x + B u + w in deviations from the operating point, with
 * its rows, its traffic rule and its cost. {@link Stages} builds it, one option at a time; its
 * readers need not know which options made it. Immutable.
 */
public final class PlanningModel {
  /**
   * The hard bounds.
   *
   * @param states rows on x
   * @param inputs rows on u
   * @param mixed rows on (x, u)
   * @param rates rows on u_k - u_(k-1)
   */
  public record Constraints(
      Halfspaces states, Halfspaces inputs, Halfspaces mixed, Halfspaces rates) {}

  /**
   * When the planner may send.
   *
   * @param rule the limit on its sends
   * @param traffic the rule's first state
   * @param maxInterval H, or null for no limit
   * @param horizon the longest horizon
   * @param delay the steps from a send until it acts
   */
  public record Timing(
      TrafficRule rule, int traffic, @Nullable Integer maxInterval, int horizon, int delay) {}

  /**
   * How the present state is known.
   *
   * @param c the measurement is C x, plus noise
   * @param gain the observer's L, or null where the state is measured
   * @param residuals holds the measurement less what the model expected of it
   */
  public record Sensing(Matrix c, @Nullable Matrix gain, LazySet residuals) {}

  /** The model while a stage changes it. */
  static final class Draft implements Cloneable {
    Matrix a;
    Matrix b;
    Vec restingState;
    Vec restingInput;
    Vec firstState;
    Constraints constraints;
    @Nullable Constraints untightened;
    boolean predictive;

    Problem.SoftBounds soft;
    LazySet plantDisturbance;
    Matrix forecastEntry;
    LazySet disturbance;
    LazySet unknown = LazySet.origin();
    Sensing sensing;
    Timing timing;
    Problem.Cost cost;
    Problem.Tracking tracking;
    Design.SteadyStates steady;

    /** The first stage: the plant as it was stated, seen from its operating point. */
    Draft(Problem problem) {
      int n = problem.states();
      int m = problem.inputs();
      a = problem.plant().a();
      b = problem.plant().b();
      restingState = problem.operatingPoint().state();
      restingInput = problem.operatingPoint().input();
      firstState = deviation(problem.initial().state(), restingState);
      Halfspaces rates = problem.inputRate();
      constraints =
          new Constraints(
              Rooms.around(problem.stateBounds(), restingState),
              Rooms.around(problem.inputBounds(), restingInput),
              Rooms.around(problem.mixedBounds(), restingState.followedBy(restingInput)),
              new Halfspaces(rates.a(), rates.b().times(problem.plant().stepLength())));
      Problem.SoftBounds wishes = problem.softBounds();
      soft =
          wishes == null
              ? new Problem.SoftBounds(Halfspaces.everywhere(n), Vec.zeros(0))
              : new Problem.SoftBounds(wishes.set().relativeTo(restingState), wishes.weights());
      forecastEntry = problem.disturbance().e();
      plantDisturbance = new LazySet.Image(forecastEntry, problem.disturbance().set());
      disturbance = plantDisturbance;
      sensing = new Sensing(Matrix.identity(n), null, disturbance);
      Problem.Network network = problem.network();
      timing =
          new Timing(
              network.rule(),
              problem.initial().traffic(),
              network.maxInterval(),
              problem.horizon(),
              network.delay());
      cost = problem.cost();
      Problem.Tracking asked = problem.tracking();
      tracking =
          asked != null ? asked : new Problem.Tracking(Matrix.zeros(0, n), Matrix.zeros(0, 0));
      steady = new Design.SteadyStates(Matrix.zeros(n, 0), Matrix.zeros(m, 0));
    }

    Draft copy() {
      try {
        return (Draft) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final Problem problem;
  private final Draft parts;

  PlanningModel(Problem problem, Draft parts) {
    this.problem = problem;
    this.parts = parts;
  }

  /** The model of a design, after every stage. */
  public static PlanningModel of(Design design) {
    return Stages.all(design);
  }

  static Vec deviation(Vec point, Vec origin) {
    double[] entries = point.toArray();
    Arrays.setAll(entries, j -> entries[j] - origin.get(j));
    return Vec.of(entries);
  }

  PlanningModel changed(Consumer<Draft> stage) {
    Draft next = parts.copy();
    stage.accept(next);
    return new PlanningModel(problem, next);
  }

  Problem problem() {
    return problem;
  }

  /** The number of states. */
  public int states() {
    return parts.a.rows();
  }

  /** The number of inputs. */
  public int inputs() {
    return parts.b.columns();
  }

  /** A. */
  public Matrix a() {
    return parts.a;
  }

  /** B. */
  public Matrix b() {
    return parts.b;
  }

  /** The absolute value of the state 0. */
  public Vec restingState() {
    return parts.restingState;
  }

  /** The absolute value of the input 0. */
  public Vec restingInput() {
    return parts.restingInput;
  }

  /** The hard bounds, less {@link #unknown()} once {@link Stages#tightened} has taken that off. */
  public Constraints constraints() {
    return parts.constraints;
  }

  /** The hard bounds on the real state, row for row as in {@link #constraints()}. */
  public Constraints realConstraints() {
    return Objects.requireNonNullElse(parts.untightened, parts.constraints);
  }

  /** The state at which the problem starts. */
  public Vec firstState() {
    return parts.firstState;
  }

  /** Whether the actuator feeds back its own prediction of the error between sends. */
  public boolean isPredictive() {
    return parts.predictive;
  }

  /** The soft bounds; there may be no rows. */
  public Problem.SoftBounds soft() {
    return parts.soft;
  }

  /** The set of w. */
  public LazySet disturbance() {
    return parts.disturbance;
  }

  /** What disturbs the real plant, before an observer or a delay. */
  public LazySet plantDisturbance() {
    return parts.plantDisturbance;
  }

  /** E: how a forecast of d moves the real plant. */
  public Matrix forecastEntry() {
    return parts.forecastEntry;
  }

  /** How far the real state may be from the one that plans start from: Ψ ⊕ D_d. */
  public LazySet unknown() {
    return parts.unknown;
  }

  /** How the state is known. */
  public Sensing sensing() {
    return parts.sensing;
  }

  /** When the planner may send. */
  public Timing timing() {
    return parts.timing;
  }

  /** The weights. */
  public Problem.Cost cost() {
    return parts.cost;
  }

  /** What is tracked; it has no rows without set-points. */
  public Problem.Tracking tracking() {
    return parts.tracking;
  }

  /** The steady states Z θ of the terminal set; Z has no columns without set-points. */
  public Design.SteadyStates steady() {
    return parts.steady;
  }
}

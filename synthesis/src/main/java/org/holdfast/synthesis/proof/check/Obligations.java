package org.holdfast.synthesis.proof.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.proof.Proof.Condition;
import org.holdfast.synthesis.proof.check.Inclusions.Image;

/**
 * Everything that a design must satisfy. The observer, the delay and the tube each turn the plant
 * before them into a simpler one, and owe the inclusions that justify it. The terminal conditions
 * are about the plant that is left.
 */
public final class Obligations {
  /** A plant x⁺ = A x + B u + w, by its bounds and its terms of w. */
  private record Plant(Region states, Region inputs, List<Image> disturbance) {}

  private final Design design;
  private final Problem problem;
  private final ExactMatrix a;
  private final ExactMatrix b;
  private final ExactMatrix identity;
  private final Inclusions inclusions;
  private final Definiteness signs;
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Supplier<Condition>> claims = new ArrayList<>();
  private boolean setsAreSound = true;

  private Obligations(Design design, Budget budget) {
    this.design = design;
    problem = design.problem();
    a = ExactMatrix.of(problem.plant().a());
    b = ExactMatrix.of(problem.plant().b());
    identity = ExactMatrix.identity(problem.states());
    inclusions = new Inclusions(budget);
    signs = new Definiteness(() -> budget.tick("proof", 0, 1));
  }

  /** Decides every condition of a design. */
  public static Proof prove(Design design, Budget budget) {
    Obligations all = new Obligations(design, budget);
    all.timing();
    all.costs(budget);
    all.terminalSet(all.nominal(all.planned(all.real())));
    if (all.setsAreSound) {
      all.claims.forEach(claim -> all.conditions.add(claim.get()));
    }
    return new Proof(all.conditions);
  }

  private void timing() {
    int period = problem.network().rule().period();
    Integer maxInterval = problem.network().maxInterval();
    if (maxInterval != null) {
      atLeast("max_interval is at least the rule's period", maxInterval, period);
    }
    atLeast("horizon is at least the rule's period", problem.horizon(), period);
    fact("terminal period is the rule's period", design.terminal().period() == period);
  }

  private void costs(Budget budget) {
    ExactMatrix q = ExactMatrix.of(problem.cost().q());
    ExactMatrix r = ExactMatrix.of(problem.cost().r());
    ExactMatrix s = ExactMatrix.of(problem.cost().s());
    ExactMatrix p = ExactMatrix.of(design.terminal().cost());
    conditions.add(signs.semidefinite("Q is symmetric positive semidefinite", q, q));
    conditions.add(signs.definite("R is symmetric positive definite", r));
    conditions.add(signs.semidefinite("S is symmetric positive semidefinite", s, r));
    conditions.add(signs.semidefinite("S is at most R", r.minus(s), r));
    conditions.add(signs.definite("terminal cost is symmetric positive definite", p));
    ExactMatrix gain = ExactMatrix.of(design.terminal().gain());
    ExactMatrix loop = identity;
    ExactMatrix spare = p;
    for (int i = 0; i < design.terminal().period(); i++) {
      budget.tick("proof", i, design.terminal().period());
      spare = spare.minus(q.along(loop)).minus(r.along(gain));
      loop = a.times(loop).plus(b.times(gain));
    }
    conditions.add(signs.semidefinite("terminal cost decreases", spare.minus(p.along(loop)), p));
  }

  private Plant real() {
    Problem.OperatingPoint point = problem.operatingPoint();
    Region states = sound(new Region("constraints.state", problem.stateBounds(), point.state()));
    Region inputs = sound(new Region("constraints.input", problem.inputBounds(), point.input()));
    conditions.add(
        new Region("constraints.input", problem.inputBounds())
            .contains(
                "initial input is within its bounds",
                Exact.of(problem.initial().input().toArray())));
    Region w = bounded("disturbance", problem.disturbance().set());
    return new Plant(states, inputs, List.of(image(problem.disturbance().e(), w)));
  }

  /** The estimate, predicted for the step at which a packet acts. */
  private Plant planned(Plant real) {
    List<Image> unknown = new ArrayList<>();
    List<Image> disturbance = observed(real.disturbance, unknown);
    for (int i = 0; i < problem.network().delay(); i++) {
      unknown.addAll(disturbance);
      disturbance = oneStepOn(disturbance);
    }
    Halfspaces bounds = design.planningBounds();
    Region states = bounds == null ? real.states : sound(new Region("planning.state", bounds));
    if (bounds != null) {
      inside("planning states + their error in X", identity, states, unknown, real.states);
    }
    return new Plant(states, real.inputs, disturbance);
  }

  /** What disturbs the estimate. Its error is added to the unknown part of the state. */
  private List<Image> observed(List<Image> disturbance, List<Image> unknown) {
    Design.Observer observer = design.observer();
    Problem.Output output = problem.output();
    if (observer == null || output == null) {
      return disturbance;
    }
    Region noise = bounded("output.noise", output.noise());
    Region error = bounded("observer.set", observer.set());
    Region innovation = bounded("observer.innovation", observer.innovation());
    ExactMatrix c = ExactMatrix.of(output.c());
    List<Image> drive = new ArrayList<>(disturbance);
    drive.add(image(observer.gain().times(-1), noise));
    ExactMatrix loop = a.minus(ExactMatrix.of(observer.gain()).times(c));
    inside("estimation error invariant", loop, error, drive, error);
    List<Image> measured = List.of(image(Matrix.identity(noise.dimension), noise));
    inside("innovation within its set", c, error, measured, innovation);
    unknown.add(new Image(identity, error));
    return List.of(image(observer.gain(), innovation));
  }

  /** A rigid tube absorbs the disturbance. A growing one leaves it to the terminal set. */
  private Plant nominal(Plant planned) {
    Design.RigidTube tube = design.rigidTube();
    if (tube == null) {
      fact("tube gain is the terminal gain", design.gain().equals(design.terminal().gain()));
      return planned;
    }
    Region error = bounded("tube.set", tube.set());
    Region states = sound(new Region("tightened.state", tube.state()));
    Region inputs = sound(new Region("tightened.input", tube.input()));
    ExactMatrix gain = ExactMatrix.of(design.gain());
    boolean predicts = problem.actuator() == Problem.ActuatorKind.PREDICTIVE;
    int longest = Objects.requireNonNull(problem.network().maxInterval());
    ExactMatrix loop = identity;
    List<Image> spread = List.of();
    for (int i = 1; i <= longest; i++) {
      loop = a.times(loop).plus(b.times(predicts ? gain.times(loop) : gain));
      spread = grown(spread, planned.disturbance);
      inside("tube invariant after " + steps(i), loop, error, spread, error);
    }
    List<Image> stateError = List.of(new Image(identity, error));
    inside("tightened states + tube in X", identity, states, stateError, planned.states);
    ExactMatrix same = ExactMatrix.identity(problem.inputs());
    List<Image> inputError = List.of(new Image(gain, error));
    inside("tightened inputs + K tube in U", same, inputs, inputError, planned.inputs);
    return new Plant(states, inputs, List.of());
  }

  /**
   * X_f holds z = (δ, θ), with x = δ + Zx θ and u = K_f δ + Zu θ. Without set-points θ is empty.
   */
  private void terminalSet(Plant plant) {
    Region set = bounded("terminal.set", design.terminal().set());
    Design.SteadyStates steady = steadyStates();
    int n = problem.states();
    int q = steady.state().columns();
    ExactMatrix input =
        ExactMatrix.of(design.terminal().gain()).beside(ExactMatrix.of(steady.input()));
    ExactMatrix state = identity.beside(ExactMatrix.of(steady.state()));
    inside("terminal input admissible", input, set, List.of(), plant.inputs);
    List<Image> spread = List.of();
    for (int i = 0; i < design.terminal().period(); i++) {
      inside("terminal states admissible after " + steps(i), state, set, spread, plant.states);
      state = a.times(state).plus(b.times(input));
      spread = grown(spread, plant.disturbance);
    }
    // z⁺ = (x⁺ - Zx θ, θ), which carries along whatever rounding keeps Z from being steady.
    ExactMatrix embed = ExactMatrix.of(Matrix.of(n + q, n, (i, j) -> i == j ? 1 : 0));
    ExactMatrix keep =
        ExactMatrix.of(
            Matrix.of(
                n + q,
                n + q,
                (i, j) -> j < n ? 0 : i < n ? -steady.state().get(i, j - n) : i == j ? 1 : 0));
    List<Image> pushes =
        spread.stream().map(w -> new Image(embed.times(w.map()), w.set())).toList();
    inside("terminal set invariant", embed.times(state).plus(keep), set, pushes, set);
  }

  private Design.SteadyStates steadyStates() {
    Design.SteadyStates steady = design.steadyStates();
    Problem.Tracking tracking = problem.tracking();
    if (steady == null || tracking == null) {
      return new Design.SteadyStates(
          Matrix.zeros(problem.states(), 0), Matrix.zeros(problem.inputs(), 0));
    }
    ExactMatrix z = ExactMatrix.of(steady.state()).above(ExactMatrix.of(steady.input()));
    ExactMatrix weight = ExactMatrix.of(tracking.weight());
    conditions.add(signs.definite("tracking weight is symmetric positive definite", weight));
    conditions.add(signs.definite("steady states are independent", z.transpose().times(z)));
    conditions.add(steadiness(a.beside(b), z));
    return steady;
  }

  /** Doubles cannot hold most steady states exactly, so each may drift by 2^-36 of its terms. */
  private static Condition steadiness(ExactMatrix dynamics, ExactMatrix z) {
    boolean holds = true;
    double margin = 1;
    ExactMatrix next = dynamics.times(z);
    for (int i = 0; i < next.height(); i++) {
      for (int k = 0; k < next.width(); k++) {
        Exact terms = z.get(i, k).abs();
        for (int j = 0; j < z.height(); j++) {
          terms = terms.plus(dynamics.get(i, j).times(z.get(j, k)).abs());
        }
        Exact allowed = terms.times(Exact.of(0x1p-36));
        Exact drift = next.get(i, k).minus(z.get(i, k)).abs();
        holds &= !drift.exceeds(allowed);
        margin =
            drift.signum() == 0 ? margin : Math.min(margin, 1 - drift.approximateOver(allowed));
      }
    }
    return new Condition("steady states are steady up to rounding", holds, margin, null);
  }

  /** D_(i+1) from D_i, with the terms W, AW, ... in that order. */
  private List<Image> grown(List<Image> spread, List<Image> disturbance) {
    List<Image> oldest =
        spread.subList(Math.max(spread.size() - disturbance.size(), 0), spread.size());
    List<Image> terms = new ArrayList<>(spread);
    terms.addAll(spread.isEmpty() ? disturbance : oneStepOn(oldest));
    return terms;
  }

  private List<Image> oneStepOn(List<Image> terms) {
    return terms.stream().map(term -> new Image(a.times(term.map()), term.set())).toList();
  }

  private void inside(String name, ExactMatrix map, Region inner, List<Image> plus, Region outer) {
    claims.add(() -> inclusions.inside(name, new Image(map, inner), plus, outer));
  }

  private Region sound(Region set) {
    String centre = set.key.startsWith("constraints") ? "the operating point" : "the origin";
    premise(set.contains(set.key + " contains " + centre, Exact.of(new double[set.dimension])));
    return set;
  }

  private Region bounded(String key, Halfspaces rows) {
    Region set = sound(new Region(key, rows));
    if (conditions.get(conditions.size() - 1).holds()) {
      premise(inclusions.bounded(key + " is bounded", set));
    }
    return set;
  }

  private void premise(Condition condition) {
    conditions.add(condition);
    setsAreSound &= condition.holds();
  }

  private void atLeast(String name, int value, int least) {
    conditions.add(new Condition(name, value >= least, (double) (value - least), null));
  }

  private void fact(String name, boolean holds) {
    conditions.add(new Condition(name, holds, null, null));
  }

  private static Image image(Matrix map, Region set) {
    return new Image(ExactMatrix.of(map), set);
  }

  private static String steps(int count) {
    return count + (count == 1 ? " step" : " steps");
  }
}

package org.holdfast.synthesis.guarantees;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.StoredRows;

/** The optimum of one step by trying every schedule. It shares no code with the search. */
final class Enumeration {
  private final Design design;
  private final PlanningModel model;
  private final Design.RigidTube tube;
  private final Shadow now;

  /** Null under the nominal objective. */
  private final Outlook outlook;

  private final Map<Vec, Double> supports = new HashMap<>();
  private final int n;
  private final int m;
  private final int q;

  /** The weight on an empty bucket. */
  double reserve;

  Enumeration(Design design, Shadow now, Outlook outlook) {
    this.outlook = outlook;
    this.design = design;
    this.now = now;
    model = now.model;
    reserve = Objects.requireNonNullElse(design.problem().reserve().weight(), 0.0);
    tube = design.rigidTube();
    n = model.states();
    m = model.inputs();
    q = model.steady().state().columns();
  }

  double optimum(double[] target) {
    int longest = model.timing().horizon();
    int horizon = longest - (now.time + longest) % design.terminal().period();
    double best = Double.POSITIVE_INFINITY;
    for (int bits = 0; bits < 1 << horizon; bits++) {
      boolean[] sends = new boolean[horizon];
      for (int i = 0; i < horizon; i++) {
        sends[i] = (bits >> i & 1) == 1;
      }
      if ((sends[0] || now.nominal != null)
          && Cases.isAdmissible(design.problem(), now.traffic, now.age, sends)) {
        best = Math.min(best, prices(sends) + new Schedule(sends).minimum(target));
      }
    }
    return best;
  }

  private double prices(boolean[] sends) {
    double count = 0;
    int age = now.age;
    TrafficRule rule = model.timing().rule();
    int state = now.traffic;
    double empty = 0;
    double emptiness = 0;
    for (boolean send : sends) {
      state = rule.next(state, send);
      empty =
          reserve == 0 ? 0 : Math.pow(1 - rule.level(state) / (double) rule.level(rule.idle()), 2);
      emptiness += empty;
      count += send ? 1 : 0;
      age = send ? 0 : age + 1;
    }
    Integer limit = model.timing().maxInterval();
    return model.cost().send() * (count + (limit == null ? 0 : age / (double) limit))
        + reserve * (emptiness + 2 * rule.period() * empty);
  }

  /** ū_s'Sū_s without set-points; a rigid plan that sends may take ū_s = u_s - K e for e in Ω. */
  private double heldCost(boolean sends) {
    Matrix s = model.cost().s();
    double kept = now.nominal == null ? 0 : Cases.dot(now.held, s.times(now.held));
    if (tube == null || !sends || kept == 0) {
      return kept;
    }
    Condensed choice = new Condensed(n);
    Matrix error = choice.variables(n);
    Matrix input = choice.constant(now.applied).minus(design.gain().times(error));
    choice.charge(s, input);
    double size =
        Arrays.stream(choice.form.toArray()).limit(n).mapToDouble(r -> Cases.dot(r, r)).sum();
    choice.charge(Matrix.identity(n).times(1e-9 * Math.sqrt(size)), error);
    choice.confine(tube.set(), error, row -> 0);
    choice.confine(tube.input(), input, row -> 0);
    return Math.min(kept, choice.minimum());
  }

  private record Kinds(Halfspaces states, Halfspaces inputs, Halfspaces mixed, Halfspaces rates) {}

  private Halfspaces own(BoundKey kind) {
    return StoredRows.set(model, model.allRows(), kind);
  }

  /** One schedule's program in (θ, x̄_0, inputs sent). */
  private final class Schedule {
    private final boolean[] sends;
    private final Condensed program;
    private final Kinds rows;

    Schedule(boolean[] sends) {
      this.sends = sends;
      int count = q + (sends[0] && tube != null ? n : 0);
      for (boolean send : sends) {
        count += send ? m : 0;
      }
      program = new Condensed(count);
      Kinds planning =
          new Kinds(
              own(BoundKey.STATE), own(BoundKey.INPUT), own(BoundKey.MIXED), own(BoundKey.RATE));
      rows =
          tube == null
              ? planning
              : new Kinds(
                  tube.state(),
                  tube.input(),
                  Objects.requireNonNullElse(design.tightenedMixed(), planning.mixed()),
                  Objects.requireNonNullElse(design.tightenedRate(), planning.rates()));
    }

    double minimum(double[] target) {
      Matrix theta = program.variables(q);
      Matrix steadyState = model.steady().state().times(theta);
      Matrix steadyInput = model.steady().input().times(theta);
      Matrix start = program.constant(now.state);
      Matrix x =
          tube == null ? start : sends[0] ? program.variables(n) : program.constant(now.nominal);
      Matrix error = start.minus(x);
      if (tube != null && sends[0]) {
        program.confine(tube.set(), error, row -> 0);
      }
      Matrix u = program.constant(now.held);
      Matrix steady = steadyState.above(steadyInput);
      if (outlook != null) {
        Matrix weight =
            design.expectedCost().diagonalWith(model.cost().r()).times(q > 0 ? 1e-4 : 0);
        program.charge(weight, steady.minus(program.constant(outlook.aims[sends.length])));
      } else if (q > 0) {
        PlanningModel.Tracking tracking = model.tracking();
        program.charge(
            tracking.weight(), tracking.c().times(steadyState).minus(program.constant(target)));
        program.charge(model.cost().s(), u.minus(steadyInput));
      }
      // The bounds are kept on the undisturbed plan; what is expected only moves what is priced.
      double[] pushed = new double[n];
      double[] answer = new double[m];
      for (int i = 0; i < sends.length; i++) {
        if (sends[i]) {
          Matrix sent = program.variables(m);
          if (i == 0) {
            Matrix real = sent.plus(design.gain().times(error));
            program.confine(
                own(BoundKey.RATE), real.minus(program.constant(now.applied)), row -> 0);
          } else {
            confineRate(sent.minus(u), i);
          }
          u = sent;
        }
        confineStep(x, u, i);
        answer = sends[i] ? design.gain().times(pushed) : answer;
        price(x.plus(program.constant(pushed)), u.plus(program.constant(answer)), steady, i);
        x = model.a().times(x).plus(model.b().times(u));
        if (outlook != null) {
          pushed = Cases.add(model.a().times(pushed), 1, model.b().times(answer));
          pushed = Cases.add(pushed, 1, outlook.pushes[i]);
        }
      }
      Matrix end = x.minus(steadyState);
      confineRate(steadyInput.plus(design.terminal().gain().times(end)).minus(u), sends.length);
      program.confine(
          design.terminal().set(),
          end.above(theta),
          row -> margin(Arrays.copyOf(row, n), new double[m], sends.length));
      price(x.plus(program.constant(pushed)), u, steady, sends.length);
      return program.minimum() + (q == 0 && outlook == null ? heldCost(sends[0]) : 0);
    }

    private void price(Matrix x, Matrix u, Matrix steady, int time) {
      Matrix end = outlook == null ? design.terminal().cost() : design.expectedCost();
      program.charge(
          time < sends.length
              ? model.cost().q().diagonalWith(model.cost().r())
              : end.diagonalWith(Matrix.zeros(m, m)),
          x.above(u).minus(outlook == null ? steady : program.constant(outlook.aims[time])));
      Problem.SoftBounds soft = design.problem().softBounds();
      if (soft != null) {
        program.soften(own(BoundKey.SOFT), soft.weights(), x);
      }
    }

    private void confineStep(Matrix x, Matrix u, int time) {
      program.confine(rows.states(), x, row -> margin(row, new double[m], time));
      program.confine(rows.inputs(), u, row -> inputMargin(new double[n], row, time));
      program.confine(
          rows.mixed(),
          x.above(u),
          row -> inputMargin(Arrays.copyOf(row, n), Arrays.copyOfRange(row, n, n + m), time));
    }

    private void confineRate(Matrix change, int time) {
      program.confine(
          rows.rates(),
          change,
          row -> margin(design.gain().transpose().times(row), Cases.add(row, -2, row), time));
    }

    /** The same for the input of a step, which a send makes K times the state's error. */
    private double inputMargin(double[] onState, double[] onInput, int time) {
      return sends[time]
          ? margin(
              Cases.add(onState, 1, design.gain().transpose().times(onInput)), new double[m], time)
          : margin(onState, onInput, time);
    }

    /** A growing tube's support along the errors of the state and of the input held before it. */
    private double margin(double[] onState, double[] onHeld, int time) {
      if (time == 0 || tube != null) {
        return 0;
      }
      double reach =
          supports.computeIfAbsent(
              Vec.of(onState), c -> Cases.support(model.disturbance(), onState));
      double[] onInput = Cases.add(model.b().transpose().times(onState), 1, onHeld);
      return reach + inputMargin(model.a().transpose().times(onState), onInput, time - 1);
    }
  }
}

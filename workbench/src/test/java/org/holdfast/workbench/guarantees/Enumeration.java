package org.holdfast.workbench.guarantees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holdfast.polytope.ConvexSet;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;

/**
 * The optimum of one step by trying every schedule. It leaves S out, and needs a measured state.
 */
final class Enumeration {
  /** One step's data, in deviations. {@code nominal} is null where the step must send. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or kept.
  record Step(
      int time,
      int traffic,
      int age,
      double[] state,
      double[] nominal,
      double[] held,
      double[] target) {}

  private final Design design;
  private final Problem problem;
  private final ConvexSet disturbances;
  private final int n;
  private final int m;
  private final int q;

  Enumeration(Design design) {
    this.design = design;
    problem = design.problem();
    disturbances =
        Cases.polytope(problem.disturbance().set()).map(problem.disturbance().e().toArray());
    n = problem.states();
    m = problem.inputs();
    q = design.terminal().set().dimension() - n;
  }

  double optimum(Step step) {
    int horizon = problem.horizon() - (step.time + problem.horizon()) % design.terminal().period();
    double best = Double.POSITIVE_INFINITY;
    for (int bits = 0; bits < 1 << horizon; bits++) {
      boolean[] sends = new boolean[horizon];
      for (int i = 0; i < horizon; i++) {
        sends[i] = (bits >> i & 1) == 1;
      }
      if ((sends[0] || step.nominal != null)
          && Cases.isAdmissible(problem, step.traffic, step.age, sends)) {
        best = Math.min(best, prices(step.age, sends) + new Condensed(step, sends).minimum());
      }
    }
    return best;
  }

  private double prices(int firstAge, boolean[] sends) {
    double count = 0;
    int age = firstAge;
    for (boolean send : sends) {
      count += send ? 1 : 0;
      age = send ? 0 : age + 1;
    }
    Integer limit = problem.network().maxInterval();
    return problem.cost().send() * (count + (limit == null ? 0 : age / (double) limit));
  }

  /** One schedule's program. Each quantity is a matrix that acts on (θ, x̄_0, inputs sent, 1). */
  private final class Condensed {
    private final List<double[]> rows = new ArrayList<>();
    private final boolean[] sends;
    private final Step step;
    private final int width;
    private Matrix form;
    private int taken;

    Condensed(Step step, boolean[] sends) {
      this.step = step;
      this.sends = sends;
      int count = q + (sends[0] && design.rigidTube() != null ? n : 0) + 1;
      for (boolean send : sends) {
        count += send ? m : 0;
      }
      width = count;
      form = Matrix.zeros(width, width);
    }

    double minimum() {
      Design.RigidTube tube = design.rigidTube();
      Halfspaces states =
          tube != null
              ? tube.state()
              : problem.stateBounds().relativeTo(problem.operatingPoint().state());
      Halfspaces inputs =
          tube != null
              ? tube.input()
              : problem.inputBounds().relativeTo(problem.operatingPoint().input());
      Matrix theta = variables(q);
      Matrix steadyState =
          q == 0 ? Matrix.zeros(n, width) : design.steadyStates().state().times(theta);
      Matrix steadyInput =
          q == 0 ? Matrix.zeros(m, width) : design.steadyStates().input().times(theta);
      if (q > 0) {
        charge(
            problem.tracking().weight(),
            problem.tracking().c().times(steadyState).minus(constant(step.target)));
      }
      Matrix x =
          tube == null ? constant(step.state) : sends[0] ? variables(n) : constant(step.nominal);
      if (tube != null && sends[0]) {
        confine(tube.set(), constant(step.state).minus(x), 0, false);
      }
      Matrix u = constant(step.held);
      for (int i = 0; i < sends.length; i++) {
        u = sends[i] ? variables(m) : u;
        confine(states, x, i, false);
        confine(inputs, u, i, true);
        charge(problem.cost().q(), x.minus(steadyState));
        charge(problem.cost().r(), u.minus(steadyInput));
        x = problem.plant().a().times(x).plus(problem.plant().b().times(u));
      }
      Matrix end = x.minus(steadyState);
      charge(design.terminal().cost(), end);
      confine(
          design.terminal().set(),
          Matrix.of(n + q, width, (i, j) -> i < n ? end.get(i, j) : theta.get(i - n, j)),
          sends.length,
          false);
      return LeastSquares.minimum(form.plus(form.transpose()).times(0.5).toArray(), rows);
    }

    private Matrix variables(int count) {
      int first = taken;
      taken += count;
      return Matrix.of(count, width, (i, j) -> j == first + i ? 1 : 0);
    }

    private Matrix constant(double[] values) {
      return Matrix.of(values.length, width, (i, j) -> j == width - 1 ? values[i] : 0);
    }

    private void charge(Matrix weight, Matrix quantity) {
      form = form.plus(quantity.transpose().times(weight).times(quantity));
    }

    private void confine(Halfspaces set, Matrix quantity, int time, boolean isInput) {
      Matrix reach = set.a().times(quantity);
      for (int i = 0; i < set.rows(); i++) {
        double[] row = reach.row(i);
        double[] normal = Arrays.copyOf(set.a().row(i), isInput ? m : n);
        double margin =
            design.rigidTube() != null
                ? 0
                : isInput
                    ? margin(new double[n], normal, time)
                    : margin(normal, new double[m], time);
        row[width - 1] += margin - set.b().get(i);
        rows.add(row);
      }
    }

    /** The support of a growing tube's error, by walking a direction back through the schedule. */
    private double margin(double[] onState, double[] onInput, int time) {
      if (time == 0) {
        return 0;
      }
      boolean sent = time < sends.length && sends[time];
      double[] state =
          sent ? Cases.add(onState, 1, design.gain().transpose().times(onInput)) : onState;
      double[] held =
          Cases.add(problem.plant().b().transpose().times(state), sent ? 0 : 1, onInput);
      return disturbances.support(state)
          + margin(problem.plant().a().transpose().times(state), held, time - 1);
    }
  }
}

package org.holdfast.workbench.simulation;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.algebra.Algebra;
import org.jspecify.annotations.Nullable;

/** The real plant around a driver, from step 0 of one run. */
final class ClosedLoop {
  private final Driver driver;
  private final Surroundings surroundings;
  private final Targets targets;

  /** [A B] and E - E_0 of the problem's own plant, and then of each variant. */
  private final List<Matrix> dynamics = new ArrayList<>();

  private final List<Matrix> entryErrors = new ArrayList<>();
  private final Problem.@Nullable Output output;
  private final double[] restingState;
  private final double[] restingPair;
  private final double period;
  private double[] state;
  private double[] lastInput;
  private double[] target;
  private long now;

  ClosedLoop(Problem problem, Targets targets, Surroundings surroundings, Driver driver) {
    this.driver = driver;
    this.surroundings = surroundings;
    this.targets = targets;
    dynamics.add(problem.plant().a().beside(problem.plant().b()));
    for (Problem.Variant variant : problem.variants()) {
      dynamics.add(variant.a().beside(variant.b()));
      entryErrors.add(variant.e().minus(problem.disturbance().e()));
    }
    output = problem.output();
    restingState = problem.operatingPoint().state().toArray();
    restingPair = Algebra.joined(restingState, problem.operatingPoint().input().toArray());
    period = problem.plant().stepLength();
    state = problem.initial().state().toArray();
    lastInput = problem.initial().input().toArray();
    Problem.Tracking tracking = problem.tracking();
    target = tracking == null ? new double[0] : tracking.c().times(restingState);
  }

  /** The state that the next step starts from. */
  double[] state() {
    return state;
  }

  /** Runs one step and describes it. */
  void advance(Step step) {
    Vec changed = targets.changes().get(now);
    target = changed == null ? target : changed.toArray();
    step.begin(now, state, target);
    if (output != null) {
      step.measurement = Algebra.plus(output.c().times(state), surroundings.noise(now));
    }
    driver.drive(output == null ? state : step.measurement, step);
    step.rate = Algebra.times(1 / period, Algebra.minus(step.input, lastInput));
    lastInput = step.input;
    move(step);
    now++;
  }

  /** x⁺ = A_v x + B_v u + w + (E_v - E) d, about the operating point. */
  private void move(Step step) {
    step.variant = surroundings.variant();
    double[] pair = Algebra.minus(Algebra.joined(state, step.input), restingPair);
    state = Algebra.plus(restingState, dynamics.get(step.variant).times(pair));
    DisturbanceSet.Draw draw = surroundings.disturbance(now, state, step.input);
    step.disturbance = draw.w();
    step.channels = draw.d();
    state = Algebra.plus(state, draw.w());
    if (step.variant > 0) {
      state = Algebra.plus(state, entryErrors.get(step.variant - 1).times(draw.d()));
    }
  }
}

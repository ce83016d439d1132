package org.holdfast.workbench.simulation;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.plot.Quantity;

/** Measures how far each tracked output is from its target. */
final class ErrorWatch {
  /** The lasting error is the mean over this many last steps, or the last quarter if less. */
  private static final int LASTING_STEPS = 100;

  private final Problem problem;
  private final Matrix outputs;
  private final long steps;
  private final long lastSteps;
  private final double[] squares;
  private final double[] largest;
  private final double[] lasting;

  ErrorWatch(Problem problem, long steps) {
    this.problem = problem;
    this.steps = steps;
    Problem.Tracking tracking = problem.tracking();
    outputs = tracking == null ? Matrix.zeros(0, problem.states()) : tracking.c();
    lastSteps = Math.min(LASTING_STEPS, (steps + 3) / 4);
    squares = new double[outputs.rows()];
    largest = new double[outputs.rows()];
    lasting = new double[outputs.rows()];
  }

  void see(Step step) {
    double[] errors = Algebra.minus(outputs.times(step.state), step.target);
    for (int i = 0; i < errors.length; i++) {
      squares[i] += errors[i] * errors[i];
      largest[i] = Math.max(largest[i], Math.abs(errors[i]));
      lasting[i] += step.index >= steps - lastSteps ? errors[i] : 0;
    }
  }

  List<RunSummary.OutputError> finish() {
    List<RunSummary.OutputError> errors = new ArrayList<>();
    for (int i = 0; i < squares.length; i++) {
      Quantity output = Quantity.sum(problem, outputs.row(i));
      errors.add(
          new RunSummary.OutputError(
              output.name(),
              output.unit(),
              Math.sqrt(squares[i] / steps),
              largest[i],
              lasting[i] / lastSteps,
              lastSteps));
    }
    return List.copyOf(errors);
  }
}

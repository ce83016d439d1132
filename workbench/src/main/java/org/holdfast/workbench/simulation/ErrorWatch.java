package org.holdfast.workbench.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.plot.Wording;

/** Measures how far each tracked output is from its target. */
final class ErrorWatch {
  /** The lasting error is the mean over this many last steps, or the last quarter if less. */
  private static final int LASTING_STEPS = 100;

  private final List<Signal> signals;
  private final Matrix outputs;
  private final long steps;
  private final long lastSteps;
  private final double[] squares;
  private final double[] largest;
  private final double[] lasting;

  ErrorWatch(PlanningModel plant, long steps) {
    this.steps = steps;
    signals = Wording.outputs(plant);
    outputs = plant.tracking().c();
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
    return IntStream.range(0, signals.size()).mapToObj(this::error).toList();
  }

  private RunSummary.OutputError error(int i) {
    Signal output = signals.get(i);
    double rms = Math.sqrt(squares[i] / steps);
    return new RunSummary.OutputError(
        output.name(), output.unit(), rms, largest[i], lasting[i] / lastSteps, lastSteps);
  }
}

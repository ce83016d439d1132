package org.holdfast.runtime;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.setup.ModelPlant;

/** Runs a spare controller against the model, so that the JIT compiler has seen the step's code. */
final class WarmUp {
  /** Runs are short because the search works hardest at their start. */
  static final int RUN_LENGTH = 40;

  private WarmUp() {}

  /** Shows each measurement to a listener just before its step. */
  static void run(Controller spare, int steps, Consumer<double[]> listener) {
    PlanningModel real = spare.model.real();
    ModelPlant plant = new ModelPlant(real, new SplittableRandom(0));
    double[][] inFlight = new double[real.timing().delay() + 1][];
    for (int step = 0; step < steps; step++) {
      if (step % RUN_LENGTH == 0) {
        spare.reset();
        plant.state = real.start().state().toArray();
        Arrays.setAll(inFlight, slot -> real.start().input().toArray());
      }
      double[] measurement = plant.measurement();
      listener.accept(measurement);
      Decision decision = spare.step(measurement);
      Arrays.setAll(inFlight[step % inFlight.length], decision::input);
      plant.advance(inFlight[(step + 1) % inFlight.length], 1);
    }
  }
}

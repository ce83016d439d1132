package org.holdfast.workbench.identify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Steps in a row in which every input is known.
 *
 * @param log the file that they come from
 * @param first the step of that log at which they begin
 * @param fitted how many of them the model was fitted to, where the others are held out
 * @param outputs [output][step]; NaN where there is no reading
 * @param inputs [input, and then load][step], as put out and held over the step
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Stretch(String log, int first, int fitted, double[][] outputs, double[][] inputs) {
  int steps() {
    return inputs[0].length;
  }

  Stretch part(int from, int to) {
    return new Stretch(
        log,
        first + from,
        Math.max(fitted - from, 0),
        cut(outputs, from, to),
        cut(inputs, from, to));
  }

  Stretch heldOutFrom(int step) {
    return new Stretch(log, first, step, outputs, inputs);
  }

  private static double[][] cut(double[][] signals, int from, int to) {
    return Arrays.stream(signals)
        .map(signal -> Arrays.copyOfRange(signal, from, to))
        .toArray(double[][]::new);
  }

  /** With the first so many inputs as they act. The steps before the first one acts are lost. */
  static List<Stretch> delayed(List<Stretch> stretches, int actuators, int deadSteps) {
    return stretches.stream()
        .filter(it -> it.steps() - deadSteps >= Resampling.SHORTEST)
        .map(it -> it.delayed(actuators, deadSteps))
        .toList();
  }

  private Stretch delayed(int actuators, int deadSteps) {
    Stretch later = part(deadSteps, steps());
    for (int j = 0; j < actuators; j++) {
      later.inputs[j] = Arrays.copyOf(inputs[j], steps() - deadSteps);
    }
    return later;
  }

  /** All readings of one output. */
  static DoubleStream readings(List<Stretch> stretches, int output) {
    return stretches.stream()
        .flatMapToDouble(it -> Arrays.stream(it.outputs[output]))
        .filter(Double::isFinite);
  }

  /** All values of one input. */
  static DoubleStream values(List<Stretch> stretches, int input) {
    return stretches.stream().flatMapToDouble(it -> Arrays.stream(it.inputs[input]));
  }
}

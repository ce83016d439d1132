package org.holdfast.bench;

import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;

/** One run, warmed up and then repeated from a reset; each step counts its median time. */
final class WarmRun {
  static final int REPEATS = 7;

  final Simulator simulator;
  final DoubleSummaryStatistics micros;
  final double worstAfterFirst;
  final long optimalSteps;
  final double cost;

  WarmRun(Design design, Scenario scenario) {
    int steps = (int) scenario.steps();
    simulator = new Simulator(design, scenario);
    simulator.warmUp(1, Duration.ofSeconds(2));
    double[][] times = new double[steps][REPEATS];
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      int column = repeat;
      simulator.run(step -> times[(int) step.index()][column] = step.micros());
    }
    micros = Arrays.stream(times).mapToDouble(WarmRun::median).summaryStatistics();
    worstAfterFirst = Arrays.stream(times).skip(1).mapToDouble(WarmRun::median).max().orElse(0);
    var summary = simulator.run();
    optimalSteps = summary.search().count(Status.OPTIMAL);
    cost = summary.cost();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}

package org.holdfast.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.model.Design;
import org.holdfast.workbench.simulation.Simulator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The mean step of a recorded run, replayed from a reset so that no answer is carried over. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
public class StepBenchmarks {
  private static final int STEPS = 24;

  /** An example, with overrides. */
  @Param({"double-integrator", "double-integrator horizon=30", "batch-reactor", "quadrotor"})
  public String problem;

  private Controller controller;
  private double[][] states;

  /** Designs the controller and records the run. */
  @Setup
  public void recordRun() throws IOException {
    Design design = Examples.design(problem);
    controller = new Controller(design);
    states = new double[STEPS][design.problem().states()];
    new Simulator(design, Examples.extreme(STEPS))
        .run(step -> Arrays.setAll(states[(int) step.index()], step::state));
  }

  /** One step. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public double step() {
    controller.reset();
    double sum = 0;
    for (double[] state : states) {
      sum += controller.step(state).input(0);
    }
    return sum;
  }
}

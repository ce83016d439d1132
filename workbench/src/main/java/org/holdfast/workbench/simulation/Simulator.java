package org.holdfast.workbench.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.io.AtomicFiles;

/**
 * Runs a design in closed loop. Every run starts afresh and gives the same steps, unless the search
 * has a deadline. Memory does not grow with the number of steps. Not for use by several threads.
 */
public final class Simulator {
  /**
   * Steps are run in batches and only then shown to the listener, whose work would otherwise push
   * the controller out of the processor's caches and lengthen the times measured.
   */
  private static final int BATCH = 256;

  private final Design design;
  private final Scenario scenario;
  private final Controller controller;
  private final Step[] batch;

  /**
   * A simulator for one design and scenario.
   *
   * @throws InvalidInputException where the scenario does not fit the design
   */
  public Simulator(Design design, Scenario scenario) {
    this(design, scenario, new Controller(design, scenario.search()));
  }

  private Simulator(Design design, Scenario scenario, Controller controller) {
    scenario.requireFit(design.problem());
    this.design = design;
    this.scenario = scenario;
    this.controller = controller;
    batch = new Step[(int) Math.min(BATCH, scenario.steps())];
    Arrays.setAll(batch, i -> new Step(design.problem()));
  }

  /** A simulator for another seed. It shares this one's controller, so only one may run at once. */
  public Simulator withSeed(long seed) {
    return new Simulator(design, scenario.withSeed(seed), controller);
  }

  /** The design. */
  public Design design() {
    return design;
  }

  /** The scenario. */
  public Scenario scenario() {
    return scenario;
  }

  /**
   * Repeats the run and discards it, so that the next run is timed on compiled code. No answer is
   * carried over.
   *
   * @param repeats the least number of repeats
   * @param atLeast the least time to go on repeating, since a short run may end many times before
   *     the JIT has caught up
   */
  public void warmUp(int repeats, Duration atLeast) {
    long start = System.nanoTime();
    for (int i = 0; i < repeats || System.nanoTime() - start < atLeast.toNanos(); i++) {
      run();
    }
  }

  /** Runs the scenario. From an infeasible start the first steps are {@code VIOLATED}. */
  public RunSummary run() {
    return run(step -> {});
  }

  /** Runs the scenario, and shows each step to a listener. */
  public RunSummary run(Consumer<Step> listener) {
    return finish(begin(), listener);
  }

  /** Runs the first batch at once, before a caller's other work can undo a warm-up. */
  private Loop begin() {
    Loop loop = new Loop(design, scenario, controller);
    fill(loop, batch.length);
    return loop;
  }

  private void fill(Loop loop, long left) {
    for (int i = 0; i < Math.min(left, batch.length); i++) {
      loop.advance(batch[i]);
    }
  }

  private RunSummary finish(Loop loop, Consumer<Step> listener) {
    Watch watch = new Watch(design, scenario);
    for (long left = scenario.steps(); left > 0; left -= batch.length) {
      for (int i = 0; i < Math.min(left, batch.length); i++) {
        watch.see(batch[i]);
        listener.accept(batch[i]);
      }
      fill(loop, left - batch.length);
    }
    return watch.finish(loop.state());
  }

  /** Runs the scenario and writes its trace as CSV, whole or not at all. */
  public RunSummary writeTrace(Path file) throws IOException {
    return writeTrace(file, step -> {});
  }

  /** Runs the scenario, writes its trace, and shows each step to a listener. */
  public RunSummary writeTrace(Path file, Consumer<Step> listener) throws IOException {
    Loop loop = begin();
    RunSummary[] summary = new RunSummary[1];
    try {
      AtomicFiles.write(
          file, out -> summary[0] = finish(loop, new TraceWriter(out).andThen(listener)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return summary[0];
  }
}

package org.holdfast.workbench.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.LinkSender;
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

  private final Rig rig;
  private final Scenario scenario;

  /**
   * A simulator for one design and scenario.
   *
   * @throws InvalidInputException where the scenario does not fit the design
   */
  public Simulator(Design design, Scenario scenario) {
    scenario.requireFit(design.problem());
    this.scenario = scenario;
    rig = Rig.of(design, scenario);
  }

  private Simulator(Rig rig, Scenario scenario) {
    this.rig = rig;
    this.scenario = scenario;
  }

  /** A simulator for another seed. It shares this one's controller, so only one may run at once. */
  public Simulator withSeed(long seed) {
    return new Simulator(rig, scenario.withSeed(seed));
  }

  /** The design. */
  public Design design() {
    return rig.design;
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

  /** See {@link Controller#leastDeadline()}; call {@link #warmUp} first. */
  public Duration leastDeadline() {
    return rig.controller.leastDeadline();
  }

  /** Runs the scenario. From an infeasible start the first steps are {@code VIOLATED}. */
  public RunSummary run() {
    return run(step -> {});
  }

  /** Runs the scenario, and shows each step to a listener. */
  public RunSummary run(Consumer<Step> listener) {
    return begin().finish(listener);
  }

  /**
   * Runs another control law in the design's place, on the same disturbances, noise, variants,
   * delays and losses. It keeps the traffic rule, and its actuator keeps the input bounds and
   * rates.
   *
   * @param steps how many of the scenario's steps to run
   * @param sends how often it may send in all of the scenario's steps; they are evenly spread
   */
  public RunSummary run(FeedbackLaw law, long steps, long sends) {
    Scenario part = scenario.withSteps(Math.min(steps, scenario.steps()));
    Function<Medium, Driver> driver =
        medium -> new LawDriver(rig.model.real(), law, sends, scenario.steps(), medium);
    return new Run(part, driver, false).finish(step -> {});
  }

  /**
   * The same for a law that chooses when to send. It is told of the future as the design is, and is
   * made to send where H calls for that.
   */
  public RunSummary run(EventLaw law, long steps) {
    Scenario part = scenario.withSteps(Math.min(steps, scenario.steps()));
    return new Run(part, medium -> new EventDriver(rig.model, scenario, law, medium), false)
        .finish(step -> {});
  }

  private Run begin() {
    return new Run(scenario, this::driver, true);
  }

  private Driver driver(Medium medium) {
    LinkSender sender = rig.sender;
    if (sender == null) {
      rig.controller.reset();
    } else {
      sender.reset();
    }
    Preview preview = new Preview(rig, scenario);
    Ends ends = Ends.of(rig, medium);
    return (measured, step) -> {
      preview.tell(step);
      ends.answer(step);
      long start = System.nanoTime();
      Decision decision = sender == null ? rig.controller.step(measured) : sender.step(measured);
      step.nanos = System.nanoTime() - start;
      ends.carry(decision, step);
    };
  }

  /** One run. Its first batch runs at once, before a caller's other work can undo a warm-up. */
  private final class Run {
    private final ClosedLoop loop;
    private final Driver driver;
    private final Watch watch;
    private final List<Step> batch = new ArrayList<>();
    private long left;

    Run(Scenario own, Function<Medium, Driver> driverOn, boolean ofDesign) {
      loop = new ClosedLoop(rig, own);
      driver = driverOn.apply(loop.medium);
      watch = new Watch(rig, own, ofDesign);
      left = own.steps();
      refill();
    }

    private void refill() {
      for (batch.clear(); left > 0 && batch.size() < BATCH; left--) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("the run was interrupted");
        }
        Step step = loop.begin();
        driver.drive(step.measured(), step);
        loop.end(step);
        batch.add(step);
      }
    }

    RunSummary finish(Consumer<Step> listener) {
      while (!batch.isEmpty()) {
        for (Step step : batch) {
          watch.see(step);
          listener.accept(step);
        }
        refill();
      }
      return watch.finish(loop.state());
    }
  }

  /** Runs the scenario and writes its trace as CSV, whole or not at all. */
  public RunSummary writeTrace(Path file) throws IOException {
    return writeTrace(file, step -> {});
  }

  /** Runs the scenario, writes its trace, and shows each step to a listener. */
  public RunSummary writeTrace(Path file, Consumer<Step> listener) throws IOException {
    RunSummary[] summary = new RunSummary[1];
    Run run = begin();
    AtomicFiles.write(file, out -> summary[0] = writeTrace(run, out, listener));
    return summary[0];
  }

  /** The same, with the trace going to a writer. */
  public RunSummary writeTrace(Writer out, Consumer<Step> listener) throws IOException {
    return writeTrace(begin(), out, listener);
  }

  private RunSummary writeTrace(Run run, Writer out, Consumer<Step> listener) throws IOException {

    try {
      return run.finish(new TraceWriter(out, scenario, rig.design).andThen(listener));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}

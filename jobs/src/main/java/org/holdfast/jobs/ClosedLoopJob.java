package org.holdfast.jobs;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.synthesis.SynthesisOptions.Progress;
import org.holdfast.workbench.report.Report;
import org.holdfast.workbench.simulation.Losses;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Step;
import org.jspecify.annotations.Nullable;

/** What {@link RunJob} and {@link SimulateJob} share: one timed run, and what is said about it. */
public abstract class ClosedLoopJob extends Job<ClosedLoopJob.Run> {
  /** A short run can be repeated thousands of times before the JIT has caught up with it. */
  private static final Duration JIT_SETTLES = Duration.ofSeconds(2);

  private static final int STEPS_PER_UPDATE = 1024;

  /**
   * What a run came to.
   *
   * @param design the design that ran
   * @param summary its figures
   * @param report its page, where one was made
   */
  public record Run(Design design, RunSummary summary, @Nullable Report report) {}

  /** What happens in the run. */
  public final ScenarioOptions scenario = new ScenarioOptions();

  /** How often to repeat the run first, so that its times are warm. */
  public int warmup;

  /** A directory for the report's figures as SVG files. */
  public @Nullable Path figures;

  /** How long to look for repairs after a no. */
  public Duration repairTime = Designer.REPAIR_TIME;

  ClosedLoopJob() {}

  void check() throws IOException {
    Outputs.of(figures == null ? null : figures.resolve("signals.svg"));
    if (warmup < 0) {
      throw new InvalidInputException("--warmup", "must be 0 or more, not " + warmup);
    }
  }

  /** Runs once, if the start is feasible. The trace goes to the file, or else to the writer. */
  RunSummary simulate(
      Simulator simulator,
      Designer designer,
      @Nullable Path file,
      @Nullable Writer writer,
      Consumer<Step> recording)
      throws IOException {
    String fault = designer.faultOfStart(simulator.design());
    if (fault != null) {
      throw new Refusal(Result.NO, fault);
    }
    Progress steps = progress.apply("simulate");
    simulator.warmUp(warmup, warmup > 0 ? JIT_SETTLES : Duration.ZERO);
    Duration deadline = scenario.conditions.budget.deadline;
    if (warmup > 0 && deadline != null) {
      checkDeadline(deadline, simulator.leastDeadline());
    }
    Consumer<Step> listener =
        recording.andThen(
            step -> {
              if (step.index() % STEPS_PER_UPDATE == 0) {
                steps.update("", step.index(), simulator.scenario().steps());
              }
            });
    RunSummary run;
    if (file != null) {
      run = simulator.writeTrace(file, listener);
    } else {
      run = writer == null ? simulator.run(listener) : simulator.writeTrace(writer, listener);
    }
    answer.line("Simulated " + simulator.scenario().describe(simulator.design().problem()) + ":");
    answer.line(run.text());
    run.fields().forEach(answer::put);
    warnIfRaised(run.search().overruns() + " of the steps", run.search().neededWork());
    if (run.unexcused() > 0) {
      answer.fail(
          Result.NO,
          String.join("; ", run.faults())
              + ". A limit broke while the design's assumptions held, so check it with 'holdfast verify'");
    } else {
      run.faults().forEach(answer::warn);
    }
    if (simulator.scenario().losses() instanceof Losses.Logged log
        && log.lost().size() < run.sends()) {
      answer.warn(
          "%s ends after %d of the %d attempts; the others got through"
              .formatted(log.label(), log.lost().size(), run.sends()));
    }
    return run;
  }

  private void checkDeadline(Duration asked, Duration least) {
    String shown = String.format(Locale.ROOT, "%.1f µs", least.toNanos() / 1e3);
    answer.line("The least deadline that this machine keeps is " + shown + ".");
    answer.put("least_deadline", least.toNanos() / 1e9);
    if (asked.compareTo(least) < 0) {
      answer.warn("steps will overrun --deadline, which is below the least of " + shown);
    }
  }

  void write(Report report, @Nullable Path page) throws IOException {
    if (page != null) {
      report.write(page);
      answer.wrote("report", page);
    }
    if (figures != null) {
      report.writeFigures(figures);
      answer.line("Wrote the figures to " + figures).put("figures", figures);
    }
  }
}

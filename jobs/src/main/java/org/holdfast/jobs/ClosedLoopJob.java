package org.holdfast.jobs;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.synthesis.SynthesisOptions.Progress;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.workbench.report.Report;
import org.holdfast.workbench.simulation.BusRun;
import org.holdfast.workbench.simulation.BusSimulator;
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
    judge(run.unexcused(), run.faults());
    if (simulator.scenario().losses() instanceof Losses.Logged log
        && log.lost().size() < run.sends()) {
      answer.warn(
          "%s ends after %d of the %d attempts; the others got through"
              .formatted(log.label(), log.lost().size(), run.sends()));
    }
    return run;
  }

  /** The same for a bus, whose traces go to a directory, or else to the writers. */
  BusRun simulate(
      BusSimulator simulator,
      @Nullable Path directory,
      @Nullable List<Writer> writers,
      Consumer<List<Step>> recording)
      throws IOException {
    long start = System.nanoTime();
    for (int i = 0;
        i < warmup || (warmup > 0 && System.nanoTime() - start < JIT_SETTLES.toNanos());
        i++) {
      simulator.run();
    }
    Progress steps = progress.apply("simulate");
    long all = simulator.scenarios().get(0).steps();
    Consumer<List<Step>> listener =
        recording.andThen(each -> steps.update("", each.get(0).index(), all));
    BusRun run =
        directory != null
            ? simulator.writeTraces(directory, listener)
            : writers == null ? simulator.run(listener) : simulator.writeTraces(writers, listener);
    answer.line("Simulated " + simulator.describe() + ":").line(run.text());
    run.fields().forEach(answer::put);
    warnIfRaised("some steps", run.neededWork());
    judge(run.unexcused(), run.faults());
    if (directory != null) {
      answer.wrote("traces", directory);
    }
    return run;
  }

  /** The outputs of a bus's run: a trace for each loop in a directory, and some other files. */
  static Outputs withTraces(Path directory, BusProblem bus, @Nullable Path... others)
      throws IOException {
    if (directory.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new InvalidInputException(
          directory.toString(), "", "a bus has a trace for each loop; give a directory");
    }
    Outputs.requireDirectory(directory);
    List<String> names = bus.loops().stream().map(BusProblem.Loop::name).toList();
    return Outputs.of(others).and(BusSimulator.traceFiles(directory, names));
  }

  private void judge(long unexcused, List<String> faults) {
    if (unexcused > 0) {
      answer.fail(
          Result.NO,
          String.join("; ", faults)
              + ". A limit broke while the design's assumptions held, so check it with 'holdfast verify'");
    } else {
      faults.forEach(answer::warn);
    }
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

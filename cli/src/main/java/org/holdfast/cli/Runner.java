package org.holdfast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.report.Report;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Step;
import org.holdfast.workbench.simulation.StepTimes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code run} and {@code simulate} share: one timed run, and what is said about it. */
final class Runner {
  /** A short run can be repeated thousands of times before the JIT has caught up with it. */
  private static final Duration JIT_SETTLES = Duration.ofSeconds(2);

  private static final int STEPS_PER_UPDATE = 1024;

  @Option(
      names = "--warmup",
      order = 310,
      paramLabel = "N",
      description =
          "First repeat the run N times, and for 2 s at least, so that micros is a warm figure.")
  int warmup;

  @Option(
      names = "--figures",
      order = 120,
      paramLabel = "DIR",
      description = "Also write each of the report's figures as an SVG file.")
  @Nullable Path figures;

  void check() {
    if (warmup < 0) {
      throw new InvalidInputException("--warmup", "must be 0 or more, not " + warmup);
    }
  }

  RunSummary run(Simulator simulator, @Nullable Path trace, Consumer<Step> listener, Answer answer)
      throws IOException {
    RunSummary run;
    try (Progress progress = Progress.start("simulate")) {

      Consumer<Step> watched =
          listener.andThen(
              step -> {
                if (step.index() % STEPS_PER_UPDATE == 0) {
                  progress.update(step.index(), simulator.scenario().steps());
                }
              });
      simulator.warmUp(warmup, warmup > 0 ? JIT_SETTLES : Duration.ZERO);
      run = trace == null ? simulator.run(watched) : simulator.writeTrace(trace, watched);
    }
    answer.line("Simulated " + simulator.scenario().describe(simulator.design().problem()) + ":");
    answer.line(run.text());
    fields(run).forEach(answer::put);
    if (run.violations() > 0 && run.outsideDisturbances() == 0) {
      answer.fail(
          ExitStatus.NO,
          String.join("; ", run.faults())
              + ". The disturbances stayed in W, so check the design with 'holdfast verify'");
    } else {
      run.faults().forEach(answer::warn);
    }
    return run;
  }

  void write(Report report, @Nullable Path page, Answer answer) throws IOException {
    if (page != null) {
      report.write(page);
      answer.line("Wrote " + page).put("report", page);
    }
    if (figures != null) {
      report.writeFigures(figures);
      answer.line("Wrote the figures to " + figures).put("figures", figures);
    }
  }

  static Map<String, @Nullable Object> fields(RunSummary run) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("steps", run.steps());
    fields.put("sends", run.sends());
    fields.put("longest_interval", run.longestInterval());
    fields.put("cost", run.cost());
    fields.put("violations", run.violations());
    fields.put("state_margin", run.states().margin());
    fields.put("input_margin", run.inputs().margin());
    fields.put("final_state", run.finalState());
    fields.put("ends_in_tube", run.endsInTube());
    Map<String, Long> statuses = new LinkedHashMap<>();
    run.search().statuses().forEach((s, n) -> statuses.put(s.name().toLowerCase(Locale.ROOT), n));
    fields.put("statuses", statuses);
    fields.put("mean_nodes", run.search().meanNodes());
    fields.put("worst_nodes", run.search().worstNodes());
    StepTimes times = run.search().times();
    fields.put("mean_micros", times.mean());
    fields.put("median_micros", times.quantile(0.5));
    fields.put("worst_micros", times.worst());
    return fields;
  }
}

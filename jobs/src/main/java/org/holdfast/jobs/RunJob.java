package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.bus.BusOutcome;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.AtomicFiles;
import org.holdfast.workbench.report.BusRecording;
import org.holdfast.workbench.report.Recording;
import org.holdfast.workbench.report.Report;
import org.holdfast.workbench.simulation.BusRun;
import org.holdfast.workbench.simulation.BusSimulator;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** Synthesises, proves and simulates; writes the design, the trace and a report. */
public final class RunJob extends ClosedLoopJob {

  /** The problem. */
  public final ProblemSource problem;

  /** The limits on synthesis. */
  public final SynthesisLimits limits = new SynthesisLimits();

  /** The directory for design.json, trace.csv and report.html; a bus has traces/LOOP.csv. */
  public Path output = Path.of("");

  /** The job for a problem file. */
  public RunJob(Source problem) {
    this.problem = new ProblemSource(problem);
  }

  @Override
  @Nullable Run work() throws IOException {
    check();
    Outputs.requireDirectory(output);
    Path file = output.resolve("design.json");

    Path page = output.resolve("report.html");
    if (problem.isBus()) {
      runBus(file, output.resolve("traces"), page);
      return null;
    }
    Path trace = output.resolve("trace.csv");
    Outputs outputs = Outputs.of(file, trace, page);
    scenario.spareFiles(outputs);
    Problem asked = problem.read(outputs);
    Scenario fitted = scenario.fittedTo(asked, answer);
    Designer designer = new Designer(this, problem, limits, repairTime);
    Outcome.Designed designed = designer.design(asked);

    Simulator simulator = new Simulator(designed.design(), fitted);
    Recording recording = new Recording(simulator);
    RunSummary run = simulate(simulator, designer, trace, null, recording);
    AtomicFiles.write(file, designed.design().toJson());
    answer.wrote("design", file);
    answer.wrote("trace", trace);
    Report report = Report.of(recording, run, designed.proof(), designed.summary());
    write(report, page);
    return new Run(designed.design(), run, report);
  }

  private void runBus(Path file, Path traces, Path page) throws IOException {
    BusProblem asked = problem.open().bus(problem.overrides);
    Outputs outputs = withTraces(traces, asked, file, page);
    problem.spareFiles(outputs);
    scenario.spareFiles(outputs);
    List<Scenario> fitted = scenario.fittedTo(asked, answer);
    BusOutcome.Designed designed = new BusDesigner(this, problem.file, limits).design(asked);
    BusSimulator simulator = new BusSimulator(designed.design(), fitted);
    BusRecording recording = new BusRecording(simulator);
    BusRun run = simulate(simulator, traces, null, recording);
    AtomicFiles.write(file, designed.design().toJson());
    answer.wrote("design", file);
    Report report = Report.of(recording, run, designed.proof());
    write(report, page);
    answer.bus = new BusWork(designed.design(), run, report);
  }
}

package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Outcome;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.AtomicFiles;
import org.holdfast.workbench.report.Recording;
import org.holdfast.workbench.report.Report;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;

/** Synthesises, proves and simulates; writes the design, the trace and a report. */
public final class RunJob extends ClosedLoopJob {

  /** The problem. */
  public final ProblemSource problem;

  /** The limits on synthesis. */
  public final SynthesisLimits limits = new SynthesisLimits();

  /** The directory for design.json, trace.csv and report.html. */
  public Path output = Path.of("");

  /** The job for a problem file. */
  public RunJob(Source problem) {
    this.problem = new ProblemSource(problem);
  }

  @Override
  Run work() throws IOException {
    check();
    Outputs.requireDirectory(output);
    Path file = output.resolve("design.json");

    Path trace = output.resolve("trace.csv");
    Path page = output.resolve("report.html");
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
}

package org.holdfast.jobs;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.proof.Verifier;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.report.Recording;
import org.holdfast.workbench.report.Report;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** Runs a design in closed loop. */
public final class SimulateJob extends ClosedLoopJob {
  /** The CSV file for the trace, if any. */
  public @Nullable Path output;

  /** Takes the trace where it has no file. */
  public @Nullable Writer traceWriter;

  /** The file for the report, if any. A report proves the design too. */
  public @Nullable Path report;

  /** Whether to make the report though it has no file. */
  public boolean withReport;

  private final Source file;

  /** The job for a design file. */
  public SimulateJob(Source design) {
    file = design;
  }

  @Override
  Run work() throws IOException {
    check();
    Design design = load(file);
    scenario.spareFiles(Outputs.of(output, report).spare("design", file));
    Simulator simulator = new Simulator(design, scenario.fittedTo(design.problem(), answer));
    Designer designer =
        new Designer(this, new ProblemSource(file), new SynthesisLimits(), repairTime);

    boolean drawn = withReport || report != null || figures != null;
    Recording recording = new Recording(simulator);
    RunSummary run =
        simulate(simulator, designer, output, traceWriter, drawn ? recording : step -> {});
    if (output != null) {
      answer.wrote("trace", output);
    }
    if (!drawn) {
      return new Run(design, run, null);
    }
    Proof proof = Verifier.verify(design);
    Report page = Report.of(recording, run, proof, null);
    write(page, report);
    if (!proof.holds()) {
      answer.fail(Result.NO, "the design fails its proof: " + proof.failures().get(0).name());
    }
    return new Run(design, run, page);
  }
}

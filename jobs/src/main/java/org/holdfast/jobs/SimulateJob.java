package org.holdfast.jobs;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.proof.Verifier;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.report.Recording;
import org.holdfast.workbench.report.Report;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Step;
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
  @Nullable Run work() throws IOException {
    check();
    Design design = load(file);
    scenario.spareFiles(Outputs.of(output, report).spare("design", file));
    Simulator simulator = new Simulator(design, scenario.fittedTo(design.problem(), answer));
    Designer designer =
        new Designer(this, new ProblemSource(file), new SynthesisLimits(), repairTime);
    if (!designer.starts(design, why -> answer.fail(Result.NO, why))) {
      return null;
    }
    boolean drawn = withReport || report != null || figures != null;
    Recording recording = new Recording(simulator);
    RunSummary run =
        simulate(simulator, steps -> traced(simulator, drawn ? recording.andThen(steps) : steps));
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

  private RunSummary traced(Simulator simulator, Consumer<Step> listener) throws IOException {
    if (output != null) {
      return simulator.writeTrace(output, listener);
    }
    return traceWriter == null
        ? simulator.run(listener)
        : simulator.writeTrace(traceWriter, listener);
  }
}

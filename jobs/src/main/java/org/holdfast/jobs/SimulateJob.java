package org.holdfast.jobs;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.proof.Verifier;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.DesignFile;
import org.holdfast.workbench.report.BusRecording;
import org.holdfast.workbench.report.Recording;
import org.holdfast.workbench.report.Report;
import org.holdfast.workbench.simulation.BusRun;
import org.holdfast.workbench.simulation.BusSimulator;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** Runs a design in closed loop. */
public final class SimulateJob extends ClosedLoopJob {
  /** The CSV file for the trace, if any; for a bus, the directory for LOOP.csv. */
  public @Nullable Path output;

  /** Takes the trace where it has no file. */
  public @Nullable Writer traceWriter;

  /** Likewise for a bus, with a writer for each loop. */
  public final List<Writer> traceWriters = new ArrayList<>();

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
    DesignFile opened = new DesignFile(file);
    if (opened.isBus()) {
      runBus(opened.bus());
      return null;
    }
    Design design = opened.design();
    scenario.spareFiles(Outputs.of(output, report).spare("design", file));
    Simulator simulator = new Simulator(design, scenario.fittedTo(design.problem(), answer));
    Designer designer =
        new Designer(this, new ProblemSource(file), new SynthesisLimits(), repairTime);

    Recording recording = new Recording(simulator);
    RunSummary run =
        simulate(simulator, designer, output, traceWriter, isDrawn() ? recording : step -> {});
    if (output != null) {
      answer.wrote("trace", output);
    }
    if (!isDrawn()) {
      return new Run(design, run, null);
    }
    Proof proof = Verifier.verify(design);
    Report page = Report.of(recording, run, proof, null);
    write(page, proof);
    return new Run(design, run, page);
  }

  private void runBus(BusDesign design) throws IOException {
    BusProblem asked = BusProblem.of(design);
    scenario.spareFiles(
        (output == null ? Outputs.of(report) : withTraces(output, asked, report))
            .spare("design", file));
    BusSimulator simulator = new BusSimulator(design, scenario.fittedTo(asked, answer));
    BusDesigner.requireStarts(design);
    BusRecording recording = new BusRecording(simulator);
    List<Writer> writers = traceWriters.isEmpty() ? null : traceWriters;
    BusRun run = simulate(simulator, output, writers, isDrawn() ? recording : steps -> {});
    Report page = null;
    if (isDrawn()) {
      Proof proof = Verifier.verify(design, progress.apply("verify"));
      page = Report.of(recording, run, proof);
      write(page, proof);
    }
    answer.bus = new BusWork(design, run, page);
  }

  private boolean isDrawn() {
    return withReport || report != null || figures != null;
  }

  private void write(Report page, Proof proof) throws IOException {
    write(page, report);
    if (!proof.holds()) {
      answer.fail(Result.NO, "the design fails its proof: " + proof.failures().get(0).name());
    }
  }
}

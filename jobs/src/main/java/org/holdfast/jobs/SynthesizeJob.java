package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.synthesis.Outcome;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.AtomicFiles;
import org.jspecify.annotations.Nullable;

/** Computes a design and proves it, or says why there is none and what would repair that. */
public final class SynthesizeJob extends Job<Outcome.Designed> {
  /** The problem. */
  public final ProblemSource problem;

  /** The design file to write, if any. */
  public @Nullable Path output;

  /** The limits. */
  public final SynthesisLimits limits = new SynthesisLimits();

  /** How long to look for repairs after a no. */
  public Duration repairTime = Designer.REPAIR_TIME;

  /** The job for a problem file. */
  public SynthesizeJob(Source problem) {
    this.problem = new ProblemSource(problem);
  }

  @Override
  Outcome.@Nullable Designed work() throws IOException {
    if (problem.isBus()) {
      BusDesign bus =
          new BusDesigner(this, problem.file, limits)
              .design(problem.bus(Outputs.of(output)))
              .design();
      write(bus.toJson());
      answer.bus = new BusWork(bus, null, null);
      return null;
    }
    Designer designer = new Designer(this, problem, limits, repairTime);
    Outcome.Designed designed = designer.design(problem.read(Outputs.of(output)));
    write(designed.design().toJson());
    String fault = designer.faultOfStart(designed.design());
    answer.put("start_infeasible", fault != null);
    if (fault != null) {
      answer.warn(fault);
    }
    return designed;
  }

  private void write(String design) throws IOException {
    if (output != null) {
      AtomicFiles.write(output, design);
      answer.wrote("design", output);
    }
  }
}

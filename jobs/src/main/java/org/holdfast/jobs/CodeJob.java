package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.proof.Verifier;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.DesignFile;
import org.jspecify.annotations.Nullable;

/**
 * What the jobs that write C share: a name, a budget without a clock, and the proof first.
 *
 * @param <T> what the job makes
 */
public abstract class CodeJob<T> extends Job<T> {
  /** The prefix of every C file and C name; null for holdfast. */
  public @Nullable String name;

  /** The controller's budget, which may have no deadline. */
  public final BudgetOptions budget = new BudgetOptions();

  /** Where to write. */
  public Path output = Path.of("");

  final Source file;

  CodeJob(Source design) {
    file = design;
  }

  String prefix() {
    return name == null ? "holdfast" : name;
  }

  SearchOptions search() {
    if (budget.deadline != null) {
      throw new InvalidInputException("--deadline", "generated C has no clock; use --max-work");
    }
    return budget.search();
  }

  Design load() throws IOException {
    DesignFile opened = new DesignFile(file);
    if (opened.isBus()) {
      throw new InvalidInputException(
          file.toString(),
          "loops",
          "is the design of a bus, for which there is no C, FMU or MAT-file; run it from Java or Python");
    }
    return opened.design();
  }

  /** The design, which is refused unless its proof holds. */
  Design proved() throws IOException {
    Design design = load();
    Proof proof = Verifier.verify(design, progress.apply("verify"));
    if (!proof.holds()) {
      throw new Refusal(
          Result.NO,
          "%s fails its proof (%s), so nothing was written; 'holdfast verify' says more"
              .formatted(file, proof.failures().get(0).name()));
    }
    return design;
  }
}

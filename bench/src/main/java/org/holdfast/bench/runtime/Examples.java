package org.holdfast.bench.runtime;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.workbench.problem.ProblemFile;

/** Designs of the example problems. */
final class Examples {
  static final Path ROOT = Path.of(System.getProperty("holdfast.root", "."));

  private Examples() {}

  /** The design for an example's name followed by overrides, all separated by spaces. */
  static Design design(String description) throws IOException {
    List<String> words = List.of(description.split(" ", -1));
    Path file = ROOT.resolve("testdata/problems/" + words.get(0) + ".yaml");
    Outcome outcome =
        Synthesizer.synthesize(ProblemFile.read(file, words.subList(1, words.size())));
    if (outcome instanceof Outcome.Designed designed) {
      return designed.design();
    }
    throw new IllegalStateException(description + " has no design: " + outcome);
  }
}

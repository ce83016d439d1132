package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.problem.ProblemFile;
import org.jspecify.annotations.Nullable;

/** A problem file, and changes to it. */
public final class ProblemSource {
  /** The changes, as for {@link ProblemFile#with}. */
  public final List<String> overrides = new ArrayList<>();

  /** Problems in memory, which the loops of a bus may name. */
  public final List<Source> loopProblems = new ArrayList<>();

  final Source file;
  private @Nullable ProblemFile opened;

  /** A problem file, or a design file for its problem. */
  ProblemSource(Source file) {
    this.file = file;
  }

  /** The file, which is read only once. */
  synchronized ProblemFile open() throws IOException {
    if (opened == null) {
      ProblemFile read = ProblemFile.open(file);
      for (Source problem : loopProblems) {
        read.provide(problem);
      }
      opened = read;
    }
    return opened;
  }

  Problem read() throws IOException {
    return with(List.of());
  }

  /** The problem, once {@link #spareFiles} has passed the outputs. */
  Problem read(Outputs outputs) throws IOException {
    spareFiles(outputs);
    return read();
  }

  boolean isBus() throws IOException {
    return open().isBus();
  }

  /** The same for a bus. */
  BusProblem bus(Outputs outputs) throws IOException {
    spareFiles(outputs);
    return open().bus(overrides);
  }

  /** The problem with more overrides after the user's. */
  Problem with(List<String> more) throws IOException {
    return open().with(Stream.concat(overrides.stream(), more.stream()).toList());
  }

  /** Refuses outputs that would replace the problem or a file that it names. */
  void spareFiles(Outputs outputs) throws IOException {
    outputs.spare("problem", file);
    for (Path matrix : open().namedFiles(overrides)) {
      outputs.spare("matrix", Source.of(matrix));
    }
  }
}

package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.Destination;
import org.jspecify.annotations.Nullable;

/** The files that a job will write, checked before it does any work. */
final class Outputs {
  /** Past so many come the traces of a bus, which differ from one another by their names. */
  private static final int COMPARED = 4;

  private final List<Destination> files = new ArrayList<>();

  private Outputs() {}

  /**
   * Refuses a directory, a place that cannot be written, and a file named twice. Null stands for an
   * output not asked for.
   */
  static Outputs of(@Nullable Path... files) throws IOException {
    return new Outputs().and(Arrays.asList(files));
  }

  /** Adds more. */
  Outputs and(List<? extends @Nullable Path> more) throws IOException {
    for (Path file : more) {
      if (file == null) {
        continue;
      } else if (Files.isDirectory(file)) {
        throw new InvalidInputException(file.toString(), "", "is a directory; give a file name");
      }
      Destination destination = Destination.of(file);
      destination.requireWritable();
      for (Destination earlier : files.subList(0, Math.min(files.size(), COMPARED))) {
        if (destination.replaces(earlier.named())) {
          throw new InvalidInputException(file.toString(), "", "is given for two outputs");
        }
      }
      files.add(destination);
    }
    return this;
  }

  /** Refuses a place for several files that exists and is no directory. */
  static void requireDirectory(Path place) {
    if (Files.exists(place) && !Files.isDirectory(place)) {
      throw new InvalidInputException(place.toString(), "", "is a file; give a directory");
    }
  }

  /** Refuses to write over an input, such as the "problem" or the "log". */
  Outputs spare(String role, @Nullable Source input) throws IOException {
    for (Destination file : files) {
      if (input != null
          && input.isFile()
          && Files.exists(input.path())
          && file.replaces(input.path())) {
        throw new InvalidInputException(
            file.named().toString(), "", "is the " + role + " file itself; write to another place");
      }
    }
    return this;
  }
}

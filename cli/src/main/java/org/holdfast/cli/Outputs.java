package org.holdfast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The files that a command will write, checked before it does any work. */
final class Outputs {
  private final List<Path> files = new ArrayList<>();

  private Outputs() {}

  /** Refuses a directory, and a file named twice. Null stands for an output not asked for. */
  static Outputs of(@Nullable Path... files) throws IOException {
    Outputs outputs = new Outputs();
    for (Path file : files) {
      if (file == null) {
        continue;
      } else if (Files.isDirectory(file)) {
        throw new InvalidInputException(file.toString(), "", "is a directory; give a file name");
      }
      for (Path earlier : outputs.files) {
        if (replaces(file, earlier)) {
          throw new InvalidInputException(file.toString(), "", "is given for two outputs");
        }
      }
      outputs.files.add(file);
    }
    return outputs;
  }

  /** Refuses to write over an input, such as the "problem" or the "log". */
  Outputs spare(String role, @Nullable Path input) throws IOException {
    for (Path file : files) {
      if (input != null && Files.exists(input) && replaces(file, input)) {
        throw new InvalidInputException(
            file.toString(), "", "is the " + role + " file itself; write to another place");
      }
    }
    return this;
  }

  /** Writing to a device or a pipe replaces nothing. */
  private static boolean replaces(Path output, Path other) throws IOException {
    if (Files.exists(output)) {
      return Files.isRegularFile(output) && Files.exists(other) && Files.isSameFile(output, other);
    }
    return output.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }
}

package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.io.AtomicFiles;
import org.holdfast.workbench.problem.ProblemFile;

/**
 * Writes a commented problem file, and beside it a schema for editors. It gives the file's text.
 */
public final class InitJob extends Job<String> {
  /** The file, or its directory; - writes nothing. */
  public Path output = Path.of("problem.yaml");

  /** Whether to replace a file that exists. */
  public boolean force;

  /** Whether the example is a process with a gain, a lag and a dead time, and no states. */
  public boolean process;

  /** The job with its defaults. */
  public InitJob() {}

  @Override
  String work() throws IOException {
    String text = process ? ProblemFile.processTemplate() : ProblemFile.template();
    if (output.toString().equals("-")) {
      answer.line(text.stripTrailing()).put("text", text);
      return text;
    }
    Path file = Files.isDirectory(output) ? output.resolve("problem.yaml") : output;
    if (Files.exists(file) && !force) {
      throw new InvalidInputException(file.toString(), "", "exists; --force replaces it");
    } else if (file.toString().endsWith(".json")) {
      throw new InvalidInputException(file.toString(), "", "JSON has no comments; name it .yaml");
    }
    Path schema = file.resolveSibling(ProblemFile.SCHEMA_FILE);
    AtomicFiles.write(file, text);
    AtomicFiles.write(schema, ProblemFile.schema());
    answer
        .line("Wrote " + file + " and " + schema + ".")
        .put("problem", file)
        .put("schema", schema);
    answer.line("Put in your plant, then: holdfast run " + file + " -o out");
    return text;
  }
}

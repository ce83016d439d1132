package org.holdfast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.io.AtomicFiles;
import org.holdfast.workbench.problem.ProblemFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Write a commented problem file, and beside it a schema for your editor.",
    footer = {"  holdfast init servo.yaml"})
final class InitCommand extends Subcommand {
  private static final Path DEFAULT = Path.of("problem.yaml");

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Where to write it; problem.yaml by default, - for standard output.")
  Path named = DEFAULT;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The same as FILE.")
  @Nullable Path output;

  @Option(names = "--force", description = "Replace the file if it exists.")
  boolean force;

  @Override
  void run(Answer answer) throws IOException {
    Path file = output != null ? output : named;
    if (file.toString().equals("-")) {
      answer.line(ProblemFile.template().stripTrailing()).put("text", ProblemFile.template());
      return;
    }
    file = Files.isDirectory(file) ? file.resolve(DEFAULT) : file;
    if (Files.exists(file) && !force) {
      throw new InvalidInputException(file.toString(), "", "exists; --force replaces it");
    } else if (file.toString().endsWith(".json")) {
      throw new InvalidInputException(file.toString(), "", "JSON has no comments; name it .yaml");
    }
    Path schema = file.resolveSibling(ProblemFile.SCHEMA_FILE);
    AtomicFiles.write(file, ProblemFile.template());
    AtomicFiles.write(schema, ProblemFile.schema());
    answer
        .line("Wrote " + file + " and " + schema + ".")
        .line("Put in your plant, then: holdfast run " + file + " -o out")
        .put("problem", file)
        .put("schema", schema);
  }
}

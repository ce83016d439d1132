package org.holdfast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Runs the usual commands once on a tiny problem, so that the JVM can archive the classes that they
 * load and start faster next time. Nothing but classes is kept.
 */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Path directory = Files.createTempDirectory("holdfast");
    String problem = directory.resolve("problem.yaml").toString();
    String design = directory.resolve("design.json").toString();
    Path set = Files.writeString(directory.resolve("set.json"), "{\"min\": [0, 0], \"max\": 1}");
    Path rows =
        Files.writeString(
            directory.resolve("set.ine"), "begin\n3 3 real\n0 1 0\n0 0 1\n1.5 -1 -1\nend\n");
    String[][] commands = {
      {"init", problem},
      {"run", problem, "-o", directory.toString(), "--steps", "5", "--set", "horizon=9"},
      {"synthesize", problem, "-o", design, "--set", "tube.kind=growing", "--json"},
      {"verify", design},
      {"set", "info", set.toString()},
      {"set", "minimize", rows.toString(), "-o", rows.toString()},
      {"--help"}
    };
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String[] command : commands) {
      Main.execute(command, nowhere, nowhere);
    }
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(directory);
  }
}

package org.holdfast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the README's commands as they stand, and then the Java snippets of the manual. */
class ReadmeTest {
  private static final String PROGRAM =
      """
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.function.*;
      import org.holdfast.polytope.*;
      import org.holdfast.runtime.*;
      import org.holdfast.runtime.model.*;
      import org.holdfast.synthesis.*;
      import org.holdfast.workbench.problem.*;
      import org.holdfast.workbench.simulation.*;

      public class Snippets {
        public static void main(String[] args) throws Exception {
          Iterator<double[]> sensor;
          Consumer<double[]> plant = input -> System.out.println("applied");
          SNIPPETS
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void commandsAndSnippetsRun() throws Exception {
    for (String name :
        List.of(
            "testdata/problems/room.yaml",
            "testdata/problems/double-integrator.yaml",
            "testdata/problems/weather.csv",
            "examples/room/targets.csv")) {
      Path example = Path.of(name);
      Files.createDirectories(folder.resolve(example).getParent());
      Files.copy(Run.ROOT.resolve(example), folder.resolve(example));
    }
    for (String line :
        String.join("", blocks("README.md", "sh")).replaceAll(" \\\\\\R *", " ").lines().toList()) {
      if (!line.equals("mvn verify")) {
        assertThat(line).startsWith("./holdfast ");
        java(line.replace("./holdfast", Main.class.getName()).split(" ", -1));
      }
    }
    assertThat(folder.resolve("out/report.html")).isNotEmptyFile();
    assertThat(folder.resolve("plant/report.html")).isNotEmptyFile();

    // The snippets load this design, and step it from (6, -2).
    java(
        Main.class.getName(),
        "synthesize",
        "testdata/problems/double-integrator.yaml",
        "-o",
        "out/design.json");
    StringBuilder snippets = new StringBuilder();
    for (String page :
        List.of(
            "docs/reference/runtime.md",
            "docs/architecture.md",
            "docs/reference/polytope.md",
            "docs/theory/synthesis.md")) {
      for (String block : blocks(page, "java")) {
        snippets.append("sensor = List.of(new double[] {6, -2}).iterator();\n{" + block + "}\n");
      }
    }
    Files.writeString(folder.resolve("Snippets.java"), PROGRAM.replace("SNIPPETS", snippets));
    Files.delete(folder.resolve("out/trace.csv"));
    assertThat(java("Snippets.java")).contains("applied");
    assertThat(folder.resolve("out/trace.csv")).isNotEmptyFile();
  }

  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Run.ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private String java(String... words) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(words));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("%s printed %s", List.of(words), output).isZero();
    return output;
  }
}

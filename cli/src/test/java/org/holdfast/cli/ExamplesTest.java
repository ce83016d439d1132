package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.cli.Run.holdfast;

import com.fasterxml.jackson.core.JsonFactory;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.holdfast.runtime.Controller;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.ColumnChoice;
import org.holdfast.workbench.io.NamedVector;
import org.holdfast.workbench.io.NumberTable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The programs in examples/ need the runtime alone, and do what the simulator does. */
class ExamplesTest {
  @TempDir static Path classes;
  @TempDir Path directory;

  private static String classPath() {
    return classPath(classes);
  }

  /** A folder of classes, the runtime, and the one library that it needs. */
  static String classPath(Path classes) {
    return Stream.of(Controller.class, JsonFactory.class)
        .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
        .map(url -> Path.of(URI.create(url.toString())).toString())
        .collect(Collectors.joining(File.pathSeparator, classes + File.pathSeparator, ""));
  }

  @BeforeAll
  static void compile() {
    Path examples = Run.ROOT.resolve("examples");
    String[] arguments = {
      "-cp",
      classPath(),
      "-d",
      classes.toString(),
      examples.resolve("control-loop/src/main/java/ControlLoop.java").toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
  }

  private Path design(String problem) {
    Path design = directory.resolve("design.json");
    assertThat(holdfast("synthesize", Run.problem(problem), "-o", design).status()).isZero();
    return design;
  }

  private void assertLikeTheSimulator(String output, Path design, int steps) throws IOException {
    Path trace = directory.resolve("trace.csv");
    holdfast("simulate", design, "-o", trace, "--steps", steps + 1, "--disturbance", "zero");
    NumberTable table = NumberTable.read(Source.of(trace));
    NamedVector wanted = new NamedVector(List.of("sent", "x1"), List.of());
    double[][] rows = table.values(ColumnChoice.named(table, List.of(wanted)).columns());
    long sends = Arrays.stream(rows).limit(steps).filter(row -> row[0] == 1).count();
    assertThat(output).startsWith(sends + " sends in " + steps + " steps");
    assertThat(Double.parseDouble(output.replaceAll("(?s).*\\[|,.*", "")))
        .isCloseTo(rows[steps][1], within(1e-9));
  }

  @Test
  void theControlLoopRuns() throws Exception {
    Path design = design("double-integrator");
    assertLikeTheSimulator(
        Programs.output(Programs.JAVA, "-cp", classPath(), "ControlLoop", design), design, 100);
  }
}

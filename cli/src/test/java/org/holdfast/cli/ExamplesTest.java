package org.holdfast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.cli.Run.holdfast;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.holdfast.workbench.io.NumberTable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The programs in examples/ need the runtime alone, and do what the simulator does. */
class ExamplesTest {
  @TempDir static Path classes;
  @TempDir Path directory;

  private static String classPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(
            entry ->
                entry.matches(".*([/\\\\]runtime[/\\\\]target|holdfast-runtime|jackson-core).*"))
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
      examples.resolve("control-loop/src/main/java/ControlLoop.java").toString(),
      examples.resolve("udp/UdpController.java").toString(),
      examples.resolve("udp/UdpPlant.java").toString()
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
    double[][] rows = NumberTable.read(trace).vectors(List.of(List.of("sent", "x1")));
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

  @ParameterizedTest
  @ValueSource(strings = {"pump", "delay"})
  void twoProcessesCloseTheLoopOverUdp(String problem) throws Exception {
    Path design = design(problem);
    Process controller =
        Programs.start(
            Programs.command(Programs.JAVA, "-cp", classPath(), "UdpController", design, 0));
    try {
      String port = controller.inputReader(UTF_8).readLine().replaceAll("\\D", "");
      String output =
          Programs.output(Programs.JAVA, "-cp", classPath(), "UdpPlant", design, port, 20);
      assertThat(controller.waitFor()).isZero();
      assertLikeTheSimulator(output, design, 20);
    } finally {
      controller.destroyForcibly();
    }
  }
}

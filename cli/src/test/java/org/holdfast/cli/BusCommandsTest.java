package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bus and a reserve, by the commands that a user would type. */
class BusCommandsTest {
  private static final Path BUSES = Run.problem("room").getParent().resolveSibling("buses");
  private static final Path AXES = BUSES.resolve("axes.yaml");
  private static final Path LOADS = BUSES.resolve("axes-loads.csv");

  @TempDir static Path directory;
  private static Path design;
  private static Map<String, Object> run;

  @BeforeAll
  static void runTheAxes() {
    Path out = directory.resolve("out");
    design = out.resolve("design.json");
    run =
        Run.holdfast("run", AXES, "--disturbance", LOADS, "--steps", 1000, "-o", out, "--json")
            .json();
  }

  private static double rms(Map<String, Object> json) {
    return (Double) ((List<?>) json.get("rms_error")).get(0);
  }

  private static List<String> column(Path trace, String name) throws IOException {
    List<String> lines = Files.readAllLines(trace);
    int at = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[at]).toList();
  }

  @Test
  void sixAxesShareOneSlotAndTheirTracesShowIt() throws IOException {
    assertThat(run).containsEntry("violations", 0).doesNotContainKey("warnings");
    assertThat(run.get("loops")).asInstanceOf(LIST).hasSize(6);
    int[] sends = new int[1000];
    double squares = 0;
    for (int axis = 1; axis <= 6; axis++) {
      Path trace = design.resolveSibling("traces/axis" + axis + ".csv");
      List<String> sent = column(trace, "sent");
      IntStream.range(0, 1000).forEach(k -> sends[k] += Integer.parseInt(sent.get(k)));
      squares +=
          column(trace, "x1").stream().mapToDouble(Double::parseDouble).map(x -> x * x).sum();
    }
    assertThat(IntStream.of(sends).max()).hasValue(1);
    assertThat(Math.sqrt(squares / 6000))
        .isBetween(0.999 * rms(run), 1.001 * rms(run))
        .isLessThan(0.6e-3);
  }

  @Test
  void aReserveOnABusIsSaidToDoNothing() {
    Path other = directory.resolve("reserved.json");
    assertThat(Run.holdfast("synthesize", AXES, "-o", other, "--set", "cost.reserve=auto").err())
        .contains("in axis, cost.reserve has no effect");
  }

  @Test
  void theReportHasTheCalendarAndTheWorstLoopFirst() throws IOException {
    String page = Files.readString(design.resolveSibling("report.html"));
    String table = page.substring(page.indexOf("Loops, the worst first"));
    List<String> byCost =
        ((List<?>) run.get("loops"))
            .stream()
                .map(loop -> (Map<?, ?>) loop)
                .sorted((a, b) -> Double.compare((Double) b.get("cost"), (Double) a.get("cost")))
                .map(loop -> "<td>" + loop.get("name") + "</td>")
                .toList();
    assertThat(table).containsSubsequence(byCost);
    assertThat(page).contains("id=\"calendar\"", "traded slot", "the run kept every limit");
  }

  @Test
  void manyLoopsGetACalendarInPagesAndStayWithinALimit() throws IOException {
    Path out = directory.resolve("many");
    Map<String, Object> json =
        Run.holdfast(
                "run",
                AXES,
                "--set",
                "loops[1].count=60",
                "--set",
                "bus={limit: {sends: 110, per: 20, burst: 10}}",
                "--steps",
                30,
                "-o",
                out,
                "--json")
            .json();
    assertThat(json).containsEntry("violations", 0).containsEntry("most_in_a_step", 10);
    assertThat((Integer) json.get("most_in_a_stretch")).isBetween(100, 110);
    assertThat(Files.readString(out.resolve("report.html"))).contains("<option>51 to 60</option>");
  }

  @Test
  void simulateRepeatsTheRunAndWantsADirectory() throws IOException {
    Path traces = directory.resolve("again");
    assertThat(
            Run.holdfast("simulate", design, "--disturbance", LOADS, "--steps", 50, "-o", traces)
                .status())
        .isZero();
    assertThat(column(traces.resolve("axis4.csv"), "u1"))
        .isEqualTo(column(design.resolveSibling("traces/axis4.csv"), "u1").subList(0, 50));
    Run refused = Run.holdfast("simulate", design, "-o", directory.resolve("trace.csv"));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("give a directory");
  }

  @Test
  void eachLoopDrawsItsOwnDisturbancesAndOneTargetServesAll() {
    Map<String, Object> json =
        Run.holdfast("simulate", design, "--target", 0.1, "--steps", 150, "--json").json();
    List<Double> angles =
        ((List<?>) json.get("loops"))
            .stream()
                .map(it -> (Double) ((List<?>) ((Map<?, ?>) it).get("final_state")).get(0))
                .toList();
    assertThat(angles).doesNotHaveDuplicates().allMatch(angle -> Math.abs(angle - 0.1) < 0.03);
  }

  @Test
  void verifyFindsTwoLoopsInOneSlot() throws IOException {
    assertThat(Run.holdfast("verify", design).status()).isZero();
    Path clash = directory.resolve("clash.json");
    Files.writeString(
        clash, Files.readString(design).replace("\"first_slot\": 1,", "\"first_slot\": 0,"));
    Run failed = Run.holdfast("verify", clash);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains("base slots keep bus.slots");
    assertThat(Run.holdfast("simulate", clash).err()).contains("do not keep the bus's rule");
  }

  @Test
  void soakTakesABusBesideALoop() {
    Map<String, Object> json =
        Run.holdfast("soak", design, Run.problem("double-integrator"), "--steps", 60, "--json")
            .json();
    assertThat(json).containsEntry("result", "done");
    assertThat(json.get("runs")).asInstanceOf(LIST).hasSize(4);
  }

  @Test
  void aBusThatIsTooSmallSaysWhatWouldDo() {
    Path file = directory.resolve("thirty.json");
    Run no = Run.holdfast("synthesize", AXES, "--set", "loops[1].count=30", "-o", file);
    assertThat(no.status()).isEqualTo(1);
    assertThat(no.err()).contains("axis (30 loops)", "every 24 steps", "--set bus.slots=2");
    assertThat(file).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"generate c", "export a.mat", "export a.fmu", "sweep out"})
  void whatTakesNoBusSaysSo(String words) {
    String[] parts = words.split(" ", -1);
    Run refused = Run.holdfast(parts[0], design, "-o", directory.resolve(parts[1]));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("design.json", "loops", "bus");
  }

  @Test
  void aReserveNearlyHalvesTheCostUnderLoadsThatJump() throws IOException {
    List<String> rows = Files.readAllLines(LOADS).subList(1, 1001);
    Stream<String> endToEnd =
        IntStream.range(0, 6).boxed().flatMap(j -> rows.stream().map(row -> row.split(",", -1)[j]));
    Path loads =
        Files.write(
            directory.resolve("loads.csv"), Stream.concat(Stream.of("load"), endToEnd).toList());
    Map<String, Object> json =
        Run.holdfast(
                "run",
                Run.problem("reserve"),
                "--disturbance",
                loads,
                "--steps",
                6000,
                "--max-nodes",
                20,
                "-o",
                directory.resolve("reserve"),
                "--json")
            .json();
    assertThat(json).containsEntry("violations", 0);
    // It is 37 without the reserve.
    assertThat((Double) json.get("cost")).isLessThan(22);
  }
}

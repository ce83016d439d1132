package org.holdfast.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.holdfast.workbench.identify.LogCheck;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.problem.Residuals;
import org.holdfast.workbench.series.SignalLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateTest {
  @TempDir Path folder;

  private Bench running(String example, int steps) throws Exception {
    Bench bench = new Bench(new Site(example, 0), folder).start();
    bench.steps(steps);
    return bench;
  }

  @Test
  void theStateIsOnTheDiskBeforeACommandLeaves() throws Exception {
    try (Bench bench = running("set-points", 0)) {
      bench.network =
          commands -> {
            throw new Bench.Crash();
          };
      assertThatThrownBy(bench::step).isInstanceOf(Bench.Crash.class);
      assertThat(bench.start().stepper.next).isEqualTo(1);
    }
  }

  @Test
  void onTheWallClockCommandsOfUnknownFateAreWaitedOut() throws Exception {
    try (Bench bench = running("set-points", 0)) {
      bench.stepper.clock = new WallClock(1, 0, 0);
      bench.network =
          commands -> {
            throw new Bench.Crash();
          };
      assertThatThrownBy(bench::step).isInstanceOf(Bench.Crash.class);
      bench.network = bench::pass;
      bench.start().steps(10);
      assertThat(bench.site.sends).isZero();
      assertThat(bench.stepsToGuarantee()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"flipped", "cut", "empty", "foreign"})
  void aStateOfNoUseIsSetAsideAndTheRuleRefillsFirst(String damage, @TempDir Path other)
      throws Exception {
    try (Bench bench = running("set-points", 5);
        Bench stranger = new Bench(new Site("double-integrator", 0), other).start()) {
      stranger.step();
      byte[] bytes = Files.readAllBytes(folder.resolve("state"));
      bytes[bytes.length / 2] ^= (byte) (damage.equals("flipped") ? 1 : 0);
      byte[] spoilt =
          switch (damage) {
            case "cut" -> Arrays.copyOf(bytes, bytes.length - 1);
            case "empty" -> new byte[0];
            case "foreign" -> Files.readAllBytes(other.resolve("state"));
            default -> bytes;
          };
      for (int time = 1; time <= 2; time++) {
        Files.write(folder.resolve("state"), spoilt);
        // The second start finds no state, and must not take that for a first run.
        bench.start().start();
        int sends = bench.site.sends;
        bench.steps(4);
        bench.start().steps(6);
        assertThat(bench.site.sends).isEqualTo(sends);
        assertThat(bench.stepsToGuarantee()).isPositive();
        assertThat(folder.resolve("state.aside" + time)).hasBinaryContent(spoilt);
      }
      assertThat(bench.log.get(0))
          .contains(damage.equals("foreign") ? "another design" : "damaged", "state.aside1");
    }
  }

  @Test
  void aFullDiskStopsTheSendsButNotTheAlarms() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    try (Bench bench = running("set-points", 5)) {
      Files.delete(folder.resolve("state"));
      Files.createSymbolicLink(folder.resolve("state"), Path.of("/dev/full"));
      int sends = bench.site.sends;
      for (int step = 0; step < 8; step++) {
        bench.site.plants.get(0).state[0] += step == 7 ? 1 : 0;
        Map<?, ?> status = bench.step().values().iterator().next();
        assertThat(status.get("guaranteed")).isEqualTo(false);
        assertThat(status.get("reason")).asString().contains("cannot be saved", "state");
      }
      assertThat(bench.published.toString()).contains("position is", "too high");
      assertThat(bench.site.sends).isEqualTo(sends);
      Files.delete(folder.resolve("state"));
      assertThat(bench.stepsToGuarantee()).isLessThan(20);
      assertThat(bench.log).filteredOn(it -> it.startsWith("no command is sent while")).hasSize(1);
    }
  }

  @Test
  void aFolderServesOneServer() throws Exception {
    try (Bench bench = running("set-points", 1)) {
      assertThatThrownBy(() -> new StateFolder(bench.folder.resolve(".")))
          .hasMessageContaining("in use by another server");
    }
  }

  @Test
  void aTargetIsSavedAsItComes() throws Exception {
    try (Bench bench = running("set-points", 1)) {
      bench.publish("holdfast/loop/target", "3");
      bench.idle();
      bench.start().steps(60);
      assertThat(bench.site.plants.get(0).state[0]).isBetween(2.0, 4.0);
    }
  }

  @Test
  void theTraceHasTheSimulatorsColumnsAndShowsW() throws Exception {
    try (Bench bench = running("set-points", 20)) {
      bench.status(20);
      bench.site.advance();
      Files.writeString(
          folder.resolve("trace.csv"), Files.readString(folder.resolve("trace.csv")) + "21,0.3");
      bench.start().steps(20);
    }
    String simulated =
        Files.readAllLines(Site.ROOT.resolve("testdata/golden/set-points.csv")).get(0);
    List<String> lines = Files.readAllLines(folder.resolve("trace.csv"));
    assertThat(lines.get(0).replace(",micros", ""))
        .isEqualTo(simulated.replace(",micros", "") + ",time [s]");
    assertThat(lines).hasSize(42);
    Residuals residuals =
        Residuals.of(
            ProblemFile.open(Site.ROOT.resolve("testdata/problems/set-points.yaml")),
            List.of(),
            Source.of(folder.resolve("trace.csv")));
    assertThat(residuals.gaps()).isEqualTo(2);
    assertThat(residuals.spreads()).allMatch(it -> Math.abs(it.rms() - 0.02) < 1e-9);
  }

  @Test
  void theTraceOfAModelFromDataCanBeCheckedAndFittedAgain() throws Exception {
    String example = "bath; network.delay=0; from_data={fit: 90, load_origin: [5]}";
    Source trace = Source.of(folder.resolve("trace.csv"));
    try (Bench bench = running(example, 0)) {
      Plant plant = bench.site.plants.get(0);
      plant.load = new double[] {-4};
      bench.publish("holdfast/loop/forecast", "-4");
      for (int step = 0; step < 300; step++) {
        bench.publish("holdfast/loop/target", step / 50 % 2 == 0 ? "54" : "64");
        bench.step();
      }
      bench.status(300);
      assertThat(new LogCheck(plant.problem, trace).factor).isLessThan(1e-3);
    }
    SignalLog log = new SignalLog(NumberTable.read(trace), List.of("y1", "u1", "load1"), null);
    assertThat(log.spacing).isEqualTo(30);
    assertThat(log.values[0]).hasSize(301);
    assertThat(log.values[0][300]).isNaN();
    assertThat(log.values[2]).containsOnly(1);
  }

  @Test
  void theTracesKeepTheirSize() throws Exception {
    try (Bench bench = running("bus", 0)) {
      bench.traceBytes = 40_000;
      bench.start().steps(150);
    }
    try (var files = Files.list(folder.resolve("traces"))) {
      assertThat(files.mapToLong(it -> it.toFile().length()).sum()).isBetween(20_000L, 40_000L);
    }
    List<String> lines = Files.readAllLines(folder.resolve("traces/slow tank.csv"));
    assertThat(lines.get(0)).startsWith("k,x1,u1");
    assertThat(lines.get(lines.size() - 1)).startsWith("149,");
  }
}

package org.holdfast.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.holdfast.bench.Tables.header;
import static org.holdfast.bench.Tables.row;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.synthesis.bus.BusOutcome;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.synthesis.bus.BusSynthesizer;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.simulation.BusSimulator;
import org.holdfast.workbench.simulation.RunTables;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.StepTimes;

/** Prints the time of a bus's step, and how it grows with the loops. */
final class BusTables {
  private static final Path BUSES = Examples.ROOT.resolve("testdata/buses");

  /** The quickest of so many runs counts, so the first ones also warm the code. */
  private static final int RUNS = 3;

  private static final Pattern STEP_TIMES =
      Pattern.compile("took (\\S+) s on average, and (\\S+) s");

  private BusTables() {}

  static void steps() throws IOException {
    header("bus | loops | mean ms | worst ms | mean over that of 100 | heap MB");
    BusProblem axes = ProblemFile.open(BUSES.resolve("axes.yaml")).bus(List.of());
    RunTables loads = new RunTables(Source.of(BUSES.resolve("axes-loads.csv")), null, null);
    print("axes", axes, loads.applyTo(Scenario.DEFAULT.withSteps(1000), axes, note -> {}), 0);
    double ofHundred = printRooms(100, 0);
    printRooms(1000, ofHundred);
  }

  /** Times each step of examples/mqtt from the plant's side: from its first reading to "done". */
  static void served() throws IOException, InterruptedException {
    header("rooms | mean s | worst s | mean over that of 100");
    double ofHundred = 0;
    for (int rooms : List.of(100, 1000)) {
      Path folder = Examples.ROOT.resolve("bench/target/serve-" + System.nanoTime());
      String script = Examples.ROOT.resolve("examples/mqtt/run").toString();
      Process example =
          new ProcessBuilder(script, folder.toString(), "" + rooms, "48")
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      Matcher times =
          STEP_TIMES.matcher(new String(example.getInputStream().readAllBytes(), UTF_8));
      if (example.waitFor() != 0 || !times.find()) {
        throw new IOException(script + " failed");
      }
      double mean = Double.parseDouble(times.group(1));
      ofHundred = rooms == 100 ? mean : ofHundred;
      row("%d | %.2f | %s | %.1f", rooms, mean, times.group(2), mean / ofHundred);
    }
  }

  /** Each room has 30 sends a day, and its own random weather. */
  private static double printRooms(int rooms, double toCompare) throws IOException {
    BusProblem building =
        ProblemFile.open(BUSES.resolve("building.yaml"))
            .bus(
                List.of(
                    "loops[1].count=" + rooms / 2,
                    "loops[2].count=" + rooms / 2,
                    "bus.limit.sends=" + 30 * rooms,
                    "bus.limit.burst=" + rooms));
    Scenario scenario = Scenario.DEFAULT.withSteps(30);
    return print(
        "building", building, building.loops().stream().map(loop -> scenario).toList(), toCompare);
  }

  private static double print(
      String name, BusProblem bus, List<Scenario> scenarios, double toCompare) {
    BusOutcome.Designed designed = (BusOutcome.Designed) BusSynthesizer.synthesize(bus);
    BusSimulator simulator = new BusSimulator(designed.design(), scenarios);
    ManagementFactory.getMemoryMXBean().gc();
    long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    StepTimes best = simulator.run().times();
    for (int run = 1; run < RUNS; run++) {
      StepTimes times = simulator.run().times();
      best = times.mean() < best.mean() ? times : best;
    }
    row(
        toCompare > 0 ? "%s | %d | %.2f | %.1f | %.1f | %d" : "%s | %d | %.2f | %.1f | | %6$d",
        name,
        scenarios.size(),
        best.mean() / 1000,
        best.worst() / 1000,
        best.mean() / toCompare,
        heap >> 20);
    return best.mean();
  }
}

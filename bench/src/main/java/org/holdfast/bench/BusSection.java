package org.holdfast.bench;

import static org.holdfast.bench.Table.digits;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Collections;
import java.util.List;
import org.holdfast.synthesis.bus.BusOutcome;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.synthesis.bus.BusSynthesizer;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.simulation.BusSimulator;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.StepTimes;

/** The time of a step of many rooms, in one process and through a broker. */
final class BusSection {
  private static final int STEPS = 20;

  /** As in examples/mqtt/run. */
  private static final int DAILY_SENDS = 30;

  private BusSection() {}

  static String text() throws IOException, InterruptedException {
    Table table =
        new Table("rooms", "mean ms", "worst ms", "heap MB", "served: mean ms", "served: worst ms");
    for (int rooms : List.of(100, 1000)) {
      BusSimulator simulator = building(rooms);
      ManagementFactory.getMemoryMXBean().gc();
      long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
      // The first run only warms the code.
      simulator.run();
      StepTimes times = simulator.run().times();
      String served = served(rooms);
      table.add(
          "%,d".formatted(rooms),
          digits(times.mean() / 1000, 2),
          digits(times.worst() / 1000, 2),
          digits(heap / 1e6, 2),
          digits(1000 * Programs.reported("took (\\S+) s on average", served), 2),
          digits(1000 * Programs.reported("(\\S+) s at most", served), 2));
    }
    return """
        The rooms of `building.yaml` share one gateway, with %d sends a day for each. The times are for one step of all rooms,
        over %d steps. The first columns are from a warm simulation under random weather. The served ones are from
        `examples/mqtt/run`: `holdfast serve` starts cold, with its state on disk and %s on the same machine,
        and the plant times each step from its first reading until the server is done.

        %s
        """
        .formatted(DAILY_SENDS, STEPS, Tool.MOSQUITTO.version(), table);
  }

  private static BusSimulator building(int rooms) throws IOException {
    BusProblem bus =
        ProblemFile.open(Examples.BUSES.resolve("building.yaml"))
            .bus(
                List.of(
                    "loops[1].count=" + rooms / 2,
                    "loops[2].count=" + rooms / 2,
                    "bus.limit.sends=" + DAILY_SENDS * rooms,
                    "bus.limit.burst=" + rooms));
    BusOutcome.Designed designed = (BusOutcome.Designed) BusSynthesizer.synthesize(bus);
    return new BusSimulator(
        designed.design(), Collections.nCopies(rooms, Scenario.DEFAULT.withSteps(STEPS)));
  }

  /** What the example prints. */
  private static String served(int rooms) throws IOException, InterruptedException {
    String script = Examples.ROOT.resolve("examples/mqtt/run").toString();
    try (Programs programs = new Programs()) {
      return Programs.output(
          "env", "PORT=" + freePort(), script, "" + programs.directory, "" + rooms, "" + STEPS);
    }
  }

  /** Another broker may be on the example's usual port. */
  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}

package org.holdfast.bench;

import static org.holdfast.bench.Table.digits;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Targets;

/** The time of a step in Java: beside DAQP, under budgets, and with none. */
final class StepsSection {
  private static final int PEER_STEPS = 24;
  private static final int STEPS = 500;
  private static final Duration DEADLINE = Duration.ofMillis(1);
  private static final String AT_THE_EDGE =
      "quadrotor initial.state=[0.595,-0.338,-1.399,0.519,0.021,-0.775,-0.177,0.07,-0.66,-1.95,-0.36,-0.681]";

  /** DAQP's mean microseconds, and the steps in which it found a better value. */
  private record Peer(double mean, int better) {}

  private StepsSection() {}

  static String text() throws IOException, InterruptedException {
    return """
        Each run is warmed up on one thread of Java, and each step counts its median time over %d repeats. The disturbances
        are extreme, except for the room's weather.

        %s
        %s
        """
        .formatted(WarmRun.REPEATS, besidePeer(), underBudgets());
  }

  private static String besidePeer() throws IOException, InterruptedException {
    Table table = new Table("horizon", "mean µs", "DAQP's mean µs", "ratio");
    int better = 0;
    for (int horizon : List.of(6, 12, 18)) {
      Design design = Examples.design("double-integrator horizon=" + horizon);
      WarmRun run = new WarmRun(design, Examples.extreme(PEER_STEPS));
      Peer peer = peer(run.simulator);
      better += peer.better();
      table.add(
          horizon,
          digits(run.micros.getAverage(), 2),
          digits(peer.mean(), 2),
          digits(peer.mean() / run.micros.getAverage(), 2));
    }
    return """
        The branch and bound of %s, a general solver, solves the first %d steps of `double-integrator` as big-M programs,
        to the same gap. It is timed by its own clock, without set-up. It found a better plan in %d steps.

        %s"""
        .formatted(Tool.DAQP.version(), PEER_STEPS, better, table);
  }

  /** DAQP on the steps of one of our runs, on one thread. */
  private static Peer peer(Simulator simulator) throws IOException, InterruptedException {
    String script = Examples.ROOT.resolve("bench/daqp_peer.py").toString();
    try (Programs programs = new Programs()) {
      Path design = programs.write("design.json", simulator.design().toJson());
      Path trace = programs.directory.resolve("trace.csv");
      simulator.writeTrace(trace);
      String[] command = {"env", "OMP_NUM_THREADS=1", Tool.PYTHON, script, "" + design, "" + trace};
      String[] words = Programs.output(command).strip().split(" ", -1);
      return new Peer(Double.parseDouble(words[0]), Integer.parseInt(words[1]));
    }
  }

  private static String underBudgets() throws IOException {
    Table table =
        new Table("problem", "sample time, ms", "nodes", "mean µs", "worst µs", "proved optimal");
    Scenario extreme = Examples.extreme(STEPS);
    Design room = Examples.design("room");
    Scenario weather = extreme.withDisturbance(Disturbance.read(Examples.WEATHER, room.problem()));
    double hurriedCost = add(table, "room", room, weather, 5).cost;
    double cost = add(table, "room", room, weather, 50).cost;
    add(table, "servo", Examples.design("servo"), extreme.withTargets(Targets.NONE.from(0, 1)), 50);
    add(table, "quadrotor", Examples.design("quadrotor"), extreme, 10);
    Design cruise = Examples.design("cruise");
    add(table, "cruise", cruise, extreme, 20);
    SearchOptions timed = SearchOptions.DEFAULT.withDeadline(DEADLINE);
    WarmRun edge = new WarmRun(Examples.design(AT_THE_EDGE), Examples.extreme(1));
    return """
        These runs of %d steps have a [budget](reference/runtime.md#budgets) of nodes. A step that is not proved optimal is still safe.

        %s
        The room's smaller budget gives %.3f times the cost of the larger. Under a deadline of %,d µs, the longest step of
        `cruise` after the first takes %,.0f µs. With no budget, the quadrotor's first step from the edge of its feasible region
        takes %s ms.
        """
        .formatted(
            STEPS,
            table,
            hurriedCost / cost,
            DEADLINE.toNanos() / 1000,
            new WarmRun(cruise, extreme.withSearch(timed)).worstAfterFirst,
            digits(edge.micros.getMax() / 1000, 2));
  }

  private static WarmRun add(
      Table table, String name, Design design, Scenario scenario, int nodes) {
    WarmRun run =
        new WarmRun(design, scenario.withSearch(SearchOptions.DEFAULT.withMaxNodes(nodes)));
    table.add(
        "`" + name + "`",
        "%,.0f".formatted(1000 * Objects.requireNonNull(design.problem().plant().dt())),
        nodes,
        digits(run.micros.getAverage(), 2),
        digits(run.micros.getMax(), 2),
        100 * run.optimalSteps / scenario.steps() + "%");
    return run;
  }
}

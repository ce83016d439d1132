package org.holdfast.bench;

import static org.holdfast.bench.Tables.header;
import static org.holdfast.bench.Tables.row;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.workbench.simulation.Simulator;

/** Prints the runtime's tables. */
final class RuntimeTables {
  private static final int STEPS = 24;
  private static final String PAPER = "double-integrator horizon=";
  private static final String SLOW = " constraints.state.min.velocity=-2.6";

  private static final List<String> BESIDE_PEER =
      List.of(PAPER + 6, PAPER + 12, PAPER + 18, "batch-reactor horizon=12");
  private static final List<String> BEYOND_PEER = List.of(PAPER + 30, PAPER + 30 + SLOW);
  private static final int GROWING_NODES = 100;
  private static final List<String> GROWING =
      List.of(
          PAPER + 15,
          PAPER + 30,
          PAPER + 45,
          PAPER + 60,
          PAPER + 60 + SLOW,
          "batch-reactor horizon=15",
          "batch-reactor horizon=60",
          "mass-chain tube.tolerance=0.5",
          "mass-chain tube.tolerance=0.3",
          "mass-chain tube.tolerance=0.1",
          "mass-chain horizon=60",
          "quadrotor",
          "quadrotor horizon=60");
  private static final int BUDGETED_STEPS = 100;
  private static final List<Integer> BUDGETS = List.of(1, 10, 0);
  private static final List<String> BUDGETED =
      List.of(
          "quadrotor",
          "quadrotor constraints.state.min[9]=-0.3 constraints.state.max[9]=0.3 initial.state=[0,0.3,-0.3,0,0,0,0,0,0,0,0,0]");

  /** A row of these tables; 0 nodes stand for no budget. */
  record Case(String problem, int nodes, int steps) {
    SearchOptions options() {
      return nodes == 0 ? SearchOptions.DEFAULT : SearchOptions.DEFAULT.withMaxNodes(nodes);
    }
  }

  /** DAQP's mean and worst microseconds, and the steps in which it found a better value. */
  private record Peer(double mean, double worst, int better) {}

  private RuntimeTables() {}

  static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    BESIDE_PEER.forEach(problem -> cases.add(new Case(problem, 0, STEPS)));
    BEYOND_PEER.forEach(problem -> cases.add(new Case(problem, 0, STEPS)));
    GROWING.forEach(problem -> cases.add(new Case(problem, GROWING_NODES, STEPS)));
    for (String problem : BUDGETED) {
      BUDGETS.forEach(nodes -> cases.add(new Case(problem, nodes, BUDGETED_STEPS)));
    }
    return cases;
  }

  static void besidePeer() throws IOException, InterruptedException {
    header(
        "problem | mean µs | worst µs | optimal | DAQP mean µs | DAQP worst µs | DAQP better | ratio");
    double peerAtTwelve = 0;
    for (String problem : BESIDE_PEER) {
      WarmRun run = new WarmRun(Examples.design(problem), SearchOptions.DEFAULT, STEPS);
      Peer peer = peer(run.simulator);
      peerAtTwelve = problem.equals(PAPER + 12) ? peer.mean() : peerAtTwelve;
      row(
          "%s | %.1f | %.1f | %d | %.0f | %.0f | %d | %.0f",
          problem,
          run.micros.getAverage(),
          run.micros.getMax(),
          run.optimalSteps,
          peer.mean(),
          peer.worst(),
          peer.better(),
          peer.mean() / run.micros.getAverage());
    }
    for (String problem : BEYOND_PEER) {
      WarmRun run = new WarmRun(Examples.design(problem), SearchOptions.DEFAULT, STEPS);
      row(
          "%s | %.1f | %.1f | %d | | | | %.0f, against horizon 12",
          problem,
          run.micros.getAverage(),
          run.micros.getMax(),
          run.optimalSteps,
          peerAtTwelve / run.micros.getAverage());
    }
  }

  /** DAQP on the steps of one of our runs, on one thread. */
  private static Peer peer(Simulator simulator) throws IOException, InterruptedException {
    String python = System.getenv().getOrDefault("PYTHON", "python3");
    String script = Examples.ROOT.resolve("bench/daqp_peer.py").toString();
    try (Programs programs = new Programs()) {
      Path design = programs.write("design.json", simulator.design().toJson());
      Path trace = programs.directory.resolve("trace.csv");
      simulator.writeTrace(trace);
      String[] words =
          Programs.output("env", "OMP_NUM_THREADS=1", python, script, "" + design, "" + trace)
              .strip()
              .split(" ", -1);
      return new Peer(
          Double.parseDouble(words[0]), Double.parseDouble(words[1]), Integer.parseInt(words[2]));
    }
  }

  static void growth() throws IOException {
    header(
        "problem | states | tube facets | mean µs | worst µs | most nodes | optimal | memory kB");
    for (String problem : GROWING) {
      Design design = Examples.design(problem);
      Design.RigidTube tube = design.rigidTube();
      WarmRun run = new WarmRun(design, SearchOptions.DEFAULT.withMaxNodes(GROWING_NODES), STEPS);
      row(
          "%s | %d | %s | %.1f | %.1f | %d | %d | %d",
          problem,
          design.problem().states(),
          tube == null ? "growing" : tube.set().rows(),
          run.micros.getAverage(),
          run.micros.getMax(),
          run.mostNodes,
          run.optimalSteps,
          retainedBytes(design) / 1000);
    }
  }

  private static long retainedBytes(Design design) {
    long before = usedHeap();
    Controller controller = new Controller(design);
    try {
      return usedHeap() - before;
    } finally {
      Reference.reachabilityFence(controller);
    }
  }

  private static long usedHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  static void budget() throws IOException {
    header("problem | node budget | mean µs | worst µs | cost over that with no budget");
    for (String problem : BUDGETED) {
      Design design = Examples.design(problem);
      WarmRun unlimited = new WarmRun(design, SearchOptions.DEFAULT, BUDGETED_STEPS);
      for (int nodes : BUDGETS) {
        WarmRun run =
            nodes == 0
                ? unlimited
                : new WarmRun(design, SearchOptions.DEFAULT.withMaxNodes(nodes), BUDGETED_STEPS);
        row(
            "%s | %s | %.0f | %.0f | %.5f",
            problem,
            nodes == 0 ? "none" : nodes,
            run.micros.getAverage(),
            run.micros.getMax(),
            run.cost / unlimited.cost);
      }
    }
  }
}

package org.holdfast.bench;

import static org.holdfast.bench.Tables.header;
import static org.holdfast.bench.Tables.row;

import java.io.IOException;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Targets;

/** The steps that take longest: in the everyday jobs, at the edge, and under a deadline. */
final class WorstStepTables {
  private static final String FIRST_EDGE =
      "quadrotor initial.state=[0.595,-0.338,-1.399,0.519,0.021,-0.775,-0.177,0.07,-0.66,-1.95,-0.36,-0.681]";
  private static final String SECOND_EDGE =
      "quadrotor initial.state=[0.745,0.099,0.24,0.163,-0.334,1.303,0.981,0.326,0.041,0.372,0.838,1.284]";
  private static final String POLE_EDGE =
      "cart-pole horizon=40 initial.state=[-0.024,0.174,-0.219,-1.092]";
  private static final int REPEATS = 5;

  private WorstStepTables() {}

  static void jobs() throws IOException {
    header("job | nodes | mean µs | worst µs | optimal steps | worst step over dt");
    Design room = Examples.design("room");
    Disturbance.Recorded weather =
        Disturbance.read(Examples.ROOT.resolve("testdata/problems/weather.csv"), room.problem());
    Scenario week = Scenario.DEFAULT.withSteps(2016).withDisturbance(weather);
    job("room, a week of weather", room, week, 50);
    job("the same with a forecast", room, week.withForecast(weather), 50);
    Scenario hard = Examples.extreme(750);
    job("servo, target 1", Examples.design("servo"), hard.withTargets(Targets.NONE.from(0, 1)), 50);
    Design cruise = Examples.design("cruise");
    job("cruise, no disturbance", cruise, hard.withDisturbance(Disturbance.Pattern.ZERO), 20);
    job("cruise, `extreme`", cruise, hard, 20);
    job(
        "cruise from (28, −6, 0), `worst`",
        Examples.design("cruise initial.state=[28,-6,0]"),
        hard.withDisturbance(Disturbance.Pattern.WORST),
        20);
  }

  private static void job(String label, Design design, Scenario scenario, int nodes) {
    WarmRun run =
        new WarmRun(design, scenario.withSearch(SearchOptions.DEFAULT.withMaxNodes(nodes)));
    double period = 1e6 * Objects.requireNonNull(design.problem().plant().dt());
    row(
        "%s | %d | %.0f | %.0f | %d of %d | %.2g",
        label,
        nodes,
        run.micros.getAverage(),
        run.micros.getMax(),
        run.optimalSteps,
        scenario.steps(),
        run.micros.getMax() / period);
  }

  static void edge() throws Exception {
    header("start | nodes | ms | baseline ms | ratio");
    try (URLClassLoader baseline = LoadedController.baseline()) {
      for (String problem : List.of(FIRST_EDGE, SECOND_EDGE, POLE_EDGE)) {
        Design design = Examples.design(problem);
        double[] start = design.problem().initial().state().toArray();
        long nodes = new Controller(design).step(start).nodes();
        double ours = leastMillis(LoadedController.OURS, design, start);
        double theirs = leastMillis(baseline, design, start);
        String label = problem.substring(0, problem.indexOf(" initial"));
        row("%s | %,d | %.0f | %.0f | %.1f", label, nodes, ours, theirs, theirs / ours);
      }
    }
  }

  private static double leastMillis(ClassLoader build, Design design, double[] start)
      throws ReflectiveOperationException {
    LoadedController controller = new LoadedController(build, design, 0);
    double least = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      least = Math.min(least, controller.micros(new double[][] {start}, 1) / 1000);
    }
    return least;
  }

  static void deadline() throws IOException {
    header("problem | worst µs after the first step, under 1 ms | `leastDeadline` µs");
    SearchOptions options = SearchOptions.DEFAULT.withDeadline(Duration.ofMillis(1));
    for (String problem :
        List.of(
            SECOND_EDGE,
            "double-integrator horizon=60 network.sliding.length=17 network.sliding.sends=7 network.bucket=null initial.tokens=null",
            "cruise")) {
      Design design = Examples.design(problem);
      WarmRun run = new WarmRun(design, options, 24);
      row(
          "%s | %.0f | %d",
          problem.split(" ", -1)[0],
          run.worstAfterFirst,
          new Controller(design, options).leastDeadline().toNanos() / 1000);
    }
  }
}

package org.holdfast.workbench.study;

import static org.holdfast.workbench.plot.Wording.percent;
import static org.holdfast.workbench.plot.Wording.time;
import static org.holdfast.workbench.plot.Wording.whole;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.workbench.geometry.Body;
import org.holdfast.workbench.plot.Table;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Targets;

/**
 * Long runs under extreme and worst disturbances, to find what short ones miss.
 *
 * @param runs two for each design
 */
public record Soak(List<Run> runs) {
  private static final int STEPS_PER_TARGET = 200;
  private static final int MAX_TARGETS = 10_000;
  private static final int STEPS_PER_UPDATE = 1_000;

  /** Targets go this far beyond the furthest steady state, so that many press on a bound. */
  private static final double OVERSHOOT = 1.5;

  /**
   * One run.
   *
   * @param name the design's name
   * @param disturbance extreme or worst
   * @param summary what it came to
   */
  public record Run(String name, Disturbance.Pattern disturbance, RunSummary summary) {}

  /**
   * Runs each design. One with set-points gets a new random target every 200 steps or so.
   *
   * @param designs the designs by name
   * @param scenario the steps, the seed and the search's budget
   * @param options the threads and the listener
   */
  public static Soak run(Map<String, Design> designs, Scenario scenario, SynthesisOptions options) {
    long total = 2 * scenario.steps() * designs.size();
    long[] done = {0};
    LongConsumer count =
        index -> {
          if (index % STEPS_PER_UPDATE == STEPS_PER_UPDATE - 1) {
            synchronized (done) {
              done[0] += STEPS_PER_UPDATE;
              options.progress().update("steps", done[0], total);
            }
          }
        };
    List<Supplier<Run>> jobs = new ArrayList<>();
    designs.forEach(
        (name, design) -> {
          Scenario moving = scenario.withTargets(targets(design, scenario));
          for (var kind : List.of(Disturbance.Pattern.EXTREME, Disturbance.Pattern.WORST)) {
            jobs.add(
                () -> {
                  Simulator simulator = new Simulator(design, moving.withDisturbance(kind));
                  return new Run(name, kind, simulator.run(step -> count.accept(step.index())));
                });
          }
        });
    Study quiet = new Study(scenario, 1, options.withProgress((stage, some, all) -> {}));
    return new Soak(quiet.map("runs", jobs, Supplier::get));
  }

  private static Targets targets(Design design, Scenario scenario) {
    Problem.Tracking tracking = design.problem().tracking();
    Design.SteadyStates basis = design.steadyStates();
    if (tracking == null || basis == null) {
      return Targets.NONE;
    }
    int n = design.problem().states();
    Matrix output = tracking.c().times(basis.state());
    Body reachable =
        Body.of(design.terminal().set())
            .map(
                Matrix.of(
                    output.rows(),
                    n + output.columns(),
                    (i, j) -> j < n ? 0 : output.get(i, j - n)));
    double[] rest = tracking.c().times(design.problem().operatingPoint().state().toArray());
    Random random = new Random(scenario.seed());
    SortedMap<Long, Vec> changes = new TreeMap<>();
    long stride = Math.max(STEPS_PER_TARGET, scenario.steps() / MAX_TARGETS);
    for (long step = 0;
        step < scenario.steps();
        step += 1 + (long) (2 * stride * random.nextDouble())) {
      double[] target = reachable.furthest(random.doubles(rest.length).map(r -> r - 0.5).toArray());
      double factor = OVERSHOOT * random.nextDouble();
      Arrays.setAll(target, i -> rest[i] + factor * target[i]);
      changes.put(step, Vec.of(target));
    }
    return new Targets(changes);
  }

  /** Each thing that went wrong, with its run; empty where all is well. */
  public List<String> faults() {
    return runs.stream()
        .flatMap(
            run ->
                run.summary().faults().stream()
                    .map(fault -> run.name() + ", " + run.disturbance().label() + ": " + fault))
        .toList();
  }

  /** A table of the runs, for a terminal. */
  public String text() {
    Table table =
        new Table(
            List.of(
                "design",
                "disturbance",
                "steps",
                "sends",
                "violations",
                "alarms",
                "fallbacks",
                "margin",
                "mean step"));
    for (Run run : runs) {
      RunSummary summary = run.summary();
      table.add(
          List.of(
              run.name(),
              run.disturbance().label(),
              whole(summary.steps()),
              whole(summary.sends()),
              whole(summary.violations()),
              whole(summary.search().count(Status.VIOLATED)),
              whole(summary.search().count(Status.FALLBACK)),
              percent(Math.min(summary.states().margin(), summary.inputs().margin())),
              time(summary.search().times().mean())));
    }
    return table.text().stripTrailing();
  }
}

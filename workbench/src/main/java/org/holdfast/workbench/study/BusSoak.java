package org.holdfast.workbench.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.workbench.parallel.Workers;
import org.holdfast.workbench.simulation.BusRun;
import org.holdfast.workbench.simulation.BusSimulator;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Targets;

/**
 * One long run of a bus, as a {@link Soak} makes them of a single loop.
 *
 * @param disturbance extreme or worst
 * @param run what it came to
 */
public record BusSoak(Disturbance.Pattern disturbance, BusRun run) {
  /**
   * Runs a bus under each of the two patterns. Each loop gets targets of its own, and one with
   * variants a random one at each step, unless its scenario names one.
   *
   * @param scenarios for each loop, all but the disturbances and the targets
   */
  public static List<BusSoak> run(
      BusDesign bus, List<Scenario> scenarios, SynthesisOptions options) {
    Map<Design, Function<Scenario, Targets>> targets = new HashMap<>();
    SplittableRandom seeds = new SplittableRandom(scenarios.get(0).seed());
    List<Scenario> moving = new ArrayList<>();
    for (BusDesign.Loop loop : bus.loops()) {
      Scenario own = scenarios.get(moving.size());
      Scenario seeded = own.withSeed(seeds.nextLong());
      boolean varies = own.variant() == 0 && !loop.design().problem().variants().isEmpty();
      moving.add(
          own.withTargets(targets.computeIfAbsent(loop.design(), Soak::targets).apply(seeded))
              .withVariant(varies ? Scenario.RANDOM_VARIANT : own.variant()));
    }
    return Workers.map(
        options,
        done -> "runs",
        Soak.PATTERNS,
        pattern ->
            new BusSoak(
                pattern,
                new BusSimulator(bus, moving.stream().map(it -> Soak.under(pattern, it)).toList())
                    .run()));
  }

  /** Whether the rule broke, or anything went wrong in a loop whose link kept its bound. */
  public boolean failed() {
    return run.breaches() > 0 || run.loops().stream().anyMatch(BusSoak::failed);
  }

  private static boolean failed(RunSummary loop) {
    return !loop.faults().isEmpty() && !Soak.isExcused(loop);
  }
}

package org.holdfast.jobs;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.RunTables;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Targets;
import org.jspecify.annotations.Nullable;

/** What happens in a simulated run. Null leaves the default. */
public final class ScenarioOptions {
  /** The steps in a run. */
  public @Nullable Long steps;

  /** The seed of all that is random. */
  public long seed;

  /** The disturbances. */
  public @Nullable Disturbance disturbance;

  /** A table of them instead. */
  public @Nullable Source disturbanceTable;

  /** The measurement noise. */
  public Disturbance.@Nullable Pattern noise;

  /** The set-points. */
  public Targets target = Targets.NONE;

  /** A table of them instead. */
  public @Nullable Source targetTable;

  /** The rest. */
  public final ConditionOptions conditions = new ConditionOptions();

  ScenarioOptions() {}

  /** The scenario, checked against the problem. */
  Scenario fittedTo(Problem problem, Answer<?> answer) throws IOException {
    Set<String> notes = new LinkedHashSet<>();
    Scenario scenario =
        withLength(tables().applyTo(plain(notes::add, true), problem, notes::add), answer);
    scenario.requireFit(problem);
    conditions.warnOfIdleLosses(List.of(problem), answer);
    remark(List.of(scenario), notes, answer);
    return scenario;
  }

  /**
   * One for each loop of a bus. Noise, a variant and a preview go to the loops that can have them.
   */
  List<Scenario> fittedTo(BusProblem bus, Answer<?> answer) throws IOException {
    Set<String> notes = new LinkedHashSet<>();
    List<Problem> problems = bus.loops().stream().map(BusProblem.Loop::problem).toList();
    boolean someObserve = problems.stream().anyMatch(it -> it.output() != null);
    List<Scenario> read = tables().applyTo(plain(notes::add, !someObserve), bus, notes::add);
    long length = withLength(read.get(0), answer).steps();
    List<Scenario> all = conditions.whereTheyFit(read, problems);
    for (int i = 0; i < all.size(); i++) {
      Scenario own = all.get(i).withSteps(length);
      all.set(i, noise == null || problems.get(i).output() == null ? own : own.withNoise(noise));
      all.get(i).requireFit(bus.loops().get(i).name(), problems.get(i));
    }
    conditions.warnOfIdleLosses(problems, answer);
    remark(all, notes, answer);
    return all;
  }

  private Scenario plain(Consumer<String> notes, boolean withNoise) throws IOException {
    Scenario scenario =
        conditions.applyTo(Scenario.DEFAULT, notes).withSeed(seed).withTargets(target);
    scenario = steps == null ? scenario : scenario.withSteps(steps);
    scenario = noise == null || !withNoise ? scenario : scenario.withNoise(noise);
    return disturbance == null ? scenario : scenario.withDisturbance(disturbance);
  }

  private RunTables tables() {
    return new RunTables(disturbanceTable, conditions.forecast, targetTable);
  }

  /** Unless the steps are given, a table of disturbances may shorten the run. */
  private Scenario withLength(Scenario scenario, Answer<?> answer) {
    if (steps == null && scenario.disturbance() instanceof Disturbance.Recorded file) {
      int rows = file.rows().rows();
      if (rows > scenario.steps()) {
        answer.warn(
            "only the first %d rows of %s are used; --steps %d runs them all"
                .formatted(scenario.steps(), file.label(), rows));
      }
      return scenario.withSteps(Math.min(rows, scenario.steps()));
    }
    return scenario;
  }

  private static void remark(List<Scenario> scenarios, Set<String> notes, Answer<?> answer) {
    if (scenarios.stream().anyMatch(it -> !it.targets().changes().tailMap(it.steps()).isEmpty())) {
      answer.warn("the run ends before the last change of target; --steps makes it longer");
    }

    notes.forEach(answer::line);
    if (!notes.isEmpty()) {
      answer.put("columns", List.copyOf(notes));
    }
  }

  /** Refuses outputs that would replace one of the tables. */
  void spareFiles(Outputs outputs) throws IOException {
    outputs.spare("disturbance", disturbanceTable).spare("target", targetTable);
    outputs.spare("forecast", conditions.forecast).spare("loss", conditions.lossTable);
  }
}

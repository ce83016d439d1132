package org.holdfast.jobs;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.holdfast.runtime.model.Problem;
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
        conditions.applyTo(Scenario.DEFAULT, notes::add).withSeed(seed).withTargets(target);
    scenario = steps == null ? scenario : scenario.withSteps(steps);
    scenario = noise == null ? scenario : scenario.withNoise(noise);
    scenario = disturbance == null ? scenario : scenario.withDisturbance(disturbance);
    scenario =
        new RunTables(disturbanceTable, conditions.forecast, targetTable)
            .applyTo(scenario, problem, notes::add);
    if (steps == null && scenario.disturbance() instanceof Disturbance.Recorded file) {
      int rows = file.rows().rows();
      if (rows > scenario.steps()) {
        answer.warn(
            "only the first %d rows of %s are used; --steps %d runs them all"
                .formatted(scenario.steps(), file.label(), rows));
      }
      scenario = scenario.withSteps(Math.min(rows, scenario.steps()));
    }
    scenario.requireFit(problem);
    if (!scenario.targets().changes().tailMap(scenario.steps()).isEmpty()) {
      answer.warn("the run ends before the last change of target; --steps makes it longer");
    }
    conditions.warnOfIdleLosses(problem, answer);
    notes.forEach(answer::line);
    if (!notes.isEmpty()) {
      answer.put("columns", List.copyOf(notes));
    }
    return scenario;
  }

  /** Refuses outputs that would replace one of the tables. */
  void spareFiles(Outputs outputs) throws IOException {
    outputs.spare("disturbance", disturbanceTable).spare("target", targetTable);
    outputs.spare("forecast", conditions.forecast).spare("loss", conditions.lossTable);
  }
}

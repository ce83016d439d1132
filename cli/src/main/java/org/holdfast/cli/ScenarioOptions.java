package org.holdfast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what happens in a simulated run. */
final class ScenarioOptions {
  @Option(
      names = "--steps",
      order = 200,
      paramLabel = "N",
      description = "Steps in a run. Default: 100.")
  @Nullable Long steps;

  @Option(
      names = "--seed",
      order = 201,
      paramLabel = "N",
      description = "Seed of all that is random. Default: 0.")
  long seed;

  @Option(
      names = "--disturbance",
      order = 202,
      paramLabel = "KIND|FILE",
      description =
          "zero, uniform (default), extreme (random vertices of W), worst (towards the nearest"
              + " bound), bursty (full for 10 steps in 100, else a tenth), or a CSV file with one w"
              + " or d in each row.")
  @Nullable String disturbance;

  @Option(
      names = "--noise",
      order = 203,
      paramLabel = "KIND",
      description = "The measurement noise, for output feedback. Default: like the disturbance.")
  Disturbance.@Nullable Pattern noise;

  @Option(
      names = {"--target", "--targets"},
      order = 204,
      paramLabel = "[STEP:]VALUES|FILE",
      description =
          "A set-point from a step on, such as 3 or 50:1,-2; repeatable. Or a CSV file with one"
              + " target in each row, or with the steps of the changes in its first column.")
  List<String> targets = new ArrayList<>();

  @Mixin ConditionOptions conditions = new ConditionOptions();

  /** The scenario, checked against the problem. */
  Scenario scenario(Problem problem, Answer answer) throws IOException {
    Set<String> notes = new LinkedHashSet<>();
    Scenario scenario =
        conditions.applyTo(Scenario.DEFAULT, notes::add).withSeed(seed).withTargets(typedTargets());
    scenario = steps == null ? scenario : scenario.withSteps(steps);
    scenario = noise == null ? scenario : scenario.withNoise(noise);
    Path recorded = disturbanceFile();
    if (disturbance != null && recorded == null) {
      scenario = scenario.withDisturbance(Disturbance.of(disturbance, problem, notes::add));
    }
    scenario =
        new RunTables(source(recorded), source(conditions.forecast), source(targetFile()))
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
    conditions.warnOfIdleFlags(scenario, problem, answer);
    notes.forEach(answer::line);
    if (!notes.isEmpty()) {
      answer.put("columns", List.copyOf(notes));
    }
    return scenario;
  }

  /** Refuses outputs that would replace the file of disturbances or of targets. */
  void spareFiles(Outputs outputs) throws IOException {
    outputs.spare("disturbance", disturbanceFile());
    conditions.spareFiles(outputs.spare("target", targetFile()));
  }

  static @Nullable Source source(@Nullable Path file) {
    return file == null ? null : Source.of(file);
  }

  private static Disturbance.@Nullable Pattern pattern(String word) {
    for (Disturbance.Pattern pattern : Disturbance.Pattern.values()) {
      if (pattern.label().equalsIgnoreCase(word)) {
        return pattern;
      }
    }
    return null;
  }

  private @Nullable Path targetFile() {
    boolean named = targets.size() == 1 && !targets.get(0).matches("[-+−\\d.,:;eE\\s\\[\\]]*");
    return named ? Path.of(targets.get(0)) : null;
  }

  private @Nullable Path disturbanceFile() {
    return disturbance != null && pattern(disturbance) == null && Files.exists(Path.of(disturbance))
        ? Path.of(disturbance)
        : null;
  }

  private Targets typedTargets() {
    Targets all = Targets.NONE;
    for (String text : targetFile() == null ? targets : List.<String>of()) {
      all = all.from(text);
    }
    return all;
  }
}

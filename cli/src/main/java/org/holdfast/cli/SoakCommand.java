package org.holdfast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.repair.Starts;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.simulation.RunTables;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.study.Soak;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code holdfast soak}. */
@Command(
    name = "soak",
    description = "Run for a long time under extreme and worst disturbances, and count the faults.",
    footer = {
      "  holdfast soak pump.yaml design.json",
      "  holdfast soak pump.yaml --steps 10000 --max-nodes 1"
    })
final class SoakCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Problem files, or design files, which are run as they are.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--steps", paramLabel = "N", description = "Steps in a run. Default: 1000000.")
  long steps = 1_000_000;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the draws. Default: 0.")
  long seed;

  @Option(
      names = "--set",
      order = 900,
      paramLabel = "KEY=VALUE",
      description = "Replace a value of each problem, as in network.max_interval=4.")
  List<String> overrides = new ArrayList<>();

  @Mixin ConditionOptions conditions = new ConditionOptions();
  @Mixin SynthesisLimits limits = new SynthesisLimits();

  @Override
  void run(Answer answer) throws IOException {
    Scenario plain =
        Scenario.DEFAULT.withSteps(steps).withSeed(seed).withSearch(conditions.budget.search());
    Soak soak;
    try (ProgressLine progress = ProgressLine.start("soak")) {
      SynthesisOptions options = limits.options().withProgress(Designer.listener(progress));
      Map<String, Design> designs = new LinkedHashMap<>();
      Map<String, Scenario> scenarios = new LinkedHashMap<>();
      for (Path file : files) {
        Design design = design(file, options, answer);
        if (design == null) {
          return;
        }
        String name = nameOf(file);
        designs.put(name, design);
        scenarios.put(name, scenario(plain, name, design.problem(), answer));
      }
      soak = Soak.runEach(designs, name -> Objects.requireNonNull(scenarios.get(name)), options);
    }
    answer.line(soak.text()).put("runs", soak.runs().stream().map(SoakCommand::fields).toList());
    BudgetOptions.warnIfRaised(
        "some steps",
        soak.runs().stream().mapToLong(run -> run.summary().search().neededWork()).max().orElse(0),
        answer);
    soak.warnings().forEach(answer::warn);
    if (!soak.faults().isEmpty()) {
      answer.fail(ExitStatus.NO, String.join("\n", soak.faults()));
    } else if (soak.warnings().isEmpty()) {
      answer.line("No violation and no numerical failure.");
    }
  }

  /** Its last name, unless another file has the same. */
  private String nameOf(Path file) {
    boolean shared =
        files.stream()
            .anyMatch(o -> !o.equals(file) && Objects.equals(o.getFileName(), file.getFileName()));
    return String.valueOf(shared ? file : file.getFileName());
  }

  private Scenario scenario(Scenario plain, String name, Problem problem, Answer answer)
      throws IOException {
    Scenario scenario =
        new RunTables(null, ScenarioOptions.source(conditions.forecast), null)
            .applyTo(conditions.applyTo(plain, answer::line), problem, answer::line);
    long nodes = Soak.suitableNodes(problem);
    BudgetOptions budget = conditions.budget;
    if (nodes == 0
        || budget.maxNodes != null
        || budget.maxWork != null
        || budget.deadline != null) {
      return scenario;
    }
    answer.line("%s gets %d nodes a step; --max-nodes changes that.".formatted(name, nodes));
    return scenario.withSearch(scenario.search().withMaxNodes(nodes));
  }

  /** The file's design if it can start; otherwise this fails the answer. */
  private @Nullable Design design(Path file, SynthesisOptions options, Answer answer)
      throws IOException {
    Design design = overrides.isEmpty() ? loaded(file) : null;
    if (design == null) {
      ProblemFile opened = ProblemFile.open(file);
      design =
          opened.isDesign() && overrides.isEmpty()
              ? opened.design()
              : designed(file, opened, options, answer);
    }
    if (design == null) {
      return null;
    }
    Diagnosis why = Starts.explain(design);
    if (why != null) {
      refuse(file, why, answer);
    }
    return why == null ? design : null;
  }

  /** A design may be larger than a problem file may. A pipe can be read only once, so not here. */
  private static @Nullable Design loaded(Path file) throws IOException {
    try {
      return Files.isRegularFile(file) ? Design.load(file) : null;
    } catch (InvalidInputException e) {
      if (e.key().isEmpty() || e.key().equals("format")) {
        return null;
      }
      throw e;
    }
  }

  private @Nullable Design designed(
      Path file, ProblemFile opened, SynthesisOptions options, Answer answer) {
    if (opened.isDesign()) {
      answer.warn(
          "--set changes the problem of %s, so a new design is soaked, not the one in the file"
              .formatted(file));
    }
    Outcome outcome = Synthesizer.synthesize(opened.with(overrides), options);
    if (outcome instanceof Outcome.Designed designed) {
      return designed.design();
    }
    refuse(file, Designer.diagnosis(outcome), answer);
    return null;
  }

  private static void refuse(Path file, Diagnosis why, Answer answer) {
    answer.fail(
        why.cause().conclusive() ? ExitStatus.NO : ExitStatus.GAVE_UP, file + ": " + why.message());
  }

  private static Map<String, @Nullable Object> fields(Soak.Run run) {
    Map<String, @Nullable Object> fields =
        Fields.of("name", run.name()).and("disturbance", run.disturbance()).map();
    if (run.variant() != 0) {
      fields.put("variant", run.variant() > 0 ? run.variant() : "random");
    }
    fields.putAll(run.summary().fields());
    return fields;
  }
}

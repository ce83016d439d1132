package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.repair.Starts;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.simulation.RunTables;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.study.Soak;
import org.holdfast.workbench.text.InputFiles;

/** Runs for a long time under extreme and worst disturbances, and counts the faults. */
public final class SoakJob extends Job<Soak> {
  /** The steps in a run. */
  public long steps = 1_000_000;

  /** The seed of the draws. */
  public long seed;

  /** Changes to each problem, as for {@link ProblemFile#with}. */
  public final List<String> overrides = new ArrayList<>();

  /** The conditions of each run. */
  public final ConditionOptions conditions = new ConditionOptions();

  /** The limits on each synthesis. */
  public final SynthesisLimits limits = new SynthesisLimits();

  private final List<Source> files;

  /** The job for problem files, or design files, which are run as they are. */
  public SoakJob(Source... files) {
    this.files = List.of(files);
  }

  @Override
  Soak work() throws IOException {
    Scenario plain =
        Scenario.DEFAULT.withSteps(steps).withSeed(seed).withSearch(conditions.budget.search());
    SynthesisOptions options = limits.options().withProgress(progress.apply("soak"));
    Map<String, Design> designs = new LinkedHashMap<>();
    Map<String, Scenario> scenarios = new LinkedHashMap<>();
    for (Source file : files) {
      Design design = design(file, options);
      Diagnosis noStart = Starts.explain(design);
      if (noStart != null) {
        throw new Refusal(noStart, file + ": " + noStart.message());
      }
      String name = nameOf(file.path());
      designs.put(name, design);
      scenarios.put(name, scenario(plain, name, design.problem()));
    }
    Soak soak = Soak.runEach(designs, name -> Objects.requireNonNull(scenarios.get(name)), options);
    answer.line(soak.text()).put("runs", soak.runs().stream().map(SoakJob::fields).toList());
    warnIfRaised(
        "some steps",
        soak.runs().stream().mapToLong(run -> run.summary().search().neededWork()).max().orElse(0));
    soak.warnings().forEach(answer::warn);
    if (!soak.faults().isEmpty()) {
      answer.fail(Result.NO, String.join("\n", soak.faults()));
    } else if (soak.warnings().isEmpty()) {
      answer.line("No violation and no numerical failure.");
    }
    return soak;
  }

  /** Its last name, unless another file has the same. */
  private String nameOf(Path file) {
    boolean shared =
        files.stream()
            .map(Source::path)
            .anyMatch(o -> !o.equals(file) && Objects.equals(o.getFileName(), file.getFileName()));
    return String.valueOf(shared ? file : file.getFileName());
  }

  private Scenario scenario(Scenario plain, String name, Problem problem) throws IOException {
    Scenario scenario =
        new RunTables(null, conditions.forecast, null)
            .applyTo(conditions.applyTo(plain, answer::line), problem, answer::line);
    long nodes = Soak.suitableNodes(problem);
    BudgetOptions budget = conditions.budget;
    if (nodes == 0
        || budget.maxNodes != null
        || budget.maxWork != null
        || budget.deadline != null) {
      return scenario;
    }
    answer.format("%s gets %d nodes a step; --max-nodes changes that.", name, nodes);
    return scenario.withSearch(scenario.search().withMaxNodes(nodes));
  }

  /** The file's design, or one for its problem. */
  private Design design(Source file, SynthesisOptions options) throws IOException {
    // Once, as it may be a pipe; and a design may be larger than a problem file may.
    String text = InputFiles.text(file, Limits.DESIGN_BYTES >> 20);
    InvalidInputException noDesign = null;
    try {
      if (overrides.isEmpty()) {
        return Design.fromJson(text);
      }
    } catch (InvalidInputException e) {
      noDesign = e.in(file.toString());
      if (!e.key().isEmpty() && !e.key().equals("format")) {
        throw noDesign;
      }
    }
    ProblemFile problem = ProblemFile.open(Source.of(file.toString(), text));
    if (problem.isDesign() && noDesign != null) {
      throw noDesign;
    } else if (problem.isDesign()) {
      answer.warn(
          "--set changes the problem of %s, so a new design is soaked, not the one in the file"
              .formatted(file));
    }
    Outcome outcome = Synthesizer.synthesize(problem.with(overrides), options);
    if (outcome instanceof Outcome.Designed designed) {
      return designed.design();
    }
    Diagnosis why = outcome.diagnosis();
    throw new Refusal(why, file + ": " + why.message());
  }

  private static Fields fields(Soak.Run run) {
    Fields fields = Fields.of("name", run.name()).and("disturbance", run.disturbance());
    if (run.variant() != 0) {
      fields.put("variant", run.variant() > 0 ? run.variant() : "random");
    }
    fields.putAll(run.summary().fields());
    return fields;
  }
}

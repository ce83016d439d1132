package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.synthesis.repair.Starts;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.DesignFile;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.simulation.RunTables;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.study.BusSoak;
import org.holdfast.workbench.study.Soak;
import org.holdfast.workbench.text.InputFiles;
import org.jspecify.annotations.Nullable;

/** Runs for a long time under extreme and worst disturbances, and counts the faults. */
public final class SoakJob extends Job<Soak> {
  private static final long USUAL_STEPS = 1_000_000;

  /** The steps in a run; null for a million, which the loops of a bus share. */
  public @Nullable Long steps;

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
        Scenario.DEFAULT
            .withSteps(Objects.requireNonNullElse(steps, USUAL_STEPS))
            .withSeed(seed)
            .withSearch(conditions.budget.search());
    SynthesisOptions options = limits.options().withProgress(progress.apply("soak"));
    Map<String, Design> designs = new LinkedHashMap<>();
    Map<String, Scenario> scenarios = new LinkedHashMap<>();
    Map<String, BusDesign> buses = new LinkedHashMap<>();
    for (Source file : files) {
      // Once, as it may be a pipe; and a design may be larger than a problem file may.
      String text = InputFiles.text(file, Limits.DESIGN_BYTES >> 20);
      Design design = stored(file, text);
      ProblemFile problem =
          design != null ? null : ProblemFile.open(Source.of(file.toString(), text));
      if (problem != null && problem.isBus()) {
        buses.put(nameOf(file.path()), bus(file, problem, text));
        continue;
      }
      design =
          design != null ? design : designed(file, Objects.requireNonNull(problem), text, options);
      Diagnosis noStart = Starts.explain(design);
      if (noStart != null) {
        throw new Refusal(noStart, file + ": " + noStart.message());
      }
      String name = nameOf(file.path());
      designs.put(name, design);
      scenarios.put(name, scenario(plain, name, design.problem()));
    }
    Soak soak = Soak.runEach(designs, name -> Objects.requireNonNull(scenarios.get(name)), options);
    List<Fields> runs = new ArrayList<>(soak.runs().stream().map(SoakJob::fields).toList());
    List<String> faults = new ArrayList<>(soak.faults());
    List<String> warnings = new ArrayList<>(soak.warnings());
    long neededWork =
        soak.runs().stream().mapToLong(run -> run.summary().search().neededWork()).max().orElse(0);
    if (!designs.isEmpty()) {
      answer.line(soak.text());
    }
    for (Map.Entry<String, BusDesign> bus : buses.entrySet()) {
      for (BusSoak each : BusSoak.run(bus.getValue(), scenarios(plain, bus.getValue()), options)) {
        String title = bus.getKey() + ", " + each.disturbance().label();
        answer
            .line(title + ", " + Wording.count(each.run().steps(), "step") + ":")
            .line(each.run().text());
        each.run()
            .faults()
            .forEach(it -> (each.failed() ? faults : warnings).add(title + ": " + it));
        neededWork = Math.max(neededWork, each.run().neededWork());
        runs.add(Fields.of("name", bus.getKey()).and("disturbance", each.disturbance()));
        runs.get(runs.size() - 1).putAll(each.run().fields());
      }
    }
    answer.put("runs", runs);
    warnIfRaised("some steps", neededWork);
    warnings.forEach(answer::warn);
    if (!faults.isEmpty()) {
      answer.fail(Result.NO, String.join("\n", faults));
    } else if (warnings.isEmpty()) {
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

  private List<Scenario> scenarios(Scenario plain, BusDesign bus) throws IOException {
    BusProblem asked = BusProblem.of(bus);
    Scenario shared = steps == null ? plain.withSteps(USUAL_STEPS / bus.loops().size()) : plain;
    return conditions.whereTheyFit(
        new RunTables(null, conditions.forecast, null)
            .applyTo(conditions.applyTo(shared, answer::line), asked, answer::line),
        asked.loops().stream().map(BusProblem.Loop::problem).toList());
  }

  /** The single loop's design in a file, where it has one that is to be run as it is. */
  private @Nullable Design stored(Source file, String text) {
    try {
      return overrides.isEmpty() ? Design.fromJson(text) : null;
    } catch (InvalidInputException e) {
      if (List.of("", "format", "loops").contains(e.key())) {
        return null;
      }
      throw e.in(file.toString());
    }
  }

  /** Whether a file is a design that is to be run as it is. */
  private boolean keepsDesign(Source file, ProblemFile problem) {
    if (problem.isDesign() && !overrides.isEmpty()) {
      answer.warn(
          "--set changes the problem of %s, so a new design is soaked, not the one in the file"
              .formatted(file));
    }
    return problem.isDesign() && overrides.isEmpty();
  }

  private BusDesign bus(Source file, ProblemFile problem, String text) throws IOException {
    if (!keepsDesign(file, problem)) {
      return new BusDesigner(this, file, limits).design(problem.bus(overrides)).design();
    }
    BusDesign bus = new DesignFile(Source.of(file.toString(), text)).bus();
    BusDesigner.requireStarts(bus);
    return bus;
  }

  private Design designed(Source file, ProblemFile problem, String text, SynthesisOptions options)
      throws IOException {
    if (keepsDesign(file, problem)) {
      // It could not be read as one, and this says why.
      return new DesignFile(Source.of(file.toString(), text)).design();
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

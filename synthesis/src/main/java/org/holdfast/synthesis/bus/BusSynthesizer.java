package org.holdfast.synthesis.bus;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Summary;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.proof.Verifier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each loop of a bus its base slots, and a design as if it were alone with them. It starts
 * from equal periods, and shortens that of a loop with no design or no start at the others'
 * expense.
 */
public final class BusSynthesizer {
  private final BusProblem problem;
  private final List<Kind> kinds;
  private final Map<Design, Summary> summaries = new HashMap<>();

  private BusSynthesizer(BusProblem problem, SynthesisOptions options) {
    this.problem = problem;
    Map<Problem, Kind> byProblem = new LinkedHashMap<>();
    for (BusProblem.Loop loop : problem.loops()) {
      byProblem.computeIfAbsent(loop.problem(), own -> new Kind(own, options)).loops.add(loop);
    }
    kinds = List.copyOf(byProblem.values());
  }

  /** Synthesises with {@link SynthesisOptions#DEFAULT}. */
  public static BusOutcome synthesize(BusProblem problem) {
    return synthesize(problem, SynthesisOptions.DEFAULT);
  }

  /**
   * Synthesises within limits, which hold for each loop's design at each period that is tried.
   *
   * @throws InvalidInputException where a value of a loop's problem cannot be used
   */
  public static BusOutcome synthesize(BusProblem problem, SynthesisOptions options) {
    BusSynthesizer work = new BusSynthesizer(problem, options);
    try {
      BusDesign design = work.under(problem.rule());
      return design == null
          ? new Shortage(work.kinds, problem.rule()).refusal(rule -> work.under(rule) != null)
          : work.proved(design, options);
    } catch (Kind.Unserved no) {
      return new BusOutcome.Refused(no.diagnosis, List.of());
    }
  }

  /**
   * Null where no packing is left. Each failure lowers some kind's longest period, so this ends.
   */
  private @Nullable BusDesign under(BusRule rule) {
    Packing packing = new Packing(kinds, rule);
    for (Map<Kind, Packing.Place> places = packing.find();
        places != null;
        places = packing.find()) {
      Map<String, BusDesign.Loop> served = new HashMap<>();
      places.forEach((kind, place) -> serve(kind, place, served));
      if (served.size() == problem.loops().size()) {
        return new BusDesign(
            problem.name(),
            rule,
            rule.bucket(),
            problem.loops().stream()
                .map(it -> Objects.requireNonNull(served.get(it.name())))
                .toList());
      }
    }
    return null;
  }

  /** Adds a kind's loops, as far as they have a design and a start. */
  private void serve(Kind kind, Packing.Place place, Map<String, BusDesign.Loop> served) {
    Outcome.Designed designed = kind.design(place.period());
    if (designed == null) {
      return;
    }
    summaries.put(designed.design(), designed.summary());
    for (int i = 0; i < kind.loops.size(); i++) {
      BusProblem.Loop it = kind.loops.get(i);
      BusDesign.Loop loop =
          new BusDesign.Loop(
              it.name(), it.entry(), designed.design(), place.firstSlots().get(i), it.weight());
      if (!kind.starts(loop)) {
        return;
      }
      served.put(it.name(), loop);
    }
  }

  private BusOutcome proved(BusDesign design, SynthesisOptions options) {
    Proof proof = Verifier.verify(design, options.progress());
    if (!proof.holds()) {
      String why = "The bus fails its exact proof: " + proof.failures().get(0).name() + ".";
      return new BusOutcome.Refused(
          new Diagnosis(Diagnosis.Cause.NUMERICAL, why, Map.of()), List.of());
    }
    return new BusOutcome.Designed(
        design,
        design.designs().stream().map(it -> Objects.requireNonNull(summaries.get(it))).toList(),
        proof);
  }
}

package org.holdfast.synthesis.bus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.repair.Starts;
import org.jspecify.annotations.Nullable;

/** The loops that have one problem, and what has been learnt of the periods that serve it. */
final class Kind {
  /** Ends the work for a reason that no other rule could mend. */
  static final class Unserved extends RuntimeException {
    final transient Diagnosis diagnosis;

    Unserved(Diagnosis diagnosis) {
      super(diagnosis.message(), null, false, false);
      this.diagnosis = diagnosis;
    }
  }

  final List<BusProblem.Loop> loops = new ArrayList<>();

  /** The slots in a row that a message books. */
  final int attempts;

  /** No longer period has been found to work. */
  int longest;

  /** What keeps the period from being longer, as a clause. */
  String obstacle;

  private final Problem problem;
  private final SynthesisOptions options;
  private final int allowed;
  private final SortedMap<Integer, Outcome> outcomes = new TreeMap<>();
  private final Map<List<Integer>, Boolean> starts = new HashMap<>();

  Kind(Problem problem, SynthesisOptions options) {
    this.problem = problem;
    this.options = options;
    Link link = problem.link();
    attempts = link == null ? 1 : link.longestRun() + 1;
    int interval = Objects.requireNonNullElse(problem.network().maxInterval(), problem.horizon());
    allowed = Math.min(problem.horizon(), interval);
    longest = allowed;
    obstacle =
        "no period may exceed "
            + (allowed < problem.horizon() ? "network.max_interval" : "the horizon");
  }

  /** The first loop's entry, and how many loops there are. */
  String title() {
    return loops.size() == 1
        ? loops.get(0).name()
        : loops.get(0).entry() + " (" + loops.size() + " loops)";
  }

  /** Whether its loops start away from rest, and so are better served early. */
  boolean isInHaste() {
    Problem.OperatingPoint rest = problem.operatingPoint();
    return !problem.initial().state().equals(rest.state())
        || !problem.initial().input().equals(rest.input());
  }

  /** The slots a step that all its loops take at a period. */
  double load(int period) {
    return loops.size() * Math.min(1, (double) attempts / period);
  }

  /** The same at the longest period that is not proved impossible. */
  double leastLoad() {
    // What a disturbance does between two sends only grows with the period.
    return load(
        outcomes.entrySet().stream()
            .filter(it -> !(it.getValue() instanceof Outcome.Designed))
            .filter(
                it ->
                    it.getValue().diagnosis().cause() == Diagnosis.Cause.DISTURBANCE_EXCEEDS_BOUND)
            .mapToInt(it -> it.getKey() - 1)
            .findFirst()
            .orElse(allowed));
  }

  /** The design at a period. Where there is none, this is null and {@link #longest} falls. */
  Outcome.@Nullable Designed design(int period) {
    if (outcome(period) instanceof Outcome.Designed designed) {
      return designed;
    }
    int good = 0;
    int bad = period;
    while (bad - good > 1) {
      int middle = (good + bad) / 2;
      if (outcome(middle) instanceof Outcome.Designed) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    if (good == 0) {
      throw unserved(" has no design, even with a slot at every step. ", outcome(1).diagnosis());
    }
    longest = good;
    obstacle = "no design was found for " + bad + " steps";
    return null;
  }

  private Outcome outcome(int period) {
    Outcome outcome = outcomes.computeIfAbsent(period, this::synthesize);
    if (outcome instanceof Outcome.GaveUp stop
        && stop.diagnosis().cause() == Diagnosis.Cause.TIME_LIMIT) {
      throw unserved(", at a period of " + period + ": ", stop.diagnosis());
    }
    return outcome;
  }

  private Outcome synthesize(int period) {
    try {
      return Synthesizer.synthesize(BusProblem.withPeriod(problem, period), options);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(e.key(), "in " + loops.get(0).entry() + ", " + e.reason());
    }
  }

  /** Whether a loop has a first plan. Where it has not, {@link #longest} falls. */
  boolean starts(BusDesign.Loop loop) {
    if (starts.computeIfAbsent(
        List.of(loop.period(), loop.firstSlot()), key -> Starts.explain(loop) == null)) {
      return true;
    }
    // The loop itself answers where its period is 1, so the search never goes below that.
    Diagnosis hopeless =
        loop.period() == 1
            ? Starts.explain(loop)
            : outcome(1) instanceof Outcome.Designed best ? Starts.explain(best.design()) : null;
    if (hopeless != null) {
      throw unserved(" cannot start, even with a slot at every step. ", hopeless);
    }
    longest = loop.period() - 1;
    obstacle = "with " + loop.period() + " steps, " + loop.name() + " has no plan from its start";
    return false;
  }

  private Unserved unserved(String what, Diagnosis why) {
    return new Unserved(new Diagnosis(why.cause(), title() + what + why.message(), why.numbers()));
  }
}

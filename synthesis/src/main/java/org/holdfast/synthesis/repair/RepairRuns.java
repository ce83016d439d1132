package org.holdfast.synthesis.repair;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Shares;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.jspecify.annotations.Nullable;

/** Runs changed problems until a deadline, and collects the repairs among them. */
final class RepairRuns {
  /** Settings that gave a proved design. */
  record Success(List<String> settings, Problem problem, Design design, Shares shares) {}

  private final Repairs.@Nullable Source source;
  private final Problem problem;
  private final SynthesisOptions options;
  private final long end;
  private final List<Repair> repairs = new ArrayList<>();
  private final long total;
  private long turnEnd;
  private @Nullable Diagnosis lastRefusal;

  /** The source, if any, tells how the problem was written, and so how to spell a change. */
  RepairRuns(Problem problem, Repairs.@Nullable Source source, SynthesisOptions options) {
    this.source = source;
    this.options = options;
    this.problem = problem;
    Duration most = Duration.ofDays(1);
    total = (options.timeLimit().compareTo(most) < 0 ? options.timeLimit() : most).toNanos();
    end = System.nanoTime() + total;
  }

  /** The unchanged problem. */
  Problem problem() {
    return problem;
  }

  /** Runs the searches in turn. Each but the last leaves half of the time that is left. */
  List<Repair> runAll(List<Runnable> searches) {
    for (int i = 0; i < searches.size(); i++) {
      long now = System.nanoTime();
      turnEnd = i + 1 < searches.size() ? now + (end - now) / 2 : end;
      searches.get(i).run();
    }
    return List.copyOf(repairs);
  }

  boolean hasTime() {
    return turnEnd - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted();
  }

  /** What the source makes of some settings; null without a source or a valid problem. */
  @Nullable Problem written(List<String> settings) {
    try {
      return source == null ? null : source.with(settings);
    } catch (InvalidInputException | IOException e) {
      return null;
    }
  }

  /** Synthesises the changed problem; null unless that ends in a proved design in time. */
  @Nullable Success run(Change change) {
    lastRefusal = null;
    Problem changed = change.appliedTo(problem);
    List<String> settings = changed == null ? null : spelling(change, changed);
    if (settings == null) {
      settings = change.settings();
      // A default of the file may follow the change, and what is reported must be what was run.
      changed = source == null || changed == null ? changed : written(settings);
    }
    if (changed == null || !hasTime()) {
      return null;
    }
    // While nothing is found, one trial that finishes is worth more than several that do not.
    long now = System.nanoTime();
    long patience = repairs.isEmpty() ? Math.min(end - now, total / 2) : 0;
    Duration left = Duration.ofNanos(Math.max(Math.max(turnEnd - now, patience), 1));
    Outcome outcome;
    try {
      outcome = Synthesizer.synthesize(changed, options.withTimeLimit(left));
    } catch (InvalidInputException pastALimit) {
      return null;
    }
    if (outcome instanceof Outcome.Designed designed) {
      return new Success(settings, changed, designed.design(), designed.summary().shares());
    }
    lastRefusal = outcome.diagnosis();
    return null;
  }

  private @Nullable List<String> spelling(Change change, Problem changed) {
    return change.spellings().stream()
        .filter(settings -> changed.equals(written(settings)))
        .findFirst()
        .orElse(null);
  }

  /** Offers the first of some changes that gives a design. */
  void offerFirst(IntStream values, IntFunction<String> description, IntFunction<Change> change) {
    for (int value : values.distinct().toArray()) {
      Success success = run(change.apply(value));
      if (success != null) {
        offer(description.apply(value), success);
        return;
      }
    }
  }

  /** Why the last run gave no design, if synthesis said why. */
  @Nullable Diagnosis lastRefusal() {
    return lastRefusal;
  }

  /** Keeps a success as a repair, and says whether its start is feasible. */
  boolean offer(String description, @Nullable Success success) {
    if (success == null) {
      return false;
    }
    boolean starts = Starts.isFeasible(success.design());
    repairs.add(
        new Repair(
            description,
            success.settings(),
            success.shares().largest(),
            starts,
            success.problem()));
    return starts;
  }
}

package org.holdfast.workbench.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.SlidingWindow;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.jspecify.annotations.Nullable;

/** For each of some loss bounds: how often a link would pass it, and the design that it costs. */
public final class LossStudy {
  /** A bound that is passed this seldom, for each attempt, needs no looser one after it. */
  private static final double SELDOM = 1e-9;

  private static final int MOST_IN_A_ROW = 8;
  private static final int WINDOW = 10;
  private static final int MOST_IN_WINDOW = 5;

  /**
   * One bound.
   *
   * @param link the problem's link with that bound
   * @param passing the part of all attempts that pass it
   * @param stepsBetween the mean steps from one such attempt to the next, where the traffic rule is
   *     used to the full; fewer attempts make it longer
   * @param outcome its design, or why there is none
   */
  public record Candidate(Link link, double passing, double stepsBetween, Outcome outcome) {}

  private final Problem problem;
  private final Link stated;
  private final LossOdds odds;
  private final SynthesisOptions options;

  /** A study that keeps all of a problem but its loss bound. It need not have a link yet. */
  public LossStudy(Problem problem, LossOdds odds, SynthesisOptions options) {
    this.problem = problem;
    this.odds = odds;
    this.options = options;
    int delay = problem.network().delay();
    stated = Objects.requireNonNullElse(problem.link(), new Link(null, null, delay, delay + 1));
  }

  /** Tries one bound, of which either part may be null. */
  public Candidate row(@Nullable Integer inARow, Link.@Nullable LossWindow window) {
    Link link = new Link(inARow, window, stated.leastDelay(), stated.ack());
    double passing = odds.passing(link);
    return new Candidate(
        link,
        passing,
        stepsPerAttempt(problem.network().rule()) / passing,
        Synthesizer.synthesize(problem.toBuilder().link(link).build(), options));
  }

  /**
   * Tries 0, 1, 2, ... losses in a row, then 1, 2, ... of any ten, then the problem's own bound.
   * Each series ends where a bound is all but never passed, or has no design.
   */
  public List<Candidate> rows() {
    List<Candidate> rows = new ArrayList<>();
    int logged = Math.min(odds.longestRun(), Limits.DELAY);
    for (int run = 0; run <= Math.max(MOST_IN_A_ROW, logged); run++) {
      if ((run <= MOST_IN_A_ROW || run == logged) && !addAndGoOn(rows, row(run, null))) {
        break;
      }
    }
    boolean goOn = rows.size() > 1;
    for (int lost = 1; goOn && lost <= MOST_IN_WINDOW; lost++) {
      goOn = addAndGoOn(rows, row(null, new Link.LossWindow(lost, WINDOW)));
    }
    if (stated.longestRun() > 0 && rows.stream().noneMatch(row -> row.link().equals(stated))) {
      rows.add(row(stated.inARow(), stated.window()));
    }
    return List.copyOf(rows);
  }

  private static boolean addAndGoOn(List<Candidate> rows, Candidate row) {
    rows.add(row);
    return row.passing() > SELDOM && row.outcome() instanceof Outcome.Designed;
  }

  private static double stepsPerAttempt(TrafficRule rule) {
    if (rule instanceof TokenBucket bucket) {
      return (double) bucket.cost() / bucket.rate();
    } else if (rule instanceof DisjointWindow window) {
      return (double) window.length() / window.sends();
    }
    return rule instanceof SlidingWindow window
        ? (double) window.length() / window.sends()
        : rule.period();
  }
}

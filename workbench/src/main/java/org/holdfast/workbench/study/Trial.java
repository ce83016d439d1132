package org.holdfast.workbench.study;

import java.util.List;
import java.util.stream.Stream;

/** What came of designing for one problem and running the design. */
public sealed interface Trial {
  /**
   * A proved design and its runs.
   *
   * @param share the largest part of any bound that its tube takes; NaN for a controller with no
   *     tube
   * @param cost each run's cost
   * @param sends each run's sends
   * @param stateMargin each run's least distance to a state bound, as a part of the operating
   *     point's distance to it; infinite where there are no bounds
   * @param inputMargin the same for the input bounds
   * @param violations the breaches of bounds, rates, traffic rule and H in all runs
   * @param errors for each tracked output, each run's RMS error
   */
  record Ran(
      double share,
      Sample cost,
      Sample sends,
      Sample stateMargin,
      Sample inputMargin,
      long violations,
      List<Sample> errors)
      implements Trial {
    /** Runs with no set-points. */
    public Ran(
        double share,
        Sample cost,
        Sample sends,
        Sample stateMargin,
        Sample inputMargin,
        long violations) {
      this(share, cost, sends, stateMargin, inputMargin, violations, List.of());
    }

    /** The inverse of {@link #samples}. */
    static Ran of(double share, long violations, List<Sample> all) {
      return new Ran(
          share,
          all.get(0),
          all.get(1),
          all.get(2),
          all.get(3),
          violations,
          all.subList(4, all.size()));
    }

    /** The cost, the sends, the two margins, and then the errors. */
    List<Sample> samples() {
      return Stream.concat(Stream.of(cost, sends, stateMargin, inputMargin), errors.stream())
          .toList();
    }
  }

  /**
   * No runs.
   *
   * @param kind the kind of reason
   * @param reason the reason, as a sentence
   */
  record Failed(Kind kind, String reason) implements Trial {}

  /** Why there are no runs. */
  enum Kind {
    /** The values do not make a valid problem. */
    INVALID,
    /** No design exists. */
    IMPOSSIBLE,
    /** Synthesis gave up; a design may exist. */
    GAVE_UP,
    /** Synthesis ran out of time, which may not happen again. */
    OUT_OF_TIME,
    /** There is a design, but no plan from the problem's start. */
    INFEASIBLE_START,
    /** A rival controller makes no sense for the plant. */
    UNSUITED
  }
}

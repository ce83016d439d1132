package org.holdfast.runtime;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.kernel.loop.Loop;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.setup.Loops;

/** Finds a deadline that steps keep, by running the same steps under longer and longer ones. */
final class LeastDeadline {
  private static final int NODES = 20;

  /** A time counts as the least of so many tries, which leaves out what other programs took. */
  private static final int TRIES = 3;

  /** An overrun may be one part in so many of the deadline. */
  private static final int PARTS = 10;

  private final Controller spare;
  private final List<byte[]> states = new ArrayList<>();
  private final List<double[]> measurements = new ArrayList<>();

  private LeastDeadline(Design design, SearchOptions options) {
    spare = new Controller(design, options);
    WarmUp.run(
        spare,
        WarmUp.RUN_LENGTH,
        measurement -> {
          states.add(spare.save());
          measurements.add(measurement.clone());
        });
  }

  static Duration of(Design design, SearchOptions options) {
    SearchOptions few = options.withMaxNodes(NODES);
    LeastDeadline steps = new LeastDeadline(design, few);
    long deadline = 0;
    long longest = steps.longestUnder(few.withDeadline(Duration.ZERO));
    // The node budget limits every step, so this ends.
    while (longest > deadline + deadline / PARTS) {
      deadline = longest;
      longest = steps.longestUnder(few.withDeadline(Duration.ofNanos(deadline)));
    }
    return Duration.ofNanos(deadline);
  }

  /** The nanoseconds of the longest step after the first, as it was and with its plan lost. */
  private long longestUnder(SearchOptions options) {
    Loop loop = Loops.spare(spare.loop, spare.design, spare.model, options.budget(), 0);
    long longest = 0;
    for (int step = 1; step < states.size(); step++) {
      longest = Math.max(longest, Math.max(time(loop, step, false), time(loop, step, true)));
    }
    return longest;
  }

  private long time(Loop loop, int step, boolean losesPlan) {
    long least = Long.MAX_VALUE;
    for (int tries = 0; tries < TRIES; tries++) {
      Arguments.requireIntact(
          loop.restore(states.get(step), states.get(step).length, spare.identity()));
      if (losesPlan) {
        loop.dropPlan();
      }
      long start = System.nanoTime();
      loop.step(measurements.get(step));
      least = Math.min(least, System.nanoTime() - start);
    }
    return least;
  }
}

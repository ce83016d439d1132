package org.holdfast.runtime.model;

import org.jspecify.annotations.Nullable;

/**
 * The limit on the sends of all of a bus's loops together. At least one part is given.
 *
 * @param slots the most sends in one step
 * @param limit the most sends in a stretch of steps
 */
public record BusRule(@Nullable Integer slots, @Nullable Limit limit) {
  /** The smaller of a bucket's rate and cost is at most this. */
  private static final int FINEST = 10;

  /**
   * At most so many sends in any stretch of steps.
   *
   * @param sends in that stretch
   * @param per its length in steps
   * @param burst how many of them may come at once
   */
  public record Limit(int sends, int per, int burst) {
    /** Checks the ranges. */
    public Limit {
      Checks.range("bus.limit.sends", "the number of sends", sends, 1, Integer.MAX_VALUE);
      Checks.range("bus.limit.per", "the number of steps", per, 1, Integer.MAX_VALUE);
      Checks.range("bus.limit.burst", "the burst", burst, 1, Math.min(sends, Limits.BURST));
      long spacing = (per - 1L) / (sends + 1L - burst) + 1;
      Checks.range("bus.limit", "the number of steps for each send", spacing, 1, Limits.INTERVAL);
    }

    /**
     * The bucket of greatest rate / cost that keeps this limit. When full it allows burst + rate
     * (per - 1) / cost sends, rounded down.
     */
    Bucket bucket() {
      long spare = sends + 1L - burst;
      long steps = per - 1L;
      Bucket best = bucket(1, steps / spare + 1);
      for (int small = 1; small <= FINEST; small++) {
        long most = steps == 0 ? Long.MAX_VALUE : (small * spare - 1) / steps;
        best = faster(best, bucket(Math.min(most, (long) small * burst), small));
        best = faster(best, bucket(small, Math.max(small, small * steps / spare + 1)));
      }
      return best;
    }

    private Bucket bucket(long rate, long cost) {
      return new Bucket((int) rate, (int) cost, (int) (burst * cost - rate));
    }

    private static Bucket faster(Bucket first, Bucket second) {
      return (long) second.rate * first.cost > (long) first.rate * second.cost ? second : first;
    }
  }

  /**
   * A token bucket that starts full. Unlike a single loop's, it may pay for several sends a step.
   *
   * @param rate tokens gained at each step
   * @param cost tokens that a send takes
   * @param size the most tokens kept
   */
  public record Bucket(int rate, int cost, int size) {
    /** What never runs out, for a bus with no limit. */
    public static final Bucket ENDLESS = new Bucket(0, 0, 0);

    /** Checks that nothing is negative. */
    public Bucket {
      Checks.require(rate >= 0 && cost >= 0 && size >= 0, "bus.bucket", "must not be negative");
    }

    /** The level after a step with some sends; negative where it cannot pay for them. */
    public long after(long level, int sends) {
      return Math.min(level + rate - (long) cost * sends, size);
    }
  }

  /** Checks that there is a rule. */
  public BusRule {
    Checks.require(slots != null || limit != null, "bus", "needs slots, a limit, or both");
    if (slots != null) {
      Checks.range("bus.slots", "the number of slots", slots, 1, Integer.MAX_VALUE);
    }
  }

  /** The bucket that stands for the limit. */
  public Bucket bucket() {
    return limit == null ? Bucket.ENDLESS : limit.bucket();
  }

  /** The slots, or more than any bus can use where they are not limited. */
  public int mostInAStep() {
    return slots == null ? Integer.MAX_VALUE : slots;
  }
}

package org.holdfast.runtime.bus;

import java.util.Arrays;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.jspecify.annotations.Nullable;

/** How many base slots fall on each step of their common period. */
public final class BaseSlots {
  /** The count at each step. */
  public final int[] sends;

  /** None yet. */
  public BaseSlots(int cycle) {
    sends = new int[cycle];
  }

  /** Those of a design. */
  public static BaseSlots of(BusDesign design) {
    BaseSlots slots = new BaseSlots(design.cycle());
    design.loops().forEach(loop -> slots.add(loop.period(), loop.firstSlot(), loop.attempts(), 1));
    return slots;
  }

  /**
   * Adds a loop's, or for the sign -1 takes them off. Runs that are longer than the period share
   * their slots.
   */
  public void add(int period, int firstSlot, int attempts, int sign) {
    for (int start = firstSlot; start < sends.length; start += period) {
      for (int attempt = 0; attempt < Math.min(attempts, period); attempt++) {
        sends[(start + attempt) % sends.length] += sign;
      }
    }
  }

  /** The most in one step. */
  public int peak() {
    return Arrays.stream(sends).max().orElseThrow();
  }

  /**
   * For each step, the least level of a bucket from which these can go on for ever; null where even
   * a full one will not do.
   */
  public long @Nullable [] needs(BusRule.Bucket bucket) {
    long[] needs = new long[sends.length];
    long need = 0;
    // The second pass settles what the end of the period asks of its start.
    for (int back = 2 * sends.length - 1; back >= 0; back--) {
      int step = back % sends.length;
      need = Math.max(0, need - bucket.rate() + (long) bucket.cost() * sends[step]);
      needs[step] = need;
    }
    long spent = bucket.cost() * Arrays.stream(sends).asLongStream().sum();
    boolean lasts = spent <= (long) bucket.rate() * sends.length;
    return lasts && Arrays.stream(needs).allMatch(each -> each <= bucket.size()) ? needs : null;
  }
}

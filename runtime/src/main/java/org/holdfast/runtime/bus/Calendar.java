package org.holdfast.runtime.bus;

import org.holdfast.runtime.kernel.Snapshot;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.InvalidInputException;

/** The sends that are booked for each step ahead, and whether they keep the bus's rule for ever. */
final class Calendar {
  /** What {@link #firstBreach} gives where the rule is kept. */
  static final int KEPT = -1;

  /** From this step on. Past the last there are only base slots. */
  final int[] sends;

  /** After a breach: the earliest step at which one send less would lessen it. */
  int earliestRelief;

  long level;

  private final int slots;
  private final BusRule.Bucket bucket;
  private final long[] needs;

  /** The step, modulo the base slots' common period. */
  private int phase;

  Calendar(BusDesign design, int depth) {
    slots = design.rule().mostInAStep();
    bucket = design.bucket();
    BaseSlots base = BaseSlots.of(design);
    long[] least = base.needs(bucket);
    if (least == null || base.peak() > slots) {
      throw new InvalidInputException("loops", "their base slots do not keep the bus's rule");
    }
    needs = least;
    sends = new int[depth];
    reset();
  }

  void reset() {
    level = bucket.size();
    phase = 0;
  }

  /** The first step whose sends the rule forbids, or the last if the base slots cannot follow. */
  int firstBreach() {
    long left = level;
    earliestRelief = 0;
    for (int step = 0; step < sends.length; step++) {
      if (sends[step] > slots) {
        earliestRelief = step;
        return step;
      }
      left = bucket.after(left, sends[step]);
      if (left < 0) {
        return step;
      }
      // What is saved before the bucket is full again only spills.
      earliestRelief = left == bucket.size() ? step + 1 : earliestRelief;
    }
    return left >= needs[(phase + sends.length) % needs.length] ? KEPT : sends.length - 1;
  }

  /** Ends a step in which so many were sent. */
  void advance(int sent) {
    level = bucket.after(level, sent);
    phase = (phase + 1) % needs.length;
  }

  void transfer(Snapshot snapshot) {
    level = (long) snapshot.number((double) level);
    phase = snapshot.whole(phase);
  }
}

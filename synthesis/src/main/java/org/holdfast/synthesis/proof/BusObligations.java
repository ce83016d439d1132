package org.holdfast.synthesis.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.synthesis.proof.Proof.Condition;

/**
 * What a bus adds to its loops' own proofs: that the base slots keep its rule for ever. A trade
 * keeps that by a check of its own.
 */
final class BusObligations {
  private BusObligations() {}

  static List<Condition> prove(BusDesign bus) {
    int[] sends = IntStream.range(0, bus.cycle()).map(step -> baseSlotsAt(bus, step)).toArray();
    List<Condition> conditions = new ArrayList<>();
    Integer slots = bus.rule().slots();
    if (slots != null) {
      conditions.add(
          spare("base slots keep bus.slots", slots - IntStream.of(sends).max().orElseThrow()));
    }
    BusRule.Limit limit = bus.rule().limit();
    BusRule.Bucket bucket = bus.bucket();
    if (limit != null) {
      conditions.add(
          spare("the bucket keeps bus.limit", limit.sends() - mostSends(bucket, limit.per())));
      conditions.add(
          spare("the bucket keeps bus.limit.burst", limit.burst() - mostSends(bucket, 1)));
      conditions.add(spare("base slots keep the bucket for ever", leastLevel(bucket, sends)));
    }
    return conditions;
  }

  private static int baseSlotsAt(BusDesign bus, int step) {
    return (int)
        bus.loops().stream()
            .filter(loop -> Math.floorMod(step - loop.firstSlot(), loop.period()) < loop.attempts())
            .count();
  }

  /** In so many steps, from any level. */
  private static long mostSends(BusRule.Bucket bucket, int steps) {
    return bucket.cost() == 0
        ? Long.MAX_VALUE
        : (bucket.size() + (long) steps * bucket.rate()) / bucket.cost();
  }

  /**
   * The least level from a full bucket on, or else what each period loses. A higher level stays
   * higher, so if the second period ends no lower than it began, all later ones are no worse.
   */
  private static long leastLevel(BusRule.Bucket bucket, int[] sends) {
    long level = bucket.size();
    long least = level;
    long second = level;
    for (int step = 0; step < 2 * sends.length; step++) {
      second = step == sends.length ? level : second;
      long spent = (long) bucket.cost() * sends[step % sends.length];
      level = Math.min(level + bucket.rate() - spent, bucket.size());
      least = Math.min(least, level);
    }
    return level < second ? level - second : least;
  }

  private static Condition spare(String name, long room) {
    return new Condition(name, room >= 0, (double) room, null);
  }
}

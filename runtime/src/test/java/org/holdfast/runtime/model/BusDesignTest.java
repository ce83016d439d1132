package org.holdfast.runtime.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.holdfast.runtime.Bus;
import org.holdfast.runtime.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bus's rule and its design file. */
class BusDesignTest {
  private static final BusRule RULE = new BusRule(2, new BusRule.Limit(12, 8, 3));
  private static final BusDesign BUS =
      new BusDesign(
          "A \"bus\"",
          RULE,
          RULE.bucket(),
          List.of(loop("süd 1", "slow", 0), loop("radio", "lossy", 3), loop("nord", "slow", 2)));

  private static BusDesign.Loop loop(String name, String design, int firstSlot) {
    return new BusDesign.Loop(name, design, Designs.at("runtime/bus/" + design), firstSlot, 0.1);
  }

  /** Sending all that a full bucket allows, as early as it does, is the worst for any stretch. */
  private static boolean keeps(BusRule.Limit limit, int rate, int cost, int size) {
    long level = size;
    long sent = 0;
    for (int step = 0; step < limit.per(); step++) {
      sent += (level + rate) / cost;
      level = (level + rate) % cost;
    }
    return (size + rate) / cost == limit.burst() && sent <= limit.sends();
  }

  @Test
  void aLimitsBucketIsTheFastestThatKeepsIt() {
    for (int sends = 1; sends <= 14; sends++) {
      for (int per = 1; per <= 12; per++) {
        for (int burst = 1; burst <= Math.min(sends, 5); burst++) {
          assertFastest(new BusRule.Limit(sends, per, burst));
        }
      }
    }
  }

  private static void assertFastest(BusRule.Limit limit) {
    BusRule.Bucket best = limit.bucket();
    assertThat(keeps(limit, best.rate(), best.cost(), best.size())).as("%s", limit).isTrue();
    assertThat(Math.min(best.rate(), best.cost())).isBetween(1, 10);
    for (int cost = 1; cost <= 130; cost++) {
      // If the least rate that is faster breaks the limit, so do all greater ones.
      int rate = best.rate() * cost / best.cost() + 1;
      int size = limit.burst() * cost - rate;
      if (Math.min(rate, cost) <= 10 && size >= 0 && keeps(limit, rate, cost, size)) {
        throw new AssertionError(limit + " allows " + rate + "/" + cost + ", not just " + best);
      }
    }
  }

  @Test
  void theLargestLimitsHaveBuckets() {
    int most = Integer.MAX_VALUE;
    for (BusRule.Limit limit :
        List.of(
            new BusRule.Limit(most, 1, Limits.BURST),
            new BusRule.Limit(most, 1000, Limits.BURST),
            new BusRule.Limit(Limits.BURST + 9, 2000, Limits.BURST))) {
      BusRule.Bucket bucket = limit.bucket();
      assertThat(keeps(limit, bucket.rate(), bucket.cost(), bucket.size())).isTrue();
    }
    assertThat(new BusRule.Limit(720, 288, 24).bucket()).isEqualTo(new BusRule.Bucket(12, 5, 108));
  }

  @Test
  void theFileGivesTheDesignBack() {
    BusRule slots = new BusRule(3, null);
    for (BusDesign bus : List.of(BUS, new BusDesign("", slots, slots.bucket(), BUS.loops()))) {
      BusDesign read = BusDesign.fromJson(bus.toJson());
      assertThat(read).isEqualTo(bus);
      assertThat(read.toJson()).isEqualTo(bus.toJson());
      assertThat(read.designs()).hasSize(2);
      assertThat(BusDesign.isBus(bus.toJson().getBytes(StandardCharsets.UTF_8))).isTrue();
    }
  }

  private static void assertRefused(Runnable call, String message) {
    assertThatExceptionOfType(InvalidInputException.class)
        .isThrownBy(call::run)
        .withMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "slots": 2      | "slots": 0              | bus.slots
          "slots": 2      | "slot": 2               | bus.slot
          "burst": 3      | "burst": 13             | bus.limit.burst
          "size": \\d+    | "size": -1              | bus.bucket
          "limit": \\{.*?}, | ''                    | bus.bucket
          "first_slot": 3 | "first_slot": 4         | loops.first_slot
          "design": 2     | "design": 3             | loops.design
          "weight": 0.1   | "weight": 0             | loops.weight
          "name": "nord"  | "name": "RADIO"         | RADIO is the name of two loops
          "name": "nord"  | "name": "../nord"       | loops.name
          "horizon": 8    | "horizon": 0            | designs.1.
          "version": \\d+ | "version": 99           | version
          "requires": \\[ | "requires": ["magic",   | magic
          """)
  void aSpoiltFileIsRefusedAtItsKey(String pattern, String spoilt, String message) {
    String text = BUS.toJson().replaceFirst("(?s)" + pattern, spoilt);
    assertThat(text).isNotEqualTo(BUS.toJson());
    assertRefused(() -> BusDesign.fromJson(text), message);
  }

  @Test
  void eachKindOfDesignIsRefusedInTheOthersPlace() {
    assertRefused(() -> BusDesign.fromJson(Designs.paper().toJson()), "a single loop's design");
    assertRefused(() -> Design.fromJson(BUS.toJson()), "bus");
    assertRefused(
        () -> new BusDesign.Loop("a", "a", Designs.paper(), 0, 1),
        "not a design for a loop on a bus");
  }

  @Test
  void baseSlotsThatBreakTheRuleAreNotRun() {
    for (BusRule rule :
        List.of(new BusRule(1, null), new BusRule(null, new BusRule.Limit(8, 8, 3)))) {
      assertRefused(
          () -> new Bus(new BusDesign("", rule, rule.bucket(), BUS.loops())), "do not keep");
    }
  }
}

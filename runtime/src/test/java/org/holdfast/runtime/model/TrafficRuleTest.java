package org.holdfast.runtime.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TrafficRuleTest {
  /** Sends whenever wished and allowed, and compares each verdict with the rule's definition. */
  private static void agrees(
      TrafficRule rule, long wishes, Predicate<List<Boolean>> allowsSendAfter) {
    List<Boolean> past = new ArrayList<>();
    int state = rule.idle();
    for (int step = 0; step < Long.SIZE; step++) {
      boolean allowed = rule.next(state, true) != TrafficRule.FORBIDDEN;
      assertThat(allowed).isEqualTo(allowsSendAfter.test(past));
      past.add(allowed && (wishes >> step & 1) == 0);
      state = rule.next(state, past.get(step));
      assertThat(state).isBetween(0, rule.states() - 1);
    }
  }

  private static int sendsSince(int step, List<Boolean> past) {
    return Collections.frequency(past.subList(Math.max(step, 0), past.size()), true);
  }

  @Property(tries = 200, seed = "1")
  void windowsCountTheirSends(
      @ForAll @IntRange(min = 1, max = 10) int length,
      @ForAll @IntRange(min = 1, max = 6) int sends,
      @ForAll long wishes) {
    Assume.that(sends <= length);
    agrees(
        new SlidingWindow(length, sends),
        wishes,
        past -> sendsSince(past.size() - length + 1, past) < sends);
    agrees(
        new DisjointWindow(length, sends),
        wishes,
        past -> sendsSince(past.size() / length * length, past) < sends);
  }

  @Property(tries = 200, seed = "2")
  void aBucketBoundsEveryStretchByItsSizePlusItsRate(
      @ForAll @IntRange(min = 1, max = 3) int rate,
      @ForAll @IntRange(min = 3, max = 7) int cost,
      @ForAll @IntRange(min = 6, max = 20) int size,
      @ForAll long wishes) {
    agrees(
        new TokenBucket(rate, cost, size),
        wishes,
        past ->
            IntStream.rangeClosed(0, past.size())
                .allMatch(
                    from ->
                        cost * (sendsSince(from, past) + 1)
                            <= size + rate * (past.size() - from + 1)));
  }

  @Test
  void rulesOutOfRangeNameTheirKey() {
    assertThatThrownBy(() -> new TokenBucket(1, 3, 1))
        .hasMessageStartingWith("network.bucket.size");
    assertThatThrownBy(() -> new DisjointWindow(3, 4))
        .hasMessageStartingWith("network.window.sends");
    assertThatThrownBy(() -> new SlidingWindow(60, 30)).hasMessageContaining("limit");
  }
}

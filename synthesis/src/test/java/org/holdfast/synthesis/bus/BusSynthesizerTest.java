package org.holdfast.synthesis.bus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.BusRule.Bucket;
import org.holdfast.runtime.model.BusRule.Limit;
import org.holdfast.runtime.model.BusSlots;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.Diagnosis.Cause;
import org.holdfast.synthesis.Plants;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.proof.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Base slots, refusals, and the proof of a bus. */
class BusSynthesizerTest {
  private static final BusRule ONE_SLOT = new BusRule(1, null);
  private static final Problem CALM = Plants.runaway(1.02, 0.01).build();

  /** In three steps its disturbance alone passes the bound. */
  private static final Problem WILD =
      Plants.runaway(1.5, 0.22).inputBounds(Plants.box(5)).tracking(null).build();

  private static Problem every(int steps) {
    return CALM.toBuilder().network(CALM.network().withMaxInterval(steps)).build();
  }

  private static Problem losing(int inARow) {
    return CALM.toBuilder().link(new Link(inARow, null, 0, null)).build();
  }

  private static BusRule limit(int sends, int per, int burst) {
    return new BusRule(null, new Limit(sends, per, burst));
  }

  private static BusOutcome outcome(BusRule rule, Problem... problems) {
    List<BusProblem.Loop> loops = new ArrayList<>();
    for (Problem problem : problems) {
      loops.add(new BusProblem.Loop("loop" + (loops.size() + 1), problem));
    }
    return BusSynthesizer.synthesize(new BusProblem("", rule, loops));
  }

  private static BusDesign design(BusRule rule, Problem... problems) {
    BusOutcome outcome = outcome(rule, problems);
    assertThat(outcome).isInstanceOf(BusOutcome.Designed.class);
    BusDesign design = ((BusOutcome.Designed) outcome).design();
    assertThat(baseSlotsKeepTheRule(design)).isTrue();
    return design;
  }

  private static BusOutcome.Refused refusal(BusRule rule, Problem... problems) {
    return (BusOutcome.Refused) outcome(rule, problems);
  }

  /** The rule as it is stated, over many periods. */
  private static boolean baseSlotsKeepTheRule(BusDesign design) {
    int[] sends = new int[500];
    for (BusDesign.Loop loop : design.loops()) {
      for (int step = loop.firstSlot(); step < sends.length; step++) {
        sends[step] += (step - loop.firstSlot()) % loop.period() < loop.attempts() ? 1 : 0;
      }
    }
    Limit limit = design.rule().limit();
    int sum = 0;
    for (int step = 0; step < sends.length; step++) {
      sum += sends[step] - (limit == null || step < limit.per() ? 0 : sends[step - limit.per()]);
      if (sends[step] > design.rule().mostInAStep()
          || (limit != null && (sum > limit.sends() || sends[step] > limit.burst()))) {
        return false;
      }
    }
    return true;
  }

  private static List<Integer> periods(BusDesign design) {
    return design.loops().stream().map(BusDesign.Loop::period).toList();
  }

  @Test
  void equalLoopsShareADesignAndTheShortestPeriod() {
    BusDesign design = design(new BusRule(2, null), CALM, CALM, CALM, CALM, CALM);
    assertThat(periods(design)).containsOnly(3);
    assertThat(design.designs()).hasSize(1);
  }

  @Test
  void unlikePeriodsAndRunsFillABus() {
    assertThat(periods(design(ONE_SLOT, CALM, every(2), every(5), CALM)))
        .containsExactly(8, 2, 4, 8);
    assertThat(periods(design(ONE_SLOT, losing(1), CALM, losing(2)))).containsOnly(6);
    assertThat(periods(design(ONE_SLOT, losing(2), every(4), losing(2)))).containsExactly(8, 4, 8);
    assertThat(periods(design(limit(23, 10, 3), every(1), losing(1), every(3), CALM)))
        .containsExactly(1, 4, 3, 4);
  }

  @Test
  void aLoopWithNoDesignGetsAShorterPeriodAtTheOthersExpense() {
    assertThat(periods(design(ONE_SLOT, CALM, WILD, CALM))).containsExactly(4, 2, 4);
  }

  @Test
  void aLoopThatStartsNearItsBoundIsServedFirst() {
    Vec near = Vec.of(0.98);
    Problem hasty =
        CALM.toBuilder().initial(CALM.initial().withState(near).withEstimate(near)).build();
    assertThat(design(ONE_SLOT, CALM, CALM, hasty).loops().get(2).firstSlot()).isZero();
    // Two of them need the first step, although the rate would do.
    BusOutcome.Refused both = refusal(ONE_SLOT, hasty, hasty);
    assertThat(both.diagnosis().cause()).isEqualTo(Cause.BUS_NOT_SERVED);
    assertThat(both.repair()).containsExactly("bus.slots=2");
  }

  static Stream<BusRule> smallRules() {
    return Stream.of(
        ONE_SLOT, limit(5, 10, 1), limit(9, 12, 4), new BusRule(1, new Limit(3, 20, 2)));
  }

  @ParameterizedTest
  @MethodSource("smallRules")
  void theLeastRuleOfARefusalWorksAndOneLessDoesNot(BusRule rule) {
    Problem[] loops = {WILD, losing(1), WILD, every(3)};
    BusOutcome.Refused refused = refusal(rule, loops);
    assertThat(refused.diagnosis().cause()).isEqualTo(Cause.BUS_TOO_SMALL);
    assertThat(refused.diagnosis().message())
        .contains("loop1 (2 loops): 1 sends a step", "2 slots in a row", "network.max_interval");
    Map<String, Integer> settings = new HashMap<>();
    for (String setting : refused.repair()) {
      String[] parts = setting.split("=", -1);
      settings.put(parts[0], Integer.valueOf(parts[1]));
    }
    design(set(rule, settings), loops);
    for (String key : settings.keySet()) {
      Map<String, Integer> less = new HashMap<>(settings);
      less.put(key, settings.get(key) - 1);
      assertThat(outcome(set(rule, less), loops)).as(key).isInstanceOf(BusOutcome.Refused.class);
    }
  }

  private static BusRule set(BusRule rule, Map<String, Integer> settings) {
    Limit limit = rule.limit();
    return new BusRule(
        settings.getOrDefault("bus.slots", rule.slots()),
        limit == null
            ? null
            : new Limit(
                settings.getOrDefault("bus.limit.sends", limit.sends()),
                limit.per(),
                settings.getOrDefault("bus.limit.burst", limit.burst())));
  }

  @Test
  void aBusIsTooSmallOnlyWhereThatIsProved() {
    // The rate would do, but a run of two never fits between the other's slots.
    assertThat(refusal(ONE_SLOT, every(2), losing(1)).diagnosis().cause().conclusive()).isFalse();

    // Its bucket is too slow, but the limit itself is not: a smaller burst keeps it too.
    BusOutcome.Refused bursty = refusal(limit(10, 10, 9), every(4), every(4));
    assertThat(bursty.diagnosis().cause().conclusive()).isFalse();
    assertThat(bursty.diagnosis().message()).contains("smaller bus.limit.burst");
    design(limit(10, 10, 2), every(4), every(4));
  }

  @Test
  void aLoopThatNoRuleCouldServeIsNamed() {
    BusOutcome.Refused refused = refusal(ONE_SLOT, CALM, Plants.runaway(1.1, 1.5).build());
    assertThat(refused.diagnosis().message()).startsWith("loop2 has no design");
    assertThat(refused.repair()).isEmpty();
  }

  private static List<String> failures(BusDesign design) {
    return Verifier.verify(design, (stage, done, total) -> {}).failures().stream()
        .map(Proof.Condition::name)
        .toList();
  }

  /** Loops of one design, at their first slots. */
  private static BusDesign placed(BusRule rule, Bucket bucket, Design design, int... firstSlots) {
    List<BusDesign.Loop> loops = new ArrayList<>();
    for (int first : firstSlots) {
      loops.add(new BusDesign.Loop("loop" + loops.size(), "loop", design, first, 1));
    }
    return new BusDesign("", rule, bucket, loops);
  }

  @Test
  void eachObligationFailsForATamperedDesign() {
    Problem problem = losing(1);
    Design runs =
        Plants.designed(problem.toBuilder().network(problem.network().withRule(new BusSlots(6))))
            .design();
    BusRule rule = new BusRule(1, new Limit(9, 10, 2));
    Bucket bucket = new Bucket(2, 3, 4);
    assertThat(failures(placed(rule, bucket, runs, 0, 3))).isEmpty();
    // These collide only where a run goes past the end of the period.
    assertThat(failures(placed(ONE_SLOT, Bucket.ENDLESS, runs, 0, 5)))
        .containsExactly("base slots keep bus.slots");
    assertThat(failures(placed(rule, new Bucket(1, 1, 1), runs, 0, 3)))
        .containsExactly("the bucket keeps bus.limit");
    assertThat(failures(placed(rule, new Bucket(2, 3, 7), runs, 0, 3)))
        .containsExactly("the bucket keeps bus.limit.burst");
    assertThat(failures(placed(rule, Bucket.ENDLESS, runs, 0, 3))).hasSize(2);
    // The first is too shallow, and the second runs dry only after many periods.
    for (Bucket weak : List.of(new Bucket(2, 3, 1), new Bucket(66, 100, 134))) {
      assertThat(failures(placed(rule, weak, runs, 0, 3)))
          .containsExactly("base slots keep the bucket for ever");
    }
    String sound = design(ONE_SLOT, CALM, losing(2)).toJson();
    assertThat(failures(BusDesign.fromJson(sound.replace("\"wait\": 2", "\"wait\": 1"))))
        .anyMatch(name -> name.startsWith("loop2: ") && name.contains("link.wait"));
  }
}

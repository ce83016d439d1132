package org.holdfast.runtime.bus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.Designs;
import org.holdfast.runtime.kernel.Snapshot;
import org.holdfast.runtime.kernel.link.Sender;
import org.holdfast.runtime.kernel.loop.Loop;
import org.holdfast.runtime.kernel.search.Quotes;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.setup.LinkEnds;
import org.holdfast.runtime.setup.Loops;
import org.holdfast.runtime.setup.SearchBudget;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Safety must not depend on how trades are found. So at each step of a run, this takes every
 * assignment of the near slots that the calendar and the loops' plans allow, and trades no more.
 * The plants are unstable, and have one state with the bounds ±1.
 */
class EveryTradeTest {
  private static final int NEAR = 4;
  private static final int STEPS = 20;

  /** The steps for which a trade is followed: its plans, and then several periods of base slots. */
  private static final int AFTER = 20;

  private static final long NO_LIMIT = Long.MAX_VALUE;

  static Stream<BusDesign> buses() {
    return Stream.of(
        bus(new BusRule(1, null), "quick", 0, "slow", 1, "slow", 3),
        bus(new BusRule(1, null), "lossy", 3, "slow", 1, "slow", 2),
        // Buckets (3, 4), which these use up; (6, 7), which leaves a little; and (7, 5).
        bus(new BusRule(null, new BusRule.Limit(8, 10, 2)), "slow", 0, "slow", 0, "slow", 2),
        bus(new BusRule(null, new BusRule.Limit(9, 9, 3)), "quick", 1, "slow", 1),
        bus(new BusRule(2, new BusRule.Limit(12, 8, 3)), "quick", 0, "lossy", 3, "slow", 2));
  }

  /** Each loop is a design's name and a first slot. */
  private static BusDesign bus(BusRule rule, Object... loops) {
    List<BusDesign.Loop> stated = new ArrayList<>();
    for (int i = 0; i < loops.length; i += 2) {
      Design design = Designs.at("runtime/bus/" + loops[i]);
      stated.add(new BusDesign.Loop("loop" + i, "loop", design, (Integer) loops[i + 1], 1 + i));
    }
    return new BusDesign("", rule, rule.bucket(), stated);
  }

  @ParameterizedTest(name = "bus {index}")
  @MethodSource("buses")
  void everyTradeThatMayBeTakenIsSafe(BusDesign design) {
    List<Party> parties = design.loops().stream().map(Party::new).toList();
    Market market = new Market(design, parties.stream().map(party -> party.trader).toList());
    int depth = parties.stream().mapToInt(party -> party.trader.depth()).max().orElseThrow();
    Calendar calendar = new Calendar(design, depth);
    Random random = new Random(1);
    int[] past = {};
    int allowed = 0;
    int forbidden = 0;
    for (int step = 0; step < STEPS; step++) {
      for (Party party : parties) {
        if (random.nextInt(8) == 0 || step == 0) {
          party.loop.setTarget(new double[] {random.nextBoolean() ? 3 : -3});
        }
      }
      List<Choice> trades = List.of(new Choice(new int[depth], new int[AFTER], true));
      for (Party party : parties) {
        List<Choice> own = party.tryEveryChoice(depth);
        trades = trades.stream().flatMap(others -> own.stream().map(others::plus)).toList();
      }
      for (Choice trade : trades) {
        System.arraycopy(trade.counted, 0, calendar.sends, 0, depth);
        int[] run = Arrays.copyOf(past, step + AFTER);
        System.arraycopy(trade.slots, 0, run, step, AFTER);
        boolean kept = calendar.firstBreach() == Calendar.KEPT;
        if (kept != keepsBucketAndSlots(design, run)
            || (kept && !keepsLimit(design.rule().limit(), run))) {
          throw new AssertionError(
              "the calendar misjudges " + Arrays.toString(run) + " at step " + step);
        }
        allowed += kept && trade.hasPlans ? 1 : 0;
        forbidden += kept ? 0 : 1;
      }
      int sent =
          market.step(parties.stream().map(it -> new double[] {it.state}).toArray(double[][]::new));
      parties.forEach(party -> party.move(Math.signum(party.state)));
      parties.forEach(party -> party.messages.add(party.loop.sends()));
      calendar.advance(sent);
      past = IntStream.concat(IntStream.of(past), IntStream.of(sent)).toArray();
      assertThat(keepsBucketAndSlots(design, past)).isTrue();
    }
    assertThat(allowed).isGreaterThan(5 * STEPS);
    assertThat(forbidden).isGreaterThan(5 * STEPS);
    assertThat(parties).allMatch(party -> party.furthest > 0.95);
    assertThat(parties).anyMatch(party -> party.choicesWithNoPlan > 0);
  }

  private static boolean keepsBucketAndSlots(BusDesign design, int[] run) {
    BusRule.Bucket bucket = design.bucket();
    int level = bucket.size();
    for (int sends : run) {
      level = Math.min(level + bucket.rate() - bucket.cost() * sends, bucket.size());
      if (level < 0 || sends > design.rule().mostInAStep()) {
        return false;
      }
    }
    return true;
  }

  private static boolean keepsLimit(BusRule.Limit limit, int[] run) {
    int sum = 0;
    for (int step = 0; limit != null && step < run.length; step++) {
      sum += run[step] - (step < limit.per() ? 0 : run[step - limit.per()]);
      if (sum > limit.sends() || run[step] > limit.burst()) {
        return false;
      }
    }
    return true;
  }

  /**
   * What some loops would book.
   *
   * @param counted what they enter in the calendar
   * @param slots what they then really take
   */
  @SuppressWarnings("ArrayRecordComponent") // Choices are never compared.
  private record Choice(int[] counted, int[] slots, boolean hasPlans) {
    Choice plus(Choice other) {
      return new Choice(
          sum(counted, other.counted), sum(slots, other.slots), hasPlans && other.hasPlans);
    }

    private static int[] sum(int[] first, int[] second) {
      int[] sum = new int[first.length];
      Arrays.setAll(sum, i -> first[i] + second[i]);
      return sum;
    }
  }

  /** A loop and its plant. Each message acts when its link has promised. */
  private static final class Party {
    final BusDesign.Loop stated;
    final Loop loop;
    final Trader trader;
    final List<Boolean> messages = new ArrayList<>();
    double state;
    double furthest;
    int choicesWithNoPlan;
    private List<Double> inputs = new ArrayList<>();

    Party(BusDesign.Loop stated) {
      this.stated = stated;
      Design design = stated.design();
      PlanningModel model = Lowering.sound(design);
      SearchBudget budget = new SearchBudget(NO_LIMIT, NO_LIMIT, NO_LIMIT, NO_LIMIT, 1e-4, 1e-7);
      loop = Loops.of(design, model, budget, stated.firstSlot());
      Sender sender = stated.attempts() == 1 ? null : LinkEnds.sender(design, model.real(), loop);
      trader = new Trader(stated, loop, sender);
      IntStream.range(0, model.timing().delay()).forEach(step -> inputs.add(0.0));
    }

    /** Ends a step with a push of some sign. */
    void move(double sign) {
      Problem problem = stated.design().problem();
      inputs.add(loop.input(0));
      state = problem.plant().a().get(0, 0) * state + inputs.remove(0);
      state += sign * problem.disturbance().set().b().get(0);
      furthest = Math.max(furthest, Math.abs(state));
      if (Math.abs(state) > 1 || !loop.isGuaranteed()) {
        throw new AssertionError(stated.name() + " has lost its guarantee at " + state);
      }
    }

    /** Loops meet only in the calendar, so each one's choices can be followed by themselves. */
    List<Choice> tryEveryChoice(int depth) {
      Snapshot saved = new Snapshot(1000);
      trader.transfer(saved);
      double start = state;
      List<Double> underWay = inputs;
      Runnable goBack =
          () -> {
            saved.rewind(true);
            trader.transfer(saved);
            state = start;
            inputs = new ArrayList<>(underWay);
          };
      List<Choice> choices = new ArrayList<>();
      for (int bits = 0; bits < 1 << NEAR; bits++) {
        goBack.run();
        boolean hasPlan = enter(bits);
        int[] counted = new int[depth];
        trader.count(counted, depth, 1);
        int[] slots = IntStream.range(0, AFTER).map(step -> takes(step) ? 1 : 0).toArray();
        choices.add(new Choice(counted, slots, hasPlan));
        choicesWithNoPlan += hasPlan ? 0 : 1;
        for (int pushes = 0; hasPlan && pushes < 4; pushes++) {
          goBack.run();
          enter(bits);
          follow(slots, pushes);
        }
      }
      goBack.run();
      return choices;
    }

    private boolean enter(int bits) {
      Quotes quotes = loop.quotes;
      trader.observe(new double[] {state});
      trader.propose();
      assertThat(quotes.horizon()).isGreaterThanOrEqualTo(NEAR);
      for (int step = 0; step < NEAR; step++) {
        quotes.trial[step] = (bits >> step & 1) == 1;
      }
      return trader.confirm() < Double.POSITIVE_INFINITY;
    }

    private boolean takes(int step) {
      return IntStream.range(0, stated.attempts()).anyMatch(back -> issues(step - back));
    }

    private boolean issues(int step) {
      int time = messages.size() + step;
      if (step < 0) {
        return time >= 0 && messages.get(time);
      }
      return step < loop.quotes.horizon() ? loop.quotes.trial[step] : stated.isBaseSlot(time);
    }

    /**
     * Two bits give the sign of the pushes until the near slots end, and that of the later ones.
     */
    private void follow(int[] slots, int pushes) {
      trader.accept();
      int[] taken = new int[AFTER];
      for (int step = 0; step < AFTER; step++) {
        if (step > 0) {
          trader.observe(new double[] {state});
          trader.propose();
        }
        taken[step] = trader.commit() ? 1 : 0;
        move((pushes >> (step < NEAR ? 0 : 1) & 1) == 1 ? 1 : -1);
      }
      assertThat(taken).isEqualTo(slots);
    }
  }
}

package org.holdfast.synthesis.bus;

import static org.holdfast.runtime.plan.Words.number;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.Limits;
import org.holdfast.synthesis.Diagnosis;

/** Says of a bus that is too small which loops need what, and the least rule that would do. */
final class Shortage {
  private static final int MOST_NAMED = 10;
  private static final String BURST_HINT =
      " Part of the limit is set aside for a burst, so a smaller bus.limit.burst may do.";

  private final List<Kind> kinds;
  private final BusRule rule;

  Shortage(List<Kind> kinds, BusRule rule) {
    this.kinds = kinds;
    this.rule = rule;
  }

  /**
   * The refusal. {@code serves} designs under another rule, which may show a need to be greater.
   */
  BusOutcome.Refused refusal(Predicate<BusRule> serves) {
    kinds.forEach(kind -> kind.design(kind.longest));
    BusRule least = leastThatPacks();
    while (!least.equals(rule) && !serves.test(least)) {
      BusRule next = leastThatPacks();
      least = next.equals(least) ? rule : next;
    }
    double rate = new Packing(kinds, rule).rate();
    double need = kinds.stream().mapToDouble(kind -> kind.load(kind.longest)).sum();
    boolean certain =
        kinds.stream().mapToDouble(Kind::leastLoad).sum() > (1 + Packing.ROUNDING) * statedRate();
    BusRule.Limit limit = rule.limit();
    boolean burstIsInTheWay =
        limit != null && limit.burst() > 1 && rate < need && need < statedRate();
    String message =
        (need > (1 + Packing.ROUNDING) * rate
                ? "The bus is too small: it sustains %s sends a step, and its loops need %s."
                : "The bus sustains %s sends a step and its loops need %s, but no base slots were found that fit together.")
            .formatted(number(rate), number(need));
    return new BusOutcome.Refused(
        new Diagnosis(
            certain ? Diagnosis.Cause.BUS_TOO_SMALL : Diagnosis.Cause.BUS_NOT_SERVED,
            message + (burstIsInTheWay ? BURST_HINT : "") + needs(),
            Map.of("rate", rate, "needed_rate", need)),
        settings(least));
  }

  /** What the rule itself sustains. Its bucket is slower, as it must leave room for a burst. */
  private double statedRate() {
    BusRule.Limit limit = rule.limit();
    return limit == null
        ? rule.mostInAStep()
        : Math.min(
            Math.min(rule.mostInAStep(), limit.burst()), (double) limit.sends() / limit.per());
  }

  private String needs() {
    StringBuilder text = new StringBuilder();
    kinds.stream()
        .sorted(Comparator.comparingDouble(kind -> -kind.load(kind.longest)))
        .limit(MOST_NAMED)
        .forEach(
            kind ->
                text.append(
                    "\n  %s: %s sends a step, for %s every %s; %s"
                        .formatted(
                            kind.title(),
                            number(kind.load(kind.longest)),
                            kind.attempts == 1 ? "a slot" : kind.attempts + " slots in a row",
                            kind.longest == 1 ? "step" : kind.longest + " steps",
                            kind.obstacle)));
    return text
        + (kinds.size() > MOST_NAMED ? "\n  and " + (kinds.size() - MOST_NAMED) + " more" : "");
  }

  /** The fewest slots, and then the fewest sends in the limit's own stretch. Nothing is lowered. */
  private BusRule leastThatPacks() {
    int loops = kinds.stream().mapToInt(kind -> kind.loops.size()).sum();
    int peak = least(1, loops, slots -> packs(new BusRule(slots, null)));
    Integer slots = rule.slots() == null ? null : Math.max(rule.slots(), peak);
    BusRule.Limit limit = rule.limit();
    if (limit == null) {
      return new BusRule(slots, null);
    }
    int burst = Math.max(limit.burst(), peak);
    int plenty = (int) Math.min(Integer.MAX_VALUE, (long) burst * limit.per());
    int sends =
        least(
            Math.max(limit.sends(), burst + (limit.per() - 1) / Limits.INTERVAL),
            plenty,
            some -> packs(new BusRule(slots, new BusRule.Limit(some, limit.per(), burst))));
    return new BusRule(slots, new BusRule.Limit(sends, limit.per(), burst));
  }

  private boolean packs(BusRule other) {
    return new Packing(kinds, other).find() != null;
  }

  /** By bisection, between a number and one that is enough. */
  private static int least(int from, int enough, Predicate<Integer> suffices) {
    int bad = from - 1;
    int good = Math.max(from, enough);
    while (good - bad > 1) {
      int middle = bad + (good - bad) / 2;
      if (suffices.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  private List<String> settings(BusRule other) {
    List<String> settings = new ArrayList<>();
    if (other.mostInAStep() != rule.mostInAStep()) {
      settings.add("bus.slots=" + other.slots());
    }
    BusRule.Limit old = rule.limit();
    BusRule.Limit limit = other.limit();
    if (old != null && limit != null) {
      if (limit.sends() != old.sends()) {
        settings.add("bus.limit.sends=" + limit.sends());
      }
      if (limit.burst() != old.burst()) {
        settings.add("bus.limit.burst=" + limit.burst());
      }
    }
    return settings;
  }
}

package org.holdfast.synthesis.bus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holdfast.runtime.bus.BaseSlots;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.Limits;
import org.jspecify.annotations.Nullable;

/** Finds periods and first slots under which the base slots keep a rule. */
final class Packing {
  /** A load that passes the rule's rate by less than this part is left to the exact test. */
  static final double ROUNDING = 1e-9;

  /** A kind's period, and the first slot of each of its loops. */
  record Place(int period, List<Integer> firstSlots) {}

  private final List<Kind> kinds;
  private final int slots;
  private final BusRule.Bucket bucket;

  Packing(List<Kind> kinds, BusRule rule) {
    this.kinds = kinds;
    slots = rule.mostInAStep();
    bucket = rule.bucket();
  }

  /** The slots a step that the rule sustains. */
  double rate() {
    return bucket.cost() == 0 ? slots : Math.min(slots, (double) bucket.rate() / bucket.cost());
  }

  /**
   * The shortest common period that packs, with each kind's cut to its longest; null where none was
   * found. Unlike periods that collide are cut further, until they divide one another.
   */
  @Nullable Map<Kind, Place> find() {
    int longest = kinds.stream().mapToInt(kind -> kind.longest).max().orElseThrow();
    int shortest = kinds.stream().mapToInt(kind -> kind.longest).min().orElseThrow();
    List<Kind> rising =
        kinds.stream().sorted(Comparator.comparingInt(kind -> kind.longest)).toList();
    for (int common = 1; common <= longest; common++) {
      Map<Kind, Place> places = place(periods(rising, common, 0));
      for (int base = shortest; places == null && common > shortest && base > 0; base--) {
        places = place(periods(rising, common, base));
      }
      if (places != null) {
        return places;
      }
    }
    return null;
  }

  /**
   * With a base, that is the first period, and each further one is a multiple of the one before.
   */
  private static Map<Kind, Integer> periods(List<Kind> rising, int common, int base) {
    Map<Kind, Integer> periods = new LinkedHashMap<>();
    int before = base;
    for (Kind kind : rising) {
      int most = Math.min(common, kind.longest);
      int period = base == 0 ? most : periods.isEmpty() ? base : most - most % before;
      periods.put(kind, period);
      before = period;
    }
    return periods;
  }

  private @Nullable Map<Kind, Place> place(Map<Kind, Integer> periods) {
    double load =
        periods.entrySet().stream().mapToDouble(it -> it.getKey().load(it.getValue())).sum();
    int cycle = BusDesign.cycleOf(List.copyOf(periods.values()));
    if (load > (1 + ROUNDING) * rate() || cycle > Limits.BUS_CYCLE) {
      return null;
    }
    Map<Kind, Place> even = place(periods, cycle, true);
    return even != null ? even : place(periods, cycle, false);
  }

  /**
   * Places the loops one by one, the most demanding first.
   *
   * @param evenly whether each period's loops aim at even spacing, which leaves a bucket the most
   *     to trade with; otherwise they close up, which leaves the most room for others
   */
  private @Nullable Map<Kind, Place> place(Map<Kind, Integer> periods, int cycle, boolean evenly) {
    BaseSlots taken = new BaseSlots(cycle);
    Map<Kind, Place> places = new LinkedHashMap<>();
    for (int period : periods.values().stream().distinct().sorted().toList()) {
      List<Kind> group =
          kinds.stream()
              .filter(kind -> periods.getOrDefault(kind, 0) == period)
              .sorted(
                  Comparator.comparingInt((Kind kind) -> -kind.attempts)
                      .thenComparing(kind -> !kind.isInHaste()))
              .toList();
      int all = group.stream().mapToInt(kind -> kind.loops.size() * kind.attempts).sum();
      int before = 0;
      for (Kind kind : group) {
        List<Integer> firstSlots = new ArrayList<>();
        while (firstSlots.size() < kind.loops.size()) {
          int first = add(taken, period, kind.attempts, evenly ? before * period / all : 0);
          if (first < 0) {
            return null;
          }
          firstSlots.add(first);
          before += kind.attempts;
        }
        places.put(kind, new Place(period, firstSlots));
      }
    }
    return places;
  }

  /** Adds a loop where the bus is least busy, from an aim on, and gives its first slot or -1. */
  private int add(BaseSlots taken, int period, int attempts, int aim) {
    long[] crowding = new long[period];
    for (int step = 0; step < taken.sends.length; step++) {
      for (int back = 0; back < Math.min(attempts, period); back++) {
        crowding[Math.floorMod(step - back, period)] +=
            (long) taken.sends[step] * taken.sends[step];
      }
    }
    List<Integer> choices =
        IntStream.range(0, period)
            .mapToObj(later -> (aim + later) % period)
            .sorted(Comparator.comparingLong(first -> crowding[first]))
            .toList();
    for (int first : choices) {
      taken.add(period, first, attempts, 1);
      if (taken.peak() <= slots && taken.needs(bucket) != null) {
        return first;
      }
      taken.add(period, first, attempts, -1);
    }
    return -1;
  }
}

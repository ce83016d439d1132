package org.holdfast.workbench.rival;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.workbench.simulation.Arbiter;

/**
 * Serves the largest weighted change first, as far as the slots and the bucket allow. Before those
 * come the loops that H will soon call on. A part of a bus gets its part of the rule.
 */
final class LargestFirst implements Arbiter {
  /** A token bucket that counts in fractions. */
  private static final class Credit {
    private final double rate;
    private final double cost;
    private final double size;
    private double level;

    Credit(double rate, double cost, double size) {
      this.rate = rate;
      this.cost = cost;
      // What is left over from a fraction of a send must be kept.
      this.size = rate == Math.rint(rate) ? size : Math.max(size, cost);
      level = size;
    }

    long sends() {
      return cost == 0 ? Long.MAX_VALUE : (long) ((level + rate) / cost);
    }

    void spend(int sends) {
      level = Math.min(level + rate - cost * sends, size);
    }
  }

  private final List<BusDesign.Loop> loops;
  private final Credit slots;
  private final Credit tokens;
  private final double rate;

  /** For some of a bus's loops, or all. */
  LargestFirst(BusDesign bus, List<BusDesign.Loop> loops) {
    this.loops = loops;
    double share =
        loops.size() == bus.loops().size() ? 1 : Rates.base(loops) / Rates.base(bus.loops());
    BusRule.Bucket bucket = bus.bucket();
    slots = new Credit(share * bus.rule().mostInAStep(), 1, 0);
    tokens = new Credit(share * bucket.rate(), bucket.cost(), share * bucket.size());
    rate = share * Rates.sustained(bus);
  }

  @Override
  public boolean[] grant(long step, double[] urgency, long[] slack) {
    // All loops with an H might fall due at once, so each is served as early as that would need.
    double notice = Arrays.stream(slack).filter(left -> left < Long.MAX_VALUE).count() / rate;
    List<Integer> served =
        IntStream.range(0, loops.size())
            .filter(i -> urgency[i] > 0 || slack[i] < notice)
            .boxed()
            .sorted(
                Comparator.comparingDouble((Integer i) -> Math.min((double) slack[i], notice))
                    .thenComparingDouble(i -> -loops.get(i).weight() * urgency[i]))
            .limit(Math.min(slots.sends(), tokens.sends()))
            .toList();
    slots.spend(served.size());
    tokens.spend(served.size());
    boolean[] sends = new boolean[loops.size()];
    served.forEach(i -> sends[i] = true);
    return sends;
  }
}

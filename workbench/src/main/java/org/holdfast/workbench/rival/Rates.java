package org.holdfast.workbench.rival;

import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.TrafficRule;

/** What a traffic rule sustains. */
public final class Rates {
  private Rates() {}

  /** The sends in a step that a bus carries for ever. */
  static double sustained(BusDesign bus) {
    BusRule.Bucket bucket = bus.bucket();
    double paid =
        bucket.cost() == 0 ? Double.POSITIVE_INFINITY : (double) bucket.rate() / bucket.cost();
    return Math.min(bus.rule().mostInAStep(), paid);
  }

  /** The base slots of some loops in a step, in the mean. */
  static double base(List<BusDesign.Loop> loops) {
    return loops.stream().mapToDouble(loop -> (double) loop.attempts() / loop.period()).sum();
  }

  /** The mean steps between sends when a rule is used to the full. It need not be whole. */
  public static double shortestMeanInterval(TrafficRule rule) {
    int[] firstSeen = new int[rule.states()];
    int[] sendsThen = new int[rule.states()];
    Arrays.fill(firstSeen, -1);
    int state = rule.idle();
    int sends = 0;
    int step = 0;
    for (; firstSeen[state] < 0; step++) {
      firstSeen[state] = step;
      sendsThen[state] = sends;
      boolean send = rule.next(state, true) != TrafficRule.FORBIDDEN;
      state = rule.next(state, send);
      sends += send ? 1 : 0;
    }
    return (double) (step - firstSeen[state]) / (sends - sendsThen[state]);
  }
}

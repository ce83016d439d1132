package org.holdfast.workbench.rival;

import java.util.Arrays;
import org.holdfast.runtime.model.TrafficRule;

/** What a traffic rule sustains. */
public final class Rates {
  private Rates() {}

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

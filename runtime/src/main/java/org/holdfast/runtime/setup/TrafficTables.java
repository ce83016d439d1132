package org.holdfast.runtime.setup;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.holdfast.runtime.kernel.search.TrafficTable;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.plan.PlanningModel;

/** The traffic rule's tables. */
final class TrafficTables {
  /** Stands for no H. */
  private static final int NO_LIMIT = 1 << 20;

  final TrafficTable table;

  /** The longest interval in any plan. */
  final int longestInterval;

  private final int states;

  /** Where the rule's states have prices, no two of them share an outlook. */
  TrafficTables(PlanningModel.Timing timing, boolean statesArePriced) {
    TrafficRule rule = timing.rule();
    states = rule.states();
    int horizon = timing.horizon();
    int maxInterval = Objects.requireNonNullElse(timing.maxInterval(), NO_LIMIT);
    longestInterval = Math.min(horizon, maxInterval);
    int[] afterSend = moves(rule, true);
    short[] outlooks = new short[(horizon + 1) * states];
    int[] earlier = new int[horizon + 2];
    table =
        new TrafficTable(
            afterSend,
            moves(rule, false),
            outlooks,
            earlier,
            horizon,
            timing.period(),
            maxInterval);
    boolean[] terminal = terminalStates(timing.period());
    int[] futures = new int[states];
    for (int state = 0; state < states; state++) {
      outlooks[state] = (short) (terminal[state] ? 1 : 0);
      futures[state] = statesArePriced ? state + 1 : outlooks[state];
    }
    for (int left = 1; left <= horizon; left++) {
      int[] outlookOf = new int[states + 1];
      int count = 0;
      for (int state = 0; state < states; state++) {
        int next = afterSend[state];
        if (next != TrafficRule.FORBIDDEN && table.leadsOn(next, 0, left)) {
          if (outlookOf[futures[next]] == 0) {
            outlookOf[futures[next]] = ++count;
          }
          outlooks[left * states + state] = (short) outlookOf[futures[next]];
        }
      }
      earlier[left + 1] = earlier[left] + count;
      futures = statesArePriced ? futures : oneStepEarlier(futures);
    }
  }

  /**
   * States have the same future if the same schedules lead from them to a terminal state. It is 0
   * where none does.
   */
  private int[] oneStepEarlier(int[] futures) {
    Map<Long, Integer> known = new HashMap<>(Map.of(0L, 0));
    int[] earlier = new int[states];
    Arrays.setAll(
        earlier,
        state -> {
          int sent = table.next(state, true);
          long ifSent = sent == TrafficRule.FORBIDDEN ? 0 : futures[sent];
          long both = ifSent * (states + 1) + futures[table.next(state, false)];
          return known.computeIfAbsent(both, unused -> known.size());
        });
    return earlier;
  }

  /** The states from which "send, then hold M - 1 steps" can be repeated for ever. */
  private boolean[] terminalStates(int period) {
    boolean[] terminal = new boolean[states];
    int[] afterCycle = new int[states];
    for (int state = 0; state < states; state++) {
      afterCycle[state] = table.next(state, true);
      terminal[state] = afterCycle[state] != TrafficRule.FORBIDDEN;
      for (int step = 1; step < period && terminal[state]; step++) {
        afterCycle[state] = table.next(afterCycle[state], false);
      }
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int state = 0; state < states; state++) {
        if (terminal[state] && !terminal[afterCycle[state]]) {
          terminal[state] = false;
          changed = true;
        }
      }
    }
    return terminal;
  }

  /** The state after each state, with or without a send. */
  static int[] moves(TrafficRule rule, boolean send) {
    return IntStream.range(0, rule.states()).map(state -> rule.next(state, send)).toArray();
  }
}

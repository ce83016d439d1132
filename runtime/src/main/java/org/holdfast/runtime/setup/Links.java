package org.holdfast.runtime.setup;

import java.util.Arrays;
import java.util.Objects;
import org.holdfast.runtime.kernel.link.AttemptPolicy;
import org.holdfast.runtime.kernel.link.LossBound;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.plan.Network;

/** What the link's ends and the proof of its wait have in common: rules and bounds. */
public final class Links {
  /** The most attempts' worth of tokens that a sender saves; more only lengthen the search. */
  private static final int SAVED_ATTEMPTS = 64;

  private Links() {}

  /** The automaton of a link's loss bound. */
  public static LossBound lossBound(Link link) {
    Link.LossWindow window = link.window();
    return window == null
        ? new LossBound(link.longestRun(), 0, 0)
        : new LossBound(link.longestRun(), window.lost(), window.of());
  }

  /** The rule that attempts obey: the real one, but for a very large bucket's size. */
  public static TrafficRule attemptRule(Network network) {
    TrafficRule real = network.real().rule();
    if (real instanceof TokenBucket bucket && network.requireLink().longestRun() > 0) {
      int size = Math.min(bucket.size(), SAVED_ATTEMPTS * bucket.cost());
      return new TokenBucket(bucket.rate(), bucket.cost(), size);
    }
    return real;
  }

  /** The first state of {@link #attemptRule}. */
  public static int firstTraffic(Network network) {
    return Math.min(network.real().traffic(), attemptRule(network).states() - 1);
  }

  /** One of the two senders, at the problem's start. */
  public static AttemptPolicy policy(Network network, boolean repeatsAtOnce) {
    TrafficRule rule = attemptRule(network);
    Link link = network.requireLink();
    int copies = repeatsAtOnce ? link.longestRun() + 1 : 1;
    int patience = repeatsAtOnce ? 0 : Objects.requireNonNull(link.ack());
    return new AttemptPolicy(
        TrafficTables.moves(rule, true),
        TrafficTables.moves(rule, false),
        firstTraffic(network),
        copies,
        patience);
  }

  /** The most sends that a rule allows in some steps in a row, from any state. */
  public static int mostSends(TrafficRule rule, int steps) {
    return mostSendsUpTo(rule, steps)[steps];
  }

  /** The same for each number of steps from 0 on. */
  static int[] mostSendsUpTo(TrafficRule rule, int steps) {
    int[] bySteps = new int[steps + 1];
    int[] afterSend = TrafficTables.moves(rule, true);
    int[] afterHold = TrafficTables.moves(rule, false);
    int[] most = new int[rule.states()];
    for (int step = 0; step < steps; step++) {
      int[] later = most.clone();
      for (int state = 0; state < most.length; state++) {
        int sent = afterSend[state] == TrafficRule.FORBIDDEN ? 0 : 1 + later[afterSend[state]];
        most[state] = Math.max(later[afterHold[state]], sent);
      }
      bySteps[step + 1] = Arrays.stream(most).max().orElseThrow();
    }
    return bySteps;
  }
}

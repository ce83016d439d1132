package org.holdfast.workbench.simulation;

import java.util.Random;
import java.util.function.Supplier;
import org.holdfast.runtime.kernel.link.LossBound;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.plan.Network;
import org.holdfast.runtime.setup.Links;

/** Decides each attempt's fate. Every controller's i-th attempt meets the same. */
final class Medium {
  private final Losses losses;
  private final Random lossDraws;
  private final Random delayDraws;
  private final Random answerDraws;
  private final Random sideDraws;
  private final LossBound history;
  private final int leastDelay;
  private final int greatestDelay;
  private long attempts;

  Medium(Network network, Losses losses, Supplier<Random> streams) {
    this.losses = losses;
    lossDraws = streams.get();
    delayDraws = streams.get();
    answerDraws = streams.get();
    sideDraws = streams.get();
    // Without a link, the bound allows no loss.
    Link link = network.link();
    history = link == null ? new LossBound(0, 0, 0) : Links.lossBound(link);
    leastDelay = network.leastDelay();
    greatestDelay = network.real().delay();
  }

  /** Makes an attempt, notes it in the step, and gives the step at which it would arrive. */
  long attempt(Step step) {
    step.sent = true;
    step.lost = loses();
    step.beyondBound = step.lost && !history.allowsLoss();
    history.record(step.lost);
    attempts++;
    return step.index + leastDelay + delayDraws.nextInt(greatestDelay - leastDelay + 1);
  }

  /** The step, between two, at which an acknowledgement arrives. */
  long answerAt(long first, long last) {
    return first + answerDraws.nextInt((int) (last - first + 1));
  }

  /**
   * Whether it is a lost attempt's acknowledgement that goes missing, and not its packet. The bound
   * counts both, so the random losses within it are of either kind.
   */
  boolean losesOnlyTheAnswer() {
    return losses == Losses.Within.BOUNDED && sideDraws.nextBoolean();
  }

  private boolean loses() {
    if (losses instanceof Losses.Independent independent) {
      return lossDraws.nextDouble() < independent.probability();
    } else if (losses instanceof Losses.Logged log) {
      return attempts < log.lost().size() && log.lost().get((int) attempts);
    }
    boolean wanted =
        losses == Losses.Within.WORST
            || (losses == Losses.Within.BOUNDED && lossDraws.nextBoolean());
    return wanted && history.allowsLoss();
  }
}

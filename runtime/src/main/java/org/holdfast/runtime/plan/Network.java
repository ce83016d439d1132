package org.holdfast.runtime.plan;

import java.util.List;
import java.util.Objects;
import org.holdfast.runtime.kernel.Bytes;
import org.holdfast.runtime.kernel.Levels;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.LinkPlan;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel.Timing;
import org.jspecify.annotations.Nullable;

/**
 * What lies between the controller and the actuator.
 *
 * @param real the rule, H and the greatest delay of the network itself
 * @param link null where every packet arrives after exactly that delay
 * @param plan how the link is served; null counts it as losing nothing
 * @param deadTime the steps that an input then takes from the actuator to the plant
 */
public record Network(
    Timing real, @Nullable Link link, @Nullable LinkPlan plan, Packets packets, int deadTime) {
  /**
   * What a send carries.
   *
   * @param numbers in a command: the input or the slope, and a predictive actuator's error
   * @param inMessage the same on a link, with the input of a ramp that is never heard from
   * @param payload the most bytes in a datagram, which is then compact; or null
   * @param levels those of each input
   */
  public record Packets(int numbers, int inMessage, @Nullable Integer payload, List<Vec> levels) {
    /** The levels whose indices are sent; null where doubles are. */
    public @Nullable Levels indexed() {
      return payload == null ? null : InputLevels.of(levels);
    }

    /** The size of a plain packet. */
    public int bytes() {
      Levels indexed = indexed();
      return indexed == null ? Double.BYTES * numbers : Bytes.holding(indexed.bits(numbers));
    }
  }

  /** A lossy link hides behind a stricter rule and a longer, fixed delay. */
  Timing planned() {
    Timing late = real.withDelay(untilPutOut() + deadTime);
    return plan == null ? late : late.withRule(plan.rule(), plan.traffic(), plan.maxInterval());
  }

  /** The steps from a message's issue until the actuator puts it out. */
  public int untilPutOut() {
    return real.delay() + (plan == null ? 0 : plan.worstWait());
  }

  Network withPlan(@Nullable LinkPlan other) {
    return new Network(real, link, other, packets, deadTime);
  }

  Network withEveryReading() {
    Timing steady =
        new Timing(
            real.rule(), real.traffic(), real.maxInterval(), real.horizon(), real.delay(), 1, 0);
    return new Network(steady, link, plan, packets, deadTime);
  }

  /** The fewest steps that a packet takes. */
  public int leastDelay() {
    return link == null ? real.delay() : link.leastDelay();
  }

  /** The link, which there must be. */
  public Link requireLink() {
    return Objects.requireNonNull(link, "the problem has no link");
  }
}

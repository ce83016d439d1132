package org.holdfast.runtime;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.bus.Market;
import org.holdfast.runtime.bus.Trader;
import org.holdfast.runtime.kernel.Snapshot;
import org.holdfast.runtime.kernel.loop.SavedState;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.setup.Loops;
import org.jspecify.annotations.Nullable;

/**
 * Steps many loops under one traffic rule. They trade slots so that the weighted sum of their costs
 * falls. No trade, fault or reading of one loop can break the rule, or cost another its guarantee.
 * A step allocates nothing. Loops are numbered from 0, in the order of the design.
 */
public final class Bus {
  private final BusDesign design;
  private final Controller[] controllers;
  private final @Nullable LinkSender[] senders;
  private final Market market;
  private final SavedState saved;
  private @Nullable Integer identity;

  /** A bus with the default budget, ready for each loop's start. */
  public Bus(BusDesign design) {
    this(design, SearchOptions.DEFAULT);
  }

  /**
   * A bus with a budget. Nodes and work are counted for each loop, and a node is one round of its
   * prices; a deadline is for the whole step. The design is trusted, not proved again.
   *
   * @throws InvalidInputException where the design cannot be run at all
   */
  public Bus(BusDesign design, SearchOptions options) {
    this.design = design;
    controllers = new Controller[design.loops().size()];
    senders = new LinkSender[controllers.length];
    List<Trader> traders = new ArrayList<>();
    for (int i = 0; i < controllers.length; i++) {
      BusDesign.Loop loop = design.loops().get(i);
      controllers[i] = new Controller(loop.design(), options, loop.firstSlot());
      LinkSender link = loop.design().linkPlan() == null ? null : new LinkSender(controllers[i]);
      senders[i] = link;
      controllers[i].isOnBus = true;
      traders.add(new Trader(loop, controllers[i].loop, link == null ? null : link.sender));
    }
    market = new Market(design, traders);
    Snapshot counter = new Snapshot(0);
    market.transfer(counter);
    saved = new SavedState(counter.count());
  }

  /**
   * Advances every loop by one step. Then transmit for each loop whose {@link #decision} says so,
   * or whose {@link #sender} writes a packet.
   *
   * @param measurements one for each loop, as for {@link Controller#step}
   * @return the slots that are taken in this step
   * @throws IllegalArgumentException for a wrong number or size of them; nothing changes then
   */
  public int step(double[] @Nullable [] measurements) {
    if (measurements.length != controllers.length) {
      throw new IllegalArgumentException(
          "the bus has %d loops but got %d measurements"
              .formatted(controllers.length, measurements.length));
    }
    for (int i = 0; i < controllers.length; i++) {
      double[] measurement = measurements[i];
      int size = controllers[i].loop.measurements();
      if (measurement != null && measurement.length != size) {
        String name = design.loops().get(i).name();
        Arguments.requireLength("the measurement of " + name, measurement, size);
      }
    }
    return market.step(measurements);
  }

  /** A loop's last decision, in an object that the next step reuses. */
  public Decision decision(int loop) {
    return controllers[loop].decision;
  }

  /**
   * A loop's controller, for targets, forecasts, faults of the network and {@link
   * Controller#isGuaranteed}. It refuses to be stepped, reset or restored by itself.
   */
  public Controller controller(int loop) {
    return controllers[loop];
  }

  /** Likewise its end of a link, for acknowledgements and packets; null where it has none. */
  public @Nullable LinkSender sender(int loop) {
    return senders[loop];
  }

  /** The level of the bucket that stands for the rule's limit; 0 where there is none. */
  public long tokens() {
    return market.tokens();
  }

  /** Goes back to each loop's start and first target, with a full bucket. */
  public void reset() {
    market.reset();
  }

  /** All that the next steps depend on, for {@link #restore} in this or another process. */
  public byte[] save() {
    byte[] bytes = new byte[saved.length()];
    saved.numbers.rewind(false);
    market.transfer(saved.numbers);
    saved.write(bytes, identity());
    return bytes;
  }

  /**
   * Goes on exactly where a bus of the same design was saved.
   *
   * @throws IllegalArgumentException for damaged bytes or another design's; nothing changes then
   */
  public void restore(byte[] bytes) {
    Arguments.requireIntact(saved.read(bytes, bytes.length, SavedState.VERSION, identity()));
    market.transfer(saved.numbers);
  }

  private int identity() {
    if (identity == null) {
      identity = Loops.checksum(design.toJson());
    }
    return identity;
  }
}

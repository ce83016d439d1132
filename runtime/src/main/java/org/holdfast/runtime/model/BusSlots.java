package org.holdfast.runtime.model;

/**
 * The rule of a loop on a bus. It may send at any step that the bus has booked for it, and is sure
 * of one base slot in each period. A controller that is stepped by itself keeps to its base slots.
 *
 * @param period the steps from one base slot to the next
 */
public record BusSlots(int period) implements TrafficRule {
  /** Checks the range. */
  public BusSlots {
    Checks.range("network.bus.period", "the period", period, 1, Limits.INTERVAL);
  }

  @Override
  public int states() {
    return 1;
  }

  @Override
  public int idle() {
    return 0;
  }

  @Override
  public int next(int state, boolean send) {
    return 0;
  }

  @Override
  public int level(int state) {
    return 0;
  }
}

package org.holdfast.workbench.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What is on its way across the network. It keeps the order of what arrives in the same step. */
final class InFlight {
  private final Map<Long, List<Runnable>> arrivals = new HashMap<>();

  void send(long arrival, Runnable receipt) {
    arrivals.computeIfAbsent(arrival, step -> new ArrayList<>()).add(receipt);
  }

  /** Hands over what arrives at a step. Call it at every step. */
  void deliver(long now) {
    Objects.requireNonNullElse(arrivals.remove(now), List.<Runnable>of()).forEach(Runnable::run);
  }
}

package org.holdfast.workbench.simulation;

/** Shares a bus among control laws, for one run; see {@link BusSimulator}. */
@FunctionalInterface
public interface Arbiter {
  /**
   * Which loops send in a step.
   *
   * @param urgency what each loop's {@link EventLaw} said
   * @param slack the steps for which each loop's H still lets it stay quiet; {@link Long#MAX_VALUE}
   *     where it has none
   */
  boolean[] grant(long step, double[] urgency, long[] slack);
}

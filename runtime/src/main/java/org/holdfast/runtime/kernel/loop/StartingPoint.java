package org.holdfast.runtime.kernel.loop;

/** Where a loop starts, in absolute units. */
public final class StartingPoint {
  final double[] estimate;
  final int traffic;
  final int trafficStates;
  final int phase;
  final double[] target;

  /**
   * Takes over the arrays.
   *
   * @param estimate the first estimate
   * @param traffic the first state of the planner's rule
   * @param trafficStates how many states a reset may choose from
   * @param phase the first step, modulo the period; 0 unless a bus says otherwise
   * @param target C times the operating point's state
   */
  public StartingPoint(
      double[] estimate, int traffic, int trafficStates, int phase, double[] target) {
    this.estimate = estimate;
    this.traffic = traffic;
    this.trafficStates = trafficStates;
    this.phase = phase;
    this.target = target;
  }
}

package org.holdfast.runtime;

import java.time.Duration;
import org.holdfast.runtime.search.Effort;

/** How hard each step searches. Every setting is safe; they trade time against cost. Immutable. */
public final class SearchOptions {
  /** No budget, and a gap of 1e-4 relative plus 1e-7 absolute. */
  public static final SearchOptions DEFAULT =
      new SearchOptions(Long.MAX_VALUE, Long.MAX_VALUE, 1e-4, 1e-7);

  private final long maxNodes;
  private final long nanos;
  private final double relativeGap;
  private final double absoluteGap;

  private SearchOptions(long maxNodes, long nanos, double relativeGap, double absoluteGap) {
    this.maxNodes = maxNodes;
    this.nanos = nanos;
    this.relativeGap = relativeGap;
    this.absoluteGap = absoluteGap;
  }

  /** Stops after this many nodes, at least 1. A node solves at most two quadratic programs. */
  public SearchOptions withMaxNodes(long nodes) {
    if (nodes < 1) {
      throw new IllegalArgumentException("the node budget is " + nodes + " but must be at least 1");
    }
    return new SearchOptions(nodes, nanos, relativeGap, absoluteGap);
  }

  /**
   * Starts no further node once this time has passed since the step began. A step can overrun by
   * one node.
   */
  public SearchOptions withDeadline(Duration deadline) {
    if (deadline.isNegative()) {
      throw new IllegalArgumentException(
          "the deadline is " + deadline + " but must not be negative");
    }
    boolean endless = deadline.compareTo(Duration.ofNanos(Long.MAX_VALUE)) >= 0;
    return new SearchOptions(
        maxNodes, endless ? Long.MAX_VALUE : deadline.toNanos(), relativeGap, absoluteGap);
  }

  /** Stops once the value is proved within relative · value + absolute of the optimum. */
  public SearchOptions withGap(double relative, double absolute) {
    if (!(relative >= 0 && relative < 1 && absolute > 0 && Double.isFinite(absolute))) {
      throw new IllegalArgumentException(
          "the gap is "
              + relative
              + " + "
              + absolute
              + " but needs 0 <= relative < 1 and absolute > 0");
    }
    return new SearchOptions(maxNodes, nanos, relative, absolute);
  }

  Effort newEffort() {
    return new Effort(maxNodes, nanos, relativeGap, absoluteGap);
  }
}

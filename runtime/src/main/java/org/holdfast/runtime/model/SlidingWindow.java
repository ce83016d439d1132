package org.holdfast.runtime.model;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * At most {@code sends} sends in any {@code length} steps in a row. Its state is the rank of the
 * last length - 1 decisions, read as bits with the newest lowest, among those the rule allows.
 */
public final class SlidingWindow implements TrafficRule {
  private final int length;
  private final int sends;
  private final long[] histories;

  /** Checks 1 ≤ sends ≤ length, and that the automaton fits {@link Limits#RULE_STATES}. */
  public SlidingWindow(int length, int sends) {
    Checks.range("network.sliding.length", "the length", length, 1, Long.SIZE - 1);
    Checks.range("network.sliding.sends", "the number of sends", sends, 1, length);
    this.length = length;
    this.sends = sends;
    long[] allowed = {0};
    for (int bit = 0; bit < length - 1; bit++) {
      long added = 1L << bit;
      LongStream more =
          Arrays.stream(allowed).filter(h -> Long.bitCount(h) < sends).map(h -> h | added);
      allowed = LongStream.concat(Arrays.stream(allowed), more).toArray();
      Checks.require(
          allowed.length <= Limits.RULE_STATES,
          "network.sliding",
          "has more histories than the limit of " + Limits.RULE_STATES + "; use a token bucket");
    }
    this.histories = allowed;
  }

  /** The steps in the window. */
  public int length() {
    return length;
  }

  /** The sends allowed in the window. */
  public int sends() {
    return sends;
  }

  @Override
  public int states() {
    return histories.length;
  }

  @Override
  public int idle() {
    return 0;
  }

  @Override
  public int next(int state, boolean send) {
    long window = histories[state] << 1 | (send ? 1 : 0);
    return Long.bitCount(window) > sends
        ? FORBIDDEN
        : Arrays.binarySearch(histories, window & ((1L << (length - 1)) - 1));
  }

  @Override
  public int period() {
    return (length + sends - 1) / sends;
  }

  @Override
  public int level(int state) {
    return sends - Long.bitCount(histories[state]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SlidingWindow that && length == that.length && sends == that.sends;
  }

  @Override
  public int hashCode() {
    return 64 * length + sends;
  }

  @Override
  public String toString() {
    return "SlidingWindow[length=" + length + ", sends=" + sends + "]";
  }
}

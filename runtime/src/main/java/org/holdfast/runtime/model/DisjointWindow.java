package org.holdfast.runtime.model;

/**
 * At most {@code sends} sends in each of the steps [jL, (j+1)L). Its state is position × (sends +
 * 1) + sends used.
 *
 * @param length L
 * @param sends the sends allowed in one window
 */
public record DisjointWindow(int length, int sends) implements TrafficRule {
  /** Checks 1 ≤ sends ≤ length. */
  public DisjointWindow {
    Checks.range("network.window.length", "the length", length, 1, Limits.INTERVAL);
    Checks.range("network.window.sends", "the number of sends", sends, 1, length);
  }

  @Override
  public int states() {
    return length * (sends + 1);
  }

  @Override
  public int idle() {
    return 0;
  }

  @Override
  public int next(int state, boolean send) {
    int used = state % (sends + 1) + (send ? 1 : 0);
    int position = state / (sends + 1) + 1;
    if (used > sends) {
      return FORBIDDEN;
    }
    return position == length ? 0 : position * (sends + 1) + used;
  }

  @Override
  public int period() {
    return (length + sends - 1) / sends;
  }

  @Override
  public int level(int state) {
    return sends - state % (sends + 1);
  }
}

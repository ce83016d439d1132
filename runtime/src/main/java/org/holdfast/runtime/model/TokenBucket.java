package org.holdfast.runtime.model;

/**
 * A token bucket. Its state is the number of tokens.
 *
 * @param rate tokens gained at each step
 * @param cost tokens that a send takes
 * @param size the most tokens kept
 */
public record TokenBucket(int rate, int cost, int size) implements TrafficRule {
  /** Checks rate ≥ 1, cost ≥ rate and size ≥ cost - rate. */
  public TokenBucket {
    Checks.range("network.bucket.rate", "the rate", rate, 1, Limits.TOKENS);
    Checks.range("network.bucket.cost", "the cost", cost, rate, Limits.TOKENS);
    Checks.range("network.bucket.size", "the size", size, cost - rate, Limits.TOKENS);
    Checks.range("network.bucket.cost", "the period", (cost + rate - 1) / rate, 1, Limits.INTERVAL);
  }

  @Override
  public int states() {
    return size + 1;
  }

  @Override
  public int idle() {
    return size;
  }

  @Override
  public int next(int state, boolean send) {
    int tokens = state + rate - (send ? cost : 0);
    return tokens < 0 ? FORBIDDEN : Math.min(tokens, size);
  }

  @Override
  public int period() {
    return (cost + rate - 1) / rate;
  }

  @Override
  public int level(int state) {
    return state;
  }
}

package org.holdfast.polytope;

/** An operation stopped because its result, or the work for it, would pass a stated limit. */
public final class SizeLimitException extends RuntimeException {
  /** The message names the limit. */
  public SizeLimitException(String message) {
    super(message);
  }
}

package org.holdfast.serve;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A step that is due.
 *
 * @param time when, by the calendar
 * @param nanos when, by {@link System#nanoTime}
 * @param length how long its commands may still leave; null on ticks, where the plant waits
 */
record Turn(long step, Instant time, long nanos, @Nullable Duration length) {
  static Turn ofTick(long step) {
    return new Turn(step, Instant.now(), System.nanoTime(), null);
  }

  /** The whole steps that have passed, by this one, since some moment. Ticks have no length. */
  long stepsSince(long moment) {
    return length == null ? 0 : Math.max(0, nanos - moment) / length.toNanos();
  }

  long nanosLeft() {
    return length == null ? Long.MAX_VALUE : length.toNanos() - (System.nanoTime() - nanos);
  }

  boolean isOver() {
    return nanosLeft() <= 0;
  }
}

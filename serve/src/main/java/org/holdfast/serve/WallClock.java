package org.holdfast.serve;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;

/**
 * When the steps are due. They follow {@link System#nanoTime}, which nobody can set. The calendar
 * only numbers the steps after a restart, and earns no tokens.
 */
final class WallClock {
  /** The two clocks are not read at once. Within this they agree. */
  private static final long AGREEMENT = TimeUnit.MILLISECONDS.toNanos(100);

  /** A moment by both clocks, in nanoseconds. */
  record Moment(long calendar, long steady) {
    static Moment now() {
      return new Moment(
          TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()), System.nanoTime());
    }
  }

  /** At some moment, a step was so many nanoseconds away. */
  record Mark(Moment at, long step, long untilDue) {}

  /**
   * A clock that goes on after a restart.
   *
   * @param leap the steps that only the calendar vouches for
   * @param certain whether it is known how much time has passed
   */
  record Resumed(WallClock clock, long leap, boolean certain) {}

  private final long length;
  private final long origin;
  private final long first;

  /** For steps of so many nanoseconds, one of which is due at some steady time. */
  WallClock(long length, long step, long due) {
    this.length = length;
    first = step;
    origin = due;
  }

  /**
   * Goes on from a mark. The steady clock counts from the machine's start. So however often the
   * machine has started since, at least its advance has passed, or all of it where it has fallen.
   *
   * @param cycle a leap is a multiple of this, and the next step waits for the rest
   */
  static Resumed resume(long length, Mark mark, Moment now, long cycle) {
    long byCalendar = now.calendar - mark.at.calendar;
    long advance = now.steady - mark.at.steady;
    if (advance >= 0 && Math.abs(byCalendar - advance) <= AGREEMENT) {
      return new Resumed(new WallClock(length, mark.step, mark.at.steady + mark.untilDue), 0, true);
    }
    long sure = advance >= 0 ? advance : Math.max(0, now.steady);
    long unsure = Math.max(0, byCalendar - sure);
    long leap = -Math.floorDiv(Math.floorDiv(-unsure, length), cycle) * cycle;
    long due = now.steady + mark.untilDue - sure + (leap * length - unsure);
    return new Resumed(new WallClock(length, mark.step + leap, due), leap, false);
  }

  Mark mark(long step, Moment now) {
    return new Mark(now, step, untilDue(step, now.steady));
  }

  long untilDue(long step, long steady) {
    return origin + (step - first) * length - steady;
  }

  /** The first step that may still begin: one of which less than half has passed. */
  long firstOpen(long steady) {
    return first + Math.floorDiv(steady - origin + length / 2, length);
  }

  Turn turn(long step, Moment now) {
    long until = untilDue(step, now.steady);
    Instant time = Instant.EPOCH.plusNanos(now.calendar + until);
    return new Turn(step, time, now.steady + until, Duration.ofNanos(length));
  }
}

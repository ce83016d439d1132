package org.holdfast.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.holdfast.serve.WallClock.Mark;
import org.holdfast.serve.WallClock.Moment;
import org.holdfast.serve.WallClock.Resumed;
import org.junit.jupiter.api.Test;

class WallClockTest {
  private static final long SECOND = 1_000_000_000;
  private static final long STEP = 10 * SECOND;

  /** Step 50 is 4 s away. */
  private static final Mark MARK = new Mark(at(1_000_000, 700), 50, 4 * SECOND);

  private static Moment at(long calendar, long steady) {
    return new Moment(calendar * SECOND, steady * SECOND);
  }

  @Test
  void aStepMayBeginInItsFirstHalf() {
    WallClock clock = new WallClock(STEP, 7, 100 * SECOND);
    assertThat(clock.firstOpen(104 * SECOND)).isEqualTo(7);
    assertThat(clock.firstOpen(106 * SECOND)).isEqualTo(8);
    assertThat(clock.firstOpen(1000 * SECOND)).isEqualTo(97);
  }

  @Test
  void aRestartKeepsTheBeat() {
    Resumed resumed = WallClock.resume(STEP, MARK, at(1_000_035, 735), 3);
    assertThat(resumed.certain()).isTrue();
    assertThat(resumed.clock().untilDue(54, 735 * SECOND)).isEqualTo(9 * SECOND);
  }

  @Test
  void soItDoesWhereTheCalendarWasSetBack() {
    Resumed resumed = WallClock.resume(STEP, MARK, at(996_435, 735), 3);
    assertThat(resumed.clock().untilDue(54, 735 * SECOND)).isEqualTo(9 * SECOND);
  }

  @Test
  void afterARebootOnlyTheUptimeEarnsTokens() {
    Resumed resumed = WallClock.resume(STEP, MARK, at(1_003_600, 40), 3);
    assertThat(resumed.certain()).isFalse();
    assertThat(resumed.leap()).isEqualTo(357);
    assertThat(resumed.clock().untilDue(410, 40 * SECOND)).isEqualTo(4 * SECOND);
  }

  @Test
  void whateverTheCalendarSaysNoMoreStepsAreRunThanHavePassed() {
    Random random = new Random(0);
    for (int i = 0; i < 1000; i++) {
      long passed = random.nextInt(2000);
      long steady = random.nextBoolean() ? 700 + passed : random.nextLong(passed + 1);
      Moment now = at(1_000_000 + passed + random.nextInt(-100_000, 100_000), steady);
      Resumed resumed = WallClock.resume(STEP, MARK, now, 3);
      long until = resumed.clock().untilDue(MARK.step() + resumed.leap(), now.steady());
      assertThat(resumed.leap() % 3).isZero();
      assertThat(until).isBetween(MARK.untilDue() - passed * SECOND, MARK.untilDue() + 3 * STEP);
    }
  }
}

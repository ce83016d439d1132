package org.holdfast.serve;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A loop's target, or its forecast: what holds now, and the last schedule that came. */
final class Outlook {
  double[] present;
  private @Nullable Schedule schedule;

  Outlook(double[] first) {
    present = first;
  }

  /** Takes a schedule in place of the last one, if there is one. */
  void replace(@Nullable Schedule news) {
    schedule = news == null ? schedule : news;
  }

  /** Says which step runs next. */
  void pin(long step) {
    schedule = schedule == null ? null : schedule.from(step);
  }

  boolean isGiven() {
    return schedule != null;
  }

  /** Moves on to a step, and gives so many rows from it on. */
  double[][] rows(Turn turn, double dt, int count) {
    pin(turn.step());
    double[][] rows = new double[count][];
    for (int i = 0; i < count; i++) {
      double seconds = turn.time().toEpochMilli() / 1e3 + i * dt;
      double[] row = schedule == null ? null : schedule.at(turn.step() + i, seconds);
      rows[i] = Objects.requireNonNullElse(row, present);
    }
    present = rows[0];
    return rows;
  }

  void write(DataOutput out) throws IOException {
    StateFolder.writeNumbers(out, present);
    out.writeBoolean(schedule != null);
    if (schedule != null) {
      schedule.write(out);
    }
  }

  void read(DataInput in) throws IOException {
    present = StateFolder.readNumbers(in);
    schedule = in.readBoolean() ? Schedule.read(in) : null;
  }
}

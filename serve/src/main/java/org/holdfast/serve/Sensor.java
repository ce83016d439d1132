package org.holdfast.serve;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts a loop's measurement together from the readings that stand, or says why there is none. */
final class Sensor {
  private final Signals.Names names;
  private final double[] values;

  /** For each entry, the first step at which it no longer stands. */
  private final long[] expires;

  private long lastHeard = -1;

  /** What was wrong with this step's readings. */
  @Nullable String complaint;

  Sensor(Signals.Names names) {
    this.names = names;
    values = new double[names.size()];
    expires = new long[names.size()];
  }

  /** The measurement of a step; null unless each entry has a reading. */
  double @Nullable [] measure(Turn turn, Mail mail) {
    complaint = mail.complaint;
    for (Mail.Reading reading : mail.readings.values()) {
      long age = turn.stepsSince(reading.nanos());
      if (reading.step() != null && reading.step() != turn.step()) {
        String word = reading.step() < turn.step() ? "late" : "early";
        complaint = "the reading was %s: it is for step %s".formatted(word, reading.step());
      } else if (age >= reading.lasts()) {
        complaint = "the reading was stale: it is older than %s steps".formatted(age);
      } else {
        take(reading.values(), turn.step() + reading.lasts() - age);
        lastHeard = turn.step();
      }
    }
    return Arrays.stream(expires).allMatch(it -> it > turn.step()) ? values.clone() : null;
  }

  private void take(double[] some, long until) {
    for (int j = 0; j < values.length; j++) {
      if (!Double.isNaN(some[j])) {
        values[j] = some[j];
        expires[j] = until;
      }
    }
  }

  void write(DataOutput out) throws IOException {
    for (int j = 0; j < values.length; j++) {
      out.writeDouble(values[j]);
      out.writeLong(expires[j]);
    }
    out.writeLong(lastHeard);
  }

  void read(DataInput in) throws IOException {
    for (int j = 0; j < values.length; j++) {
      values[j] = in.readDouble();
      expires[j] = in.readLong();
    }
    lastHeard = in.readLong();
  }

  /** Why a step has no measurement. */
  String whyMissing(long step) {
    String why = lastHeard < 0 ? "no reading has come" : "the last came for step " + lastHeard;
    for (int j = 0; j < values.length && lastHeard == step; j++) {
      why = expires[j] > step ? why : "no reading of " + names.own().get(j) + " came";
    }
    return Objects.requireNonNullElse(complaint, why);
  }
}

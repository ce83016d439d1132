package org.holdfast.serve;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Targets or a forecast: rows that each hold from their start until the next. */
final class Schedule {
  /** What the starts count. */
  enum Count {
    /** Steps from the next that runs. */
    AHEAD,
    STEPS,
    /** Seconds since 1970. */
    SECONDS
  }

  private final Count count;
  private final double[] starts;

  /** The rows, end to end. */
  private final double[] values;

  /** Keeps the arrays. The starts must rise. */
  Schedule(Count count, double[] starts, double[] values) {
    this.count = count;
    this.starts = starts;
    this.values = values;
  }

  /** Whether it matters at which step the schedule came. */
  boolean isRelative() {
    return count == Count.AHEAD && starts.length > 1;
  }

  /** This schedule, where the next step to run is the given one. */
  Schedule from(long step) {
    return count == Count.AHEAD
        ? new Schedule(Count.STEPS, Arrays.stream(starts).map(it -> it + step).toArray(), values)
        : this;
  }

  /** The row that holds at a step and its time; null before the first. */
  double @Nullable [] at(long step, double seconds) {
    int found = Arrays.binarySearch(starts, count == Count.SECONDS ? seconds : (double) step);
    int row = found >= 0 ? found : -found - 2;
    int width = values.length / starts.length;
    return row < 0 ? null : Arrays.copyOfRange(values, row * width, (row + 1) * width);
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(count.name());
    StateFolder.writeNumbers(out, starts);
    StateFolder.writeNumbers(out, values);
  }

  static Schedule read(DataInput in) throws IOException {
    return new Schedule(
        Count.valueOf(in.readUTF()), StateFolder.readNumbers(in), StateFolder.readNumbers(in));
  }
}

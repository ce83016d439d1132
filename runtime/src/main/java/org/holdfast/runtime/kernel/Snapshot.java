package org.holdfast.runtime.kernel;

/**
 * A state as a row of numbers. Each part lists its fields once, as {@code field =
 * snapshot.number(field)}, and the same lines serve to count, to save and to restore.
 */
public final class Snapshot {
  /** The numbers. Those that do not fit are only counted. */
  @Scratch(Scratch.Task.SAVING)
  public final double[] values;

  private boolean restoring;
  private int position;

  /** Room for so many numbers, ready to save. */
  public Snapshot(int length) {
    values = new double[length];
  }

  /** Goes back to the first number, to restore or else to save. */
  public void rewind(boolean restore) {
    restoring = restore;
    position = 0;
  }

  /** Which of the two it is. */
  public boolean isRestoring() {
    return restoring;
  }

  /** How many numbers have passed since then. */
  public int count() {
    return position;
  }

  /** Records the value and returns it, or ignores it and returns the recorded one. */
  public double number(double value) {
    int at = position;
    position++;
    if (restoring) {
      return values[at];
    }
    if (at < values.length) {
      values[at] = value;
    }
    return value;
  }

  /** The same for a whole number. */
  public int whole(int value) {
    return (int) number(value);
  }

  /** The same for a flag. */
  public boolean flag(boolean value) {
    return number(value ? 1 : 0) != 0;
  }

  /** The same for an array, in place. */
  public void numbers(double[] entries) {
    for (int i = 0; i < entries.length; i++) {
      entries[i] = number(entries[i]);
    }
  }
}

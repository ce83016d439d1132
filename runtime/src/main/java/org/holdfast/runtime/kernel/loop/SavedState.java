package org.holdfast.runtime.kernel.loop;

import org.holdfast.runtime.kernel.Bytes;
import org.holdfast.runtime.kernel.Snapshot;

/**
 * A row of numbers as bytes: a tag, a version, the design's identity, the doubles, and the CRC-32
 * of all that, each with its highest byte first.
 */
public final class SavedState {
  /** The version that is written. */
  public static final int VERSION = 2;

  // What a check finds.
  public static final int INTACT = 0;
  public static final int NO_STATE = 1;
  public static final int OTHER_VERSION = 2;
  public static final int DAMAGED = 3;
  public static final int OTHER_DESIGN = 4;

  private static final int TAG = 0x48464353;
  private static final int WORD = 4;
  private static final int NUMBER = 8;
  private static final int HEAD = 3 * WORD;

  /** The bytes that are not numbers. */
  public static final int FRAME = HEAD + WORD;

  /** Where a state is put together, or taken apart. */
  public final Snapshot numbers;

  /** Room for so many numbers. */
  public SavedState(int count) {
    numbers = new Snapshot(count);
  }

  /** The length in bytes. */
  public int length() {
    return FRAME + NUMBER * numbers.values.length;
  }

  /** Writes {@link #length} bytes. */
  public void write(byte[] into, int identity) {
    Bytes.put(into, 0, WORD, TAG);
    Bytes.put(into, WORD, WORD, VERSION);
    Bytes.put(into, 2 * WORD, WORD, identity);
    int end = length() - WORD;
    for (int i = 0; i < numbers.values.length; i++) {
      Bytes.put(into, HEAD + NUMBER * i, NUMBER, Double.doubleToRawLongBits(numbers.values[i]));
    }
    Bytes.put(into, end, WORD, Bytes.checksum(into, end));
  }

  /**
   * Makes the numbers ready to restore from, if the first bytes are intact; returns what it found.
   */
  public int read(byte[] saved, int length, int version, int identity) {
    if (length < FRAME || Bytes.get(saved, 0, WORD) != TAG) {
      return NO_STATE;
    }
    if (Bytes.get(saved, WORD, WORD) != version) {
      return OTHER_VERSION;
    }
    if (Bytes.get(saved, length - WORD, WORD) != Bytes.checksum(saved, length - WORD)) {
      return DAMAGED;
    }
    if (Bytes.get(saved, 2 * WORD, WORD) != (identity & Bytes.WORD_MASK) || length != length()) {
      return OTHER_DESIGN;
    }
    for (int i = 0; i < numbers.values.length; i++) {
      numbers.values[i] = Double.longBitsToDouble(Bytes.get(saved, HEAD + NUMBER * i, NUMBER));
    }
    numbers.rewind(true);
    return INTACT;
  }
}

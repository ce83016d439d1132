package org.holdfast.runtime.kernel.link;

import org.holdfast.runtime.kernel.Bytes;

/**
 * The datagrams of version 1, as docs/link.md lays them out. Both kinds have a header, then entries
 * of a step and some doubles, then a CRC-32 of all that.
 */
public final class Wire {
  static final int PACKET = 0x50;
  static final int ACKNOWLEDGEMENT = 0x41;

  /** Where the first entry starts. */
  static final int HEADER = 12;

  /** The bytes of a step, of the design's identity and of the checksum. */
  static final int WORD = 4;

  private static final int NUMBER = 8;
  private static final int TAG = 0x48;
  private static final int VERSION = 1;
  private static final int COUNT_AT = 3;
  private static final int IDENTITY_AT = 4;
  private static final int SEQUENCE_AT = 8;
  private static final long WORD_RANGE = 0x100000000L;

  /** The checksum of the design's text. */
  final int identity;

  /** The format for one design. */
  public Wire(int identity) {
    this.identity = identity;
  }

  /** The length of a packet with some messages, each of some doubles. */
  public static int packetBytes(int messages, int numbers) {
    return HEADER + messages * entryBytes(numbers) + WORD;
  }

  /** The length of an acknowledgement: one entry with the actuator's memory, and one more step. */
  public static int acknowledgementBytes(int numbers) {
    return packetBytes(1, numbers) + WORD;
  }

  static int entryBytes(int numbers) {
    return WORD + NUMBER * numbers;
  }

  /** Puts the header before, and the checksum after, a body that ends at an offset; the length. */
  int seal(byte[] bytes, int end, int kind, int count, long sequence) {
    bytes[0] = (byte) TAG;
    bytes[1] = (byte) kind;
    bytes[2] = (byte) VERSION;
    bytes[COUNT_AT] = (byte) count;
    Bytes.put(bytes, IDENTITY_AT, WORD, identity);
    putStep(bytes, SEQUENCE_AT, sequence);
    Bytes.put(bytes, end, WORD, Bytes.checksum(bytes, end));
    return end + WORD;
  }

  /**
   * Judges the datagram at the start of some bytes, by its header and its checksum. The rest is the
   * network's padding.
   *
   * @param numbers the doubles in an entry of this kind
   */
  Arrival open(byte[] bytes, int length, int kind, int numbers) {
    if (length < HEADER + WORD) {
      return Arrival.DAMAGED;
    }
    boolean ours =
        bytes[0] == TAG
            && bytes[1] == kind
            && bytes[2] == VERSION
            && Bytes.get(bytes, IDENTITY_AT, WORD) == (identity & Bytes.WORD_MASK);
    if (!ours) {
      return endsAnywhere(bytes, length) ? Arrival.FOREIGN : Arrival.DAMAGED;
    }
    int size = kind == PACKET ? packetBytes(count(bytes), numbers) : acknowledgementBytes(numbers);
    boolean whole =
        size <= length && Bytes.get(bytes, size - WORD, WORD) == Bytes.checksum(bytes, size - WORD);
    return whole ? Arrival.ACCEPTED : Arrival.DAMAGED;
  }

  /** Only its checksum shows where a datagram of another design or version ends. */
  private static boolean endsAnywhere(byte[] bytes, int length) {
    long sum = Bytes.checksum(bytes, HEADER);
    for (int end = HEADER; end <= length - WORD; end++) {
      if (Bytes.get(bytes, end, WORD) == sum) {
        return true;
      }
      sum = Bytes.extend(sum, bytes[end]);
    }
    return false;
  }

  static int count(byte[] bytes) {
    return bytes[COUNT_AT] & 0xFF;
  }

  static long sequence(byte[] bytes, long now) {
    return step(bytes, SEQUENCE_AT, now);
  }

  /** Writes a step, and returns the offset after it. */
  static int putStep(byte[] bytes, int at, long step) {
    Bytes.put(bytes, at, WORD, step);
    return at + WORD;
  }

  /** Steps travel modulo 2³²; this is the one nearest to the reader's own. */
  static long step(byte[] bytes, int at, long now) {
    long ahead = (Bytes.get(bytes, at, WORD) - now) & Bytes.WORD_MASK;
    return now + (ahead < WORD_RANGE / 2 ? ahead : ahead - WORD_RANGE);
  }

  /** Writes an entry with the first numbers of an array, and returns the offset after it. */
  static int putEntry(byte[] bytes, int at, long step, double[] numbers, int count) {
    int first = putStep(bytes, at, step);
    for (int i = 0; i < count; i++) {
      Bytes.put(bytes, first + NUMBER * i, NUMBER, Double.doubleToRawLongBits(numbers[i]));
    }
    return first + NUMBER * count;
  }

  /** Reads the doubles of the entry at an offset; false where one of them is not finite. */
  static boolean readEntry(byte[] bytes, int at, double[] numbers) {
    boolean finite = true;
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Double.longBitsToDouble(Bytes.get(bytes, at + WORD + NUMBER * i, NUMBER));
      finite = finite && Double.isFinite(numbers[i]);
    }
    return finite;
  }
}

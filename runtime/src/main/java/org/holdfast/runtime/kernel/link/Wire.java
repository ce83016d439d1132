package org.holdfast.runtime.kernel.link;

import org.holdfast.runtime.kernel.Bytes;
import org.holdfast.runtime.kernel.Levels;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads one end's datagrams, field after field, as docs/reference/link.md lays them out.
 * Version 1 has whole steps and doubles between a header and a CRC-32. The compact format has
 * neither of those two, gives a step by its distance from another, and a number by its index among
 * the levels.
 */
public final class Wire {
  static final int PACKET = 0x50;
  static final int ACKNOWLEDGEMENT = 0x41;

  // Version 1, in bytes.
  private static final int HEADER = 12;
  private static final int WORD = 4;
  private static final int NUMBER = 8;
  private static final int COUNT_AT = 3;
  private static final int IDENTITY_AT = 4;
  private static final int SEQUENCE_AT = 8;

  private static final int TAG = 0x48;
  private static final int VERSION = 1;

  /** The checksum of the design's text. */
  final int identity;

  final int mostMessages;

  private final int delay;
  private final Widths widths;
  private final @Nullable Levels levels;
  private final int messageBits;
  private final int memoryBits;

  /** The bit at which the next field starts. */
  private int at;

  /**
   * The format for one design.
   *
   * @param delay the steps from a message's issue to its own step
   * @param levels null for version 1
   * @param messageBits in the numbers of a message
   * @param memoryBits in those of the actuator's memory
   */
  public Wire(
      int identity,
      int delay,
      int mostMessages,
      Widths widths,
      @Nullable Levels levels,
      int messageBits,
      int memoryBits) {
    this.identity = identity;
    this.delay = delay;
    this.mostMessages = mostMessages;
    this.widths = widths;
    this.levels = levels;
    this.messageBits = messageBits;
    this.memoryBits = memoryBits;
  }

  /** The most bytes in a packet. */
  public int packetBytes() {
    return size(PACKET, mostMessages);
  }

  /** The bytes in an acknowledgement. */
  public int acknowledgementBytes() {
    return size(ACKNOWLEDGEMENT, 1);
  }

  private int size(int kind, int count) {
    int body =
        kind == PACKET
            ? count * (widths.age() + messageBits)
            : widths.age() + memoryBits + widths.upset();
    return Bytes.holding(stampAt(kind) + widths.stamp() + body) + (levels == null ? WORD : 0);
  }

  private int stampAt(int kind) {
    if (levels == null) {
      return 8 * SEQUENCE_AT;
    }
    return kind == PACKET ? widths.count() : 0;
  }

  /** Starts a datagram, up to its stamp. */
  void begin(byte[] bytes, int kind, int count, long sequence) {
    if (levels == null) {
      bytes[0] = (byte) TAG;
      bytes[1] = (byte) kind;
      bytes[2] = (byte) VERSION;
      bytes[COUNT_AT] = (byte) count;
      Bytes.put(bytes, IDENTITY_AT, WORD, identity);
    } else if (kind == PACKET) {
      Bytes.append(bytes, 0, widths.count(), count);
    }
    at = stampAt(kind);
    put(bytes, widths.stamp(), sequence);
  }

  /** Appends a message with the first numbers of an array. */
  void putMessage(byte[] bytes, long sequence, long step, double[] numbers, int count) {
    putStep(bytes, widths.age(), step, sequence + delay - step);
    putNumbers(bytes, numbers, count);
  }

  /** Appends the actuator's next step and its memory. */
  void putMemory(byte[] bytes, long sequence, long step, double[] memory) {
    putStep(bytes, widths.age(), step, step - sequence);
    putNumbers(bytes, memory, memory.length);
  }

  /**
   * Appends the upset. A compact field that is full stands for none, so an old upset that may still
   * be news is sent as the oldest that the field can name.
   */
  void putUpset(byte[] bytes, long step, long upset, boolean mayBeNews) {
    long age = step + delay + 1 - upset;
    long oldest = full(widths.upset()) - 1;
    putStep(bytes, widths.upset(), upset, mayBeNews ? Math.min(age, oldest) : age);
  }

  /** Ends the datagram, and returns its length. */
  int seal(byte[] bytes) {
    int end = Bytes.holding(at);
    if (levels != null) {
      return end;
    }
    Bytes.put(bytes, end, WORD, Bytes.checksum(bytes, end));
    return end + WORD;
  }

  private void putStep(byte[] bytes, int width, long step, long distance) {
    put(bytes, width, levels == null ? step : Math.min(distance, full(width)));
  }

  private void putNumbers(byte[] bytes, double[] numbers, int count) {
    if (levels != null) {
      at = levels.write(numbers, count, bytes, at);
    } else {
      for (int i = 0; i < count; i++) {
        Bytes.put(bytes, at / 8, NUMBER, Double.doubleToRawLongBits(numbers[i]));
        at += 8 * NUMBER;
      }
    }
  }

  private void put(byte[] bytes, int width, long value) {
    Bytes.append(bytes, at, width, value);
    at += width;
  }

  /** Judges the datagram at the start of some bytes. The rest is the network's padding. */
  Arrival open(byte[] bytes, int length, int kind) {
    if (length < size(PACKET, 0)) {
      return Arrival.DAMAGED;
    }
    int count = kind == PACKET ? count(bytes) : 1;
    int size = size(kind, count);
    if (levels != null) {
      return count <= mostMessages && size <= length ? Arrival.ACCEPTED : Arrival.DAMAGED;
    }
    boolean ours =
        bytes[0] == TAG
            && bytes[1] == kind
            && bytes[2] == VERSION
            && Bytes.get(bytes, IDENTITY_AT, WORD) == (identity & Bytes.WORD_MASK);
    if (!ours) {
      return endsAnywhere(bytes, length) ? Arrival.FOREIGN : Arrival.DAMAGED;
    }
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

  int count(byte[] bytes) {
    return (int) Bytes.bits(bytes, levels == null ? 8 * COUNT_AT : 0, widths.count());
  }

  /** Reads the stamp, and goes on from there. */
  long sequence(byte[] bytes, int kind, long now) {
    at = stampAt(kind);
    return nearest(bytes, now);
  }

  long messageStep(byte[] bytes, long sequence) {
    return levels == null ? nearest(bytes, sequence) : sequence + delay - get(bytes, widths.age());
  }

  /** With no checksum, only their order shows that padding was counted among the messages. */
  boolean mayFollow(long step, long before) {
    return levels == null || step < before;
  }

  /** Whether a message's age is full, so that its true step may be any earlier one. */
  boolean isVague(long step, long sequence) {
    return levels != null && sequence + delay - step == full(widths.age());
  }

  /** Where its field is full, this is too far on for the acknowledgement to be accepted. */
  long reportedStep(byte[] bytes, long sequence, long now) {
    return levels == null ? nearest(bytes, now) : sequence + get(bytes, widths.age());
  }

  long upset(byte[] bytes, long reportedStep, long now) {
    if (levels == null) {
      return nearest(bytes, now);
    }
    long age = get(bytes, widths.upset());
    return age == full(widths.upset()) ? Steps.NEVER : reportedStep + delay + 1 - age;
  }

  /** Fills an array; false where a number is not finite, or an index is beyond the levels. */
  boolean readNumbers(byte[] bytes, double[] numbers) {
    if (levels != null) {
      int first = at;
      at += levels.bits(numbers.length);
      return levels.read(bytes, first, numbers);
    }
    boolean finite = true;
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Double.longBitsToDouble(Bytes.get(bytes, at / 8, NUMBER));
      finite = finite && Double.isFinite(numbers[i]);
      at += 8 * NUMBER;
    }
    return finite;
  }

  /** A whole step travels modulo the stamp's range; this is the one nearest to a known step. */
  private long nearest(byte[] bytes, long known) {
    long last = full(widths.stamp());
    long stamp = get(bytes, widths.stamp());
    long ahead = (stamp - known) & last;
    return known + (ahead <= last / 2 ? ahead : ahead - last - 1);
  }

  private long get(byte[] bytes, int width) {
    long value = Bytes.bits(bytes, at, width);
    at += width;
    return value;
  }

  private static long full(int width) {
    return Bytes.WORD_MASK >>> (8 * WORD - width);
  }
}

package org.holdfast.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;
import org.holdfast.runtime.model.Design;

/** A loop's state as bytes: a tag, a version, the design's checksum, doubles, and a checksum. */
final class SavedState {
  private static final int TAG = 0x48464353;
  private static final int VERSION = 1;
  private static final int FRAME = 4 * Integer.BYTES;

  private final int designChecksum;

  SavedState(Design design) {
    byte[] text = design.toJson().getBytes(UTF_8);
    designChecksum = checksum(text, text.length);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  byte[] write(Loop loop) {
    DoubleStream.Builder collected = DoubleStream.builder();
    loop.transfer(
        value -> {
          collected.add(value);
          return value;
        });
    double[] numbers = collected.build().toArray();
    byte[] bytes = new byte[FRAME + Double.BYTES * numbers.length];
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    buffer.putInt(TAG).putInt(VERSION).putInt(designChecksum);
    for (double number : numbers) {
      buffer.putDouble(number);
    }
    buffer.putInt(checksum(bytes, buffer.position()));
    return bytes;
  }

  void read(byte[] saved, Loop loop) {
    ByteBuffer buffer = ByteBuffer.wrap(saved);
    int end = saved.length - Integer.BYTES;
    require(saved.length >= FRAME && buffer.getInt() == TAG, "is not a controller's state");
    require(buffer.getInt() == VERSION, "is of a version that this Holdfast does not read");
    require(buffer.getInt(end) == checksum(saved, end), "is truncated or damaged");
    require(
        buffer.getInt() == designChecksum && saved.length == write(loop).length,
        "belongs to another design");
    loop.transfer(unused -> buffer.getDouble());
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalArgumentException("the saved state " + fault);
    }
  }
}

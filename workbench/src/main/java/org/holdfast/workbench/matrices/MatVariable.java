package org.holdfast.workbench.matrices;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;

/**
 * One variable of a MAT-file of version 5 to 7. The library neither lists objects nor reads sparse
 * logical matrices, so this finds the variables and mends the one that is wanted.
 *
 * @param className the class of an object; empty for any other variable
 * @param element its bytes in the file, from its tag on
 */
record MatVariable(String name, String className, ByteBuffer element) {
  private static final int HEADER = 128;
  private static final int TAG = 8;

  /** Enough for the flags, dimensions, name and class of any variable. */
  private static final int LEAD = 1024;

  private static final int UINT8 = 2;
  private static final int DOUBLE = 9;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int OBJECT_CLASS = 3;
  private static final int SPARSE_CLASS = 5;
  private static final int OPAQUE_CLASS = 17;
  private static final int LOGICAL_FLAG = 0x200;

  /** A part of a matrix: where its tag and its data start, and the bytes of data. */
  private record Part(int tag, int data, int size) {}

  /** The variables of a file; the nameless one that holds the objects' contents is left out. */
  static List<MatVariable> of(byte[] file) throws IOException {
    ByteOrder order = file[HEADER - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer in = ByteBuffer.wrap(file).order(order);
    List<MatVariable> variables = new ArrayList<>();
    for (int at = HEADER, size; at + TAG <= file.length; at += size) {
      size = Math.toIntExact(TAG + Integer.toUnsignedLong(in.getInt(at + 4)));
      ByteBuffer element = in.slice(at, size).order(order);
      ByteBuffer lead = unpacked(element, LEAD);
      List<Part> parts = parts(lead, 0, lead.limit());
      if (parts.size() < 3) {
        continue;
      }
      int type = lead.getInt(parts.get(0).data) & 0xFF;
      String name = text(lead, parts.get(type == OPAQUE_CLASS ? 1 : 2));
      boolean object = type == OPAQUE_CLASS || type == OBJECT_CLASS;
      if (!name.isEmpty()) {
        variables.add(new MatVariable(name, object ? text(lead, parts.get(3)) : "", element));
      }
    }
    return variables;
  }

  private static ByteBuffer unpacked(ByteBuffer element, int most) throws IOException {
    InputStream in =
        new ByteArrayInputStream(element.array(), element.arrayOffset(), element.limit());
    if (element.getInt(0) != COMPRESSED) {
      return ByteBuffer.wrap(in.readNBytes(most)).order(element.order());
    }
    in.skipNBytes(TAG);
    try (InputStream inflated = new InflaterInputStream(in)) {
      return ByteBuffer.wrap(inflated.readNBytes(most)).order(element.order());
    }
  }

  /** The parts of the matrix whose tag is at an index. A part of up to 4 bytes shares its tag. */
  private static List<Part> parts(ByteBuffer in, int tag, int end) {
    List<Part> parts = new ArrayList<>();
    for (long at = (long) tag + TAG; at + TAG <= end; ) {
      int small = in.getInt((int) at) >>> 16;
      int size = small > 0 ? small : in.getInt((int) at + 4);
      parts.add(new Part((int) at, (int) at + (small > 0 ? 4 : TAG), size));
      at += small > 0 ? TAG : TAG + (Integer.toUnsignedLong(size) + 7) / 8 * 8;
    }
    return parts;
  }

  private static String text(ByteBuffer in, Part part) {
    return new String(in.array(), in.arrayOffset() + part.data, part.size, ISO_8859_1);
  }

  /** A file that holds this variable alone, unpacked and mended. */
  byte[] alone(byte[] file) throws IOException {
    ByteBuffer whole = unpacked(element, MatrixFile.BYTES + 1);
    MatrixFile.requireRoomFor(whole.limit());
    mend(whole, 0, whole.limit());
    byte[] alone = Arrays.copyOf(file, HEADER + whole.limit());
    // These eight bytes point at the objects' contents.
    Arrays.fill(alone, HEADER - 12, HEADER - 4, (byte) 0);
    whole.get(0, alone, HEADER, whole.limit());
    return alone;
  }

  /**
   * Of a sparse logical matrix, MATLAB marks the entries as doubles but writes bytes, and Octave
   * marks the matrix as a full one. Octave also overstates the size of an object by 4 bytes.
   */
  private static void mend(ByteBuffer in, int tag, int end) {
    in.putInt(tag + 4, (end - tag - TAG) / 8 * 8);
    List<Part> parts = parts(in, tag, end);
    for (Part part : parts) {
      if (in.getInt(part.tag) == MATRIX && part.size > 0) {
        mend(in, part.tag, part.data + Math.min(part.size, end - part.data));
      }
    }
    int flags = parts.isEmpty() ? 0 : in.getInt(parts.get(0).data);
    if ((flags & LOGICAL_FLAG) != 0 && parts.size() == 6) {
      in.putInt(parts.get(0).data, (flags & ~0xFF) | SPARSE_CLASS);
      Part starts = parts.get(4);
      Part entries = parts.get(5);
      int count = in.getInt(starts.data + starts.size - 4);
      int type = in.getInt(entries.tag);
      if ((type & 0xFFFF) == DOUBLE && (entries.size < 8L * count || entries.size % 8 != 0)) {
        in.putInt(entries.tag, type - DOUBLE + UINT8);
      }
    }
  }

  /** For a message. */
  String describe() {
    return className.isEmpty() ? name : name + " (" + className + " object)";
  }
}

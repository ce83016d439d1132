package org.holdfast.workbench.matrices;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.holdfast.workbench.matrices.Grid.fault;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a MAT-file of version 4. Each matrix has five numbers (type, rows, columns, whether it is
 * complex, the name's length), its name, and its entries by column. The type's four digits give the
 * byte order, 0, the precision, and whether it is full, text or sparse.
 */
final class Mat4Reader {
  private static final int HEADER = 20;
  private static final int TEXT = 1;
  private static final int SPARSE = 2;

  /** The precisions, in NumPy's words. */
  private static final List<String> PRECISIONS = List.of("f8", "f4", "i4", "i2", "u2", "u1");

  private Mat4Reader() {}

  /** Later versions start with text, which has no zero among its first four bytes. */
  static boolean fits(byte[] bytes) {
    if (bytes.length < HEADER) {
      return false;
    }
    ByteBuffer in = ordered(bytes);
    int type = in.getInt(0) - (in.order() == ByteOrder.BIG_ENDIAN ? 1000 : 0);
    return type >= 0 && type / 10 < PRECISIONS.size() && type % 10 <= SPARSE && in.getInt(16) > 0;
  }

  private static ByteBuffer ordered(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    return in.getInt(0) / 1000 == 1 ? in : in.order(ByteOrder.LITTLE_ENDIAN);
  }

  static double[][] read(byte[] bytes, @Nullable String variable, String key) {
    ByteBuffer in = ordered(bytes);
    List<String> names = new ArrayList<>();
    List<Integer> starts = new ArrayList<>();
    for (int at = 0; at < bytes.length; ) {
      int letters = in.getInt(at + 16);
      names.add(new String(bytes, at + HEADER, letters, ISO_8859_1).trim());
      starts.add(at);
      long entries =
          Integer.toUnsignedLong(in.getInt(at + 4)) * Integer.toUnsignedLong(in.getInt(at + 8));
      int width = (precision(in.getInt(at)).charAt(1) - '0') * (in.getInt(at + 12) == 0 ? 1 : 2);
      if (entries < 0 || entries > (bytes.length - at - HEADER - letters) / width) {
        throw fault("is damaged or cut short");
      }
      at += HEADER + letters + (int) entries * width;
    }
    int at = starts.get(Variables.choose(variable, key, names));
    int type = in.getInt(at);
    int rows = in.getInt(at + 4);
    int columns = in.getInt(at + 8);
    if (type % 10 == TEXT) {
      throw fault("holds text, not a matrix");
    } else if (in.getInt(at + 12) != 0 || (type % 10 == SPARSE && columns == 4)) {
      throw fault("holds complex numbers");
    }
    in.position(at + HEADER + in.getInt(at + 16));
    double[][] values = NpyReader.entries(in, precision(type), rows, columns, true);
    return type % 10 == SPARSE ? full(values) : values;
  }

  private static String precision(int type) {
    return PRECISIONS.get(type / 10 % 10);
  }

  /** Each row holds a row, a column and a value; the last holds the size. Repeats add up. */
  private static double[][] full(double[][] triples) {
    double[] size = triples[triples.length - 1];
    double[][] full = Grid.zeros((long) size[0], (long) size[1]);
    for (int k = 0; k < triples.length - 1; k++) {
      full[(int) triples[k][0] - 1][(int) triples[k][1] - 1] += triples[k][2];
    }
    return full;
  }
}

package org.holdfast.workbench.matrices;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.holdfast.workbench.matrices.Grid.fault;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.workbench.text.Typed;

/** Reads NumPy's .npy format, versions 1 to 3: real arrays of up to two dimensions. */
final class NpyReader {
  private static final String MAGIC = (char) 0x93 + "NUMPY";
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(\\w+)'");
  private static final Pattern SHAPE =
      Pattern.compile("'shape': *\\((?:(\\d{1,18})L?, *(?:(\\d{1,18})L?)?)?\\)");

  private NpyReader() {}

  static double[][] read(byte[] bytes) {
    if (bytes.length < 12 || !new String(bytes, 0, MAGIC.length(), ISO_8859_1).equals(MAGIC)) {
      throw fault("is not a .npy file");
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(8);
    int length = bytes[6] == 1 ? Short.toUnsignedInt(in.getShort()) : in.getInt();

    String header = new String(bytes, in.position(), length, ISO_8859_1);
    in.position(in.position() + length);
    Matcher type = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!type.find() || !shape.find()) {
      throw fault("must hold plain numbers in at most two dimensions");
    }
    long rows = shape.group(1) == null ? 1 : Long.parseLong(shape.group(1));
    long columns = shape.group(2) == null ? 1 : Long.parseLong(shape.group(2));
    in.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    return entries(
        in, type.group(2), rows, columns, header.matches("(?s).*'fortran_order': *True.*"));
  }

  /** The entries that come next, of a type such as f8. */
  static double[][] entries(ByteBuffer in, String type, long rows, long columns, boolean byColumn) {
    double[][] values = Grid.zeros(rows, columns);
    ToDoubleFunction<ByteBuffer> next = reader(type);

    for (int k = 0; k < rows * columns; k++) {
      int i = (int) (byColumn ? k % rows : k / columns);
      int j = (int) (byColumn ? k / rows : k % columns);
      values[i][j] = next.applyAsDouble(in);
    }
    return values;
  }

  private static ToDoubleFunction<ByteBuffer> reader(String type) {
    return switch (type) {
      case "f8" -> ByteBuffer::getDouble;
      case "f4" -> ByteBuffer::getFloat;
      case "i8" -> in -> (double) in.getLong();
      case "i4" -> ByteBuffer::getInt;
      case "i2" -> ByteBuffer::getShort;
      case "i1", "b1" -> ByteBuffer::get;
      case "u8" -> in -> Double.parseDouble(Long.toUnsignedString(in.getLong()));
      case "u4" -> in -> (double) Integer.toUnsignedLong(in.getInt());
      case "u2" -> in -> Short.toUnsignedInt(in.getShort());
      case "u1" -> in -> Byte.toUnsignedInt(in.get());
      default ->
          throw fault(
              type.startsWith("c")
                  ? "holds complex numbers"
                  : "has entries of type " + Typed.quote(type) + "; save it as float64");
    };
  }
}

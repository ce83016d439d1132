package org.holdfast.workbench.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.holdfast.runtime.model.InvalidInputException;

/** Reads a user's file, up to a limit. */
public final class InputFiles {
  private InputFiles() {}

  /** The bytes of a file or pipe. */
  public static byte[] bytes(Path file, int mebibytes) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file.toString(), "", "is a directory, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes((mebibytes << 20) + 1);
      if (bytes.length > mebibytes << 20) {
        throw new InvalidInputException(
            file.toString(), "", "is larger than the limit of " + mebibytes + " MiB");
      }
      return bytes;
    }
  }

  /** The {@link #plain} text of a file in UTF-8, UTF-16 or Windows-1252. */
  public static String text(Path file, int mebibytes) throws IOException {
    String text = decode(bytes(file, mebibytes));
    if (text.indexOf('\0') >= 0) {
      String hint = text.startsWith("PK") ? "; save a spreadsheet as CSV" : "";
      throw new InvalidInputException(file.toString(), "", "is not a text file" + hint);
    }
    return plain(text);
  }

  /** Text with one kind of line end, one kind of space, and no byte-order mark. */
  public static String plain(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\r') {
        plain.append(text.startsWith("\n", i + 1) ? "" : "\n");
      } else if (c > 127 && Character.getType(c) == Character.SPACE_SEPARATOR) {
        plain.append(' ');
      } else if (c != 0xFEFF && c != 0x200B) {
        plain.append(c);
      }
    }
    return plain.toString();
  }

  private static String decode(byte[] bytes) {
    int first = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (first == 0xFEFF || first == 0xFFFE) {
      return new String(bytes, first == 0xFEFF ? UTF_16BE : UTF_16LE);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}

package org.holdfast.workbench.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.holdfast.polytope.text.Decoder;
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
    String text = Decoder.text(bytes(file, mebibytes));
    if (text.indexOf('\0') >= 0) {
      String hint = text.startsWith("PK") ? "; save a spreadsheet as CSV" : "; save text as UTF-8";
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
}

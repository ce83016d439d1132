package org.holdfast.workbench.text;

import java.io.IOException;
import org.holdfast.polytope.text.Decoder;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.input.Source;

/** Reads a user's file, up to a limit. */
public final class InputFiles {
  private InputFiles() {}

  /** The {@link #plain} text of a file in UTF-8, UTF-16 or Windows-1252. */
  public static String text(Source file, int mebibytes) throws IOException {
    String text = Decoder.text(file.bytes(mebibytes));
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

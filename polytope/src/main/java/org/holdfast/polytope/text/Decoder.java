package org.holdfast.polytope.text;

import com.glaforge.i18n.io.SmartEncodingInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;

/** The one place where the bytes of a problem, a table or a set become text. */
public final class Decoder {
  /** The library does not look at the last six bytes of its buffer. */
  private static final int SPARE = 8;

  private Decoder() {}

  /** Reads UTF-8, UTF-16 with a byte-order mark, or Windows-1252. The mark may stay in the text. */
  public static String text(byte[] bytes) throws IOException {
    InputStream in = new ByteArrayInputStream(bytes);
    StringWriter text = new StringWriter(bytes.length);
    new SmartEncodingInputStream(in, bytes.length + SPARE, Charset.forName("windows-1252"))
        .getReader()
        .transferTo(text);
    return text.toString();
  }
}

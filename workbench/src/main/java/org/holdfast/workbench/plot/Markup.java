package org.holdfast.workbench.plot;

import java.util.regex.Pattern;

/** Text made safe for HTML and SVG. */
final class Markup {
  /** What XML forbids: control characters, two non-characters, and half a surrogate pair. */
  private static final Pattern FORBIDDEN =
      Pattern.compile("[\\x00-\\x1F\\x{FFFE}\\x{FFFF}\\p{Cs}]");

  private Markup() {}

  /** The text as element content or a quoted attribute. What XML forbids becomes U+FFFD. */
  static String escape(String text) {
    String spaced = text.replace('\n', ' ').replace('\r', ' ').replace('\t', ' ');
    return FORBIDDEN
        .matcher(spaced)
        .replaceAll("\uFFFD")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** An element that holds plain text. */
  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }
}

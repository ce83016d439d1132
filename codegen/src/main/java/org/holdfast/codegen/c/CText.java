package org.holdfast.codegen.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How C spells types, literals and comments, and how its lines are broken. */
public final class CText {
  private static final int WIDTH = 100;
  private static final int LONGEST_STRING = 4095;
  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/");
  private static final Pattern NAME = Pattern.compile("\\b[A-Za-z_]\\w*");
  private static final List<String> BREAKS =
      List.of(", ", "; ", " ? ", " : ", " || ", " && ", " + ", " - ", " = ", " * ");
  private static final Map<Class<?>, CType> TYPES =
      Map.of(
          boolean.class, new CType("bool", 1),
          byte.class, new CType("int8_t", 1),
          short.class, new CType("int16_t", 2),
          int.class, new CType("int32_t", 4),
          long.class, new CType("int64_t", 8),
          double.class, new CType("double", 8));

  /** A type and its size in bytes. */
  record CType(String name, int size) {}

  private CText() {}

  /** The type of a variable; a reference is a handle. */
  static CType type(Class<?> type) {
    return TYPES.getOrDefault(type, new CType("java_handle", 4));
  }

  /** A boolean or a number, with exactly its value. */
  public static String literal(Object value) {
    if (value instanceof Double real) {
      if (!Double.isFinite(real)) {
        return real.isNaN() ? "JAVA_NAN" : real > 0 ? "JAVA_INFINITY" : "-JAVA_INFINITY";
      }
      // Unlike Double.toString, this gives the same digits on every JDK.
      return NumberOutput.toString(real, true).replace('E', 'e');
    } else if (value instanceof Long whole) {
      return whole == Long.MIN_VALUE ? "INT64_MIN" : "INT64_C(" + whole + ")";
    }
    return value.equals(Integer.MIN_VALUE) ? "INT32_MIN" : value.toString();
  }

  /** A string literal of any text in UTF-8, cut to the length that C99 promises to take. */
  public static String string(String text) {
    StringBuilder literal = new StringBuilder("\"");
    int[] kept = text.codePoints().limit(LONGEST_STRING / 4).toArray();
    for (byte next : new String(kept, 0, kept.length).getBytes(UTF_8)) {
      boolean plain = next >= ' ' && next <= '~' && "\"\\?".indexOf(next) < 0;
      literal.append(plain ? String.valueOf((char) next) : "\\%03o".formatted(next & 0xFF));
    }
    return literal.append('"').toString();
  }

  /** A comment that no text can end early, on lines of its own; nothing for no text. */
  public static String comment(String text, String indent) {
    String safe =
        text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}\\\\&&[^\\n]]", " ")
            .replaceAll("\\*(?=/)|/(?=\\*)|\\?(?=\\?)", "$0 ");
    String body = safe.lines().collect(Collectors.joining("\n" + indent + "   "));
    return text.isBlank() ? "" : (indent + "/* " + body + " */\n").replaceAll(" +\n", "\n");
  }

  /** The names that a piece of C uses. */
  static Set<String> names(String code) {
    return NAME.matcher(withoutComments(code))
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  static String withoutComments(String code) {
    return COMMENT.matcher(code).replaceAll("");
  }

  /** A line of code, broken at its loosest joints until each part fits. */
  static String line(String indent, String code) {
    StringBuilder lines = new StringBuilder();
    String rest = code;
    String margin = indent;
    while (margin.length() + rest.length() > WIDTH) {
      int at = joint(rest, WIDTH - margin.length());
      if (at < 0) {
        break;
      }
      lines.append(margin).append(rest.substring(0, at).stripTrailing()).append('\n');
      rest = rest.substring(at).stripLeading();
      margin = indent + "    ";
    }
    return lines + margin + rest + "\n";
  }

  private static int joint(String code, int room) {
    int best = -1;
    int bestRank = Integer.MAX_VALUE;
    int depth = 0;
    for (int at = 0; at < room; at++) {
      depth += "([".indexOf(code.charAt(at)) >= 0 ? 1 : ")]".indexOf(code.charAt(at)) >= 0 ? -1 : 0;
      for (int kind = 0; kind < BREAKS.size() && at > room / 4; kind++) {
        int rank = depth * BREAKS.size() + kind;
        if (code.startsWith(BREAKS.get(kind), at) && rank <= bestRank) {
          best = at + 1;
          bestRank = rank;
        }
      }
    }
    return best;
  }

  /** Items in braces, on as many lines as they need. */
  public static String initializer(List<String> items, String indent) {
    String oneLine = "{" + String.join(", ", items) + "}";
    if (oneLine.length() < WIDTH / 2) {
      return oneLine;
    }
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (String item : items) {
      if (!line.isEmpty() && indent.length() + line.length() + item.length() + 4 > WIDTH) {
        lines.add(line.toString());
        line.setLength(0);
      }
      line.append(line.isEmpty() ? "" : " ").append(item).append(',');
    }
    lines.add(line.toString());
    String margin = "\n" + indent + "  ";
    return "{" + margin + String.join(margin, lines) + "\n" + indent + "}";
  }
}

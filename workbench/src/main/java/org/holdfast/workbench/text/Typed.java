package org.holdfast.workbench.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers and words as people type them. */
public final class Typed {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern INFINITE =
      Pattern.compile("[+-]?(\\.?inf|infinity|∞)", Pattern.CASE_INSENSITIVE);
  private static final int EXCERPT = 40;

  private Typed() {}

  /** The number that a word spells, or NaN where it spells none that a double can hold. */
  public static double number(String word) {
    boolean plain = isPlainDecimal(word);
    String ascii = plain ? word : ascii(word.strip());
    if (plain || DECIMAL.matcher(ascii).matches()) {
      // Rounds as Double.parseDouble does, in a fraction of the time.
      double value = NumberInput.parseDouble(ascii, true);
      return Double.isFinite(value) ? value : Double.NaN;
    } else if (INFINITE.matcher(ascii).matches()) {
      return ascii.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Double.NaN;
  }

  /** As -1.25 is, and nearly every cell of a long table; this is much quicker than the pattern. */
  private static boolean isPlainDecimal(String word) {
    int point = word.indexOf('.');
    for (int i = word.startsWith("-") ? 1 : 0; i < word.length(); i++) {
      if (i != point && (word.charAt(i) < '0' || word.charAt(i) > '9')) {
        return false;
      }
    }
    return !word.isEmpty() && Character.isDigit(word.charAt(word.length() - 1));
  }

  /** Text with the dashes and full-width forms of other keyboards as their ASCII twins. */
  public static String ascii(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c == 0x2212 || (c >= 0x2010 && c <= 0x2014)) {
        chars[i] = '-';
      } else if (c >= 0xFF01 && c <= 0xFF5E) {
        chars[i] = (char) (c - 0xFF01 + '!');
      }
    }
    return new String(chars);
  }

  /** A finite number to type, rounded away from 0 to four digits. */
  public static String outward(double value) {
    BigDecimal rounded =
        new BigDecimal(value).round(new MathContext(4, RoundingMode.UP)).stripTrailingZeros();
    return rounded.scale() > 0 ? rounded.toString() : rounded.toPlainString();
  }

  /** Names such as x1, x2, x3. */
  public static List<String> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
  }

  /** The user's text in quotes, cut short for a message. */
  public static String quote(String text) {
    String line = text.strip().replace('\n', ' ');
    return '"' + (line.length() > EXCERPT ? line.substring(0, EXCERPT) + "..." : line) + '"';
  }

  /** The choice that a misspelt word most likely means, or null where none is near. */
  public static @Nullable String nearest(String word, Collection<String> choices) {
    String typed = word.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Integer.MAX_VALUE;
    for (String choice : choices) {
      String right = choice.toLowerCase(Locale.ROOT);
      int edits =
          Math.max(typed.length(), right.length()) > EXCERPT
              ? Integer.MAX_VALUE
              : edits(typed, right);
      boolean near =
          edits <= Math.max(typed.length(), right.length()) / 2
              || (right.length() > 2 && typed.contains(right))
              || (typed.length() > 2 && right.contains(typed));
      if (near && edits < least) {
        best = choice;
        least = edits;
      }
    }
    return best;
  }

  /** Whether two words differ by no more than a slip of one letter. */
  public static boolean isSlip(String typed, String word) {
    return typed.length() <= EXCERPT && word.length() <= EXCERPT && edits(typed, word) <= 1;
  }

  /** Insertions, deletions, replacements and swaps of neighbours that turn one into the other. */
  private static int edits(String from, String to) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[from.length()][to.length()];
  }
}

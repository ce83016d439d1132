package org.holdfast.workbench.matrices;

import static org.holdfast.workbench.matrices.Grid.fault;
import static org.holdfast.workbench.text.Typed.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.text.Typed;

/** Reads numbers, and rows of them with no brackets. */
final class PlainRows {
  private static final Set<String> NULLS = Set.of("null", "~", "none", "nothing");
  private static final Pattern TIGHT_COMMA = Pattern.compile("\\d,\\d");
  private static final Pattern SURE_DECIMAL_COMMA = Pattern.compile("(?<![.\\d])\\d++,0\\d++");
  private static final Pattern SPACE_PARTS = Pattern.compile("[^,\\s] [^,\\s]");
  private static final Pattern INFINITY =
      Pattern.compile(
          "(?i)([-+]?)(?:(?:np|numpy|math|ca|casadi)\\.(?:p?inf|infty|infinity)|inf(?:32|64)|realmax)");
  private static final Pattern OTHER_EXPONENT = Pattern.compile("(?<=[\\d.])[fdD](?=[-+]?\\d++$)");

  private PlainRows() {}

  /** One entry of a list: a number, or NaN for null. */
  static double entry(String word) {
    double value = Typed.number(word);
    if (!Double.isNaN(value) || NULLS.contains(word.toLowerCase(Locale.ROOT))) {
      return value;
    }
    Matcher infinity = INFINITY.matcher(word);
    if (infinity.matches()) {
      return Typed.number(infinity.group(1) + "inf");
    } else if (word.equals("⋅") || word.equals("·")) {
      return 0;
    }
    value = Typed.number(OTHER_EXPONENT.matcher(word).replaceFirst("e"));
    if (Double.isNaN(value)) {
      throw noNumber(word);
    }
    return value;
  }

  /** A number, or a power of ten. */
  static double factor(String word) {
    return entry(word.replaceFirst("^10\\^(?=[-+]?\\d++$)", "1e"));
  }

  static InvalidInputException noNumber(String word) {
    boolean formula = word.matches("(?s)[-+]|.*([*/^(]|pi$).*");
    return fault(
        quote(word) + " is not a number" + (formula ? "; formulas are not worked out" : ""));
  }

  /** The rows of a text with no brackets in it. A line that ends with a comma goes on. */
  static double[][] rows(String text) {
    Arrays.stream(text.split("[;\n]", -1)).forEach(PlainRows::requireClearCommas);
    List<double[]> rows = new ArrayList<>();
    int entries = 0;
    for (String line : text.replaceAll("\\s?,\\s?", ",").split("[;\n]", -1)) {
      if (!line.isBlank()) {
        String[] words = line.strip().replaceFirst(",$", "").split("[, ]", Grid.ENTRIES + 1);
        entries += words.length;
        if (entries > Grid.ENTRIES) {
          throw Grid.tooMany();
        }
        rows.add(Arrays.stream(words).mapToDouble(PlainRows::entry).toArray());
      }
    }
    return rows.toArray(double[][]::new);
  }

  static void requireClearCommas(String row) {
    if (SURE_DECIMAL_COMMA.matcher(row).find()
        || (TIGHT_COMMA.matcher(row).find() && SPACE_PARTS.matcher(row).find())) {
      throw ambiguousComma(row);
    }
  }

  static InvalidInputException ambiguousComma(String text) {
    return fault(
        quote(text)
            + " is ambiguous: a comma may mark decimals or part entries;"
            + " write decimals with a point, and a list as [1, 2]");
  }
}

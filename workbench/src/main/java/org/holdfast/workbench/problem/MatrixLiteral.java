package org.holdfast.workbench.problem;

import static org.holdfast.workbench.text.Typed.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.workbench.text.Typed;

/** Reads a number, a list or a matrix typed as in MATLAB, such as {@code [1 0.1; 0 1]}. */
final class MatrixLiteral {
  private static final Set<String> NULLS = Set.of("null", "~", "none");
  private static final Pattern COMMENT = Pattern.compile("[%#].*+");
  private static final Pattern CONTINUATION =
      Pattern.compile("\\.\\.\\..*+\n|(?<=,)\\s*+|\\s++(?=,)");
  private static final Pattern TIGHT_COMMA = Pattern.compile("\\d,\\d");
  private static final Pattern SURE_DECIMAL_COMMA = Pattern.compile("(?<![.\\d])\\d++,0\\d++");
  private static final Pattern SPACE_PARTS = Pattern.compile("[^,\\s][ \t]++[^,\\s]");
  private static final Pattern DIAGONAL = Pattern.compile("diag *\\(([^()]*+)\\)");
  private static final Pattern IDENTITY =
      Pattern.compile("(?:([^*]++)\\* *)?eye *\\((\\d{1,3})\\)");

  private MatrixLiteral() {}

  static Grid parse(String typed) {
    double number = Typed.number(typed);
    if (!Double.isNaN(number)) {
      return Grid.number(number);
    }
    String text = COMMENT.matcher(Typed.ascii(typed)).replaceAll("");
    text = text.replaceAll("[ \t]++", " ").replaceAll("\n\\s++", "\n").strip();
    text = text.replaceAll("^[“”‘’]|[“”‘’]$|;$", "").strip();
    Matcher diagonal = DIAGONAL.matcher(text);
    Matcher identity = IDENTITY.matcher(text);
    if (diagonal.matches()) {
      return diagonal(parse(diagonal.group(1)));
    } else if (identity.matches()) {
      double[] entries = new double[Integer.parseInt(identity.group(2))];
      Arrays.fill(entries, identity.group(1) == null ? 1 : entry(identity.group(1)));
      return diagonal(Grid.flat(entries));
    } else if (text.startsWith("[") && text.endsWith("]'")) {
      return rows(text.substring(1, text.length() - 2)).transpose();
    } else if (text.startsWith("[") && text.endsWith("]")) {
      return rows(text.substring(1, text.length() - 1));
    } else if (text.matches("[-+]?\\d++,\\d++([eE][-+]?\\d++)?")) {
      throw ambiguousComma(text);
    }
    Grid bare = rows(text);
    return bare.size() == 1 ? Grid.number(bare.entries()[0]) : bare;
  }

  private static Grid diagonal(Grid entries) {
    if (entries.form() == Grid.Form.ROWS || entries.size() > Limits.STATES) {
      throw new InvalidInputException("", "a diagonal is a list of at most " + Limits.STATES);
    }
    return new Grid(Grid.Form.ROWS, Matrix.diagonal(entries.entries()).toArray());
  }

  private static Grid rows(String inside) {
    boolean nested = inside.strip().startsWith("[");
    String body = nested ? inside.replaceAll("] *+,?", ";").replace('[', ' ') : inside;
    for (String row : body.split("[;\n]", -1)) {
      String entries = row.replace("...", "");
      if (SURE_DECIMAL_COMMA.matcher(entries).find()
          || (TIGHT_COMMA.matcher(entries).find() && SPACE_PARTS.matcher(entries).find())) {
        throw ambiguousComma(row);
      }
    }
    List<double[]> rows = new ArrayList<>();
    for (String row : CONTINUATION.matcher(body).replaceAll(" ").split("[;\n]", -1)) {
      if (!row.isBlank()) {
        String[] words = row.strip().replaceAll(",$", "").strip().split(" *+, *+|\\s++", -1);
        rows.add(Arrays.stream(words).mapToDouble(MatrixLiteral::entry).toArray());
      }
    }
    double[][] values = rows.toArray(double[][]::new);
    return nested ? new Grid(Grid.Form.ROWS, values) : Grid.of(values);
  }

  /** One entry of a list: a number, or NaN for null. */
  static double entry(String word) {
    double value = Typed.number(word);
    if (Double.isNaN(value) && !NULLS.contains(word.toLowerCase(Locale.ROOT))) {
      boolean formula = word.matches("[-+]|.*([*/^(]|pi$).*");
      throw new InvalidInputException(
          "", quote(word) + " is not a number" + (formula ? "; formulas are not worked out" : ""));
    }
    return value;
  }

  private static InvalidInputException ambiguousComma(String text) {
    return new InvalidInputException(
        "",
        quote(text)
            + " is ambiguous: a comma may mark decimals or part entries;"
            + " write decimals with a point, and a list as [1, 2]");
  }
}

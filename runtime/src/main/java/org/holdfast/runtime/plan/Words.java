package org.holdfast.runtime.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.holdfast.runtime.model.Halfspaces;

/** Numbers and bounds as messages show them. */
public final class Words {
  // Between these, a number is written with no exponent.
  private static final double PLAIN_FROM = 1e-6;
  private static final double PLAIN_BELOW = 1e9;

  private static final MathContext DIGITS = new MathContext(4);

  private Words() {}

  /** Four significant digits, the same in every locale. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return value > 0 ? "infinity" : value < 0 ? "-infinity" : "NaN";
    }
    BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
    return Math.abs(value) < PLAIN_BELOW && Math.abs(value) >= PLAIN_FROM
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** A row of a set, such as {@code velocity >= -2} or {@code x1 - 0.5 x2 <= 3}. */
  public static String bound(Halfspaces set, int row, List<String> names) {
    int axis = set.axisOf(row);
    if (axis >= 0) {
      double factor = set.a().get(row, axis);
      return names.get(axis) + (factor > 0 ? " <= " : " >= ") + number(set.b().get(row) / factor);
    }
    return combination(set.a().row(row), names) + " <= " + number(set.b().get(row));
  }

  /** A sum of named terms, such as {@code x1 - 0.5 x2}. */
  public static String combination(double[] factors, List<String> names) {
    StringBuilder text = new StringBuilder();
    for (int j = 0; j < factors.length; j++) {
      if (factors[j] != 0) {
        String sign = factors[j] < 0 ? "-" : "+";
        text.append(text.isEmpty() ? sign.replace("+", "") : " " + sign + " ");
        String size = number(Math.abs(factors[j]));
        text.append(size.equals("1") ? "" : size + " ").append(names.get(j));
      }
    }
    return text.isEmpty() ? "0" : text.toString();
  }
}

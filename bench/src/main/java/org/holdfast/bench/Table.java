package org.holdfast.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table in Markdown. */
final class Table {
  private final StringBuilder text = new StringBuilder();

  Table(String... titles) {
    add((Object[]) titles);
    add(Collections.nCopies(titles.length, "---").toArray());
  }

  void add(Object... cells) {
    String row = Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | "));
    text.append(("| " + row + " |\n").replace("|  ", "| "));
  }

  /** A number to so many significant digits, with no exponent. */
  static String digits(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
    int decimals = Math.max(0, rounded.scale() + digits - rounded.precision());
    return ("%,." + decimals + "f").formatted(rounded);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}

package org.holdfast.polytope.format;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.holdfast.polytope.SetFormatException;
import org.holdfast.polytope.exact.Integers;
import org.holdfast.polytope.exact.Ratio;
import org.holdfast.polytope.exact.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Writes a set as JSON that reads back as exactly the same set. Rows and rays are scaled until they
 * are finite decimals; a vertex cannot be, so it may need a fraction in quotes.
 */
public final class JsonWriter {
  private static final BigInteger FIVE = BigInteger.valueOf(5);
  private static final int MORE_THAN_A_DOUBLE = 20;

  private JsonWriter() {}

  /** Whether every vertex can be written in plain numbers. */
  public static boolean needsNoFractions(Description set) {
    return set.isRows()
        || set.vectors().stream().allMatch(v -> !v.isPoint() || decimals(v) != null)
        || asDoubles(set) != null;
  }

  public static String write(Description set) {
    List<String[]> table = asDoubles(set);
    if (table == null) {
      table = spelled(set, false);
      table = readsAsDoubles(table) ? spelled(set, true) : table;
    }
    StringJoiner rows = lines();
    StringJoiner rays = lines();
    StringJoiner bounds = new StringJoiner(", ", "[", "]");
    for (int i = 0; i < table.size(); i++) {
      String[] numbers = table.get(i);
      String rest = "[" + String.join(", ", Arrays.copyOfRange(numbers, 1, numbers.length)) + "]";
      (set.isRows() || set.vectors().get(i).isPoint() ? rows : rays).add(rest);
      bounds.add(numbers[0]);
    }
    String members =
        set.isRows()
            ? "\"A\": " + rows + ",\n  \"b\": " + bounds
            : "\"vertices\": " + rows + (rays.length() > 2 ? ",\n  \"rays\": " + rays : "");
    return "{\n  " + (table.isEmpty() ? "\"n\": " + set.n() + ",\n  " : "") + members + "\n}\n";
  }

  private static StringJoiner lines() {
    return new StringJoiner(",\n    ", "[\n    ", "\n  ]").setEmptyValue("[]");
  }

  /** The shortest numerals of the doubles, if those are the set; otherwise null. */
  private static @Nullable List<String[]> asDoubles(Description set) {
    List<String[]> table = new ArrayList<>();
    for (Vector vector : set.vectors()) {
      if (!vector.isWhatItsDoublesMean()) {
        return null;
      }
      String[] numbers = new String[vector.length()];
      for (int j = 0; j < numbers.length; j++) {
        double value = vector.values()[j];
        numbers[j] = NumberOutput.toString(set.isRows() && j > 0 ? 0 - value : value + 0.0, true);
      }
      table.add(numbers);
    }
    return readsAsDoubles(table) ? table : null;
  }

  private static boolean readsAsDoubles(List<String[]> table) {
    Numerals numerals = new Numerals();
    try {
      for (String[] numbers : table) {
        for (String number : numbers) {
          numerals.classify(number);
        }
      }
    } catch (SetFormatException notPlain) {
      return false;
    }
    return numerals.meansDoubles();
  }

  /** Padding adds zeros to long numerals, so that they are not taken for printed doubles. */
  private static List<String[]> spelled(Description set, boolean padded) {
    List<String[]> table = new ArrayList<>();
    for (Vector vector : set.vectors()) {
      BigDecimal[] decimals = decimals(vector);
      if (decimals == null && (set.isRows() || !vector.isPoint())) {
        decimals = scaled(vector);
      }
      String[] numbers = new String[vector.length()];
      for (int j = 0; j < numbers.length; j++) {
        BigDecimal decimal = decimals != null ? decimals[j] : decimal(vector.entry(j));
        numbers[j] =
            decimal == null
                ? '"' + CddWriter.fraction(vector.entry(j)) + '"'
                : text(set.isRows() && j > 0 ? decimal.negate() : decimal, padded);
      }
      table.add(numbers);
    }
    return table;
  }

  private static String text(BigDecimal decimal, boolean padded) {
    BigDecimal shortest = decimal.stripTrailingZeros();
    if (padded && shortest.precision() > 15) {
      return shortest.setScale(shortest.scale() + MORE_THAN_A_DOUBLE - 15).toString();
    }
    return shortest.scale() < 0 && shortest.precision() - shortest.scale() <= 15
        ? shortest.toPlainString()
        : shortest.toString();
  }

  /** Whole numbers, divided by a power of ten if they are long. */
  private static BigDecimal[] scaled(Vector vector) {
    BigInteger[] whole = Integers.primitive(vector.integers());
    int digits = 0;
    for (int j = 1; j < whole.length; j++) {
      digits = Math.max(digits, new BigDecimal(whole[j]).precision());
    }
    int places = digits > 4 ? digits - 1 : 0;
    return Arrays.stream(whole).map(v -> new BigDecimal(v, places)).toArray(BigDecimal[]::new);
  }

  private static BigDecimal @Nullable [] decimals(Vector vector) {
    BigDecimal[] decimals = new BigDecimal[vector.length()];
    for (int j = 0; j < decimals.length; j++) {
      BigDecimal decimal = decimal(vector.entry(j));
      if (decimal == null) {
        return null;
      }
      decimals[j] = decimal;
    }
    return decimals;
  }

  /** Null if the decimal does not end. */
  private static @Nullable BigDecimal decimal(Ratio number) {
    int twos = number.bottom().getLowestSetBit();
    int places = Math.max(twos, (number.bottom().bitLength() - twos) / 2);
    BigInteger[] quotient =
        number
            .top()
            .multiply(FIVE.pow(places))
            .shiftLeft(places)
            .divideAndRemainder(number.bottom());
    return quotient[1].signum() == 0 ? new BigDecimal(quotient[0], places) : null;
  }
}

package org.holdfast.polytope.format;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.holdfast.polytope.SetFormatException;
import org.holdfast.polytope.exact.Ratio;
import org.holdfast.polytope.exact.Vector;

/**
 * The numbers of one file. They mean exactly what they spell, unless the file is plainly a dump of
 * doubles: some numeral is as long as a printed double, and every one is a double rounded to the
 * digits shown. They then mean those doubles, so that a row and its printed double stay parallel.
 */
final class Numerals {
  private static final int MAX_CHARACTERS = 5000;
  private static final int MAX_EXPONENT = 300;

  /** A number as written, with the double next to it. */
  record Numeral(Ratio spelled, double rounded) {
    static final Numeral ZERO = new Numeral(Ratio.ZERO, 0);
    static final Numeral ONE = new Numeral(Ratio.ONE, 1);

    Numeral negate() {
      return new Numeral(spelled.negate(), 0 - rounded);
    }
  }

  private boolean anyLong;
  private boolean allDoubles = true;
  private int count;

  /** Reads a decimal or a fraction; the message of a failure does not say where. */
  Numeral read(String text) throws SetFormatException {
    if (++count > Description.MAX_NUMBERS) {
      throw new SetFormatException("more than " + Description.MAX_NUMBERS + " numbers, the limit");
    }
    return classify(text);
  }

  /** The same, but not counted against the limit. */
  Numeral classify(String text) throws SetFormatException {
    if (text.length() > MAX_CHARACTERS) {
      throw new SetFormatException("a number is longer than " + MAX_CHARACTERS + " characters");
    }
    int slash = text.indexOf('/');
    try {
      return slash < 0
          ? decimal(text)
          : fraction(text, text.substring(0, slash).strip(), text.substring(slash + 1).strip());
    } catch (NumberFormatException e) {
      throw new SetFormatException(quote(text) + " is not a number");
    }
  }

  static String quote(String text) {
    return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }

  private Numeral fraction(String text, String top, String bottom) throws SetFormatException {
    BigInteger divisor = new BigInteger(bottom);
    if (divisor.signum() == 0) {
      throw new SetFormatException(quote(text) + " divides by zero");
    }
    allDoubles = false;
    BigInteger dividend = new BigInteger(top);
    Ratio value = new Ratio(divisor.signum() < 0 ? dividend.negate() : dividend, divisor.abs());
    double size = Math.abs(value.toDouble());
    if (size != 0 && Math.abs(Math.log10(size)) > MAX_EXPONENT) {
      throw outOfRange(text);
    }
    return new Numeral(value, value.toDouble());
  }

  private Numeral decimal(String text) throws SetFormatException {
    BigDecimal decimal = new BigDecimal(text);
    if (decimal.signum() == 0) {
      return Numeral.ZERO;
    }
    if (Math.abs(decimal.precision() - 1L - decimal.scale()) > MAX_EXPONENT) {
      throw outOfRange(text);
    }
    Ratio value = Ratio.of(decimal);
    double rounded = value.toDouble();
    int digits = decimal.precision();
    if (digits > 15 && allDoubles) {
      // 19 digits is NumPy's savetxt.
      allDoubles = digits <= 19 && isPrinted(decimal, rounded);
      // Sixteen digits of a large number may well be typed: a small offset on a far origin.
      anyLong |= digits > 16 ? decimal.scale() != 0 : decimal.scale() > 12;
    }
    return new Numeral(value, rounded);
  }

  /** Whether the double, printed to as many digits, could give this decimal. */
  private static boolean isPrinted(BigDecimal decimal, double rounded) {
    return new BigDecimal(rounded).subtract(decimal).abs().compareTo(decimal.ulp()) < 0;
  }

  private static SetFormatException outOfRange(String text) {
    return new SetFormatException(quote(text) + " is outside the range 1e-300 to 1e300");
  }

  /** Only once the whole file has been read. */
  Vector vector(List<Numeral> numerals) {
    double[] values = new double[numerals.size()];
    Ratio[] entries = new Ratio[values.length];
    for (int j = 0; j < values.length; j++) {
      values[j] = numerals.get(j).rounded();
      entries[j] = numerals.get(j).spelled();
    }
    return meansDoubles() ? Vector.of(values) : Vector.of(entries, values);
  }

  boolean meansDoubles() {
    return anyLong && allDoubles;
  }
}

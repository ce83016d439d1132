package org.holdfast.polytope.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * A fraction with a positive denominator. It is not kept in lowest terms, because a greatest common
 * divisor costs more than all else that is done with it.
 */
public record Ratio(BigInteger top, BigInteger bottom) {
  public static final Ratio ZERO = of(BigInteger.ZERO);
  public static final Ratio ONE = of(BigInteger.ONE);

  private static final int SHORT_DIGITS = 11;
  private static final double SHORT_FRACTION = 0x1p32;
  private static final double[] TENS = new double[23];

  static {
    TENS[0] = 1;
    for (int k = 1; k < TENS.length; k++) {
      TENS[k] = 10 * TENS[k - 1];
    }
  }

  public static Ratio of(BigInteger integer) {
    return new Ratio(integer, BigInteger.ONE);
  }

  public static Ratio of(BigDecimal decimal) {
    return decimal.scale() <= 0
        ? of(decimal.toBigInteger())
        : new Ratio(decimal.unscaledValue(), powerOfTen(decimal.scale()));
  }

  private static BigInteger powerOfTen(int exponent) {
    return exponent < 19 ? BigInteger.valueOf((long) TENS[exponent]) : BigInteger.TEN.pow(exponent);
  }

  /**
   * The number that a double stands for: the short decimal or small fraction that rounds to it, if
   * there is one, and otherwise its binary value. So 0.1 + 0.2 = 0.3, as whoever typed them meant.
   */
  public static Ratio meantBy(double x) {
    Ratio simple = simpleReading(x);
    return simple != null ? simple : binary(x);
  }

  /** meantBy(x) - x, rounded. */
  static double excess(double x) {
    int places = places(x);
    if (!isShortInBinary(x) && isExactPower(places)) {
      double digits = Math.rint(x * TENS[places]);
      if (digits / TENS[places] == x) {
        return Math.fma(-x, TENS[places], digits) / TENS[places];
      }
    }
    Ratio simple = simpleReading(x);
    return simple == null ? 0 : simple.minus(binary(x)).toDouble();
  }

  /** The value of a finite double's bits. */
  public static Ratio binary(double x) {
    if (x == 0) {
      return ZERO;
    }
    int exponent = Math.max(Math.getExponent(x), Double.MIN_EXPONENT) - 52;
    long mantissa = (long) Math.scalb(x, -exponent);
    int zeros = Long.numberOfTrailingZeros(mantissa);
    BigInteger odd = BigInteger.valueOf(mantissa >> zeros);
    exponent += zeros;
    return exponent >= 0
        ? of(odd.shiftLeft(exponent))
        : new Ratio(odd, BigInteger.ONE.shiftLeft(-exponent));
  }

  private static @Nullable Ratio simpleReading(double x) {
    if (isShortInBinary(x)) {
      return null;
    }
    Ratio decimal = shortDecimal(x);
    return decimal != null ? decimal : smallFraction(x);
  }

  private static boolean isShortInBinary(double x) {
    return Long.numberOfTrailingZeros(Double.doubleToRawLongBits(x)) >= 24;
  }

  /** The decimal places that keep SHORT_DIGITS digits of x, or one more. */
  private static int places(double x) {
    return SHORT_DIGITS - 1 - (int) Math.floor(Math.getExponent(x) * 0.30103);
  }

  private static boolean isExactPower(int places) {
    return places >= 0 && places < TENS.length;
  }

  private static @Nullable Ratio shortDecimal(double x) {
    int places = places(x);
    if (isExactPower(places)) {
      double digits = Math.rint(x * TENS[places]);
      if (digits / TENS[places] != x) {
        return null;
      }
      long whole = (long) digits;
      for (; places > 0 && whole % 10 == 0; places--) {
        whole /= 10;
      }
      return of(BigDecimal.valueOf(whole, places));
    }
    BigDecimal decimal = new BigDecimal(x).setScale(places, RoundingMode.HALF_EVEN);
    return decimal.doubleValue() == x ? of(decimal.stripTrailingZeros()) : null;
  }

  /** The first convergent of the continued fraction that rounds to x, while they stay small. */
  private static @Nullable Ratio smallFraction(double x) {
    double rest = Math.abs(x);
    double p = 1;
    double q = 0;
    double earlierP = 0;
    double earlierQ = 1;
    while (true) {
      double whole = Math.floor(rest);
      double nextP = whole * p + earlierP;
      double nextQ = whole * q + earlierQ;
      if (!(nextP * nextQ <= SHORT_FRACTION)) {
        return null;
      }
      if (nextP / nextQ == Math.abs(x)) {
        return new Ratio(
            BigInteger.valueOf((long) Math.copySign(nextP, x)), BigInteger.valueOf((long) nextQ));
      }
      earlierP = p;
      earlierQ = q;
      p = nextP;
      q = nextQ;
      rest = 1 / (rest - whole);
    }
  }

  public int signum() {
    return top.signum();
  }

  public Ratio negate() {
    return new Ratio(top.negate(), bottom);
  }

  public Ratio minus(Ratio other) {
    return new Ratio(
        top.multiply(other.bottom).subtract(other.top.multiply(bottom)),
        bottom.multiply(other.bottom));
  }

  public Ratio reduced() {
    BigInteger common = Integers.gcd(top, bottom);
    return new Ratio(top.divide(common), bottom.divide(common));
  }

  /** The nearest double, except that only zero gives zero. */
  public double toDouble() {
    if (top.bitLength() <= 53 && bottom.bitLength() <= 53) {
      return top.longValue() / (double) bottom.longValue();
    }
    BigInteger size = top.abs();
    int shift = 61 + bottom.bitLength() - size.bitLength();
    BigInteger[] quotient =
        shift >= 0
            ? size.shiftLeft(shift).divideAndRemainder(bottom)
            : size.divideAndRemainder(bottom.shiftLeft(-shift));
    long withStickyBit = quotient[0].longValue() | quotient[1].signum();
    return signum() * Math.max(Math.scalb((double) withStickyBit, -shift), Double.MIN_VALUE);
  }
}

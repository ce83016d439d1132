package org.holdfast.synthesis.exact;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * The rational number numerator · 2^exponent / denominator, with an odd positive denominator. Sums
 * and products of doubles keep the denominator at 1 and so never need a greatest common divisor.
 */
public final class Exact {
  public static final Exact ZERO = of(0);
  public static final Exact ONE = of(1);

  private final BigInteger numerator;
  private final int exponent;
  private final BigInteger denominator;

  private Exact(BigInteger numerator, int exponent, BigInteger denominator) {
    boolean whole = denominator.equals(BigInteger.ONE);
    BigInteger common = whole ? denominator : numerator.gcd(denominator);
    // Factors of two move to the exponent, or elimination would double their number at each step.
    int twos = Math.max(numerator.getLowestSetBit(), 0);
    this.numerator = (whole ? numerator : numerator.divide(common)).shiftRight(twos);
    this.denominator = whole ? denominator : denominator.divide(common);
    this.exponent = exponent + twos;
  }

  /** The value of a finite double, bit for bit. */
  public static Exact of(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("not a finite number: " + value);
    }
    int exponent = Math.getExponent(value) - 52;
    long bits = (long) Math.scalb(value, -exponent);
    return new Exact(BigInteger.valueOf(bits), exponent, BigInteger.ONE);
  }

  public static Exact[] of(double[] values) {
    return Arrays.stream(values).mapToObj(Exact::of).toArray(Exact[]::new);
  }

  public static Exact dot(Exact[] x, Exact[] y) {
    Exact sum = ZERO;
    for (int j = 0; j < x.length; j++) {
      sum = sum.plus(x[j].times(y[j]));
    }
    return sum;
  }

  public Exact plus(Exact other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    int least = Math.min(exponent, other.exponent);
    BigInteger left = product(numerator, other.denominator).shiftLeft(exponent - least);
    BigInteger right = product(other.numerator, denominator).shiftLeft(other.exponent - least);
    return new Exact(left.add(right), least, product(denominator, other.denominator));
  }

  public Exact minus(Exact other) {
    return plus(other.negate());
  }

  public Exact times(Exact other) {
    if (signum() == 0 || other.signum() == 0) {
      return ZERO;
    }
    return new Exact(
        numerator.multiply(other.numerator),
        Math.addExact(exponent, other.exponent),
        product(denominator, other.denominator));
  }

  /** The quotient by a number that is not 0. */
  public Exact over(Exact other) {
    BigInteger top = product(numerator, other.denominator);
    BigInteger bottom = product(denominator, other.numerator.abs());
    BigInteger[] division = top.divideAndRemainder(bottom);
    int power = Math.subtractExact(exponent, other.exponent);
    Exact size =
        division[1].signum() == 0
            ? new Exact(division[0], power, BigInteger.ONE)
            : new Exact(top, power, bottom);
    return other.signum() < 0 ? size.negate() : size;
  }

  private static BigInteger product(BigInteger value, BigInteger factor) {
    return factor.equals(BigInteger.ONE) ? value : value.multiply(factor);
  }

  public Exact negate() {
    return new Exact(numerator.negate(), exponent, denominator);
  }

  public Exact abs() {
    return signum() < 0 ? negate() : this;
  }

  public int signum() {
    return numerator.signum();
  }

  public boolean exceeds(Exact other) {
    return minus(other).signum() > 0;
  }

  /** Within a few units in the last place. No verdict depends on it. */
  public double approximate() {
    return approximateOver(ONE);
  }

  /** The rounded quotient, even where the two are outside the range of doubles. */
  public double approximateOver(Exact other) {
    BigInteger top = product(numerator, other.denominator);
    BigInteger bottom = product(other.numerator, denominator);
    int up = Math.max(top.bitLength() - 62, 0);
    int down = Math.max(bottom.bitLength() - 62, 0);
    double ratio = (double) top.shiftRight(up).longValue() / bottom.shiftRight(down).longValue();
    return Math.scalb(ratio, exponent + up - other.exponent - down);
  }

  public static double[] approximate(Exact[] values) {
    return Arrays.stream(values).mapToDouble(Exact::approximate).toArray();
  }
}

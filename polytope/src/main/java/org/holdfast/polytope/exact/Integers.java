package org.holdfast.polytope.exact;

import java.math.BigInteger;
import java.util.Arrays;

/** Vectors of integers. No method changes its arguments. */
public final class Integers {
  private Integers() {}

  public static BigInteger[] zeros(int length) {
    BigInteger[] zeros = new BigInteger[length];
    Arrays.fill(zeros, BigInteger.ZERO);
    return zeros;
  }

  public static BigInteger[] unit(int length, int axis) {
    BigInteger[] unit = zeros(length);
    unit[axis] = BigInteger.ONE;
    return unit;
  }

  public static BigInteger dot(BigInteger[] u, BigInteger[] v) {
    BigInteger sum = BigInteger.ZERO;
    for (int j = 0; j < u.length; j++) {
      sum = sum.add(u[j].multiply(v[j]));
    }
    return sum;
  }

  public static BigInteger[] times(BigInteger factor, BigInteger[] v) {
    BigInteger[] product = new BigInteger[v.length];
    for (int j = 0; j < v.length; j++) {
      product[j] = v[j].multiply(factor);
    }
    return product;
  }

  public static BigInteger[] negate(BigInteger[] v) {
    return times(BigInteger.ONE.negate(), v);
  }

  /** s u + t v. */
  public static BigInteger[] combine(BigInteger s, BigInteger[] u, BigInteger t, BigInteger[] v) {
    BigInteger[] sum = new BigInteger[u.length];
    for (int j = 0; j < u.length; j++) {
      sum[j] = s.multiply(u[j]).add(t.multiply(v[j]));
    }
    return sum;
  }

  /** v / divisor, which must leave no remainder. */
  static BigInteger[] divide(BigInteger[] v, BigInteger divisor) {
    if (divisor.equals(BigInteger.ONE)) {
      return v;
    }
    BigInteger[] quotient = new BigInteger[v.length];
    for (int j = 0; j < v.length; j++) {
      quotient[j] = v[j].divide(divisor);
    }
    return quotient;
  }

  /** The shortest integer vector with the same direction. */
  public static BigInteger[] primitive(BigInteger[] v) {
    BigInteger common = BigInteger.ZERO;
    for (int j = 0; j < v.length && !common.equals(BigInteger.ONE); j++) {
      common = common.gcd(v[j]);
    }
    return common.signum() == 0 ? v : divide(v, common);
  }

  static BigInteger leastCommonMultiple(BigInteger a, BigInteger b) {
    if (a.equals(b) || b.equals(BigInteger.ONE)) {
      return a;
    }
    if (a.bitCount() == 1 && b.bitCount() == 1) {
      return a.max(b);
    }
    return a.divide(a.gcd(b)).multiply(b);
  }
}

package org.holdfast.polytope.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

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

  /** Σ weights[i] vectors[i], over at least one vector. */
  public static BigInteger[] combine(BigInteger[] weights, List<BigInteger[]> vectors) {
    BigInteger[] sum = zeros(vectors.get(0).length);
    for (int i = 0; i < vectors.size(); i++) {
      sum = combine(BigInteger.ONE, sum, weights[i], vectors.get(i));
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
      common = gcd(common, v[j]);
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
    BigInteger larger = a.max(b);
    return larger.mod(a.min(b)).signum() == 0 ? larger : a.divide(gcd(a, b)).multiply(b);
  }

  /** Lehmer's algorithm, which is several times quicker than the JDK's bit-by-bit one. */
  static BigInteger gcd(BigInteger first, BigInteger second) {
    BigInteger a = first.abs().max(second.abs());
    BigInteger b = first.abs().min(second.abs());
    while (b.signum() != 0 && a.bitLength() > 62) {
      int shift = a.bitLength() - 61;
      long[] m = leadingSteps(a.shiftRight(shift).longValue(), b.shiftRight(shift).longValue());
      BigInteger next = m[1] == 0 ? a.mod(b) : mix(m[2], a, m[3], b);
      a = m[1] == 0 ? b : mix(m[0], a, m[1], b);
      b = next;
    }
    if (b.signum() == 0) {
      return a;
    }
    long x = a.longValue();
    for (long y = b.longValue(), rest; y != 0; x = y, y = rest) {
      rest = x % y;
    }
    return BigInteger.valueOf(x);
  }

  /** The matrix of as many of Euclid's steps as two numbers' leading bits decide. */
  private static long[] leadingSteps(long x, long y) {
    long[] m = {1, 0, 0, 1};
    while (y + m[2] != 0 && y + m[3] != 0) {
      long quotient = (x + m[0]) / (y + m[2]);
      if (quotient != (x + m[1]) / (y + m[3])) {
        break;
      }
      for (int j = 0; j < 2; j++) {
        long next = m[j] - quotient * m[j + 2];
        m[j] = m[j + 2];
        m[j + 2] = next;
      }
      long rest = x - quotient * y;
      x = y;
      y = rest;
    }
    return m;
  }

  private static BigInteger mix(long s, BigInteger a, long t, BigInteger b) {
    return a.multiply(BigInteger.valueOf(s)).add(b.multiply(BigInteger.valueOf(t)));
  }
}

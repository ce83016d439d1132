package org.holdfast.polytope.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable vector of fractions at three precisions: doubles, pairs of doubles, and integers
 * over a common denominator. The finer ones are computed only when a question needs them. Arrays
 * that are passed in or out are shared, and must not be changed.
 *
 * <p>Geometry is homogeneous: the point x is (1, x), the direction d is (0, d), and the inequality
 * a'x ≤ b is (b, -a), so that a generator satisfies a row where their product is not negative.
 */
public final class Vector {
  private static final int MOST_KEPT_EXACTLY = 50_000;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record OverOneBottom(BigInteger[] tops, BigInteger bottom) {}

  /** What the doubles miss, and the relative error that then remains. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Tail(double[] low, double error) {}

  private final double[] values;
  private final boolean tame;
  private final @Nullable Supplier<Vector> source;
  private volatile @Nullable OverOneBottom exact;
  private volatile @Nullable Tail tail;

  private Vector(double[] values, @Nullable Supplier<Vector> source) {
    this.values = values;
    this.source = source;
    boolean inRange = true;
    for (double value : values) {
      inRange &=
          value == 0
              || (Math.abs(value) > 1 / Thresholds.TAME && Math.abs(value) < Thresholds.TAME);
    }
    this.tame = inRange;
  }

  /** The numbers that these finite doubles stand for; see {@link Ratio#meantBy}. */
  public static Vector of(double[] values) {
    return new Vector(values, null);
  }

  public static Vector of(BigInteger[] tops, BigInteger bottom) {
    double[] values = new double[tops.length];
    for (int j = 0; j < values.length; j++) {
      values[j] = new Ratio(tops[j], bottom).toDouble();
    }
    Vector vector = new Vector(values, null);
    vector.exact = new OverOneBottom(tops, bottom);
    return vector;
  }

  public static Vector of(Ratio[] entries) {
    OverOneBottom exact = overCommonBottom(entries);
    return of(exact.tops(), exact.bottom());
  }

  /** A vector given by the doubles next to its entries, and exactly only once that is needed. */
  public static Vector of(Supplier<Vector> exactly, double[] rounded) {
    return new Vector(rounded, exactly);
  }

  /** A vector known to about twice double precision, whose source gives it exactly. */
  static Vector nearly(double[] values, Tail tail, Supplier<Vector> source) {
    Vector vector = new Vector(values, source);
    vector.tail = tail;
    return vector;
  }

  /** (first, sign · rest), the homogeneous form of a point, a direction or a row. */
  public static Vector homogeneous(double first, int sign, double[] rest) {
    double[] values = new double[rest.length + 1];
    values[0] = first;
    for (int j = 0; j < rest.length; j++) {
      values[j + 1] = sign * rest[j] + 0.0;
    }
    return of(values);
  }

  /** The same doubles, each read as the value of its bits. */
  public Vector asBinary() {
    return nearly(values, new Tail(new double[length()], 0), () -> of(read(Ratio::binary)));
  }

  private Ratio[] read(DoubleFunction<Ratio> reading) {
    Ratio[] entries = new Ratio[length()];
    Arrays.setAll(entries, j -> reading.apply(values[j]));
    return entries;
  }

  public static Vector unit(int length, int axis) {
    double[] values = new double[length];
    values[axis] = 1;
    return of(values);
  }

  private static OverOneBottom overCommonBottom(Ratio[] entries) {
    BigInteger bottom = BigInteger.ONE;
    for (Ratio entry : entries) {
      bottom = Integers.leastCommonMultiple(bottom, entry.bottom());
    }
    BigInteger[] tops = new BigInteger[entries.length];
    for (int j = 0; j < tops.length; j++) {
      tops[j] = entries[j].top().multiply(bottom.divide(entries[j].bottom()));
    }
    return new OverOneBottom(tops, bottom);
  }

  public int length() {
    return values.length;
  }

  /** Each entry to within one unit in the last place, with its true sign. */
  public double[] values() {
    return values;
  }

  /** sign · the entries after the first, in a new array. */
  public double[] rest(int sign) {
    double[] rest = new double[values.length - 1];
    for (int j = 0; j < rest.length; j++) {
      rest[j] = sign * values[j + 1] + 0.0;
    }
    return rest;
  }

  /** Whether this generator is a point, not a direction. */
  public boolean isPoint() {
    return values[0] != 0;
  }

  /** Whether the entries after the first are all zero. */
  public boolean isConstant() {
    for (int j = 1; j < values.length; j++) {
      if (values[j] != 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether products of up to ten such entries can neither overflow nor underflow. */
  public boolean isTame() {
    return tame;
  }

  /** The entries times {@link #bottom}. */
  public BigInteger[] integers() {
    return exact().tops();
  }

  /** The positive common denominator. */
  public BigInteger bottom() {
    return exact().bottom();
  }

  public Ratio entry(int j) {
    return new Ratio(integers()[j], bottom());
  }

  public Ratio[] entries() {
    Ratio[] entries = new Ratio[length()];
    Arrays.setAll(entries, this::entry);
    return entries;
  }

  private OverOneBottom exact() {
    OverOneBottom known = exact;
    if (known == null) {
      known = source != null ? source.get().exact() : overCommonBottom(read(Ratio::meantBy));
      exact = known;
    }
    return known;
  }

  /** The same vector, whose integers are not kept here: a million of those would fill the heap. */
  public Vector forOneUse() {
    return exact != null ? this : new Vector(values, source);
  }

  /** An exact map of each vector. Of very many, only the doubles are kept until more is needed. */
  public static List<Vector> mapAll(List<Vector> vectors, UnaryOperator<Vector> map) {
    if (vectors.size() <= MOST_KEPT_EXACTLY) {
      return vectors.stream().map(map).toList();
    }
    return vectors.stream()
        .<Supplier<Vector>>map(vector -> () -> map.apply(vector.forOneUse()))
        .map(exactly -> of(exactly, exactly.get().values))
        .toList();
  }

  /** Whether nothing is lost if only the doubles are kept. */
  public boolean isWhatItsDoublesMean() {
    for (int j = 0; j < values.length; j++) {
      if (!Double.isFinite(values[j]) || Ratio.meantBy(values[j]).minus(entry(j)).signum() != 0) {
        return false;
      }
    }
    return true;
  }

  /** Only for a tame vector. */
  Tail tail() {
    Tail known = tail;
    if (known == null) {
      double[] low = new double[length()];
      boolean fromDoubles = source == null && exact == null;
      for (int j = 0; j < low.length; j++) {
        low[j] =
            fromDoubles
                ? Ratio.excess(values[j])
                : entry(j).minus(Ratio.binary(values[j])).toDouble();
      }
      known = new Tail(low, 0);
      tail = known;
    }
    return known;
  }

  public Vector negate() {
    return of(Integers.negate(integers()), bottom());
  }

  /** The entries in the given columns; a column of -1 gives 0. */
  public Vector select(int[] columns) {
    double[] chosen = new double[columns.length];
    for (int j = 0; j < chosen.length; j++) {
      chosen[j] = columns[j] < 0 ? 0 : values[columns[j]];
    }
    return new Vector(
        chosen,
        () -> {
          BigInteger[] tops = new BigInteger[columns.length];
          Arrays.setAll(tops, j -> columns[j] < 0 ? BigInteger.ZERO : integers()[columns[j]]);
          return of(tops, bottom());
        });
  }

  /** This vector with one more entry. */
  public Vector append(double last) {
    double[] longer = Arrays.copyOf(values, length() + 1);
    longer[length()] = last;
    return new Vector(
        longer,
        () -> {
          Ratio[] entries = Arrays.copyOf(entries(), length() + 1);
          entries[length()] = Ratio.binary(last);
          return of(entries);
        });
  }

  /** The sign of the product with another vector. */
  public int sign(Vector other) {
    if (tame && other.tame) {
      double sum = 0;
      double size = 0;
      for (int j = 0; j < values.length; j++) {
        double term = values[j] * other.values[j];
        sum += term;
        size += Math.abs(term);
      }
      if (size == 0 || Math.abs(sum) > size * (values.length + 6) * Thresholds.ULP) {
        return (int) Math.signum(sum);
      }
    }
    return Integers.dot(integers(), other.integers()).signum();
  }

  /** The product with another vector, to within one unit in the last place. */
  public double dot(Vector other) {
    if (tame && other.tame) {
      Tail mine = tail();
      Tail theirs = other.tail();
      Pairs sum = new Pairs(1);
      double size = 0;
      for (int j = 0; j < values.length; j++) {
        sum.addProduct(0, values[j], mine.low()[j], other.values[j], theirs.low()[j]);
        size += Math.abs(values[j] * other.values[j]);
      }
      double error = size * (Thresholds.PAIR_ERROR + mine.error() + theirs.error());
      if (error <= Thresholds.ROUNDS_WELL * Math.abs(sum.high[0])) {
        return sum.high[0];
      }
    }
    return exactDot(other).toDouble();
  }

  public Ratio exactDot(Vector other) {
    return new Ratio(Integers.dot(integers(), other.integers()), bottom().multiply(other.bottom()));
  }
}

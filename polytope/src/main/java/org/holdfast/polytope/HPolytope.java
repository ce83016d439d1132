package org.holdfast.polytope;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.polytope.lp.LpStatus;
import org.holdfast.polytope.lp.Simplex;

/** The set {x : A x ≤ b}. Rows are kept as given, in order. */
public final class HPolytope implements ConvexSet {
  private final int n;
  private final double[][] a;
  private final double[] b;
  private final Simplex program;

  private HPolytope(int n, double[][] a, double[] b) {
    this.n = n;
    this.a = a;
    this.b = b;
    this.program = Simplex.of(n, a, b);
  }

  /** The set {x in R^n : A x ≤ b}. */
  public static HPolytope of(int dimension, double[][] a, double[] b) {
    return new HPolytope(dimension, Arguments.copyOfRows(a, dimension, "A"), b.clone());
  }

  /** The empty set, as the one row 0 ≤ -1. */
  public static HPolytope empty(int dimension) {
    return of(dimension, new double[1][dimension], new double[] {-1});
  }

  @Override
  public int dimension() {
    return n;
  }

  /** The number of rows. */
  public int rows() {
    return b.length;
  }

  /** A copy of A. */
  public double[][] a() {
    return Arguments.copyOfRows(a, n, "A");
  }

  /** A copy of b. */
  public double[] b() {
    return b.clone();
  }

  /** A new linear program over these rows. */
  public Simplex simplex() {
    return Simplex.of(n, a, b);
  }

  @Override
  public synchronized double support(double[] direction) {
    program.startFrom();
    if (program.maximize(direction) == LpStatus.FAILED) {
      throw new ArithmeticException("the linear program failed");
    }
    return program.value();
  }

  /** Whether no point satisfies every row. */
  public boolean isEmpty() {
    return support(new double[n]) < 0;
  }

  /** Whether the set fits in a box. */
  public boolean isBounded() {
    Box box = boundingBox();
    return box.isEmpty() || Double.isFinite(Doubles.length(box.min()) + Doubles.length(box.max()));
  }

  /** Whether the point is at most the tolerance, as a distance, beyond each row. */
  public boolean contains(double[] point, double tolerance) {
    return IntStream.range(0, rows())
        .allMatch(i -> Doubles.dot(a[i], point) <= b[i] + tolerance * Doubles.length(a[i]));
  }

  /** Whether the other set is at most the tolerance, as a distance, beyond each row. */
  public boolean contains(ConvexSet other, double tolerance) {
    return IntStream.range(0, rows())
        .allMatch(i -> other.support(a[i]) <= b[i] + tolerance * Doubles.length(a[i]));
  }

  /** The rows of both sets. */
  public HPolytope intersect(HPolytope other) {
    double[] bounds = Arrays.copyOf(b, rows() + other.rows());
    System.arraycopy(other.b, 0, bounds, rows(), other.rows());
    return of(n, Stream.concat(Stream.of(a), Stream.of(other.a)).toArray(double[][]::new), bounds);
  }

  /** The Pontryagin difference, with the same normals in the same order. */
  public HPolytope minus(ConvexSet other) {
    double[] bounds = new double[rows()];
    Arrays.setAll(bounds, i -> b[i] - other.support(a[i]));
    boolean none = Arrays.stream(bounds).anyMatch(bound -> bound == Double.NEGATIVE_INFINITY);
    return none ? empty(n) : of(n, a, bounds);
  }

  /** The set {y : M y in this set}. */
  public HPolytope preimage(double[][] matrix) {
    int columns = matrix[0].length;
    return of(
        columns,
        Stream.of(a).map(row -> Doubles.combine(row, matrix, columns)).toArray(double[][]::new),
        b);
  }

  /** The same set without redundant rows. */
  public HPolytope minimize() {
    return minimize(1e-12);
  }

  /** Drops each row that cuts off no more than the tolerance, as a distance. The set may grow. */
  public HPolytope minimize(double tolerance) {
    if (isEmpty()) {
      return empty(n);
    }
    Simplex lp = simplex();
    for (int i = rows() - 1; i >= 0; i--) {
      lp.setEnabled(i, false);
      double cutoff = b[i] + tolerance * Doubles.length(a[i]);
      lp.maximize(a[i], cutoff);
      lp.setEnabled(i, !(lp.value() <= cutoff));
    }
    int[] kept = IntStream.range(0, rows()).filter(lp::isEnabled).toArray();
    return of(
        n,
        IntStream.of(kept).mapToObj(i -> a[i]).toArray(double[][]::new),
        IntStream.of(kept).mapToDouble(i -> b[i]).toArray());
  }
}

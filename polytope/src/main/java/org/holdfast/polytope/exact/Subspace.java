package org.holdfast.polytope.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The span of some integer vectors, in reduced echelon form by fraction-free elimination (Bareiss).
 * A new vector's pivot is its last nonzero column, so the homogenising column 0 is used last.
 */
public final class Subspace {
  private final int length;
  private final List<BigInteger[]> rows = new ArrayList<>();
  private final int[] pivots;
  private final boolean[] isPivot;
  private BigInteger determinant = BigInteger.ONE; // what each row has at its pivot; positive

  public Subspace(int length) {
    this.length = length;
    this.pivots = new int[length];
    this.isPivot = new boolean[length];
  }

  public static Subspace spannedBy(int length, List<Vector> vectors) {
    Subspace span = new Subspace(length);
    span.addAll(vectors);
    return span;
  }

  public int rank() {
    return rows.size();
  }

  /** Adds the vectors, and returns the positions of those that enlarged the span. */
  public List<Integer> addAll(List<Vector> vectors) {
    List<Integer> independent = new ArrayList<>();
    for (int i = 0; i < vectors.size() && rank() < length; i++) {
      if (add(vectors.get(i).forOneUse().integers())) {
        independent.add(i);
      }
    }
    return independent;
  }

  /** Adds a vector; false if it was in the span already. */
  public boolean add(BigInteger[] vector) {
    BigInteger[] rest = reduce(vector);
    int pivot = length - 1;
    while (pivot >= 0 && rest[pivot].signum() == 0) {
      pivot--;
    }
    if (pivot < 0) {
      return false;
    }
    if (rest[pivot].signum() < 0) {
      rest = Integers.negate(rest);
    }
    for (int k = 0; k < rows.size(); k++) {
      BigInteger[] row = rows.get(k);
      rows.set(
          k,
          Integers.divide(
              Integers.combine(rest[pivot], row, row[pivot].negate(), rest), determinant));
    }
    determinant = rest[pivot];
    pivots[rows.size()] = pivot;
    isPivot[pivot] = true;
    rows.add(rest);
    return true;
  }

  /** A positive multiple of the vector, less the member of the span that clears its pivots. */
  public BigInteger[] reduce(BigInteger[] vector) {
    BigInteger[] rest = Integers.zeros(length);
    for (int j = 0; j < length; j++) {
      if (!isPivot[j]) {
        rest[j] = vector[j].multiply(determinant);
        for (int k = 0; k < rows.size(); k++) {
          rest[j] = rest[j].subtract(vector[pivots[k]].multiply(rows.get(k)[j]));
        }
      }
    }
    return rest;
  }

  /** Rows on the free columns alone, given that each member of the span is an equation. */
  public List<Vector> restrict(List<Vector> given) {
    int[] free = freeColumns();
    return rank() == 0
        ? given
        : Vector.mapAll(given, row -> Role.ROW.of(reduce(row.integers())).select(free));
  }

  /** Columns that determine a member of the span, in ascending order. */
  public int[] pivotColumns() {
    return IntStream.range(0, length).filter(j -> isPivot[j]).toArray();
  }

  /** The other columns, in ascending order. */
  public int[] freeColumns() {
    return IntStream.range(0, length).filter(j -> !isPivot[j]).toArray();
  }

  /** The echelon rows whose last nonzero column lies before the given one. */
  public List<BigInteger[]> rowsBefore(int column) {
    return IntStream.range(0, rank()).filter(k -> pivots[k] < column).mapToObj(rows::get).toList();
  }

  /** A basis of the orthogonal complement: one vector per free column. */
  public List<BigInteger[]> complement() {
    List<BigInteger[]> basis = new ArrayList<>();
    for (int free : freeColumns()) {
      BigInteger[] vector = Integers.zeros(length);
      vector[free] = determinant;
      for (int k = 0; k < rows.size(); k++) {
        vector[pivots[k]] = rows.get(k)[free].negate();
      }
      basis.add(vector);
    }
    return basis;
  }

  /** A vector orthogonal to d - 1 independent vectors of length d, of either sign. */
  public static BigInteger[] orthogonalTo(Vector[] vectors) {
    return spannedBy(vectors.length + 1, List.of(vectors)).complement().get(0);
  }
}

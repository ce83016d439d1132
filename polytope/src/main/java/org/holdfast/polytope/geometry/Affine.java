package org.holdfast.polytope.geometry;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.holdfast.polytope.exact.Integers;
import org.holdfast.polytope.exact.Ratio;
import org.holdfast.polytope.exact.Role;
import org.holdfast.polytope.exact.Vector;

/** An exact map x ↦ M x + t, held as the integer matrix that acts on homogeneous vectors. */
public final class Affine {
  private final BigInteger[][] matrix;

  /** The map from n coordinates whose output i is outputs[i]·(1, x). */
  public Affine(int n, List<Vector> outputs) {
    Ratio[] entries = new Ratio[(outputs.size() + 1) * (n + 1)];
    Arrays.fill(entries, Ratio.ZERO);
    entries[0] = Ratio.ONE;
    for (int i = 0; i < outputs.size(); i++) {
      System.arraycopy(outputs.get(i).entries(), 0, entries, (i + 1) * (n + 1), n + 1);
    }
    BigInteger[] flat = Vector.of(entries).integers();
    matrix = new BigInteger[outputs.size() + 1][];
    Arrays.setAll(matrix, i -> Arrays.copyOfRange(flat, i * (n + 1), (i + 1) * (n + 1)));
  }

  public int inputs() {
    return matrix[0].length - 1;
  }

  public int outputs() {
    return matrix.length - 1;
  }

  /** The row of the homogeneous matrix; row 0 holds the common denominator. */
  BigInteger[] row(int index) {
    return matrix[index];
  }

  /** The image of a point or direction. */
  public Vector push(Vector generator) {
    BigInteger[] image = new BigInteger[matrix.length];
    Arrays.setAll(image, i -> Integers.dot(matrix[i], generator.integers()));
    return Role.GENERATOR.of(image);
  }

  /** The row that x satisfies where its image satisfies the given one, with the same slack. */
  public Vector pull(Vector row) {
    BigInteger[] sum = Integers.combine(row.integers(), List.of(matrix));
    return Vector.of(sum, row.bottom().multiply(matrix[0][0]));
  }

  /** The sum of two points. */
  static Vector add(Vector first, Vector second) {
    return move(first, second, second.integers()[0], first.integers()[0]);
  }

  /** A point less the origin; a direction stays as it is. */
  static Vector seenFrom(Vector origin, Vector generator) {
    return generator.isPoint()
        ? move(generator, origin, origin.integers()[0], generator.integers()[0].negate())
        : generator;
  }

  private static Vector move(Vector point, Vector by, BigInteger s, BigInteger t) {
    BigInteger[] sum = Integers.combine(s, point.integers(), t, by.integers());
    sum[0] = s.multiply(point.integers()[0]);
    return Role.GENERATOR.of(sum);
  }

  /** The row of the half-space moved by a point. */
  static Vector shiftRow(Vector row, Vector by) {
    BigInteger[] shifted = Integers.times(by.integers()[0], row.integers());
    shifted[0] = shifted[0].shiftLeft(1).subtract(Integers.dot(row.integers(), by.integers()));
    return Role.ROW.of(shifted);
  }
}

package org.holdfast.polytope.format;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.holdfast.polytope.exact.Integers;
import org.holdfast.polytope.exact.Ratio;
import org.holdfast.polytope.exact.Vector;

/** Writes cddlib's formats exactly, in fractions. Opposite neighbours become a linearity. */
public final class CddWriter {
  private CddWriter() {}

  public static String write(Description set) {
    List<Vector> vectors = set.vectors();
    StringBuilder body = new StringBuilder();
    StringBuilder twoSided = new StringBuilder();
    int rows = 0;
    int pairs = 0;
    for (int i = 0; i < vectors.size(); rows++) {
      body.append(row(vectors.get(i)));
      boolean paired = i + 1 < vectors.size() && areOpposite(vectors.get(i), vectors.get(i + 1));
      if (paired) {
        twoSided.append(' ').append(rows + 1);
        pairs++;
      }
      i += paired ? 2 : 1;
    }
    return (set.isRows() ? "H-representation\n" : "V-representation\n")
        + (pairs > 0 ? "linearity " + pairs + twoSided + "\n" : "")
        + ("begin\n " + rows + " " + (set.n() + 1) + " rational\n")
        + body
        + "end\n";
  }

  private static boolean areOpposite(Vector first, Vector second) {
    return !first.isConstant()
        && first.bottom().equals(second.bottom())
        && Arrays.equals(first.integers(), Integers.negate(second.integers()));
  }

  private static String row(Vector vector) {
    StringJoiner row = new StringJoiner(" ", " ", "\n");
    for (Ratio entry : vector.entries()) {
      row.add(fraction(entry));
    }
    return row.toString();
  }

  static String fraction(Ratio number) {
    Ratio lowest = number.reduced();
    return lowest.top() + (lowest.bottom().equals(BigInteger.ONE) ? "" : "/" + lowest.bottom());
  }
}

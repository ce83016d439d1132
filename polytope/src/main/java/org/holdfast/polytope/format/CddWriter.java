package org.holdfast.polytope.format;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.holdfast.polytope.exact.Integers;
import org.holdfast.polytope.exact.Ratio;
import org.holdfast.polytope.exact.Vector;

/**
 * Writes cddlib's formats in fractions. Opposite neighbours become a linearity. Without GMP, cddlib
 * reads each side of a fraction into a C long, so longer ones are rounded; such a row also stands
 * exactly in a comment, for {@link CddReader}.
 */
public final class CddWriter {
  /** Begins a comment with the number of a row and its entries. */
  static final String EXACT_ROW = "*exact";

  private static final int LONG_BITS = 63;

  private CddWriter() {}

  public static void write(Description set, Appendable out) throws IOException {
    List<Vector> vectors = set.vectors();
    List<Vector> rows = new ArrayList<>();
    StringBuilder twoSided = new StringBuilder();
    for (int i = 0; i < vectors.size(); i++) {
      rows.add(vectors.get(i));
      if (i + 1 < vectors.size() && areOpposite(vectors.get(i), vectors.get(i + 1))) {
        twoSided.append(' ').append(rows.size());
        i++;
      }
    }
    int pairs = vectors.size() - rows.size();
    boolean real = !rows.stream().allMatch(CddWriter::suitsShortFractions);
    Function<Ratio, String> rounding = real ? CddWriter::decimal : CddWriter::shortFraction;
    String remark = "* Long fractions are rounded below. These rows hold them in full.\n";
    for (int i = 0; i < rows.size(); i++) {
      Vector vector = rows.get(i).forOneUse();
      String exact = row(vector, CddWriter::fraction);
      if (!exact.equals(row(vector, rounding))) {
        out.append(remark + EXACT_ROW + " " + (i + 1) + exact);
        remark = "";
      }
    }
    out.append(set.isRows() ? "H-representation\n" : "V-representation\n");
    out.append(pairs > 0 ? "linearity " + pairs + twoSided + "\n" : "");
    out.append("begin\n " + rows.size() + " " + (set.n() + 1) + (real ? " real\n" : " rational\n"));
    for (Vector vector : rows) {
      out.append(row(vector.forOneUse(), rounding));
    }
    out.append("end\n");
  }

  private static boolean areOpposite(Vector first, Vector second) {
    return !first.isConstant()
        && IntStream.range(0, first.length())
            .allMatch(j -> Math.signum(first.values()[j]) == -Math.signum(second.values()[j]))
        && first.bottom().equals(second.bottom())
        && Arrays.equals(first.integers(), Integers.negate(second.integers()));
  }

  private static String row(Vector vector, Function<Ratio, String> spelling) {
    StringJoiner row = new StringJoiner(" ", " ", "\n");
    for (Ratio entry : vector.entries()) {
      row.add(spelling.apply(entry));
    }
    return row.toString();
  }

  private static boolean suitsShortFractions(Vector vector) {
    return Arrays.stream(vector.values())
        .allMatch(value -> value == 0 || Math.abs(Math.getExponent(value)) < LONG_BITS - 1);
  }

  private static String decimal(Ratio number) {
    return NumberOutput.toString(number.toDouble(), true);
  }

  /** The last convergent of the continued fraction that fits; it is good to 18 digits or more. */
  private static String shortFraction(Ratio number) {
    BigInteger[] rest = {number.top().abs(), number.bottom()};
    BigInteger[] before = {BigInteger.ZERO, BigInteger.ONE};
    BigInteger[] last = {BigInteger.ONE, BigInteger.ZERO};
    while (rest[1].signum() != 0) {
      BigInteger[] step = rest[0].divideAndRemainder(rest[1]);
      BigInteger[] next = {
        step[0].multiply(last[0]).add(before[0]), step[0].multiply(last[1]).add(before[1])
      };
      if (next[0].max(next[1]).bitLength() > LONG_BITS) {
        break;
      }
      rest = new BigInteger[] {rest[1], step[1]};
      before = last;
      last = next;
    }
    return fraction(new Ratio(number.signum() < 0 ? last[0].negate() : last[0], last[1]));
  }

  static String fraction(Ratio number) {
    Ratio lowest = number.reduced();
    return lowest.top() + (lowest.bottom().equals(BigInteger.ONE) ? "" : "/" + lowest.bottom());
  }
}

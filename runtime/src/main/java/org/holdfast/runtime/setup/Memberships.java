package org.holdfast.runtime.setup;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.loop.LoopTolerances;
import org.holdfast.runtime.kernel.loop.Membership;
import org.holdfast.runtime.kernel.loop.NearestPoint;
import org.holdfast.runtime.kernel.loop.Preimage;
import org.holdfast.runtime.kernel.search.Support;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.LazySet;

/** Builds the test of residuals against a lazy set. */
public final class Memberships {
  private Memberships() {}

  /** The test for a set of the given dimension. */
  public static Membership of(LazySet set, int size) {
    List<LazySet> terms = set.terms();
    LazySet.Image main = leading(set);
    double[] margin = new double[size];
    int simpleTerms = terms.get(0).equals(main) ? 1 : 0;
    for (LazySet term : terms.subList(1, terms.size())) {
      simpleTerms += addIfEvenBox(term, margin) ? 1 : 0;
    }
    Supports supports = Vertices.areFew(set) ? new Supports(set, size) : null;
    Support support = supports == null ? null : supports.support();
    boolean direct = isIdentity(main.map()) && simpleTerms == terms.size();
    boolean byRows = direct && terms.size() == 1 && support == null;
    boolean decisive = byRows || (direct && AxisReach.isBox(main.set()));
    double[] low =
        supports == null ? Factors.filled(size, -LoopTolerances.LARGEST) : supports.ends(-1);
    double[] high =
        supports == null ? Factors.filled(size, LoopTolerances.LARGEST) : supports.ends(1);
    double[] slack = new double[size];
    for (int i = 0; i < size; i++) {
      double extent = supports == null ? extentOfAxes(main, i) : Math.max(high[i], -low[i]);
      slack[i] = LoopTolerances.SLACK * extent + LoopTolerances.TINY;
    }
    return new Membership(
        preimage(main, byRows),
        decisive,
        decisive || support == null ? null : new NearestPoint(support, size),
        margin,
        slack,
        low,
        high);
  }

  /** E D, which is part of the set because each term holds 0. */
  private static LazySet.Image leading(LazySet set) {
    return set instanceof LazySet.Image image
        ? image
        : leading((set instanceof LazySet.Hull hull ? hull.parts() : set.terms()).get(0));
  }

  private static boolean isIdentity(Matrix map) {
    return map.equals(Matrix.identity(map.rows()));
  }

  private static boolean addIfEvenBox(LazySet term, double[] margin) {
    if (!(term instanceof LazySet.Image image
        && isIdentity(image.map())
        && AxisReach.isBox(image.set()))) {
      return false;
    }
    AxisReach box = new AxisReach(image.set(), false);
    boolean even = IntStream.range(0, margin.length).allMatch(j -> box.low[j] == -box.high[j]);
    Dense.addScaled(margin, even ? 1 : 0, box.high, margin.length);
    return even;
  }

  /** The largest size of an entry that the axes of D show, for want of its vertices. */
  private static double extentOfAxes(LazySet.Image main, int entry) {
    AxisReach axes = new AxisReach(main.set(), true);
    return IntStream.range(0, axes.low.length)
        .mapToDouble(j -> Math.abs(main.map().get(entry, j)) * axes.span(j) / 2)
        .reduce(0, Math::max);
  }

  private static Preimage preimage(LazySet.Image main, boolean lenient) {
    Matrix e = main.map();
    Halfspaces set = main.set();
    AxisReach box = new AxisReach(set, false);
    Arrays.setAll(box.low, j -> Math.max(box.low[j], -LoopTolerances.LARGEST));
    Arrays.setAll(box.high, j -> Math.min(box.high[j], LoopTolerances.LARGEST));
    int[] slanted = IntStream.range(0, set.rows()).filter(row -> set.axisOf(row) < 0).toArray();
    // The guess is checked, so a poor inverse, or none, only costs time.
    Matrix gram = Factors.inverseIfDefinite(Factors.gram(e));
    Matrix inverse = gram == null ? e.transpose().times(0) : gram.times(e.transpose());
    return new Preimage(
        isIdentity(e) ? null : e.toArray(),
        isIdentity(e) ? null : inverse.toArray(),
        box.low,
        box.high,
        Arrays.stream(slanted).mapToObj(set.a()::row).toArray(double[][]::new),
        Arrays.stream(slanted).mapToDouble(set.b()::get).toArray(),
        lenient);
  }
}

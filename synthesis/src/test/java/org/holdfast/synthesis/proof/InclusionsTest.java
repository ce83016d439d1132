package org.holdfast.synthesis.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.setup.Factors;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.exact.Exact;
import org.holdfast.synthesis.exact.ExactMatrix;
import org.holdfast.synthesis.proof.Proof.Condition;
import org.holdfast.synthesis.proof.SetTerm.Mapped;

class InclusionsTest {
  private static final Halfspaces SQUARE =
      Halfspaces.box(new double[] {-1, -1}, new double[] {1, 1});

  /** The maximiser is planted: some rows pass through it, and c is a positive mix of them. */
  @Property(seed = "3", tries = 80)
  void decidesOnePartInATrillionOnEitherSideOfAPlantedMaximum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(1, 6);
    double[] unit = random.ints(n, -30, 30).mapToDouble(e -> Math.scalb(1.0, e)).toArray();
    double[] corner = random.doubles(n, 0.5, 1).toArray();
    double[][] a = new double[40 + 2 * n][];
    double[] b = new double[a.length];
    double[] c = new double[n];
    for (int i = 0; i < a.length; i++) {
      boolean tight = i < n + 2;
      double[] g = random.doubles(n, tight ? 0.1 : -1, 1).toArray();
      if (i >= 40) {
        g = Matrix.identity(n).times(i % 2 == 0 ? 1 : -1).row((i - 40) / 2);
      } else if (i == n + 1) {
        g = Algebra.scaled(a[0], unit);
        g[0] += 1e-13;
      }
      b[i] = Math.abs(Algebra.dot(g, corner)) + (tight ? 0 : random.nextDouble(0.01, 1));
      a[i] = Algebra.scaled(g, Algebra.reciprocal(unit));
      Algebra.add(c, tight ? random.nextDouble(0.1, 1) : 0, a[i]);
    }
    Halfspaces set = Halfspaces.of(n, a, b);
    double most = Algebra.dot(c, Algebra.scaled(corner, unit));

    assertThat(below(set, c, most * (1 + 1e-12)).holds()).isTrue();
    Condition broken = below(set, c, most * (1 - 1e-12));
    assertThat(broken.holds()).isFalse();
    assertThat(broken.margin()).isCloseTo(-1e-12, within(1e-13));
    assertThat(broken.witness().point().get(0)).isGreaterThan(most * (1 - 1e-12));
    assertThat(Arrays.stream(set.relativeTo(broken.witness().from()).b().toArray()))
        .allMatch(room -> room > -1e-14);
  }

  @Example
  void provesAClaimWithNoMarginWhoseMultipliersAreNotDoubles() {
    Halfspaces triangle =
        Halfspaces.of(2, new double[][] {{2, 1}, {1, 2}, {-1, -1}}, new double[] {3, 3, 1});
    double[] c = {1, 1};
    assertThat(below(triangle, c, 2).margin()).isZero();
    assertThat(below(triangle, c, 2).holds()).isTrue();
    assertThat(below(triangle, c, Math.nextDown(2.0)).witness().from()).isEqualTo(Vec.of(1, 1));
  }

  @Example
  void anOpenSetLeavesARowThatItIsNotExactlyParallelTo() {
    Region strip = new Region("", Halfspaces.of(2, new double[][] {{3, 3}}, new double[] {1}));
    Inclusions inclusions = inclusions();
    assertThat(inclusions.bounded("", strip).holds()).isFalse();
    assertThat(below(inclusions, strip, new double[] {1, 1}, 0.5).holds()).isTrue();
    Condition tilted = below(inclusions, strip, new double[] {1, Math.nextUp(1.0)}, 0.5);
    assertThat(tilted.holds()).isFalse();
    assertThat(tilted.witness().excess()).isPositive();
  }

  @Example
  void aFlatSlantedSetIsBounded() {
    double[][] rows = {{1, 3}, {-1, -3}, {0.1, 0.7}, {-0.1, -0.7}};
    Region segment = new Region("", Halfspaces.of(2, rows, new double[] {0, 0, 1, 1}));
    assertThat(inclusions().bounded("", segment).holds()).isTrue();
  }

  @Example
  void falseCertificatesProveNothing() {
    Region square = new Region("", SQUARE);
    assertThat(square.enclose(c -> RowWeights.EMPTY)).isFalse();
    Exact[] right = Exact.of(new double[] {1, 0});
    RowWeights negative = new RowWeights(new int[] {1}, Exact.of(new double[] {-1}));
    assertThat(square.upperBound(right, negative)).isNull();
    assertThat(inclusions().bounded("", square).holds()).isTrue();
    RowWeights tooSmall = new RowWeights(new int[] {0}, Exact.of(new double[] {0.5}));
    for (RowWeights lie : List.of(negative, tooSmall, RowWeights.EMPTY)) {
      assertThat(square.upperBound(right, lie).approximate()).isGreaterThanOrEqualTo(1);
    }
  }

  @Example
  void findsTheOneBrokenRowAmongManyOnAnyNumberOfThreads() {
    Matrix normals = Matrix.of(500, 2, (i, j) -> Math.cos(2 * Math.PI * i / 500 - j * Math.PI / 2));
    double[] bounds = Factors.filled(500, 1);
    Region disc = new Region("", new Halfspaces(normals, Vec.of(bounds)));
    bounds[431] = 0.5 * (1 - 1e-12);
    Region dented = new Region("", new Halfspaces(normals, Vec.of(bounds)));
    Mapped half = new Mapped(ExactMatrix.of(Matrix.diagonal(0.5, 0.5)), disc);
    List<Condition> verdicts = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      Inclusions inclusions = new Inclusions(Budget.unlimited(threads, (stage, done, total) -> {}));
      inclusions.bounded("", disc);
      verdicts.add(inclusions.inside("", half, List.of(), dented));
    }
    assertThat(verdicts.get(0).witness().row()).isEqualTo(431);
    assertThat(verdicts.get(1)).isEqualTo(verdicts.get(0));
  }

  private static Condition below(Halfspaces rows, double[] c, double limit) {
    Inclusions inclusions = inclusions();
    Region set = new Region("", rows);
    assertThat(inclusions.bounded("", set).holds()).isTrue();
    return below(inclusions, set, c, limit);
  }

  private static Condition below(Inclusions inclusions, Region set, double[] c, double limit) {
    Region outer = new Region("", Halfspaces.of(1, new double[][] {{1}}, new double[] {limit}));
    Mapped image = new Mapped(ExactMatrix.of(Matrix.of(new double[][] {c})), set);
    return inclusions.inside("", image, List.of(), outer);
  }

  private static Inclusions inclusions() {
    return new Inclusions(Budget.unlimited(2, (stage, done, total) -> {}));
  }
}

package org.holdfast.polytope.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
  @Test
  void aDoubleStandsForWhatWasTyped() {
    assertThat(Ratio.meantBy(0.1).reduced()).hasToString("Ratio[top=1, bottom=10]");
    assertThat(Ratio.meantBy(-2.0 / 7).reduced()).hasToString("Ratio[top=-2, bottom=7]");
    assertThat(Ratio.meantBy(1e30).top()).isEqualTo(BigInteger.TEN.pow(30));
    assertThat(Ratio.meantBy(Math.PI)).isEqualTo(Ratio.binary(Math.PI));
  }

  @Property(tries = 500, seed = "1")
  void everyReadingRoundsBack(@ForAll long bits, @ForAll int digits) {
    Random random = new Random(bits);
    double decimal = BigDecimal.valueOf(digits, random.nextInt(60) - 20).doubleValue();
    for (double x : new double[] {decimal, Math.scalb(random.nextGaussian(), digits % 900)}) {
      assertThat(Ratio.meantBy(x).toDouble()).isEqualTo(x);
      assertThat(Ratio.excess(x) - Ratio.meantBy(x).minus(Ratio.binary(x)).toDouble())
          .isBetween(-Math.ulp(x) * 1e-15, Math.ulp(x) * 1e-15);
    }
  }

  @Property(tries = 500, seed = "2")
  void gcdMatchesTheJdk(@ForAll long seed) {
    Random random = new Random(seed);
    BigInteger common = new BigInteger(random.nextInt(200), random);
    BigInteger a = new BigInteger(random.nextInt(500), random).multiply(common);
    BigInteger b = new BigInteger(random.nextInt(500), random).multiply(common).negate();
    assertThat(Integers.gcd(a, b)).isEqualTo(a.gcd(b));
  }

  /** Rows are nearly equal, so most digits cancel. */
  @Property(tries = 200, seed = "3")
  void quickCofactorsKeepTheirPromises(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 7) int d) {
    Random random = new Random(seed);
    double spread = Math.pow(10, -random.nextInt(14) / (d - 1.0));
    Vector[] rows = new Vector[d - 1];
    Arrays.setAll(rows, i -> Vector.of(random.doubles(d).map(x -> 1 + spread * x).toArray()));
    Vector side = Vector.unit(d, 0);
    Cofactors cofactors = new Cofactors(d);
    Vector quick = cofactors.orthogonalTo(rows, side, Role.GENERATOR);
    Vector exact = Role.GENERATOR.of(Cofactors.exactly(rows, side));
    for (int j = 0; j < d; j++) {
      assertThat(Math.abs(quick.values()[j] - exact.values()[j]))
          .isLessThanOrEqualTo(Math.ulp(exact.values()[j]));
    }
    assertThat(rows[0].sign(quick)).isZero();
    assertThat(rows[0].dot(quick)).isZero();
  }
}

package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.series.DisturbanceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResidualsTest {
  private static final double[][] PLANTED = {{0.01, -0.02}, {-0.005, 0.01}, {0.02, 0.005}};
  private static final Problem CART = Problems.with("operating_point={state: [3, 1], input: 2}");

  @TempDir Path directory;

  /** Rows k, x1, x2, u1 of the cart about its operating point. */
  private static List<String> rows(double[]... disturbances) {
    List<String> rows = new ArrayList<>();
    double p = 4;
    double v = -1;
    for (int k = 0; k < disturbances.length; k++) {
      double u = Math.sin(k);
      rows.add(k + "," + (p + 3) + "," + (v + 1) + "," + (u + 2));
      p += 0.1 * v + 0.005 * u + disturbances[k][0];
      v += 0.1 * u + disturbances[k][1];
    }
    rows.add(disturbances.length + "," + (p + 3) + "," + (v + 1) + ",");
    return rows;
  }

  private Path log(String header, List<String> rows) throws IOException {
    return Files.writeString(directory.resolve("log.csv"), header + "\n" + String.join("\n", rows));
  }

  private Residuals.Fit fit(String disturbance, double[]... planted) throws IOException {
    Problem problem = Problems.with("operating_point={state: [3, 1], input: 2}", disturbance);
    return Residuals.of(problem, log("k,x1,x2,u1", rows(planted))).fit();
  }

  @Test
  void findsPlantedDisturbancesAndWritesThemForReplay() throws IOException {
    Residuals found = Residuals.of(CART, log("k,Position,velocity,u", rows(PLANTED)));
    found.write(directory.resolve("w.csv"));
    double[][] replayed =
        DisturbanceFile.read(Source.of(directory.resolve("w.csv")), CART, note -> {}).w().toArray();
    assertThat(replayed).isDeepEqualTo(found.values().toArray());
    for (int k = 0; k < PLANTED.length; k++) {
      assertThat(replayed[k]).containsExactly(PLANTED[k], within(1e-14));
    }
    assertThat(found.spreads().get(0).min()).isCloseTo(-0.005, within(1e-14));
    assertThat(found.spreads().get(1).max()).isCloseTo(0.01, within(1e-14));
    assertThat(found.fit().outside()).as("on the boundary is inside").isZero();
  }

  @Test
  void saysByHowMuchAndWhereWIsTooSmall() throws IOException {
    Residuals.Fit fit = fit("disturbance.max=[0.008, 0.02]", PLANTED);
    assertThat(fit.outside()).isEqualTo(2);
    assertThat(fit.factor()).isCloseTo(2.5, within(1e-9));
    assertThat(fit.worstLine()).isEqualTo(5);
  }

  @Test
  void aThinOrWideEIsTakenIntoAccount() throws IOException {
    String thin = "disturbance={E: [1; 2], min: -0.01, max: 0.01}";
    assertThat(fit(thin, new double[] {0.01, 0.02}, new double[] {0, 0}).outside()).isZero();
    assertThat(fit(thin, new double[] {-0.03, -0.06}).factor()).isCloseTo(3, within(1e-6));
    assertThat(fit(thin, new double[] {0.001, 0}).factor()).isInfinite();
    String wide = "disturbance={E: [1 0 1; 0 1 1], min: -0.01, max: 0.01}";
    assertThat(fit(wide, new double[] {0.02, 0.02}).outside()).isZero();
    assertThat(fit(wide, new double[] {0.02, -0.02}).factor()).isCloseTo(2, within(1e-6));
  }

  private Residuals found(double[][] planted, String... overrides) throws IOException {
    String text = Problems.CLEAN + "operating_point: {state: [3, 1], input: 2}";
    Path problem = Files.writeString(directory.resolve("p.yaml"), text);
    return Residuals.of(problem, List.of(overrides), log("k,x1,x2,u1", rows(planted)));
  }

  @Test
  void theMarginIsPartOfWAndASmallOneIsSuggested() throws IOException {
    String flat = "disturbance={E: [0.05; 1], min: -0.02, max: 0.02}";
    double[][] planted = {{0.0005 + 1e-4, 0.01}, {-0.001 - 2e-4, -0.02}, {0, 0}};
    Residuals bare = found(planted, flat);
    assertThat(bare.fit().factor()).isInfinite();
    assertThat(bare.margin()).isEqualTo(Vec.of(2.001e-4, 0));
    assertThat(found(planted, flat, "disturbance.margin=" + bare.margin()).fit().outside())
        .isZero();
    assertThat(found(planted, flat, "disturbance.margin=[1e-4, 0]").fit().factor())
        .isCloseTo(2, within(1e-6));
    assertThat(found(planted).margin()).as("none is needed").isEqualTo(Vec.zeros(2));
  }

  @Test
  void aNamedDisturbanceIsFoundInItsOwnUnitsBeforeItsSetIsKnown() throws IOException {
    // With these, dx/dt = A x + B u + E d gives the cart, and w = (0.005, 0.1) d.
    List<String> cart =
        List.of(
            "plant={continuous: true, dt: 0.1, A: [0 1; 0 0], B: [0; 1]}",
            "disturbance={continuous: true, E: [0; 1], names: wind}");
    double[][] planted = {{0.015 + 1e-5, 0.3}, {-0.01, -0.2}, {0.005 - 3e-5, 0.1}};
    Residuals open = found(planted, cart.toArray(String[]::new));
    assertThat(open.fit()).isNull();
    Residuals.Spread wind = open.channels().spreads().get(0);
    assertThat(wind.name()).isEqualTo("wind");
    assertThat(new double[] {wind.min(), wind.max()})
        .containsExactly(new double[] {-2, 3}, within(0.01));
    List<String> closed = new ArrayList<>(cart);
    closed.addAll(open.channels().overrides());
    Residuals.Fit fit = found(planted, closed.toArray(String[]::new)).fit();
    assertThat(fit.outside()).isZero();
    assertThat(fit.factor()).isGreaterThan(0.999);
    assertThat(found(planted, "disturbance.E=[1 1; 2 2.001]").channels()).isNull();
  }

  @Test
  void aVariantExplainsWhatItsGainAdds() throws IOException {
    double[][] weaker = new double[4][];
    Arrays.setAll(weaker, k -> new double[] {0, -0.05 * Math.sin(k)});
    assertThat(found(weaker).fit().outside()).isEqualTo(2);
    assertThat(found(weaker, "plant.variants=[{B: [0.005; 0.06]}]").fit().outside()).isZero();
    assertThat(found(weaker, "plant.variants=[{B: [0.005; 0.14]}]").fit().outside()).isEqualTo(2);
  }

  @Test
  void aGapInTheLogIsNoDisturbance() throws IOException {
    List<String> rows = rows(PLANTED[0], PLANTED[1], PLANTED[2], PLANTED[0], PLANTED[1]);
    rows.remove(2);
    Residuals found = Residuals.of(CART, log("k,x1,x2,u1", rows));
    assertThat(found.gaps()).isEqualTo(1);
    assertThat(found.count()).isEqualTo(3);
    assertThat(found.fit().outside()).isZero();
  }

  @Test
  void aLogAtAnotherRateIsRefused() {
    assertThatThrownBy(() -> Residuals.of(CART, log("time,x1,x2,u1", rows(PLANTED))))
        .hasMessageContaining("not one step apart");
  }

  @Test
  void theProblemNeedsOnlyItsPlant() throws IOException {
    Path problem = Files.writeString(directory.resolve("p.yaml"), "plant: {A: 0.5, B: 2}");
    Residuals found = Residuals.of(problem, List.of(), log("", List.of("4, 1", "4.25, 0")));
    assertThat(found.values().toArray()).isDeepEqualTo(new double[][] {{0.25}});
    assertThat(found.fit()).isNull();
  }
}

package org.holdfast.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.holdfast.runtime.model.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkBudgetTest {
  private static final double[] EDGE = {
    0.745, 0.099, 0.24, 0.163, -0.334, 1.303, 0.981, 0.326, 0.041, 0.372, 0.838, 1.284
  };

  /** One schedule's factor and mean, or one row, or one plan's check, on the quadrotor. */
  private static final long LONGEST_STRETCH = 60_000;

  private static final Design QUADROTOR = Designs.load("quadrotor");

  private static Rig atTheEdge(SearchOptions options) {
    Rig rig = new Rig(QUADROTOR, options);
    rig.state = EDGE.clone();
    rig.step();
    return rig;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 100_000, 400_000})
  void aStepStopsWithinAProgramAndStaysSafe(long work) {
    Rig rig = atTheEdge(SearchOptions.DEFAULT.withMaxWork(work));
    for (int step = 1; step < 8; step++) {
      Decision decision = rig.step();
      assertThat(decision.status()).isEqualTo(Status.BUDGET);
      assertThat(decision.work()).isBetween(work, work + LONGEST_STRETCH);
      assertThat(decision.overran()).isFalse();
      assertThat(rig.controller.isGuaranteed()).isTrue();
    }
  }

  @Test
  void onlyAStepThatSendsGoesPastItsBudgetForATarget() {
    Rig rig = new Rig(Designs.load("price-tracking-offset"), SearchOptions.DEFAULT.withMaxWork(1));
    assertThat(rig.step().overran()).isFalse();
    int sends = 0;
    for (int step = 0; step < 40; step++) {
      Decision decision = rig.step();
      assertThat(decision.overran()).isEqualTo(decision.send());
      sends += decision.send() ? 1 : 0;
    }
    assertThat(sends).isBetween(1, 39);
  }

  @Test
  void aPreparedFirstStepKeepsItsBudgetThoughItsScheduleDoesNotFit() {
    double[] beyond = Rig.add(EDGE, 0.03, EDGE);
    SearchOptions options = SearchOptions.DEFAULT.withMaxWork(1).withMaxStartNodes(300);
    Decision unprepared = new Controller(QUADROTOR, options).step(beyond);
    Controller controller = new Controller(QUADROTOR, options);
    assertThat(controller.prepare(new double[EDGE.length])).isEqualTo(Start.FEASIBLE);
    Decision prepared = controller.step(beyond);
    assertThat(unprepared.nodes()).isGreaterThan(10);
    assertThat(prepared.nodes()).isZero();
    assertThat(prepared.overran()).isTrue();
    assertThat(prepared.send()).isTrue();
  }

  @Test
  void aProgramThatRoundingMakesCycleIsGivenUp() throws IOException {
    Design design =
        Design.load(
            Path.of(System.getProperty("holdfast.root"), "testdata/golden/mass-chain.json"));
    Controller controller = new Controller(design, SearchOptions.DEFAULT.withMaxWork(1));
    SplittableRandom random = new SplittableRandom(1);
    for (int step = 0; step < 200; step++) {
      double[] state = random.doubles(6, -0.5, 0.5).toArray();
      state[0] = step == 0 ? 0 : 1e300;
      assertThat(controller.step(state).work()).isLessThan(2_000_000);
    }
  }

  @Test
  void aRestoredControllerSpendsAsItsTwinDoes() {
    SearchOptions options = SearchOptions.DEFAULT.withMaxWork(2_000_000);
    Rig rig = atTheEdge(options);
    rig.steps(3);
    Controller twin = new Controller(QUADROTOR, options);
    twin.restore(rig.controller.save());
    for (int step = 0; step < 10; step++) {
      Decision copy = twin.step(rig.state.clone());
      Decision own = rig.step();
      assertThat(copy.work()).isEqualTo(own.work());
      assertThat(copy.toString()).isEqualTo(own.toString());
    }
  }

  @Test
  void theLeastDeadlineIsMeasuredOnASpareController() {
    Rig rig = new Rig(Designs.paper());
    rig.steps(3);
    byte[] before = rig.controller.save();
    assertThat(rig.controller.leastDeadline()).isPositive();
    assertThat(rig.controller.save()).isEqualTo(before);
  }

  @Test
  void noWorkAtAllIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> SearchOptions.DEFAULT.withMaxWork(0));
  }
}

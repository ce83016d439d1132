package org.holdfast.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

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

package org.holdfast.synthesis.guarantees;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.Shares;
import org.holdfast.synthesis.bus.BusOutcome;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.synthesis.bus.BusSynthesizer;
import org.holdfast.synthesis.guarantees.BusRig.Losses;
import org.holdfast.synthesis.guarantees.BusRig.Member;
import org.holdfast.synthesis.proof.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A dead time is a delay to plans, and no concern of the network's two ends. */
class DeadTimeTest {
  @Test
  void itCostsWhatTheSameDelayCosts() {
    Design design = Carts.design("growing dead");
    assertThat(Shares.of(design)).isEqualTo(Shares.of(Carts.design("growing delay")));
    assertThat(Design.fromJson(design.toJson())).isEqualTo(design);
  }

  @Test
  void aDesignIsNotProvedForALongerOne() {
    String text = Carts.design("growing dead").toJson();
    String longer = text.replace("\"dead_time\": 0.2", "\"dead_time\": 0.3");
    assertThat(Verifier.verify(Design.fromJson(text)).holds()).isTrue();
    assertThat(Verifier.verify(Design.fromJson(longer)).holds()).isFalse();
  }

  private static BusDesign alone(String options) {
    Problem problem = Carts.problem(options).toBuilder().deadTime(0.5).horizon(10).build();
    List<BusProblem.Loop> loops = List.of(new BusProblem.Loop("cart", "cart", problem, 1));
    BusOutcome outcome = BusSynthesizer.synthesize(new BusProblem("", new BusRule(1, null), loops));
    return ((BusOutcome.Designed) outcome).design();
  }

  @ParameterizedTest
  @ValueSource(strings = {"growing lossy", "growing acked", "expected bias acked observer"})
  void onALinkTheLoopRidesItsBounds(String options) {
    BusRig rig = new BusRig(alone(options), SearchOptions.DEFAULT, Losses.WORST, 0);
    rig.roam(300);
    assertThat(rig.members.get(0).nearest).isBetween(-0.1, 0.0);
  }

  /** What the actuator put out during an outage is still on its way when the link is back. */
  @Test
  void aGuaranteeThatReturnsAfterAnOutageStays() {
    BusDesign design = alone("growing acked");
    for (int seed = 0; seed < 30; seed++) {
      BusRig rig = new BusRig(design, SearchOptions.DEFAULT, Losses.NONE, seed);
      Member cart = rig.members.get(0);
      rig.roam(20 + seed);
      cart.losses = Losses.ALL;
      cart.isExcused = true;
      rig.roam(9);
      cart.losses = Losses.NONE;
      for (int step = 0; step < 200 && !cart.controller().isGuaranteed(); step++) {
        rig.roam(1);
      }
      cart.isExcused = false;
      rig.roam(20);
    }
  }
}

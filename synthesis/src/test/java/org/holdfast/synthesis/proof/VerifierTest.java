package org.holdfast.synthesis.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.holdfast.runtime.model.Vec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifierTest {
  private static final Map<String, ScalarDesign> DESIGNS =
      Map.of(
          "rigid", ScalarDesign.rigid(),
          "predictive", ScalarDesign.predictive(),
          "growing", ScalarDesign.growing(),
          "delayed", ScalarDesign.delayed(),
          "observed", ScalarDesign.observed(),
          "tracking", ScalarDesign.tracking(),
          "shifted", ScalarDesign.shifted(),
          "everything", ScalarDesign.everything());

  @Test
  void provesDesignsThatHaveNoMargin() {
    DESIGNS.forEach((name, design) -> assertThat(failures(design)).as(name).isEmpty());
  }

  @ParameterizedTest(name = "{0}: {1} {2}")
  @CsvSource(
      textBlock =
          """
          rigid,      A,          up,   tube invariant after 1 step
          rigid,      B,          up,   tube invariant after 2 steps
          rigid,      E,          up,   tube invariant after 1 step
          rigid,      W,          up,   tube invariant after 2 steps
          rigid,      K,          up,   tube invariant after 1 step
          rigid,      K,          down, tightened inputs + K tube in U
          rigid,      tube,       down, tube invariant after 1 step
          rigid,      tube,       up,   tightened states + tube in X
          rigid,      X,          down, tightened states + tube in X
          rigid,      U,          down, tightened inputs + K tube in U
          rigid,      tightX,     up,   tightened states + tube in X
          rigid,      tightU,     up,   tightened inputs + K tube in U
          rigid,      tightX,     down, terminal states admissible after 0 steps
          rigid,      tightU,     down, terminal input admissible
          rigid,      Xf,         up,   terminal states admissible after 0 steps
          rigid,      Kf,         down, terminal input admissible
          rigid,      Kf,         down, terminal cost decreases
          rigid,      P,          down, terminal cost decreases
          rigid,      Q,          up,   terminal cost decreases
          rigid,      R,          up,   terminal cost decreases
          rigid,      S,          up,   S is at most R
          rigid,      u0,         up,   initial input is within its bounds
          predictive, W,          up,   tube invariant after 2 steps
          growing,    K,          up,   tube gain is the terminal gain
          growing,    W,          up,   terminal states admissible after 1 step
          growing,    W,          up,   terminal set invariant
          growing,    Xf,         down, terminal set invariant
          growing,    U,          down, terminal input admissible
          delayed,    planning,   up,   planning states + their error in X
          delayed,    planning,   down, tightened states + tube in X
          observed,   L,          down, estimation error invariant
          observed,   L,          up,   tube invariant after 1 step
          observed,   C,          up,   innovation within its set
          observed,   V,          up,   estimation error invariant
          observed,   V,          up,   innovation within its set
          observed,   W,          up,   estimation error invariant
          observed,   psi,        down, estimation error invariant
          observed,   psi,        up,   planning states + their error in X
          observed,   innovation, down, innovation within its set
          observed,   innovation, up,   tube invariant after 2 steps
          tracking,   Zx,         up,   terminal states admissible after 0 steps
          tracking,   theta,      up,   terminal states admissible after 0 steps
          shifted,    xop,        up,   tightened states + tube in X
          shifted,    uop,        up,   tightened inputs + K tube in U
          everything, Zu,         up,   terminal set invariant
          everything, innovation, up,   planning states + their error in X
          everything, innovation, up,   terminal set invariant
          everything, planning,   down, terminal states admissible after 1 step
          """)
  void oneUnitInTheLastPlaceBreaksTheCondition(
      String design, String number, String way, String condition) {
    ScalarDesign tight = DESIGNS.get(design);
    double moved = Math.nextAfter(tight.get(number), way.equals("up") ? 1e9 : -1e9);
    assertThat(failures(tight.with(number, moved))).contains(condition);
  }

  @ParameterizedTest(name = "{0}: {1} = {2}")
  @CsvSource(
      textBlock =
          """
          rigid,      H,          1,       max_interval is at least the rule's period
          growing,    H,          1,       max_interval is at least the rule's period
          rigid,      H,          3,       tube invariant after 3 steps
          rigid,      predictive, 1,       tube invariant after 2 steps
          rigid,      horizon,    1,       horizon is at least the rule's period
          rigid,      period,     1,       terminal period is the rule's period
          rigid,      Q,          -1e-300, Q is symmetric positive semidefinite
          rigid,      R,          0,       R is symmetric positive definite
          rigid,      S,          -1e-300, S is symmetric positive semidefinite
          rigid,      P,          0,       terminal cost is symmetric positive definite
          rigid,      Kf,         0.01,    terminal set invariant
          rigid,      W,          -1e-300, disturbance contains the origin
          rigid,      tube,       -1e-300, tube.set contains the origin
          rigid,      tightX,     -1e-300, tightened.state contains the origin
          rigid,      tightU,     -1e-300, tightened.input contains the origin
          rigid,      Xf,         -1e-300, terminal.set contains the origin
          shifted,    xop,        14,      constraints.state contains the operating point
          delayed,    delay,      3,       planning states + their error in X
          observed,   V,          -1e-300, output.noise contains the origin
          tracking,   weight,     0,       tracking weight is symmetric positive definite
          tracking,   Zx,         0,       steady states are independent
          tracking,   Zu,         1e-9,    steady states are steady up to rounding
          """)
  void namesTheConditionThatAChangeBreaks(
      String design, String number, double value, String condition) {
    assertThat(failures(DESIGNS.get(design).with(number, value))).contains(condition);
  }

  @Test
  void aChangeToTheSafeSideStillHolds() {
    ScalarDesign safer = ScalarDesign.everything().with("W", 0.4).with("P", 2).with("X", 12);
    assertThat(failures(safer)).isEmpty();
  }

  @Test
  void theWitnessShowsWhereTheErrorLeavesTheTube() {
    Proof.Condition broken =
        Verifier.verify(ScalarDesign.rigid().with("W", 1.5).design()).failures().get(0);
    assertThat(broken.name()).isEqualTo("tube invariant after 1 step");
    assertThat(broken.margin()).isEqualTo(-0.25);
    assertThat(broken.witness())
        .isEqualTo(new Proof.Witness(Vec.of(2), Vec.of(2.5), "tube.set", 0, 0.5));
  }

  private static List<String> failures(ScalarDesign design) {
    return Verifier.verify(design.design()).failures().stream().map(Proof.Condition::name).toList();
  }
}

package org.holdfast.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.synthesis.Plants.box;
import static org.holdfast.synthesis.Plants.designed;
import static org.holdfast.synthesis.Plants.growing;
import static org.holdfast.synthesis.Plants.matrix;
import static org.holdfast.synthesis.Plants.network;
import static org.holdfast.synthesis.Plants.paper;
import static org.holdfast.synthesis.Plants.rigid;

import org.holdfast.polytope.VPolytope;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.algebra.Polytopes;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.proof.Verifier;
import org.holdfast.synthesis.repair.Starts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that have a design, or may have one, and so must never be called impossible. */
class FalseRefusalsTest {
  private static final Problem.Output POSITION = new Problem.Output(matrix(1, 1, 0), box(0.01));

  /** The rows of a segment from -v to v with a third point all but on it. */
  private static Halfspaces sliver(double x, double y, double nearX, double nearY) {
    double[][] points = {{x, y}, {-x, -y}, {nearX, nearY}};
    return Polytopes.rows(VPolytope.of(2, points).toHPolytope());
  }

  @ParameterizedTest
  @CsvSource({
    "0.016, 0.024, 0.012, 0.018000000000001",
    "0.018, 0.042, 0, 1e-12",
    "0.032, 0.024, -0.024, -0.018000000000001"
  })
  void aSliverIsTheSetThatTheProofSees(double x, double y, double nearX, double nearY) {
    Halfspaces sliver = sliver(x, y, nearX, nearY);
    ProblemBuilder cart = paper().tube(growing(null)).disturbance(Problem.Disturbance.of(sliver));
    assertThat(designed(cart).summary().share()).isBetween(0.01, 0.2);
    cart.disturbance(Problem.Disturbance.of(box(0.002, 0.002)))
        .output(new Problem.Output(Matrix.identity(2), sliver));
    assertThat(designed(cart).summary().share()).isBetween(0.001, 0.2);
  }

  @ParameterizedTest
  @ValueSource(ints = {520, -600})
  void theSizeOfARowDoesNotMatter(int power) {
    Matrix scale = Matrix.diagonal(Math.scalb(1.0, power), Math.scalb(1.0, power), 1, 1);
    Halfspaces rows =
        new Halfspaces(scale.times(box(8, 8).a()), Vec.of(scale.times(box(8, 8).b().toArray())));
    assertThat(designed(paper().stateBounds(rows)).summary().share())
        .isCloseTo(0.049, within(1e-3));
  }

  /** With u = -x the state is the last w, so X itself is invariant, with nothing to spare. */
  @ParameterizedTest
  @CsvSource({"1, false", "1.000001, true"})
  void aTubeThatExactlyFillsItsBoundIsNoProvedNo(double push, boolean impossible) {
    Problem brim =
        Problem.builder(Problem.Plant.of(matrix(1, 1), matrix(1, 1)))
            .stateBounds(box(1))
            .inputBounds(box(2))
            .disturbance(Problem.Disturbance.of(box(push)))
            .cost(Problem.Cost.of(matrix(1, 1), matrix(1, 1)))
            .network(network(1, 1, 0))
            .tube(growing(matrix(1, -1)))
            .horizon(3)
            .build();
    assertThat(Synthesizer.synthesize(brim) instanceof Outcome.Impossible).isEqualTo(impossible);
  }

  @Test
  void anOperatingPointMayLieOnABoundThatNothingPushesAgainst() {
    ProblemBuilder tank =
        Problem.builder(Problem.Plant.of(matrix(1, 0.9), matrix(1, 0.5)))
            .stateBounds(Halfspaces.box(new double[] {0}, new double[] {4}))
            .inputBounds(box(1))
            .disturbance(
                Problem.Disturbance.of(Halfspaces.box(new double[] {0}, new double[] {0.05})))
            .cost(Problem.Cost.of(matrix(1, 1), matrix(1, 10)))
            .network(network(2, 2, 0))
            .horizon(6);
    assertThat(Synthesizer.synthesize(tank.build())).isInstanceOf(Outcome.GaveUp.class);
    assertThat(designed(tank.tube(growing(null))).summary().share()).isLessThan(0.1);
  }

  @Test
  void aNoisySensorAndAWeakMotorGetOtherGains() {
    ProblemBuilder weak =
        paper()
            .stateBounds(Halfspaces.everywhere(2))
            .inputBounds(box(0.05))
            .disturbance(Problem.Disturbance.of(box(1e-5, 1e-5)))
            .tube(growing(null))
            .output(new Problem.Output(matrix(1, 1, 0), box(0.2)));
    assertThat(designed(weak).summary().share()).isLessThan(0.6);
  }

  @Test
  void aDisturbanceFarBelowTheNoiseStillGetsAnObserver() {
    ProblemBuilder calm =
        paper().output(POSITION).disturbance(Problem.Disturbance.of(box(1e-7, 1e-7)));
    assertThat(designed(calm).summary().share()).isLessThan(0.01);
  }

  @Test
  void theErrorSetIsWidenedToHoldTheFirstEstimateWhereThereIsRoom() {
    Problem.Initial start = new Problem.Initial(Vec.of(1, 0), Vec.zeros(1), 10, Vec.of(1.2, 0));
    assertThat(Starts.explain(designed(paper().output(POSITION).initial(start)).design())).isNull();
    Design far =
        designed(paper().output(POSITION).initial(start.withEstimate(Vec.of(5, 0)))).design();
    assertThat(Starts.explain(far).message()).contains("Another observer gain");
  }

  @Test
  void aModeThatNothingStirsOrPricesIsNoProof() {
    // x2 stays as it is. Only where W moves it can no set hold it.
    ProblemBuilder idle =
        paper()
            .plant(Problem.Plant.of(Matrix.diagonal(0.5, 1), matrix(2, 1, 0)))
            .cost(Problem.Cost.of(Matrix.diagonal(1, 0), Matrix.identity(1)));
    assertThat(Synthesizer.synthesize(idle.build())).isInstanceOf(Outcome.Impossible.class);
    idle.disturbance(Problem.Disturbance.of(box(0.02, 0)));
    assertThat(Synthesizer.synthesize(idle.build())).isInstanceOf(Outcome.GaveUp.class);
  }

  private static ProblemBuilder scalar(double a, double b, double push) {
    return Problem.builder(Problem.Plant.of(matrix(1, a), matrix(1, b)))
        .stateBounds(box(1))
        .inputBounds(box(1))
        .disturbance(Problem.Disturbance.of(box(push)))
        .cost(Problem.Cost.of(matrix(1, 1), matrix(1, 1)))
        .network(network(1, 1, 0))
        .horizon(3);
  }

  @Test
  void aModeThatBarelyDecaysIsNoProof() {
    Problem slow = scalar(1 - 1e-10, 0, 0).tube(growing(null)).build();
    Matrix none = matrix(1, 0);
    Design byHand =
        Design.builder(slow, none, new Design.Terminal(1, none, matrix(1, 1e10), box(1))).build();
    assertThat(Verifier.verify(byHand).holds()).isTrue();
    assertThat(Synthesizer.synthesize(slow)).isInstanceOf(Outcome.GaveUp.class);
    assertThat(Synthesizer.synthesize(scalar(1, 0, 0).build()))
        .isInstanceOf(Outcome.Impossible.class);
  }

  /**
   * With L = 0 nothing stirs the estimate, and a tube that is one point holds it under any gain.
   */
  @Test
  void anObserverMayHideTheDisturbanceFromAnUnstableGain() {
    Matrix wild = matrix(1, 5);
    Matrix none = matrix(1, 0);
    ProblemBuilder lag = scalar(0.5, 1, 0.125).output(new Problem.Output(matrix(1, 1), box(0.125)));
    Problem rigid = lag.tube(rigid(wild, null)).build();
    Design byHand =
        Design.builder(rigid, wild, new Design.Terminal(1, none, matrix(1, 2), box(0.5)))
            .rigidTube(new Design.RigidTube(box(0), box(0.5), box(1)))
            .observer(new Design.Observer(none, box(0.25), box(0.5)))
            .planningBounds(box(0.75))
            .build();
    assertThat(Verifier.verify(byHand).holds()).isTrue();
    assertThat(Synthesizer.synthesize(rigid)).isInstanceOf(Outcome.GaveUp.class);
    assertThat(Synthesizer.synthesize(lag.tube(growing(wild)).build()))
        .isInstanceOf(Outcome.Impossible.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 0.45})
  void aStatedGainThatIsRefusedCannotBeSwappedForAnother(double stated) {
    Problem refused = scalar(0.5, 1, 0.125).tube(growing(matrix(1, stated))).build();
    assertThat(Synthesizer.synthesize(refused)).isInstanceOf(Outcome.Impossible.class);
    Design other = designed(refused.toBuilder().tube(growing(null))).design();
    Design swapped = Design.builder(refused, other.gain(), other.terminal()).build();
    assertThat(Verifier.verify(swapped).failures())
        .extracting(Proof.Condition::name)
        .containsExactly("tube gain is the one that the problem states");
  }

  @Test
  void withoutADisturbanceNoGainOrOutputIsProvedUseless() {
    ProblemBuilder calm = paper().disturbance(Problem.Disturbance.of(box(0, 0)));
    assertThat(Synthesizer.synthesize(calm.tube(rigid(matrix(1, 0, 0), null)).build()))
        .isInstanceOf(Outcome.GaveUp.class);
    calm.tube(rigid(null, null)).output(new Problem.Output(matrix(1, 0, 1), box(0)));
    assertThat(Synthesizer.synthesize(calm.build())).isInstanceOf(Outcome.GaveUp.class);
  }
}

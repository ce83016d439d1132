package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.LinkPlan;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.random.RandomProblems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DesignProblemTest {
  @Property(tries = 100, seed = "1")
  void theProblemInADesignFileReadsBackAsItWas(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int states) {
    Problem problem = RandomProblems.varied(seed, states);
    assertThat(ProblemFile.parse(shell(problem).toJson(), List.of())).isEqualTo(problem);
  }

  @ParameterizedTest
  @ValueSource(strings = {"network.loss={in_a_row: 1, lost: 2, of: 9}", "network.ack=none"})
  void soDoesOneWithEveryOption(String link) throws IOException {
    Problem problem =
        Problems.job(
            "servo",
            link,
            "network.delay.min=1",
            "plant.variants=[{A: [0 1; 0 -5]}, {B: [0; 10]}]",
            "plant.state_units=[rad, null]",
            "plant.input_units=V",
            "disturbance.margin=1e-6",
            "constraints.input_rate={min: -500, max: 500}",
            "constraints.mixed={state: [0 -1], input: 1, min: -14, max: 15}",
            "constraints.soft={min: -1, max: [1, null], weight: [1, 2, 3]}",
            "constraints.physical=[volts, state.max]");
    String json = shell(problem).toJson();
    assertThat(ProblemFile.parse(json, List.of())).isEqualTo(problem);
    assertThat(Design.fromJson(json).problem()).isEqualTo(problem);
  }

  /** A design of the right shapes, which is all that writing one needs. */
  private static Design shell(Problem problem) {
    int n = problem.states();
    int m = problem.inputs();
    Problem.Output output = problem.output();
    boolean tracks = problem.tracking() != null;
    Design.Terminal terminal =
        new Design.Terminal(
            problem.network().rule().period(),
            Matrix.zeros(m, n),
            Matrix.identity(n),
            cube(tracks ? n + 1 : n));
    Design.Builder design = Design.builder(problem, Matrix.zeros(m, n), terminal);
    if (problem.tube().kind() == Problem.TubeKind.RIGID) {
      design.rigidTube(new Design.RigidTube(cube(n), problem.stateBounds(), problem.inputBounds()));
    }
    if (output != null) {
      int outputs = output.c().rows();
      design.observer(new Design.Observer(Matrix.zeros(n, outputs), cube(n), cube(outputs)));
    }
    if (problem.link() != null) {
      design
          .linkPlan(new LinkPlan(problem.network().rule(), 0, 12, 0, true))
          .planningMixed(problem.mixedBounds())
          .variantRange(new Design.VariantRange(Vec.zeros(n + m), Vec.zeros(n + m)))
          .expectedCost(Matrix.identity(n));
    }
    return design
        .planningBounds(
            output != null || problem.network().delay() > 0 ? problem.stateBounds() : null)
        .steadyStates(
            tracks ? new Design.SteadyStates(Matrix.zeros(n, 1), Matrix.zeros(m, 1)) : null)
        .build();
  }

  private static Halfspaces cube(int size) {
    return Halfspaces.box(new double[size], new double[size]);
  }
}

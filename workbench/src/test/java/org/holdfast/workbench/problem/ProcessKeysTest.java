package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.workbench.problem.Problems.with;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.algebra.Algebra;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys of a plant that is known by its transfer function, and of bounds on its output. */
class ProcessKeysTest {
  private static Problem process(String... overrides) {
    return Problems.read(ProblemFile.processTemplate(), overrides);
  }

  /** The output after each step, from some state under a constant input, as deviations. */
  private static double[] response(Problem problem, double[] start, double input, int steps) {
    double[] outputs = new double[steps];
    double[] state = start;
    for (int k = 0; k < steps; k++) {
      double[] driven = problem.plant().b().times(new double[] {input});
      state = Algebra.plus(problem.plant().a().times(state), driven);
      outputs[k] = state[0];
    }
    return outputs;
  }

  private static void assertStepResponse(String num, String den, DoubleUnaryOperator atTime) {
    Problem problem = process("plant.num=" + num, "plant.den=" + den, "initial=null");
    double[] exact = DoubleStream.iterate(10, t -> t + 10).limit(80).map(atTime).toArray();
    assertThat(response(problem, new double[problem.states()], 1, 80))
        .containsExactly(exact, within(1e-9));
  }

  @Test
  void theFirstStateIsTheOutput() {
    assertStepResponse("0.6", "[240, 1]", t -> 0.6 * (1 - Math.exp(-t / 240)));
    assertStepResponse(
        "[0, 0, 2]",
        "[7200, 270, 1]",
        t -> 2 * (1 - (240 * Math.exp(-t / 240) - 30 * Math.exp(-t / 30)) / 210));
    assertStepResponse("[-50, 1]", "[1e4, 200, 1]", t -> 1 - (1 + 0.015 * t) * Math.exp(-t / 100));
    assertStepResponse("0.01", "[20, 1, 0]", t -> 0.01 * (t - 20 + 20 * Math.exp(-t / 20)));
    assertStepResponse("6e-6", "[1, 0, 0, 0]", t -> 1e-6 * t * t * t);
  }

  @Test
  void aDiscreteOneIsItsDifferenceEquation() {
    Problem problem =
        process("plant.continuous=false", "plant.num=[2, 1]", "plant.den=[2, -1, 0.5, 0]");
    // 2 y_k = y_(k-1) - 0.5 y_(k-2) + 2 u_(k-2) + u_(k-3)
    assertThat(response(problem, new double[3], 1, 5)).containsExactly(0, 1, 2, 2.25, 2.125);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true  | [-50, 2] | [3e5, 1e4, 200, 1]  | -1.5",
        "true  | [5, 0.1] | [20, 1, 0]          | 0",
        "false | [2, 1]   | [2, -1, 0.5, 0]     | -1.5"
      })
  void aStartThatIsGivenByItsOutputIsAtRest(boolean flows, String num, String den, double input) {
    Problem problem = process("plant.continuous=" + flows, "plant.num=" + num, "plant.den=" + den);
    double[] start = problem.initial().state().toArray();
    assertThat(start[0]).isEqualTo(62);
    start = Algebra.minus(start, problem.operatingPoint().state().toArray());
    assertThat(response(problem, start, input, 4))
        .containsExactly(new double[] {-3, -3, -3, -3}, within(1e-12));
  }

  @Test
  void aProcessIsTheProblemThatItsStatesWouldGive() {
    Problem states =
        process(
            "plant={continuous: true, dt: 10, A: -0.004166666666666667, B: 0.0025, C: 1,"
                + " dead_time: 30, states: outlet, inputs: steam, state_units: °C, input_units: '%'}",
            "operating_point.state=65",
            "initial.state=62",
            "constraints.output=null",
            "constraints.state={min: 55, max: 75}",
            "cost.Q=1",
            "disturbance={E: 0.0025, continuous: true, names: load, min: -6, max: 6}",
            "bias.steps=8",
            "horizon=24");
    assertThat(process()).isEqualTo(states);
  }

  @Test
  void onlyTheOutputOfAHigherOrderIsMeasured() {
    assertThat(process("output=null").output()).isNull();
    Problem.Output output = process("output=null", "plant.den=[7200, 270, 1]").output();
    assertThat(output.c()).isEqualTo(Matrix.of(new double[][] {{1, 0}}));
    assertThat(output.noise().b()).isEqualTo(Vec.zeros(2));
  }

  @Test
  void aVariantIsItsOwnPlantAndItsLoadEntersAsItsInputDoes() {
    Problem.Variant variant = process("plant.variants=[{den: [250, 1]}]").variants().get(0);
    Problem.Plant plant = process("plant.den=[250, 1]").plant();
    assertThat(variant).isEqualTo(new Problem.Variant(plant.a(), plant.b(), plant.b()));
  }

  @Test
  void anyOutputMayBeBoundedAndWeighed() {
    Problem problem =
        with(
            "plant.C=[1 2]",
            "constraints={output: {max: 5}, physical: output.max}",
            "cost.output=3");
    Matrix row = Matrix.of(new double[][] {{1, 2}});
    assertThat(problem.stateBounds()).isEqualTo(new Halfspaces(row, Vec.of(5)));
    assertThat(problem.cost().q()).isEqualTo(Matrix.of(new double[][] {{3, 6}, {6, 12}}));
    assertThat(problem.labels().physical()).containsExactly("constraints.state");
    assertThat(process("constraints.physical=output.max").labels().physical())
        .containsExactly("constraints.state.max.outlet");
  }

  @Test
  void anIndefiniteWeightIsRefusedUnderTheKeyThatGaveIt() {
    assertThatThrownBy(() -> with("plant.C=[1 0; 0 1]", "cost.output=[1 2; 2 1]"))
        .hasMessageContaining("cost.output: must be positive semidefinite")
        .hasMessageNotContaining("cost.Q");
    assertThatThrownBy(() -> with("plant.C=[1 0; 0 1]", "cost.Q=[1 2; 2 1]"))
        .hasMessageContaining("cost.Q: must be positive semidefinite");
  }

  @Test
  void aTimeWillDoForSteps() {
    assertThat(
            with(
                "horizon=0.7 s",
                "network={sliding: {length: 600 ms, sends: 3}, max_interval: 0.3 s,"
                    + " delay: {min: 0.1 s, max: 0.3 s}, ack: 0.6 s}"))
        .isEqualTo(
            with(
                "horizon=7",
                "network={sliding: {length: 6, sends: 3}, max_interval: 3,"
                    + " delay: {min: 1, max: 3}, ack: 6}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plant.num=[1, 2]           |                       | plant.num: has the degree 1, which must be below
          plant.num=0                |                       | plant.num: must have a coefficient other than 0
          plant.den=null             |                       | plant.den: is missing
          plant.A=1                  |                       | plant.A: does not combine with a transfer function
          plant.outputs=[a, b]       |                       | plant.outputs: must have one entry
          plant.dead_time=25         |                       | is 2.5 of them; plant.dt: 5 would fit
          plant.dead_time=1 h        |                       | plant.dead_time: beside network.delay
          plant.num=[1, 0]           | plant.den=[2, 3, 1]   | initial.output: cannot be at rest
          disturbance.at=null        | plant.den=[2, 3, 1]   | add at: input
          disturbance.E=1            |                       | disturbance.E: does not combine with at: input
          cost.Q=1                   | cost.output=2         | cost.output: does not combine with cost.Q
          plant.variants=[{den: [1, 2, 1]}] |                | must have the degree of plant.den, 1
          cost.output=-1             |                       | cost.output: must be symmetric and positive
          operating_point=null       |                       | constraints.output: must contain the output at
          horizon=245 s              |                       | horizon: must be whole steps of plant.dt, but is 24.5
          """)
  void refusals(String first, String second, String message) {
    assertThatThrownBy(() -> process(first, second == null ? first : second))
        .hasMessageContaining(message);
  }
}

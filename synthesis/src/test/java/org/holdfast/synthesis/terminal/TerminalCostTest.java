package org.holdfast.synthesis.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Diagnosis.Cause;
import org.holdfast.synthesis.Plants;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.Lqr;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class TerminalCostTest {
  private static final Matrix ONE = Matrix.identity(1);

  @TestFactory
  Stream<DynamicTest> riccatiCases() throws IOException {
    Path file = Path.of(System.getProperty("holdfast.root"), "testdata/cases/riccati.json");
    try (JsonParser parser = new JsonFactory().createParser(file.toFile())) {
      parser.nextToken();
      return ((List<?>) value(parser))
          .stream()
              .map(entry -> (Map<?, ?>) entry)
              .map(entry -> DynamicTest.dynamicTest("" + entry.get("name"), () -> check(entry)));
    }
  }

  private static void check(Map<?, ?> entry) {
    Map<?, ?> expect = (Map<?, ?>) entry.get("expect");
    int hold = entry.get("hold") instanceof Double steps ? steps.intValue() : 1;
    Problem problem =
        problem(
            matrix(entry, "A"), matrix(entry, "B"), matrix(entry, "Q"), matrix(entry, "R"), hold);
    if (expect.containsKey("error")) {
      assertThat(refusal(problem).cause())
          .isEqualTo(
              expect.get("error").equals("undetectable")
                  ? Cause.COST_MISSES_MODE
                  : Cause.NOT_STABILIZABLE);
    } else {
      problem.requireSound();
      TerminalCost terminal = riccati(problem);
      assertThat(distance(terminal.gain(), matrix(expect, "K"))).isLessThan(1e-8);
      assertThat(distance(terminal.cost(), matrix(expect, "P"))).isLessThan(1e-6);
    }
  }

  @Test
  void namesTheCombinationThatNoInputMoves() {
    Matrix a = Matrix.of(new double[][] {{0.875, 0.375}, {0.375, 0.875}});
    Matrix b = Matrix.of(new double[][] {{1}, {-1}});
    assertThat(refusal(problem(a, b, Matrix.identity(2), ONE, 1)).message())
        .contains("the mode 1.25 (x1 + x2)");
  }

  @Test
  void refusesAnUnseenModeOutsideTheCircleThoughAStabilisingSolutionExists() {
    Matrix b = Matrix.of(new double[][] {{1}, {1}});
    Diagnosis why = refusal(problem(Matrix.diagonal(0.5, 2), b, Matrix.diagonal(1, 0), ONE, 2));
    assertThat(why.message()).contains("cost.Q does not see the mode 2 (x2)");
  }

  @Test
  void refusesARoundedOscillatorHeldForHalfOrAllOfItsPeriod() {
    double cos = Math.cos(Math.PI / 5);
    double sin = Math.sin(Math.PI / 5);
    Matrix a = Matrix.of(new double[][] {{cos, sin}, {-sin, cos}});
    Matrix b = Matrix.of(new double[][] {{1 - cos}, {sin}});
    for (int hold : new int[] {5, 10}) {
      assertThat(refusal(problem(a, b, Matrix.identity(2), ONE, hold)).message())
          .contains("held for " + hold + " steps");
    }
    assertThat(Lqr.solve(a, b, Matrix.identity(2), ONE, 4)).isNotNull();
  }

  @Test
  void theGainDoesNotDependOnUnits() {
    Matrix a = Matrix.of(new double[][] {{1, 0.1}, {0, 1}});
    Matrix b = Matrix.of(new double[][] {{0.005}, {0.1}});
    Matrix to = Matrix.diagonal(1e6, 1e-5);
    Matrix from = Matrix.diagonal(1e-6, 1e5);
    Matrix plain = riccati(problem(a, b, Matrix.identity(2), ONE, 3)).gain();
    Problem scaled = problem(to.times(a).times(from), to.times(b), from.times(from), ONE, 3);
    assertThat(distance(riccati(scaled).gain().times(to), plain)).isLessThan(1e-9);
  }

  private static TerminalCost riccati(Problem problem) {
    return TerminalCost.riccati(Lowering.of(problem));
  }

  private static Diagnosis refusal(Problem problem) {
    return Plants.refusal(problem);
  }

  private static double distance(Matrix actual, Matrix expected) {
    return Algebra.largest(actual.minus(expected)) / Algebra.largest(expected);
  }

  private static Problem problem(Matrix a, Matrix b, Matrix q, Matrix r, int hold) {
    return Problem.builder(Problem.Plant.of(a, b))
        .disturbance(new Problem.Disturbance(Halfspaces.box(new double[1], new double[1]), b))
        .cost(Problem.Cost.of(q, r))
        .network(new Problem.Network(new TokenBucket(1, hold, hold), null, 0))
        .horizon(hold)
        .build();
  }

  private static Matrix matrix(Map<?, ?> entry, String key) {
    List<?> rows = (List<?>) entry.get(key);
    return Matrix.of(
        rows.size(),
        ((List<?>) rows.get(0)).size(),
        (i, j) -> (Double) ((List<?>) rows.get(i)).get(j));
  }

  private static Object value(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return items;
    }
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Object> fields = new HashMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        fields.put(key, value(parser));
      }
      return fields;
    }
    return parser.currentToken().isNumeric() ? parser.getDoubleValue() : parser.getText();
  }
}

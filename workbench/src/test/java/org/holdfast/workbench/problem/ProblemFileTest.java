package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.workbench.problem.Problems.CLEAN;
import static org.holdfast.workbench.problem.Problems.edited;
import static org.holdfast.workbench.problem.Problems.read;
import static org.holdfast.workbench.problem.Problems.with;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemFileTest {
  @TempDir Path directory;

  @Test
  void readsEveryValueOfAPlainFile() {
    Problem problem = read(CLEAN);
    assertThat(problem.plant().a().toArray()).isDeepEqualTo(new double[][] {{1, 0.1}, {0, 1}});
    assertThat(problem.plant().b().toArray()).isDeepEqualTo(new double[][] {{0.005}, {0.1}});
    assertThat(problem.plant().inputs()).containsExactly("u1");
    assertThat(problem.stateBounds())
        .isEqualTo(
            Halfspaces.of(2, new double[][] {{1, 0}, {-1, 0}, {0, 1}}, new double[] {8, 8, 4}));
    assertThat(problem.cost().s()).isEqualTo(Matrix.diagonal(0.001));
    assertThat(problem.network().maxInterval()).isEqualTo(5);
    assertThat(problem.initial())
        .isEqualTo(new Problem.Initial(Vec.of(6, -2), Vec.of(0), 10, Vec.of(6, -2)));
    assertThat(problem.tube().tolerance()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [[1, 0.1], [0, 1]] | [1 0.1; 0 1]
          [[1, 0.1], [0, 1]] | "[1 0.1; 0 1]"
          [[1, 0.1], [0, 1]] | '[1, 0.1; 0, 1]'
          [[1, 0.1], [0, 1]] | “[1 0.1; 0 1]”
          [[1, 0.1], [0, 1]] | [1,0.1;0,1]
          [[1, 0.1], [0, 1]] | [1, 0.1; 0, 1;]
          [[1, 0.1], [0, 1]] | [1 0.1; 0 1];
          [[1, 0.1], [0, 1]] | [1 0; 0.1 1]'
          [[1, 0.1], [0, 1]] | 1 0.1; 0 1
          [[1, 0.1], [0, 1]] | [1\\t0.1;\\t0\\t1]
          [[1, 0.1], [0, 1]] | [1 0.1\\n      0 1]
          [[1, 0.1], [0, 1]] | [1, 0.1\\n      0, 1]
          [[1, 0.1], [0, 1]] | [1 0.1; % position\\n      0 1]
          [[1, 0.1], [0, 1]] | [1 ...\\n   0.1; 0 1]
          [[1, 0.1], [0, 1]] | [[1. 0.1]\\n      [0. 1.]]
          [[1, 0.1], [0, 1]] | [[1 0.1]; [0 1]]
          [[1, 0.1], [0, 1]] | "[[1, 0.1], [0, 1]]"
          [[1, 0.1], [0, 1]] | \\n  - [1, .1]\\n  - - -0.0\\n    - "+1E0"
          [[0.005], [0.1]]   | [0.005, 0.1]
          [[0.005], [0.1]]   | [0.005,\\n     0.1]
          [[0.005], [0.1]]   | [5e-3; .1]
          [[0.005], [0.1]]   | [0.005 0.1]';
          [[0.005], [0.1]]   | \\n  - 0.005\\n  - 0.1
          [[10, 0], [0, 10]] | 10
          [[10, 0], [0, 10]] | [10, 1e1]
          [[10, 0], [0, 10]] | [10, 0, 0, 10]
          [[10, 0], [0, 10]] | diag([10 10])
          [[10, 0], [0, 10]] | 10*eye(2)
          [[0.5]]            | .5
          [[0.001]]          | 1e−3
          [-8, null]         | [−8, -Inf]
          [-8, null]         | [-8 -.inf]
          [-8, null]         | [-8; ~]
          [-15]              | –15
          [6, -2]            | [6 -2]
          [6, -2]            | [[6], [-2]]
          horizon: 6         | HORIZON: 6.0
          horizon: 6         | horizon: "6" # steps
          horizon: 6         | horizon: 6\\nactuator: Hold\\ntube: {kind: RIGID}\\noutput:
          horizon: 6         | horizon: 6\\nnetwork.delay: 0\\n$schema: x.json
          [-0.02, -0.02], max: [0.02, 0.02] | -0.01, max: 0.01, scale: 2
          min: [-15], max: [15] | A: [1, -1, 1], b: [15, 15, Inf]
          min: [-15], max: [15] | max: 15, A: -1, b: 15
          min: [-15], max: [15] | vertices: [15, 0, -15]
          min: [-0.02, -0.02], max: [0.02, 0.02] | vertices: [.02 .02; -.02 .02; .02 -.02; -.02 -.02]
          """)
  void anotherSpellingGivesTheSameProblem(String clean, String typed) {
    assertThat(read(edited(clean, typed))).isEqualTo(read(CLEAN));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [[1, 0.1], [0, 1]] | [1, 0.1, 0, 1]       | :3: plant.A: is ambiguous
          [[1, 0.1], [0, 1]] | [1 0,1; 0 1]         | :3: plant.A: "1 0,1" is ambiguous
          [[1, 0.1], [0, 1]] | [1 0.1; 0]           | :3: plant.A: row 2 has 1 entries
          [[1, 0.1], [0, 1]] | \\n  - [1, 0]\\n  - [0] | :5: plant.A: row 2 has 1 entries
          [[1, 0.1], [0, 1]] | \\n  - [1, 0]\\n  - [0, l] | :5: plant.A: "l" is not a number
          [[1, 0.1], [0, 1]] | [1 1/10; 0 1]        | formulas are not worked out
          [[1, 0.1], [0, 1]] | [1 0 0; 0 1 0]       | :3: plant.A: must be a square matrix but is 2x3
          [[1, 0.1], [0, 1]] | [1 Inf; 0 1]         | :3: plant.A: must be finite
          [[1, 0.1], [0, 1]] | [1 NaN; 0 1]         | :3: plant.A: "NaN" is not a number
          [[1, 0.1], [0, 1]] | [[1, null], [0, 1]]  | :3: plant.A: must be finite but holds null
          [[1, 0.1], [0, 1]] | []                   | :3: plant.A: must be a square matrix
          [[1, 0.1], [0, 1]] | eye(65)              | at most 64
          [[0.005], [0.1]]   | [0,005; 0,1]         | :4: plant.B: "0,005" is ambiguous
          [[0.005], [0.1]]   | [[0.005, 0.1]]       | :4: plant.B: must have 2 rows but is 1x2
          [[0.005], [0.1]]   | [1, 2, 3]            | :4: plant.B: must have 2 rows
          [[0.005], [0.1]]   | B.csv                | :4: plant.B: B.csv: no such file
          dt: 0.1            | dt: 0,1              | :5: plant.dt: "0,1" is ambiguous
          dt: 0.1            | dt: 1e999            | :5: plant.dt: "1e999" is not a number
          dt: 0.1            | continuous: true     | plant.dt: is missing
          dt: 0.1            | continuous: maybe    | :5: plant.continuous: must be true or false
          `  dt: 0.1`        | \\tdt: 0.1           | :5: is not valid YAML: a tab
          velocity]          | position]            | :6: plant.states: has "position" twice
          [8, 4]             | [8]                  | :8: constraints.state.max: must be a list of 2
          [-15]              | 16                   | :9: constraints.input: is empty: u1 has min 16
          [-15]              | 1                    | :9: constraints.input: must contain
          [-15]              | -1,5                 | write decimals with a point
          [0.02, 0.02]       | [0.02, null]         | :10: disturbance: must be bounded, but velocity has no upper
          min: [-0.02, -0.02], max: [0.02, 0.02] | A: [1 1; -1 -1], b: [1 1] | disturbance: must be bounded
          max: [15]          | vertices: [1]        | does not combine with vertices
          [[10, 0], [0, 10]] | [1 2; 2 1]           | :12: cost.Q: must be positive semidefinite
          [[10, 0], [0, 10]] | [1 0.1; 0 1]         | :12: cost.Q: must be symmetric
          [[10, 0], [0, 10]] | [1, 2, 3]            | :12: cost.Q: must be 2x2, a diagonal of 2
          max_interval: 5    | max_intreval: 5      | :17: network.max_intreval: unknown key; did you mean network.max_interval?
          max_interval: 5    | H: 5                 | did you mean network.max_interval?
          max_interval: 5    | horizon: 5           | did you mean horizon?
          max_interval: 5    | max_interval: Inf    | :17: network.max_interval: must be finite
          max_interval: 5    | window: {length: 3}  | :17: network.window: does not combine with network.bucket
          size: 10           | size: 1              | :16: network.bucket.size:
          horizon: 6         | horizon: 6.5         | :18: horizon: must be a whole number
          horizon: 6         | horizon: 1e12        | :18: horizon: is 1.0E12, past every limit
          horizon: 6         | horizon: 201         | :18: horizon: the horizon is 201, past the limit
          horizon: 6         | ``                   | problem: horizon: is missing
          horizon: 6         | horizon: 6\\nHorizon: 7 | :19: horizon: is given twice, here and at problem:18
          horizon: 6         | horizon: 6\\nactuator: predictve | did you mean predictive?
          horizon: 6         | horizon: 6\\ntube: growing | :19: tube: must hold keys
          horizon: 6         | ---\\nhorizon: 6     | a second document
          horizon: 6         | horizon: &a [*a]     | names no finished anchor
          tokens: 10         | tokens: 11           | :19: initial.tokens: is 11 but the bucket holds 10
          name: Cart         | name: Cart: two      | :1: is not valid YAML: a colon
          """)
  void aFaultIsNamedWithItsLine(String clean, String typed, String message) {
    assertThatThrownBy(() -> read(edited(clean, typed)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void aFileSavedOnWindowsGivesTheSameProblem(String charset) throws IOException {
    String text = edited("Cart", "Käfer");
    String saved = (charset.startsWith("UTF") ? "\uFEFF" : "") + text.replace("\n", "\r\n");
    Path file = Files.writeString(directory.resolve("p.yaml"), saved, Charset.forName(charset));
    assertThat(ProblemFile.read(file)).isEqualTo(read(text));
  }

  @Test
  void keysMayBeInAnyCaseAndLinesMayFollowAnEmoji() {
    String text = edited("[[1, 0.1], [0, 1]]", "[1 0.1; 0 1] # 🚗🚗").toUpperCase(Locale.ROOT);
    assertThat(read(text, "name=Cart", "plant.states=[position, velocity]")).isEqualTo(read(CLEAN));
  }

  @Test
  void jsonMayBeIndentedWithTabs() {
    String json =
        """
        {
        \t"plant": {"A": 1, "B": 1},
        \t"disturbance":{"min":-1,"max":1},
        \t"cost": {"Q": 1, "R": 1},
        \t"network": {"sliding": {"length": 4, "sends": 2}},
        \t"horizon": 4
        }
        """;
    assertThat(read(json).network().maxInterval()).isEqualTo(2);
  }

  @Test
  void startsDefaultToTheOperatingPoint() {
    Problem problem =
        with(
            "initial=null", "operating_point={state: [1, 2], input: 5}", "constraints.input.min=0");
    assertThat(problem.initial().state()).isEqualTo(Vec.of(1, 2));
    assertThat(problem.initial().input()).isEqualTo(Vec.of(5));
  }

  @Test
  void asymmetryFromRoundingIsTakenOut() {
    Matrix q = with("cost.Q=[2 0.30000000000000004; 0.3 2]").cost().q();
    assertThat(q.get(0, 1)).isEqualTo(q.get(1, 0)).isCloseTo(0.3, within(1e-16));
  }

  @Test
  void anOscillatorIsHeldExactly() {
    Problem.Plant plant =
        with("plant.continuous=yes", "plant.A=[0 40; -40 0]", "plant.B=[0; 40]").plant();
    assertThat(plant.a().row(0))
        .containsExactly(new double[] {Math.cos(4), Math.sin(4)}, within(1e-14));
    assertThat(plant.b().transpose().row(0))
        .containsExactly(new double[] {1 - Math.cos(4), Math.sin(4)}, within(1e-14));
  }

  @Test
  void aSlowModeStaysAccurateBesideAStiffOne() {
    Problem.Plant plant =
        with("plant.continuous=true", "plant.A=[-1e9 0; 0 -1]", "plant.B=[1e9; 1]").plant();
    assertThat(plant.a().get(1, 1)).isCloseTo(Math.exp(-0.1), within(1e-15));
    assertThat(plant.b().transpose().row(0))
        .containsExactly(new double[] {1, -Math.expm1(-0.1)}, within(1e-15));
    assertThatThrownBy(() -> with("plant.continuous=true", "plant.A=[1e9 0; 0 -1]"))
        .hasMessageContaining(":5: plant.dt: is too long");
  }

  @Test
  void aliasesWorkButBombsAndDeepNestingAreRefused() {
    assertThat(read(edited("max: [8, 4]", "max: [&a 8, *a]")))
        .isEqualTo(with("constraints.state.max=8"));
    StringBuilder bomb = new StringBuilder("a0: &a0 [1, 1]\n");
    for (int i = 1; i < 60; i++) {
      bomb.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }
    assertThatThrownBy(() -> read(bomb.toString())).hasMessageContaining("more values than");
    assertThatThrownBy(() -> read("plant: " + "[".repeat(5000)))
        .hasMessageContaining("nested deeper");
  }

  @Test
  void whatIsNoProblemFileIsRefused() throws IOException {
    Path file = directory.resolve("p.yaml");
    Files.write(file, new byte[(8 << 20) + 1]);
    assertThatThrownBy(() -> ProblemFile.read(file)).hasMessageContaining("limit of 8 MiB");
    Files.write(file, new byte[9]);
    assertThatThrownBy(() -> ProblemFile.read(file)).hasMessageContaining("not a text file");
    Files.writeString(file, "# nothing\n");
    assertThatThrownBy(() -> ProblemFile.read(file)).hasMessageContaining("is empty");
    assertThatThrownBy(() -> ProblemFile.read(directory)).hasMessageContaining("is a directory");
  }

  @Test
  void jsonMayHaveComments() {
    Problem problem =
        Problems.read(
            """
            // From the data sheet: "rev. 2
            {"name": "a // b", "plant": {"A": 0.5, "B": 1, "states": [/* m */ "level"]},
             /* "horizon": 9,
              */ "horizon": 6, // steps
             "disturbance": {"min": 0, "max": 0}, "cost": {"Q": 1, "R": 1},
             "network": {"limit": {"sends": 1, "per": 2}}}
            """);
    assertThat(problem.name()).isEqualTo("a // b");
    assertThat(problem.plant().states()).containsExactly("level");
    assertThat(problem.horizon()).isEqualTo(6);
  }

  @Test
  void aFileThatIsCutShortIsSaidToBe() {
    assertThatThrownBy(() -> Problems.read("{\"format\": \"holdfast-design\", \"problem\": {"))
        .hasMessageContaining("may be truncated");
  }
}

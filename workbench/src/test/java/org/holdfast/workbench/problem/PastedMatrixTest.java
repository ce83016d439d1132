package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.holdfast.workbench.problem.Problems.edited;
import static org.holdfast.workbench.problem.Problems.read;
import static org.holdfast.workbench.problem.Problems.with;

import java.util.Random;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.matrices.MatrixLiteral;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices as MATLAB, NumPy and Julia print them, and as their scripts hold them. */
class PastedMatrixTest {
  private static final String A = "[[1, 0.1], [0, 1]]";

  private static final String FORMS =
      """
      plant.A | 1e-1*[10 1; 0 10]
      plant.A | [10 1; 0 10] / 10
      plant.A | [2 0.2; 0 2] .* 0.5;
      plant.A | -[-1 -0.1; 0 -1]
      plant.A | A = [1 0; 0.1 1].'
      plant.A | [1  0.1    % position [m], it's: x\\n 0  1]  % velocity {m/s}\\n
      plant.A | [ ...\\n 1, 0.1; # one\\n 0, 1\\n]
      plant.A | [[1; 0] [0.1; 1]]
      plant.A | [ones(1,1) 0.1; zeros(1,1) eye(1)]
      plant.A | array([[1. , 0.1],\\n [0. , 1. ]])
      plant.A | np.array([[1, 0], [0.1, 1]], dtype=np.float32).T
      plant.A | np.array([1, 0.1, 0, 1]).reshape(2, -1)
      plant.A | np.array(np.array([1, 0.1, 0, 1]).reshape(2, 2))
      plant.A | np.matrix('1 0.1; 0 1')
      plant.A | [array([1. , 0.1]), array([0., 1.])]
      plant.A | [[np.float64(1.0), np.float64(0.1)], [np.int64(0), 1]]
      plant.A | ((1, 0.1), (0, 1))
      plant.A | [[1.e+00\\n 1.e-01]\\n [0.e+00 1.e+00]]
      plant.A | np.vstack([[1, 0.1], np.array([0, 1])])
      plant.A | \\n\\n 1.0000    0.1000\\n      0    1.0000\\n
      plant.A | A =\\n\\n 1.0e-03 *\\n\\n 1000 100\\n 0 1000
      plant.A | \\n Column 1\\n\\n 1\\n 0\\n\\n Column 2\\n\\n 0.1\\n 1
      plant.A | A =\\n x1 x2\\n x1 1 0.1\\n x2 0 1
      plant.A | \\n velocity position\\n velocity 1 0\\n position 0.1 1
      plant.A | 2×2 Matrix{Float64}:\\n 1.0  0.1\\n 0.0  1.0
      plant.A | Float32[1.0f0 1f-1; 0.0 1.0]
      plant.A | 10^-2*[100 10; 0 100]
      plant.A | 1/10*[10 1; 0 10]
      plant.A | 0.1[10 1; 0 10]
      plant.A | A = 2×2\\n 10^-1 ×\\n 10 1\\n 0 10
      plant.A | 2×2 adjoint(::Matrix{Float64}) with eltype Float64:\\n 1.0 0.1\\n 0.0 1.0
      plant.A | \\n    0    1\\n 0 1.0 0.1\\n 1 0.0 1.0
      plant.A | \\n    [,1] [,2]\\n [1,] 1 0.1\\n [2,] 0 1
      plant.B | np.array([0.005, 0.1])[:, None]
      cost.Q  | 10I
      cost.Q  | 10.0I(2)
      cost.Q  | np.full(2, 10.0)
      plant.B | [0.005; 0.1;;]
      plant.B | 1e-3*[5 100]'
      plant.B | [np.float64(0.005), np.float64(0.1)]
      plant.B | [!!float 0.005, !!float 0.1]
      plant.B | 2-element Vector{Float64}:\\n 0.005\\n 0.1
      cost.Q  | diag([10, 10])
      cost.Q  | 5 * np.diag([2, 2])
      cost.Q  | np.eye(2)*10
      cost.Q  | 10*ones(2,1)
      cost.Q  | blkdiag(10, 10*eye(1))
      cost.Q  | Diagonal([10.0, 10.0])
      cost.Q  | 2×2 Diagonal{Float64, Vector{Float64}}:\\n 10.0 ⋅\\n ⋅ 10.0
      cost.R  | array([[0.5]])
      cost.R  | np.float64(0.5)
      constraints.state.min | [-8, -np.inf]
      constraints.state.min | -np.array([8, math.inf])
      constraints.state.min | [-8, float('-inf')]
      constraints.state.min | [-8, -float("inf")]
      constraints.state.min | array([ -8., -inf])
      constraints.state.min | [-8, None]
      constraints.state.min | [-8; -realmax]
      disturbance.max       | 0.02*np.ones(2)
      """;

  @ParameterizedTest
  @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = FORMS)
  void aFormIsReadInAnyPosition(String key, String form) {
    String typed = form.replace("\\n", "\n    ");
    String name = Keys.lastName(key);
    Problem clean = with();
    assertThat(with(key + "=" + typed)).as("in --set").isEqualTo(clean);
    String without =
        Problems.CLEAN.replaceFirst(
            switch (key) {
              case "constraints.state.min" -> "min: \\[-8, null], ";
              case "disturbance.max" -> ", max: \\[0.02, 0.02]";
              default -> "  " + name + ": .*\n";
            },
            "");
    assertThat(read(key + ": " + typed + "\n" + without)).as("in a block").isEqualTo(clean);
    assertThat(read("{" + key + ": " + typed + ", " + braced(without) + "}"))
        .as("in braces")
        .isEqualTo(clean);
    if (!form.contains("!!")) {
      assertThat(read(key + ": |\n    " + typed + "\n" + without)).as("as text").isEqualTo(clean);
    }
  }

  private static String braced(String yaml) {
    return yaml.replaceAll("(?m)^(\\w+):\n((?:  .*\n)+)", "$1: {$2}\n").replace("\n", ",\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "|\\n     1.0  0.1\\n    -0.0  1.0",
        ">\\n    1 0.1\\n    0 1",
        "|-\\n    >> A\\n\\n    A =\\n\\n    1 0.1\\n    0 1",
        "|\\n    Out[3]:\\n    array([[1, 0.1], [0, 1]])"
      })
  void aBlockOfTextMayBeRaggedOrHoldItsPrompt(String form) {
    assertThat(read(edited(A, form))).isEqualTo(with());
  }

  @Test
  void blocksMakeTheRowsOfABox() {
    assertThat(with("constraints.state={A: [eye(2); -eye(2)], b: 3*ones(4,1)}").stateBounds())
        .isEqualTo(
            with("constraints.state={A: [1 0; 0 1; -1 0; 0 -1], b: [3 3 3 3]}").stateBounds());
  }

  @Test
  void textIsLeftAloneAndLinesAreStillCounted() {
    assertThat(read(edited("Cart", "\"Q: diag([1, 2]) % x\"")).name())
        .isEqualTo("Q: diag([1, 2]) % x");
    assertThat(read(edited("Cart", "|\\n  Q: [1; 2]")).name()).isEqualTo("Q: [1; 2]\n");
    assertThat(read(edited("plant:", "% The model\\nplant: % discrete"))).isEqualTo(with());
    assertThat(with("plant.state_units=[%, m]").labels().stateUnits()).containsExactly("%", "m");
    assertThatThrownBy(() -> read(edited(A, "[1 0.1;\\n\\n 0 1]'\\n  oops: 1")))
        .hasMessageContaining(":6: plant.oops");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          eye(2) + 0.1*[0 1; 0 0]                  | formulas are not worked out
          [1 1; 0 1]*[1 0; 0 1]                    | formulas are not worked out
          expm([0 1; 0 0])                         | formulas are not worked out
          [1 0.1; 0 1]^2                           | formulas are not worked out
          [1 0.1; 0 1] + [0 0; 0 1]                | is not a number
          diag([1 1], 1)                           | formulas are not worked out
          [1 - 0.1; 0 1]                           | formulas are not worked out
          [1 0.1; 0 1]/0                           | divided by 0
          0*[Inf 0; 0 1]                           | undefined
          [eye(2) 1]                               | different heights
          array([[1., ..., 0.], [0., ..., 1.]])    | cut short
          [[1. ... 0.]\\n   [0. ... 1.]]           | cut short
          3×3 Matrix{Float64}:\\n   1 0\\n   0 1   | not what its first line says
          zeros(1000, 1000)                        | past the limit
          !!python/object/apply:numpy._core.multiarray._reconstruct {args: []} | a.tolist()
          [!!python/object/apply:numpy.core.multiarray.scalar [f8]] | a.tolist()
          """)
  void whatNeedsArithmeticOrIsNotAllThereIsRefused(String form, String message) {
    assertThatThrownBy(() -> read(edited(A, form)))
        .hasMessageContainingAll(":3: plant.A: ", message);
  }

  @Test
  void aPrintedMatrixHasTheLimitOfAnyOther() {
    assertThatThrownBy(() -> MatrixLiteral.parse("1 2\n".repeat(250_001)))
        .hasMessageContaining("more entries than the limit of 500000");
  }

  @Test
  void aMistypedFormIsReadOrRefusedButNeverCrashes() {
    Random random = new Random(1);
    String marks = "[](){},;:'\"%#*/-. \n=0";
    for (String line : FORMS.lines().toList()) {
      for (int i = 0; i < 20; i++) {
        StringBuilder form = new StringBuilder(line.substring(line.indexOf('|') + 2));
        int at = random.nextInt(form.length());
        form.replace(
            at,
            at + random.nextInt(3),
            i % 4 == 0 ? "" : "" + marks.charAt(random.nextInt(marks.length())));
        try {
          assertThat(read(edited(A, form.toString())).states()).isEqualTo(2);
        } catch (InvalidInputException refusal) {
          assertThat(refusal.source()).startsWith("problem");
        }
      }
    }
  }
}

package org.holdfast.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.holdfast.codegen.c.CText;
import org.holdfast.codegen.c.KernelUnit;
import org.holdfast.codegen.specimen.Specimen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The translator on a kernel of awkward cases. */
class TranslationTest {
  private static final double[] AWKWARD = {
    0.0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 3e9, -1e300, 4.9e-324
  };

  /** The state moves at each step, which it could not if it held a pointer. */
  private static final String MAIN =
      """
      int main(void) {
        static state states[2];
        $initialize(&states[0]);
        for (size_t k = 0; k < sizeof inputs / sizeof inputs[0] / 3; k++) {
          double out[48];
          int count = $Specimen.step(&states[k % 2], k == 7 ? NULL : inputs + 3 * k, 3, out, 48);
          for (int i = 0; i < count; i++) {
            printf("%lld\\n", isnan(out[i]) ? 1 : (long long)java_to_bits(out[i]));
          }
          states[1 - k % 2] = states[k % 2];
          memset(&states[k % 2], 0xAB, sizeof(state));
        }
        printf("%d\\n", (int)sizeof(state));
        return 0;
      }
      """;

  private static KernelUnit translated(boolean withOption) {
    return new KernelUnit(
        Toolchain.kernel(
            Toolchain.ROOT.resolve("codegen/src/test/java"), Specimen.class.getPackageName()),
        List.of(new Specimen(withOption)),
        "Specimen",
        "state",
        MAIN);
  }

  @ParameterizedTest
  @CsvSource({
    "true, gcc, '-std=c99 -O1 -fsanitize=address,undefined -fno-sanitize-recover=all'",
    "false, gcc, -std=gnu11 -O3 -march=native",
    "true, clang, -std=c99 -O2 -march=native"
  })
  void givesTheBitsOfJava(boolean withOption, String compiler, String flags) throws IOException {
    Random random = new Random(1);
    Specimen specimen = new Specimen(withOption);
    List<String> inputs = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int k = 0; k < 300; k++) {
      double[] in = new double[Specimen.INPUTS];
      for (int i = 0; i < in.length; i++) {
        in[i] = k < 150 ? 50 * random.nextGaussian() : AWKWARD[random.nextInt(AWKWARD.length)];
        inputs.add(CText.literal(in[i]));
      }
      double[] out = new double[Specimen.OUTPUTS];
      for (int i = 0, count = specimen.step(k == 7 ? null : in, out); i < count; i++) {
        expected.add("" + (Double.isNaN(out[i]) ? 1 : Double.doubleToRawLongBits(out[i])));
      }
    }
    KernelUnit unit = translated(withOption);
    expected.add("" + unit.stateBytes);
    String source =
        "#include \"java.h\"\n#include <stdio.h>\n"
            + unit.state
            + ("static const double inputs[] = " + CText.initializer(inputs, "") + ";\n")
            + unit.text;
    String helpers = new Template(Map.of("NAME", "TEST", "title", "")).fill("java.h");
    try (Tools tools =
        new Tools(Map.of("main.c", source.getBytes(UTF_8), "java.h", helpers.getBytes(UTF_8)))) {
      tools.run(Toolchain.strict(compiler, flags + " main.c -lm -o main"));
      assertThat(tools.run(List.of(tools.directory.resolve("main").toString())).lines().toList())
          .hasSizeGreaterThan(9000)
          .isEqualTo(expected);
    }
  }

  @Test
  void keepsNamesAndCommentsAndLeavesOutWhatCannotRun() {
    KernelUnit without = translated(false);
    KernelUnit with = translated(true);
    assertThat(with.text).contains("Specimen_onlyWithTheOption");
    assertThat(without.text)
        .contains("/* The first row goes to the back. */", "Bin_absorb", "Specimen_THIRD")
        .doesNotContain("onlyWithTheOption", "UNUSED", "onlyInAnEmptyRange");
    assertThat(without.stateBytes).isLessThan(with.stateBytes);
    assertThat(without.text).contains("static const double specimen_sparse");
    assertThat(without.state).doesNotContain("sparse", "*");
  }
}

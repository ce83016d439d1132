package org.holdfast.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.holdfast.cli.Run.holdfast;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.holdfast.runtime.model.Design;
import org.holdfast.workbench.problem.ProblemFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  private static final String NAME = "Füllstand 水";

  @TempDir static Path directory;
  private static Path file;
  private static Path mat;
  private static Design design;

  @BeforeAll
  static void exportThePump() throws IOException {
    file = directory.resolve("design.json");
    mat = directory.resolve("design.mat");
    Run made =
        holdfast(
            "synthesize",
            Run.problem("pump"),
            "-o",
            file,
            "--set",
            "plant.states=[" + NAME + ", b]");
    assertThat(made.status()).as(made.err()).isZero();
    assertThat(holdfast("export", file, "-o", mat).status()).isZero();
    design = Design.load(file);
  }

  /** A(2,1), B(1), K(2), Kf(1), Pf(1,2), the last of Omega.b, Omega.A(3,2), and U.b. */
  private static void assertPrinted(String output) {
    assertThat(output.lines().findFirst()).hasValue(NAME);
    var tube = design.rigidTube().set();
    assertThat(Arrays.stream(output.strip().split("\\s+")).skip(2).map(Double::valueOf))
        .containsExactly(
            design.problem().plant().a().get(1, 0),
            design.problem().plant().b().get(0, 0),
            design.gain().get(0, 1),
            design.terminal().gain().get(0, 0),
            design.terminal().cost().get(0, 1),
            tube.b().get(tube.rows() - 1),
            tube.a().get(2, 1),
            4.0,
            6.0);
  }

  @Test
  void octaveReadsIt() throws Exception {
    assumeTrue(Programs.works("octave-cli", "--version"));
    assertPrinted(
        Programs.output(
            "octave-cli",
            "--norc",
            "--eval",
            "load('"
                + mat
                + "'); disp(states{1}); printf('%.17g ', A(2,1), B(1), K(1,2), Kf(1), Pf(1,2),"
                + " Omega.b(end), Omega.A(3,2), U.b)"));
  }

  @Test
  void scipyReadsIt() throws Exception {
    String python = Objects.requireNonNullElse(System.getenv("PYTHON"), "python3");
    assumeTrue(Programs.works(python, "-c", "import scipy"));
    String script =
        """
        import sys, scipy.io
        globals().update(scipy.io.loadmat(sys.argv[1], simplify_cells=True))
        print(states[0])
        print(A[1, 0], B[0], K[1], Kf[0], Pf[0, 1], Omega["b"][-1], Omega["A"][2, 1], *U["b"])
        """;
    assertPrinted(Programs.output(python, "-X", "utf8", "-c", script, mat));
  }

  @Test
  void aProblemCanTakeItsMatricesFromAnExport() throws IOException {
    List<String> overrides =
        List.of(
            "plant.continuous=false",
            "plant.A=" + mat,
            "plant.B=" + mat,
            "tube.gain=" + mat + ":K");
    var problem = ProblemFile.read(Run.problem("pump"), overrides);
    assertThat(problem.plant().a()).isEqualTo(design.problem().plant().a());
    assertThat(problem.plant().b()).isEqualTo(design.problem().plant().b());
    assertThat(problem.tube().gain()).isEqualTo(design.gain());
  }

  @Test
  void theBytesDoNotDependOnTheClock() throws IOException {
    assertThat(Files.readAllBytes(mat))
        .startsWith("MATLAB 5.0 MAT-file, Holdfast design   ".getBytes(US_ASCII));
    assertThat(holdfast("export", file, "-o", directory.resolve("again.mat")).status()).isZero();
    assertThat(directory.resolve("again.mat")).hasSameBinaryContentAs(mat);
  }

  @Test
  void theDesignFileIsNotOverwrittenByMistake() throws IOException {
    assertThat(holdfast("export", file, "-o", file).status()).isEqualTo(2);
    assertThat(Design.load(file)).isEqualTo(design);
  }
}

package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.proof.Verifier;
import org.holdfast.workbench.problem.ProblemFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's program offers all that each release did; see testdata/README.md. */
class ReleasedTest {
  static List<Path> releases() throws IOException {
    return ApiListing.children(Run.ROOT.resolve("testdata/released"));
  }

  private static void assertKept(Path frozen, Set<String> today) throws IOException {
    if (Boolean.getBoolean("holdfast.freeze") && !Files.exists(frozen)) {
      Files.write(frozen, today);
    }
    List<String> promised = Files.readAllLines(frozen);
    assertThat(promised).isNotEmpty();
    assertThat(promised.stream().filter(line -> !today.contains(line)))
        .as("what %s promises and is gone", frozen)
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theExportedApiIsKept(Path release) throws Exception {
    assertKept(release.resolve("api.txt"), ApiListing.today());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void commandsAndFlagsAreKept(Path release) throws Exception {
    assertKept(release.resolve("flags.txt"), CommandListing.flags());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void fieldsAndColumnsAreKept(Path release, @TempDir Path folder) throws IOException {
    assertKept(
        release.resolve("answers.txt"),
        CommandListing.answers(release.resolve("script.txt"), folder));
  }

  static List<Path> designs() throws IOException {
    List<Path> designs = new ArrayList<>();
    for (String folder : List.of("designs", "states", "datagrams")) {
      try (Stream<Path> files = Files.walk(Run.ROOT.resolve("testdata/" + folder))) {
        files.filter(file -> file.toString().endsWith(".json")).sorted().forEach(designs::add);
      }
    }
    return designs;
  }

  @ParameterizedTest
  @MethodSource("designs")
  void aDesignOpensWholeAndPassesItsProof(Path file) throws IOException {
    Design design = Design.load(file);
    assertThat(design.toJson()).isEqualTo(Files.readString(file));
    assertThat(Verifier.verify(design).failures()).isEmpty();
    Path problem = Path.of(file.toString().replace(".json", ".yaml"));
    if (Files.exists(problem)) {
      assertThat(ProblemFile.read(problem, List.of())).isEqualTo(design.problem());
    }
  }
}

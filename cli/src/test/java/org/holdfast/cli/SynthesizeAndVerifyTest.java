package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SynthesizeAndVerifyTest {
  private static final Path PROBLEM = Run.problem("double-integrator");

  @TempDir static Path directory;
  private static Path file;
  private static Run synthesized;

  @BeforeAll
  static void synthesize() {
    file = directory.resolve("design.json");
    synthesized = Run.holdfast("synthesize", PROBLEM, "-o", file, "--json");
  }

  @Test
  void writesADesignThatVerifiesAndSaysHowTightItIs() {
    Map<String, Object> summary = synthesized.json();
    assertThat(synthesized.err()).isEmpty();
    assertThat((Double) summary.get("least_share")).isBetween(0.04, (Double) summary.get("share"));
    Run verified = Run.holdfast("verify", file);
    assertThat(verified.status()).isZero();
    assertThat(verified.out())
        .containsPattern("holds +\\S+e-0\\d +terminal cost decreases")
        .contains("all " + summary.get("conditions") + " conditions hold");
  }

  @Test
  void aBoundMovedOnePartInATrillionPastItsMarginIsStatus1WithAPoint() throws IOException {
    Design design = Design.load(file);
    String name = "tightened inputs + K tube in U";
    double margin = (Double) condition(Run.holdfast("verify", file, "--json"), name).get("margin");
    assertThat(verify(withInputRoom(design, margin - 1e-12)).status()).isZero();

    Run failed = verify(withInputRoom(design, margin + 1e-12));
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains(name + ": the point [", "of constraints.input by");
    Map<?, ?> witness = (Map<?, ?>) condition(failed, name).get("witness");
    assertThat(Math.abs((Double) ((List<?>) witness.get("point")).get(0))).isGreaterThan(15);
  }

  @Test
  void anAsymmetricCostAndAnOpenTubeFailByName() throws IOException {
    Design design = Design.load(file);
    Design.Terminal end = design.terminal();
    double[][] cost = end.cost().toArray();
    cost[0][1] = Math.nextUp(cost[0][1]);
    Design.RigidTube tube = design.rigidTube();
    Halfspaces open =
        Halfspaces.of(2, new double[][] {{1, 0}, {0, 1}, {-1, 0}}, new double[] {1, 1, 1});
    Design tampered =
        Design.builder(
                design.problem(),
                design.gain(),
                new Design.Terminal(end.period(), end.gain(), Matrix.of(cost), end.set()))
            .rigidTube(new Design.RigidTube(open, tube.state(), tube.input()))
            .build();
    assertThat(verify(tampered).err())
        .contains("terminal cost is symmetric", "tube.set is bounded");
  }

  @Test
  void aTruncatedDesignIsBadInputNotAFailedProof() throws IOException {
    Path cut =
        Files.writeString(directory.resolve("cut.json"), Files.readString(file).substring(0, 900));
    assertThat(Run.holdfast("verify", cut).status()).isEqualTo(2);
  }

  @Test
  void runningOutOfTimeIsStatus3AndKeepsTheOldFile() throws IOException {
    Path old = Files.writeString(directory.resolve("old.json"), "old");
    Run run = Run.holdfast("synthesize", PROBLEM, "-o", old, "--time-limit", "1us", "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json()).containsEntry("cause", "time_limit");
    assertThat(run.err()).contains("--time-limit");
    assertThat(old).hasContent("old");
  }

  @Test
  void refusesBadLimitsAndWillNotOverwriteTheProblem() throws IOException {
    Path copy = Files.copy(PROBLEM, directory.resolve("problem.yaml"));
    assertThat(Run.holdfast("synthesize", copy, "-o", copy).status()).isEqualTo(2);
    assertThat(copy).hasSameBinaryContentAs(PROBLEM);
    for (String limit : List.of("--time-limit=soon", "--time-limit=0", "--max-facets=0")) {
      assertThat(Run.holdfast("synthesize", copy, "-o", file, limit).status()).isEqualTo(2);
    }
  }

  @Test
  void theSurveyCountsItsEndings() throws IOException {
    String plants =
        """
        [{"name": "lag", "A": [[0.9]], "B": [[1]], "Q": 1, "R": 1, "u_max": ["1"], "X_MAX": Infinity},
         {"name": "adrift", "A": [[2]], "B": [[0]], "Q": 1, "R": 1, "u_max": [1], "w_max": [1]},]
        """;
    Path list = Files.writeString(directory.resolve("plants.json"), plants);
    Run run = Run.holdfast("survey", "--count", 2, "--plants", list, "--json");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json()).containsEntry("counts", Map.of("proved", 3, "not_stabilizable", 1));

    Files.writeString(list, plants.replace("\"B\": [[0]], ", ""));
    assertThat(Run.holdfast("survey", "--plants", list).err()).contains("plants.json:2: adrift: B");
  }

  private static Design withInputRoom(Design design, double extra) {
    Design.RigidTube tube = design.rigidTube();
    double[] bounds = tube.input().b().toArray();
    for (int row = 0; row < bounds.length; row++) {
      bounds[row] += extra * design.problem().inputBounds().b().get(row);
    }
    Halfspaces input = new Halfspaces(tube.input().a(), Vec.of(bounds));
    return Design.builder(design.problem(), design.gain(), design.terminal())
        .rigidTube(new Design.RigidTube(tube.set(), tube.state(), input))
        .build();
  }

  private static Run verify(Design design) throws IOException {
    return Run.holdfast(
        "verify", Files.writeString(directory.resolve("changed.json"), design.toJson()), "--json");
  }

  private static Map<?, ?> condition(Run run, String name) {
    return ((List<?>) run.json().get("conditions"))
        .stream()
            .map(condition -> (Map<?, ?>) condition)
            .filter(condition -> condition.get("name").equals(name))
            .findFirst()
            .orElseThrow();
  }
}

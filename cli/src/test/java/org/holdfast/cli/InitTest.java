package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holdfast.cli.Run.holdfast;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.holdfast.workbench.problem.ProblemFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A newcomer's first steps. */
class InitTest {
  @TempDir Path directory;

  @Test
  void theNewFileRunsAndItsTraceShowsItsDisturbance() {
    Path problem = directory.resolve("problem.yaml");
    Path trace = directory.resolve("trace.csv");
    assertThat(holdfast("init", directory).status()).isZero();
    assertThat(directory.resolve(ProblemFile.SCHEMA_FILE)).hasContent(ProblemFile.schema());
    assertThat(holdfast("run", problem, "-o", directory, "--disturbance", "extreme").status())
        .isZero();
    assertThat(holdfast("residuals", problem, trace, "--json").json())
        .containsEntry("holds", true)
        .containsEntry("count", 99);

    Run tooSmall =
        holdfast("residuals", problem, trace, "--set", "disturbance.scale=0.5", "--json");
    assertThat(tooSmall.status()).isEqualTo(1);
    assertThat(tooSmall.err()).contains("W does not hold 99 of the 99", "2 times as large");
    Run repaired = holdfast("residuals", problem, trace, "--set", tooSmall.json().get("set"));
    assertThat(repaired.out()).contains("W holds them all");
  }

  @Test
  void theProcessFollowsItsTargetAndIsRepairedInItsOwnWords() {
    Path problem = directory.resolve("problem.yaml");
    assertThat(holdfast("init", directory, "--process").status()).isZero();
    Run run =
        holdfast(
            "run", problem, "-o", directory, "--target", 70, "--disturbance", "zero", "--json");
    assertThat(run.json()).containsEntry("violations", 0);
    assertThat(run.out()).containsPattern("\"final_state\": ?\\[(69\\.9|70\\.0)");

    Path design = directory.resolve("design.json");
    String tight = "constraints.output.max=65.5";
    assertThat(holdfast("synthesize", problem, "-o", design, "--set", tight).err())
        .contains("from outlet <= 65.5", "--set constraints.output.max.1=");
    assertThat(holdfast("residuals", problem, directory.resolve("trace.csv")).err())
        .contains("plant.dead_time: residuals need each input in the row in which it acts");
  }

  @Test
  void aFlatDisturbanceGetsTheMarginThatItsLogNeeds() {
    Path problem = Run.problem("room");
    Path trace = directory.resolve("trace.csv");
    holdfast(
        "simulate", Run.ROOT.resolve("testdata/golden/room.json"), "-o", trace, "--max-nodes", 1);
    Run bare = holdfast("residuals", problem, trace, "--set", "disturbance.margin=null", "--json");
    assertThat(bare.err()).contains("it needs a margin");
    Run mended = holdfast("residuals", problem, trace, "--set", bare.json().get("set_margin"));
    assertThat(mended.out()).contains("\"x2\" as wall", "W holds them all");
  }

  @Test
  void anExistingFileIsKeptUnlessForced() throws IOException {
    Path problem = Files.writeString(directory.resolve("mine.yaml"), "mine");
    assertThat(holdfast("init", problem).status()).isEqualTo(2);
    assertThat(problem).hasContent("mine");
    assertThat(holdfast("init", "-o", problem, "--force").status()).isZero();
    assertThat(problem).hasContent(ProblemFile.template());
  }

  @Test
  void aFileTypedAnotherWayGivesTheSameDesignByteForByte() throws IOException {
    String typed =
        "\uFEFF"
            + Files.readString(Run.problem("double-integrator"))
                .replace("A: [[1, 0.1], [0, 1]]", "a: [1 .1; −0 1.0];")
                .replace("[[0.005], [0.1]]", "B.csv")
                .replace("horizon: 6", "Horizon: 6.0")
                .replace("[-15]", "−1.5e1")
                .replace("\n", "\r\n");
    Files.writeString(directory.resolve("B.csv"), "0,005;\r\n0,1;\r\n");
    Path problem = Files.writeString(directory.resolve("typed.yaml"), typed);
    holdfast("synthesize", Run.problem("double-integrator"), "-o", directory.resolve("clean.json"));
    holdfast("synthesize", problem, "-o", directory.resolve("typed.json"));
    assertThat(directory.resolve("typed.json"))
        .hasSameBinaryContentAs(directory.resolve("clean.json"));
  }
}

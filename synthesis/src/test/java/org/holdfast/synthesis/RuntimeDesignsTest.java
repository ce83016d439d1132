package org.holdfast.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.proof.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The runtime's tests run stored designs. What they show holds for today's synthesis too. */
class RuntimeDesignsTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("holdfast.root"), "testdata", "runtime");

  static List<Path> files() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aStoredDesignIsWhatItsProblemGives(Path file) throws IOException {
    String today = Plants.designed(Design.load(file).problem().toBuilder()).design().toJson();
    if (Boolean.getBoolean("holdfast.renew")) {
      Files.writeString(file, today);
    }
    assertThat(file).hasContent(today);
  }

  /** The runtime's EveryPatternTest shows that this wait really is too short. */
  @Test
  void aWaitThatIsOneStepShorterFailsTheProof() throws IOException {
    Design design = Design.load(FOLDER.resolve("tanks/losses.json"));
    int wait = design.linkPlan().worstWait();
    Design hasty =
        Design.fromJson(design.toJson().replace("\"wait\": " + wait, "\"wait\": " + (wait - 1)));
    assertThat(Verifier.verify(hasty).failures())
        .anyMatch(condition -> condition.name().contains("link.wait"));
  }
}

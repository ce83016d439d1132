package org.holdfast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private static String shown(boolean terminal) {
    PrintStream err = System.err;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setErr(new PrintStream(bytes, true, UTF_8));
    System.setProperty("holdfast.terminal", String.valueOf(terminal));
    try (ProgressLine progress = new ProgressLine()) {
      progress.start("sweep").update("nearly", 3, 4);
    } finally {
      System.clearProperty("holdfast.terminal");
      System.setErr(err);
    }
    return bytes.toString(UTF_8);
  }

  @Test
  void aTerminalSeesOneLineThatIsWipedAtTheEnd() {
    assertThat(shown(true))
        .contains("sweep", "3/4", "nearly")
        .doesNotContain("\n")
        .endsWith("  \r");
  }

  @Test
  void aPipeSeesNothing() {
    assertThat(shown(false)).isEmpty();
  }
}

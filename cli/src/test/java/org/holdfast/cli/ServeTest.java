package org.holdfast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holdfast.cli.Run.holdfast;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is refused before any broker is called. The module serve tests the rest. */
@Timeout(60)
class ServeTest {
  private static final Path DESIGN = Run.ROOT.resolve("testdata/golden/double-integrator.json");

  @TempDir Path directory;

  private Run serve(Path design, String flags) throws IOException {
    // As a state folder this file stops the server last of all, should nothing else.
    Path file = Files.writeString(directory.resolve("file"), "text");
    Stream<Object> words = Stream.of("serve", design, "--broker", "127.0.0.1:1", "--state", file);
    List<String> more = flags.isEmpty() ? List.of() : List.of(flags.split(" ", -1));
    return holdfast(
        Stream.concat(words, more.stream().map(it -> it.replace("FILE", "" + file))).toArray());
  }

  @Test
  void aDesignThatFailsItsProofIsNotServed() throws IOException {
    String text = Files.readString(DESIGN).replace("0.02", "0.2");
    Run run = serve(Files.writeString(directory.resolve("design.json"), text), "");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("fails its proof");
  }

  @Test
  void theWallClockNeedsAStep() throws IOException {
    Path design = directory.resolve("design.json");
    holdfast(
        "synthesize", Run.problem("double-integrator"), "--set", "plant.dt=null", "-o", design);
    assertThat(serve(design, "").err()).contains("plant.dt", "--clock tick");
  }

  @ParameterizedTest
  @CsvSource({
    "'', is not a directory",
    "--prefix a/#, --prefix: must be a topic",
    "--topics FILE, file: must be a mapping",
    "--ca FILE, --ca: needs a broker with TLS",
    "--password-file FILE, --user: is needed",
    "--trace-size 0, --trace-size: must be at least 1",
    "--max-nodes 0, --max-nodes: must be at least 1"
  })
  void badOptionsAreNamed(String flags, String fault) throws IOException {
    Run run = serve(DESIGN, flags);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(fault);
  }
}

package org.holdfast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Starts other programs from tests. */
final class Programs {
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private Programs() {}

  static ProcessBuilder command(Object... words) {
    return new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
  }

  /** Starts a program that is ended after two minutes at the latest. */
  static Process start(ProcessBuilder command) throws IOException {
    Process process = command.start();
    CompletableFuture.delayedExecutor(2, TimeUnit.MINUTES).execute(process::destroyForcibly);
    return process;
  }

  /** Waits for a program that prints little. */
  static Run finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  /** The standard output of a program that must succeed. */
  static String output(Object... words) throws IOException, InterruptedException {
    Run run = finish(start(command(words)));
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  static boolean works(Object... words) throws InterruptedException {
    try {
      return finish(start(command(words))).status() == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }
}

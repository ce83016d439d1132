package org.holdfast.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs and times other programs in a scratch directory. */
final class Programs implements AutoCloseable {
  static final int PATIENCE_SECONDS = 60;

  final Path directory = Files.createTempDirectory("holdfast-bench");

  Programs() throws IOException {}

  Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(directory.resolve(name));
  }

  /** Seconds of the quickest of up to five runs: NaN if it cannot be run, +∞ if it is too slow. */
  double time(String... command) throws InterruptedException {
    double best = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int run = 0; run < 5 && spent < 10; run++) {
      double seconds = timeOnce(command);
      best = Math.min(best, seconds);
      spent += seconds;
    }
    return best;
  }

  private double timeOnce(String... command) throws InterruptedException {
    long start = System.nanoTime();
    try {
      Process process =
          new ProcessBuilder(command)
              .directory(directory.toFile())
              .redirectErrorStream(true)
              .redirectOutput(directory.resolve("log").toFile())
              .start();
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly().waitFor();
        return Double.POSITIVE_INFINITY;
      }
      return process.exitValue() == 0 ? (System.nanoTime() - start) / 1e9 : Double.NaN;
    } catch (IOException notInstalled) {
      return Double.NaN;
    }
  }

  /**
   * What a program prints. It must succeed, however long that takes. It runs where this one does,
   * since users name it, and may do so by a relative path.
   */
  static String output(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed: " + output);
    }
    return output;
  }

  /** The number that the pattern's group finds in the output of the last one timed, or NaN. */
  double reported(String pattern) throws IOException {
    Matcher matcher = Pattern.compile(pattern).matcher(read("log"));
    return matcher.find() ? Double.parseDouble(matcher.group(1)) : Double.NaN;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(directory);
  }
}

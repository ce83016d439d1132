package org.holdfast.bench.polytope;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs and times other programs in a scratch directory. */
final class Programs implements AutoCloseable {
  static final int PATIENCE_SECONDS = 60;

  private final Path directory = Files.createTempDirectory("holdfast-bench");

  Programs() throws IOException {}

  void write(String name, String text) throws IOException {
    Files.writeString(directory.resolve(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(directory.resolve(name));
  }

  /** Seconds of the quickest of up to five runs: NaN if it cannot be run, +∞ if it is too slow. */
  double time(String... command) throws InterruptedException {
    double best = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int run = 0; run < 5 && spent < 10; run++) {
      double seconds = timeOnce(List.of(command));
      best = Math.min(best, seconds);
      spent += seconds;
    }
    return best;
  }

  private double timeOnce(List<String> command) throws InterruptedException {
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

  /** The number that the pattern's group finds in the last program's output, or NaN. */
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

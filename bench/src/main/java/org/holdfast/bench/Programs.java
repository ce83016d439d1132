package org.holdfast.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs and times other programs in a scratch directory. */
final class Programs implements AutoCloseable {
  private static final int ENOUGH_SECONDS = 3;

  /** In the checkout, since /tmp may be in memory, where a server would save its state for free. */
  final Path directory =
      Files.createTempDirectory(Examples.ROOT.resolve("bench/target"), "scratch");

  Programs() throws IOException {}

  Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  /** Seconds of the quickest of up to five runs. What the program prints goes to {@link #log}. */
  double time(String... command) throws IOException, InterruptedException {
    ProcessBuilder program =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(directory.resolve("log").toFile());
    double best = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int run = 0; run < 5 && spent < ENOUGH_SECONDS; run++) {
      long start = System.nanoTime();
      if (program.start().waitFor() != 0) {
        throw new IOException(String.join(" ", command) + " failed: " + log());
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      best = Math.min(best, seconds);
      spent += seconds;
    }
    return best;
  }

  /** What the program that was timed last has printed. */
  String log() throws IOException {
    return Files.readString(directory.resolve("log"));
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
      throw new IOException((String.join(" ", command) + " failed\n" + output).strip());
    }
    return output;
  }

  /** The number that the pattern's group finds in what a program printed. */
  static double reported(String pattern, String output) throws IOException {
    Matcher matcher = Pattern.compile(pattern).matcher(output);
    if (!matcher.find()) {
      throw new IOException("nothing matches " + pattern + " in " + output);
    }
    return Double.parseDouble(matcher.group(1));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}

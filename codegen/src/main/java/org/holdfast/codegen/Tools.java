package org.holdfast.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs compilers and emulators on files in a directory of their own, which goes on closing. */
final class Tools implements AutoCloseable {
  private static final int PATIENCE_MINUTES = 10;

  final Path directory;

  Tools(Map<String, byte[]> files) throws IOException {
    directory = Files.createTempDirectory("holdfast-");
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = directory.resolve(file.getKey());
      Files.createDirectories(Objects.requireNonNull(path.getParent()));
      Files.write(path, file.getValue());
    }
  }

  /** Whether a program is on the PATH. */
  static boolean isInstalled(String program) {
    return Arrays.stream(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator))
        .flatMap(place -> Stream.of(new File(place, program), new File(place, program + ".exe")))
        .anyMatch(file -> file.isFile() && file.canExecute());
  }

  /** A command none of whose words holds a space. */
  String run(String command) throws IOException {
    return run(List.of(command.split(" ", -1)));
  }

  /** What a command prints; that is the exception's message where it fails. */
  String run(List<String> command) throws IOException {
    Path log = directory.resolve("output.log");
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException(command.get(0) + " did not end in " + PATIENCE_MINUTES + " minutes");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(command.get(0) + " was interrupted");
    } finally {
      process.destroyForcibly();
    }
    String output = new String(Files.readAllBytes(log), UTF_8);
    if (process.exitValue() != 0) {
      throw new IOException(command.get(0) + " failed:\n" + output.strip());
    }
    return output;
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

package org.holdfast.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;
import org.junit.jupiter.api.Named;

/** The design files in testdata. A bare name is one of format version 1. */
public final class Designs {
  private static final Path TESTDATA = Path.of(System.getProperty("holdfast.root"), "testdata");
  private static final Path FOLDER = TESTDATA.resolve("designs/v1");

  private Designs() {}

  public static List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(file -> file.getFileName().toString().replace(".json", ""))
          .sorted()
          .toList();
    }
  }

  public static String text(String name) {
    try {
      return Files.readString(FOLDER.resolve(name + ".json"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Design load(String name) {
    return Design.fromJson(text(name));
  }

  public static Design paper() {
    return load("double-integrator");
  }

  /** A design by its path in testdata, without the ending. */
  public static Design at(String path) {
    try {
      return Design.load(TESTDATA.resolve(path + ".json"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** All designs in a folder of testdata. */
  public static Stream<Named<Design>> in(String folder) {
    return Stream.of(TESTDATA.resolve(folder).toFile().list())
        .filter(file -> file.endsWith(".json"))
        .sorted()
        .map(file -> file.replace(".json", ""))
        .map(name -> Named.of(name, at(folder + "/" + name)));
  }
}

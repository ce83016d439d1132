package org.holdfast.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;

/** The committed design files of format version 1. */
public final class Designs {
  private static final Path FOLDER =
      Path.of(System.getProperty("holdfast.root"), "testdata", "designs", "v1");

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
}

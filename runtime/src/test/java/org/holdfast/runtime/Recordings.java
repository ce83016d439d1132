package org.holdfast.runtime;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;
import org.junit.jupiter.api.DynamicTest;

/** Runs that a release recorded: cases of lines, with bytes in Base64 and "-" for none. */
final class Recordings {
  /** As recorded: a wider gap would let another search choose another schedule, and drift off. */
  static final SearchOptions EXACT = SearchOptions.DEFAULT.withGap(1e-9, 1e-9);

  private static final Path TESTDATA = Path.of(System.getProperty("holdfast.root"), "testdata");

  private Recordings() {}

  /** A test for each case in a folder of the test data. Its first line is the case's name. */
  static List<DynamicTest> cases(String folder, BiConsumer<Design, List<String>> replay)
      throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.walk(TESTDATA.resolve(folder))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".txt")).sorted().toList()) {
        String name = file.getFileName().toString().replace(".txt", "");
        Path beside = file.resolveSibling(name + ".json");
        Design design = Files.exists(beside) ? Design.load(beside) : Designs.load(name);
        for (String text :
            Files.readString(file).substring("case ".length()).split("\ncase ", -1)) {
          List<String> lines = text.lines().toList();
          tests.add(
              DynamicTest.dynamicTest(
                  name + " " + lines.get(0), () -> replay.accept(design, lines)));
        }
      }
    }
    return tests;
  }

  static ByteBuffer bytes(String text) {
    return ByteBuffer.wrap(Base64.getDecoder().decode(text.equals("-") ? "" : text));
  }

  static double[] numbers(String text) {
    return Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}

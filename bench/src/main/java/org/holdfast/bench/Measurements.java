package org.holdfast.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.holdfast.workbench.io.AtomicFiles;

/** Writes docs/measurements.md once all sections that were asked for are measured. */
public final class Measurements {
  private static final Path PAGE = Examples.ROOT.resolve("docs/measurements.md");

  private static final String HEAD =
      """
      # Measurements

      `bench/run` measures every figure here and writes this page, from the examples in `testdata/`.
      Times vary from run to run, so trust their ratios most.

      The machine: %s.
      """;

  private Measurements() {}

  /** Takes the names of the sections to rewrite, or none for the whole page. */
  public static void main(String[] names) throws InterruptedException {
    try {
      List<Section> asked = new ArrayList<>();
      for (String name : names) {
        asked.add(Section.named(name));
      }
      rewrite(asked.isEmpty() ? List.of(Section.values()) : asked);
    } catch (IOException e) {
      System.err.println("bench/run: " + e.getMessage() + "\nThe page is as it was.");
      System.exit(1);
    }
  }

  private static void rewrite(List<Section> asked) throws IOException, InterruptedException {
    // A missing tool should show now, and not after minutes of work.
    for (Section section : asked) {
      for (Tool tool : section.tools) {
        tool.version();
      }
    }
    String machine = Machine.describe();
    Map<Section, String> bodies = kept(asked, machine);
    for (Section section : asked) {
      long start = System.nanoTime();
      bodies.put(section, section.measureApart());
      System.err.printf("%s: %.0f s%n", section.anchor(), (System.nanoTime() - start) / 1e9);
    }
    StringBuilder page = new StringBuilder(HEAD.formatted(machine));
    bodies.forEach((section, body) -> page.append(heading(section)).append(body.strip() + "\n"));
    AtomicFiles.write(PAGE, page.toString());
  }

  /** The page's other sections. It names one machine, so they must be from this one. */
  private static Map<Section, String> kept(List<Section> asked, String machine) throws IOException {
    String page = Files.exists(PAGE) ? Files.readString(PAGE) : "";
    Map<Section, String> bodies = new EnumMap<>(Section.class);
    for (Section section : Section.values()) {
      int start = page.indexOf(heading(section));
      if (start >= 0 && !asked.contains(section)) {
        String rest = page.substring(start + heading(section).length());
        bodies.put(section, rest.split("\n## ", 2)[0]);
      }
    }
    if (!bodies.isEmpty() && !page.contains(machine)) {
      throw new IOException("the other sections are from another machine or JDK; rewrite them all");
    }
    return bodies;
  }

  private static String heading(Section section) {
    return "\n## " + section.title + "\n\n";
  }
}

package org.holdfast.workbench.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.io.AtomicFiles;
import org.jspecify.annotations.Nullable;

/**
 * The finished points of a sweep, one file each. A file is named by all that its result depends on,
 * so an edited problem or another scenario never meets a stale point.
 */
final class Journal {
  private static final String RAN = "ran";
  private static final String END = "end";

  /** A trial that ran has its share and then its samples, with the violations on this line. */
  private static final int VIOLATIONS = 6;

  private final Path directory;
  private final String settings;

  Journal(Path directory, Study study) {
    this.directory = directory;
    settings =
        Arrays.asList(
                Journal.class.getPackage().getImplementationVersion(),
                study.scenario(),
                study.seeds(),
                study.options().facetLimit())
            .toString();
  }

  private Path fileOf(Problem problem) {
    return directory.resolve(UUID.nameUUIDFromBytes((settings + problem).getBytes(UTF_8)) + ".txt");
  }

  /** The saved trial, or null where there is none or it is damaged. */
  @Nullable Trial find(Problem problem) {
    try {
      List<String> lines = new ArrayList<>(Files.readAllLines(fileOf(problem)));
      if (lines.size() == 3 && lines.get(2).equals(END)) {
        return new Trial.Failed(Trial.Kind.valueOf(lines.get(0)), lines.get(1));
      } else if (lines.size() > VIOLATIONS + 1 && lines.remove(lines.size() - 1).equals(END)) {
        long violations = Long.parseLong(lines.remove(VIOLATIONS));
        List<Sample> samples = lines.stream().skip(2).map(Journal::sample).toList();
        return Trial.Ran.of(Double.parseDouble(lines.get(1)), violations, samples);
      }
      return null;
    } catch (IOException | IllegalArgumentException missingOrDamaged) {
      return null;
    }
  }

  private static Sample sample(String line) {
    return Sample.of(Stream.of(line.split(" ")).mapToDouble(Double::parseDouble));
  }

  /** Saves a trial, unless it ran out of time and so deserves another try. */
  void save(Problem problem, Trial trial) {
    List<String> lines;
    if (trial instanceof Trial.Ran ran) {
      lines = new ArrayList<>(List.of(RAN, Double.toHexString(ran.share())));
      ran.samples().forEach(sample -> lines.add(line(sample)));
      lines.add(VIOLATIONS, Long.toString(ran.violations()));
    } else if (trial instanceof Trial.Failed failed && failed.kind() != Trial.Kind.OUT_OF_TIME) {
      lines = List.of(failed.kind().name(), failed.reason().replaceAll("\\R", " "));
    } else {
      return;
    }
    try {
      String text = String.join("\n", lines) + "\n" + END + "\n";
      AtomicFiles.writeAtOnce(fileOf(problem), text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String line(Sample sample) {
    return Arrays.stream(sample.values().toArray())
        .mapToObj(Double::toHexString)
        .collect(Collectors.joining(" "));
  }
}

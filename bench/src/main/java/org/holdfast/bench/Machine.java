package org.holdfast.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the figures were measured on. It names no host and no path. */
final class Machine {
  private static final Path PROCESSORS = Path.of("/proc/cpuinfo");

  private Machine() {}

  static String describe() throws IOException {
    String facts = Files.exists(PROCESSORS) ? Files.readString(PROCESSORS) : "";
    String processor =
        facts
            .lines()
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .findFirst()
            .orElse(System.getProperty("os.arch"));
    return "%d %scores of %s, with %s and %s %s"
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            facts.contains(" hypervisor") ? "virtual " : "",
            processor,
            System.getProperty("os.name"),
            System.getProperty("java.vm.name").split(" ", 2)[0],
            System.getProperty("java.version"));
  }
}

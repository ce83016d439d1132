package org.holdfast.cli;

import java.time.Duration;
import org.holdfast.synthesis.SynthesisOptions;
import picocli.CommandLine.Option;

/** The flags that limit each synthesis. */
final class SynthesisLimits {
  @Option(
      names = "--time-limit",
      order = 910,
      paramLabel = "DURATION",
      converter = Durations.Seconds.class,
      description = "Give up a synthesis after this long (default 5m).")
  Duration timeLimit = SynthesisOptions.DEFAULT.timeLimit();

  @Option(
      names = {"--max-facets", "--facet-limit"},
      order = 911,
      paramLabel = "N",
      description = "The most rows in any set of a design (default ${DEFAULT-VALUE}).")
  int facetLimit = SynthesisOptions.DEFAULT.facetLimit();

  SynthesisOptions options() {
    return SynthesisOptions.DEFAULT.withTimeLimit(timeLimit).withFacetLimit(facetLimit);
  }
}

package org.holdfast.jobs;

import java.time.Duration;
import org.holdfast.synthesis.SynthesisOptions;

/** Limits on each synthesis. */
public final class SynthesisLimits {
  /** The most time. */
  public Duration timeLimit = SynthesisOptions.DEFAULT.timeLimit();

  /** The most rows in any set of a design. */
  public int maxFacets = SynthesisOptions.DEFAULT.facetLimit();

  SynthesisLimits() {}

  SynthesisOptions options() {
    return SynthesisOptions.DEFAULT.withTimeLimit(timeLimit).withFacetLimit(maxFacets);
  }
}

package org.holdfast.workbench.survey;

import org.holdfast.runtime.model.Problem;

/** Opens {@link RandomProblems} to the tests of other packages. */
public final class SeededProblems {
  private SeededProblems() {}

  public static Problem plain(long seed, int states) {
    return RandomProblems.plain(seed, states);
  }

  public static Problem varied(long seed, int states) {
    return RandomProblems.varied(seed, states);
  }
}

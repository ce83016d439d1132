package org.holdfast.synthesis.invariant;

import java.util.List;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.synthesis.core.Budget;
import org.jspecify.annotations.Nullable;

/** The largest set inside given bounds that no transition leaves. */
public final class InvariantIteration {
  private InvariantIteration() {}

  /** The largest invariant subset, or null where it does not hold the origin. */
  public static @Nullable Halfspaces largest(
      String name, Halfspaces bounds, List<Transition> transitions, Budget budget) {
    throw new UnsupportedOperationException("lands with the pipeline");
  }
}

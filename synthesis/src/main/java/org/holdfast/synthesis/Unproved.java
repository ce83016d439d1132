package org.holdfast.synthesis;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.core.Stopped;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.proof.Verifier;
import org.jspecify.annotations.Nullable;

/**
 * A design before its proof.
 *
 * @param tube the rigid tube's figures, or null where the tube grows
 * @param notes choices that the user should know of
 */
record Unproved(Design design, Summary.@Nullable Tube tube, List<String> notes) {
  /** The proof, which holds; otherwise this stops. */
  Proof prove(Budget budget) {
    Proof proof;
    try {
      proof = Verifier.verify(design, budget.threads(), budget::tick);
    } catch (CancellationException cancelled) {
      // Only this budget or an interrupt cancels the proof, and the budget says which.
      budget.tick("proof", 0, 1);
      throw cancelled;
    }
    if (!proof.holds()) {
      throw Stopped.byRounding(
          "Rounding spoilt the design, which fails its exact proof: "
              + proof.failures().stream()
                  .map(Proof.Condition::name)
                  .collect(Collectors.joining("; "))
              + ". Units in which states and inputs have similar sizes may help.");
    }
    return proof;
  }
}

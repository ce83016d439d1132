package org.holdfast.synthesis;

import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.proof.Proof;

/** How synthesis ended. */
public sealed interface Outcome {
  /**
   * Why there is no design.
   *
   * @throws IllegalStateException where there is one
   */
  default Diagnosis diagnosis() {
    throw new IllegalStateException("synthesis gave a design");
  }

  /**
   * A design that has passed its proof.
   *
   * @param design the design
   * @param summary how tight and how large it is
   * @param proof each condition with its margin
   */
  record Designed(Design design, Summary summary, Proof proof) implements Outcome {}

  /**
   * The problem, as stated, has no design.
   *
   * @param diagnosis why
   */
  record Impossible(Diagnosis diagnosis) implements Outcome {}

  /**
   * Synthesis stopped without an answer; a design may exist.
   *
   * @param diagnosis why, and what to change
   */
  record GaveUp(Diagnosis diagnosis) implements Outcome {}
}

package org.holdfast.synthesis.bus;

import java.util.List;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Summary;
import org.holdfast.synthesis.proof.Proof;

/** How the synthesis of a bus ended. */
public sealed interface BusOutcome {
  /**
   * A design that has passed its proof, and from whose start each loop has a plan.
   *
   * @param design the design
   * @param summaries one for each of {@link BusDesign#designs()}
   * @param proof the conditions of the bus and of each of those
   */
  record Designed(BusDesign design, List<Summary> summaries, Proof proof) implements BusOutcome {}

  /**
   * No design.
   *
   * @param diagnosis why; its cause says whether that is a no, or synthesis gave up
   * @param repair settings, as for {@code --set}, of the least rule that was found to give a
   *     design; none where the rule is not at fault
   */
  record Refused(Diagnosis diagnosis, List<String> repair) implements BusOutcome {}
}

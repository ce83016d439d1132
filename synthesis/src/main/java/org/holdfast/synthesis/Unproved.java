package org.holdfast.synthesis;

import java.util.List;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.synthesis.terminal.TerminalSet;
import org.jspecify.annotations.Nullable;

/**
 * What a designer found, before it is a design and has its proof.
 *
 * @param tube the rigid tube, or null where the tube grows
 * @param expectedCost the Riccati cost that ends the expected objective, or null
 * @param notes choices that the user should know of
 */
record Unproved(
    Feedback feedback,
    TerminalSet end,
    @Nullable RigidTube tube,
    @Nullable Matrix expectedCost,
    List<String> notes) {
  /** Ω, the rows that it leaves, and all that the summary says of it. */
  record RigidTube(Halfspaces set, Rows left, Summary.Tube figures) {}
}

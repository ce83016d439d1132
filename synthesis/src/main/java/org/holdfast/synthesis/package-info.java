/**
 * Synthesis of designs, starting at {@link org.holdfast.synthesis.Synthesizer}, and invariant sets.
 */
package org.holdfast.synthesis;

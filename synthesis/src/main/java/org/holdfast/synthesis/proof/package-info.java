/** The exact proof of a design, starting at {@link org.holdfast.synthesis.proof.Verifier}. */
package org.holdfast.synthesis.proof;

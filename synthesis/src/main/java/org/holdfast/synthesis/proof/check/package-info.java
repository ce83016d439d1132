/** The conditions of the proof, and the exact arithmetic that decides them. */
package org.holdfast.synthesis.proof.check;

/** Invariant sets of switched systems: the largest, a lower bound on all, and a tight one. */
package org.holdfast.synthesis.invariant;

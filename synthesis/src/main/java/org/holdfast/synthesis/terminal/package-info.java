/** The terminal gain, cost and set, and the steady states. */
package org.holdfast.synthesis.terminal;

/** The {@code holdfast} command: it parses, runs a job, and prints. */
@org.jspecify.annotations.NullMarked
package org.holdfast.cli;

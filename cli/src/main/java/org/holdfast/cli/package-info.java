/** The {@code holdfast} command: one class for each subcommand, and nothing else. */
@org.jspecify.annotations.NullMarked
package org.holdfast.cli;

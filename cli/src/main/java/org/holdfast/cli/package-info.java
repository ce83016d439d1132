/** The {@code holdfast} command: a class for each subcommand, and what they share. */
@org.jspecify.annotations.NullMarked
package org.holdfast.cli;

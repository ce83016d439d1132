package org.holdfast.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command of {@code holdfast}. It fills an {@link Answer}; {@link Main} does all printing. */
@Command(sortOptions = false, footerHeading = "%nExamples:%n", usageHelpWidth = 100)
abstract class Subcommand {
  @Option(names = "--json", order = 1000, description = "Print one JSON object instead of text.")
  boolean json;

  @Option(
      names = {"-h", "--help"},
      order = 1001,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /**
   * Does the work. An {@code InvalidInputException} or an {@code IOException} is status 2; what was
   * put in the answer until then is dropped.
   */
  abstract void run(Answer answer) throws IOException;
}

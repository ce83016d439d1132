package org.holdfast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.holdfast.runtime.model.InvalidInputException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into an exit status and a sentence. */
final class Failures {
  private Failures() {}

  static Answer explain(Throwable thrown) {
    Throwable cause = thrown.getCause();
    if (cause != null
        && (thrown instanceof UncheckedIOException
            || thrown instanceof CompletionException
            || thrown instanceof ExecutionException)) {
      return explain(cause);
    } else if (thrown instanceof InvalidInputException e) {
      return badInput(String.valueOf(e.getMessage())).put("source", e.source()).put("key", e.key());
    } else if (thrown instanceof ParameterException e) {
      return badInput(usage(e));
    } else if (thrown instanceof IOException e) {
      return badInput(file(e));
    } else if (thrown instanceof OutOfMemoryError) {
      return gaveUp("ran out of memory; allow more with HOLDFAST_OPTS=-Xmx4g");
    }
    return gaveUp(internal(thrown));
  }

  private static Answer badInput(String why) {
    return new Answer().fail(ExitStatus.BAD_INPUT, why);
  }

  private static Answer gaveUp(String why) {
    return new Answer().fail(ExitStatus.GAVE_UP, why);
  }

  private static String usage(ParameterException e) {
    List<String> near =
        e instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
    return e.getMessage()
        + (near.isEmpty() ? "" : "; did you mean " + near.get(0) + "?")
        + "\nSee '"
        + e.getCommandLine().getCommandSpec().qualifiedName()
        + " --help'.";
  }

  private static String file(IOException e) {
    if (e instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file";
    } else if (e instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    return String.valueOf(e.getMessage());
  }

  private static String internal(Throwable thrown) {
    if (System.getenv("HOLDFAST_DEBUG") == null) {
      return "internal error (" + thrown + "); HOLDFAST_DEBUG=1 shows where";
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return "internal error: " + trace;
  }
}

package org.holdfast.jobs;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.io.Json;
import org.holdfast.workbench.plot.Wording;
import org.jspecify.annotations.Nullable;

/**
 * What came of a job: how it ended, what it made, and an account for people and for scripts.
 *
 * @param <T> what the job makes
 */
public final class Answer<T> {
  private final List<String> lines = new ArrayList<>();
  private final Fields fields = new Fields();
  private final List<String> warnings = new ArrayList<>();
  private Result result = Result.DONE;
  private String explanation = "";
  @Nullable T value;
  @Nullable BusWork bus;

  /** An answer that has nothing to say yet. */
  public Answer() {}

  /** The answer to whatever a job throws. */
  public static <T> Answer<T> of(Throwable thrown) {
    Throwable cause = thrown.getCause();
    Answer<T> answer = new Answer<>();
    if (cause != null
        && (thrown instanceof UncheckedIOException
            || thrown instanceof CompletionException
            || thrown instanceof ExecutionException)) {
      return of(cause);
    } else if (thrown instanceof InvalidInputException e) {
      answer.put("source", e.source()).put("key", e.key());
      return answer.fail(Result.BAD_INPUT, String.valueOf(e.getMessage()));
    } else if (thrown instanceof NoSuchFileException e) {
      return answer.fail(Result.BAD_INPUT, e.getFile() + ": no such file");
    } else if (thrown instanceof AccessDeniedException e) {
      return answer.fail(Result.BAD_INPUT, e.getFile() + ": permission denied");
    } else if (thrown instanceof IOException) {
      return answer.fail(Result.BAD_INPUT, String.valueOf(thrown.getMessage()));
    } else if (thrown instanceof OutOfMemoryError) {
      return answer.fail(Result.GAVE_UP, "ran out of memory; allow more with HOLDFAST_OPTS=-Xmx4g");
    } else if (System.getenv("HOLDFAST_DEBUG") == null) {
      return answer.fail(
          Result.GAVE_UP, "internal error (" + thrown + "); HOLDFAST_DEBUG=1 shows where");
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return answer.fail(Result.GAVE_UP, "internal error: " + trace);
  }

  /** Adds a line for people. */
  public Answer<T> line(String text) {
    lines.add(printable(text));
    return this;
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
  Answer<T> format(String format, Object... values) {
    return line(String.format(Locale.ROOT, format, values));
  }

  /** Adds a field for scripts. */
  public Answer<T> put(String name, @Nullable Object field) {
    fields.put(name, field);
    return this;
  }

  /** Adds that the bounds of some designs come from data, if any do. */
  void evidence(List<Design> designs) {
    String sentence = Wording.evidence(designs);
    if (!sentence.isEmpty()) {
      line(sentence).put("from_data", true);
    }
  }

  void wrote(String name, Path file) {
    line("Wrote " + file).put(name, file);
  }

  void warn(String text) {
    warnings.add(text);
  }

  /** Says that the job did not do what was asked, and why. */
  public Answer<T> fail(Result failure, String why) {
    result = failure;
    explanation = why;
    return this;
  }

  /** How the job ended. */
  public Result result() {
    return result;
  }

  /** What the job made; null where it did not get so far, or made a {@link #bus()}. */
  public @Nullable T value() {
    return value;
  }

  /** What a job that designs or runs has made of a bus; otherwise null. */
  public @Nullable BusWork bus() {
    return bus;
  }

  /** The account for people. */
  public List<String> lines() {
    return List.copyOf(lines);
  }

  /** For people too: each warning, and last why the job failed if it did. */
  public List<String> complaints() {
    Stream<String> failure = result == Result.DONE ? Stream.of() : Stream.of(explanation);
    return Stream.concat(warnings.stream().map(warning -> "warning: " + warning), failure)
        .map(Answer::printable)
        .toList();
  }

  /** The account for scripts, by name, with {@code result}, {@code error} and {@code warnings}. */
  public Map<String, @Nullable Object> fields() {
    Fields all = Fields.of("result", result);
    if (result != Result.DONE) {
      all.put("error", explanation);
    }
    all.putAll(fields);
    return warnings.isEmpty() ? all : all.and("warnings", List.copyOf(warnings));
  }

  /** The same as one line of JSON. */
  public String json() {
    return Json.write(fields());
  }

  /** Names come from users' files, and must not be able to steer the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\n\t]]", " ");
  }
}

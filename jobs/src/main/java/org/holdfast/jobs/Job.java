package org.holdfast.jobs;

import java.io.IOException;
import java.util.function.Function;
import org.holdfast.polytope.SizeLimitException;
import org.holdfast.synthesis.SynthesisOptions.Progress;
import org.holdfast.workbench.io.AtomicFiles;
import org.jspecify.annotations.Nullable;

/**
 * The work of one command. Make a job, set the fields that should differ from their defaults, and
 * run it. They mean what the command's flags of the same names do. A job belongs to one thread.
 *
 * @param <T> what it makes
 */
public abstract class Job<T> {
  /** Is told the name of each long task as it begins, and gives the listener to its progress. */
  public Function<String, Progress> progress = task -> (stage, done, total) -> {};

  Answer<T> answer = new Answer<>();

  Job() {}

  /**
   * Does the work on this thread; an interrupt stops it. Bad input is an answer too. The files
   * appear together at the end, or none of them after bad input.
   */
  public final Answer<T> run() {
    answer = new Answer<>();
    try {
      AtomicFiles.together(() -> answer.value = work());
      return answer;
    } catch (Refusal refusal) {
      return answer.fail(refusal.result, String.valueOf(refusal.getMessage()));
    } catch (SizeLimitException e) {
      return answer.fail(Result.GAVE_UP, "stopped: " + e.getMessage());
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      return Answer.of(e);
    }
  }

  /** Fills the answer, which bad input drops, and gives what was made unless that is a bus. */
  abstract @Nullable T work() throws IOException;

  /** Says that the budget was too small for some steps, if any needed work past it. */
  void warnIfRaised(String steps, long neededWork) {
    if (neededWork > 0) {
      answer.warn(
          "the budget is too small to follow the target or to recover, so it was raised in %s, to as much as %s units of work; allow the time for that"
              .formatted(steps, neededWork));
    }
  }
}

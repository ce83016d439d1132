package org.holdfast.jobs;

import org.holdfast.synthesis.Diagnosis;

/** Ends a job with nothing made. Unlike bad input, it keeps what the answer has said so far. */
final class Refusal extends RuntimeException {
  final Result result;

  Refusal(Result result, String why) {
    super(why);
    this.result = result;
  }

  /** A no where the diagnosis is conclusive; otherwise the job gave up. */
  Refusal(Diagnosis diagnosis, String why) {
    this(diagnosis.cause().conclusive() ? Result.NO : Result.GAVE_UP, why);
  }
}

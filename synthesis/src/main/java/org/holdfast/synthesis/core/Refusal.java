package org.holdfast.synthesis.core;

import java.util.Map;
import org.holdfast.synthesis.Diagnosis;

/** Ends synthesis from any depth; the synthesizer turns it into an outcome. */
public final class Refusal extends RuntimeException {
  private final transient Diagnosis diagnosis;

  /** A refusal whose message quotes the given numbers. */
  public Refusal(Diagnosis.Cause cause, String message, Map<String, Double> numbers) {
    super(message, null, false, false);
    diagnosis = new Diagnosis(cause, message, numbers);
  }

  /** The reason. */
  public Diagnosis diagnosis() {
    return diagnosis;
  }
}

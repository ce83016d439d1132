package org.holdfast.runtime.plan;

import java.util.List;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;

/** The keys under {@code constraints}, and what the bounds under each one read. */
public enum BoundKey {
  STATE("state", true, false),
  INPUT("input", false, true),
  /** Reads the input's change in a unit of time. */
  RATE("input_rate", false, true),
  MIXED("mixed", true, true),
  SOFT("soft", true, false);

  /** The keys of the bounds that a run must keep. */
  public static final List<BoundKey> HARD = List.of(STATE, INPUT, RATE, MIXED);

  private final String word;
  public final boolean readsState;
  public final boolean readsInput;

  BoundKey(String word, boolean readsState, boolean readsInput) {
    this.word = word;
    this.readsState = readsState;
    this.readsInput = readsInput;
  }

  /** As in a problem file, such as {@code constraints.input_rate}. */
  public String path() {
    return "constraints." + word;
  }

  /** Whether the actuator itself keeps these bounds, whatever it is sent. */
  public boolean actuatorKeepsIt() {
    return !readsState;
  }

  /** Whether these bounds are on single signals, so that a file can give them as min and max. */
  public boolean hasSides() {
    return readsState != readsInput;
  }

  /** A problem's set under this key. */
  public Halfspaces in(Problem problem) {
    Problem.SoftBounds soft = problem.softBounds();
    return switch (this) {
      case STATE -> problem.stateBounds();
      case INPUT -> problem.inputBounds();
      case RATE -> problem.inputRate();
      case MIXED -> problem.mixedBounds();
      case SOFT -> soft == null ? Halfspaces.everywhere(problem.states()) : soft.set();
    };
  }

  /** Gives a problem another set of hard bounds under this key. */
  public ProblemBuilder put(ProblemBuilder problem, Halfspaces set) {
    return switch (this) {
      case STATE -> problem.stateBounds(set);
      case INPUT -> problem.inputBounds(set);
      case RATE -> problem.inputRate(set);
      case MIXED -> problem.mixedBounds(set);
      case SOFT -> throw new IllegalArgumentException("soft bounds need their weights too");
    };
  }
}

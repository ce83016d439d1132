package org.holdfast.jobs;

/** How a job ended. */
public enum Result {
  /** It did what was asked. */
  DONE(0),
  /** No design exists, the start is infeasible, or a design fails its proof. */
  NO(1),
  /** The input cannot be used, or a file cannot be read or written. */
  BAD_INPUT(2),
  /** It stopped while working; an answer may exist. */
  GAVE_UP(3);

  /** The command's exit status, on which scripts rely. */
  public final int status;

  Result(int status) {
    this.status = status;
  }
}

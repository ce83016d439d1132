package org.holdfast.cli;

/** How a command ended. Scripts rely on the codes. */
enum ExitStatus {
  DONE(0),
  /** No design exists, the start is infeasible, or a design fails its proof. */
  NO(1),
  BAD_INPUT(2),
  /** Stopped while working; an answer may exist. */
  GAVE_UP(3);

  final int code;

  ExitStatus(int code) {
    this.code = code;
  }
}

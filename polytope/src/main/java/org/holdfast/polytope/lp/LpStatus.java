package org.holdfast.polytope.lp;

/** How a linear program, maximise c'x subject to A x ≤ b, ended. */
public enum LpStatus {
  /** A maximum was found. */
  OPTIMAL,
  /** The objective grows without limit on the set. */
  UNBOUNDED,
  /** No point satisfies every row. */
  INFEASIBLE,
  /** The solver stopped early because the maximum cannot exceed the cutoff that it was given. */
  BELOW_CUTOFF,
  /** Rounding defeated the solver; nothing is known about the program. */
  FAILED
}

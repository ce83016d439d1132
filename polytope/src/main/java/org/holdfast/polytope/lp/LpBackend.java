package org.holdfast.polytope.lp;

/** The solvers behind {@link LinearProgram}. The choice changes a set's speed, never its value. */
public enum LpBackend {
  /** {@link Simplex}, the default and the fastest. */
  BUILT_IN,
  /** lp_solve 5.5, which needs its native library and JNA. */
  LP_SOLVE,
  /** The simplex solver of Apache Commons Math. */
  COMMONS_MATH;

  /** Whether this machine can run the back end. */
  public boolean isAvailable() {
    try {
      return this != LP_SOLVE || LpSolveLibrary.isPresent();
    } catch (LinkageError withoutJna) {
      return false;
    }
  }

  /**
   * A program with no rows yet.
   *
   * @throws IllegalStateException if the back end is not available, with how to get it
   */
  public LinearProgram create(int variables) {
    if (!isAvailable()) {
      throw new IllegalStateException(
          "lp_solve was not found. Install it (Debian, Ubuntu: apt install lp-solve; macOS: brew"
              + " install lp_solve), or set HOLDFAST_LP_SOLVE to the path of liblpsolve55. A Java"
              + " program also needs net.java.dev.jna:jna-jpms.");
    }
    return switch (this) {
      case BUILT_IN -> new Simplex(variables);
      case LP_SOLVE -> new DualFormProgram(variables, LpSolveLibrary::solve);
      case COMMONS_MATH -> new DualFormProgram(variables, CommonsMath::solve);
    };
  }
}

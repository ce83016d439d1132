package org.holdfast.runtime.model;

import org.jspecify.annotations.Nullable;

/** The sets of rows that only some designs have. */
enum DesignRows {
  PLANNING_STATE("planning", "state"),
  PLANNING_MIXED("planning", "mixed"),
  TIGHTENED_MIXED("tightened", "mixed"),
  TIGHTENED_RATE("tightened", "rate");

  /** The object of the design file that holds it. */
  final String section;

  final String key;

  DesignRows(String section, String field) {
    this.section = section;
    key = section + "." + field;
  }

  int dimension(Problem problem) {
    return switch (this) {
      case PLANNING_STATE -> DesignRules.plannedStates(problem);
      case PLANNING_MIXED, TIGHTENED_MIXED -> DesignRules.plannedStates(problem) + problem.inputs();
      case TIGHTENED_RATE -> problem.inputs();
    };
  }

  boolean isNeeded(Design design) {
    Problem problem = design.problem();
    LinkPlan link = design.linkPlan();
    int delay = problem.network().delay() + (link == null ? 0 : link.worstWait());
    boolean inexact = problem.output() != null || delay > 0;
    boolean rigid = design.rigidTube() != null;
    return switch (this) {
      case PLANNING_STATE -> inexact;
      case PLANNING_MIXED -> inexact && problem.mixedBounds().rows() > 0;
      case TIGHTENED_MIXED -> rigid && problem.mixedBounds().rows() > 0;
      case TIGHTENED_RATE -> rigid && !hasRamp(problem) && problem.inputRate().rows() > 0;
    };
  }

  /**
   * Planning rows are the problem's with other bounds: the key of those that they fail to match.
   */
  @Nullable String unmatchedKey(Halfspaces set, Problem problem) {
    Matrix state = problem.stateBounds().a();
    return switch (this) {
      case PLANNING_STATE ->
          set.a().equals(hasRamp(problem) ? state.diagonalWith(problem.inputBounds().a()) : state)
              ? null
              : Parts.STATE_BOUNDS.key;
      case PLANNING_MIXED ->
          set.rows() == problem.mixedBounds().rows() ? null : Parts.MIXED_BOUNDS.key;
      case TIGHTENED_MIXED, TIGHTENED_RATE -> null;
    };
  }

  private static boolean hasRamp(Problem problem) {
    return problem.actuator() == Problem.ActuatorKind.RAMP;
  }
}

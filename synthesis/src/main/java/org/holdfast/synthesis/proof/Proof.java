package org.holdfast.synthesis.proof;

import java.util.List;
import org.holdfast.runtime.model.Vec;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on each condition that a design's guarantee rests on. Inclusions are only examined,
 * and only listed, once every set is known to hold the origin and to be bounded where it must be.
 *
 * @param conditions the conditions, in a fixed order
 */
public record Proof(List<Condition> conditions) {
  /**
   * One condition, decided in exact arithmetic.
   *
   * @param name what it claims
   * @param holds whether that is true
   * @param margin the room left, rounded for display and negative where there is too little; null
   *     for a claim that is only true or false. For an inclusion it is the least part of a row's
   *     bound that stays free; for definiteness, the least pivot as a part of the weight's diagonal
   *     entry; for a point, its distance to the nearest row; and for timing, the steps to spare.
   * @param witness a point that breaks an inclusion
   */
  public record Condition(
      String name, boolean holds, @Nullable Double margin, @Nullable Witness witness) {}

  /**
   * A point that should lie in a set and does not. Points are deviations from the operating point,
   * found exactly and then rounded to doubles.
   *
   * @param from the point of the inner set that leads there
   * @param point where it ends up, after the map and the worst disturbance
   * @param set the design file's key of the set that it leaves
   * @param row the row of that set which it breaks, counted from 0
   * @param excess the row's value at the point, less its bound
   */
  public record Witness(Vec from, Vec point, String set, int row, double excess) {}

  /** Copies the list. */
  public Proof {
    conditions = List.copyOf(conditions);
  }

  /** Whether every condition holds. */
  public boolean holds() {
    return failures().isEmpty();
  }

  /** The conditions that do not hold. */
  public List<Condition> failures() {
    return conditions.stream().filter(condition -> !condition.holds()).toList();
  }
}

package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.MET;
import static org.holdfast.synthesis.core.SynthesisTolerances.MET_AT_ZERO;

import java.util.List;
import java.util.Map;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.StateUnits;
import org.holdfast.synthesis.algebra.SupportFunction;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.core.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * The largest set inside given bounds that no transition leaves (Kolmanovsky and Gilbert, 1998).
 * Each row g·x ≤ b brings the rows g·F x ≤ b - h_D(g), until all that are new are redundant. Only
 * linear programs are solved; no vertex is formed.
 */
public final class MaximalInvariantSet {
  /** One way in which a point may move: x⁺ = F x + d, with d in a set D that is not empty. */
  public record Transition(Matrix map, SupportFunction disturbance) {}

  /**
   * Variants of the iteration.
   *
   * @param deeper a row that is not met is cut as if D were 1 + deeper times as large, which ends
   *     the iteration sooner with a smaller set
   * @param symmetric whether each row stands for its mirror image too; D must then be symmetric
   * @param aroundOrigin whether to stop as soon as the origin is cut off
   * @param facets the most facets of the result
   */
  record Rule(double deeper, boolean symmetric, boolean aroundOrigin, int facets) {}

  private final String name;
  private final List<Transition> transitions;
  private final Rule rule;
  private final Budget budget;
  private final double[] unit;
  private final List<double[][]> backwards;
  private RowProgram rows;
  private int followed;
  private long cuts;

  private MaximalInvariantSet(
      String name, Halfspaces bounds, List<Transition> transitions, Rule rule, Budget budget) {
    this.name = name;
    this.transitions = transitions;
    this.rule = rule;
    this.budget = budget;
    int n = bounds.dimension();
    List<Matrix> maps = transitions.stream().map(Transition::map).toList();
    unit = StateUnits.intercepts(bounds, maps, n, 1);
    backwards = maps.stream().map(map -> StateUnits.map(map, unit).transpose().toArray()).toList();
    rows = new RowProgram(n, rule.symmetric);
  }

  /**
   * The largest invariant subset, without redundant rows, or null where it lacks the origin.
   *
   * @param name what messages call the set
   * @throws Stopped at the facet limit or the time limit
   */
  public static @Nullable Halfspaces largest(
      String name, Halfspaces bounds, List<Transition> transitions, Budget budget) {
    return run(name, bounds, transitions, new Rule(0, false, true, budget.facetLimit()), budget);
  }

  /** The same, whether or not it holds the origin; null where it is empty. */
  public static @Nullable Halfspaces largestAnywhere(
      String name, Halfspaces bounds, List<Transition> transitions, Budget budget) {
    return run(name, bounds, transitions, new Rule(0, false, false, budget.facetLimit()), budget);
  }

  static @Nullable Halfspaces run(
      String name, Halfspaces bounds, List<Transition> transitions, Rule rule, Budget budget) {
    return new MaximalInvariantSet(name, bounds, transitions, rule, budget).from(bounds);
  }

  private @Nullable Halfspaces from(Halfspaces bounds) {
    for (int i = 0; i < bounds.rows(); i++) {
      if (!cut(Algebra.scaled(bounds.a().row(i), unit), bounds.b().get(i))) {
        return null;
      }
    }
    int sweepAt = Math.max(256, 2 * rows.size());
    while (followed < rows.size()) {
      budget.tick(name, followed, rows.size());
      if (!follow(followed++)) {
        return null;
      }
      if (rows.size() > sweepAt) {
        sweep(1.5);
        sweepAt = Math.max(256, rows.size() * 3 / 2);
      }
    }
    if (!rule.aroundOrigin && rows.isEmptySet()) {
      return null;
    }
    sweep(1);
    return rows.toHalfspaces(unit);
  }

  /** Adds the rows that keep one row satisfied after every transition; false if nothing is left. */
  private boolean follow(int row) {
    if (rows.dropIfRedundant(row)) {
      return true;
    }
    double[] normal = rows.normal(row);
    double[] original = Algebra.scaled(normal, Algebra.reciprocal(unit));
    double bound = rows.bound(row);
    double slack = MET * Math.abs(bound) + MET_AT_ZERO;
    for (int i = 0; i < transitions.size(); i++) {
      double push = transitions.get(i).disturbance().along(original);
      double[] image = Algebra.times(backwards.get(i), normal);
      if (push == Double.POSITIVE_INFINITY
          || (rows.exceeds(image, bound - push + slack)
              && !cut(image, bound - push * (1 + rule.deeper)))) {
        return false;
      }
    }
    return true;
  }

  private boolean cut(double[] normal, double bound) {
    double length = Algebra.length(normal);
    if (bound < 0 && (rule.aroundOrigin || length == 0)) {
      return false;
    }
    if (length > 0) {
      rows.add(Algebra.times(1 / length, normal), bound / length);
      cuts++;
    }
    return true;
  }

  /** Drops the redundant rows, and gives up if too many are left or the cuts never end. */
  private void sweep(double allowance) {
    int done = 0;
    for (int row = 0; row < rows.size(); row++) {
      budget.tick(name, followed, rows.size());
      done += !rows.dropIfRedundant(row) && row < followed ? 1 : 0;
    }
    rows = rows.compacted();
    followed = done;
    if (rows.facets() > allowance * rule.facets || cuts > 10_000 + 20L * rule.facets) {
      throw tooLarge(name, budget.facetLimit());
    }
  }

  static Stopped tooLarge(String name, int limit) {
    return new Stopped(
        Stopped.Limit.FACETS,
        "The " + name + " needs more than " + limit + " facets.",
        Map.of("facet_limit", (double) limit));
  }
}

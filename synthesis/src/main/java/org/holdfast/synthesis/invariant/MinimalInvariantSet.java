package org.holdfast.synthesis.invariant;

import java.util.Arrays;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.core.Stopped;

/**
 * An invariant polytope that is close to the smallest. It starts as a loose set from the invariant
 * iteration and is then refined until it is within a tolerance of the lower bound.
 */
public final class MinimalInvariantSet {
  /** The loose set lies within this many times the lower bound. */
  private static final double LOOSE = 10;

  /** Its rows are cut as if the disturbances were 1 + DEEPER times as large. */
  private static final double DEEPER = 6;

  /**
   * The result.
   *
   * @param set the polytope, invariant with the pad as room
   * @param excess the most by which it exceeds the lower bound along a target, as a fraction; above
   *     the tolerance only where the facet limit or rounding stopped the refinement
   * @param atFacetLimit whether the facet limit stopped it
   */
  public record Refined(Halfspaces set, double excess, boolean atFacetLimit) {}

  private MinimalInvariantSet() {}

  /**
   * Computes the set.
   *
   * @param name what messages call it
   * @throws Stopped where not even a loose set fits the facet limit, or the time runs out
   */
  public static Refined around(String name, LowerBound lower, double tolerance, Budget budget) {
    TightnessGoals needed = new TightnessGoals(lower, tolerance, false);
    InvariantPolytope loose =
        new InvariantPolytope(lower.system, needed.normals(), looseSet(name, lower, budget));
    int limit = budget.facetLimit();
    Refinement refinement = new Refinement(loose, facets -> budget.tick(name, facets, limit));
    refinement.makeRoom(needed, limit / 2);
    boolean full = refinement.pursue(needed, limit);
    // At the limit there are no facets to spend, and each round is at its slowest.
    if (needed.areMetBy(refinement.polytope()) && refinement.polytope().facets() < 0.9 * limit) {
      polish(refinement, needed, new TightnessGoals(lower, tolerance, true), limit);
    }
    InvariantPolytope tight = refinement.polytope();
    Halfspaces set = tight.toHalfspaces(lower.unit);
    if (set.rows() > limit) {
      throw MaximalInvariantSet.tooLarge(name, limit);
    }
    return new Refined(set, new TightnessGoals(lower, tolerance, false).excess(tight), full);
  }

  /** Spends some more facets on the share, then gives back those that it can spare. */
  private static void polish(
      Refinement refinement, TightnessGoals needed, TightnessGoals wanted, int limit) {
    refinement.require(needed::areMetBy);
    int facets = refinement.polytope().facets();
    int extra = Math.min(facets + 20, Math.max(150, facets / 4));
    refinement.pursue(wanted, Math.min(limit, facets + extra));
    double reached = wanted.shortfall(refinement.polytope());
    refinement.spendSlack(
        wanted, set -> wanted.areMetBy(set) || wanted.shortfall(set) <= 1.03 * reached);
  }

  private static Halfspaces looseSet(String name, LowerBound lower, Budget budget) {
    SwitchedSystem system = lower.system;
    double[][] normals =
        lower.targets.directions().subList(0, lower.targets.axes()).toArray(double[][]::new);
    double[] extent = lower.targets.extent(lower.padded());
    int n = extent.length;
    double[] limits = new double[normals.length];
    Arrays.setAll(limits, i -> Math.max(1, extent[i % n] / lower.unit[i % n]));
    // Thinning shrinks a loose set, so it may start past the limit.
    int facets = budget.facetLimit() + 500;
    MaximalInvariantSet.Rule rule =
        new MaximalInvariantSet.Rule(DEEPER, system.isSymmetric(), true, facets);
    for (double factor = LOOSE; factor < 200; factor *= 4) {
      Halfspaces box = Halfspaces.of(n, normals, Algebra.times(factor, limits));
      Halfspaces set = MaximalInvariantSet.run(name, box, system.transitions(), rule, budget);
      if (set != null) {
        return set;
      }
    }
    throw Stopped.byRounding(
        "No bounded " + name + " was found: the error is barely stable, if at all.");
  }
}

package org.holdfast.synthesis.invariant;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.synthesis.Diagnosis.Cause;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.core.Refusal;
import org.holdfast.synthesis.core.Vectors;

/**
 * An invariant polytope that is close to the smallest. It starts as a loose set from the invariant
 * iteration and is then refined until it is within a tolerance of the lower bound.
 */
public final class TightSet {
  /** The loose set lies within this many times the lower bound. */
  private static final double LOOSE = Double.parseDouble(System.getProperty("loose", "4"));

  private static final double DEEPER = Double.parseDouble(System.getProperty("deeper", "1"));

  /** The part of the tolerance that is aimed at along the bounds that decide the share. */
  private static final double DECISIVE = Double.parseDouble(System.getProperty("decisive", "0.25"));

  static final boolean DEBUG = Boolean.getBoolean("debug");

  /**
   * The result.
   *
   * @param set the polytope, invariant with the pad as room
   * @param excess the most by which it exceeds the lower bound along a target, as a fraction; above
   *     the tolerance only where the facet limit or rounding stopped the refinement
   * @param atFacetLimit whether the facet limit stopped it
   */
  public record Result(Halfspaces set, double excess, boolean atFacetLimit) {}

  private final String name;
  private final LowerBound lower;
  private final double tolerance;
  private final Budget budget;
  private final Template template;

  /** For each target its row of the template, or -1 where its direction is zero. */
  private final int[] rowOf;

  private TightSet(String name, LowerBound lower, double tolerance, Budget budget) {
    this.name = name;
    this.lower = lower;
    this.tolerance = tolerance;
    this.budget = budget;
    rowOf = new int[lower.directions.size()];
    template = startFrom(looseSet());
  }

  /**
   * Computes the set.
   *
   * @param name what messages call it
   * @throws Refusal where not even a loose set fits the facet limit, or the time runs out
   */
  public static Result around(String name, LowerBound lower, double tolerance, Budget budget) {
    return new TightSet(name, lower, tolerance, budget).refine();
  }

  private Halfspaces looseSet() {
    SwitchedSystem system = lower.system;
    int axes = lower.targets.axes();
    double[][] normals = new double[axes][];
    double[] limits = new double[axes];
    double[] extent = lower.targets.extent(lower.reach.values(axes));
    for (int i = 0; i < axes; i++) {
      int axis = i % extent.length;
      normals[i] = lower.targets.directions().get(i);
      limits[i] = Math.max(1, extent[axis] / lower.unit[axis]);
    }
    InvariantIteration.Rule rule = new InvariantIteration.Rule(DEEPER, system.isSymmetric(), true);
    for (double factor = LOOSE; factor < 100; factor *= 4) {
      Halfspaces box = Halfspaces.of(extent.length, normals, Vectors.times(factor, limits));
      Halfspaces set = InvariantIteration.run(name, box, system.transitions(), rule, budget);
      if (set != null) {
        return set;
      }
    }
    throw new Refusal(
        Cause.NUMERICAL,
        "No bounded " + name + " was found: the error is barely stable, if at all.",
        Map.of());
  }

  private Template startFrom(Halfspaces loose) {
    List<double[]> normals = new ArrayList<>();
    for (int i = 0; i < rowOf.length; i++) {
      double[] direction = lower.directions.get(i);
      double length = Vectors.length(direction);
      rowOf[i] = length == 0 ? -1 : normals.size();
      if (length > 0) {
        normals.add(Vectors.times(1 / length, direction));
      }
    }
    return new Template(lower.system, normals, loose);
  }

  private Result refine() {
    Runnable check = () -> budget.tick(name, template.facets(), budget.facetLimit());
    Refinement refinement = new Refinement(template, check);
    int enough = budget.facetLimit();
    int sides = template.facets() / template.size();
    for (int round = 0; ; round++) {
      template.shrink(check);
      template.shrink(check);
      template.prune(check);
      double[] upper = upper();
      double share = lower.targets.share(upper);
      if (DEBUG)
        System.out.printf(
            "  round %d facets %d excess %.4f share %.5f solves %d%n",
            round, template.facets(), excess(upper), share, template.solves);
      if (excess(upper) <= tolerance && share < 1) {
        enough = Math.min(enough, 2 * template.facets() + 20);
      }
      double[] urgency = urgency(upper);
      int room = (enough - template.facets()) / sides;
      if (Vectors.length(urgency) == 0
          || room <= template.size() / 100
          || round == 300
          || !refinement.grow(urgency, room)) {
        return new Result(
            template.toHalfspaces(lower.unit),
            excess(upper),
            template.facets() > 0.9 * budget.facetLimit() - 2);
      }
    }
  }

  private double[] upper() {
    double[] upper = new double[rowOf.length];
    for (int i = 0; i < upper.length; i++) {
      double length = Vectors.length(lower.directions.get(i));
      upper[i] = rowOf[i] < 0 ? 0 : length * template.bound(rowOf[i]);
    }
    return upper;
  }

  private double excess(double[] upper) {
    double most = 0;
    for (int i = 0; i < upper.length; i++) {
      if (rowOf[i] >= 0) {
        most = Math.max(most, (upper[i] - lower.reach.value(i)) / lower.yardstick(i));
      }
    }
    return most;
  }

  /** For each target's row, how much a lower bound on it is worth; 0 once it has met its goal. */
  private double[] urgency(double[] upper) {
    double[] allowed = new double[upper.length];
    for (int i = 0; i < upper.length; i++) {
      allowed[i] = tolerance * lower.yardstick(i);
    }
    double least = lower.targets.share(lower.reach.values(upper.length));
    double aim = Math.min(least * (1 + DECISIVE * tolerance), (1 + least) / 2);
    for (Targets.Bound bound : lower.targets.bounds()) {
      int i = bound.direction();
      if (bound.factor() > 0 && least < 1) {
        allowed[i] = Math.min(allowed[i], bound.reachAt(aim) - lower.reach.value(i));
      }
    }
    double[] urgency = new double[template.size()];
    for (int i = 0; i < upper.length; i++) {
      if (rowOf[i] >= 0 && upper[i] - lower.reach.value(i) > allowed[i]) {
        urgency[rowOf[i]] =
            Vectors.length(lower.directions.get(i)) / Math.max(allowed[i], 1e-9 * upper[i]);
      }
    }
    return urgency;
  }
}

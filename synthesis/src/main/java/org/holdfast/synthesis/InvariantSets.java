package org.holdfast.synthesis;

import static org.holdfast.runtime.plan.Words.number;
import static org.holdfast.synthesis.core.SynthesisTolerances.LEAST_UNIT;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.holdfast.polytope.Box;
import org.holdfast.polytope.ConvexSet;
import org.holdfast.polytope.HPolytope;
import org.holdfast.polytope.Polytope;
import org.holdfast.polytope.SizeLimitException;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.Disturbances;
import org.holdfast.synthesis.algebra.Polytopes;
import org.holdfast.synthesis.algebra.Shape;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.core.Stopped;
import org.holdfast.synthesis.invariant.LowerBound;
import org.holdfast.synthesis.invariant.MaximalInvariantSet;
import org.holdfast.synthesis.invariant.MaximalInvariantSet.Transition;
import org.holdfast.synthesis.invariant.MinimalInvariantSet;
import org.holdfast.synthesis.invariant.SwitchedSystem;
import org.holdfast.synthesis.invariant.TubeDirections;
import org.holdfast.synthesis.invariant.UnstableCycle;
import org.holdfast.synthesis.invariant.WorstCasePath;
import org.jspecify.annotations.Nullable;

/**
 * Invariant sets of x⁺ = F x + w, where at each step F may be any of some maps and w any point of
 * W. A set S is invariant when F S ⊕ W ⊆ S for every map.
 *
 * <p>Each method throws {@link SizeLimitException} at the facet limit or the time limit of its
 * options, and {@link ArithmeticException} where double precision does not suffice.
 */
public final class InvariantSets {
  private static final String NAME = "invariant set";

  private InvariantSets() {}

  /** The largest invariant subset of some bounds without disturbances, under default limits. */
  public static HPolytope largest(HPolytope bounds, List<Matrix> maps) {
    return largest(bounds, maps, Box.symmetric(new double[bounds.dimension()]));
  }

  /** The largest invariant subset of some bounds, under default limits. */
  public static HPolytope largest(HPolytope bounds, List<Matrix> maps, ConvexSet disturbance) {
    return largest(bounds, maps, disturbance, SynthesisOptions.DEFAULT);
  }

  /**
   * The largest invariant subset of some bounds: all points from which no sequence of maps and
   * disturbances leaves them. It has no redundant row, and may be empty or unbounded. Neither set
   * need hold the origin. It is computed in floating point: an image may pass a row by 1e-10 of the
   * row's bound, and a set that is flat may come out as a sliver.
   *
   * @throws IllegalArgumentException where the shapes disagree or W is empty
   */
  public static HPolytope largest(
      HPolytope bounds, List<Matrix> maps, ConvexSet disturbance, SynthesisOptions options) {
    int n = bounds.dimension();
    requireShapes(n, maps, disturbance);
    List<Transition> transitions =
        maps.stream().map(map -> new Transition(map, disturbance::support)).toList();
    return translated(
        () -> {
          Halfspaces set =
              MaximalInvariantSet.largestAnywhere(
                  NAME, Polytopes.rows(bounds), transitions, options.startBudget());
          return set == null ? HPolytope.empty(n) : Polytopes.of(set);
        });
  }

  /** An invariant set close around the smallest one, under default limits. */
  public static HPolytope aroundSmallest(
      List<Matrix> maps, Polytope disturbance, double tolerance) {
    return aroundSmallest(maps, disturbance, tolerance, List.of(), SynthesisOptions.DEFAULT);
  }

  /**
   * A bounded invariant set close around the smallest one, which is seldom a polytope itself. Along
   * each axis, and each of the given directions, its support is at most 1 + tolerance times the
   * smallest set's; along other directions it may be looser, which saves facets. "Smallest" is for
   * W plus a box of at most 2e-5 of the set's extent, which leaves room for rounding. Where that
   * set is thinner than a hundredth of its extent, the tolerance is a part of that hundredth.
   *
   * @throws IllegalArgumentException where the shapes disagree, W is unbounded or lacks the origin,
   *     or some sequence of the maps does not decay
   */
  public static HPolytope aroundSmallest(
      List<Matrix> maps,
      Polytope disturbance,
      double tolerance,
      List<double[]> directions,
      SynthesisOptions options) {
    int n = disturbance.dimension();
    requireShapes(n, maps, disturbance);
    require(tolerance > 0 && Double.isFinite(tolerance), "the tolerance must be positive");
    require(disturbance.isBounded(), "the disturbance set must be bounded");
    require(disturbance.contains(new double[n], 0), "the disturbance set must hold the origin");
    require(
        directions.stream().allMatch(d -> d.length == n && Double.isFinite(Algebra.length(d))),
        "each direction must have " + n + " finite entries");
    requireStable(UnstableCycle.amongShortCycles(maps));
    Shape shape =
        disturbance instanceof HPolytope rows
            ? Shape.of(Polytopes.rows(rows))
            : Shape.around(disturbance.toVPolytope().vertices());
    SwitchedSystem system = SwitchedSystem.of(maps, new Disturbances(shape, Matrix.identity(n)));
    TubeDirections targets = TubeDirections.axes(n, shape.isSymmetric()).along(directions);
    return translated(() -> tighten(system, targets, tolerance, options.startBudget()));
  }

  private static HPolytope tighten(
      SwitchedSystem system, TubeDirections targets, double tolerance, Budget budget) {
    double[] natural = system.disturbanceExtent();
    double widest = Arrays.stream(natural).max().orElseThrow();
    Arrays.setAll(natural, j -> natural[j] > 0 ? natural[j] : widest > 0 ? LEAST_UNIT * widest : 1);
    LowerBound lower = LowerBound.of(system, targets, natural, budget);
    WorstCasePath path = lower.divergence();
    if (path != null) {
      requireStable(UnstableCycle.along(path, system.maps()));
      throw new ArithmeticException("under some long sequence of the maps x grows beyond measure");
    }
    MinimalInvariantSet.Refined found = MinimalInvariantSet.around(NAME, lower, tolerance, budget);
    if (found.excess() > tolerance) {
      String reached = "a tolerance of only " + number(found.excess()) + " was reached within ";
      throw found.atFacetLimit()
          ? new SizeLimitException(reached + budget.facetLimit() + " facets")
          : new ArithmeticException(reached + "double precision");
    }
    return Polytopes.of(found.set());
  }

  private static HPolytope translated(Supplier<HPolytope> work) {
    try {
      return work.get();
    } catch (Stopped stop) {
      throw stop.limit() == Stopped.Limit.PRECISION
          ? new ArithmeticException(stop.getMessage())
          : new SizeLimitException(stop.getMessage());
    }
  }

  private static void requireShapes(int n, List<Matrix> maps, ConvexSet disturbance) {
    require(!maps.isEmpty(), "at least one map is needed");
    for (Matrix map : maps) {
      require(map.rows() == n && map.columns() == n, "each map must be " + n + "x" + n);
      require(
          Arrays.stream(map.toArray()).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite),
          "each map must be finite");
    }
    require(disturbance.dimension() == n, "the disturbance set must have " + n + " coordinates");
    require(disturbance.support(new double[n]) == 0, "the disturbance set must not be empty");
  }

  private static void requireStable(@Nullable UnstableCycle cycle) {
    if (cycle != null) {
      throw new IllegalArgumentException(
          ("no bounded set is invariant: repeating the maps " + cycle.modes() + ", counted from 0,")
              + (" multiplies x by " + number(cycle.growth()) + " each time"));
    }
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}

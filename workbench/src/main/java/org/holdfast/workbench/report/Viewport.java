package org.holdfast.workbench.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holdfast.polytope.Box;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.Polytopes;
import org.holdfast.workbench.geometry.ConvexBody;

/**
 * The part of the state space that the pictures of sets show, in deviations from the operating
 * point: up to the bounds, or a few times the run and the terminal set where those lie far off.
 */
final class Viewport {
  /** A bound or a set this many times further off than the rest would leave nothing to see. */
  private static final double ENDLESS = 100;

  /** A state beyond this has diverged, and must not set the scale. */
  private static final double DIVERGED = 1e100;

  private static final double AROUND = 4;
  private static final double SHORT = 0.8;

  final double[] low;
  final double[] high;
  private final Halfspaces bounds;
  private final Box bounded;

  Viewport(Recording run, ConvexBody terminal) {
    int n = run.plant.states();
    Vec centre = run.plant.rest().state();
    bounds = run.plant.bounds(BoundKey.STATE).set().relativeTo(centre);
    bounded = Polytopes.of(bounds).boundingBox();
    low = bounded.min();
    high = bounded.max();
    for (int j = 0; j < n; j++) {
      double rest = centre.get(j);
      double seen =
          Arrays.stream(run.signals.get(j).values)
              .map(value -> Math.abs(value - rest))
              .filter(size -> size < DIVERGED)
              .max()
              .orElse(0);
      double set = Math.max(terminal.extreme(n, j, 1), -terminal.extreme(n, j, -1));
      double toBound = AROUND * Math.max(seen, set);
      double open = openReach(run.design.terminal().set(), j, seen);
      low[j] = -low[j] <= toBound && -low[j] <= ENDLESS * open ? low[j] : Math.max(low[j], -open);
      high[j] = high[j] <= toBound && high[j] <= ENDLESS * open ? high[j] : Math.min(high[j], open);
    }
  }

  /** How far to look where no bound is near: past the run, and past the terminal set's waist. */
  private static double openReach(Halfspaces terminal, int axis, double seen) {
    double waist =
        IntStream.range(0, terminal.rows())
            .mapToDouble(i -> terminal.b().get(i) / Math.abs(terminal.a().get(i, axis)))
            .filter(distance -> distance > 0)
            .min()
            .orElse(1);
    return Math.max(
        2 * seen, AROUND * (seen > 0 && waist > ENDLESS * ENDLESS * seen ? seen : waist));
  }

  /** What to show. It stops short where no bound closes the viewport, to hide the false edge. */
  double[] view(int axis) {
    return new double[] {
      (bounded.min()[axis] == low[axis] ? 1 : SHORT) * low[axis],
      (bounded.max()[axis] == high[axis] ? 1 : SHORT) * high[axis]
    };
  }

  /** The multiple of a ray at which it leaves the viewport or the bounds. */
  double exit(double[] ray) {
    double exit = Double.POSITIVE_INFINITY;
    for (int j = 0; j < ray.length; j++) {
      exit = ray[j] == 0 ? exit : Math.min(exit, (ray[j] > 0 ? high[j] : low[j]) / ray[j]);
    }
    double[] rates = bounds.a().times(ray);
    for (int i = 0; i < rates.length; i++) {
      exit = rates[i] > 0 ? Math.min(exit, bounds.b().get(i) / rates[i]) : exit;
    }
    return exit;
  }

  /** The state bounds, closed off well outside the viewport. */
  ConvexBody bounds() {
    double[] far = Algebra.times(10, Algebra.minus(high, low));
    return ConvexBody.of(
        bounds.and(Halfspaces.box(Algebra.minus(low, far), Algebra.plus(high, far))));
  }
}

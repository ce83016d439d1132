package org.holdfast.workbench.report;

import java.util.Arrays;
import java.util.stream.Stream;
import org.holdfast.polytope.Box;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.geometry.Body;
import org.holdfast.workbench.geometry.RowBody;

/**
 * The part of the state space that the pictures of sets show, in deviations from the operating
 * point: up to the bounds, or a few times the run and the terminal set where those lie far off.
 */
final class Window {
  /** Beyond this multiple of the run, a terminal set is as good as unbounded. */
  private static final double ENDLESS = 100;

  private static final double AROUND = 4;

  private final Halfspaces bounds;
  private final double[] low;
  private final double[] high;

  Window(Recording run, Body terminal) {
    Problem problem = run.design.problem();
    int n = problem.states();
    Vec centre = problem.operatingPoint().state();
    bounds = problem.stateBounds().relativeTo(centre);
    Box box = RowBody.polytope(bounds).boundingBox();
    low = box.min();
    high = box.max();
    for (int j = 0; j < n; j++) {
      double rest = centre.get(j);
      double seen =
          Arrays.stream(run.states.get(j).values)
              .map(value -> Math.abs(value - rest))
              .filter(size -> size < 1e100)
              .max()
              .orElse(0);
      double set = Math.max(terminal.extreme(n, j, 1), -terminal.extreme(n, j, -1));
      boolean bounded = Double.isFinite(high[j] - low[j]);
      double reach = Math.max(seen, bounded || set < ENDLESS * seen ? set : seen > 0 ? seen : 1);
      low[j] = Math.max(low[j], -AROUND * reach);
      high[j] = Math.min(high[j], AROUND * reach);
    }
  }

  double low(int axis) {
    return low[axis];
  }

  double high(int axis) {
    return high[axis];
  }

  /** The multiple of a ray at which it leaves the window or the bounds. */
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

  /** The state bounds, closed off well outside the window. */
  Body bounds() {
    double[] min = new double[low.length];
    double[] max = new double[low.length];
    Arrays.setAll(min, j -> low[j] - 10 * (high[j] - low[j]));
    Arrays.setAll(max, j -> high[j] + 10 * (high[j] - low[j]));
    Halfspaces box = Halfspaces.box(min, max);
    return Body.of(
        Halfspaces.of(
            low.length,
            Stream.of(bounds, box)
                .flatMap(set -> Stream.of(set.a().toArray()))
                .toArray(double[][]::new),
            Stream.of(bounds, box)
                .flatMapToDouble(set -> Arrays.stream(set.b().toArray()))
                .toArray()));
  }
}

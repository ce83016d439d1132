package org.holdfast.workbench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Start;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.plot.Polygon;
import org.holdfast.workbench.plot.Polygon.Point;
import org.jspecify.annotations.Nullable;

/**
 * The starts from which the controller has a plan, in a plane through the operating point. The
 * region is a union of convex sets, one for each schedule, that share the operating point, so it is
 * traced along rays from there. Each corner is a start that the controller accepted.
 */
final class FeasibleStarts {
  /** The work for one report. A check counts as the square of its trajectory's length. */
  private static final double WORK = 1.5e8;

  /** Past this horizon a check also needs ever more schedules and active rows. */
  private static final double SHORT_HORIZON = 40;

  private static final int CHECKS_PER_RAY = 6;
  private static final int MOST_RAYS = 96;

  /** Keeps a ray's end off a bound, where the answer would hang on rounding. */
  private static final double INSIDE = 1 - 1e-5;

  /** A ray that is feasible for less than this part of its length is drawn as not at all. */
  private static final double NOTHING = 1e-6;

  /** A corner, and how much the edge that leaves it may still be missing. */
  private record Corner(Point at, double promise) {}

  private final Controller controller;
  private final double[] centre;
  private final Viewport viewport;
  private final int rays;

  /** That of each corner, as a part of its distance from the operating point. */
  private final double precision;

  private final double[][] alongAxes;

  /** Small plants are traced finely and large ones coarsely, so that every report is quick. */
  private FeasibleStarts(Recording run, Viewport viewport, int rays) {
    boolean fine = rays > MOST_RAYS / 2;
    controller = new Controller(run.design, SearchOptions.DEFAULT.withMaxStartNodes(fine ? 60 : 4));
    centre = run.plant.rest().state().toArray();
    this.viewport = viewport;
    this.rays = rays;
    precision = fine ? 0.003 : 0.03;
    alongAxes = new double[centre.length][];
  }

  /** Null where even the axes would take long, or where the operating point is no start. */
  static @Nullable FeasibleStarts of(Recording run, Viewport viewport, int pairs) {
    int horizon = run.model.timing().horizon();
    double length = horizon * (double) run.signals.size();
    double stretch = Math.max(1, horizon / SHORT_HORIZON);
    double rays = WORK / (length * length) / CHECKS_PER_RAY / (stretch * stretch);
    if (5 * rays < run.plant.states()) {
      return null;
    }
    int each = 4 * (int) Math.min(MOST_RAYS / 4.0, 1.5 + rays / Math.max(1, pairs) / 4);
    FeasibleStarts starts = new FeasibleStarts(run, viewport, each);
    return starts.accepts(starts.centre, 0) ? starts : null;
  }

  /** The least and the largest feasible deviation of one state alone. */
  double[] along(int axis) {
    if (alongAxes[axis] == null) {
      double below = furthest(axis, axis, new Point(viewport.low[axis] / 2, 0)).x();
      double above = furthest(axis, axis, new Point(viewport.high[axis] / 2, 0)).x();
      alongAxes[axis] = new double[] {below, above};
    }
    return alongAxes[axis];
  }

  /** The region in two states, in deviations, with more corners where its edge bends. */
  Polygon in(int first, int second) {
    double[] xs = along(first);
    double[] ys = along(second);
    List<Corner> corners = new ArrayList<>();
    Stream.of(new Point(xs[1], 0), new Point(0, ys[1]), new Point(xs[0], 0), new Point(0, ys[0]))
        .forEach(point -> corners.add(new Corner(point, Double.POSITIVE_INFINITY)));
    while (corners.size() < rays) {
      int best = 0;
      for (int i = 1; i < corners.size(); i++) {
        best = corners.get(i).promise() > corners.get(best).promise() ? i : best;
      }
      split(corners, best, first, second);
    }
    return new Polygon(corners.stream().map(Corner::at).toList());
  }

  private void split(List<Corner> corners, int edge, int first, int second) {
    Point from = corners.get(edge).at();
    Point to = corners.get((edge + 1) % corners.size()).at();
    Point middle = new Point((from.x() + to.x()) / 2, (from.y() + to.y()) / 2);
    Point found = furthest(first, second, middle);
    double gained = Math.abs(cross(from, found) + cross(found, to) - cross(from, to));
    corners.set(edge, new Corner(from, gained + precision * cross(from, found)));
    corners.add(edge + 1, new Corner(found, gained + precision * cross(found, to)));
  }

  private static double cross(Point a, Point b) {
    return a.x() * b.y() - a.y() * b.x();
  }

  /** The furthest feasible multiple of a guess, which is usually near the edge already. */
  private Point furthest(int first, int second, Point guess) {
    double[] ray = new double[centre.length];
    ray[second] = guess.y();
    ray[first] = guess.x();
    double end = INSIDE * viewport.exit(ray);
    double feasible = 0;
    if (end > 0 && Double.isFinite(end)) {
      feasible = accepts(ray, end) ? end : search(ray, end);
    }
    return new Point(feasible * guess.x(), feasible * guess.y());
  }

  private double search(double[] ray, double end) {
    double feasible = 0;
    double refused = end;
    double next = Math.min(1 - precision / 2, end / 2 + end * (1 - precision) / 2);
    double stride = precision;
    while (refused - feasible > precision * refused && refused > NOTHING * end) {
      if (accepts(ray, next)) {
        feasible = next;
      } else {
        refused = next;
      }
      next = Math.min((feasible + refused) / 2, feasible > 0 ? feasible * (1 + stride) : refused);
      stride *= 4;
    }
    return feasible;
  }

  private boolean accepts(double[] ray, double factor) {
    double[] state = centre.clone();
    Algebra.add(state, factor, ray);
    return controller.checkStart(state) == Start.FEASIBLE;
  }
}

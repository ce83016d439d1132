package org.holdfast.workbench.geometry;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.workbench.plot.Polygon;
import org.holdfast.workbench.plot.Polygon.Point;

/**
 * The projection of a set on two coordinates, from inside: each edge is pushed out along its normal
 * until it gains less than a drawing can show. The work depends on the outline, not on the number
 * of the set's vertices.
 */
public final class PlaneProjection {
  /** What an edge may leave out, as a part of the projection's width and height. */
  private static final double UNSEEN = 5e-4;

  private static final int MAX_DEPTH = 16;

  private final ConvexBody plane;
  private final List<Point> corners = new ArrayList<>();
  private final double width;
  private final double height;

  /** The projection on two of the body's coordinates, anticlockwise. */
  public static Polygon of(ConvexBody body, int dimension, int first, int second) {
    Matrix pick = Matrix.of(2, dimension, (i, j) -> j == (i == 0 ? first : second) ? 1 : 0);
    return new Polygon(new PlaneProjection(body.map(pick)).corners);
  }

  private PlaneProjection(ConvexBody plane) {
    this.plane = plane;
    List<Point> compass = List.of(furthest(1, 0), furthest(0, 1), furthest(-1, 0), furthest(0, -1));
    width = compass.get(0).x() - compass.get(2).x();
    height = compass.get(1).y() - compass.get(3).y();
    for (int i = 0; i < compass.size(); i++) {
      corners.add(compass.get(i));
      refine(compass.get(i), compass.get((i + 1) % compass.size()), 0);
    }
  }

  private void refine(Point from, Point to, int depth) {
    double outX = to.y() - from.y();
    double outY = from.x() - to.x();
    double length = Math.hypot(outX * width, outY * height);
    if (depth == MAX_DEPTH || length <= UNSEEN * width * height) {
      return;
    }
    Point next = furthest(outX / length, outY / length);
    if (outX * (next.x() - from.x()) + outY * (next.y() - from.y()) > UNSEEN * length) {
      refine(from, next, depth + 1);
      corners.add(next);
      refine(next, to, depth + 1);
    }
  }

  private Point furthest(double x, double y) {
    double[] point = plane.furthest(new double[] {x, y});
    return new Point(point[0], point[1]);
  }
}

package org.holdfast.workbench.plot;

import java.util.ArrayList;
import java.util.List;

/**
 * A polygon in the plane; it may be a segment, a point or empty.
 *
 * @param corners its corners in order
 */
public record Polygon(List<Point> corners) {
  /** A point in the plane. */
  public record Point(double x, double y) {}

  /** The part where a x + b y ≤ c (Sutherland and Hodgman). */
  Polygon cut(double a, double b, double c) {
    List<Point> kept = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      Point from = corners.get(i);
      Point to = corners.get((i + 1) % corners.size());
      double before = a * from.x() + b * from.y() - c;
      double after = a * to.x() + b * to.y() - c;
      if (before <= 0) {
        kept.add(from);
      }
      if ((before <= 0) != (after <= 0)) {
        double t = before / (before - after);
        kept.add(new Point(from.x() + t * (to.x() - from.x()), from.y() + t * (to.y() - from.y())));
      }
    }
    return new Polygon(kept);
  }

  /** The same shape, moved. */
  public Polygon moved(double dx, double dy) {
    return new Polygon(corners.stream().map(p -> new Point(p.x() + dx, p.y() + dy)).toList());
  }
}

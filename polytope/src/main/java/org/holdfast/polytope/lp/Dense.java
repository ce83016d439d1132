package org.holdfast.polytope.lp;

/** Kernels on short vectors. */
final class Dense {
  private Dense() {}

  /** out += factor v. */
  static void add(double[] out, double factor, double[] v) {
    for (int j = 0; j < out.length; j++) {
      out[j] += factor * v[j];
    }
  }

  static void scale(double[] v, double factor) {
    for (int j = 0; j < v.length; j++) {
      v[j] *= factor;
    }
  }

  /** The largest magnitude. */
  static double size(double[] v) {
    double size = 0;
    for (double entry : v) {
      double magnitude = Math.abs(entry);
      if (!(magnitude <= size)) {
        size = Double.isNaN(magnitude) ? Double.POSITIVE_INFINITY : magnitude;
      }
    }
    return size;
  }

  /** The Euclidean length, safe from overflow and underflow. */
  static double length(double[] v) {
    double size = size(v);
    if (size == 0) {
      return 0;
    }
    double sum = 0;
    for (double entry : v) {
      sum += (entry / size) * (entry / size);
    }
    return size * Math.sqrt(sum);
  }
}

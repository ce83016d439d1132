package org.holdfast.runtime;

/** Checks on arrays that callers pass in. */
final class Arguments {
  /** Anything larger is a fault of the sensor or the caller, and its square could overflow. */
  static final double LARGEST = 1e100;

  private Arguments() {}

  static void requireLength(String what, double[] values, int length) {
    if (values.length != length) {
      throw new IllegalArgumentException(
          what + " must have " + length + " entries but has " + values.length);
    }
  }

  static void requireFinite(String what, double[] values, int length) {
    requireLength(what, values, length);
    for (int i = 0; i < length; i++) {
      if (!(Math.abs(values[i]) <= LARGEST)) {
        throw new IllegalArgumentException("entry " + (i + 1) + " of " + what + " is " + values[i]);
      }
    }
  }

  static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  static double clamp(double value) {
    return Math.max(-LARGEST, Math.min(LARGEST, value));
  }
}

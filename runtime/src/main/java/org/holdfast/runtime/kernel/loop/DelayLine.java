package org.holdfast.runtime.kernel.loop;

import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.Snapshot;

/** The real inputs that are decided but have not acted yet, as deviations. */
public final class DelayLine {
  /** From the input that acts in this step to the one that is decided in it. */
  final double[][] inputs;

  private final double[][] a;
  private final double[][] b;
  private final double[][] normals;
  private final double[][] earlyBounds;

  /** (x, u) at a step on the way. */
  private final double[] pair;

  /**
   * For the plant x⁺ = A x + B u.
   *
   * @param normals the rows that the actuator does not keep by itself, on (x, u)
   * @param earlyBounds [step][row]: their bounds on the undisturbed plant until a packet can act
   */
  public DelayLine(double[][] a, double[][] b, double[][] normals, double[][] earlyBounds) {
    this.a = a;
    this.b = b;
    this.normals = normals;
    this.earlyBounds = earlyBounds;
    inputs = new double[earlyBounds.length + 1][b[0].length];
    pair = new double[earlyBounds.length == 0 ? 0 : a.length + b[0].length];
  }

  /** The delay. */
  int steps() {
    return earlyBounds.length;
  }

  /** Ends a step. */
  void advance() {
    for (int step = 0; step < earlyBounds.length; step++) {
      System.arraycopy(inputs[step + 1], 0, inputs[step], 0, inputs[step].length);
    }
  }

  /**
   * Writes the state at which this step's packet will act, if nothing disturbs the plant.
   *
   * @return the steps from now after which the bounds hold until then, whatever the disturbance
   */
  int predict(double[] state, double[] into) {
    int unsafe = 0;
    int n = a.length;
    System.arraycopy(state, 0, into, 0, n);
    for (int step = 0; step < earlyBounds.length; step++) {
      System.arraycopy(into, 0, pair, 0, n);
      System.arraycopy(inputs[step], 0, pair, n, pair.length - n);
      for (int row = 0; row < normals.length; row++) {
        unsafe = Dense.dot(normals[row], pair, 0) <= earlyBounds[step][row] ? unsafe : step + 1;
      }
      for (int i = 0; i < n; i++) {
        into[i] = Dense.dot(a[i], pair, 0) + Dense.dot(b[i], pair, n);
      }
    }
    return unsafe;
  }

  void transfer(Snapshot snapshot) {
    for (int step = 0; step < inputs.length; step++) {
      snapshot.numbers(inputs[step]);
    }
  }
}

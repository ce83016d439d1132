package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.jspecify.annotations.Nullable;

/**
 * The head of {@link Trajectories}: θ, and where the plan starts. The sweeps work on deviations
 * from the steady state Zθ. A free x_0 costs |S x_0|² by itself. A fixed start, and an input that
 * is held at first, leave the deviations (ū_s, x̄_0) - Zθ, whose cost then bears on θ.
 */
final class FirstStep {
  private final Layout layout;
  private final int states;
  private final int inputs;
  private final int size;
  private final int parameters;
  private final Riccati riccati;
  private final @Nullable SetPoint setPoint;

  /** The {@link Riccati} entry of the first step. */
  private final double[] entry;

  /** (held input, state), where the start is fixed. */
  private final double[] start;

  /** [R r; 0 ρ]: the cost is |R θ - r|² + ρ². */
  private final double[] triangle;

  private final double[] columns;
  private final double[] steady;

  /** A row's entries on (x, u), summed over the steps: its slope along a steady state. */
  private final double[] onSteady;

  private boolean sends;

  boolean isFree;

  /** {@code setPoint} is null where there is no θ. */
  FirstStep(Layout layout, Riccati riccati, @Nullable SetPoint setPoint) {
    this.layout = layout;
    this.riccati = riccati;
    this.setPoint = setPoint;
    states = layout.states;
    inputs = layout.inputs;
    size = states + inputs;
    parameters = layout.parameters;
    entry = new double[size * size];
    start = new double[size];
    triangle = new double[(parameters + 1) * (parameters + 1)];
    columns = new double[size * (parameters + 1)];
    steady = new double[size];
    onSteady = new double[size];
  }

  /** Turns to a schedule, given its first entry, and returns its least cost with no row. */
  double begin(double[] first, boolean freeStart, boolean sendsNow, InitialCondition now) {
    System.arraycopy(first, 0, entry, 0, entry.length);
    isFree = freeStart;
    sends = sendsNow;
    System.arraycopy(now.held, 0, start, 0, inputs);
    System.arraycopy(now.nominal, 0, start, inputs, states);
    int last = parameters * size;
    System.arraycopy(start, 0, columns, last, size);
    if (setPoint == null) {
      weigh(last);
      return Dense.inner(columns, last, columns, last, size);
    }
    setPoint.writeTriangle(triangle);
    for (int j = 0; j < parameters; j++) {
      for (int i = 0; i < size; i++) {
        columns[j * size + i] = setPoint.priced[i < inputs ? states + i : i - inputs][j];
      }
      weigh(j * size);
    }
    weigh(last);
    Dense.absorb(triangle, parameters + 1, columns, size);
    double residual = triangle[triangle.length - 1];
    return setPoint.leastOffset + residual * residual;
  }

  /** Weighs the part of a pair (u, x) that the plan cannot choose. */
  private void weigh(int at) {
    riccati.weigh(entry, columns, at);
    Arrays.fill(columns, at, at + (isFree ? size : sends ? inputs : 0), 0);
  }

  /** Writes θ, the deviation of x_0, and that of u_0 where it is held. */
  void locate(double[] z, int width, double[] point) {
    if (setPoint != null) {
      int side = parameters + 1;
      for (int i = parameters - 1; i >= 0; i--) {
        double later = Dense.inner(triangle, i * side + i + 1, point, i + 1, parameters - i - 1);
        point[i] =
            (triangle[i * side + parameters] + (i < width ? z[i] : 0) - later)
                / triangle[i * side + i];
      }
      Dense.apply(setPoint.priced, point, 0, steady, 0);
    }
    for (int i = states - 1; i >= 0; i--) {
      int at = parameters + i;
      if (isFree) {
        int diagonal = (inputs + i) * (size + 1);
        double later = Dense.inner(entry, diagonal + 1, point, at + 1, states - i - 1);
        point[at] = ((at < width ? z[at] : 0) - later) / entry[diagonal];
      } else {
        point[at] = start[inputs + i] - steady[i];
      }
    }
    for (int i = 0; i < inputs; i++) {
      point[parameters + states + i] = start[i] - steady[states + i];
    }
  }

  /** Turns the deviations of the last located trajectory into the trajectory itself. */
  void addSteadyState(double[] point, int horizon) {
    if (setPoint == null || !setPoint.isPriced) {
      return;
    }
    for (int i = 0; i < size; i++) {
      for (int at = parameters + i; at < layout.length(horizon); at += size) {
        point[at] += steady[i];
      }
    }
  }

  /** Writes the head of a row on z, given the row's costate at step 0 and its other entries. */
  void whiten(PlanRow row, double[] costate, double[] into, int entries) {
    if (setPoint != null && isFixed(row, into, entries)) {
      // θ cancels out of such a row, but the sum would leave rounding for the solver to lean on.
      Arrays.fill(into, 0, parameters, 0);
      return;
    }
    for (int i = 0; i < size && setPoint != null; i++) {
      onSteady[i] = row.onWindow[inputs + i] + (i < states ? 0 : row.onWindow[i - states]);
    }
    whitenHead(row.onTheta, costate, into);
  }

  /** Whether the start alone decides a row's value. */
  private boolean isFixed(PlanRow row, double[] whitened, int entries) {
    boolean fixed = !isFree;
    for (int at = entries - 1; at >= 0 && fixed; at--) {
      fixed = at < parameters ? row.onTheta[at] == 0 : whitened[at] == 0;
    }
    return fixed;
  }

  /** As {@link #whiten}, for a gradient with respect to the whole trajectory. */
  void whitenGradient(double[] gradient, int horizon, double[] costate, double[] into) {
    for (int i = 0; i < size && setPoint != null; i++) {
      onSteady[i] = 0;
      for (int at = parameters + i; at < layout.length(horizon); at += size) {
        onSteady[i] += gradient[at];
      }
    }
    whitenHead(gradient, costate, into);
  }

  private void whitenHead(double[] onTheta, double[] costate, double[] into) {
    if (isFree) {
      for (int i = 0; i < states; i++) {
        double sum = costate[inputs + i];
        for (int k = 0; k < i; k++) {
          sum -= entry[(inputs + k) * size + inputs + i] * into[parameters + k];
        }
        into[parameters + i] = sum / entry[(inputs + i) * (size + 1)];
      }
    }
    if (setPoint == null) {
      return;
    }
    for (int j = 0; j < parameters; j++) {
      double sum = onTheta[j];
      for (int i = 0; i < size; i++) {
        double fixed = i >= states ? costate[i - states] : isFree ? 0 : costate[inputs + i];
        sum += setPoint.priced[i][j] * (onSteady[i] - fixed);
      }
      for (int k = 0; k < j; k++) {
        sum -= triangle[k * (parameters + 1) + j] * into[k];
      }
      into[j] = sum / triangle[j * (parameters + 2)];
    }
  }
}

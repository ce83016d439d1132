package org.holdfast.runtime.kernel.search;

/** The sizes of a trajectory y = (θ, x_0, u_0, x_1, u_1, ..., x_N), and where things lie in it. */
public final class Layout {
  /** n. */
  public final int states;

  /** m. */
  public final int inputs;

  /** The length of θ, which is 0 without set-points. */
  public final int parameters;

  /** The longest horizon. */
  public final int horizon;

  /** Keeps the sizes. */
  public Layout(int states, int inputs, int parameters, int horizon) {
    this.states = states;
    this.inputs = inputs;
    this.parameters = parameters;
    this.horizon = horizon;
  }

  int state(int step) {
    return parameters + step * (states + inputs);
  }

  int input(int step) {
    return state(step) + states;
  }

  /** Gives the step whose state begins at {@code at} the input of the step before. */
  void hold(double[] path, int at) {
    // The first entry stands apart, as most plants have no other and a loop is dear.
    path[at + states] = path[at - inputs];
    for (int j = 1; j < inputs; j++) {
      path[at + states + j] = path[at - inputs + j];
    }
  }

  int length(int steps) {
    return input(steps);
  }
}

package org.holdfast.synthesis.algebra;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.setup.Factors;

/** A plant whose input is held: i steps lead from x to A_i x + B_i u. */
public final class HeldInput {
  private final List<Matrix> free = new ArrayList<>();
  private final List<Matrix> forced = new ArrayList<>();

  /** Tabulates A_i and B_i for i from 0 to the given number of steps. */
  public HeldInput(Matrix a, Matrix b, int steps) {
    free.add(Matrix.identity(a.rows()));
    forced.add(Matrix.zeros(b.rows(), b.columns()));
    for (int i = 0; i < steps; i++) {
      free.add(a.times(free.get(i)));
      forced.add(a.times(forced.get(i)).plus(b));
    }
  }

  /** The longest hold in the table. */
  public int steps() {
    return free.size() - 1;
  }

  /** A_i = A^i. */
  public Matrix a(int i) {
    return free.get(i);
  }

  /** B_i, the sum of A^j B over j below i. */
  public Matrix b(int i) {
    return forced.get(i);
  }

  /** A_i + B_i K. */
  public Matrix closedLoop(int i, Matrix gain) {
    return a(i).plus(b(i).times(gain));
  }

  /** The cost x'Qx + 2x'Nu + u'Ru of one whole hold. */
  record Weights(Matrix q, Matrix n, Matrix r) {
    /** The weight on x under u = K x. */
    Matrix under(Matrix gain) {
      Matrix cross = n.times(gain);
      return q.plus(cross).plus(cross.transpose()).plus(Factors.congruence(r, gain));
    }
  }

  /** Sums the stage cost x'Qx + u'Ru over the longest hold. */
  Weights lift(Matrix q, Matrix r) {
    Matrix state = Matrix.zeros(q.rows(), q.rows());
    Matrix cross = Matrix.zeros(q.rows(), r.rows());
    Matrix input = r.times(steps());
    for (int i = 0; i < steps(); i++) {
      state = state.plus(Factors.congruence(q, a(i)));
      cross = cross.plus(a(i).transpose().times(q).times(b(i)));
      input = input.plus(Factors.congruence(q, b(i)));
    }
    return new Weights(state, cross, input);
  }
}

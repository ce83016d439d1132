package org.holdfast.synthesis.algebra;

import static org.holdfast.synthesis.core.SynthesisTolerances.NEGLIGIBLE;
import static org.holdfast.synthesis.core.SynthesisTolerances.ON_UNIT_CIRCLE;
import static org.holdfast.synthesis.core.SynthesisTolerances.RICCATI_RESIDUAL;
import static org.holdfast.synthesis.core.SynthesisTolerances.VANISHED;

import java.util.Arrays;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.setup.Factors;
import org.jspecify.annotations.Nullable;

/**
 * A stabilising gain for an input that is held, with its cost.
 *
 * @param gain K, with u = K x at the start of each hold
 * @param cost P, the cost to go from the start of a hold
 */
public record Lqr(Matrix gain, Matrix cost) {

  private static final int DOUBLINGS = 60;
  private static final int NEWTON_STEPS = 30;

  /**
   * Solves for the stage cost x'Qx + u'Ru at every step, with a new input every {@code hold} steps.
   * For a Kalman gain pass (A', C', W, V, 1) and take L = -K'.
   *
   * @return null unless the closed loop is stable and the equation's residual is small
   */
  public static @Nullable Lqr solve(Matrix a, Matrix b, Matrix q, Matrix r, int hold) {
    HeldInput held = new HeldInput(a, b, hold);
    Equation equation = Equation.over(held, q, r);
    Matrix cost = equation.byDoubling();
    // Newton's steps regain the digits that doubling loses on badly conditioned plants.
    for (int step = 0; step < NEWTON_STEPS; step++) {
      Matrix gain = equation.gainFor(cost);
      Matrix loop = held.closedLoop(hold, gain);
      if (!(radius(loop, cost) < 1 - ON_UNIT_CIRCLE)) {
        return null;
      }
      Matrix next = lyapunov(loop, equation.weightUnder(gain));
      if (step > 0 && agree(cost, next)) {
        return new Lqr(gain, next);
      }
      cost = next;
    }
    return null;
  }

  /**
   * The cost to go of any gain: P = T'PT + Σ (F_i'Q F_i + K'R K), summed over i below the hold.
   *
   * @return null unless T = F_hold is stable
   */
  public static @Nullable Lqr under(Matrix gain, HeldInput held, Matrix q, Matrix r) {
    Matrix loop = held.closedLoop(held.steps(), gain);
    Matrix weight = Equation.over(held, q, r).weightUnder(gain);
    return radius(loop, weight) < 1 - ON_UNIT_CIRCLE ? new Lqr(gain, lyapunov(loop, weight)) : null;
  }

  /** The sum of (T^k)' W T^k over all k for a stable T, which solves P = T'PT + W. */
  public static Matrix lyapunov(Matrix loop, Matrix weight) {
    Matrix sum = Algebra.symmetric(weight);
    Matrix power = loop;
    for (int k = 0; k < DOUBLINGS && Algebra.largest(power) > VANISHED; k++) {
      sum = sum.plus(Factors.congruence(sum, power));
      power = power.times(power);
    }
    return sum;
  }

  /** The diagonal of P, kept positive for states that cost nothing. */
  public static double[] diagonal(Matrix cost) {
    double most = Algebra.largest(cost);
    double[] diagonal = new double[cost.rows()];
    Arrays.setAll(diagonal, i -> most > 0 ? Math.max(cost.get(i, i), NEGLIGIBLE * most) : 1);
    return diagonal;
  }

  /** The spectral radius, found in the units that the cost suggests. */
  public static double radius(Matrix loop, Matrix cost) {
    double[] unit = Arrays.stream(diagonal(cost)).map(size -> 1 / Math.sqrt(size)).toArray();
    return Decompositions.dominantEigenvalue(StateUnits.map(loop, unit)).getMagnitude();
  }

  private static boolean agree(Matrix cost, Matrix next) {
    double[] size = diagonal(next);
    Matrix change =
        Matrix.of(
            size.length,
            size.length,
            (i, j) -> (next.get(i, j) - cost.get(i, j)) / Math.sqrt(size[i] * size[j]));
    return Algebra.largest(change) <= RICCATI_RESIDUAL;
  }

  /** One whole hold: x⁺ = A x + B u, at the cost x'Qx + 2x'Nu + u'Ru. */
  private record Equation(Matrix a, Matrix b, Matrix q, Matrix n, Matrix r) {
    /** Sums the stage cost x'Qx + u'Ru over the longest hold. */
    static Equation over(HeldInput held, Matrix q, Matrix r) {
      int hold = held.steps();
      Matrix state = Matrix.zeros(q.rows(), q.rows());
      Matrix cross = Matrix.zeros(q.rows(), r.rows());
      Matrix input = r.times(hold);
      for (int i = 0; i < hold; i++) {
        state = state.plus(Factors.congruence(q, held.a(i)));
        cross = cross.plus(held.a(i).transpose().times(q).times(held.b(i)));
        input = input.plus(Factors.congruence(q, held.b(i)));
      }
      return new Equation(held.a(hold), held.b(hold), state, cross, input);
    }

    /** The weight on x under u = K x. */
    Matrix weightUnder(Matrix gain) {
      Matrix cross = n.times(gain);
      return q.plus(cross).plus(cross.transpose()).plus(Factors.congruence(r, gain));
    }

    Matrix gainFor(Matrix cost) {
      Matrix slope = b.transpose().times(cost).times(a).plus(n.transpose());
      return Decompositions.solve(r.plus(Factors.congruence(cost, b)), slope).times(-1);
    }

    /** Structure-preserving doubling: round k gives the cost over 2^k holds. A need not invert. */
    Matrix byDoubling() {
      Matrix decoupling = Decompositions.solve(r, n.transpose());
      Matrix map = a.minus(b.times(decoupling));
      Matrix reach = Algebra.symmetric(b.times(Decompositions.solve(r, b.transpose())));
      Matrix cost = Algebra.symmetric(q.minus(n.times(decoupling)));
      for (int k = 0; k < DOUBLINGS && Algebra.largest(map) > VANISHED; k++) {
        Matrix pivot = Matrix.identity(a.rows()).plus(reach.times(cost));
        Matrix step = Decompositions.solve(pivot, map);
        Matrix spread = map.times(Decompositions.solve(pivot, reach)).times(map.transpose());
        reach = Algebra.symmetric(reach.plus(spread));
        cost = Algebra.symmetric(cost.plus(map.transpose().times(cost).times(step)));
        map = map.times(step);
      }
      return cost;
    }
  }
}

package org.holdfast.synthesis.gain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.core.Vectors;
import org.holdfast.synthesis.invariant.Units;
import org.holdfast.synthesis.terminal.Lqr;

/** Gains from which a search can start: LQR gains for held inputs, under several weights. */
final class StartGains {
  private StartGains() {}

  static List<Matrix> of(ErrorModel model, Problem.Cost cost) {
    Matrix zero = Matrix.zeros(cost.r().rows(), cost.q().rows());
    double[] natural = model.natural(zero);
    double[] pushed = Units.fitting(model.system(zero).disturbanceExtent(), natural);
    List<Matrix> gains = new ArrayList<>(List.of(zero));
    int longest = model.longest();
    int[] holds =
        model.actuation.longestHold() == 1
            ? new int[] {1}
            : IntStream.of(longest, (longest + 1) / 2).distinct().toArray();
    Matrix b = model.plant.b();
    List<Matrix[]> weights =
        List.of(
            new Matrix[] {cost.q(), cost.r()},
            new Matrix[] {weight(natural), weight(inputUnit(model, natural))},
            new Matrix[] {weight(pushed), weight(inputUnit(model, pushed))});
    for (Matrix[] pair : weights) {
      for (int hold : holds) {
        for (double price : new double[] {0.03, 1, 30, 1000}) {
          Lqr lqr = Lqr.solve(model.plant.a(), b, pair[0], pair[1].times(price), hold);
          if (lqr != null) {
            gains.add(lqr.gain());
          }
        }
      }
    }
    return gains;
  }

  /** For each input, the value that moves the states by about one unit in the longest interval. */
  static double[] inputUnit(ErrorModel model, double[] unit) {
    Matrix columns = model.plant.b().transpose();
    double[] inputUnit = new double[columns.rows()];
    for (int i = 0; i < inputUnit.length; i++) {
      double effect = Vectors.length(Vectors.scaled(columns.row(i), Vectors.reciprocal(unit)));
      inputUnit[i] = effect > 0 ? 1 / (effect * model.longest()) : 1;
    }
    return inputUnit;
  }

  /** The weight under which one unit of each coordinate costs 1. */
  private static Matrix weight(double[] unit) {
    return Matrix.diagonal(Vectors.reciprocal(Vectors.scaled(unit, unit)));
  }
}

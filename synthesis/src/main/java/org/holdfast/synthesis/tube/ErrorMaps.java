package org.holdfast.synthesis.tube;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.synthesis.algebra.HeldInput;

/** What an actuator makes of a gain: the map F_i of the error over i steps without a send. */
sealed interface ErrorMaps {
  static ErrorMaps of(PlanningModel model, int steps) {
    return model.actuator().predicts()
        ? new Predicting(model.a(), model.b(), steps)
        : new Holding(new HeldInput(model.a(), model.b(), steps));
  }

  /** F_1, F_2, ... */
  List<Matrix> maps(Matrix gain);

  /** The derivative of a function by the gain, from its derivatives by F_1, F_2, ... */
  Matrix slope(Matrix gain, List<Matrix> byMap);

  /** F_i = A_i + B_i K. */
  record Holding(HeldInput held) implements ErrorMaps {
    @Override
    public List<Matrix> maps(Matrix gain) {
      List<Matrix> maps = new ArrayList<>();
      for (int i = 1; i <= held.steps(); i++) {
        maps.add(held.closedLoop(i, gain));
      }
      return maps;
    }

    @Override
    public Matrix slope(Matrix gain, List<Matrix> byMap) {
      Matrix slope = Matrix.zeros(gain.rows(), gain.columns());
      for (int i = 1; i <= held.steps(); i++) {
        slope = slope.plus(held.b(i).transpose().times(byMap.get(i - 1)));
      }
      return slope;
    }
  }

  /** F_i = (A + BK)^i. */
  record Predicting(Matrix a, Matrix b, int steps) implements ErrorMaps {
    @Override
    public List<Matrix> maps(Matrix gain) {
      List<Matrix> maps = new ArrayList<>(List.of(a.plus(b.times(gain))));
      for (int i = 1; i < steps; i++) {
        maps.add(maps.get(0).times(maps.get(i - 1)));
      }
      return maps;
    }

    @Override
    public Matrix slope(Matrix gain, List<Matrix> byMap) {
      List<Matrix> maps = maps(gain);
      Matrix back = maps.get(0).transpose();
      Matrix byLoop = Matrix.zeros(a.rows(), a.rows());
      Matrix carried = byMap.get(steps - 1);
      for (int i = steps - 1; i > 0; i--) {
        byLoop = byLoop.plus(carried.times(maps.get(i - 1).transpose()));
        carried = byMap.get(i - 1).plus(back.times(carried));
      }
      return b.transpose().times(byLoop.plus(carried));
    }
  }
}

package org.holdfast.workbench.rival;

import static org.holdfast.workbench.plot.Wording.number;

import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.plot.Wording;

/**
 * What every rival of one design faces.
 *
 * @param period the mean steps between its sends
 */
record Contest(Design design, PlanningModel model, double period) {
  Problem problem() {
    return design.problem();
  }

  /** The delay that a law plans for: the link's mean, rounded up. */
  int delay() {
    Link link = problem().link();
    int greatest = problem().network().delay();
    return link == null ? greatest : (link.leastDelay() + greatest + 1) / 2;
  }

  /** The measurement is this times the state. */
  Matrix sensor() {
    Problem.Output output = problem().output();
    return output == null ? Matrix.identity(problem().states()) : output.c();
  }

  double[] firstInput() {
    Problem problem = problem();
    return Algebra.minus(
        problem.initial().input().toArray(), problem.operatingPoint().input().toArray());
  }

  /** Such as "12.5 min", or "2.5 steps" where the plant has no dt. */
  String time(double steps) {
    Double dt = problem().plant().dt();
    return dt == null ? number(steps) + " steps" : Wording.duration(steps * dt);
  }
}

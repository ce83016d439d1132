package org.holdfast.synthesis;

import java.util.Arrays;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Start;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.synthesis.algebra.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * Asks the controller at which steady states it has a plan. With a slow actuator or a short horizon
 * they lie not far outside the terminal set.
 */
final class RestingPlans {
  /** A plan this far along the way vouches for all of it; the very end is always marginal. */
  private static final double MOST_OF_THE_WAY = 0.9;

  private static final int HALVINGS = 6;
  private static final SearchOptions PROBE = SearchOptions.DEFAULT.withMaxStartNodes(4);

  private final Controller controller;
  private final PlanningModel model;

  RestingPlans(Design design, PlanningModel model) {
    controller = new Controller(design, PROBE);
    this.model = model;
  }

  /**
   * The last steady state θ with a plan, on the way from one that has a plan to another. Null where
   * plans go all the way.
   */
  double @Nullable [] lastBefore(double[] from, double[] to) {
    double good = 0;
    double bad = MOST_OF_THE_WAY;
    if (hasPlan(between(from, to, bad))) {
      return null;
    }
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (good + bad) / 2;
      if (hasPlan(between(from, to, middle))) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return between(from, to, good);
  }

  private static double[] between(double[] from, double[] to, double part) {
    return Algebra.plus(from, Algebra.times(part, Algebra.minus(to, from)));
  }

  private boolean hasPlan(double[] theta) {
    PlanningModel real = model.real();
    // (x, u) begins the planning model's pair, with a ramp too.
    double[] pair = model.steady().state().above(model.steady().input()).times(theta);
    pair = Algebra.plus(real.rest().pair().toArray(), pair);
    double[] x = Arrays.copyOf(pair, real.states());
    double[] u = Arrays.copyOfRange(pair, x.length, pair.length);
    return controller.checkStart(x, u, model.timing().rule().idle()) == Start.FEASIBLE;
  }
}

package org.holdfast.workbench.simulation;

import java.util.SortedMap;
import java.util.function.IntFunction;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.jspecify.annotations.Nullable;

/** What a controller is told before each step: its target, and what it may know of the future. */
final class Preview {
  private final Scenario scenario;
  private final @Nullable IntFunction<double[]> forecast;
  private final long lastForecast;

  /** The present step, the delay and the horizon. */
  private final int window;

  Preview(PlanningModel model, Problem problem, Scenario scenario) {
    this.scenario = scenario;
    Disturbance.Recorded given = scenario.forecast();
    forecast = given == null ? null : given.channelsFor(problem);
    lastForecast = given == null ? 0 : given.rows().rows() - 1;
    window = 1 + model.timing().delay() + model.timing().horizon();
  }

  void tell(Controller controller, Step step) {
    SortedMap<Long, Vec> changes = scenario.targets().changes();
    if (scenario.preview()) {
      double[][] rows = new double[window][];
      for (int i = 0; i < window; i++) {
        Vec changed = changes.get(step.index + i);
        rows[i] = i == 0 ? step.target : changed == null ? rows[i - 1] : changed.toArray();
      }
      controller.setTargets(rows);
    } else if (step.target.length > 0 && changes.containsKey(step.index)) {
      controller.setTarget(step.target);
    }
    if (forecast != null) {
      double[][] rows = new double[window][];
      for (int i = 0; i < window; i++) {
        rows[i] = forecast.apply((int) Math.min(step.index + i, lastForecast));
      }
      controller.setForecast(rows);
      step.forecast = rows[0];
    }
  }
}

package org.holdfast.workbench.simulation;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.function.IntFunction;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.jspecify.annotations.Nullable;

/** Before a controller's step, tells it the target, and what it may know of the future. */
final class Preview {
  private final Controller controller;

  private final Scenario scenario;
  private final @Nullable IntFunction<double[]> forecast;
  private final long lastForecast;

  /** The present step, the delay and the horizon. */
  private final int window;

  Preview(Rig rig, Scenario scenario) {
    PlanningModel model = rig.model;
    controller = rig.controller;
    this.scenario = scenario;
    Disturbance.Recorded given = scenario.forecast();
    forecast = given == null ? null : given.channelsFor(model.errors().causes().loads().map());
    lastForecast = given == null ? 0 : given.rows().rows() - 1;
    window = 1 + model.timing().delay() + model.timing().horizon();
  }

  void tell(Step step) {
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
      Arrays.setAll(rows, i -> forecast.apply((int) Math.min(step.index + i, lastForecast)));
      controller.setForecast(rows);
      step.forecast = rows[0];
    }
  }
}

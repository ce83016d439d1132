package org.holdfast.runtime.kernel.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.setup.Planners;
import org.junit.jupiter.api.Test;

class RecoveryTest {
  /** The car closes in too fast to stop, and its demand may lie between -3.5 and 2. */
  @Test
  void aRampPlansOnNoInputThatTheActuatorRefuses() throws IOException {
    Design design =
        Design.load(Path.of(System.getProperty("holdfast.root"), "testdata/golden/cruise.json"));
    PlanningModel model = PlanningModel.of(design);
    Planner planner = Planners.of(design, model);
    Layout layout = Planners.layout(model);
    InitialCondition now = new InitialCondition(layout, false);
    now.traffic = model.timing().traffic();
    System.arraycopy(new double[] {-5, -9.5, -3, -3}, 0, now.state, 0, layout.states);
    Budget budget = new Budget(20, Long.MAX_VALUE, Long.MAX_VALUE, 20, 1e-4, 1e-7, null);
    budget.start(false);
    Plan plan = new Plan(layout);
    planner.restart(plan, now, budget, new Plan(layout));
    assertThat(plan.exists()).isFalse();

    assertThat(planner.recover(plan, now, budget)).isTrue();
    double hardest = 0;
    for (int step = 1; step < plan.horizon; step++) {
      hardest = Math.min(hardest, plan.path[layout.state(step) + layout.states - 1]);
    }
    assertThat(hardest).isBetween(-3.5, -3.499);
  }
}

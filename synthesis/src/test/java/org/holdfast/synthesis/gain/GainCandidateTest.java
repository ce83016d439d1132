package org.holdfast.synthesis.gain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.synthesis.Plants;
import org.holdfast.synthesis.tube.ErrorDynamics;
import org.holdfast.synthesis.tube.Tightening;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GainCandidateTest {
  @ParameterizedTest
  @ValueSource(strings = {"state", "input", "mixed", "rate"})
  void theSlopeIsTheCostsDerivative(String deciding) {
    ProblemBuilder problem =
        Plants.paper().inputBounds(Plants.box(deciding.equals("input") ? 1 : 100));
    if (deciding.equals("mixed")) {
      problem.mixedBounds(new Halfspaces(Plants.matrix(1, 0.3, 1, -0.5), Vec.of(1)));
    }
    if (deciding.equals("rate")) {
      problem.inputRate(Plants.box(5));
    }
    PlanningModel held = Tightening.measured(Lowering.of(problem.build()));
    problem.inputRate(Halfspaces.everywhere(1)).actuator(Problem.ActuatorKind.PREDICTIVE);
    PlanningModel predicted = Tightening.measured(Lowering.of(problem.build()));
    for (ErrorDynamics model :
        List.of(
            ErrorDynamics.switched(held),
            ErrorDynamics.periodic(held),
            ErrorDynamics.switched(predicted))) {
      Matrix gain = Plants.matrix(1, -1.2345, -1.9173);
      GainCandidate trial =
          GainCandidate.of(model, GainCandidate.Aim.leastShare(0.1, model), gain, 4, () -> {})
              .next(gain);
      for (int j = 0; j < 2; j++) {
        Matrix step = Plants.matrix(1, 1 - j, j).times(1e-7);
        double rise = trial.next(gain.plus(step)).cost() - trial.next(gain.minus(step)).cost();
        assertThat(trial.slope().get(0, j)).isCloseTo(rise / 2e-7, withinPercentage(2));
      }
    }
  }
}

package org.holdfast.synthesis;

import java.util.Objects;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.LinkPlan;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Stages;
import org.holdfast.synthesis.gain.Observers;
import org.holdfast.synthesis.tube.ErrorDynamics;
import org.holdfast.synthesis.tube.Tightening;
import org.jspecify.annotations.Nullable;

/**
 * A problem with the choices that come before any gain.
 *
 * @param link how its link is served; null counts it as losing nothing
 * @param range the box over which its variants act; null leaves them out
 */
record Premises(Problem problem, @Nullable LinkPlan link, Design.@Nullable VariantRange range) {
  private static final double USUAL_TOLERANCE = 0.02;

  static Premises of(Design design) {
    return new Premises(design.problem(), design.linkPlan(), design.variantRange());
  }

  Premises withProblem(Problem value) {
    return new Premises(value, link, range);
  }

  Premises withLink(@Nullable LinkPlan value) {
    return new Premises(problem, value, range);
  }

  Premises withRange(Design.@Nullable VariantRange value) {
    return new Premises(problem, link, value);
  }

  /** The planning model up to its observer. */
  PlanningModel plant() {
    return Stages.disturbance(Stages.link(Stages.operatingPoint(problem), link), range);
  }

  /** The whole planning model, if the state were measured. */
  PlanningModel measured() {
    return Tightening.measured(plant());
  }

  boolean isRigid() {
    return problem.tube().kind() == Problem.TubeKind.RIGID;
  }

  /** The error's dynamics under the schedules by which this kind of tube is judged. */
  ErrorDynamics dynamics(PlanningModel model) {
    return isRigid() ? ErrorDynamics.switched(model) : ErrorDynamics.periodic(model);
  }

  /** The observers of the measurement, or null where the state is measured. */
  @Nullable Observers observers() {
    Problem.Output output = problem.output();
    return output == null ? null : new Observers(plant(), output, dynamics(measured()));
  }

  /** How far a tube may exceed the smallest for its gain. */
  double tolerance() {
    return Objects.requireNonNullElse(problem.tube().tolerance(), USUAL_TOLERANCE);
  }
}

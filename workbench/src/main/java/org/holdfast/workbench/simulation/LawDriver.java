package org.holdfast.workbench.simulation;

import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.geometry.SaturatingActuator;

/**
 * A feedback law that sends at even intervals. Each attempt carries a fresh command, which acts
 * when it arrives unless a newer one is there already.
 */
final class LawDriver implements Driver {

  private final FeedbackLaw law;
  private final long sends;
  private final long steps;
  private final Medium medium;
  private final TrafficRule rule;
  private final SaturatingActuator actuator;
  private final InFlight commands = new InFlight();
  private final double[] restingMeasurement;
  private final double[] restingInput;
  private final double[] restingTarget;
  private int traffic;
  private long sent;
  private double[] input;
  private double[] acting;
  private long newest = -1;

  LawDriver(PlanningModel plant, FeedbackLaw law, long sends, long steps, Medium medium) {
    this.law = law;
    this.sends = sends;
    this.steps = steps;
    this.medium = medium;
    rule = plant.network().real().rule();
    traffic = plant.network().real().traffic();
    actuator = SaturatingActuator.of(plant);
    restingMeasurement = plant.sensing().c().times(plant.rest().state().toArray());
    restingTarget = plant.restingTarget();
    restingInput = plant.rest().input().toArray();
    input = Algebra.minus(plant.start().input().toArray(), restingInput);
    acting = actuator.keeping(input);
  }

  @Override
  public void drive(double[] measured, Step step) {
    step.issued =
        sent < sends
            && step.index >= due(sent)
            && rule.next(traffic, true) != TrafficRule.FORBIDDEN;
    traffic = rule.next(traffic, step.issued);
    int hold = step.issued ? (int) Math.max(1, due(sent + 1) - step.index) : 0;
    double[] command =
        law.step(
            Algebra.minus(measured, restingMeasurement),
            input,
            Algebra.minus(step.target, restingTarget),
            hold);
    if (step.issued) {
      sent++;
      long issued = step.index;
      long arrival = medium.attempt(step);
      if (!step.lost) {
        Vec copy = Vec.of(command);
        commands.send(arrival, () -> receive(issued, copy));
      }
    }
    long before = newest;
    commands.deliver(step.index);
    input = actuator.next(input, acting, newest > before);
    step.input = Algebra.plus(restingInput, input);
  }

  private long due(long send) {
    return send * steps / sends;
  }

  private void receive(long issued, Vec command) {
    if (issued > newest) {
      newest = issued;
      acting = command.toArray();
    }
  }
}

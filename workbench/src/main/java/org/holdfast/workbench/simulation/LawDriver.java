package org.holdfast.workbench.simulation;

import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.geometry.Clipping;

/**
 * A feedback law that sends at even intervals. Each attempt carries a fresh command, which acts
 * when it arrives unless a newer one is there already.
 */
final class LawDriver implements Driver {
  private record Command(long issued, Vec values) {}

  private final FeedbackLaw law;
  private final long sends;
  private final long steps;
  private final Medium medium;
  private final TrafficRule rule;
  private final Clipping actuator;
  private final Transit<Command> commands;
  private final double[] restingMeasurement;
  private final double[] restingInput;
  private final double[] restingTarget;
  private int traffic;
  private long sent;
  private double[] input;
  private Command acting;
  private boolean fresh;

  LawDriver(Problem problem, FeedbackLaw law, long sends, long steps, Medium medium) {
    this.law = law;
    this.sends = sends;
    this.steps = steps;
    this.medium = medium;
    rule = problem.network().rule();
    traffic = problem.initial().traffic();
    actuator = new Clipping(problem);
    commands = new Transit<>(problem.network().delay());
    double[] rest = problem.operatingPoint().state().toArray();
    Problem.Output output = problem.output();
    restingMeasurement = output == null ? rest : output.c().times(rest);
    restingTarget = Lowering.of(problem).tracking().c().times(rest);
    restingInput = problem.operatingPoint().input().toArray();
    input = Algebra.minus(problem.initial().input().toArray(), restingInput);
    acting = new Command(-1, Vec.of(actuator.keeping(input)));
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
      int delay = medium.attempt(step);
      if (!step.lost) {
        commands.send(new Command(step.index, Vec.of(command)), step.index + delay);
      }
    }
    fresh = false;
    commands.deliver(step.index, this::receive);
    input = actuator.next(input, acting.values().toArray(), fresh);
    step.input = Algebra.plus(restingInput, input);
  }

  private long due(long send) {
    return send * steps / sends;
  }

  private void receive(Command command) {
    if (command.issued() > acting.issued()) {
      acting = command;
      fresh = true;
    }
  }
}

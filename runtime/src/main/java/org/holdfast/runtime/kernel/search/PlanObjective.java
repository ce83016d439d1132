package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.jspecify.annotations.Nullable;

/**
 * The value of a plan: Σ |x_i - x_s|²_Q + |u_i - u_s|²_R + |x_N - x_s|²_P, plus the costs of θ, of
 * the held input, of soft bounds, of sends and of the reserve. (x_s, u_s) is Zθ, or what the
 * expectation aims at.
 */
public final class PlanObjective {
  final @Nullable SetPoint setPoint;
  final @Nullable HeldInputCost heldInput;

  /** Null under the nominal objective. */
  public final @Nullable Expectation expectation;

  final @Nullable Reserve reserve;
  private final double sendPrice;

  /**
   * [steps since a reading was due]: what a send pays for the disturbances that it cannot know of.
   * A plan foresees no surprise, so it would otherwise send just before a reading as gladly as just
   * after. Empty where one is due at every step.
   */
  private final double[] stalePrices;

  /** Those steps, when the plan starts. */
  int sinceDue;

  /** Charged per step of age at the end, so that a plan gains nothing by putting off a due send. */
  final double agePrice;

  private final Layout layout;
  private final StageRows stage;
  private final double[][] stateWeight;
  private final double[][] inputWeight;
  private final double[][] terminalWeight;

  /** What the search has added to Q; it has no rows where that is nothing. */
  private final double[][] addedWeight;

  private final double[] steady;
  private final double[] deviation;
  private final double[] descent;

  /** Takes the parts; one that the design lacks is null. Q is the one that is searched with. */
  public PlanObjective(
      Layout layout,
      double[][] stateWeight,
      double[][] inputWeight,
      double[][] terminalWeight,
      double[][] addedWeight,
      double sendPrice,
      double[] stalePrices,
      double agePrice,
      @Nullable Reserve reserve,
      StageRows stage,
      @Nullable SetPoint setPoint,
      @Nullable HeldInputCost heldInput,
      @Nullable Expectation expectation) {
    this.layout = layout;
    this.stage = stage;
    this.setPoint = setPoint;
    this.heldInput = heldInput;
    this.expectation = expectation;
    this.stateWeight = stateWeight;
    this.inputWeight = inputWeight;
    this.terminalWeight = terminalWeight;
    this.addedWeight = addedWeight;
    this.sendPrice = sendPrice;
    this.stalePrices = stalePrices;
    this.agePrice = agePrice;
    this.reserve = reserve;
    steady = new double[layout.states + layout.inputs];
    deviation = new double[steady.length];
    descent = new double[steady.length];
  }

  /** The value that the search minimises. */
  double of(Plan plan, InitialCondition now, Budget budget) {
    double sum = heldCost(plan.sends[0]) + prices(plan, now);
    if (setPoint != null) {
      sum += setPoint.cost(plan.path);
    }
    for (int step = 0; step <= plan.horizon && stage.softEnd > stage.stateEnd; step++) {
      sum += stage.softCost(plan.path, layout.state(step));
    }
    return sum + quadratic(plan.path, plan.horizon, budget);
  }

  double heldCost(boolean sends) {
    return heldInput == null ? 0 : heldInput.value(sends);
  }

  /** The part of the value that Q, R and P give. */
  double quadratic(double[] path, int horizon, Budget budget) {
    restAt(path);
    double sum =
        overSteps(stateWeight, 0, path, horizon)
            + overSteps(inputWeight, layout.states, path, horizon);
    budget.charge(horizon * deviation.length * deviation.length);
    deviate(path, horizon, layout.states);
    return sum + Dense.quadratic(terminalWeight, deviation, 0);
  }

  /**
   * One weight's part in all steps. It goes entry by entry, as most are 0 and the steps are many.
   */
  private double overSteps(double[][] weight, int first, double[] path, int horizon) {
    int size = deviation.length;
    double sum = 0;
    for (int i = 0; i < weight.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (weight[i][j] != 0) {
          double products = 0;
          for (int at = 0; at < horizon * size; at += size) {
            products += apart(path, at, first + i) * apart(path, at, first + j);
          }
          sum += (i == j ? 1 : 2) * weight[i][j] * products;
        }
      }
    }
    return sum;
  }

  /** An entry of (x, u) less what it is priced against, in the step that begins so far after θ. */
  private double apart(double[] path, int at, int entry) {
    return path[layout.parameters + at + entry]
        - (expectation == null ? steady[entry] : expectation.aims[at + entry]);
  }

  /** Subtracts half the gradient of one step's cost from a pair (input, state). */
  void addDescent(double[] path, int step, int horizon, double[] pair) {
    int states = layout.states;
    deviate(path, step, step < horizon ? deviation.length : states);
    for (int i = 0; i < states; i++) {
      pair[layout.inputs + i] -=
          step < horizon
              ? Dense.dot(stateWeight[i], deviation, 0)
              : Dense.dot(terminalWeight[i], deviation, 0);
    }
    for (int i = 0; i < layout.inputs && step < horizon; i++) {
      pair[i] -= Dense.dot(inputWeight[i], deviation, states);
    }
  }

  /** Adds half the gradient of {@link #quadratic} with respect to the states and the inputs. */
  void addGradient(double[] path, int horizon, double[] gradient) {
    restAt(path);
    for (int step = 0; step <= horizon; step++) {
      Arrays.fill(descent, 0);
      addDescent(path, step, horizon, descent);
      for (int j = step < horizon ? 0 : layout.inputs; j < descent.length; j++) {
        gradient[
                layout.state(step) + (j < layout.inputs ? layout.states + j : j - layout.inputs)] -=
            descent[j];
      }
    }
  }

  private void restAt(double[] path) {
    if (setPoint != null) {
      Dense.apply(setPoint.priced, path, 0, steady, 0);
    }
  }

  private void deviate(double[] path, int step, int entries) {
    for (int j = 0; j < entries; j++) {
      deviation[j] = apart(path, step * deviation.length, j);
    }
  }

  /** The price of a send at a step of the plan. */
  double sendPrice(int step) {
    return stalePrices.length == 0
        ? sendPrice
        : sendPrice + stalePrices[(sinceDue + step) % stalePrices.length];
  }

  /** The part of the value that the schedule alone decides. */
  double prices(Plan plan, InitialCondition now) {
    double sum = reserve == null ? 0 : reserve.ofPlan(plan, now.traffic);
    int age = now.age;
    for (int step = 0; step < plan.horizon && (sendPrice > 0 || stalePrices.length > 0); step++) {
      sum += plan.sends[step] ? sendPrice(step) : 0;
      age = plan.sends[step] ? 0 : age + 1;
    }
    return sum + agePrice * age;
  }

  /** Holds a plan's first state against what the last plan foresaw, where that counts. */
  void learn(Surprises surprises, Plan plan, boolean counts) {
    restAt(plan.path);
    if (counts) {
      deviate(plan.path, 0, layout.states);
      surprises.see(deviation);
    }
    deviate(plan.path, 1, layout.states);
    surprises.foresee(deviation);
  }

  /** The value under the problem's own Q. */
  double stated(Plan plan) {
    double value = plan.value;
    restAt(plan.path);
    for (int step = 0; step < plan.horizon && addedWeight.length > 0; step++) {
      deviate(plan.path, step, layout.states);
      value -= Dense.quadratic(addedWeight, deviation, 0);
    }
    return Math.max(value, 0);
  }
}

package org.holdfast.synthesis;

import static org.holdfast.runtime.plan.Words.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.PlanningModel.Constraints;
import org.holdfast.synthesis.Diagnosis.Cause;
import org.holdfast.synthesis.algebra.Polytopes;
import org.holdfast.synthesis.algebra.SupportFunction;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.core.Stopped;
import org.holdfast.synthesis.gain.GainLine;
import org.holdfast.synthesis.gain.GainSearch;
import org.holdfast.synthesis.invariant.LowerBound;
import org.holdfast.synthesis.invariant.MinimalInvariantSet;
import org.holdfast.synthesis.invariant.TubeDirections;
import org.holdfast.synthesis.invariant.UnstableCycle;
import org.holdfast.synthesis.invariant.WorstCasePath;
import org.holdfast.synthesis.terminal.TerminalCost;
import org.holdfast.synthesis.terminal.TerminalLoop;
import org.holdfast.synthesis.terminal.TerminalSet;
import org.holdfast.synthesis.tube.ErrorDynamics;

/** From a problem to its gain, its [1,H] invariant tube and the bounds that are left. */
final class RigidTubeDesigner {
  private final Premises premises;
  private final Problem problem;
  private final TerminalCost cost;
  private final Budget budget;

  RigidTubeDesigner(Premises premises, TerminalCost cost, Budget budget) {
    this.premises = premises;
    this.cost = cost;
    this.budget = budget;
    problem = premises.problem();
  }

  /** A tube with the bounds that it leaves, and all that the summary says of it. */
  private record FittedTube(
      Feedback feedback,
      Halfspaces set,
      Constraints left,
      Summary.Tube figures,
      List<String> notes) {}

  Unproved design() {
    Refusal cramped = NecessaryConditions.withoutRoom(premises);
    if (cramped != null) {
      throw cramped;
    }
    FittedTube tube;
    try {
      tube = find();
    } catch (Refusal refusal) {
      throw withAdvice(refusal);
    }
    Constraints left = tube.left;
    TerminalLoop loop =
        new TerminalLoop(tube.feedback.model(), cost, left, SupportFunction.ORIGIN, budget);
    Problem used =
        problem.toBuilder().tube(problem.tube().withTolerance(tube.figures.tolerance())).build();
    Design design =
        tube.feedback
            .design(premises, used, TerminalSet.of(loop))
            .rigidTube(new Design.RigidTube(tube.set, left.states(), left.inputs()))
            .tightenedMixed(left.mixed().rows() > 0 ? left.mixed() : null)
            .tightenedRate(left.rates().rows() > 0 ? left.rates() : null)
            .build();
    return new Unproved(design, tube.figures, tube.notes);
  }

  private FittedTube find() {
    Matrix given = problem.tube().gain();
    List<Refusal> failures = new ArrayList<>();
    FittedTube tube = Refusal.attempt(() -> search(GainSearch.LEAST_SHARE), failures);
    if (tube == null && given == null && failures.get(0).isAboutComplexity()) {
      tube = Refusal.attempt(() -> search(GainSearch.FAST), failures);
      if (tube != null) {
        tube.notes.add(
            0, "The gain of least share has too complex a tube, so a faster one is used.");
      }
    }
    if (tube == null) {
      throw failures.get(0);
    }
    return tube;
  }

  private FittedTube search(double sizeWeight) {
    Matrix given = problem.tube().gain();
    Feedback least = Feedback.choose(premises, given, ErrorDynamics::switched, sizeWeight, budget);
    if (given == null) {
      ErrorDynamics dynamics = ErrorDynamics.switched(least.model());
      Matrix gain = new GainLine(dynamics, least.gain(), cost.gain(), budget).cheapestIfFree();
      FittedTube cheap =
          gain.equals(least.gain())
              ? null
              : Refusal.attempt(() -> around(least.withGain(gain)), new ArrayList<>());
      if (cheap != null) {
        cheap.notes.add(0, "The share leaves the gain free, so the cost has chosen it.");
        return cheap;
      }
    }
    return around(least);
  }

  private FittedTube around(Feedback feedback) {
    ErrorDynamics dynamics = ErrorDynamics.switched(feedback.model());
    Matrix gain = feedback.gain();
    TubeDirections targets = dynamics.targets(gain);
    LowerBound lower =
        LowerBound.of(dynamics.system(gain), targets, dynamics.natural(gain), budget);
    requireStable(lower, dynamics, gain);
    requireRoom(dynamics, targets, lower);
    MinimalInvariantSet.Refined found =
        MinimalInvariantSet.around("tube", lower, premises.tolerance(), budget);
    Constraints left = dynamics.tightened(gain, Polytopes.of(found.set())::support);
    Shares.Bound worst = Shares.left(problem, feedback.model(), left).exceeded();
    if (worst != null) {
      requireRoom(dynamics, targets, lower);
      throw Refusal.exceeded(
          found.atFacetLimit() ? Cause.FACET_LIMIT : Cause.NO_GAIN_FOUND,
          "The tightest tube that was found, with " + found.set().rows() + " facets,",
          worst,
          " A tighter one may exist.");
    }
    List<String> notes = new ArrayList<>();
    double tolerance = toleranceMet(found, notes);
    double least = targets.share(lower.values());
    Summary.Tube figures = new Summary.Tube(found.set().rows(), tolerance, least, found.excess());
    return new FittedTube(feedback, found.set(), left, figures, notes);
  }

  private void requireStable(LowerBound lower, ErrorDynamics dynamics, Matrix gain) {
    WorstCasePath path = lower.divergence();
    if (path == null) {
      return;
    }
    UnstableCycle cycle = UnstableCycle.along(path, dynamics.system(gain).maps());
    if (cycle != null && problem.tube().gain() != null) {
      throw ModeConditions.unstable(premises, dynamics, gain, cycle);
    }
    throw Stopped.byRounding(
        "Under some long pattern of intervals the gain lets the error grow beyond all measure.");
  }

  private void requireRoom(ErrorDynamics dynamics, TubeDirections targets, LowerBound lower) {
    double[] taken = dynamics.taken(targets, lower.values());
    Shares.Bound worst = Shares.taken(problem, dynamics.model(), taken).exceeded();
    if (worst != null) {
      throw Feedback.tooLarge(problem, worst);
    }
  }

  /** The tolerance that was asked for; where none was, the tightest that fitted. */
  private double toleranceMet(MinimalInvariantSet.Refined found, List<String> notes) {
    double asked = premises.tolerance();
    if (found.excess() <= asked) {
      return asked;
    }
    double met =
        new BigDecimal(found.excess()).round(new MathContext(2, RoundingMode.UP)).doubleValue();
    String limit = found.atFacetLimit() ? budget.facetLimit() + " facets" : "double precision";
    if (problem.tube().tolerance() == null) {
      notes.add("The tolerance is " + number(met) + ", the tightest that fits " + limit + ".");
      return met;
    }
    throw new Refusal(
        found.atFacetLimit() ? Cause.FACET_LIMIT : Cause.NUMERICAL,
        ("Within " + limit + " the tube reaches a tolerance of " + number(met))
            + (", not the " + number(asked) + " that tube.tolerance asks for."),
        Map.of("facet_limit", (double) budget.facetLimit(), "tolerance", met));
  }

  /** Adds what to change where the tube's size was the trouble. */
  private Refusal withAdvice(Refusal refusal) {
    if (refusal.cause() != Cause.FACET_LIMIT && refusal.cause() != Cause.TIME_LIMIT) {
      return refusal;
    }
    boolean predictive = problem.actuator() == Problem.ActuatorKind.PREDICTIVE;
    String advice =
        " Raise that limit or tube.tolerance, lower network.max_interval, or use tube.kind:"
            + " growing, which needs no invariant tube and so reaches far larger plants"
            + (predictive ? " (but no predictive actuator)." : ".");
    return refusal.reworded(refusal.cause(), "", advice);
  }
}

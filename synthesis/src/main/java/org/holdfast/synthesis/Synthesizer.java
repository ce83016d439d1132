package org.holdfast.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.setup.Planners;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.terminal.TerminalCost;

/**
 * Turns a problem into a design: gains, tube, tightening, terminal set, and the exact proof of them
 * all. The same problem and facet limit give the same design, on any machine and any number of
 * threads. The start need not be feasible, since a design serves many.
 */
public final class Synthesizer {
  private final Problem problem;
  private final Budget budget;

  private Synthesizer(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
  }

  /**
   * Synthesises with {@link SynthesisOptions#DEFAULT}.
   *
   * @throws InvalidInputException where a value of the problem cannot be used, naming its key
   */
  public static Outcome synthesize(Problem problem) {
    return synthesize(problem, SynthesisOptions.DEFAULT);
  }

  /**
   * Synthesises within limits. Interrupting the calling thread ends the work as the time limit
   * does.
   *
   * @throws InvalidInputException where a value of the problem cannot be used, naming its key
   */
  public static Outcome synthesize(Problem problem, SynthesisOptions options) {
    Budget budget = options.startBudget();
    problem.requireSound();
    Planners.requireAffordable(problem, null);
    try {
      return Refusal.atLimits(
          () -> {
            NecessaryConditions.requireUsableSets(problem, budget);
            return new Synthesizer(ExactInput.of(problem), budget).run();
          });
    } catch (Refusal refusal) {
      Diagnosis why = refusal.diagnosis();
      return why.cause().conclusive() ? new Outcome.Impossible(why) : new Outcome.GaveUp(why);
    }
  }

  private Outcome.Designed run() {
    Premises premises = new Premises(problem, null, ModelError.range(problem));
    NecessaryConditions.requireTiming(problem);
    if (problem.link() == null) {
      return design(premises);
    }
    // What fails with a send at every step, or with no loss, fails for every plan.
    ModeConditions.requireStabilizable(premises, 1);
    ModeConditions.requireSeenByCost(problem);
    ModeConditions.requireDetectable(premises);
    NecessaryConditions.requireRoomForDisturbance(premises.withRange(null));
    LinkChoice.requireRoomForWait(premises);
    return LinkChoice.design(premises, this::design, budget);
  }

  private Outcome.Designed design(Premises premises) {
    if (premises.link() != null) {
      Planners.requireAffordable(problem, premises.link());
    }
    TerminalCost riccati = ModeConditions.riccati(premises);
    ModeConditions.requireDetectable(premises);
    NecessaryConditions.requireRoomForDisturbance(premises.withRange(null));
    List<String> notes = new ArrayList<>();
    Matrix given = problem.tube().gain();
    if (given != null) {
      ModeConditions.requireStableGain(premises, given);
      if (opposes(given, riccati.gain())) {
        notes.add(
            "tube.gain pushes against the gain that the cost gives. Gains act as u = K x, so one"
                + " from dlqr or lqr must be negated.");
      }
    }
    Unproved found;
    try {
      found =
          premises.isRigid()
              ? new RigidTubeDesigner(premises, riccati, budget).design()
              : new GrowingTubeDesigner(premises, riccati, budget).design();
    } catch (Refusal refusal) {
      throw RoomBlame.reworded(premises, VariantBlame.reworded(premises, refusal, budget), budget);
    }
    notes.addAll(found.notes());
    Design design = found.design();
    Proof proof = found.prove(budget);
    if (followsNoTarget(design)) {
      notes.add(
          "tracking.C x is the same in every steady state of the plant, so no set-point can be"
              + " followed. Track something that can rest at other values.");
    }
    Shares shares = Shares.of(design);
    // The estimate's search is rough, and a design for the link would serve without it too.
    Double lossless =
        premises.link() == null
            ? null
            : Math.min(shares.largest(), ShareEstimate.ofDesign(premises.withLink(null), budget));
    int terminalFacets = design.terminal().set().rows();
    return new Outcome.Designed(
        design, new Summary(shares, found.tube(), terminalFacets, notes, lossless), proof);
  }

  /** Whether the gains have opposite signs in some entries, and the same in none. */
  private static boolean opposes(Matrix gain, Matrix other) {
    DoubleSummaryStatistics products =
        IntStream.range(0, gain.rows())
            .mapToObj(i -> Algebra.scaled(gain.row(i), other.row(i)))
            .flatMapToDouble(Arrays::stream)
            .summaryStatistics();
    return products.getMin() < 0 && products.getMax() <= 0;
  }

  private static boolean followsNoTarget(Design design) {
    PlanningModel model = PlanningModel.of(design);
    return design.steadyStates() != null
        && Algebra.largest(model.tracking().c().times(model.steady().state())) == 0;
  }
}

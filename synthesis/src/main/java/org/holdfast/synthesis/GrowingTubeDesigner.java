package org.holdfast.synthesis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.synthesis.Diagnosis.Cause;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.core.Stopped;
import org.holdfast.synthesis.gain.GainLine;
import org.holdfast.synthesis.gain.GainSearch;
import org.holdfast.synthesis.proof.Proof;
import org.holdfast.synthesis.terminal.TerminalCost;
import org.holdfast.synthesis.terminal.TerminalLoop;
import org.holdfast.synthesis.terminal.TerminalSet;
import org.holdfast.synthesis.tube.ErrorDynamics;
import org.holdfast.synthesis.tube.Tightening;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a growing tube's gain, which is its terminal gain too. That is the Riccati gain where it
 * leaves enough room, and otherwise the nearest on the way to the gain of least share.
 *
 * <p>Where the state is measured, it at last tries the gain that a rigid tube would get. So there a
 * growing design exists wherever a rigid one with the same actuator does, unless its terminal set
 * passes the facet limit.
 */
final class GrowingTubeDesigner {
  private final PlanningModel plant;
  private final TerminalCost riccati;
  private final Function<Unproved, Proof> prover;
  private final Budget budget;
  private final List<Refusal> failures = new ArrayList<>();

  GrowingTubeDesigner(
      PlanningModel plant, TerminalCost riccati, Function<Unproved, Proof> prover, Budget budget) {
    this.plant = plant;
    this.riccati = riccati;
    this.prover = prover;
    this.budget = budget;
  }

  /**
   * The share up to which the Riccati gain is kept without a search. The expected objective has its
   * own P and so loses little by another gain; up to a half no search could move it.
   */
  static double riccatiShare(PlanningModel plant) {
    return plant.cost().expects() ? 0.5 : 1;
  }

  Unproved design() {
    Matrix given = plant.tube().gain();
    Matrix first = Objects.requireNonNullElse(given, riccati.gain());
    Refusal cramped = NecessaryConditions.withoutRoom(plant);
    if (cramped != null) {
      return withoutRoom(first, cramped);
    }
    if (given != null) {
      return finish(around(given), 1);
    }
    Feedback plain = attempt(() -> around(first));
    Unproved found = plain == null ? null : attempt(() -> finish(plain, riccatiShare(plant)));
    if (found == null) {
      found = near(this::leastShare);
    }
    if (found == null && plain != null && riccatiShare(plant) < 1) {
      found = attempt(() -> finish(plain, 1));
    }
    // A hidden error is followed only from one terminal send to the next.
    boolean measured = plant.sensing().noise() == null;
    // Whatever serves a rigid tube serves here too, and that search may end somewhere else.
    if (found == null && measured) {
      found = near(() -> asRigid(GainSearch.LEAST_SHARE));
    }
    if (found == null && failures.stream().anyMatch(Refusal::isAboutComplexity)) {
      found =
          near(
              () ->
                  measured
                      ? asRigid(GainSearch.FAST)
                      : Feedback.choose(
                          plant, null, ErrorDynamics::periodic, GainSearch.FAST, budget));
    }
    if (found == null) {
      throw Collections.min(failures, Comparator.comparingDouble(GrowingTubeDesigner::distance));
    }
    return found;
  }

  /** A bound through the operating point leaves no hair, so only the proof tells what will do. */
  private Unproved withoutRoom(Matrix gain, Refusal cramped) {
    if (plant.sensing().noise() != null) {
      throw cramped;
    }
    for (Function<TerminalLoop, TerminalSet> end :
        List.<Function<TerminalLoop, TerminalSet>>of(TerminalSet::of, TerminalSet::withinCone)) {
      Unproved found = attempt(() -> finish(around(gain), 1, end));
      if (found != null && attempt(() -> prover.apply(found)) != null) {
        return found;
      }
    }
    Shares.Bound passed = Shares.periodic(Tightening.measured(plant), gain).exceeded();
    if (passed == null) {
      throw cramped;
    }
    throw passed.room() == 0
        ? NecessaryConditions.cramped(passed)
        : Feedback.tooLarge(plant, passed);
  }

  /** How far a failure was from a design. A gain that fitted came nearest. */
  private static double distance(Refusal failure) {
    double otherwise = failure.isAboutComplexity() ? 0 : Double.MAX_VALUE;
    return failure.diagnosis().numbers().getOrDefault("share", otherwise);
  }

  private <T> @Nullable T attempt(Supplier<T> work) {
    return Refusal.attempt(work, failures);
  }

  /** A fixed K with its observer. */
  private Feedback around(Matrix gain) {
    return Feedback.choose(
        plant, gain, GrowingTubeDesigner::atSends, GainSearch.LEAST_SHARE, budget);
  }

  /** The state's error is mostly largest at a send, and a search of those steps alone is quick. */
  private static ErrorDynamics atSends(PlanningModel model) {
    return ErrorDynamics.periodic(model).keeping(row -> row.step() == 0 || !row.input().isZero());
  }

  private Feedback leastShare() {
    double weight = GainSearch.LEAST_SHARE;
    Feedback quick = Feedback.choose(plant, null, GrowingTubeDesigner::atSends, weight, budget);
    double seen = new GainSearch(atSends(quick.model()), weight, budget).share(quick.gain());
    double real =
        new GainSearch(ErrorDynamics.periodic(quick.model()), weight, budget).share(quick.gain());
    return real <= 1.01 * seen
        ? quick
        : Feedback.choose(plant, null, ErrorDynamics::periodic, weight, budget);
  }

  private Feedback asRigid(double sizeWeight) {
    return Feedback.choose(plant, null, ErrorDynamics::switched, sizeWeight, budget);
  }

  private @Nullable Unproved near(Supplier<Feedback> search) {
    Feedback least = attempt(search);
    if (least == null) {
      return null;
    }
    ErrorDynamics dynamics = ErrorDynamics.periodic(least.model());
    Matrix near = new GainLine(dynamics, least.gain(), riccati.gain(), budget).nearestRiccati();
    Unproved found = attempt(() -> finish(least.withGain(near), 1));
    return found != null || near.equals(least.gain()) ? found : attempt(() -> finish(least, 1));
  }

  /** The design for some gains, unless they take more than a share. */
  private Unproved finish(Feedback feedback, double mostShare) {
    return finish(feedback, mostShare, TerminalSet::of);
  }

  private Unproved finish(
      Feedback feedback, double mostShare, Function<TerminalLoop, TerminalSet> end) {
    PlanningModel model = feedback.model();
    boolean optimal = feedback.gain().equals(riccati.gain());
    TerminalCost cost = optimal ? riccati : TerminalCost.lyapunov(model, feedback.gain());
    if (cost == null) {
      throw Stopped.byRounding("The gain is too near to being unstable to have a terminal cost.");
    }

    TerminalLoop loop = new TerminalLoop(model, cost, model.rows(), budget);
    if (!loop.fits()) {
      throw Feedback.tooLarge(plant, Shares.periodic(model, cost.gain()).worst());
    }
    if (mostShare < 1 && Shares.taken(model.rows(), loop.taken()).largest() > mostShare) {
      throw new Refusal(Cause.NO_GAIN_FOUND, "The Riccati gain leaves little room.", Map.of());
    }
    return new Unproved(
        feedback,
        end.apply(loop),
        null,
        plant.cost().expects() ? riccati.cost() : null,
        optimal || plant.tube().gain() != null
            ? List.of()
            : List.of(
                "The gain that the cost gives leaves too little room, so another was searched."));
  }
}

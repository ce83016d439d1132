package org.holdfast.synthesis;

import java.util.Locale;
import java.util.Map;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.plan.Words;
import org.holdfast.synthesis.Diagnosis.Cause;
import org.holdfast.synthesis.Shares.BoundKind;
import org.holdfast.synthesis.core.Budget;

/**
 * Tells what a search for gains ran into. It evens out the shares, so the bound that is passed most
 * may only be paying for another, or for the sensor.
 */
final class RoomBlame {
  private RoomBlame() {}

  /** Adds to a refusal for lack of room what else, if it went, would leave enough. */
  static Refusal reworded(Premises premises, Refusal refusal, Budget budget) {
    Map<String, Double> numbers = refusal.diagnosis().numbers();
    if (refusal.cause() != Cause.NO_GAIN_FOUND || !numbers.containsKey("taken")) {
      return refusal;
    }
    StringBuilder more = new StringBuilder();
    for (BoundKind kind : BoundKind.values()) {
      boolean named = numbers.containsKey(kind.name().toLowerCase(Locale.ROOT) + "_row");
      more.append(
          named ? "" : ofBounds(premises, kind, numbers.getOrDefault("share", 1.0), budget));
    }
    if (premises.problem().output() != null) {
      more.append(ofSensor(premises, budget));
    }
    return refusal.reworded(refusal.cause(), "", more.toString());
  }

  /** Names a kind of bound without which the share would fit, or at least halve. */
  private static String ofBounds(Premises premises, BoundKind kind, double share, Budget budget) {
    Problem problem = premises.problem();
    Problem without = without(problem, kind).build();
    if (problem.tube().gain() != null || without.equals(problem)) {
      return "";
    }
    Premises freer = premises.withProblem(without);
    ShareEstimate gains = ShareEstimate.search(freer, null, budget);
    double rest = ShareEstimate.share(gains, freer, budget);
    Shares all = gains != null && rest < Math.max(1, share / 2) ? gains.in(premises, budget) : null;
    Shares.Bound bound = all == null ? null : all.exceeded();
    return bound == null || bound.kind() != kind
        ? ""
        : " Without constraints.%s the share would be about %s, for gains that need %s."
            .formatted(kind.key(), Words.number(rest), bound.describe());
  }

  private static ProblemBuilder without(Problem problem, BoundKind kind) {
    ProblemBuilder builder = problem.toBuilder();
    return switch (kind) {
      case STATE -> builder.stateBounds(Halfspaces.everywhere(problem.states()));
      case INPUT -> builder.inputBounds(Halfspaces.everywhere(problem.inputs()));
      case RATE -> builder.inputRate(Halfspaces.everywhere(problem.inputs()));
      case MIXED -> builder.mixedBounds(Halfspaces.everywhere(problem.states() + problem.inputs()));
    };
  }

  private static String ofSensor(Premises premises, Budget budget) {
    Problem problem = premises.problem();
    Problem.Initial known = problem.initial().withEstimate(problem.initial().state());
    Premises measured =
        premises.withProblem(problem.toBuilder().output(null).initial(known).build());
    ShareEstimate gains = ShareEstimate.search(measured, problem.tube().gain(), budget);
    double share = ShareEstimate.share(gains, measured, budget);
    return share < 1
        ? " With the whole state measured the share would be about " + Words.number(share) + "."
        : " Nothing was found to fit with the whole state measured either.";
  }
}

package org.holdfast.synthesis;

import java.util.Locale;
import java.util.Map;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.runtime.plan.Bounds;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Stages;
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
  static Refusal reworded(PlanningModel plant, Refusal refusal, Budget budget) {
    Map<String, Double> numbers = refusal.diagnosis().numbers();
    if (refusal.cause() != Cause.NO_GAIN_FOUND || !numbers.containsKey("taken")) {
      return refusal;
    }
    StringBuilder more = new StringBuilder();
    for (BoundKind kind : BoundKind.values()) {
      boolean named = numbers.containsKey(kind.name().toLowerCase(Locale.ROOT) + "_row");
      more.append(named ? "" : ofBounds(plant, kind, numbers.getOrDefault("share", 1.0), budget));
    }
    if (plant.sensing().noise() != null) {
      more.append(ofSensor(plant, budget));
    }
    return refusal.reworded(refusal.cause(), "", more.toString());
  }

  /** Names a kind of bound without which the share would fit, or at least halve. */
  private static String ofBounds(PlanningModel plant, BoundKind kind, double share, Budget budget) {
    Bounds bounds = plant.bounds(BoundKey.valueOf(kind.name()));
    if (plant.tube().gain() != null || bounds.set().rows() == 0) {
      return "";
    }
    PlanningModel freer =
        Stages.bounded(plant, bounds.key(), Halfspaces.everywhere(bounds.set().dimension()));
    ShareEstimate gains = ShareEstimate.search(freer, null, budget);
    double rest = ShareEstimate.share(gains, freer, budget);
    Shares all = gains != null && rest < Math.max(1, share / 2) ? gains.in(plant, budget) : null;
    Shares.Bound bound = all == null ? null : all.exceeded();
    return bound == null || bound.kind() != kind
        ? ""
        : " Without constraints.%s the share would be about %s, for gains that need %s."
            .formatted(kind.key(), Words.number(rest), bound.describe());
  }

  private static String ofSensor(PlanningModel plant, Budget budget) {
    PlanningModel measured = Stages.measuringAll(plant);
    ShareEstimate gains = ShareEstimate.search(measured, plant.tube().gain(), budget);
    double share = ShareEstimate.share(gains, measured, budget);
    return share < 1
        ? " With the whole state measured the share would be about " + Words.number(share) + "."
        : " Nothing was found to fit with the whole state measured either.";
  }
}

package org.holdfast.synthesis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Stages;
import org.holdfast.runtime.plan.Words;
import org.holdfast.synthesis.Diagnosis.Cause;
import org.holdfast.synthesis.core.Budget;
import org.jspecify.annotations.Nullable;

/** Tells when a plant's variants are what blocks a design, and which bound to narrow for it. */
final class VariantBlame {
  /** An estimated share below this is likely to give a design. */
  private static final double ENOUGH = 0.95;

  /** The parts of its range to which an entry is cut, the mildest first. */
  private static final double[] CUTS = {
    0.8, 0.6, 0.45, 0.3, 0.2, 0.1, 0.03, 0.01, 1e-3, 1e-4, 1e-6
  };

  private VariantBlame() {}

  /** Rewords a refusal for lack of room where the known plant would have had enough. */
  static Refusal reworded(PlanningModel plant, Refusal refusal, Budget budget) {
    Design.VariantRange range = plant.errors().causes().range();
    Map<String, Double> numbers = new HashMap<>(refusal.diagnosis().numbers());
    if (range == null
        || !numbers.containsKey("taken")
        || refusal.cause() == Cause.NO_TERMINAL_SET) {
      return refusal;
    }
    PlanningModel known = Stages.variants(plant, null);
    Matrix given = plant.tube().gain();
    double without = ShareEstimate.share(ShareEstimate.search(known, given, budget), known, budget);
    if (!(without < 1)) {
      // The box may be wider than X, so a no that counts the variants is not proved.
      return refusal.cause().conclusive() ? refusal.reworded(Cause.NO_GAIN_FOUND, "", "") : refusal;
    }
    numbers.put("share_without_variants", without);
    String advice =
        "No narrower bound alone is likely to do, so bring the variants closer together.";
    Narrowing best = narrowing(plant, range, ShareEstimate.search(plant, given, budget), budget);
    if (best != null) {
      int n = plant.states();
      numbers.put(
          best.entry < n ? "narrow_state" : "narrow_input",
          (double) (best.entry < n ? best.entry : best.entry - n));
      numbers.putAll(Map.of("narrow_min", best.min, "narrow_max", best.max));
      advice =
          "Narrow %s in %s, to between %s and %s%s."
              .formatted(
                  plant.stated().pair().get(best.entry).name(),
                  ModelError.key(plant, best.entry).path(),
                  Words.number(best.min),
                  Words.number(best.max),
                  best.share < ENOUGH
                      ? ""
                      : "; if that is not enough, bring the variants closer together");
    }
    return new Refusal(
        Cause.MODEL_ERROR_TOO_LARGE,
        refusal.diagnosis().message()
            + " The model's part is what blocks it: without plant.variants the share is about "
            + (Words.number(without) + ". Their error grows with the range that the bounds allow. ")
            + advice,
        numbers);
  }

  /** Bounds on one entry of (x, u), in absolute units, and about the share that they give. */
  private record Narrowing(int entry, double min, double max, double share) {}

  /** The mildest cut of one entry's range that is enough, or else the best; null if none helps. */
  private static @Nullable Narrowing narrowing(
      PlanningModel plant,
      Design.VariantRange range,
      @Nullable ShareEstimate gains,
      Budget budget) {
    double least = ShareEstimate.share(gains, plant, budget);
    Narrowing best = null;
    for (double part : CUTS) {
      for (int j = 0; j < range.max().size(); j++) {
        double reach = part * Math.max(range.max().get(j), -range.min().get(j));
        if (reach > 0) {
          Narrowing next =
              narrowed(
                  plant,
                  j,
                  end(plant, range, j, -1, reach),
                  end(plant, range, j, 1, reach),
                  gains,
                  budget);
          if (next.share < least) {
            least = next.share;
            best = next;
          }
        }
      }
      if (best != null && least < ENOUGH) {
        break;
      }
    }
    return best;
  }

  /** One end of an entry's range, cut to a reach from the operating point and to a few digits. */
  private static double end(
      PlanningModel plant, Design.VariantRange range, int entry, int sign, double reach) {
    double side = sign > 0 ? range.max().get(entry) : -range.min().get(entry);
    double distance =
        reach < side ? new BigDecimal(reach).round(new MathContext(2)).doubleValue() : side;
    BigDecimal end = new BigDecimal(plant.rest().pair().get(entry) + sign * distance);
    return end.setScale(
            11 - (int) StrictMath.log10(Math.abs(end.doubleValue()) + distance + reach),
            RoundingMode.HALF_EVEN)
        .doubleValue();
  }

  private static Narrowing narrowed(
      PlanningModel plant,
      int entry,
      double min,
      double max,
      @Nullable ShareEstimate gains,
      Budget budget) {
    int n = plant.states();
    BoundKey key = ModelError.key(plant, entry);
    Halfspaces set = plant.bounds(key).set();
    double[][] axis = {Matrix.identity(set.dimension()).row(entry < n ? entry : entry - n)};
    Halfspaces cut =
        set.and(Halfspaces.box(new double[] {min}, new double[] {max}).preimage(Matrix.of(axis)));
    PlanningModel narrow = Stages.bounded(plant, key, cut);
    PlanningModel changed = Stages.variants(narrow, ModelError.range(narrow));
    return new Narrowing(entry, min, max, ShareEstimate.share(gains, changed, budget));
  }
}

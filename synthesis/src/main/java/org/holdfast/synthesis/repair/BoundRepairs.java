package org.holdfast.synthesis.repair;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.runtime.plan.Bounds;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Words;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Shares;
import org.jspecify.annotations.Nullable;

/** Moves out the bounds that a tube passes, or moves in one whose range swells a model's error. */
final class BoundRepairs {
  private static final int ROUNDS = 12;

  private final Map<Shares.BoundKind, MovableBounds> sets = new EnumMap<>(Shares.BoundKind.class);

  private BoundRepairs(Problem problem) {
    PlanningModel plant = Lowering.of(problem);
    for (Shares.BoundKind kind : Shares.BoundKind.values()) {
      sets.put(kind, new MovableBounds(problem, plant.bounds(BoundKey.valueOf(kind.name()))));
    }
  }

  /** Makes room for a predicted tube, if any, and then for whatever each new refusal names. */
  static void widen(RepairRuns runs, @Nullable List<Shares.Bound> predicted, Diagnosis first) {
    BoundRepairs bounds = new BoundRepairs(runs.problem());
    if (predicted == null) {
      bounds.makeRoom(first);
    } else {
      for (Shares.Bound bound : predicted) {
        bounds.of(bound.kind()).widen(bound.row(), 1.05 * bound.taken() - bound.room());
      }
    }
    for (int round = 0; round < ROUNDS && !bounds.moves().isEmpty(); round++) {
      RepairRuns.Success success = runs.run(bounds.change());
      Diagnosis refusal = runs.lastRefusal();
      if (success != null || refusal == null || !bounds.makeRoom(refusal)) {
        runs.offer(bounds.description(), success);
        return;
      }
    }
  }

  /** Tries the narrower range that a refusal suggests. */
  static void narrow(RepairRuns runs, Diagnosis why) {
    Map<String, Double> numbers = why.numbers();
    Double entry = numbers.getOrDefault("narrow_state", numbers.get("narrow_input"));
    Double min = numbers.get("narrow_min");
    Double max = numbers.get("narrow_max");
    if (entry == null || min == null || max == null) {
      return;
    }
    BoundKey key = numbers.containsKey("narrow_state") ? BoundKey.STATE : BoundKey.INPUT;
    Bounds stated = Lowering.of(runs.problem()).bounds(key);
    MovableBounds bounds = new MovableBounds(runs.problem(), stated);
    int axis = entry.intValue();
    if (bounds.narrow(axis, 1, max) && bounds.narrow(axis, -1, min)) {
      String name = stated.signals().get(axis).name();
      runs.offer(
          "narrow " + name + " to between " + Words.number(min) + " and " + Words.number(max),
          runs.run(bounds.change()));
    }
  }

  private MovableBounds of(Shares.BoundKind kind) {
    return Objects.requireNonNull(sets.get(kind));
  }

  private boolean makeRoom(Diagnosis why) {
    Map<String, Double> numbers = why.numbers();
    double lack = 1.3 * numbers.getOrDefault("taken", 0.0) - numbers.getOrDefault("room", 0.0);
    for (Shares.BoundKind kind : Shares.BoundKind.values()) {
      Double row = numbers.get(kind.name().toLowerCase(Locale.ROOT) + "_row");
      if (row != null && lack >= 0 && lack < 1e100) {
        // A bound through the operating point is refused before any tube says what it needs.
        return of(kind).widen(row.intValue(), lack > 0 ? lack : of(kind).typicalRoom() / 10);
      }
    }
    return false;
  }

  private Change change() {
    return sets.values().stream().map(MovableBounds::change).reduce(Change.NONE, Change::and);
  }

  private List<MovableBounds.Move> moves() {
    return sets.values().stream().flatMap(MovableBounds::moves).toList();
  }

  private String description() {
    List<MovableBounds.Move> moves = moves();
    MovableBounds.Move most =
        Collections.max(moves, Comparator.comparingDouble(MovableBounds.Move::factor));
    String how =
        Double.isFinite(most.factor())
            ? " by a factor of " + Words.number(Rounding.near(most.factor(), most.factor()))
            : " away from the operating point";
    String others = moves.size() == 1 ? "" : ", and " + (moves.size() - 1) + " more";
    return "widen " + most.bound() + how + others;
  }
}

package org.holdfast.workbench.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.synthesis.algebra.Algebra;
import org.jspecify.annotations.Nullable;

/**
 * Finds the targets that a run could not reach. It holds the design's estimate, which knows of no
 * disturbance, against the last quarter of each target's time.
 */
final class ReachWatch {
  private static final int MOST_NAMED = 3;

  /** A target that holds for fewer steps than this is left to the estimate. */
  private static final int LEAST_STEPS = 20;

  /** A run refutes the estimate where it misses by less than this part of what was foreseen. */
  private static final double HELD = 0.25;

  /** A steady state with less than this part of a bound left is on it. It errs towards a report. */
  private static final double ON_BOUND = 1e-6;

  private final Reachability estimate;
  private final Matrix outputs;
  private final Matrix weight;
  private final SortedMap<Long, Vec> changes;
  private final long steps;
  private final Rows rows;
  private final BoundMonitor monitor;
  private final List<RunSummary.OutOfReach> missed = new ArrayList<>();

  // The present target's time, and sums over its last quarter.
  private long start;
  private long end;
  private long seen;
  private double squares;
  private final double[] real;
  private final double[] planned;
  private final long[] stepsOnBound;

  ReachWatch(PlanningModel plant, Scenario scenario, Reachability estimate) {
    this.estimate = estimate;
    outputs = plant.tracking().c();
    weight = plant.tracking().weight();
    changes = scenario.targets().changes();
    steps = scenario.steps();
    // A steady state has no rate.
    rows = plant.rows().where(row -> row.origin().key() != BoundKey.RATE);
    monitor = new BoundMonitor(rows, plant);
    real = new double[outputs.rows()];
    planned = new double[outputs.rows()];
    stepsOnBound = new long[rows.size()];
  }

  void see(Step step) {
    if (step.steadyState.length == 0 || missed.size() == MOST_NAMED) {
      return;
    }
    if (step.index == end) {
      begin(Vec.of(step.target));
    }
    if (4 * (step.index + 1 - start) > 3 * (end - start)) {
      add(step);
    }
    if (step.index + 1 == end) {
      RunSummary.OutOfReach verdict = judge(step.target);
      if (verdict != null && missed.stream().noneMatch(o -> o.target().equals(verdict.target()))) {
        missed.add(verdict);
      }
    }
  }

  private void begin(Vec target) {
    start = end;
    end =
        changes.tailMap(start + 1).entrySet().stream()
            .filter(change -> !change.getValue().equals(target))
            .mapToLong(Map.Entry::getKey)
            .findFirst()
            .orElse(steps);
    end = Math.min(end, steps);
    seen = 0;
    squares = 0;
    Arrays.fill(real, 0);
    Arrays.fill(planned, 0);
    Arrays.fill(stepsOnBound, 0);
  }

  private void add(Step step) {
    double[] error = Algebra.minus(outputs.times(step.state), step.target);
    seen++;
    squares += product(error, error);
    Algebra.add(real, 1, error);
    Algebra.add(planned, 1, Algebra.minus(outputs.times(step.steadyState), step.target));
    double[] slacks = monitor.slacks(Algebra.joined(step.steadyState, step.steadyInput));
    for (int row = 0; row < slacks.length; row++) {
      stepsOnBound[row] += monitor.relative(row, slacks[row]) <= ON_BOUND ? 1 : 0;
    }
  }

  private RunSummary.@Nullable OutOfReach judge(double[] target) {
    RunSummary.OutOfReach foreseen = estimate.missed(start, Vec.of(target));
    if (end - start < LEAST_STEPS) {
      return foreseen;
    } else if (foreseen != null) {
      double[] miss = Algebra.minus(foreseen.nearest().toArray(), target);
      return squares / seen < HELD * HELD * product(miss, miss) ? null : foreseen;
    }
    // The controller aimed short of the target for a bound, and the plant fell as short.
    boolean fellShort = product(real, planned) > 0.5 * product(planned, planned);
    boolean explained = product(planned, planned) > HELD * HELD * product(real, real);
    for (int row = 0; fellShort && explained && row < rows.size(); row++) {
      if (2 * stepsOnBound[row] > seen) {
        Vec mean = Vec.of(Algebra.plus(target, Algebra.times(1.0 / seen, real)));
        return estimate.outOfReach(
            start, Vec.of(target), mean, rows.get(row).origin().name(), true);
      }
    }
    return null;
  }

  /** u' T v, for the weight T of the set-points. */
  private double product(double[] u, double[] v) {
    return Algebra.dot(u, weight.times(v));
  }

  List<RunSummary.OutOfReach> finish() {
    return List.copyOf(missed);
  }
}

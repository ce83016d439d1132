package org.holdfast.workbench.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.synthesis.ReachableTargets;
import org.holdfast.synthesis.algebra.Algebra;

/**
 * Finds the targets that a run could not reach. It holds the design's estimate, which knows of no
 * disturbance, against the last quarter of each target's time. It starts afresh at each step 0, and
 * keeps only the estimates.
 */
final class ReachWatch {
  private static final int MOST_NAMED = 3;

  /** A long list of targets is judged by its first different ones. */
  private static final int MOST_JUDGED = 1_000;

  /** A target that holds for fewer steps than this is left to the estimate. */
  private static final int LEAST_STEPS = 20;

  /** A run refutes the estimate where it misses by less than this part of what was foreseen. */
  private static final double HELD = 0.25;

  /** A steady state with less than this part of a bound left is on it. It errs towards a report. */
  private static final double ON_BOUND = 1e-6;

  private final ReachableTargets reachable;
  private final Map<Vec, ReachableTargets.Rest> estimates = new HashMap<>();
  private List<ReachableTargets.Span> spans = List.of();
  private final Matrix outputs;
  private final Matrix weight;
  private final SortedMap<Long, Vec> changes;
  private final long steps;
  private final Rows rows;
  private final BoundMonitor monitor;
  private final Map<Vec, RunSummary.OutOfReach> missed = new LinkedHashMap<>();

  // The present target's time, and sums over its last quarter.
  private long start;
  private long end;
  private Vec reached = Vec.of();
  private long seen;
  private double squares;
  private final double[] real;
  private final double[] planned;
  private final long[] stepsOnBound;

  ReachWatch(PlanningModel plant, Scenario scenario, ReachableTargets reachable) {
    this.reachable = reachable;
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
    if (step.index == 0) {
      missed.clear();
      end = 0;
    }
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
      reached = Vec.of(outputs.times(step.state));
      judge(Vec.of(step.target));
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

  private void judge(Vec target) {
    ReachableTargets.Rest foreseen =
        estimates.size() < MOST_JUDGED
            ? estimates.computeIfAbsent(target, each -> reachable.nearest(each.toArray()))
            : estimates.get(target);
    boolean brief = end - start < LEAST_STEPS;
    if (foreseen != null && foreseen.stoppedBy() != null) {
      double[] miss = Algebra.minus(foreseen.value().toArray(), target.toArray());
      boolean refuted = !brief && squares / seen < HELD * HELD * product(miss, miss);
      if (!refuted) {
        name(target, foreseen.value(), foreseen.stoppedBy(), false);
      }
      return;
    }
    // The controller aimed short of the target for a bound, and the plant fell as short.
    boolean fellShort = product(real, planned) > 0.5 * product(planned, planned);
    boolean explained = product(planned, planned) > HELD * HELD * product(real, real);
    for (int row = 0; !brief && fellShort && explained && row < rows.size(); row++) {
      if (2 * stepsOnBound[row] > seen) {
        Vec mean = Vec.of(Algebra.plus(target.toArray(), Algebra.times(1.0 / seen, real)));
        name(target, mean, rows.get(row).origin().name(), true);
      }
    }
  }

  /** Names a target as out of reach, unless it has been already. */
  private void name(Vec target, Vec nearest, String bound, boolean disturbed) {
    if (spans.isEmpty()) {
      spans = IntStream.range(0, reachable.outputs()).mapToObj(reachable::range).toList();
    }
    Vec least = Vec.of(spans.stream().mapToDouble(ReachableTargets.Span::least).toArray());
    Vec most = Vec.of(spans.stream().mapToDouble(ReachableTargets.Span::greatest).toArray());
    missed.putIfAbsent(
        target,
        new RunSummary.OutOfReach(start, target, nearest, bound, least, most, disturbed, reached));
  }

  /** u' T v, for the weight T of the set-points. */
  private double product(double[] u, double[] v) {
    return Algebra.dot(u, weight.times(v));
  }

  List<RunSummary.OutOfReach> finish() {
    return List.copyOf(missed.values());
  }
}

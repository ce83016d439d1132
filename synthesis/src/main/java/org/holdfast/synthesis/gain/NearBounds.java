package org.holdfast.synthesis.gain;

import java.util.Comparator;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.runtime.plan.Row;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.tube.ErrorDynamics;
import org.jspecify.annotations.Nullable;

/**
 * Runs the gain search on the state bounds that matter. Where there are very many, it starts with a
 * few and adds those that each gain's tube comes nearest to.
 */
public final class NearBounds {
  private static final int FEW = 48;
  private static final int ADDED = 4;
  private static final int ROUNDS = 5;

  private final ErrorDynamics all;
  private final Rows bounds;
  private final SortedSet<Integer> rows = new TreeSet<>();

  private NearBounds(ErrorDynamics all) {
    this.all = all;
    bounds = all.model().rows();
  }

  /** The best gain found where the state is measured; see {@link GainSearch#find}. */
  public static @Nullable Matrix findGain(
      ErrorDynamics dynamics, double sizeWeight, Budget budget) {
    return dynamics.model().rows().where(NearBounds::onState).size() <= FEW
        ? new GainSearch(dynamics, sizeWeight, budget).find()
        : new NearBounds(dynamics).exchange(sizeWeight, budget);
  }

  private @Nullable Matrix exchange(double sizeWeight, Budget budget) {

    for (int j = 0; j < bounds.states(); j++) {
      int axis = j;
      add(1, normal -> Math.abs(normal[axis]));
    }
    Matrix gain = new GainSearch(dynamics(), sizeWeight, budget).find();
    for (int round = 0; gain != null && round < ROUNDS; round++) {
      GainCandidate trial =
          new GainSearch(dynamics(), sizeWeight, budget).trial(gain, 24, () -> {});
      add(ADDED, normal -> trial.reach.beside(Algebra.scaled(normal, trial.unit)));
      gain = new GainSearch(dynamics(), sizeWeight, budget).improve(gain);
    }
    return gain;
  }

  /** Adds the rows whose room some reach along them fills most. */
  private void add(int count, ToDoubleFunction<double[]> reach) {
    double[] fill =
        bounds.list().stream()
            .mapToDouble(
                row -> onState(row) ? reach.applyAsDouble(row.state().toArray()) / row.limit() : 0)
            .toArray();
    rows.addAll(
        IntStream.range(0, fill.length)
            .boxed()
            .filter(row -> !rows.contains(row) && fill[row] > 0)
            .sorted(Comparator.comparingDouble(row -> -fill[row]))
            .limit(count)
            .toList());
  }

  private ErrorDynamics dynamics() {
    return all.keeping(bound -> !onState(bounds.get(bound.row())) || rows.contains(bound.row()));
  }

  /** A mixed row is always searched, even one with no input part. */
  private static boolean onState(Row row) {
    return row.binds() == Row.Binds.STATE && row.origin().key() != BoundKey.MIXED;
  }
}

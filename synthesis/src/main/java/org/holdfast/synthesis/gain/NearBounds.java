package org.holdfast.synthesis.gain;

import java.util.Comparator;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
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
  private final Halfspaces bounds;
  private final SortedSet<Integer> rows = new TreeSet<>();

  private NearBounds(ErrorDynamics all) {
    this.all = all;
    bounds = all.model().constraints().states();
  }

  /** The best gain found where the state is measured; see {@link GainSearch#find}. */
  public static @Nullable Matrix findGain(
      ErrorDynamics dynamics, double sizeWeight, Budget budget) {
    return dynamics.model().constraints().states().rows() <= FEW
        ? new GainSearch(dynamics, sizeWeight, budget).find()
        : new NearBounds(dynamics).exchange(sizeWeight, budget);
  }

  private @Nullable Matrix exchange(double sizeWeight, Budget budget) {

    for (int j = 0; j < bounds.dimension(); j++) {
      int axis = j;
      add(1, row -> Math.abs(bounds.a().get(row, axis)));
    }
    Matrix gain = new GainSearch(dynamics(), sizeWeight, budget).find();
    for (int round = 0; gain != null && round < ROUNDS; round++) {
      ErrorDynamics dynamics = dynamics();
      boolean symmetric = dynamics.system(gain).isSymmetric();
      GainCandidate trial =
          GainCandidate.of(
              dynamics, GainCandidate.Aim.leastShare(sizeWeight, dynamics), gain, 24, () -> {});
      add(
          ADDED,
          row -> trial.reach.beside(Algebra.scaled(bounds.a().row(row), trial.unit), symmetric));
      gain = new GainSearch(dynamics(), sizeWeight, budget).improve(gain);
    }
    return gain;
  }

  /** Adds the rows whose room some reach along them fills most. */
  private void add(int count, IntToDoubleFunction reach) {
    Vec room = bounds.b();
    double[] fill =
        IntStream.range(0, room.size())
            .mapToDouble(i -> reach.applyAsDouble(i) / room.get(i))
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
    return all.keeping(bound -> bound.row() >= bounds.rows() || rows.contains(bound.row()));
  }
}

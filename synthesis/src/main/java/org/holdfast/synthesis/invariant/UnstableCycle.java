package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.CYCLE_ON_UNIT_CIRCLE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.Decompositions;
import org.jspecify.annotations.Nullable;

/**
 * A cycle of modes under which the error does not decay, so that no bounded set is invariant.
 *
 * @param modes the cycle in the order of time, counted from 0
 * @param growth the spectral radius of its map
 */
public record UnstableCycle(List<Integer> modes, double growth) {
  private static final int SHORT_CYCLES = 400;
  private static final int LONGEST_CYCLE = 64;

  /** The shortest such cycle among all that are very short, or null. */
  public static @Nullable UnstableCycle amongShortCycles(List<Matrix> maps) {
    List<List<Integer>> cycles = List.of(List.of());
    do {
      List<List<Integer>> longer = new ArrayList<>();
      for (List<Integer> cycle : cycles) {
        // Every cycle has a rotation that starts with its lowest mode.
        for (int mode = cycle.isEmpty() ? 0 : cycle.get(0); mode < maps.size(); mode++) {
          List<Integer> next = new ArrayList<>(cycle);
          next.add(mode);
          longer.add(next);
        }
      }
      cycles = longer;
      UnstableCycle worst = worst(cycles, maps);
      if (worst != null) {
        return worst;
      }
    } while (maps.size() > 1 && cycles.size() * maps.size() <= SHORT_CYCLES);
    return null;
  }

  /** The shortest such cycle within the far end of a path that diverges, or null. */
  public static @Nullable UnstableCycle along(WorstCasePath path, List<Matrix> maps) {
    int[] modes = path.modes();
    for (int length = 1; length <= Math.min(LONGEST_CYCLE, modes.length); length++) {
      List<List<Integer>> cycles = new ArrayList<>();
      for (int end = modes.length; end >= Math.max(length, modes.length - LONGEST_CYCLE); end--) {
        cycles.add(
            IntStream.iterate(end - 1, k -> k - 1).limit(length).mapToObj(k -> modes[k]).toList());
      }
      UnstableCycle worst = worst(cycles.stream().distinct().toList(), maps);
      if (worst != null) {
        return worst;
      }
    }
    return null;
  }

  private static @Nullable UnstableCycle worst(List<List<Integer>> cycles, List<Matrix> maps) {
    return cycles.stream()
        .map(cycle -> new UnstableCycle(List.copyOf(cycle), radius(cycle, maps)))
        .filter(found -> found.growth >= 1 - CYCLE_ON_UNIT_CIRCLE)
        .max(Comparator.comparingDouble(UnstableCycle::growth))
        .orElse(null);
  }

  /** The map of one round of a cycle. */
  public static Matrix product(List<Integer> cycle, List<Matrix> maps) {
    Matrix product = Matrix.identity(maps.get(0).rows());
    for (int mode : cycle) {
      product = maps.get(mode).times(product);
    }
    return product;
  }

  private static double radius(List<Integer> cycle, List<Matrix> maps) {
    Matrix product = product(cycle, maps);
    return Double.isFinite(Algebra.largest(product))
        ? Decompositions.dominantEigenvalue(product).getMagnitude()
        : Double.POSITIVE_INFINITY;
  }
}

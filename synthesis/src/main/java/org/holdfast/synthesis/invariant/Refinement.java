package org.holdfast.synthesis.invariant;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.holdfast.synthesis.core.Vectors;

/**
 * Tightens an invariant polytope along its targets with as few new rows as it can. The certificates
 * tell how much each row's bound weighs on the targets. A row's image F_i'g is added where that
 * weight, times what the new row would cut off, is largest.
 */
final class Refinement {
  private static final double GROWTH = Double.parseDouble(System.getProperty("growth", "0.25"));

  private final Template template;
  private final Runnable check;
  private double threshold = Double.POSITIVE_INFINITY;

  Refinement(Template template, Runnable check) {
    this.template = template;
    this.check = check;
  }

  /**
   * Adds one round of rows.
   *
   * @param urgency for each target, the worth of lowering its bound by 1
   * @param room the most rows to add
   * @return false where no row is worth adding any more
   */
  boolean grow(double[] urgency, int room) {
    double[] weights = weights(urgency);
    int wanted = Math.min(room, 2 + (int) (GROWTH * template.size()));
    int[] order =
        IntStream.range(0, weights.length)
            .filter(j -> weights[j] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -weights[j] * template.bound(j)))
            .mapToInt(Integer::intValue)
            .toArray();
    int before = template.size();
    double[] gaps = new double[before];
    Arrays.setAll(gaps, j -> 0.3 * template.bound(j));
    threshold = Math.min(4 * threshold, weights[order[0]] * gaps[order[0]]);
    while (template.size() < before + (wanted + 1) / 2 && threshold > 1e-7) {
      threshold /= 2;
      for (int j : order) {
        if (weights[j] * gaps[j] > threshold && template.size() < before + wanted) {
          gaps[j] = extend(j, weights[j], before + wanted);
        }
      }
    }
    return template.size() > before;
  }

  /** Adds a row's image, and the image's image, while each is worth it; returns what is left. */
  private double extend(int first, double firstWeight, int end) {
    Template.Row row = template.get(first);
    double weight = firstWeight;
    double left = Double.NaN;
    while (template.size() < end) {
      check.run();
      int mode = template.worstMode(row);
      double[] image = template.system.pullBack(mode, row.normal);
      double length = Vectors.length(image);
      if (length == 0) {
        break;
      }
      Template.Row child = template.row(Vectors.times(1 / length, image));
      double support = template.support(child.normal, row.certificates[mode]);
      double bound = template.solve(child);
      weight *= length;
      if (!(weight * (support - bound) > threshold) || support - bound < 1e-7 * support) {
        return Double.isNaN(left) ? length * (support - bound) : left;
      }
      template.add(child, bound);
      left = 0;
      row = child;
    }
    return 0;
  }

  /** The derivative of the targets' weighted bounds by each row's bound. */
  private double[] weights(double[] urgency) {
    int size = template.size();
    double[] weights = new double[size];
    double[] pending = Arrays.copyOf(urgency, size);
    Certificate[] worst = new Certificate[size];
    double start = 0;
    for (int j = 0; j < size; j++) {
      worst[j] = template.get(j).certificates[template.worstMode(template.get(j))];
      start += pending[j] * template.bound(j);
    }
    double moved = start;
    for (int sweep = 0; sweep < 2_000 && moved > 1e-3 * start; sweep++) {
      moved = 0;
      for (int j = 0; j < size; j++) {
        double mass = pending[j];
        pending[j] = 0;
        weights[j] += mass;
        moved += mass * template.bound(j);
        for (int k = 0; k < worst[j].terms(); k++) {
          pending[worst[j].row(k)] += mass * worst[j].weight(k);
        }
      }
    }
    return weights;
  }
}

package org.holdfast.synthesis.proof.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.proof.Proof.Condition;
import org.jspecify.annotations.Nullable;

/**
 * Decides M_1 P_1 ⊕ M_2 P_2 ⊕ ... ⊆ P for sets that hold the origin. Row (g, b) of P holds when the
 * proved bounds on each M_k P_k along g add up to at most b.
 */
final class Inclusions {
  /** Rows to a job. It is fixed, so that margins do not depend on the number of threads. */
  private static final int CHUNK = 128;

  private static final double NO_CUTOFF = Double.NEGATIVE_INFINITY;

  /** The set M P. */
  record Image(ExactMatrix map, Region set) {}

  /** An image along the rows of an outer set. Disturbance terms recur, so their bounds are kept. */
  private record Term(Image image, Region outer) {}

  private final Budget budget;
  private final Map<Region, Adviser> advisers = new HashMap<>();
  private final Map<Term, @Nullable Exact[]> known = new HashMap<>();

  Inclusions(Budget budget) {
    this.budget = budget;
  }

  /** Proves a box around a set that holds the origin; later certificates may then be rounded. */
  Condition bounded(String name, Region set) {
    Adviser adviser = adviser(set);
    Exact far = Exact.of(1e100);
    boolean holds =
        set.enclose(c -> adviser.suggest(c, NO_CUTOFF))
            || set.enclose(
                c -> ExactOptimum.of(set, c, far, adviser.suggest(c, NO_CUTOFF)).certificate());
    return new Condition(name, holds, null, null);
  }

  /** Decides first ⊕ rest ⊆ outer. */
  Condition inside(String name, Image first, List<Image> rest, Region outer) {
    int rows = outer.bounds.length;
    adviser(first.set);
    for (Image image : rest) {
      adviser(image.set);
      known.computeIfAbsent(new Term(image, outer), term -> new Exact[rows]);
    }
    @Nullable Exact[] slack = new Exact[rows];
    List<Supplier<Boolean>> jobs = new ArrayList<>();
    for (int start = 0; start < rows; start += CHUNK) {
      int from = start;
      jobs.add(() -> boundRows(first, rest, outer, from, slack));
    }
    budget.inParallel(jobs);
    List<Integer> worstFirst = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
    double[] margins = new double[rows];
    Arrays.setAll(margins, row -> margin(slack[row], outer.bounds[row]));
    worstFirst.sort(Comparator.comparingDouble(row -> margins[row]));
    List<Image> sum = new ArrayList<>(List.of(first));
    sum.addAll(rest);
    for (int row : worstFirst) {
      Exact proved = slack[row];
      if (proved == null || proved.signum() < 0) {
        budget.tick("proof", row, rows);
        Condition exactly = decideRow(name, sum, outer, row);
        if (!exactly.holds()) {
          return exactly;
        }
        margins[row] = Objects.requireNonNull(exactly.margin());
      }
    }
    return new Condition(
        name, true, Arrays.stream(margins).boxed().min(Double::compare).orElse(null), null);
  }

  /** Fills in a proved lower bound on the slack of a chunk of rows, from rounded certificates. */
  private boolean boundRows(
      Image first, List<Image> rest, Region outer, int from, @Nullable Exact[] slack) {
    budget.tick("proof", from, slack.length);
    Map<Region, Adviser> own = new HashMap<>();
    double leastMargin = Double.POSITIVE_INFINITY;
    for (int row = from; row < Math.min(from + CHUNK, slack.length); row++) {
      Exact room = outer.bounds[row];
      for (Image image : rest) {
        @Nullable Exact[] bounds = Objects.requireNonNull(known.get(new Term(image, outer)));
        if (bounds[row] == null) {
          bounds[row] = bound(image, outer.normals[row], NO_CUTOFF, own);
        }
        room = less(room, bounds[row]);
      }
      if (room != null) {
        // A row with more room than an earlier one needs no optimum, only enough to show that.
        double cutoff = room.approximate() - leastMargin * outer.bounds[row].approximate();
        cutoff = Double.isFinite(cutoff) ? cutoff : NO_CUTOFF;
        slack[row] = less(room, bound(first, outer.normals[row], cutoff, own));
        leastMargin = Math.min(leastMargin, Math.max(margin(slack[row], outer.bounds[row]), 1e-9));
      }
    }
    return true;
  }

  private @Nullable Exact bound(Image image, Exact[] g, double cutoff, Map<Region, Adviser> own) {
    Exact[] c = image.map.pullBack(g);
    Adviser adviser = own.computeIfAbsent(image.set, set -> new Adviser(adviser(set)));
    return image.set.upperBound(c, adviser.suggest(c, cutoff));
  }

  /** Settles one row with exact optima: their multipliers prove it, or their points break it. */
  private Condition decideRow(String name, List<Image> sum, Region outer, int row) {
    Exact limit = outer.bounds[row];
    Exact cap = limit.plus(limit.abs()).plus(Exact.ONE);
    Exact slack = limit;
    Exact[] point = Exact.of(new double[outer.dimension]);
    List<Exact[]> sources = new ArrayList<>();
    for (Image image : sum) {
      Exact[] c = image.map.pullBack(outer.normals[row]);
      ExactOptimum optimum =
          ExactOptimum.of(image.set, c, cap, adviser(image.set).suggest(c, NO_CUTOFF));
      slack = less(slack, image.set.upperBound(c, optimum.certificate()));
      sources.add(optimum.point());
      Exact[] part = image.map.apply(optimum.point());
      Arrays.setAll(point, j -> point[j].plus(part[j]));
    }
    if (slack != null && slack.signum() >= 0) {
      return new Condition(name, true, margin(slack, limit), null);
    }
    double margin = margin(limit.minus(Exact.dot(outer.normals[row], point)), limit);
    return new Condition(name, false, margin, outer.witness(sources.get(0), point, row));
  }

  private Adviser adviser(Region set) {
    Adviser adviser = advisers.get(set);
    if (adviser == null) {
      adviser = new Adviser(set);
      advisers.put(set, adviser);
    }
    return adviser;
  }

  /** Null stands for "no bound is known". */
  private static @Nullable Exact less(@Nullable Exact room, @Nullable Exact taken) {
    return room == null || taken == null ? null : room.minus(taken);
  }

  private static double margin(@Nullable Exact slack, Exact limit) {
    return slack == null
        ? Double.NEGATIVE_INFINITY
        : slack.approximateOver(limit.signum() > 0 ? limit : Exact.ONE);
  }
}

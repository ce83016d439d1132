package org.holdfast.synthesis.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.exact.Exact;
import org.holdfast.synthesis.proof.Proof.Condition;
import org.holdfast.synthesis.proof.SetTerm.HullOfSums;
import org.holdfast.synthesis.proof.SetTerm.Mapped;
import org.holdfast.synthesis.proof.SetTerm.RowByRow;
import org.jspecify.annotations.Nullable;

/**
 * Decides S_1 ⊕ S_2 ⊕ ... ⊆ P for sets that hold the origin. Row (g, b) of P holds when the proved
 * bounds on each S_k along g add up to at most b.
 */
final class Inclusions {
  /** Rows to a job. It is fixed, so that margins do not depend on the number of threads. */
  private static final int CHUNK = 128;

  private static final double NO_CUTOFF = Double.NEGATIVE_INFINITY;

  /** The least margin that a later row must show; it only steers the search for multipliers. */
  private static final double LEAST_CUTOFF_MARGIN = 1e-9;

  /** A radius past which a set counts as unbounded, which errs towards refusing it. */
  private static final Exact FAR = Exact.of(1e100);

  /** A term along the rows of an outer set. Disturbance terms recur, so their bounds are kept. */
  private record Along(SetTerm term, Region outer) {}

  /**
   * How far a term reaches along a row, exactly.
   *
   * @param bound what is proved, or null for nothing
   * @param from the point of the set before its map
   * @param point a point of the term that goes as far, or far enough to break the row
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Farthest(@Nullable Exact bound, Exact[] from, Exact[] point) {}

  private final Budget budget;
  private final Map<Region, Adviser> advisers = new ConcurrentHashMap<>();
  private final Map<Along, @Nullable Exact[]> known = new HashMap<>();

  Inclusions(Budget budget) {
    this.budget = budget;
  }

  /** Proves a box around a set that holds the origin; later certificates may then be rounded. */
  Condition bounded(String name, Region set) {
    Adviser adviser = adviser(set);
    boolean holds =
        set.enclose(c -> adviser.suggest(c, NO_CUTOFF))
            || set.enclose(
                c -> ExactOptimum.of(set, c, FAR, adviser.suggest(c, NO_CUTOFF)).certificate());
    return new Condition(name, holds, null, null);
  }

  /** Decides first ⊕ rest ⊆ outer. */
  Condition inside(String name, SetTerm first, List<SetTerm> rest, Region outer) {
    int rows = outer.bounds.length;

    for (SetTerm term : rest) {

      known.computeIfAbsent(new Along(term, outer), unused -> new Exact[rows]);
    }
    @Nullable Exact[] slack = new Exact[rows];
    List<Integer> starts = IntStream.iterate(0, at -> at < rows, at -> at + CHUNK).boxed().toList();
    budget.inParallel(starts, from -> boundRows(first, rest, outer, from, slack));
    List<Integer> worstFirst = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
    double[] margins = new double[rows];
    Arrays.setAll(margins, row -> margin(slack[row], outer.bounds[row]));
    worstFirst.sort(Comparator.comparingDouble(row -> margins[row]));
    List<SetTerm> sum = new ArrayList<>(List.of(first));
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
      SetTerm first, List<SetTerm> rest, Region outer, int from, @Nullable Exact[] slack) {
    budget.tick("proof", from, slack.length);
    Map<Region, Adviser> own = new HashMap<>();
    double leastMargin = Double.POSITIVE_INFINITY;
    for (int row = from; row < Math.min(from + CHUNK, slack.length); row++) {
      Exact room = outer.bounds[row];
      for (SetTerm term : rest) {
        @Nullable Exact[] bounds = Objects.requireNonNull(known.get(new Along(term, outer)));
        if (bounds[row] == null) {
          bounds[row] = bound(term, outer, row, NO_CUTOFF, own);
        }
        room = less(room, bounds[row]);
      }
      if (room != null) {
        // A row with more room than an earlier one needs no optimum, only enough to show that.
        double cutoff = room.approximate() - leastMargin * outer.bounds[row].approximate();
        cutoff = Double.isFinite(cutoff) ? cutoff : NO_CUTOFF;
        slack[row] = less(room, bound(first, outer, row, cutoff, own));
        leastMargin =
            Math.min(
                leastMargin, Math.max(margin(slack[row], outer.bounds[row]), LEAST_CUTOFF_MARGIN));
      }
    }
    return true;
  }

  /** A proved upper bound along a row, from rounded multipliers. */
  private @Nullable Exact bound(
      SetTerm term, Region outer, int row, double cutoff, Map<Region, Adviser> own) {
    if (term instanceof Mapped image) {
      Exact[] c = image.map().pullBack(outer.normals[row]);
      Adviser adviser = own.computeIfAbsent(image.set(), set -> new Adviser(adviser(set)));
      return image.set().upperBound(c, adviser.suggest(c, cutoff));
    } else if (term instanceof RowByRow rows) {
      return rows.set().bounds[row];
    }
    Exact most = Exact.ZERO;
    for (List<SetTerm> sum : ((HullOfSums) term).sums()) {
      Exact total = Exact.ZERO;
      for (SetTerm part : sum) {
        total = plus(total, bound(part, outer, row, NO_CUTOFF, own));
      }
      most = max(most, total);
    }
    return most;
  }

  /** Settles one row with exact optima: their multipliers prove it, or their points break it. */
  private Condition decideRow(String name, List<SetTerm> sum, Region outer, int row) {
    Exact limit = outer.bounds[row];
    Farthest farthest = farthest(sum, outer, row);
    Exact slack = less(limit, farthest.bound);
    if (slack != null && slack.signum() >= 0) {
      return new Condition(name, true, margin(slack, limit), null);
    }
    double margin = margin(limit.minus(Exact.dot(outer.normals[row], farthest.point)), limit);
    return new Condition(name, false, margin, outer.witness(farthest.from, farthest.point, row));
  }

  private Farthest farthest(List<SetTerm> sum, Region outer, int row) {
    Exact bound = Exact.ZERO;
    Exact[] point = Exact.of(new double[outer.dimension]);
    Exact[] from = point;
    for (int k = 0; k < sum.size(); k++) {
      Farthest part = farthest(sum.get(k), outer, row);
      bound = plus(bound, part.bound);
      from = k == 0 ? part.from : from;
      Arrays.setAll(point, j -> point[j].plus(part.point[j]));
    }
    return new Farthest(bound, from, point);
  }

  private Farthest farthest(SetTerm term, Region outer, int row) {
    Exact[] g = outer.normals[row];
    if (term instanceof Mapped image) {
      Region set = image.set();
      Exact[] c = image.map().pullBack(g);
      Exact cap = outer.bounds[row].plus(outer.bounds[row].abs()).plus(Exact.ONE);
      ExactOptimum best = ExactOptimum.of(set, c, cap, adviser(set).suggest(c, NO_CUTOFF));
      return new Farthest(
          set.upperBound(c, best.certificate()), best.point(), image.map().apply(best.point()));
    } else if (term instanceof RowByRow rows) {
      Exact bound = rows.set().bounds[row];
      Exact square = Exact.dot(g, g);
      Exact scale = square.signum() == 0 ? Exact.ZERO : bound.over(square);
      Exact[] nearest = Arrays.stream(g).map(scale::times).toArray(Exact[]::new);
      return new Farthest(bound, nearest, nearest);
    }
    Exact most = Exact.ZERO;
    Exact[] point = Exact.of(new double[outer.dimension]);
    for (List<SetTerm> sum : ((HullOfSums) term).sums()) {
      Farthest part = farthest(sum, outer, row);
      most = max(most, part.bound);
      point = Exact.dot(g, part.point).exceeds(Exact.dot(g, point)) ? part.point : point;
    }
    return new Farthest(most, point, point);
  }

  /** The one that the jobs copy; none of them changes it. */
  private Adviser adviser(Region set) {
    return advisers.computeIfAbsent(set, Adviser::new);
  }

  /** Null stands for "no bound is known". */
  private static @Nullable Exact less(@Nullable Exact room, @Nullable Exact taken) {
    return room == null || taken == null ? null : room.minus(taken);
  }

  private static @Nullable Exact plus(@Nullable Exact first, @Nullable Exact second) {
    return first == null || second == null ? null : first.plus(second);
  }

  private static @Nullable Exact max(@Nullable Exact first, @Nullable Exact second) {
    return first == null || second == null ? null : first.exceeds(second) ? first : second;
  }

  private static double margin(@Nullable Exact slack, Exact limit) {
    return slack == null
        ? Double.NEGATIVE_INFINITY
        : slack.approximateOver(limit.signum() > 0 ? limit : Exact.ONE);
  }
}

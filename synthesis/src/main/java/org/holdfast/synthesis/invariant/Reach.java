package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.SAME_COST;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.invariant.WorstCasePath.End;
import org.jspecify.annotations.Nullable;

/**
 * How far the error of a switched system really gets along some directions: a lower bound on every
 * invariant set. It is point-based value iteration on h(c) = max over i of h_Di(c) + h(F_i'c), with
 * whole paths in place of single steps. The system should be in units in which the reachable set is
 * about 1 wide. Immutable.
 */
public final class Reach {
  /**
   * How hard to look.
   *
   * @param accuracy a path ends once what is left is this part of its value
   * @param searchAbove modes are chosen anew while more than this part is left
   * @param steps the longest path
   * @param cycles whether a path may close into a cycle
   * @param points about the most points that the paths lend to each other
   * @param work the multiplications after which a path only follows its guide
   */
  public record Thoroughness(
      double accuracy, double searchAbove, int steps, boolean cycles, int points, long work) {
    /** For comparing gains. */
    public static final Thoroughness QUICK =
        new Thoroughness(1e-3, 5e-3, 1_000, true, 640, 3_000_000);

    /**
     * The same with one mode, where a path is cheap and a finely sampled plant needs a long one.
     */
    public static final Thoroughness LONG =
        new Thoroughness(1e-3, 5e-3, 20_000, true, 640, 3_000_000);

    /** For a bound that is reported. */
    public static final Thoroughness THOROUGH =
        new Thoroughness(2e-5, 1e-3, 20_000, true, 1_600, 10_000_000);
  }

  private static final int MOST_PASSES = 12;

  /** The most points that one path lends. */
  private static final int EACH = 32;

  /** The question that the paths answer, one for each direction. */
  private record Search(SwitchedSystem system, List<double[]> directions, Thoroughness effort) {
    /** Traces each direction from its guide. Without a pool the guides' modes are kept. */
    Reach trace(
        List<WorstCasePath> guides, @Nullable ReachablePoints pool, long spent, Runnable check) {
      List<WorstCasePath> next = new ArrayList<>();
      long total = spent;
      boolean diverged = false;
      for (int i = 0; i < directions.size(); i++) {
        check.run();
        PathTracer tracer = new PathTracer(system, effort, guides.get(i), pool);
        WorstCasePath path = diverged ? next.get(i - 1) : tracer.trace(directions.get(i));
        diverged = path.end() == End.DIVERGED;
        next.add(path);
        total += tracer.work();
      }
      return new Reach(this, next, total);
    }

    Reach keepingTo(int mode, Runnable check) {
      return trace(
          Collections.nCopies(directions.size(), WorstCasePath.repeating(mode)), null, 0, check);
    }
  }

  private final Search search;
  private final List<WorstCasePath> paths;
  private final long work;

  private Reach(Search search, List<WorstCasePath> paths, long work) {
    this.search = search;
    this.paths = paths;
    this.work = work;
  }

  /**
   * Searches from nothing, until a pass gains little.
   *
   * @param spread the number of further directions, drawn at random, that lend their points
   * @param check called often, so that it can stop the search by throwing
   */
  public static Reach explore(
      SwitchedSystem system,
      List<double[]> directions,
      int spread,
      Thoroughness effort,
      Runnable check) {
    return new Search(system, directions, effort).keepingTo(0, check).widened(spread, check);
  }

  /** Searches on from these paths; see {@link #explore}. */
  public Reach widened(int spread, Runnable check) {
    SwitchedSystem system = search.system;
    if (system.modes() == 1 || diverges()) {
      return this;
    }
    List<double[]> all = new ArrayList<>(search.directions);
    Random random = new Random(0);
    for (int i = 0; i < spread; i++) {
      all.add(random.doubles(system.dimension(), -1, 1).toArray());
    }
    Reach longest = new Search(system, all, search.effort).keepingTo(system.modes() - 1, check);
    if (longest.diverges()) {
      return longest;
    }
    List<WorstCasePath> guides = new ArrayList<>(longest.paths);
    List<WorstCasePath> others = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      others.add(value(i) > longest.value(i) ? guides.set(i, path(i)) : path(i));
    }
    Reach reach = new Reach(longest.search, guides, 0).improved(others, check);
    for (int pass = 1; pass < MOST_PASSES && !reach.diverges(); pass++) {
      Reach last = reach;
      reach = last.improved(List.of(), check);
      if (reach.gainOver(last) < Math.max(search.effort.accuracy(), SAME_COST)) {
        break;
      }
    }
    return reach;
  }

  /** The same modes on a system, or along directions, that have changed a little. */
  public Reach replayed(SwitchedSystem system, List<double[]> directions) {
    return new Search(system, directions, search.effort).trace(paths, null, 0, () -> {});
  }

  /** One pass that looks for worse modes. */
  public Reach improved() {
    return search.system.modes() == 1 ? this : improved(List.of(), () -> {});
  }

  private Reach improved(List<WorstCasePath> more, Runnable check) {
    return search.trace(paths, pool(more), work, check);
  }

  private ReachablePoints pool(List<WorstCasePath> more) {
    List<WorstCasePath> lenders = new ArrayList<>(paths);
    lenders.addAll(more);
    int each = Math.max(1, Math.min(EACH, search.effort.points / lenders.size()));
    return new ReachablePoints(lenders, each, search.system.isSymmetric());
  }

  /** This bound with the path that some modes suggest for one direction, if that gets farther. */
  Reach hinted(int index, int[] modes) {
    double[] direction = search.directions.get(index);
    WorstCasePath hint =
        new PathTracer(search.system, search.effort, WorstCasePath.repeating(modes), null)
            .trace(direction);
    WorstCasePath path =
        new PathTracer(search.system, search.effort, hint, pool(List.of(hint))).trace(direction);
    List<WorstCasePath> next = new ArrayList<>(paths);
    if (path.end() != End.DIVERGED && path.value() > value(index)) {
      next.set(index, path);
    }
    return new Reach(search, next, work);
  }

  private double gainOver(Reach earlier) {
    double most = 0;
    for (int i = 0; i < paths.size(); i++) {
      most = value(i) > 0 ? Math.max(most, 1 - earlier.value(i) / value(i)) : most;
    }
    return most;
  }

  /** The path along one of the directions. */
  public WorstCasePath path(int direction) {
    return paths.get(direction);
  }

  /** How far the error gets along one of the directions; meaningless where it diverges. */
  public double value(int direction) {
    return paths.get(direction).value();
  }

  /** The values along the first so many directions. */
  public double[] values(int count) {
    return IntStream.range(0, count).mapToDouble(this::value).toArray();
  }

  /** How far the points that were found lie along any other direction. */
  public double beside(double[] direction) {
    boolean symmetric = search.system.isSymmetric();
    double most = 0;
    for (WorstCasePath path : paths) {
      for (double[] point : path.points()) {
        double value = Algebra.dot(direction, point);
        most = Math.max(most, symmetric ? Math.abs(value) : value);
      }
    }
    return most;
  }

  /** Whether some sequence of modes lets the error grow without limit. */
  public boolean diverges() {
    return divergence() != null;
  }

  /** A path that grows without limit, if one was found. */
  public @Nullable WorstCasePath divergence() {
    WorstCasePath last = paths.get(paths.size() - 1);
    return last.end() == End.DIVERGED ? last : null;
  }

  /** Whether every path was followed until nothing was left of it. */
  public boolean isSettled() {
    return paths.stream().allMatch(path -> path.end() == End.SETTLED);
  }

  /** Roughly the multiplications since the last replay, a measure that no clock disturbs. */
  public long work() {
    return work;
  }
}

package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.SAME_COST;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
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

  private final List<WorstCasePath> paths;
  private final long work;

  private Reach(List<WorstCasePath> paths, long work) {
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
    return repeating(0, directions.size()).widened(system, directions, spread, effort, check);
  }

  /** Searches on from these paths, which may be those of a similar system; see {@link #explore}. */
  public Reach widened(
      SwitchedSystem system,
      List<double[]> directions,
      int spread,
      Thoroughness effort,
      Runnable check) {
    Reach known = traced(system, directions, effort, null, check);
    if (system.modes() == 1 || known.diverges()) {
      return known;
    }
    List<double[]> all = new ArrayList<>(directions);
    Random random = new Random(0);
    for (int i = 0; i < spread; i++) {
      all.add(random.doubles(system.dimension(), -1, 1).toArray());
    }
    Reach longest = repeating(system.modes() - 1, all.size()).replayed(system, all, effort);
    if (longest.diverges()) {
      return longest;
    }
    List<WorstCasePath> guides = new ArrayList<>(longest.paths);
    List<WorstCasePath> others = new ArrayList<>();
    for (int i = 0; i < directions.size(); i++) {
      others.add(known.value(i) > longest.value(i) ? guides.set(i, known.path(i)) : known.path(i));
    }
    Reach reach = new Reach(guides, 0).improved(system, all, effort, others, check);
    for (int pass = 1; pass < MOST_PASSES && !reach.diverges(); pass++) {
      Reach last = reach;
      reach = last.improved(system, all, effort, List.of(), check);
      if (reach.gainOver(last) < Math.max(effort.accuracy(), SAME_COST)) {
        break;
      }
    }
    return reach;
  }

  /** Guides that keep to one mode, and have not been traced yet. */
  private static Reach repeating(int mode, int count) {
    return new Reach(Collections.nCopies(count, WorstCasePath.repeating(mode)), 0);
  }

  /** The same modes on a system, or along directions, that have changed a little. */
  public Reach replayed(SwitchedSystem system, List<double[]> directions, Thoroughness effort) {
    return traced(system, directions, effort, null, () -> {});
  }

  /** One pass that looks for worse modes on the system and directions of this bound. */
  public Reach improved(SwitchedSystem system, List<double[]> directions, Thoroughness effort) {
    return system.modes() == 1 ? this : improved(system, directions, effort, List.of(), () -> {});
  }

  private Reach improved(
      SwitchedSystem system,
      List<double[]> directions,
      Thoroughness effort,
      List<WorstCasePath> more,
      Runnable check) {
    return traced(system, directions, effort, pool(system, effort, more), check);
  }

  private ReachablePoints pool(
      SwitchedSystem system, Thoroughness effort, List<WorstCasePath> more) {
    List<WorstCasePath> lenders = new ArrayList<>(paths);
    lenders.addAll(more);
    int each = Math.max(1, Math.min(EACH, effort.points / lenders.size()));
    return new ReachablePoints(lenders, each, system.isSymmetric());
  }

  /** This bound with the path that some modes suggest for one direction, if that gets farther. */
  Reach hinted(
      SwitchedSystem system, int index, double[] direction, int[] modes, Thoroughness effort) {
    WorstCasePath hint =
        new PathTracer(system, effort, WorstCasePath.repeating(modes), null).trace(direction);
    ReachablePoints pool = pool(system, effort, List.of(hint));
    WorstCasePath path = new PathTracer(system, effort, hint, pool).trace(direction);
    List<WorstCasePath> next = new ArrayList<>(paths);
    if (path.end != End.DIVERGED && path.value() > value(index)) {
      next.set(index, path);
    }
    return new Reach(next, work);
  }

  private Reach traced(
      SwitchedSystem system,
      List<double[]> directions,
      Thoroughness effort,
      @Nullable ReachablePoints pool,
      Runnable check) {
    List<WorstCasePath> next = new ArrayList<>();
    long total = pool == null ? 0 : work;
    boolean diverged = false;
    for (int i = 0; i < directions.size(); i++) {
      check.run();
      PathTracer tracer = new PathTracer(system, effort, paths.get(i), pool);
      WorstCasePath path = diverged ? next.get(i - 1) : tracer.trace(directions.get(i));
      diverged = path.end == End.DIVERGED;
      next.add(path);
      total += tracer.work();
    }
    return new Reach(next, total);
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
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = value(i);
    }
    return values;
  }

  /** How far the points that were found lie along any other direction. */
  public double beside(double[] direction, boolean symmetric) {
    double most = 0;
    for (WorstCasePath path : paths) {
      for (double[] point : path.points) {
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
    return last.end == End.DIVERGED ? last : null;
  }

  /** Whether every path was followed until nothing was left of it. */
  public boolean isSettled() {
    for (WorstCasePath path : paths) {
      if (path.end != End.SETTLED) {
        return false;
      }
    }
    return true;
  }

  /** Roughly the multiplications since the last replay, a measure that no clock disturbs. */
  public long work() {
    return work;
  }
}

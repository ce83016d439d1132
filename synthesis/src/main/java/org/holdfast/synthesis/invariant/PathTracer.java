package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.FADED;
import static org.holdfast.synthesis.core.SynthesisTolerances.NEGLIGIBLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.invariant.WorstCasePath.End;
import org.jspecify.annotations.Nullable;

/**
 * Builds one path. It pulls the direction back step by step, and at each takes the mode that gains
 * most when continued from a point already known to be reachable. The path that led to that point
 * then guides it, so a path is never worse than the one it starts from.
 */
final class PathTracer {
  private static final double DIVERGENCE = 1e14;

  /** Shorter paths are cheaper to follow to their end than to close into a cycle. */
  private static final int FIRST_ANCHOR = 16;

  private final SwitchedSystem system;
  private final Reach.Thoroughness effort;
  private final @Nullable ReachablePoints pool;
  private final List<double[]> directions = new ArrayList<>();
  private int[] modes = new int[64];
  private WorstCasePath guide;
  private int guideStep;
  private int anchor = FIRST_ANCHOR;
  private boolean cycleTried;
  private long work;

  /** Without a pool the guide's modes are followed as they are. */
  PathTracer(
      SwitchedSystem system,
      Reach.Thoroughness effort,
      WorstCasePath guide,
      @Nullable ReachablePoints pool) {
    this.system = system;
    this.effort = effort;
    this.guide = guide;
    this.pool = pool;
  }

  long work() {
    return work;
  }

  WorstCasePath trace(double[] start) {
    double first = Algebra.length(start);
    double sum = 0;
    double left = 1;
    double[] direction = start;
    for (int k = 0; k < effort.steps(); k++) {
      directions.add(direction);
      int mode =
          pool != null && left > effort.searchAbove() && work < effort.work()
              ? choose(direction, pool)
              : follow();
      modes = k < modes.length ? modes : Arrays.copyOf(modes, 2 * k);
      modes[k] = mode;
      work += system.stepCost();
      sum += sum < first ? system.push(mode, direction) : 0;
      direction = system.pullBack(mode, direction);
      // The set is about 1 wide, so the direction's length tells what is still to be gained.
      double length = Algebra.length(direction);
      left = length == 0 ? 0 : length / Math.max(Math.min(sum, first), FADED * first);
      if (left <= effort.accuracy()) {
        return fromOrigin(End.SETTLED);
      }
      if (!(length < DIVERGENCE * first)) {
        return fromOrigin(End.DIVERGED);
      }
      WorstCasePath closed = tryCycle(direction, left);
      if (closed != null) {
        return closed;
      }
    }
    return fromOrigin(End.CUT_OFF);
  }

  private int follow() {
    int mode = guide.modes()[guideStep];
    guideStep = guide.before(guideStep);
    return mode;
  }

  private int choose(double[] direction, ReachablePoints known) {
    double[] pushes = system.pushes(direction);
    double[] guided = guide.points()[guideStep + 1];
    int chosen = follow();
    double best = pushes[chosen] + known.gain(system.pullBack(chosen, direction), guided);
    for (int mode = 0; mode < pushes.length; mode++) {
      double[] pulled = system.pullBack(mode, direction);
      ReachablePoints.Visit entry = known.farthest(pulled);
      double gain = pushes[mode] + known.gain(pulled, entry.point());
      if (gain > best) {
        best = gain;
        chosen = mode;
        guide = entry.path();
        guideStep = entry.step();
      }
    }
    work += (long) pushes.length * system.dimension() * (known.size() / 2 + system.dimension());
    return chosen;
  }

  /** Closes the path where the direction has come back to an earlier one (Brent's method). */
  private @Nullable WorstCasePath tryCycle(double[] direction, double left) {
    int length = directions.size();
    if (length == 2 * anchor) {
      anchor = length;
      cycleTried = false;
    }
    if (length <= anchor || cycleTried || !effort.cycles()) {
      return null;
    }
    double[] earlier = directions.get(anchor);
    double product = Algebra.dot(direction, earlier);
    double ratio = product / Algebra.dot(earlier, earlier);
    double sine = Math.sqrt(Math.max(0, 1 - ratio * product / Algebra.dot(direction, direction)));
    double allowed = Math.abs(1 - ratio) * Math.min(0.1, 3 * effort.accuracy() / left);
    if (ratio <= 0 || sine > (ratio < 1 ? allowed : 0.01)) {
      return null;
    }
    Matrix turns = allTurns();
    cycleTried = true;
    return turns == null ? fromOrigin(End.DIVERGED) : ratio < 1 ? closed(turns) : null;
  }

  /** I + Φ + Φ² + ... for the cycle's map Φ, or null where that does not converge. */
  private @Nullable Matrix allTurns() {
    int n = system.dimension();
    Matrix power = Matrix.identity(n);
    for (int k = anchor; k < directions.size(); k++) {
      power = power.times(system.maps().get(modes[k]));
    }
    work += (long) n * n * n * (directions.size() - anchor + 30);
    Matrix sum = Matrix.identity(n);
    for (int doubling = 0; doubling < 36; doubling++) {
      sum = sum.plus(power.times(sum));
      power = power.times(power);
      if (Arrays.stream(power.toArray()).allMatch(row -> Algebra.length(row) < NEGLIGIBLE)) {
        return sum;
      }
    }
    return null;
  }

  private WorstCasePath closed(Matrix turns) {
    int length = directions.size();
    double[] start = directions.get(0);
    double[] total = turns.transpose().times(directions.get(anchor));
    double[] point = new double[system.dimension()];
    for (int k = anchor; k < length; k++) {
      directions.set(k, total);
      total = system.pullBack(modes[k], total);
    }
    for (int k = length - 1; k >= anchor; k--) {
      point = system.advance(modes[k], point, directions.get(k));
    }
    return from(turns.times(point), anchor, End.SETTLED, start);
  }

  private WorstCasePath fromOrigin(End end) {
    return from(new double[system.dimension()], directions.size(), end, directions.get(0));
  }

  private WorstCasePath from(double[] earliest, int cycle, End end, double[] start) {
    int length = directions.size();
    double[][] points = new double[length + 1][];
    points[length] = earliest;
    for (int k = length - 1; k >= 0; k--) {
      points[k] = system.advance(modes[k], points[k + 1], directions.get(k));
    }
    double[][] along = directions.toArray(new double[0][]);
    return new WorstCasePath(
        Arrays.copyOf(modes, length), cycle, along, points, end, Algebra.dot(start, points[0]));
  }
}

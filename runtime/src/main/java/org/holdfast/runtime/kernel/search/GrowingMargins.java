package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.qp.DenseRows;
import org.holdfast.runtime.kernel.qp.Precision;
import org.jspecify.annotations.Nullable;

/**
 * Tightens a plan's rows by a growing tube, each only as far as it matters. A row starts with the
 * margin that all schedules share, which keeps every solve a relaxation. It gets its own margin
 * when it is about to bind, or when its envelope cannot show that it holds.
 *
 * <p>No plan is taken until each row is cleared by its envelope or by its own margin. The shared
 * margins assume that the estimate's expected error is a possible one. A forecast and a bias that
 * together leave W can make them too high, which may cost optimality but no bound.
 */
public final class GrowingMargins {
  private static final double UNKNOWN = Double.NEGATIVE_INFINITY;

  private final Layout layout;
  private final PlanRows rows;
  private final StageRows stage;
  private final DenseRows terminal;
  final TubeGrowth growth;

  /** Null where no error is hidden, so that a safe plan keeps its rows. */
  final @Nullable Incumbent incumbent;

  private final @Nullable ExpectedError expected;

  /** What that adds to each terminal row. */
  private final double[] expectedAtEnd;

  /** [lag][row]: the least margin after so many steps or more, for the stage rows. */
  private final double[][] shared;

  /** The same for the terminal rows, from the shortest horizon on. */
  private final double[][] sharedAtEnd;

  private final int shortestHorizon;

  /**
   * For each row, a value that is sure to keep it; its limit itself, once the margin is its own.
   */
  private final double[] safe;

  /** The schedule that the margins are for; false from {@link #decided} on. */
  private final boolean[] known;

  private int decided;
  private int horizon;

  /** Keeps the table of shared margins. */
  public GrowingMargins(
      Layout layout,
      PlanRows rows,
      TubeGrowth growth,
      @Nullable Expectation expectation,
      double[][] shared,
      double[][] sharedAtEnd,
      int shortestHorizon) {
    this.sharedAtEnd = sharedAtEnd;
    this.shortestHorizon = shortestHorizon;
    this.layout = layout;
    this.rows = rows;
    this.growth = growth;
    this.shared = shared;
    stage = rows.stage;
    terminal = rows.terminal;
    safe = new double[rows.firstTerminal + terminal.count];
    known = new boolean[layout.horizon];
    incumbent = growth.hidden == null ? null : new Incumbent(layout.horizon, safe.length);
    expected = expectation == null ? null : expectation.error;
    expectedAtEnd = new double[expected == null ? 0 : terminal.count];
  }

  /** Forgets all margins, as the expected disturbances may have changed. */
  void turnTo(InitialCondition now, int steps) {
    horizon = steps;
    decided = 0;
    growth.turnTo(now);
    if (expected != null) {
      rows.measureTerminal(expected.shown);
      for (int index = 0; index < terminal.count; index++) {
        expectedAtEnd[index] =
            terminal.product[index] + Dense.dot(rows.terminalErrors[index], expected.atEnd, 0);
      }
    }
  }

  /** Turns to the schedules that begin with so many given steps. */
  void follow(boolean[] sends, int steps, Budget budget) {
    int same = 0;
    while (same < Math.min(decided, steps) && known[same] == sends[same]) {
      same++;
    }
    decided = steps;
    if (same == horizon) {
      return;
    }
    System.arraycopy(sends, 0, known, 0, steps);
    Arrays.fill(known, steps, known.length, false);
    growth.forgetFrom(same);
    if (incumbent != null) {
      incumbent.follow(sends, steps);
    }
    // An open schedule sends at its last decided step, so no later input is older than that.
    int lastSend = sends[steps - 1] ? steps - 1 : 0;
    for (int step = same; step < horizon; step++) {
      double[] ofState = sharedAfter(step);
      double[] ofInput = sharedAfter(step < steps ? step : lastSend);
      for (int index = 0; index < stage.count; index++) {
        if (!stage.isSoft(index)) {
          int number = step * stage.count + index;
          tightenStage(
              step, index, least(number, index < stage.stepEnd ? ofState[index] : ofInput[index]));
        }
      }
    }
    double[] ofEnd = sharedAtEnd[Math.min(horizon - shortestHorizon, sharedAtEnd.length - 1)];
    for (int index = 0; index < terminal.count; index++) {
      tightenTerminal(index, least(rows.firstTerminal + index, ofEnd[index]));
    }
    Arrays.fill(safe, same * stage.count, safe.length, UNKNOWN);
    budget.charge(4 * (safe.length - same * stage.count));
  }

  /** What the expected disturbances leave, at least, of a margin that is tabled for a row. */
  double least(int number, double tabled) {
    double kept = (1 - growth.expectedPart()) * tabled;
    if (expected == null) {
      return kept;
    } else if (number >= rows.firstTerminal) {
      return kept + expectedAtEnd[number - rows.firstTerminal];
    }
    int index = number % stage.count;
    return index < stage.stepEnd
        ? kept + stage.value(index, expected.shown, layout.state(number / stage.count))
        : kept;
  }

  /** Whether a row gives up its margin in all schedules that begin with the decided steps. */
  boolean tightens(int number) {
    if (incumbent != null && incumbent.excusesLaterRows()) {
      return false;
    }
    return number < rows.firstTerminal
        ? !stage.isSoft(number % stage.count)
        : rows.isTerminal(number);
  }

  /** The margin that such a row has now. */
  double present(int number) {
    boolean isStage = number < rows.firstTerminal;
    int index = isStage ? number % stage.count : number - rows.firstTerminal;
    double limit = isStage ? stage.limit[index] : terminal.limit[index];
    double bound = isStage ? rows.bound[number] : terminal.bound[index];
    return limit - Precision.SHRINK * Math.abs(limit) - bound;
  }

  /** A row's own margin under any schedule. */
  double along(int number, boolean[] sends, Budget budget) {
    rows.load(number);
    return growth.margin(rows.row, sends, budget);
  }

  /** Takes off all margins of the terminal rows. */
  void lift() {
    decided = 0;
    for (int index = 0; index < terminal.count; index++) {
      terminal.move(index, 0);
    }
  }

  private double[] sharedAfter(int steps) {
    return shared[Math.min(steps, shared.length - 1)];
  }

  private void tightenStage(int step, int index, double margin) {
    int number = step * stage.count + index;
    double own = stage.limit[index] - margin - Precision.SHRINK * Math.abs(stage.limit[index]);
    rows.bound[number] =
        incumbent == null
            ? own
            : incumbent.limit(number, index < stage.stateEnd ? step : step + 1, own);
  }

  private void tightenTerminal(int index, double margin) {
    terminal.move(index, -margin);
    if (incumbent != null) {
      terminal.bound[index] =
          incumbent.limit(rows.firstTerminal + index, horizon, terminal.bound[index]);
    }
  }

  /** Gives the loaded row its own margin, where the decided steps settle that. */
  void sharpen(int number, Budget budget) {
    PlanRow row = rows.row;
    if (number < rows.firstTerminal) {
      int index = number - row.step * stage.count;
      boolean settled = row.step < decided || (row.step == decided && index < stage.stateEnd);
      if (settled && !stage.isSoft(index) && safe[number] != rows.bound[number]) {
        tightenStage(row.step, index, growth.margin(row, known, budget));
        safe[number] = rows.bound[number];
      }
    } else if (decided == horizon && rows.isTerminal(number)) {
      int index = number - rows.firstTerminal;
      if (safe[number] != terminal.bound[index]) {
        tightenTerminal(index, growth.margin(row, known, budget));
        safe[number] = terminal.bound[index];
      }
    }
  }

  /**
   * Lets each row be as bad as it is in a shifted plan, whose schedule is followed. A safe plan
   * passes a row by no more than the first ε may vary along it.
   *
   * @return false where this one does, which shows a fault
   */
  boolean excuse(Plan plan, Incumbent excused, Budget budget) {
    int number = firstBroken(plan.path, Precision.TOLERATED, false, budget);
    while (number != PlanRows.NONE) {
      double excess = rows.excess(number, plan.path);
      double doubt = growth.doubt(budget);
      if (!(excess <= doubt + Precision.SHRINK * rows.row.size)) {
        return false;
      }
      safe[number] += excess;
      excused.excuse(plan, number, safe[number]);
      if (number < rows.firstTerminal) {
        rows.bound[number] = safe[number];
      } else {
        terminal.bound[number - rows.firstTerminal] = safe[number];
      }
      number = firstBroken(plan.path, Precision.TOLERATED, false, budget);
    }
    return true;
  }

  /** Whether a first state keeps the state rows for every ε, or with {@code anyError} for some. */
  boolean covers(double[] state, boolean anyError, Budget budget) {
    for (int index = 0; index < stage.stateEnd; index++) {
      rows.load(index);
      double margin = growth.margin(rows.row, known, budget);
      double doubt = anyError ? growth.doubt(budget) : 0;
      if (!(stage.value(index, state, 0) + margin
          <= stage.untightened[index] + stage.leeway[index] + doubt)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Looks at each settled row that a trajectory is not yet known to keep.
   *
   * @param mayStop whether to give up when the budget runs out; the caller must then look at that
   * @return the first row that the trajectory breaks, or {@link PlanRows#NONE}
   */
  int firstBroken(double[] path, double tolerance, boolean mayStop, Budget budget) {
    for (int step = growth.startsUncertain() ? 0 : 1; step <= decided && step < horizon; step++) {
      int end = step < decided ? rows.endAt(step) : stage.stateEnd;
      for (int index = rows.firstAt(step); index < end; index++) {
        int number = step * stage.count + index;
        double value = stage.value(index, path, layout.state(step));
        if (safe[number] == UNKNOWN
            && (index < stage.stateEnd || stage.isInput(index))
            && stage.entries(index) == 1) {
          clearEntry(number, step, index, value, budget);
        }
        if (!(value <= safe[number])
            && safe[number] != rows.bound[number]
            && !stage.isSoft(index)) {
          if (breaks(number, value, stage.limit[index], tolerance, path, budget)
              || (mayStop && budget.isSpent())) {
            return number;
          }
        }
      }
    }
    budget.charge(4 * decided * stage.count);
    if (decided < horizon) {
      return PlanRows.NONE;
    }
    rows.measureTerminal(path);
    budget.charge(terminal.count * (terminal.width + 1));
    for (int index = 0; index < terminal.count; index++) {
      int number = rows.firstTerminal + index;
      double value = terminal.product[index];
      if (!(value <= safe[number]) && safe[number] != terminal.bound[index]) {
        if (breaks(number, value, terminal.limit[index], tolerance, path, budget)
            || (mayStop && budget.isSpent())) {
          return number;
        }
      }
    }
    return PlanRows.NONE;
  }

  /**
   * Most rows bound one entry of the state or the input, and are cleared without being written out.
   * A send's error is the held input's a step later.
   */
  private void clearEntry(int number, int step, int index, double value, Budget budget) {
    int place = stage.firstPlace(index);
    boolean isInput = place >= layout.states;
    double envelope =
        growth.envelopeOfEntry(
            isInput ? step + 1 : step,
            isInput ? place - layout.states : layout.inputs + place,
            stage.coefficientAlone(index, place),
            known,
            budget);
    double sure = safeBelow(stage.limit[index], envelope);
    safe[number] = value <= sure ? sure : UNKNOWN;
  }

  /** Twice the shrinking, so that an envelope is never taken for the row's own margin. */
  private static double safeBelow(double limit, double envelope) {
    return limit - envelope - 2 * Precision.SHRINK * Math.abs(limit);
  }

  private boolean breaks(
      int number, double value, double limit, double tolerance, double[] path, Budget budget) {
    rows.load(number);
    if (safe[number] == UNKNOWN) {
      safe[number] = safeBelow(limit, growth.envelope(rows.row, known, budget));
      if (value <= safe[number]) {
        return false;
      }
      safe[number] = UNKNOWN;
    }
    sharpen(number, budget);
    return !(rows.excess(number, path) <= tolerance * rows.row.size);
  }
}

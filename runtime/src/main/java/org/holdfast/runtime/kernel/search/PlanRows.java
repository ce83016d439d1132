package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.qp.ActiveSet;
import org.holdfast.runtime.kernel.qp.DenseRows;
import org.holdfast.runtime.kernel.qp.Precision;
import org.jspecify.annotations.Nullable;

/**
 * All rows of a plan, with their present limits, under one numbering: those of each step, then the
 * terminal set's, the first send's rates, and a rigid tube's.
 */
public final class PlanRows {
  static final int NONE = -1;

  final StageRows stage;

  /** On (x_N, θ, u_(N-1)). */
  final DenseRows terminal;

  /** Their entries on a {@link HiddenError}; empty where there is none. */
  final double[][] terminalErrors;

  /** For each step and stage row, the limit as it is solved. */
  final double[] bound;

  final int firstTerminal;

  /** The row that was last loaded. */
  final PlanRow row;

  /** g'(ū_0 - K x̄_0) on (x̄_0, ū_0): the input really sent is that plus g'K x. */
  private final @Nullable DenseRows firstRates;

  final @Nullable TubeAnchor anchor;
  private final int firstRate;
  private final int firstAnchor;
  private final Layout layout;
  private final Trajectories paths;
  private final double[] gathered;
  private boolean freeStart;

  /** Whether a limit is not the design's, other than by a growing tube's margin. */
  boolean isLoosened = true;

  /** Takes the rows; a part that the design lacks is null. */
  public PlanRows(
      Layout layout,
      Trajectories paths,
      StageRows stage,
      DenseRows terminal,
      double[][] terminalErrors,
      @Nullable DenseRows firstRates,
      @Nullable TubeAnchor anchor) {
    this.layout = layout;
    this.paths = paths;
    this.stage = stage;
    this.terminal = terminal;
    this.terminalErrors = terminalErrors;
    this.firstRates = firstRates;
    this.anchor = anchor;
    bound = new double[(layout.horizon + 1) * stage.count];
    firstTerminal = bound.length;
    firstRate = firstTerminal + terminal.count;
    firstAnchor = firstRate + (firstRates == null ? 0 : firstRates.count);
    row = new PlanRow(layout, terminalErrors.length == 0 ? 0 : terminalErrors[0].length);
    gathered = new double[layout.states + layout.inputs + layout.parameters];
  }

  /** Rows are numbered below this. */
  public int count() {
    return firstAnchor + (anchor == null ? 0 : anchor.count());
  }

  /** Sets the stage rows of every step to the given limits. */
  void fill(double[] limits) {
    isLoosened = true;
    for (int index = 0; index < stage.count; index++) {
      double shrunk =
          limits[index] - (stage.isSoft(index) ? 0 : Precision.SHRINK * Math.abs(limits[index]));
      for (int at = index; at < bound.length; at += stage.count) {
        bound[at] = shrunk;
      }
    }
  }

  /** Sets the rows that depend on the state and on the input that is really held. */
  void turnTo(InitialCondition now) {
    if (isLoosened) {
      fill(stage.limit);
      isLoosened = false;
    }
    if (anchor != null) {
      System.arraycopy(now.state, 0, anchor.state, 0, layout.states);
    }
    if (firstRates != null) {
      System.arraycopy(now.state, 0, gathered, 0, layout.states);
      System.arraycopy(now.applied, 0, gathered, layout.states, layout.inputs);
      firstRates.measure(gathered, 0);
      for (int index = 0; index < firstRates.count; index++) {
        firstRates.move(index, firstRates.product[index]);
      }
    }
  }

  void begin(boolean isFree) {
    freeStart = isFree;
  }

  /** No input can change a fixed x_0, and the terminal set answers for x_N. */
  int firstAt(int step) {
    return step == paths.horizon || (step == 0 && !freeStart) ? stage.stateEnd : 0;
  }

  int endAt(int step) {
    if (step == paths.horizon) {
      return stage.softEnd;
    }
    return !paths.sendsAt(step) ? stage.stepEnd : step == 0 ? stage.inputEnd : stage.count;
  }

  /**
   * The row that stands, in this schedule, for a row of another; {@link #NONE} if there is none.
   */
  int counterpart(int number) {
    if (number >= firstAnchor) {
      return freeStart ? number : NONE;
    } else if (number >= firstTerminal) {
      return number < firstRate || paths.sendsAt(0) ? number : NONE;
    }
    int step = number / stage.count;
    int index = number - step * stage.count;
    if (stage.isInput(index)) {
      step = paths.intervalStart[step];
    }
    return index >= firstAt(step) && index < endAt(step) ? step * stage.count + index : NONE;
  }

  /** The rigid tube's row that a first state violates most, or {@link #NONE}. */
  int mostViolatedAnchor(TubeAnchor tube, double[] path, ActiveSet solver, Budget budget) {
    tube.measure(path, layout.state(0));
    budget.charge(tube.rows.count * (tube.rows.width + 1));
    int index = tube.mostViolated(solver, firstAnchor);
    return index < 0 ? NONE : firstAnchor + index;
  }

  /** Any other row that is violated most among its kind, or {@link #NONE}. */
  int mostViolated(double[] path, ActiveSet solver, Budget budget) {
    int number = NONE;
    if (firstRates != null && paths.sendsAt(0)) {
      firstRates.measure(path, layout.state(0));
      number = mostViolatedOf(firstRates, firstRate, solver, budget);
    }
    if (number == NONE) {
      number = mostViolatedStage(path, paths.horizon, Precision.TOLERATED, solver, budget);
    }
    if (number == NONE) {
      measureTerminal(path);
      number = mostViolatedOf(terminal, firstTerminal, solver, budget);
    }
    return number;
  }

  private static int mostViolatedOf(
      DenseRows measured, int first, ActiveSet solver, Budget budget) {
    budget.charge(measured.count * (measured.width + 1));
    int index = measured.mostViolated(solver, first);
    return index < 0 ? NONE : first + index;
  }

  /** Looks at the rows that a solver has not settled, or with none at the hard ones. */
  int mostViolatedStage(
      double[] path, int steps, double tolerance, @Nullable ActiveSet solver, Budget budget) {
    int worst = NONE;
    double most = 0;
    int stride = layout.states + layout.inputs;
    // Row by row, since the steps make the longer loop.
    for (int index = 0; index < stage.count; index++) {
      int end = !stage.isSoft(index) ? steps : solver == null ? 0 : steps + 1;
      double tolerated = tolerance * stage.size(index);
      double passed = most * stage.scale[index];
      passed = passed > tolerated ? passed : tolerated;
      int step = index < firstAt(0) || index >= stage.inputEnd ? 1 : 0;
      boolean isSingle = stage.entries(index) == 1;
      int place = stage.firstPlace(index);
      double coefficient = stage.coefficientAlone(index, place);
      for (int at = layout.state(step); step < end; step++) {
        int number = step * stage.count + index;
        double value = isSingle ? coefficient * path[at + place] : stage.value(index, path, at);
        double excess = value - bound[number];
        if (!(excess <= passed)
            && index < endAt(step)
            && (solver == null || !solver.isSettled(number))) {
          passed = excess;
          most = excess / stage.scale[index];
          worst = number;
        }
        at += stride;
      }
    }
    budget.charge(4 * steps * stage.count);
    return worst;
  }

  void measureTerminal(double[] path) {
    int last = layout.state(paths.horizon);
    if (terminal.width == layout.states) {
      terminal.measure(path, last);
      return;
    }
    System.arraycopy(path, last, gathered, 0, layout.states);
    System.arraycopy(path, 0, gathered, layout.states, layout.parameters);
    System.arraycopy(
        path, last - layout.inputs, gathered, layout.states + layout.parameters, layout.inputs);
    terminal.measure(gathered, 0);
  }

  /** How many steps of a trajectory decide a row's value. */
  int stepsTo(int number) {
    if (number < firstTerminal) {
      return Math.min(number / stage.count + 1, paths.horizon);
    }
    return number < firstRate ? paths.horizon : number < firstAnchor ? 1 : 0;
  }

  boolean isTerminal(int number) {
    return number >= firstTerminal && number < firstRate;
  }

  /** Writes a row out, into {@link #row}. */
  void load(int number) {
    int inputs = layout.inputs;
    Arrays.fill(row.onWindow, 0);
    Arrays.fill(row.onTheta, 0);
    Arrays.fill(row.onError, 0);
    row.step = 0;
    row.give = 0;
    if (number < firstTerminal) {
      row.step = number / stage.count;
      int index = number - row.step * stage.count;
      stage.addTo(row.onWindow, index, inputs);
      row.size = stage.size(index);
      row.give = stage.give[index];
    } else if (number < firstRate) {
      Arrays.fill(gathered, 0);
      terminal.copy(number - firstTerminal, gathered, 0);
      System.arraycopy(gathered, 0, row.onWindow, inputs, layout.states);
      System.arraycopy(gathered, layout.states, row.onTheta, 0, layout.parameters);
      System.arraycopy(gathered, layout.states + layout.parameters, row.onWindow, 0, inputs);
      if (terminalErrors.length > 0) {
        System.arraycopy(
            terminalErrors[number - firstTerminal], 0, row.onError, 0, row.onError.length);
      }
      row.step = paths.horizon;
      row.size = terminal.size(number - firstTerminal);
    } else if (firstRates != null && number < firstAnchor) {
      firstRates.copy(number - firstRate, row.onWindow, inputs);
      row.size = firstRates.size(number - firstRate);
    } else if (anchor != null) {
      anchor.copy(number - firstAnchor, row.onWindow, inputs);
      row.size = anchor.rows.size((number - firstAnchor) % anchor.rows.count);
    }
  }

  /** By how much a trajectory passes the loaded row's present limit. */
  double excess(int number, double[] path) {
    int inputs = layout.inputs;
    int from = row.step == 0 ? inputs : 0;
    int end = layout.states + (row.step == paths.horizon ? inputs : 2 * inputs);
    double value =
        Dense.inner(row.onWindow, from, path, layout.state(row.step) - inputs + from, end - from)
            + Dense.dot(row.onTheta, path, 0);
    if (number < firstTerminal) {
      return value - bound[number];
    } else if (firstRates != null && number >= firstRate && number < firstAnchor) {
      return value - firstRates.bound[number - firstRate];
    } else if (anchor != null && number >= firstAnchor) {
      double ofState = Dense.inner(row.onWindow, inputs, anchor.state, 0, layout.states);
      return value - ofState - anchor.rows.bound[(number - firstAnchor) % anchor.rows.count];
    }
    return value - terminal.bound[number - firstTerminal];
  }

  /** Whether a plan obeys the true limits of all hard rows but a rigid tube's own. */
  boolean admit(double[] path, Budget budget) {
    budget.charge(terminal.count * terminal.width);
    if (mostViolatedStage(path, paths.horizon, Precision.ACCEPTED, null, budget) != NONE
        || (paths.sendsAt(0) && !admitFirstRates(path))) {
      return false;
    }
    measureTerminal(path);
    return terminal.admits();
  }

  /** Whether a plan's first input may be sent after the one that is really held. */
  boolean admitFirstRates(double[] path) {
    if (firstRates == null) {
      return true;
    }
    firstRates.measure(path, layout.state(0));
    return firstRates.admits();
  }
}

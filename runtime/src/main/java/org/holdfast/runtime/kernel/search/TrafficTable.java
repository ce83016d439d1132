package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.model.Limits;

/** The traffic rule as tables: its moves, and which of them still reach a terminal state. */
public final class TrafficTable {
  /** Past this age no interval and no horizon can tell the difference. */
  private static final int OLDEST = Limits.INTERVAL + 1;

  final int states;

  /** H, or more than any horizon and age where there is no limit. */
  final int maxInterval;

  private final int[] afterSend;
  private final int[] afterHold;

  /**
   * At steps left · states + state: 0 unless a schedule can send now and end well. Else a number
   * from 1 on, without its sign, that states share if the same schedules may follow that send.
   */
  private final short[] outlooks;

  /** [steps left]: how many outlooks there are with fewer steps left. */
  private final int[] earlier;

  private final int longestHorizon;
  final int period;

  /** Keeps the tables. A forbidden send leads to a negative state. */
  public TrafficTable(
      int[] afterSend,
      int[] afterHold,
      short[] outlooks,
      int[] earlier,
      int horizon,
      int period,
      int maxInterval) {
    this.afterSend = afterSend;
    this.afterHold = afterHold;
    this.outlooks = outlooks;
    this.earlier = earlier;
    this.period = period;
    this.maxInterval = maxInterval;
    longestHorizon = horizon;
    states = afterSend.length;
  }

  /** Whether a first step that ends in this state and age can be followed by a viable send. */
  public boolean leadsOn(int state, int age, int stepsLeft) {
    int next = state;
    for (int gap = 1; gap <= Math.min(stepsLeft, maxInterval - age); gap++) {
      if (isViable(next, stepsLeft - gap)) {
        return true;
      }
      next = afterHold[next];
    }
    return false;
  }

  /** Whether a schedule can stay quiet now and end well. */
  boolean canWait(int state, int age, int stepsLeft) {
    return leadsOn(afterHold[state], age + 1, stepsLeft);
  }

  /** The horizon at a phase, such that every plan ends at a multiple of the period. */
  int horizon(int phase) {
    return longestHorizon - (phase + longestHorizon) % period;
  }

  /** The state after one step. */
  public int next(int state, boolean send) {
    return send ? afterSend[state] : afterHold[state];
  }

  /** Moves the rule's part of an initial condition on by a step. */
  void advance(InitialCondition now, boolean send) {
    now.age = send ? 0 : Math.min(now.age + 1, OLDEST);
    now.traffic = next(now.traffic, send);
    now.phase = (now.phase + 1) % period;
    if (now.booked != null) {
      System.arraycopy(now.booked, 1, now.booked, 0, longestHorizon - 1);
      now.booked[longestHorizon - 1] = isBaseSlot(now, longestHorizon - 1);
    }
  }

  /** Sets that part for a first step. On a bus, the base slots are then all that is booked. */
  void begin(InitialCondition now, int state, int phase) {
    now.age = 0;
    now.traffic = state;
    now.phase = phase;
    for (int step = 0; now.booked != null && step < longestHorizon; step++) {
      now.booked[step] = isBaseSlot(now, step);
    }
  }

  /** Whether the terminal law would send so many steps from now. */
  boolean isBaseSlot(InitialCondition now, int step) {
    return (now.phase + step) % period == 0;
  }

  /** Whether a schedule can send now and end well; with no steps left, whether it has. */
  public boolean isViable(int state, int stepsLeft) {
    return outlooks[stepsLeft * states + state] != 0;
  }

  /** The number of a viable send's outlook among those of all steps. */
  int outlook(int state, int stepsLeft) {
    return earlier[stepsLeft] + (outlooks[stepsLeft * states + state] & 0xFFFF) - 1;
  }

  /** How many of those a send after the first step can have. */
  int laterOutlooks() {
    return earlier[longestHorizon];
  }
}

package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.Clock;
import org.jspecify.annotations.Nullable;

/** A search's budget, with what it has spent and the lower bound that it has proved. */
public final class Budget {
  /** The rounding in a value near 0, which no gap can go below. */
  private static final double LEAST_GAP = 1e-30;

  // Values tie within TIE_RELATIVE of themselves plus TIE_SHARE of the absolute gap, up to the
  // widest. A tie must stay well inside the gap, or the later of two plans could fail its proof.
  private static final double TIE_SHARE = 1e-3;
  private static final double WIDEST_TIED_GAP = 1e-7;
  private static final double TIE_RELATIVE = 1e-12;

  /** The work between two looks at the clock: a few microseconds. */
  private static final int LOOK_EVERY = 4000;

  private final long mostNodes;

  private final long mostWork;
  private final long workOfNodes;
  private final long mostStartNodes;
  private final double relativeGap;
  private final double absoluteGap;
  private final @Nullable Clock clock;

  private boolean isFirstStep;
  private long nodes;
  private long work;
  private long nextLook;

  /** The work before the first node, or -1 until then and after the last. */
  private long beforeNodes;

  private boolean late;

  /** Whether the work at hand is such that no budget stops it. */
  private boolean isEssential;

  private boolean overran;

  /** The search may use one part in so many of the time and the work. */
  private int parts;

  /** Whether a plan is at hand. A first step ignores the budget until there is one. */
  boolean hasPlan;

  boolean stopped;

  /** Whether rounding has cost this search a schedule's plan. */
  boolean isSpoilt;

  /** No plan is worth less than this. */
  double floor;

  /** The least lower bound of all that was left unexplored. */
  double lowest;

  /**
   * Nothing spent yet. {@code Long.MAX_VALUE} stands for no limit.
   *
   * @param workOfNodes the most work that the nodes may do between them
   * @param work the most work in a step; a unit is about one multiplication
   * @param startNodes the most nodes while there is no plan at all
   * @param relativeGap the tolerated share of the value
   * @param absoluteGap what is tolerated beyond that
   * @param clock the deadline, if there is one
   */
  public Budget(
      long nodes,
      long workOfNodes,
      long work,
      long startNodes,
      double relativeGap,
      double absoluteGap,
      @Nullable Clock clock) {
    mostNodes = nodes;
    mostWork = work;
    this.workOfNodes = workOfNodes;
    mostStartNodes = startNodes;
    this.relativeGap = relativeGap;
    this.absoluteGap = absoluteGap;
    this.clock = clock;
  }

  /** Begins a step. A search that must find a plan ignores the budget until it has one. */
  public void start(boolean findPlan) {
    if (clock != null) {
      clock.start();
    }
    isFirstStep = findPlan;
    overran = false;
    nodes = 0;
    work = 0;
    floor = 0;
    lowest = 0;
    allow(1);
  }

  /** Lets what follows use one part in so many of the step's time and work. */
  void allow(int share) {
    parts = share;
    stopped = false;
    late = false;
    nextLook = work;
    beforeNodes = -1;
  }

  /** Begins the count of bounds, given a value that no plan can go below. */
  void beginBounds(double leastValue) {
    isSpoilt = false;
    floor = leastValue;
    lowest = Double.POSITIVE_INFINITY;
  }

  /** Counts work that is done. */
  public void charge(int units) {
    work += units;
  }

  /** Begins work without which the loop would lose its target, or never recover. */
  void beginEssential() {
    isEssential = true;
  }

  void endEssential() {
    isEssential = false;
    overran |= !isFirstStep && (work > mostWork || (clock != null && clock.hasPassed(1)));
  }

  private boolean isBound() {
    return !isEssential && (hasPlan || !isFirstStep);
  }

  /** Whether time or work has run out. The search then stops wherever it is. */
  boolean isSpent() {
    if (clock != null && work >= nextLook) {
      nextLook = work + LOOK_EVERY;
      late = clock.hasPassed(parts);
    }
    boolean spent =
        isBound()
            && (late
                || work >= (parts == 1 ? mostWork : mostWork / parts)
                || (beforeNodes >= 0 && work - beforeNodes >= workOfNodes));
    stopped |= spent;
    return spent;
  }

  /** Counts a node, if the budget allows one more. */
  boolean spendNode() {
    stopped |= (isBound() && nodes >= mostNodes) || (!hasPlan && nodes >= mostStartNodes);
    if (stopped || isSpent()) {
      return false;
    }
    beforeNodes = beforeNodes < 0 ? work : beforeNodes;
    nodes++;
    return true;
  }

  /** Whether the budget can end the search before a node has found a plan. */
  boolean mayBeCutShort() {
    return limitsWholeStep() || workOfNodes != Long.MAX_VALUE;
  }

  /**
   * Whether a limit applies outside the nodes too, so that nothing can be put off until after them.
   */
  public boolean limitsWholeStep() {
    return clock != null || mostWork != Long.MAX_VALUE;
  }

  void leave(double bound) {
    lowest = Math.min(lowest, Math.max(bound, floor));
  }

  /** The gap that is tolerated at a value. */
  private double allowance(double value) {
    return relativeGap * Math.max(value - floor, 0)
        + absoluteGap
        + LEAST_GAP
        + 2 * TIE_RELATIVE * value;
  }

  /** Only a bound below this is worth exploring. */
  double cutoff(Plan best) {
    return best.exists() ? best.value - allowance(best.value) : Double.POSITIVE_INFINITY;
  }

  /** Values this close count as equal. */
  double tie(double value) {
    return TIE_RELATIVE * Math.abs(value) + TIE_SHARE * Math.min(absoluteGap, WIDEST_TIED_GAP);
  }

  /** The nodes spent. */
  public long nodes() {
    return nodes;
  }

  /** The work done. */
  public long work() {
    return work;
  }

  /** Whether the budget ended the search. */
  public boolean stopped() {
    return stopped;
  }

  /** Whether essential work took the step past its limit on work or time. */
  public boolean overran() {
    return overran;
  }

  /** Whether the plan is proved optimal within the gap; with no plan, whether none exists. */
  public boolean proves(Plan best) {
    return lowest >= cutoff(best);
  }

  /** The most by which the plan's value can exceed the optimum. */
  public double gap(Plan best) {
    return best.exists() ? Math.max(best.value - lowest, 0) : Double.POSITIVE_INFINITY;
  }
}

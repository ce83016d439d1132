package org.holdfast.runtime.kernel.qp;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;

/**
 * A dual active-set method (after Goldfarb and Idnani, 1983) for min |z|² subject to rows a'z ≤ b
 * that its caller finds violated and hands in one by one. The cost only rises, so the caller can
 * stop at a cutoff. A soft row may be passed at the price (excess / give)²; its excess is one more
 * entry of z.
 */
public final class ActiveSet {
  private static final int HARD = -1;

  /** The work of handing in and looking at a row, however short. */
  private static final int ROW_WORK = 50;

  // Where a row stands. Only an unsettled one needs looking at.
  private static final byte UNSETTLED = 0;
  private static final byte ACTIVE = 1;
  private static final byte LEFT_OUT = 2;

  /** It is passed by a hair at the present z, and is looked at again once z moves. */
  private static final byte WAIVED = 3;

  /** Where the caller writes the next row. */
  public final double[] row;

  /** The present optimum; entries from {@link #width()} on are 0. */
  public final double[] z;

  /** Roughly the multiplications done since the caller last set this to 0. */
  public int work;

  private final RowBasis basis;
  private final int capacity;

  // For each active row: its number, its excess at z = 0, its multiplier, the length that it was
  // divided by, and its slack's entry.
  private final int[] numbers;
  private final double[] atZero;
  private final double[] multiplier;
  private final double[] lengths;
  private final int[] slack;
  private final double[] combination;
  private final boolean[] slackInUse;

  private final byte[] standing;

  private int variables;
  private boolean waivedAny;
  private boolean leftOutAny;

  /** Whether the multipliers are those of a certificate of infeasibility. */
  private boolean isRefuted;

  // The row at hand: the length that it was divided by, and its slack's entry.
  private double length;
  private int ownSlack;

  /**
   * An empty set.
   *
   * @param capacity the most variables, slacks included
   * @param rows rows are numbered below this
   */
  public ActiveSet(int capacity, int rows) {
    this.capacity = capacity;
    basis = new RowBasis(capacity);
    row = new double[capacity];
    z = new double[capacity];
    numbers = new int[capacity + 1];
    atZero = new double[capacity];
    multiplier = new double[capacity + 1];
    lengths = new double[capacity + 1];
    slack = new int[capacity];
    combination = new double[capacity];
    slackInUse = new boolean[capacity];
    standing = new byte[rows];
  }

  /** Turns to a program of so many variables, with no row active. */
  public void begin(int size) {
    for (int k = 0; k < basis.size; k++) {
      release(k);
    }
    if (waivedAny || leftOutAny) {
      Arrays.fill(standing, UNSETTLED);
      waivedAny = false;
      leftOutAny = false;
    }
    Arrays.fill(z, 0, basis.width, 0);
    basis.clear();
    variables = size;
    isRefuted = false;
  }

  /** The number of active rows. */
  public int size() {
    return basis.size;
  }

  /** The rows that the last answer rests on: the active ones, and one that could not be met. */
  public int supportSize() {
    return basis.size + (isRefuted ? 1 : 0);
  }

  /** Such a row's multiplier λ in |z|² + 2 λ (a'z - b), or its weight in the certificate. */
  public double weight(int index) {
    return Math.max(multiplier[index], 0) / lengths[index];
  }

  /** The number of such a row. */
  public int number(int index) {
    return numbers[index];
  }

  /** How many entries of z are in use. */
  public int width() {
    return basis.width;
  }

  /** Whether a row is active, waived or left out, and so needs no looking at. */
  public boolean isSettled(int number) {
    return standing[number] != UNSETTLED;
  }

  /** |z|², a lower bound on the optimum. */
  public double cost() {
    return basis.cost();
  }

  /** Whether one more soft row can be taken up. */
  public boolean hasSlack() {
    return freeSlack() < capacity;
  }

  private int freeSlack() {
    int entry = variables;
    while (entry < capacity && slackInUse[entry]) {
      entry++;
    }
    return entry;
  }

  /** Leaves a row out of this program. */
  public void leaveOut(int number) {
    standing[number] = LEFT_OUT;
    leftOutAny = true;
  }

  private void reopenWaived() {
    for (int number = 0; number < standing.length && waivedAny; number++) {
      standing[number] = standing[number] == WAIVED ? UNSETTLED : standing[number];
    }
    waivedAny = false;
  }

  /** Gives the row at hand its slack and unit length. */
  private void normalise(int entries, double give) {
    ownSlack = give > 0 ? freeSlack() : HARD;
    basis.widen(ownSlack == HARD ? entries : ownSlack + 1);
    Arrays.fill(row, entries, basis.width, 0);
    if (ownSlack != HARD) {
      row[ownSlack] = -give;
    }
    length = Math.sqrt(Dense.inner(row, 0, row, 0, basis.width));
    double inverse = length > 0 ? 1 / length : 0;
    for (int j = 0; j < basis.width; j++) {
      row[j] *= inverse;
    }
  }

  private double examine() {
    work += ROW_WORK + (2 * basis.size + 4) * basis.width;
    return basis.examine(row);
  }

  /**
   * Takes over a row that is guessed to be active, while z is still 0. Call {@link #trim} after the
   * last.
   *
   * @param entries how many entries of {@link #row} were written
   * @param give 1/√weight for a soft row, which needs {@link #hasSlack}; 0 for a hard one
   * @param excess by how much the row is violated at z = 0
   * @param waivable an excess that is only rounding. Such a row is no guess: its entries may be
   *     rounding too, and it would then bind where the true row does not
   */
  public void guess(int number, int entries, double give, double excess, double waivable) {
    normalise(entries, give);
    double rest = length > 0 && Math.abs(excess) > waivable ? examine() : 0;
    if (rest > Precision.WELL_APART) {
      append(number, rest, excess / length);
    }
  }

  /** Drops the guessed rows that pull instead of push, and finds z. */
  public void trim() {
    double highest = basis.cost();
    while (basis.size > 0) {
      basis.multipliers(multiplier);
      work += basis.size * basis.size;
      int worst = 0;
      for (int k = 1; k < basis.size; k++) {
        worst = multiplier[k] < multiplier[worst] ? k : worst;
      }
      if (!(multiplier[worst] < 0)) {
        break;
      }
      remove(worst);
      if (basis.cost() < Precision.FALLEN * highest) {
        basis.solveAnew(atZero);
        work += basis.size * basis.size;
        highest = basis.cost();
      }
    }
    basis.locate(z);
  }

  /**
   * Raises a violated row's multiplier until the row holds, and moves z. The first three arguments
   * are as for {@link #guess}.
   *
   * @param excess by how much the row is violated at the present z
   * @param waivable how much of that may stay, where z can hardly change the row's value
   * @return {@code OPEN}, or why the row cannot be met
   */
  public Verdict enter(int number, int entries, double give, double excess, double waivable) {
    normalise(entries, give);
    if (!(length > 0)) {
      leaveOut(number);
      if (length != 0 || excess <= waivable) {
        return length != 0 ? Verdict.FAILED : Verdict.OPEN;
      }
      Arrays.fill(combination, 0);
      length = 1;
      return refute(number);
    }
    double own = excess / length - Dense.inner(row, 0, z, 0, basis.width);
    double left = excess / length;
    double gained = 0;
    for (boolean first = true; ; first = false) {
      double rest = examine();
      int size = basis.size;
      basis.combination(combination);
      work += size * (size + basis.width);
      double amplification = Math.sqrt(1 + Dense.inner(combination, 0, combination, 0, size));
      boolean dependent = size == capacity || !(rest > Precision.DEPENDENT * amplification);
      if (first && mayStay(own, dependent ? 0 : rest, waivable / length)) {
        standing[number] = WAIVED;
        waivedAny = true;
        return Verdict.OPEN;
      }
      int blocking = firstToVanish(Precision.DEPENDENT * amplification);
      if (dependent && blocking < 0) {
        return certifies(own, rest, amplification) ? refute(number) : Verdict.FAILED;
      }
      double full = dependent ? Double.POSITIVE_INFINITY : left / (rest * rest);
      double partial =
          blocking < 0 ? full : Math.max(multiplier[blocking], 0) / combination[blocking];
      double step = partial < full ? partial : full;
      Dense.addScaled(multiplier, -step, combination, size);
      gained += step;
      if (!(partial < full) && !dependent) {
        multiplier[size] = gained;
        append(number, rest, own);
        basis.locate(z);
        reopenWaived();
        return Verdict.OPEN;
      }
      left -= dependent ? 0 : step * rest * rest;
      remove(blocking);
    }
  }

  /** Whether the row at hand is passed by a hair, which would cost more than all rows so far. */
  private boolean mayStay(double own, double rest, double hair) {
    double excess = basis.excess(own);
    return rest == 0
        ? excess <= hair + noise(own)
        : excess <= hair && excess * excess > rest * rest * basis.cost();
  }

  /** The rounding in a dependent row's excess. */
  private double noise(double own) {
    double terms = Math.abs(own);
    for (int k = 0; k < basis.size; k++) {
      terms += Math.abs(combination[k] * atZero[k]);
    }
    return Precision.ROUNDING * terms;
  }

  /**
   * Checks Farkas' certificate. With the weights d = max(-combination, 0), any z that meets the
   * rows has (a + Σ d_k a_k)'z ≤ -gap, so |z| ≥ gap / |a + Σ d_k a_k|.
   */
  private boolean certifies(double own, double rest, double amplification) {
    double gap = own;
    double terms = Math.abs(own);
    double residual = rest + Precision.ROUNDING * amplification;
    for (int k = 0; k < basis.size; k++) {
      if (combination[k] > 0) {
        residual += combination[k];
      } else {
        gap -= combination[k] * atZero[k];
        terms -= combination[k] * Math.abs(atZero[k]);
      }
    }
    return gap > Precision.FAR * residual * terms / amplification;
  }

  private Verdict refute(int number) {
    for (int k = 0; k < basis.size; k++) {
      multiplier[k] = -combination[k];
    }
    numbers[basis.size] = number;
    multiplier[basis.size] = 1;
    lengths[basis.size] = length;
    isRefuted = true;
    return Verdict.INFEASIBLE;
  }

  private int firstToVanish(double leastPivot) {
    int first = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < basis.size; k++) {
      if (combination[k] > leastPivot && multiplier[k] < least * combination[k]) {
        least = multiplier[k] / combination[k];
        first = k;
      }
    }
    return first;
  }

  private void append(int number, double rest, double excess) {
    int at = basis.size;
    numbers[at] = number;
    atZero[at] = excess;
    lengths[at] = length;
    slack[at] = ownSlack;
    standing[number] = ACTIVE;
    if (ownSlack != HARD) {
      slackInUse[ownSlack] = true;
    }
    basis.append(rest, excess);
  }

  private void release(int index) {
    standing[numbers[index]] = UNSETTLED;
    if (slack[index] != HARD) {
      slackInUse[slack[index]] = false;
    }
  }

  private void remove(int index) {
    int after = basis.size - index - 1;
    work += after * (4 * basis.width + 2 * after);
    release(index);
    System.arraycopy(numbers, index + 1, numbers, index, after);
    System.arraycopy(atZero, index + 1, atZero, index, after);
    System.arraycopy(multiplier, index + 1, multiplier, index, after);
    System.arraycopy(lengths, index + 1, lengths, index, after);
    System.arraycopy(slack, index + 1, slack, index, after);
    basis.remove(index);
  }
}

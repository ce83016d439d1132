package org.holdfast.runtime.kernel.search;

import java.util.Arrays;

/**
 * What a long search has ruled out, for use at other nodes. Under a rigid tube a hold only removes
 * choices, so what is proved from some holds is true of every schedule that has them. An entry
 * gives those holds, as bits; that of a whole subtree also gives the step and the rule's state of
 * its send.
 */
public final class Conflicts {
  /** Marks an entry that holds at any step. */
  static final int ANYWHERE = -1;

  private static final int BITS = 32;

  /** The length of a set of steps. */
  final int words;

  private final int[] holds;
  private final int[] steps;
  private final int[] states;

  private int count;
  private int next;

  /** Room for so many entries; a newer one displaces the oldest. */
  public Conflicts(Layout layout, int entries) {
    words = wordsFor(layout);
    holds = new int[entries * words];
    steps = new int[entries];
    states = new int[entries];
  }

  static int wordsFor(Layout layout) {
    return (layout.horizon + BITS - 1) / BITS;
  }

  static void mark(int[] set, int step) {
    set[step / BITS] |= 1 << (step % BITS);
  }

  /** Writes the holds among the first steps. */
  static void holdsOf(boolean[] sends, int decided, int[] into) {
    Arrays.fill(into, 0);
    for (int step = 0; step < decided; step++) {
      if (!sends[step]) {
        mark(into, step);
      }
    }
  }

  /** Adds to a set the steps of another that lie before a step. */
  static void addBefore(int[] into, int[] from, int step) {
    for (int word = 0; word * BITS < step; word++) {
      int kept = step - word * BITS;
      into[word] |= kept >= BITS ? from[word] : from[word] & ~(-1 << kept);
    }
  }

  void clear() {
    count = 0;
    next = 0;
  }

  void learn(int[] needed, int step, int state) {
    System.arraycopy(needed, 0, holds, next * words, words);
    steps[next] = step;
    states[next] = state;
    next = (next + 1) % steps.length;
    count = Math.min(count + 1, steps.length);
  }

  /** Whether an entry rules out a node with these holds; they are then replaced by the entry's. */
  boolean ruleOut(int[] own, int step, int state, Budget budget) {
    budget.charge(2 * count);
    for (int entry = 0; entry < count; entry++) {
      boolean applies =
          steps[entry] == ANYWHERE || (steps[entry] == step && states[entry] == state);
      for (int word = 0; word < words && applies; word++) {
        applies = (holds[entry * words + word] & ~own[word]) == 0;
      }
      if (applies) {
        System.arraycopy(holds, entry * words, own, 0, words);
        return true;
      }
    }
    return false;
  }
}

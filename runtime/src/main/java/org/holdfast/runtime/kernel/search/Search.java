package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.qp.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Depth-first branch and bound over the times of the sends.
 *
 * <p>A node has decided the schedule up to a send, and its children are the times of the next. It
 * solves the program in which every later step may send, adds the {@link ScheduleBound} for each
 * child, and tries the schedule that this bound likes best.
 */
public final class Search {
  /** A search of more nodes than this is long: it explains its answers, and guesses less often. */
  static final int SHORT_SEARCH = 24;

  /** A long search tries one guess in so many. */
  private static final int GUESS_EVERY = 8;

  private final TrafficTable traffic;
  private final PlanProgram program;
  final HoldPenalty penalty;
  final ScheduleBound completion;
  private final WholeSchedules schedules;

  private final @Nullable Reserve reserve;

  /** Null where the tube grows: its margins depend on the whole schedule. */
  final @Nullable Conflicts conflicts;

  /** Null where the tube is rigid. */
  final @Nullable Lookahead lookahead;

  /** The holds on which the last answer rests. */
  private final int[] needed;

  /** The two roots, which hold and send, and then the node under way at each depth. */
  private final SearchNode[] nodes;

  private final boolean[] sends;
  private int horizon;

  /**
   * Makes room for the longest path. A deep node lies late, and so needs less.
   *
   * @param mostSends for each number of steps up to the horizon; all 0 where nothing branches
   */
  public Search(
      Layout layout,
      TrafficTable traffic,
      PlanProgram program,
      HoldPenalty penalty,
      ScheduleBound completion,
      WholeSchedules schedules,
      @Nullable Conflicts conflicts,
      @Nullable Lookahead lookahead,
      int[] mostSends) {
    this.traffic = traffic;
    this.program = program;
    this.penalty = penalty;
    this.completion = completion;
    this.schedules = schedules;
    this.conflicts = conflicts;
    this.lookahead = lookahead;
    needed = new int[Conflicts.wordsFor(layout)];

    reserve = program.objective.reserve;
    sends = new boolean[layout.horizon];
    nodes = new SearchNode[mostSends[layout.horizon] + 2];
    int step = 0;
    for (int at = 0; at < nodes.length; at++) {
      while (step + 1 < layout.horizon && mostSends[step] < at - 1) {
        step++;
      }
      int holds = at < 2 ? 0 : step + 1 - mostSends[step + 1];
      nodes[at] =
          new SearchNode(
              Math.min(layout.horizon - step, traffic.maxInterval),
              program.capacity - holds * layout.inputs,
              conflicts == null,
              needed.length);
    }
  }

  /** Turns to a step. */
  void begin(int steps) {
    horizon = steps;
    schedules.begin(steps);
    if (lookahead != null) {
      lookahead.begin(steps);
    }
    nodes[0].activeRows = 0;
  }

  /** Solves one given schedule, outside the count of nodes. */
  void attempt(boolean[] schedule, InitialCondition now, Plan best, Budget budget) {
    System.arraycopy(schedule, 0, schedules.sends, 0, horizon);
    nodes[0].activeRows = 0;
    schedules.attempt(nodes[0], now, best, budget);
    program.rememberRelaxed(nodes[0]);
  }

  /** The rows that were active in the last schedule that {@link #attempt} solved. */
  SearchNode lastGuess() {
    return nodes[0];
  }

  /** Searches all schedules, or only those that send now. On a bus there is just the booked one. */
  void run(boolean mayHold, InitialCondition now, Plan best, Budget budget) {
    if (now.booked != null) {
      System.arraycopy(now.booked, 0, schedules.sends, 0, horizon);
      if (schedules.attempt(nodes[0], now, best, budget) == Verdict.FAILED) {
        budget.leave(budget.floor);
      }
      return;
    }
    // When nothing is left to gain, the only question is whether to send later.
    int first = budget.floor >= budget.cutoff(best) ? 0 : 1;
    SearchNode guess =
        visitRoot(first, nodes[0], mayHold, now, best, budget) ? nodes[first] : nodes[0];
    visitRoot(1 - first, guess, mayHold, now, best, budget);
    first = nodes[1 - first].bound() < nodes[first].bound() ? 1 - first : first;
    explore(first, now, best, budget);
    explore(1 - first, now, best, budget);
  }

  /** Starts from the rows that were active in a guess, and says whether it was solved. */
  private boolean visitRoot(
      int which,
      SearchNode guess,
      boolean mayHold,
      InitialCondition now,
      Plan best,
      Budget budget) {
    SearchNode root = nodes[which];
    boolean send = which == 1;
    Arrays.fill(root.children, Double.POSITIVE_INFINITY);
    boolean possible =
        send
            ? traffic.isViable(now.traffic, horizon)
            : mayHold && traffic.canWait(now.traffic, now.age, horizon);
    if (!possible) {
      return false;
    }
    boolean beaten = send && budget.floor >= budget.cutoff(best) && !best.sends[0];
    if (beaten || !budget.spendNode()) {
      budget.leave(budget.floor);
      return false;
    }
    root.traffic = traffic.next(now.traffic, send);
    root.age = send ? 0 : now.age + 1;
    root.paid = price(0, send, root.traffic);
    sends[0] = send;
    visit(root, guess, budget.floor, now, best, budget);
    return root.bound() < Double.POSITIVE_INFINITY;
  }

  /** Bounds a node's children and tries its best schedule. */
  private void visit(
      SearchNode node,
      SearchNode guess,
      double inherited,
      InitialCondition now,
      Plan best,
      Budget budget) {
    // A root looks past the gap for an equal plan that sends later.
    double limit = node.step == 0 ? best.value + budget.tie(best.value) : budget.cutoff(best);
    Verdict verdict = program.solve(sends, node.step + 1, guess, limit - node.paid, now, budget);
    double base = program.value() + node.paid;
    node.inherited = inherited;
    if (conflicts != null) {
      explain(verdict, node.step + 1, conflicts, budget);
      System.arraycopy(needed, 0, node.reason, 0, needed.length);
    }

    if (verdict == Verdict.CUT_OFF || verdict == Verdict.INFEASIBLE) {
      budget.leave(verdict == Verdict.CUT_OFF ? base : Double.POSITIVE_INFINITY);
      Arrays.fill(node.children, Double.POSITIVE_INFINITY);
      return;
    }
    if (verdict == Verdict.SOLVED) {
      node.remember(program.solver);
      penalty.measure(program.point, node.step, horizon);
    } else {
      node.activeRows = 0;
      penalty.clear();
      // What the budget has cut short is a bound still; what rounding has spoilt is not.
      base = budget.stopped && base > node.paid && Double.isFinite(base) ? base : node.paid;
    }
    completion.begin(horizon, budget.tie(base) / horizon);
    int length = completion.firstIntervals(node, limit - base, budget);
    Arrays.fill(node.agreed, 0);
    boolean walks = false;
    if (lookahead != null && length > 0) {
      walks = lookahead.turnTo(node, budget);
      if (walks) {
        length = lookahead.raise(node, sends, limit - base, budget);
        budget.leave(base + lookahead.rejected);
      }
    }
    for (int i = 1; i < node.children.length; i++) {
      double bound = node.children[i] + base;
      node.children[i] = bound > inherited ? bound : inherited;
    }
    boolean guesses =
        !best.exists() || budget.nodes() <= SHORT_SEARCH || budget.nodes() % GUESS_EVERY == 0;
    if (guesses && length > 0 && node.children[length] <= limit) {
      System.arraycopy(sends, 0, schedules.sends, 0, node.step + 1);
      if (lookahead != null && walks) {
        lookahead.complete(node, schedules.sends);
      } else {
        completion.complete(node, length, schedules.sends);
      }
      if (node.children[length] < budget.cutoff(best) || schedules.isLaterThan(best)) {
        schedules.attempt(node, now, best, budget);
      }
    }
  }

  /**
   * Writes {@link #needed} for the last solve, and learns from one that ruled its schedules out.
   */
  private void explain(Verdict verdict, int decided, Conflicts learnt, Budget budget) {
    if (budget.nodes() <= SHORT_SEARCH || verdict == Verdict.FAILED || verdict == Verdict.OPEN) {
      Conflicts.holdsOf(sends, decided, needed);
      return;
    }
    program.explain(verdict, needed, budget);
    if (verdict != Verdict.SOLVED || decided == horizon) {
      learnt.learn(needed, Conflicts.ANYWHERE, 0);
    }
  }

  private void explore(int root, InitialCondition now, Plan best, Budget budget) {
    sends[0] = root == 1;
    if (conflicts != null) {
      conflicts.clear();
    }
    int depth = 0;
    while (depth >= 0) {
      SearchNode node = nodes[depth == 0 ? root : depth + 1];
      int length = node.mostPromising();
      double bound = node.children[length];
      if (!(bound < budget.cutoff(best)) || !budget.spendNode()) {
        budget.leave(bound);
        depth--;
        if (conflicts != null && depth >= 0) {
          close(node, nodes[depth == 0 ? root : depth + 1], conflicts, budget.cutoff(best));
        }
      } else {
        node.children[length] = Double.POSITIVE_INFINITY;
        int step = decide(node, length);
        if (step == horizon) {
          finish(node, bound, now, best, budget);
        } else {
          descend(node, nodes[depth + 2], step);
          if (!isRuledOut(node, step, nodes[depth + 2].traffic, budget)) {
            depth++;
            visit(nodes[depth + 1], node, bound, now, best, budget);
          }
        }
      }
    }
  }

  /** Solves the schedule that holds from a node to the end. */
  private void finish(
      SearchNode node, double bound, InitialCondition now, Plan best, Budget budget) {
    if (isRuledOut(node, horizon, 0, budget)) {
      return;
    }
    System.arraycopy(sends, 0, schedules.sends, 0, horizon);
    Verdict verdict = schedules.attempt(node, now, best, budget);
    if (verdict == Verdict.FAILED) {
      budget.leave(bound);
    }
    if (conflicts != null) {
      explain(verdict, horizon, conflicts, budget);
      Conflicts.addBefore(node.reason, needed, node.step);
    }
  }

  /** Whether what is learnt settles a node's child. Its bound has been counted already. */
  private boolean isRuledOut(SearchNode parent, int step, int state, Budget budget) {
    if (conflicts == null || budget.nodes() <= SHORT_SEARCH) {
      return false;
    }
    Conflicts.holdsOf(sends, step, needed);
    boolean found = conflicts.ruleOut(needed, step, state, budget);
    if (found) {
      Conflicts.addBefore(parent.reason, needed, parent.step);
    }
    return found;
  }

  /** Hands a finished node's reason up, and learns from it where it owed nothing to its parent. */
  private void close(SearchNode node, SearchNode parent, Conflicts learnt, double cutoff) {
    if (node.inherited < cutoff) {
      learnt.learn(node.reason, node.step, node.traffic);
    }
    Conflicts.addBefore(parent.reason, node.reason, parent.step);
  }

  /** Writes a child's decisions. Returns the step of its last send, or the horizon at the end. */
  private int decide(SearchNode node, int length) {
    int step = node.step + length;
    Arrays.fill(sends, node.step + 1, step, false);
    if (lookahead != null && node.agreed[length] != 0) {
      for (int bits = node.agreed[length]; bits > 1; bits >>>= 1) {
        sends[step] = (bits & 1) != 0;
        step++;
      }
    }
    return step;
  }

  private void descend(SearchNode parent, SearchNode child, int step) {
    sends[step] = true;
    child.step = step;
    child.traffic = parent.traffic;
    child.paid = parent.paid;
    for (int next = parent.step + 1; next <= step; next++) {
      child.traffic = traffic.next(child.traffic, sends[next]);
      child.paid += price(next, sends[next], child.traffic);
    }
  }

  /** What a step pays that leaves the rule in a state. */
  private double price(int step, boolean send, int state) {
    return (send ? program.objective.sendPrice(step) : 0)
        + (reserve == null ? 0 : reserve.ofStep(state));
  }
}

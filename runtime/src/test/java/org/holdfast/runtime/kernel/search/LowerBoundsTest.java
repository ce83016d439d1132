package org.holdfast.runtime.kernel.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.holdfast.runtime.Designs;
import org.holdfast.runtime.kernel.qp.Verdict;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.setup.Planners;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each bound that the search prunes by lies below every schedule that it speaks for. */
class LowerBoundsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private record Leaf(String schedule, double value) {}

  private Planner planner;
  private PlanProgram program;
  private Layout layout;
  private InitialCondition now;
  private Budget budget;
  private int horizon;
  private int raised;
  private final List<Leaf> leaves = new ArrayList<>();

  private static String text(String name) {
    try {
      return !Designs.names().contains(name)
          ? Files.readString(
              Path.of(System.getProperty("holdfast.root"), "testdata/golden", name + ".json"))
          : Designs.text(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void load(String name, int steps) {
    load(Design.fromJson(text(name).replaceFirst("\"horizon\": \\d+", "\"horizon\": " + steps)));
  }

  private void load(Design design) {
    PlanningModel model = PlanningModel.of(design);
    planner = Planners.of(design, model);
    program = planner.program;
    layout = Planners.layout(model);
    now = new InitialCondition(layout, false);
    now.traffic = model.timing().traffic();
    horizon = planner.traffic.horizon(0);
  }

  private Plan search(long nodes) {
    budget = new Budget(nodes, Long.MAX_VALUE, Long.MAX_VALUE, 100_000, 1e-9, 1e-12, null);
    budget.start(true);
    Plan plan = new Plan(layout);
    planner.restart(plan, now, budget, new Plan(layout));
    return plan;
  }

  /** Moves the state out along a random ray, to just inside the edge of the feasible region. */
  private void moveToTheEdge(SplittableRandom random) {
    double[] ray = random.doubles(layout.states, -1, 1).toArray();
    double inside = 0;
    for (double stride = 16; stride > 0.002; stride /= 2) {
      place(ray, inside + stride);
      inside += search(1).exists() ? stride : 0;
    }
    place(ray, inside);
  }

  private void place(double[] ray, double length) {
    for (int j = 0; j < ray.length; j++) {
      now.state[j] = length * ray[j];
    }
  }

  private SearchNode newNode() {
    return new SearchNode(horizon, program.capacity, true, Conflicts.wordsFor(layout));
  }

  private Verdict solve(String prefix, SearchNode guess, double cutoff) {
    return program.solve(sendsOf(prefix), prefix.length(), guess, cutoff, now, budget);
  }

  private boolean[] sendsOf(String prefix) {
    boolean[] sends = new boolean[layout.horizon];
    for (int step = 0; step < prefix.length(); step++) {
      sends[step] = prefix.charAt(step) == '1';
    }
    return sends;
  }

  private double price(String prefix) {
    Reserve reserve = program.objective.reserve;
    double sum = 0;
    for (int step = 0; step < prefix.length(); step++) {
      sum += prefix.charAt(step) == '1' ? program.objective.sendPrice(step) : 0;
    }
    int state = now.traffic;
    for (int step = 0; reserve != null && step < prefix.length(); step++) {
      state = planner.traffic.next(state, prefix.charAt(step) == '1');
      sum += reserve.ofStep(state);
    }
    return sum;
  }

  private void enumerate(String prefix, int state, int age) {
    if (state < 0 || age >= planner.traffic.maxInterval) {
      return;
    } else if (prefix.length() < horizon) {
      enumerate(prefix + "1", planner.traffic.next(state, true), 0);
      enumerate(prefix + "0", planner.traffic.next(state, false), age + 1);
    } else if (planner.traffic.isViable(state, 0)) {
      Verdict verdict = solve(prefix, newNode(), NONE);
      assertThat(verdict).isIn(Verdict.SOLVED, Verdict.INFEASIBLE);
      leaves.add(
          new Leaf(
              prefix,
              verdict == Verdict.SOLVED
                  ? program.value()
                      + price(prefix)
                      + program.objective.agePrice * age
                      + (program.objective.reserve == null
                          ? 0
                          : program.objective.reserve.ofEnd(state))
                  : NONE));
    }
  }

  /** The least value among some schedules, raised by what rounding may take. */
  private double least(Predicate<String> among) {
    return leaves.stream()
            .filter(leaf -> among.test(leaf.schedule))
            .mapToDouble(Leaf::value)
            .min()
            .orElse(NONE)
        * (1 + 1e-7);
  }

  private void checkNode(String prefix, int state, SearchNode parent) {
    double best = least(schedule -> schedule.startsWith(prefix));
    Verdict verdict = solve(prefix, parent, best - price(prefix));
    if (best < NONE) {
      assertThat(verdict).as("the cutoff at %s", prefix).isEqualTo(Verdict.SOLVED);
    }
    double base = verdict == Verdict.SOLVED ? program.value() + price(prefix) : NONE;
    SearchNode node = newNode();
    node.step = prefix.length() - 1;
    node.traffic = state;
    if (verdict == Verdict.SOLVED) {
      node.remember(program.solver);
      planner.search.penalty.measure(program.point, node.step, horizon);
      planner.search.completion.begin(horizon, 0);
      planner.search.completion.firstIntervals(node, NONE, budget);
      checkLookahead(prefix, node, base);
    }
    if (planner.search.conflicts != null) {
      program.explain(verdict, node.reason, budget);
      assertThat(base)
          .as("the holds that %s needs", prefix)
          .isLessThanOrEqualTo(least(schedule -> hasHolds(schedule, node.reason[0])));
    }
    int next = state;
    for (int length = 1; verdict == Verdict.SOLVED && node.step + length <= horizon; length++) {
      boolean ends = node.step + length == horizon;
      String child = prefix + "0".repeat(length - 1) + (ends ? "" : "1");
      if (leaves.stream().anyMatch(leaf -> leaf.schedule.startsWith(child))) {
        assertThat(base + node.children[length])
            .as("the bound on %s", child)
            .isLessThanOrEqualTo(least(schedule -> schedule.startsWith(child)));
        if (!ends) {
          checkNode(child, planner.traffic.next(next, true), node);
        }
      }
      next = planner.traffic.next(next, false);
    }
  }

  /** Under limits that leave one schedule, a few and all, each is kept or else bounded. */
  private void checkLookahead(String prefix, SearchNode node, double base) {
    Lookahead lookahead = planner.search.lookahead;
    if (lookahead == null) {
      return;
    }
    List<Leaf> below = leaves.stream().filter(leaf -> leaf.schedule.startsWith(prefix)).toList();
    double best = least(schedule -> schedule.startsWith(prefix));
    double[] plain = node.children.clone();
    for (double limit : new double[] {best, 1.001 * best, 1.1 * best, NONE}) {
      System.arraycopy(plain, 0, node.children, 0, plain.length);
      Arrays.fill(node.agreed, 0);
      lookahead.begin(horizon);
      budget.charge(Integer.MAX_VALUE);
      if (!lookahead.turnTo(node, budget)) {
        return;
      }
      lookahead.raise(node, sendsOf(prefix), limit - base, budget);
      for (Leaf leaf : below) {
        String rest = leaf.schedule.substring(node.step + 1) + "1";
        int length = rest.indexOf('1') + 1;
        String agreed =
            "0".repeat(length - 1)
                + new StringBuilder(Integer.toBinaryString(node.agreed[length])).reverse();
        boolean isKept =
            node.children[length] < NONE && (node.agreed[length] == 0 || rest.startsWith(agreed));
        double bound =
            base
                + (isKept
                    ? Math.min(node.children[length], lookahead.rejected)
                    : lookahead.rejected);
        assertThat(bound)
            .as("%s from %s", leaf, prefix)
            .isLessThanOrEqualTo(leaf.value * (1 + 1e-7));
        assertThat(lookahead.rejected).isGreaterThanOrEqualTo(limit - base);
        raised += bound > (base + plain[length]) * (1 + 1e-6) ? 1 : 0;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"room, 24", "double-integrator, 12", "sliding-output-delay, 14"})
  void sendsShareAnOutlookJustWhereTheSameSchedulesFollow(String name, int steps) {
    load(name, steps);
    TrafficTable traffic = planner.traffic;
    Map<List<String>, Integer> outlooks = new HashMap<>();
    int sends = 0;
    for (int left = 1; left < steps; left++) {
      for (int state = 0; state < traffic.states; state++) {
        if (traffic.isViable(state, left)) {
          int outlook = traffic.outlook(state, left);
          List<String> schedules = endings("1", traffic.next(state, true), left - 1);
          assertThat(outlooks.computeIfAbsent(schedules, unused -> outlook)).isEqualTo(outlook);
          sends++;
        }
      }
    }
    assertThat(outlooks.values()).doesNotHaveDuplicates().hasSize(traffic.laterOutlooks());
    assertThat(sends).isGreaterThan(outlooks.size());
  }

  private List<String> endings(String prefix, int state, int left) {
    if (state < 0 || left == 0) {
      return state >= 0 && planner.traffic.isViable(state, 0) ? List.of(prefix) : List.of();
    }
    List<String> all = new ArrayList<>();
    all.addAll(endings(prefix + "1", planner.traffic.next(state, true), left - 1));
    all.addAll(endings(prefix + "0", planner.traffic.next(state, false), left - 1));
    return all;
  }

  private static boolean hasHolds(String schedule, int holds) {
    for (int step = 0; step < schedule.length(); step++) {
      if ((holds >> step & 1) == 1 && schedule.charAt(step) == '1') {
        return false;
      }
    }
    return true;
  }

  private void turnToAnEdge(SplittableRandom random) {
    moveToTheEdge(random);
    assertThat(search(1).exists()).isTrue();
    listLeaves();
  }

  private void listLeaves() {
    budget = new Budget(1, Long.MAX_VALUE, Long.MAX_VALUE, 1, 0, 0, null);
    budget.start(true);
    leaves.clear();
    enumerate("1", planner.traffic.next(now.traffic, true), 0);
  }

  @ParameterizedTest
  @CsvSource({
    "double-integrator, 12",
    "batch-reactor, 9",
    "cart-pole, 12",
    "price-tracking-offset, 9",
    "quadrotor, 11",
    "rate-limit, 11",
    "servo, 10",
    "servo-radio, 27",
    "soft-bounds, 11",
    "sliding-output-delay, 12",
    "window-predictive, 12"
  })
  void noBoundExceedsACompletion(String name, int steps) {
    load(name, steps);
    checkSomeEdges();
  }

  /** At each age of the last reading; a forecast leaves an error in the estimate. */
  @ParameterizedTest
  @CsvSource({
    "carts/growing-noisy-slow-steps-rate-mixed, 9",
    "carts/expected-bias-noisy-alternate-ramp-rate-delay, 8",
    "carts/expected-bias-slow-gappy-uneven-delay-variants, 9",
    "links/bucket-slow-observer, 9"
  })
  void norWithASlowSensorOrLevelsOrAnIncumbentThatBreaksRows(String name, int steps) {
    Design stored = Designs.at("runtime/" + name);
    load(
        Design.fromJson(
            stored.toJson().replaceFirst("\"horizon\": \\d+", "\"horizon\": " + steps)));
    SplittableRandom random = new SplittableRandom(5);
    int excused = 0;
    for (int phase = 0; phase < planner.traffic.period; phase++) {
      now.phase = phase;
      now.sinceDue = phase % stored.problem().sensor().every();

      if (planner.expectation != null) {
        planner.expectation.setForecast(
            random.doubles(1000, -0.02, 0.02).toArray(), planner.expectation.rows);
      }
      moveToTheEdge(random);
      // A search that finds no plan may have begun a new cycle.
      now.phase = phase;
      assertThat(search(1).exists()).isTrue();
      horizon = planner.traffic.horizon(now.phase);
      listLeaves();
      checkNode(
          "1",
          planner.traffic.next(now.traffic, true),
          newNode()); // The best plan's first input and feedback, from a state a little beyond the
      // edge.
      Plan plan = search(Long.MAX_VALUE);
      double[] reference = plan.path.clone();
      Arrays.setAll(now.state, j -> 1.0002 * now.state[j]);
      System.arraycopy(now.state, 0, now.nominal, 0, layout.states);
      System.arraycopy(now.state, 0, reference, layout.state(0), layout.states);
      program.turnTo(now, horizon);
      planner.rollout.fill(plan, now.nominal, now.held, reference, 0, horizon, budget);
      if (program.audit(now, plan, budget) && program.margins.incumbent.breaksRows) {
        excused++;
        listLeaves();
        assertThat(least(schedule -> true)).isFinite();
        checkNode("1", planner.traffic.next(now.traffic, true), newNode());
        plan.path[layout.state(1) + 1] += 20;
        program.turnTo(now, horizon);
        assertThat(program.audit(now, plan, budget)).as("more than ε can explain").isFalse();
      }
    }
    assertThat(excused).isPositive();
  }

  @Test
  void theBoundsCountAReserve() {
    Design plain = Design.fromJson(text("on-demand"));
    load(
        plain.withProblem(
            plain.problem().toBuilder().reserve(new Problem.Reserve(30.0)).horizon(12).build()));
    checkSomeEdges();
  }

  /** Unlike a row of U, it binds at held steps, with the smaller margin of the last send. */
  @Test
  void aMixedRowOnTheInputAloneIsBoundedToo() {
    Design plain = Design.fromJson(text("on-demand"));
    Halfspaces narrow =
        new Halfspaces(Matrix.of(2, 3, (i, j) -> j < 2 ? 0 : 1 - 2 * i), Vec.of(4, 4));
    load(
        Design.builder(
                plain.problem().toBuilder().mixedBounds(narrow).horizon(9).build(),
                plain.gain(),
                plain.terminal())
            .build());
    checkSomeEdges();
  }

  @ParameterizedTest
  @CsvSource({"cart-pole, 12", "quadrotor, 9", "rate-limit, 12"})
  void aSearchCutShortAnywhereClaimsNoMoreThanIsTrue(String name, int steps) {
    load(name, steps);
    turnToAnEdge(new SplittableRandom(7));
    double best = least(schedule -> true);
    search(Long.MAX_VALUE);
    long whole = budget.work();
    for (double work = 1000; work < 2.0 * whole; work *= 1.05) {
      budget = new Budget(Long.MAX_VALUE, Long.MAX_VALUE, (long) work, 100_000, 1e-9, 1e-12, null);
      budget.start(false);
      planner.restart(new Plan(layout), now, budget, new Plan(layout));
      assertThat(budget.lowest).as("after %.0f", work).isLessThanOrEqualTo(best);
    }
  }

  @Test
  void aProgramCutShortAmongWrongGuessesStaysBelowItsOptimum() {
    load("on-demand", 9);
    now.state[0] = 1;
    search(1);
    solve("1", newNode(), NONE);
    double optimum = program.value();
    SearchNode wrong = newNode();
    for (int step = 0; step < horizon; step++) {
      wrong.add(step * program.rows.stage.count + program.rows.stage.stepEnd, 0);
    }
    Verdict verdict = Verdict.FAILED;
    for (long work = 1; verdict == Verdict.FAILED; work += 20) {
      budget = new Budget(1, Long.MAX_VALUE, work, 1, 0, 0, null);
      budget.start(false);
      verdict = solve("1", wrong, NONE);
      assertThat(program.value()).as("after %d", work).isLessThanOrEqualTo(optimum * (1 + 1e-9));
    }
  }

  private void checkSomeEdges() {
    SplittableRandom random = new SplittableRandom(5);
    for (int start = 0; start < 3; start++) {
      turnToAnEdge(random);
      checkNode("1", planner.traffic.next(now.traffic, true), newNode());
    }
    assertThat(raised > 0).as("margins have a price").isEqualTo(planner.search.lookahead != null);
  }

  /** A long search learns conflicts, or looks ahead and tries a parent's multipliers. */
  @ParameterizedTest
  @CsvSource({"cart-pole, 20", "quadrotor, 12"})
  void aLongSearchEndsAtTheBestSchedule(String name, int steps) {
    load(name, steps);
    SplittableRandom random = new SplittableRandom(6);
    long mostNodes = 0;
    for (int start = 0; start < 3; start++) {
      turnToAnEdge(random);
      double best = least(schedule -> true);
      assertThat(search(Long.MAX_VALUE).value).isCloseTo(best, within(1e-6 * best));
      mostNodes = Math.max(mostNodes, budget.nodes());
    }
    assertThat(mostNodes).isGreaterThan(2 * Search.SHORT_SEARCH);
  }
}

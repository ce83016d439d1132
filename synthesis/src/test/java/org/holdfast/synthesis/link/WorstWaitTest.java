package org.holdfast.synthesis.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.holdfast.runtime.kernel.link.LossBound;
import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.LinkPlan;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.SlidingWindow;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.setup.Links;
import org.holdfast.synthesis.Plants;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.link.WorstWait.Finding;
import org.holdfast.synthesis.link.WorstWait.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorstWaitTest {
  private static final Budget BUDGET = Budget.unlimited(1, (stage, done, total) -> {});
  private static final TokenBucket PAPER = new TokenBucket(1, 3, 10);

  private static Link link(Integer inARow, Integer lost, Integer of, Integer ack) {
    return new Link(inARow, lost == null ? null : new Link.LossWindow(lost, of), 0, ack);
  }

  private static Problem problem(TrafficRule rule, int traffic, Integer longest, Link link) {
    Vec x = Vec.zeros(2);
    return Plants.paper()
        .network(new Problem.Network(rule, longest, 0))
        .initial(new Problem.Initial(x, Vec.zeros(1), traffic, x))
        .horizon(30)
        .link(link)
        .build();
  }

  private static TrafficRule rule(String text) {
    String[] words = text.split(" ", -1);
    int first = Integer.parseInt(words[1]);
    int second = Integer.parseInt(words[2]);
    return switch (words[0]) {
      case "window" -> new DisjointWindow(first, second);
      case "sliding" -> new SlidingWindow(first, second);
      default -> new TokenBucket(first, second, Integer.parseInt(words[3]));
    };
  }

  /** The waits are those of a search in Python that shares no code with this one. */
  @ParameterizedTest
  @CsvSource({
    "bucket 1 3 10, 10,  , 2, 10, 1, 4,  7, 2",
    "bucket 1 3 10,  2,  , 2, 10, 1, 4,  7, 8",
    "bucket 1 3 10, 10, 2,  ,   , 1, 3, 10, 8",
    "bucket 1 3 10, 10, 2,  ,   , 4, 9, 12, 8",
    "bucket 1 3 10, 10, 2,  ,   ,  , 9, 12, 2",
    "bucket 2 5 9,   9, 1, 3, 12, 2, 4,  5, 4",
    "window 8 3,     0, 1,  ,   , 2, 5,  6, 6",
    "window 8 3,     0, 2,  ,   ,  , 8,  7, 2",
    "sliding 7 3,    0,  , 1,  5, 3, 4,  4, 3",
    "sliding 7 3,    0,  , 3, 14, 1, 4,  6, 7"
  })
  void theWaitIsTheKnownOne(
      String real,
      int traffic,
      Integer inARow,
      Integer lost,
      Integer of,
      Integer ack,
      int period,
      int size,
      int wait) {
    Problem problem = problem(rule(real), traffic, null, link(inARow, lost, of, ack));
    LinkPlan plan = new LinkPlan(new TokenBucket(1, period, size), size, period, 0, ack == null);
    assertThat(WorstWait.of(Lowering.of(problem).network(), plan, BUDGET))
        .isEqualTo(new Result(Finding.BOUNDED, wait));
  }

  @ParameterizedTest
  @CsvSource({"2, , ", " , 2, 10", "1, 3, 7", "5, 2, 3", " , 0, 4", " , 4, 100"})
  void theAutomatonAllowsJustWhatTheBoundSays(Integer inARow, Integer lost, Integer of) {
    LossBound bound = Links.lossBound(link(inARow, lost, of, 1));
    Random random = new Random(1);
    StringBuilder history = new StringBuilder("0".repeat(100));
    for (int attempt = 0; attempt < 2000; attempt++) {
      int run = history.length() - 1 - history.lastIndexOf("0");
      String recent = of == null ? "" : history.substring(history.length() - of + 1);
      boolean allowed =
          (inARow == null || run < inARow)
              && (lost == null || recent.replace("0", "").length() < lost);
      assertThat(bound.allowsLoss()).as("after %s", recent).isEqualTo(allowed);
      boolean loses = random.nextDouble() < (allowed ? 0.5 : 0.02);
      bound.record(loses);
      history.append(loses ? '1' : '0');
    }
  }

  @ParameterizedTest
  @CsvSource({
    "bucket 1 3 10, 10, 2,  ,    , 1",
    "bucket 1 3 10,  0,  , 2,  10, 3",
    "bucket 5 51 138, 138, 1, ,  ,  ",
    "bucket 1 3 10000, 10000, 1, , , 2",
    "window 8 3,     0,  , 1,   6, 2",
    "sliding 7 3,    0, 2, 9, 500, 1"
  })
  void eachCandidateWaitsAsItSaysAndLessThanTheLast(
      String real, int traffic, Integer inARow, Integer lost, Integer of, Integer ack) {
    Problem problem = problem(rule(real), traffic, null, link(inARow, lost, of, ack));
    List<LinkPlan> plans = LinkPlans.candidates(Lowering.of(problem), BUDGET);
    assertThat(plans).isNotEmpty();
    int last = Integer.MAX_VALUE;
    for (LinkPlan plan : plans) {
      assertThat(WorstWait.of(Lowering.of(problem).network(), plan, BUDGET))
          .isEqualTo(new Result(Finding.BOUNDED, plan.worstWait()));
      assertThat(plan.worstWait())
          .isBetween(LinkPlans.ideal(Lowering.of(problem)).worstWait(), last - 1);
      assertThat(plan.maxInterval()).isEqualTo(plan.rule().period());
      assertThat(plan.rule().next(plan.traffic(), true)).isNotEqualTo(TrafficRule.FORBIDDEN);
      last = plan.worstWait();
    }
  }

  @Test
  void twoOfTenCostThePapersPlantAPeriodOfFourAndAWaitOfTwo() {
    List<LinkPlan> plans =
        LinkPlans.candidates(Lowering.of(problem(PAPER, 10, 5, link(null, 2, 10, 1))), BUDGET);
    assertThat(plans).last().isEqualTo(new LinkPlan(new TokenBucket(1, 4, 9), 9, 5, 2, false));
  }

  @ParameterizedTest
  @CsvSource({"10, 0, 0", "10, 4, 4", "10, 6, 10", "0, 1, 5", "10, 60, 100"})
  void noSenderBeatsOneThatSpendsEachTokenAtOnce(int tokens, int inARow, int wait) {
    Problem problem = problem(PAPER, tokens, 5, link(inARow, null, null, 1));
    assertThat(LinkPlans.ideal(Lowering.of(problem)).worstWait()).isEqualTo(wait);
  }

  @Test
  void jitterAloneKeepsTheRealRuleAndWaitsForNothing() {
    TrafficRule real = new SlidingWindow(7, 3);
    assertThat(
            LinkPlans.candidates(
                Lowering.of(problem(real, 0, 5, link(null, null, null, 1))), BUDGET))
        .containsExactly(new LinkPlan(real, 0, 5, 0, false));
  }

  @Test
  void aWaitPastTheLimitOfDelayIsToldFromASearchThatIsTooLarge() {
    Problem slow = problem(PAPER, 10, 5, link(60, null, null, 1));
    assertThat(LinkPlans.candidates(Lowering.of(slow), BUDGET)).isEmpty();
    assertThat(LinkPlans.obstacle(Lowering.of(slow), BUDGET)).isEqualTo(Finding.TOO_LONG);

    TrafficRule wide = new SlidingWindow(30, 4);
    Problem large = problem(wide, 0, 8, link(null, 3, 30, 1));
    assertThat(
            WorstWait.of(Lowering.of(large).network(), new LinkPlan(wide, 0, 8, 0, false), BUDGET)
                .finding())
        .isEqualTo(Finding.TOO_LARGE);
  }
}

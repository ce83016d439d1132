package org.holdfast.workbench.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.LongStream;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Start;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Summary;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.random.RandomProblems;

/**
 * How synthesis ended on many problems.
 *
 * @param entries one for each problem, in their order
 */
public record Survey(List<Entry> entries) {
  private static final int MOST_PROBLEMS = 100_000;
  private static final String PROVED = "proved";
  private static final String FAULT = "fault";

  /**
   * One problem's result.
   *
   * @param name the problem's name
   * @param states its number of states
   * @param ending {@code proved}, a diagnosis's cause in lower case, or {@code fault} for a bug
   * @param detail the design's figures, or the diagnosis
   * @param seconds the time taken, on one thread
   */
  public record Entry(String name, int states, String ending, String detail, double seconds) {}

  /** Copies the list. */
  public Survey {
    entries = List.copyOf(entries);
  }

  /** Problems for consecutive seeds. A seed's problem has 2 + seed mod 4 states. */
  public static List<Problem> randomProblems(long firstSeed, int count, boolean variations) {
    if (count < 0 || count > MOST_PROBLEMS) {
      throw new InvalidInputException("count", "must be from 0 to " + MOST_PROBLEMS);
    }
    return LongStream.range(0, count)
        .map(i -> firstSeed + i)
        .mapToObj(
            seed ->
                variations
                    ? RandomProblems.withOptions(seed, 2 + Math.floorMod(seed, 4))
                    : RandomProblems.plain(seed, 2 + Math.floorMod(seed, 4)))
        .toList();
  }

  /** Runs one problem on each of the options' threads at a time. The limits are per problem. */
  public static Survey run(List<Problem> problems, SynthesisOptions options) {
    SynthesisOptions each = options.withThreads(1).withProgress((stage, done, total) -> {});
    ExecutorService pool = Executors.newFixedThreadPool(options.threads());
    try {
      List<CompletableFuture<Entry>> running =
          problems.stream()
              .map(problem -> CompletableFuture.supplyAsync(() -> entry(problem, each), pool))
              .toList();
      List<Entry> entries = new ArrayList<>();
      for (int i = 0; i < running.size(); i++) {
        options.progress().update(problems.get(i).name(), i, running.size());
        entries.add(running.get(i).join());
      }
      return new Survey(entries);
    } finally {
      pool.shutdownNow();
    }
  }

  private static Entry entry(Problem problem, SynthesisOptions options) {
    long start = System.nanoTime();
    String ending;
    String detail;
    try {
      Outcome outcome = Synthesizer.synthesize(problem, options);
      if (outcome instanceof Outcome.Designed designed) {
        ending = isUsable(designed.design()) ? PROVED : FAULT;
        detail = figures(designed.summary());
      } else {
        Diagnosis why =
            outcome instanceof Outcome.Impossible no
                ? no.diagnosis()
                : ((Outcome.GaveUp) outcome).diagnosis();
        ending = name(why.cause());
        detail = why.message();
      }
    } catch (RuntimeException bug) {
      ending = FAULT;
      detail = bug.toString();
    }
    return new Entry(
        problem.name(), problem.states(), ending, detail, (System.nanoTime() - start) * 1e-9);
  }

  /** The file must read back as the design that was proved, and the runtime must take it. */
  private static boolean isUsable(Design design) {
    Design read = Design.fromJson(design.toJson());
    Problem.OperatingPoint rest = read.problem().operatingPoint();
    int idle = PlanningModel.of(read).timing().rule().idle();
    Start start =
        new Controller(read).checkStart(rest.state().toArray(), rest.input().toArray(), idle);
    return read.equals(design) && start == Start.FEASIBLE;
  }

  private static String figures(Summary summary) {
    Summary.Tube tube = summary.tube();
    return String.format(
        Locale.ROOT,
        "share %.4f, %s, %d terminal facets",
        summary.share(),
        tube == null ? "growing tube" : tube.facets() + " tube facets",
        summary.terminalFacets());
  }

  private static String name(Diagnosis.Cause cause) {
    return cause.name().toLowerCase(Locale.ROOT);
  }

  /** How many problems had each ending, by name. */
  public Map<String, Integer> counts() {
    Map<String, Integer> counts = new TreeMap<>();
    entries.forEach(entry -> counts.merge(entry.ending(), 1, Integer::sum));
    return counts;
  }

  /** The problems that ended in a fault or in numerical trouble. */
  public List<Entry> unexplained() {
    List<String> bad = List.of(FAULT, name(Diagnosis.Cause.NUMERICAL));
    return entries.stream().filter(entry -> bad.contains(entry.ending())).toList();
  }
}

package org.holdfast.workbench.simulation;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.BusDesign;
import org.jspecify.annotations.Nullable;

/**
 * What a run of a bus came to.
 *
 * @param design the bus
 * @param loops each loop's own run, in the design's order
 * @param breaches the steps whose sends broke the bus's rule
 * @param mostInAStep the most sends in one step
 * @param mostInAStretch the most in any stretch of the rule's limit; 0 where it has none
 * @param traded the messages that were issued outside their loop's base slots
 * @param times the time in the bus's step, for all loops together
 */
public record BusRun(
    BusDesign design,
    List<RunSummary> loops,
    long breaches,
    int mostInAStep,
    long mostInAStretch,
    long traded,
    StepTimes times) {

  /**
   * The error of all tracked outputs of one name and unit together.
   *
   * @param rms the root of the mean square over those loops and all steps
   */
  public record PooledError(String name, String unit, double rms, double largest, int loops) {}

  /** The steps that were run. */
  public long steps() {
    return loops.get(0).steps();
  }

  /** The packets of all loops. */
  public long sends() {
    return sum(RunSummary::sends);
  }

  /** The breaches of any loop's limits and of the bus's rule, added up. */
  public long violations() {
    return breaches + sum(RunSummary::violations);
  }

  /** Those that no fault of the plant or the link excuses; a proved design has none. */
  public long unexcused() {
    return breaches + sum(RunSummary::unexcused);
  }

  /** The steps of any loop that ended in a status. */
  long count(Status status) {
    return sum(run -> run.search().count(status));
  }

  /** The most work of any loop in a step that went past the budget; 0 where none did. */
  public long neededWork() {
    return loops.stream().mapToLong(run -> run.search().neededWork()).max().orElseThrow();
  }

  long sum(ToLongFunction<RunSummary> figure) {
    return loops.stream().mapToLong(figure).sum();
  }

  /** The loops' costs, each times its weight, added up. */
  public double cost() {
    return IntStream.range(0, loops.size()).mapToDouble(this::weightedCost).sum();
  }

  private double weightedCost(int loop) {
    return design.loops().get(loop).weight() * loops.get(loop).cost();
  }

  /** The least of the loops' margins to their hard bounds. */
  public double margin() {
    return loops.stream().mapToDouble(RunSummary::margin).min().orElseThrow();
  }

  /** One for each name and unit that some loop tracks. */
  public List<PooledError> errors() {
    Map<List<String>, PooledError> pooled = new LinkedHashMap<>();
    for (RunSummary run : loops) {
      for (RunSummary.OutputError it : run.errors()) {
        pooled.merge(
            List.of(it.name(), it.unit()),
            new PooledError(it.name(), it.unit(), it.rms(), it.largest(), 1),
            BusRun::together);
      }
    }
    return List.copyOf(pooled.values());
  }

  private static PooledError together(PooledError some, PooledError one) {
    double square = (some.loops * some.rms * some.rms + one.rms * one.rms) / (some.loops + 1);
    return new PooledError(
        some.name,
        some.unit,
        Math.sqrt(square),
        Math.max(some.largest, one.largest),
        some.loops + 1);
  }

  /** The loops' numbers: by broken limits, then by alarms, then by weighted cost. */
  public List<Integer> worstFirst() {
    return IntStream.range(0, loops.size())
        .boxed()
        .sorted(
            Comparator.comparingLong((Integer i) -> -loops.get(i).violations())
                .thenComparingLong(i -> -loops.get(i).search().count(Status.VIOLATED))
                .thenComparingDouble(i -> -weightedCost(i)))
        .toList();
  }

  /** What went wrong, as clauses, for the bus and its worst few loops; empty for a clean run. */
  public List<String> faults() {
    return BusText.faults(this);
  }

  /** The run in a few lines, for a terminal. */
  public String text() {
    return BusText.text(this);
  }

  /** The run by the names of the commands' JSON fields. */
  public Map<String, @Nullable Object> fields() {
    return BusText.fields(this);
  }
}

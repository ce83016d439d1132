package org.holdfast.workbench.simulation;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.quantity;
import static org.holdfast.workbench.plot.Wording.whole;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.Cause;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.Shares.BoundKind;
import org.holdfast.workbench.plot.Wording;
import org.jspecify.annotations.Nullable;

/**
 * What a run came to, as the simulator saw it from the plant's side.
 *
 * @param steps the steps run
 * @param sends the packets sent; on a lossy link, the attempts
 * @param longestInterval the most steps for which one message stayed the latest
 * @param cost the sum of x'Qx + u'Ru and a ramp's rate term, about the operating point or the
 *     target's steady state; without the prices of sends and of soft bounds
 * @param states how the state kept its bounds, the state after the last step included
 * @param inputs how the input kept its bounds and its levels
 * @param forbiddenSends the sends that the traffic rule did not allow
 * @param lateSteps the steps that passed without a send although H called for one
 * @param outsideDisturbances the steps whose recorded disturbance lay outside W
 * @param search how the controller's search went
 * @param finalState the state after the last step
 * @param endsInTube whether that state is within Ω of the steady state; null where the design does
 *     not promise it: for growing tubes, output feedback, delay and a ramp
 * @param rates how the input kept its rate
 * @param mixed how the state and the input kept their mixed bounds
 * @param soft how the state kept its soft bounds; passing them is no violation
 * @param errors one for each tracked output
 * @param outOfReach the first few of the run's targets that no steady state meets
 * @param link what became of the attempts, or null where none can be lost or late
 * @param unexcused the violations that came before any disturbance outside W and any loss beyond
 *     the link's bound; a proved design has none
 */
public record RunSummary(
    long steps,
    long sends,
    long longestInterval,
    double cost,
    Clearance states,
    Clearance inputs,
    long forbiddenSends,
    long lateSteps,
    long outsideDisturbances,
    Search search,
    Vec finalState,
    @Nullable Boolean endsInTube,
    Clearance rates,
    Clearance mixed,
    Clearance soft,
    List<OutputError> errors,
    List<OutOfReach> outOfReach,
    @Nullable LinkUse link,
    long unexcused) {
  private static final Clearance NO_BOUNDS =
      new Clearance(0, -1, Vec.zeros(0), Double.POSITIVE_INFINITY);

  /** A run with no rates, mixed or soft bounds, set-points or losses. */
  public RunSummary(
      long steps,
      long sends,
      long longestInterval,
      double cost,
      Clearance states,
      Clearance inputs,
      long forbiddenSends,
      long lateSteps,
      long outsideDisturbances,
      Search search,
      Vec finalState,
      @Nullable Boolean endsInTube) {
    this(
        steps,
        sends,
        longestInterval,
        cost,
        states,
        inputs,
        forbiddenSends,
        lateSteps,
        outsideDisturbances,
        search,
        finalState,
        endsInTube,
        NO_BOUNDS,
        NO_BOUNDS,
        NO_BOUNDS,
        List.of(),
        List.of(),
        null,
        outsideDisturbances > 0
            ? 0
            : states.violations() + inputs.violations() + forbiddenSends + lateSteps);
  }

  /**
   * How a run kept a set of bounds.
   *
   * @param violations the steps beyond some bound
   * @param firstViolation the first such step, or -1
   * @param slack the least distance to each row, in the row's units; negative beyond it
   * @param margin the least of these as a part of the operating point's distance to the same row;
   *     infinite where there are no bounds
   */
  public record Clearance(long violations, long firstViolation, Vec slack, double margin) {
    /** The furthest that the run went beyond any row, in that row's units; 0 where it kept all. */
    public double excess() {
      return Arrays.stream(slack.toArray()).map(value -> -value).reduce(0, Math::max);
    }
  }

  /**
   * How far a tracked output was from its target, in the output's units.
   *
   * @param name the output
   * @param unit its unit; may be empty
   * @param rms the root of the mean square over all steps
   * @param largest the largest size
   * @param lasting the mean of output less target over the last steps
   * @param lastSteps how many those are: 100, or the last quarter of a shorter run
   */
  public record OutputError(
      String name, String unit, double rms, double largest, double lasting, long lastSteps) {
    /** The figures as a clause. */
    public String text() {
      return "%s: RMS %s, largest %s, mean %s over the last %s"
          .formatted(
              name,
              quantity(rms, unit),
              quantity(largest, unit),
              quantity(lasting, unit),
              count(lastSteps, "step"));
    }
  }

  /**
   * A target at which the design cannot rest.
   *
   * @param step the first step at which it holds
   * @param target its value
   * @param nearest the nearest that can be reached
   * @param stoppedBy the bound that stops it
   * @param least the least target that each output can reach
   * @param most the greatest
   * @param disturbed whether only this run's disturbance puts it out of reach; {@code nearest} is
   *     then the run's mean over the last quarter of the target's time
   * @param reached where this run stood in the target's last step
   */
  public record OutOfReach(
      long step,
      Vec target,
      Vec nearest,
      String stoppedBy,
      Vec least,
      Vec most,
      boolean disturbed,
      Vec reached) {
    /** One whose run ends at the nearest value. */
    public OutOfReach(
        long step,
        Vec target,
        Vec nearest,
        String stoppedBy,
        Vec least,
        Vec most,
        boolean disturbed) {
      this(step, target, nearest, stoppedBy, least, most, disturbed, nearest);
    }

    /** The same as a sentence. */
    public String text() {
      return "%s, from step %d, is out of reach%s: it is stopped by %s, and this run got to %s. Without disturbance, "
              .formatted(
                  each(i -> number(target.get(i))),
                  step,
                  disturbed ? " under this disturbance" : "",
                  stoppedBy,
                  each(i -> number(reached.get(i))))
          + (target.size() == 1
                  ? "targets in the range %s can be reached."
                  : "the outputs can reach %s, though not in every combination.")
              .formatted(each(i -> Wording.range(least.get(i), most.get(i))));
    }

    private String each(IntFunction<String> entry) {
      String all =
          IntStream.range(0, target.size()).mapToObj(entry).collect(Collectors.joining(", "));
      return target.size() == 1 ? all : "(" + all + ")";
    }
  }

  /**
   * What became of the attempts to send.
   *
   * @param messages the new inputs that the planner issued
   * @param losses the attempts that were lost
   * @param retries the attempts that carried no message for the first time
   * @param mostInARow the most losses in a row
   * @param beyondBound the losses that the problem's bound does not allow; all, where it has none
   * @param firstBeyond the step of the first of those, or -1
   */
  public record LinkUse(
      long messages,
      long losses,
      long retries,
      long mostInARow,
      long beyondBound,
      long firstBeyond) {
    /** The figures as a clause. */
    public String text() {
      return "%s lost, at most %s in a row; %s"
          .formatted(
              whole(losses),
              whole(mostInARow),
              retries == 1 ? "1 retry" : whole(retries) + " retries");
    }
  }

  /**
   * The steps that were a fallback or an alarm for one cause.
   *
   * @param reason that of the first of them
   */
  public record Alarm(Cause cause, long steps, long firstStep, String reason) {
    /** The same as a clause. */
    public String text() {
      return "step %d: %s%s"
          .formatted(firstStep, reason, steps > 1 ? " (" + count(steps, "step") + " in all)" : "");
    }
  }

  /**
   * How the controller's search went.
   *
   * @param statuses the number of steps that ended in each status
   * @param meanNodes the mean number of nodes in a step
   * @param worstNodes the most nodes in a step
   * @param times the time in the controller
   * @param alarms one for each cause, in the order in which they first came
   * @param overruns the steps that went past the budget, to follow the target or to recover
   * @param neededWork the most work in one of those
   */
  public record Search(
      Map<Status, Long> statuses,
      double meanNodes,
      long worstNodes,
      StepTimes times,
      List<Alarm> alarms,
      long overruns,
      long neededWork) {
    /** A search with no alarm that kept its budget. */
    public Search(Map<Status, Long> statuses, double meanNodes, long worstNodes, StepTimes times) {
      this(statuses, meanNodes, worstNodes, times, List.of(), 0, 0);
    }

    /** The number of steps that ended in a status. */
    public long count(Status status) {
      return statuses.getOrDefault(status, 0L);
    }
  }

  /** How the run kept the hard bounds of one kind. */
  public Clearance clearance(BoundKind kind) {
    return switch (kind) {
      case STATE -> states;
      case INPUT -> inputs;
      case RATE -> rates;
      case MIXED -> mixed;
    };
  }

  private Stream<Clearance> hard() {
    return Stream.of(BoundKind.values()).map(this::clearance);
  }

  /** The breaches of the hard bounds, the rates, the traffic rule and H, added up. */
  public long violations() {
    return hard().mapToLong(Clearance::violations).sum() + forbiddenSends + lateSteps;
  }

  /** The least of the margins to the hard bounds and the rates. */
  public double margin() {
    return hard().mapToDouble(Clearance::margin).min().orElseThrow();
  }

  /** Each thing that went wrong, as a clause; empty for a clean run. */
  public List<String> faults() {
    return RunText.faults(this);
  }

  /** The run in a few lines, for a terminal. */
  public String text() {
    return RunText.text(this);
  }

  /** The run by the names of the commands' JSON fields. */
  public Map<String, @Nullable Object> fields() {
    return RunText.fields(this);
  }
}

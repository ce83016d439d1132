package org.holdfast.workbench.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.simulation.BusRun;

/**
 * Makes one trial of those of a bus's loops: weighted costs and sends are summed, the share and the
 * margins are the worst, and errors are pooled over outputs of one name and unit.
 */
final class Pool {
  /**
   * One scheme's trials.
   *
   * @param all that of the bus
   * @param costs each loop's mean cost; none where there are no runs
   */
  record Pooled(Trial all, Vec costs) {}

  private final List<BusProblem.Loop> loops;
  private final List<List<Signal>> tracked;
  final List<Signal> outputs;

  Pool(BusProblem bus) {
    loops = bus.loops();
    Map<Problem, List<Signal>> known = new HashMap<>();
    tracked = loops.stream().map(it -> known.computeIfAbsent(it.problem(), Pool::outputs)).toList();
    outputs = tracked.stream().flatMap(List::stream).distinct().toList();
  }

  private static List<Signal> outputs(Problem problem) {
    return Wording.outputs(Lowering.of(problem));
  }

  /** Whether all loops track the same, so that their errors can be added. */
  boolean tracksAlike() {
    return !outputs.isEmpty() && tracked.stream().distinct().count() == 1;
  }

  /** From runs of the whole bus, of which it keeps only the few figures. */
  Pooled ofRuns(double share, Stream<BusRun> runs) {
    List<List<Trial.Ran>> bySeed = new ArrayList<>();
    long breaches = 0;
    for (BusRun run : (Iterable<BusRun>) runs::iterator) {
      bySeed.add(run.loops().stream().map(own -> Trials.ran(share, Stream.of(own))).toList());
      breaches += run.breaches();
    }
    return pooled(
        IntStream.range(0, loops.size())
            .mapToObj(i -> joined(bySeed.stream().map(run -> run.get(i)).toList()))
            .toList(),
        breaches);
  }

  private static Trial.Ran joined(List<Trial.Ran> singles) {
    return Trial.Ran.of(
        singles.get(0).share(),
        singles.stream().mapToLong(Trial.Ran::violations).sum(),
        IntStream.range(0, singles.get(0).samples().size())
            .mapToObj(
                j -> Sample.of(singles.stream().mapToDouble(it -> it.samples().get(j).mean())))
            .toList());
  }

  /** From loops that ran apart. The first that failed is the result. */
  Pooled ofLoops(List<Trial> each) {
    for (int i = 0; i < each.size(); i++) {
      if (each.get(i) instanceof Trial.Failed failed) {
        return failed(failed.kind(), loops.get(i).name() + ": " + failed.reason());
      }
    }
    return pooled(each.stream().map(Trial.Ran.class::cast).toList(), 0);
  }

  static Pooled failed(Trial.Kind kind, String reason) {
    return new Pooled(new Trial.Failed(kind, reason), Vec.zeros(0));
  }

  private Pooled pooled(List<Trial.Ran> each, long breaches) {
    int runs = each.stream().mapToInt(it -> it.cost().values().size()).max().orElseThrow();
    List<Sample> samples = new ArrayList<>();
    samples.add(
        across(
            runs,
            IntStream.range(0, each.size())
                .mapToObj(i -> each.get(i).cost().map(cost -> loops.get(i).weight() * cost)),
            Double::sum));
    samples.add(across(runs, each.stream().map(Trial.Ran::sends), Double::sum));
    samples.add(across(runs, each.stream().map(Trial.Ran::stateMargin), Math::min));
    samples.add(across(runs, each.stream().map(Trial.Ran::inputMargin), Math::min));
    for (Signal output : outputs) {
      List<Sample> squares =
          IntStream.range(0, each.size())
              .filter(i -> tracked.get(i).contains(output))
              .mapToObj(i -> each.get(i).errors().get(tracked.get(i).indexOf(output)))
              .map(error -> error.map(rms -> rms * rms))
              .toList();
      samples.add(
          across(runs, squares.stream(), Double::sum).map(sum -> Math.sqrt(sum / squares.size())));
    }
    // A loop that leaves nothing to chance was run once, for all seeds.
    long violations =
        each.stream().mapToLong(it -> it.violations() * (runs / it.cost().values().size())).sum();
    double share = each.stream().mapToDouble(Trial.Ran::share).max().orElseThrow();
    return new Pooled(
        Trial.Ran.of(share, breaches + violations, samples),
        Vec.of(each.stream().mapToDouble(it -> it.cost().mean()).toArray()));
  }

  private static Sample across(int runs, Stream<Sample> loops, DoubleBinaryOperator combine) {
    return loops
        .map(
            it ->
                it.values().size() == runs
                    ? it
                    : Sample.of(IntStream.range(0, runs).mapToDouble(run -> it.mean())))
        .reduce((some, one) -> some.with(one, combine))
        .orElseThrow();
  }
}

package org.holdfast.workbench.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.Bus;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.synthesis.ReachableTargets;
import org.holdfast.workbench.io.ManyFiles;

/**
 * Runs a bus in closed loop, as a {@link Simulator} does one loop. Each loop draws what is random
 * from a stream of its own.
 */
public final class BusSimulator {
  private final BusDesign design;
  private final List<Scenario> scenarios;
  private final Bus bus;
  private final List<Rig> rigs;

  /**
   * A simulator with a scenario for each loop. The first one's steps and budget serve all.
   *
   * @throws InvalidInputException where a scenario does not fit its loop
   */
  public BusSimulator(BusDesign design, List<Scenario> scenarios) {
    this.design = design;
    if (scenarios.size() != design.loops().size()) {
      throw new IllegalArgumentException(
          "the bus has %d loops but got %d scenarios"
              .formatted(design.loops().size(), scenarios.size()));
    }
    this.scenarios = scenarios.stream().map(it -> it.withSteps(scenarios.get(0).steps())).toList();
    for (int i = 0; i < scenarios.size(); i++) {
      BusDesign.Loop loop = design.loops().get(i);
      this.scenarios.get(i).requireFit(loop.name(), loop.design().problem());
    }
    bus = new Bus(design, scenarios.get(0).search());
    Map<Design, Optional<ReachableTargets>> reachable = new HashMap<>();
    design.designs().forEach(it -> reachable.put(it, Optional.ofNullable(ReachableTargets.of(it))));
    rigs =
        each(
            i -> {
              Design own = design.loops().get(i).design();
              ReachableTargets targets = reachable.getOrDefault(own, Optional.empty()).orElse(null);
              return new Rig(own, this.scenarios.get(i), bus.controller(i), bus.sender(i), targets);
            });
  }

  private BusSimulator(BusSimulator other, long seed) {
    design = other.design;
    long shift = seed - other.scenarios.get(0).seed();
    scenarios = other.scenarios.stream().map(it -> it.withSeed(it.seed() + shift)).toList();
    bus = other.bus;
    rigs = other.rigs;
  }

  /** A simulator for another seed. It shares this one's bus, so only one may run at once. */
  public BusSimulator withSeed(long seed) {
    return new BusSimulator(this, seed);
  }

  /**
   * A simulator of its own for some loops and the first steps, with the draws that they get here.
   */
  public BusSimulator part(List<Integer> loops, long steps) {
    List<Scenario> some = new ArrayList<>();
    for (int loop : loops) {
      some.add(ownStream(scenarios.get(loop), loop - some.size()).withSteps(steps));
    }
    List<BusDesign.Loop> chosen = loops.stream().map(design.loops()::get).toList();
    return new BusSimulator(
        new BusDesign(design.name(), design.rule(), design.bucket(), chosen), some);
  }

  private <T> List<T> each(IntFunction<T> ofLoop) {
    return IntStream.range(0, scenarios.size()).mapToObj(ofLoop).toList();
  }

  /** The design. */
  public BusDesign design() {
    return design;
  }

  /** Each loop's scenario. */
  public List<Scenario> scenarios() {
    return scenarios;
  }

  /** Such as "100 steps of uniform disturbances, seed 0": the fullest that any loop has. */
  public String describe() {
    return Collections.max(
        each(i -> scenarios.get(i).describe(rigs.get(i).design.problem())),
        Comparator.comparingInt(String::length));
  }

  /** Runs the scenarios. */
  public BusRun run() {
    return run(steps -> {});
  }

  /** Runs them, and shows each step of all loops to a listener. */
  public BusRun run(Consumer<List<Step>> listener) {
    return run(this::driver, true, listener);
  }

  /** Runs a control law in each design's place, as {@link Simulator#run(EventLaw, long)} does. */
  public BusRun run(List<EventLaw> laws, Arbiter arbiter) {
    return run(media -> driver(laws, arbiter, media), false, steps -> {});
  }

  private BusDriver driver(List<EventLaw> laws, Arbiter arbiter, List<Medium> media) {
    List<EventDriver> ends =
        each(i -> new EventDriver(rigs.get(i).model, scenarios.get(i), laws.get(i), media.get(i)));
    double[] urgency = new double[ends.size()];
    long[] slack = new long[ends.size()];
    return steps -> {
      Arrays.setAll(urgency, i -> ends.get(i).urgency(steps.get(i).measured(), steps.get(i)));
      Arrays.setAll(slack, i -> ends.get(i).slack());
      boolean[] sends = arbiter.grant(steps.get(0).index, urgency, slack);
      for (int i = 0; i < ends.size(); i++) {
        ends.get(i).finish(steps.get(i), sends[i]);
      }
    };
  }

  private BusDriver driver(List<Medium> media) {
    bus.reset();
    List<Preview> previews = each(i -> new Preview(rigs.get(i), scenarios.get(i)));
    List<Ends> ends = each(i -> Ends.of(rigs.get(i), media.get(i)));
    double[][] measured = new double[ends.size()][];
    return steps -> {
      for (int i = 0; i < measured.length; i++) {
        previews.get(i).tell(steps.get(i));
        ends.get(i).answer(steps.get(i));
        measured[i] = steps.get(i).measured();
      }
      long start = System.nanoTime();
      bus.step(measured);
      long nanos = System.nanoTime() - start;
      for (int i = 0; i < measured.length; i++) {
        steps.get(i).nanos = nanos;
        ends.get(i).carry(bus.decision(i), steps.get(i));
      }
    };
  }

  private BusRun run(
      Function<List<Medium>, BusDriver> driverOn, boolean ofDesign, Consumer<List<Step>> listener) {
    List<ClosedLoop> plants =
        each(i -> new ClosedLoop(rigs.get(i), ownStream(scenarios.get(i), i)));
    List<Watch> watches = each(i -> new Watch(rigs.get(i), scenarios.get(i), ofDesign));
    BusDriver driver = driverOn.apply(each(i -> plants.get(i).medium));
    BusWatch together = new BusWatch(design);
    for (long left = scenarios.get(0).steps(); left > 0; left--) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the run was interrupted");
      }
      List<Step> steps = each(i -> plants.get(i).begin());
      driver.drive(steps);
      for (int i = 0; i < steps.size(); i++) {
        plants.get(i).end(steps.get(i));
        watches.get(i).see(steps.get(i));
      }
      together.see(steps);
      listener.accept(steps);
    }
    return together.finish(each(i -> watches.get(i).finish(plants.get(i).state())));
  }

  /** The scenario under which a loop by itself gets the draws that it gets at a place on a bus. */
  public static Scenario ownStream(Scenario scenario, int loop) {
    // A study's seeds follow one another, so the loops' lie far apart.
    return scenario.withSeed(scenario.seed() + ((long) loop << Integer.SIZE));
  }

  /** The file of each loop's trace in a directory. */
  public static List<Path> traceFiles(Path directory, List<String> loops) {
    return loops.stream().map(name -> directory.resolve(name + ".csv")).toList();
  }

  /** Runs the scenarios, and writes each loop's trace to {@code NAME.csv}: all whole, or none. */
  public BusRun writeTraces(Path directory, Consumer<List<Step>> listener) throws IOException {
    List<String> names = design.loops().stream().map(BusDesign.Loop::name).toList();
    try (ManyFiles files = new ManyFiles(traceFiles(directory, names))) {
      BusRun run = writeTraces(each(files::writer), listener);
      files.publish();
      return run;
    }
  }

  /** The same, with each loop's trace going to a writer. */
  public BusRun writeTraces(List<? extends Writer> writers, Consumer<List<Step>> listener)
      throws IOException {
    List<TraceWriter> traces =
        each(i -> new TraceWriter(writers.get(i), scenarios.get(i), rigs.get(i).design));
    try {
      return run(
          listener.andThen(
              steps ->
                  IntStream.range(0, steps.size())
                      .forEach(i -> traces.get(i).accept(steps.get(i)))));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}

package org.holdfast.codegen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.holdfast.codegen.source.Fields;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Start;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.setup.DeadTime;
import org.holdfast.runtime.setup.ModelPlant;
import org.holdfast.runtime.setup.SearchBudget;
import org.jspecify.annotations.Nullable;

/**
 * The run that the self-test replays: a plain one from the problem's start, then short ones from
 * starts up to and past the edge of the feasible region, with changing targets and forecasts and
 * with every kind of fault. A lossy sensor loses readings in all of them, and in two beyond its
 * bound.
 */
final class TestRun {
  private static final int PLAIN_STEPS = 40;

  /** Where each short run starts: 0 is the operating point, and 1 the feasible region's edge. */
  private static final List<Double> STARTS = List.of(0.0, 0.3, 0.7, 1.0, 1.0, 1.0, 1.1);

  private static final int EPISODE_STEPS = 20;
  private static final int SAVING_STEP = 3;
  private static final int HALVINGS = 5;

  /**
   * A run ends once it has done this much work for each of its steps, to be quick on any target.
   */
  private static final long WORK_PER_STEP = 400_000;

  /** Each kind of fault comes about once in so many steps. */
  private static final int RARITY = 14;

  /** A kick, in extreme disturbances. */
  private static final double KICK = 8;

  final CallLog recording = new CallLog();

  /** The budget of work; {@code Long.MAX_VALUE} for none. */
  final long budget;

  /** The steps that the budget stopped. */
  int stoppedSteps;

  /** The most work in a step that had to go past the budget; 0 for none. */
  long neededWork;

  /** The most work in any step that the budget binds. */
  long mostWork;

  int plainSteps;

  /** Whether the plain run met a step that was too hard to record. */
  boolean metHardStep;

  private final Design design;
  private final PlanningModel real;
  private final SearchOptions options;
  private final PlanningModel.Timing timing;
  private final Scout scout;
  private final SplittableRandom random = new SplittableRandom(0);
  private final ModelPlant plant;

  /** What is on its way, by the step at which it arrives. */
  private final Map<Integer, List<byte[]>> packets = new HashMap<>();

  private final Map<Integer, List<byte[]>> answers = new HashMap<>();
  private boolean faulty;

  /** The most readings in a row that the present run loses. */
  private int mostLost;

  private int lostInARow;

  TestRun(Design design, PlanningModel real, SearchOptions options) {
    this.design = design;
    this.options = options;
    this.real = real;
    timing = real.timing();
    budget = Fields.heldBy(options, SearchBudget.class).work();
    scout = new Scout(design, options);
    plant = new ModelPlant(real, random);
    boolean linked = design.linkPlan() != null;
    RecordedEnds ends = new RecordedEnds(design, real, options, linked, recording);
    mostLost = timing.lost();
    run(ends, linked, length(PLAIN_STEPS), real.start().input().toArray(), false);
    faulty = true;
    for (int episode = 0; episode < STARTS.size(); episode++) {
      boolean slow = timing.hasGaps();
      mostLost = timing.lost() + (slow && episode % 3 == 1 ? 1 : 0);
      episode(linked && episode > 0, episode % 2 == 0, STARTS.get(episode));
    }
  }

  private void episode(boolean linked, boolean prepares, double share) {
    RecordedEnds ends = new RecordedEnds(design, real, options, linked, recording);
    double[] held = heldInput();
    plant.state = towardsTheEdge(share);
    ends.reset(plant.state, held, timing.traffic());
    boolean prepared =
        prepares
            && scout.canPrepare(ends.controller, plant.measurement())
            && ends.prepare(plant.state) == Start.FEASIBLE;
    run(ends, linked, length(EPISODE_STEPS), held, prepared);
  }

  /** The problem's first input, or a level next to it. */
  private double[] heldInput() {
    double[] held = real.start().input().toArray();
    List<Vec> levels = real.actuator().levels();
    for (int j = 0; j < levels.size(); j++) {
      double[] own = levels.get(j).toArray();
      if (own.length > 0) {
        int place = Arrays.binarySearch(own, held[j]) + random.nextInt(-1, 2);
        held[j] = own[Math.max(0, Math.min(place, own.length - 1))];
      }
    }
    return held;
  }

  /** A share of the way to the feasible region's edge, where the search works hardest. */
  private double[] towardsTheEdge(double share) {
    double[] rest = real.rest().state().toArray();
    double[] inside = rest.clone();
    double[] outside = plant.randomState(1);
    for (int halving = 0; halving < HALVINGS; halving++) {
      double[] middle = ModelPlant.sum(inside, 0.5, ModelPlant.sum(outside, -1, inside));
      System.arraycopy(middle, 0, scout.canStart(middle) ? inside : outside, 0, middle.length);
    }
    return ModelPlant.sum(rest, share, ModelPlant.sum(inside, -1, rest));
  }

  private void run(RecordedEnds ends, boolean linked, int steps, double[] held, boolean prepared) {
    packets.clear();
    answers.clear();
    DeadTime deadTime = new DeadTime(real.network().deadTime(), held);
    lostInARow = 0;
    long work = 0;
    for (int step = 0; step < steps && work < steps * WORK_PER_STEP; step++) {
      if (faulty) {
        changeWhatIsExpected(ends);
      }
      answers.getOrDefault(step, List.of()).forEach(ends::acknowledge);
      double[] measurement = plant.measurement();
      if (happens()) {
        measurement[0] = random.nextBoolean() ? Double.NaN : 1e300;
      }
      double[] given = happens() || !isRead(step) ? null : measurement;
      if (!scout.canStep(ends.controller, given, step == 0)) {
        metHardStep |= !faulty;
        return;
      }
      if (faulty && step == SAVING_STEP) {
        ends.save();
        ends.step(null, false, false);
        ends.restore();
      }
      boolean budgeted = step > 0 || (prepared && (budget < Long.MAX_VALUE || isAsPrepared(given)));
      Decision decision = ends.step(given, !faulty, budgeted);
      work += decision.work();
      neededWork = Math.max(neededWork, decision.overran() ? decision.work() : 0);
      mostWork = Math.max(mostWork, budgeted ? decision.work() : 0);
      plainSteps += faulty ? 0 : 1;
      stoppedSteps += budgeted && decision.status() == Status.BUDGET ? 1 : 0;
      double[] input = linked ? overLink(ends, step) : overWire(ends, step, decision);
      if (linked && step == steps / 2 && faulty && random.nextBoolean()) {
        ends.resume(step + 1, input.clone());
      }
      plant.advance(deadTime.acting(input), happens() ? KICK : 1);
    }
  }

  private boolean isAsPrepared(double @Nullable [] measurement) {
    return real.sensing().noise() == null && Arrays.equals(measurement, plant.state);
  }

  /** The first gap is the longest, and others are random. Among faults, a reading may be undue. */
  private boolean isRead(int step) {
    if (step % timing.every() != 0) {
      return happens();
    }
    boolean mayBeLost = step > 0 && lostInARow < mostLost;
    boolean inFirstGap = step <= mostLost * timing.every();
    lostInARow = mayBeLost && (inFirstGap || random.nextBoolean()) ? lostInARow + 1 : 0;
    return lostInARow == 0;
  }

  /** A run goes on until the reading after its longest gap. */
  private int length(int least) {
    return Math.max(least, (mostLost + 1) * timing.every() + 1);
  }

  private boolean happens() {
    return faulty && random.nextInt(RARITY) == 0;
  }

  private void changeWhatIsExpected(RecordedEnds ends) {
    Matrix tracked = real.tracking().c();
    boolean expects = real.cost().expects();
    if (tracked.rows() > 0 && happens()) {
      ends.setTarget(tracked.times(plant.randomState(1.2 * random.nextDouble())));
    }
    if (tracked.rows() > 0 && expects && happens()) {
      ends.setTargets(rows(() -> tracked.times(plant.randomState(0.5 * random.nextDouble()))));
    }
    if (expects && happens()) {
      double[][] forecast = rows(plant::disturbance);
      forecast[forecast.length / 2][0] *= random.nextBoolean() ? KICK : Double.NaN;
      ends.setForecast(forecast);
    }
  }

  private double[][] rows(Supplier<double[]> row) {
    double[][] rows = new double[1 + random.nextInt(timing.horizon() + timing.delay() + 3)][];
    Arrays.setAll(rows, unused -> row.get());
    return rows;
  }

  private double[] overWire(RecordedEnds ends, int step, Decision decision) {
    if (decision.send() && faulty && random.nextInt(4) == 0) {
      ends.sendFailed();
    } else {
      packets.put(step + real.network().untilPutOut(), List.of(RecordedEnds.packet(decision)));
    }
    return ends.actuate(packets.getOrDefault(step, List.of(RecordedEnds.SILENCE)).get(0));
  }

  private double[] overLink(RecordedEnds ends, int step) {
    post(ends.transmit(), step + real.network().real().delay(), packets);
    for (byte[] packet : packets.getOrDefault(step, List.of())) {
      post(ends.deliver(packet), step + 1, answers);
    }
    return ends.stepReceiver();
  }

  /** Among faults, a datagram may be lost, damaged, repeated or late. */
  private void post(byte[] datagram, int due, Map<Integer, List<byte[]>> arrivals) {
    if (datagram.length == 0 || (faulty && random.nextInt(4) == 0)) {
      return;
    }
    if (happens()) {
      datagram[random.nextInt(datagram.length)] ^= 1;
    }
    for (int copies = happens() ? 2 : 1; copies > 0; copies--) {
      int late = happens() ? 1 + random.nextInt(timing.delay() + 2) : 0;
      arrivals.computeIfAbsent(due + late, unused -> new ArrayList<>()).add(datagram);
    }
  }
}

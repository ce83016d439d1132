package org.holdfast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.serve.WallClock.Moment;
import org.holdfast.workbench.input.Source;
import org.jspecify.annotations.Nullable;

/** Runs loops against a broker, on the wall clock or on ticks, until its thread is interrupted. */
public final class Server {
  /** How often it is looked whether all loops have a reading for the first step. */
  private static final long POLL = TimeUnit.MILLISECONDS.toNanos(10);

  /**
   * The first step comes this part of a step after its readings, so that later ones may be late.
   */
  private static final double GRACE = 0.2;

  /** A broker may answer before it passes on what it holds, so one step would not do. */
  private static final int AFTER_A_STALL = 2;

  /**
   * How to serve.
   *
   * @param state the folder for the state and the traces
   * @param topics a map to another system's topics, or null
   * @param traceBytes the most in all traces together
   */
  public record Settings(
      Broker broker,
      Path state,
      String prefix,
      boolean onTicks,
      @Nullable Source topics,
      long traceBytes) {}

  private final Fleet fleet;
  private final Settings settings;
  private final Topics topics;
  private final Consumer<String> log;
  private final Inbox inbox = new Inbox();

  /** The nanoseconds in a step of the wall clock. */
  private final long length;

  /** Checks the settings. Any thread may write to the log. */
  public Server(Fleet fleet, Settings settings, Consumer<String> log) throws IOException {
    this.fleet = fleet;
    this.settings = settings;
    this.log = log;
    Double dt = fleet.dt();
    length = dt == null ? 0 : Math.round(dt * 1e9);
    if (length == 0 && !settings.onTicks) {
      throw new InvalidInputException(
          "--clock", "the wall clock needs the plant.dt that this design lacks; use --clock tick");
    }
    topics = new TopicsFile(settings.topics, settings.prefix).bind(fleet.loops, settings.onTicks);
  }

  /** Serves. Only an exception ends this. */
  public void run() throws IOException, InterruptedException {
    try (StateFolder folder = new StateFolder(settings.state)) {
      Stepper stepper = new Stepper(fleet, topics, folder, settings.traceBytes, log);
      inbox.passedTo(stepper.next);
      if (settings.broker.exposesLogin()) {
        log.accept("warning: without TLS, the password crosses the network in the clear");
      }
      Listener listener = new Listener(topics, inbox);
      try (Reconnector broker =
          new Reconnector(settings.broker, identifier(folder), topics, listener, log)) {
        log.accept("serving from step " + stepper.next);
        if (settings.onTicks) {
          followTicks(stepper);
        } else {
          followClock(stepper, broker);
        }
      }
    }
  }

  /** The same after a restart, so that the broker drops what is left of the last connection. */
  private String identifier(StateFolder folder) {
    UUID hash = UUID.nameUUIDFromBytes((folder.path + " " + topics.heard()).getBytes(UTF_8));
    // Brokers need take no more than 23 letters and digits.
    return "holdfast" + Long.toHexString(hash.getLeastSignificantBits()).substring(1);
  }

  private void followTicks(Stepper stepper) throws InterruptedException {
    boolean wasBehind = false;
    while (!Thread.interrupted()) {
      Inbox.Batch batch = inbox.await(Long.MAX_VALUE);
      Inbox.Tick tick = batch.tick();
      if (tick == null) {
        stepper.keep(batch.mail());
        continue;
      }
      boolean isBehind = tick.step() < stepper.next - 1;
      if (isBehind && !wasBehind) {
        log.accept(
            "tick %s is only answered, as the next step is %s"
                .formatted(tick.step(), stepper.next));
      } else if (tick.step() >= stepper.next) {
        stepper.run(Turn.ofTick(tick.step()), batch.mail(), tick.outlet());
      }
      wasBehind = isBehind;
      tick.outlet().tell(topics.done(tick.step()));
    }
    throw new InterruptedException();
  }

  private void followClock(Stepper stepper, Reconnector broker) throws InterruptedException {
    WallClock clock = stepper.mark == null ? start(stepper) : resume(stepper, stepper.mark);
    stepper.clock = clock;
    Outlet outlet = null;
    // The steps whose readings may have waited out a stall, ours or the broker's.
    int suspect = 0;
    while (!Thread.interrupted()) {
      Moment now = Moment.now();
      long step = stepper.next;
      long wait = clock.untilDue(step, now.steady());
      if (wait > 0) {
        stepper.keep(inbox.await(wait).mail());
      } else if (clock.firstOpen(now.steady()) > step) {
        stepper.skipTo(clock.firstOpen(now.steady()));
        log.accept("steps %s to %s were missed".formatted(step, stepper.next - 1));
        suspect = AFTER_A_STALL;
      } else {
        Turn turn = clock.turn(step, now);
        // A new connection has brought nothing old.
        suspect = broker.outlet().equals(outlet) ? suspect : 0;
        outlet = broker.outlet();
        boolean answers = outlet.answersWithin(turn.nanosLeft() / 2);
        if (suspect > 0) {
          inbox.dropReadings();
        }
        suspect = answers ? Math.max(suspect - 1, 0) : AFTER_A_STALL;
        stepper.run(turn, inbox.takeFor(step), outlet);
      }
    }
    throw new InterruptedException();
  }

  /** Falls in with the sensors, or begins without them once their readings are overdue. */
  private WallClock start(Stepper stepper) throws InterruptedException {
    int every =
        fleet.loops.stream().mapToInt(it -> it.signals.network.real().every()).max().orElseThrow();
    if (length < TimeUnit.SECONDS.toNanos(1)) {
      // A cold first step could miss so short a turn.
      fleet.loops.get(0).warmUp();
      stepper.save();
    }
    long begun = System.nanoTime();
    while (inbox.loopsRead() < fleet.loops.size() && System.nanoTime() - begun < every * length) {
      stepper.keep(inbox.await(POLL).mail());
    }
    return new WallClock(length, stepper.next, System.nanoTime() + Math.round(GRACE * length));
  }

  private WallClock resume(Stepper stepper, WallClock.Mark mark) {
    WallClock.Resumed resumed = WallClock.resume(length, mark, Moment.now(), fleet.cycle());
    if (!resumed.certain()) {
      stepper.leap(resumed.leap());
      log.accept(
          "the machine has restarted or its clock was set; %s steps earn no tokens"
              .formatted(resumed.leap()));
    }
    return resumed.clock();
  }
}

package org.holdfast.runtime.kernel.link;

import org.holdfast.runtime.kernel.Snapshot;
import org.holdfast.runtime.kernel.loop.Loop;
import org.holdfast.runtime.kernel.loop.SavedState;
import org.holdfast.runtime.kernel.loop.StepCause;
import org.jspecify.annotations.Nullable;

/** The controller's end of a link, around its loop. The public LinkSender describes each method. */
public final class Sender {
  // The stages of joining a run that is under way; a run from step 0 is joined at once.
  private static final int JOINED = 0;

  /** The real rule's state is not known, so nothing is sent until it has surely refilled. */
  private static final int QUIET = 1;

  /** The next message goes out empty, to ask what is held. */
  private static final int ASKING = 2;

  private static final int LISTENING = 3;

  public final Loop loop;

  private final Wire wire;
  private final LinkTiming timing;
  private final AttemptPolicy policy;
  private final Timeline timeline;

  // Both are null where there are no acknowledgements.
  private final @Nullable Acknowledgements answers;
  private final @Nullable Replay replay;

  /** The room in which its state is saved. */
  public final SavedState saved;

  /** The next step. */
  private long now;

  private int stage = JOINED;

  /** When the silence ends; without acknowledgements, later, when the first message acts. */
  private long stageEnds;

  /** For so many steps, inputs that were in doubt are still within the plant's dead time. */
  private int doubtsLeft;

  private boolean attempts;
  private boolean retries;

  /** A sender at step 0. */
  public Sender(
      Loop loop,
      Wire wire,
      LinkTiming timing,
      AttemptPolicy policy,
      Timeline timeline,
      @Nullable Acknowledgements answers,
      @Nullable Replay replay) {
    this.loop = loop;
    this.wire = wire;
    this.timing = timing;
    this.policy = policy;
    this.timeline = timeline;
    this.answers = answers;
    this.replay = replay;
    Snapshot counter = new Snapshot(0);
    transfer(counter);
    saved = new SavedState(counter.count());
  }

  /** Goes back to step 0 and the problem's start. */
  public void restart() {
    loop.restart();
    policy.reset();
    timeline.fill(loop.actuator.memory);
    if (answers != null) {
      answers.reset();
    }
    now = 0;
    stage = JOINED;
    stageEnds = 0;
    doubtsLeft = 0;
    attempts = false;
    retries = false;
  }

  /** Joins a run at a step; false, with nothing changed, for one that is past or too large. */
  public boolean resume(long step) {
    if (step < now || step > Steps.LAST) {
      return false;
    }
    now = step;
    // A bus keeps its own rule, and so has nothing to wait for.
    boolean waits = loop.quotes == null;
    stage = waits ? QUIET : JOINED;
    long refilled = step + timing.refill() + timing.window() - 1;
    stageEnds = waits ? refilled - refilled % timing.window() : step + timing.lifetime();
    attempts = false;
    retries = false;
    policy.reset();
    timeline.fill(loop.actuator.memory);
    if (answers != null) {
      answers.resume(step, timing.delay());
    }
    loop.skipTo(step);
    loop.mute(waits);
    loop.dropPlan();
    return true;
  }

  /** Takes in the first bytes of an array as an acknowledgement. */
  public Arrival receive(byte[] bytes, int length) {

    Arrival arrival = wire.open(bytes, length, Wire.ACKNOWLEDGEMENT);
    if (arrival != Arrival.ACCEPTED) {
      return arrival;
    }
    if (answers == null || replay == null) {
      return Arrival.FOREIGN;
    }
    long attempt = wire.sequence(bytes, Wire.ACKNOWLEDGEMENT, now);
    long reportedStep = wire.reportedStep(bytes, attempt, now);
    boolean readable = wire.readNumbers(bytes, replay.reported);
    long upset = wire.upset(bytes, reportedStep, now);
    if (!readable || reportedStep < attempt || upset > reportedStep + timing.delay() + 1) {
      return Arrival.DAMAGED;
    }
    arrival = reportedStep > now + timing.delay() ? Arrival.EARLY : answers.expects(attempt, now);
    if (arrival == Arrival.ACCEPTED && answers.hear(attempt, reportedStep, upset)) {
      if (replay.reconcile(reportedStep, now, timeline, loop)) {
        doubtsLeft = timing.deadTime();
      }
      stopListening();
    }
    return arrival;
  }

  /** One step of the loop and of the link; a measurement that is null or not finite is missing. */
  public void step(double @Nullable [] measurement) {
    observe(measurement);
    loop.propose();
    commit();
  }

  /** Begins a step, as {@link Loop#observe} does. */
  public void observe(double @Nullable [] measurement) {
    if (now == 0 && stage == JOINED) {
      // The caller may have given the loop another start, but the wait is proved for one traffic.
      timeline.fill(loop.actuator.memory);
      loop.restartTraffic();
    }
    if (stage == QUIET && now >= stageEnds) {
      stage = ASKING;
      loop.mute(false);
      loop.restartTraffic();
    }
    weighDoubts();
    loop.observe(measurement);
  }

  /** Ends it, as {@link Loop#commit} does. */
  public void commit() {
    loop.commit();
    boolean issued = loop.sends();
    if (issued) {
      issue();
    }
    attempts = stage != QUIET && policy.step(issued);
    retries = attempts && !issued;
    if (attempts && answers != null) {
      answers.attempted(now);
    }
    timeline.pass(now + timing.leastDelay() - 1);
    now++;
    timeline.open(now + timing.delay(), loop.actuator.memory);
  }

  private void doubt(StepCause cause) {
    loop.doubt(cause);
    doubtsLeft = timing.deadTime();
  }

  private void weighDoubts() {
    if (doubtsLeft > 0) {
      doubtsLeft--;
      loop.doubt(StepCause.UNHEARD);
    }
    if (answers != null) {
      StepCause cause = answers.alarm ? StepCause.LATE : StepCause.LOSSES;
      boolean fault = answers.expire(now, policy);
      if (fault) {
        stopListening();
      }
      if (fault || !answers.isSure()) {
        doubt(fault ? cause : StepCause.UNHEARD);
      }
      if (!answers.isSure() && !answers.willHear(now, policy)) {
        // Only a new plan makes a message, and only a message makes an attempt.
        loop.dropPlan();
      }
    } else if (stage != JOINED || now < stageEnds) {
      doubt(StepCause.UNHEARD);
    }
  }

  private void issue() {
    if (stage == ASKING && answers != null) {
      stage = LISTENING;
      loop.sendFailed();
      loop.mute(true);
      return;
    }
    if (stage == ASKING) {
      stage = JOINED;
      stageEnds = now + timing.delay();
    }
    timeline.issue(now + timing.delay(), loop.packet);
  }

  private void stopListening() {
    if (stage == LISTENING) {
      stage = JOINED;
      loop.mute(false);
    }
  }

  /** Whether the last step makes an attempt. */
  public boolean attempts() {
    return attempts;
  }

  /** On a bus, the steps in a row from the next on in which the last message is repeated. */
  public int owedRepeats() {
    return policy.owed;
  }

  /** On a bus, gives those up if the message has been acknowledged. */
  public void dropAnsweredRepeats() {
    if (answers != null && now - answers.newest <= policy.made()) {
      policy.owed = 0;
    }
  }

  /** The most bytes in a packet. */
  public int packetBytes() {
    return wire.packetBytes();
  }

  /** Writes the last step's packet and returns its length; 0 where that step makes no attempt. */
  public int writePacket(byte[] into) {
    if (!attempts) {
      return 0;
    }
    long step = now - 1;
    long delivered = answers != null ? answers.newest + timing.delay() : Steps.NEVER;
    return timeline.write(
        wire,
        into,
        step,
        step + timing.delay(),
        step + timing.leastDelay(),
        Math.max(delivered, -1));
  }

  public boolean isRetry() {
    return retries;
  }

  public long nextStep() {
    return now;
  }

  /** Writes the state, the loop's included. */
  public void save(byte[] into) {
    saved.numbers.rewind(false);
    transfer(saved.numbers);
    saved.write(into, wire.identity);
  }

  /** Goes on from saved bytes where they are {@link SavedState#INTACT}; returns what they are. */
  public int restore(byte[] bytes, int length) {
    int found = saved.read(bytes, length, SavedState.VERSION, wire.identity);
    if (found == SavedState.INTACT) {
      transfer(saved.numbers);
    }
    return found;
  }

  /** Saves or restores the state. A restored sender has no packet to write. */
  public void transfer(Snapshot snapshot) {
    attempts = attempts && !snapshot.isRestoring();
    retries = retries && attempts;
    loop.transfer(snapshot);
    timeline.transfer(snapshot);
    if (answers != null) {
      answers.transfer(snapshot);
    }
    policy.traffic = snapshot.whole(policy.traffic);
    policy.owed = snapshot.whole(policy.owed);
    policy.timeout = snapshot.whole(policy.timeout);
    now = Steps.transfer(snapshot, now);
    stage = snapshot.whole(stage);
    stageEnds = Steps.transfer(snapshot, stageEnds);
    if (timing.deadTime() > 0) {
      doubtsLeft = snapshot.whole(doubtsLeft);
    }
  }
}

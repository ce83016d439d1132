package org.holdfast.serve;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.holdfast.runtime.Decision;
import org.holdfast.serve.Outlet.Delivery;
import org.holdfast.serve.Outlet.Message;
import org.holdfast.serve.ServedLoop.Outcome;
import org.holdfast.serve.WallClock.Mark;
import org.holdfast.serve.WallClock.Moment;
import org.jspecify.annotations.Nullable;

/**
 * Runs the steps in the order that makes a crash harmless: decide; save, with each command marked
 * as in doubt; send; save again. So the disk always knows of every token that was spent.
 */
final class Stepper {
  /** Of a longer outage only so many steps are run through, unless the rule needs more. */
  private static final long LONGEST_REPLAY = 1000;

  private static final Mail NO_MAIL = new Mail();

  private final Fleet fleet;
  private final Topics topics;
  private final StateFolder folder;
  private final Consumer<String> log;
  private final Logbook logbook;

  /** The next step. */
  long next;

  /** Null on ticks, and until the first step has been timed. */
  @Nullable WallClock clock;

  /** What the last server left of its clock. */
  @Nullable Mark mark;

  /** The steps to stay silent for, since commands may have left that no state accounts for. */
  private long quiet;

  /** Whether commands are on their way to the broker. */
  private boolean underWay;

  private @Nullable String diskFault;
  private @Nullable Outlet lastOutlet;

  /** Goes on from the folder's state, if it has one. */
  Stepper(Fleet fleet, Topics topics, StateFolder folder, long traceBytes, Consumer<String> log)
      throws IOException {
    this.fleet = fleet;
    this.topics = topics;
    this.folder = folder;
    this.log = log;
    String lost = folder.restore(this::read);
    logbook = new Logbook(fleet, folder.path, traceBytes, lost != null, log);
    if (lost != null) {
      quiet = fleet.refill;
      leap(0);
      log.accept(lost + "; no command is sent for %s steps".formatted(quiet));
    }
  }

  /** Keeps the targets and forecasts that came between two steps. */
  void keep(Map<ServedLoop, Mail> mail) {
    mail.forEach(ServedLoop::takeSchedules);
    for (int i = 0; clock != null && i < fleet.loops.size(); i++) {
      fleet.loops.get(i).targets.pin(next);
      fleet.loops.get(i).forecast.pin(next);
    }
    if (!mail.isEmpty()) {
      save();
    }
  }

  /** Counts on by a multiple of the fleet's cycle. The rule gains nothing by these steps. */
  void leap(long steps) {
    next += steps;
    fleet.loops.forEach(loop -> loop.leapTo(next));
  }

  /** Passes the steps before this one, which have no reading and no send. */
  void skipTo(long step) {
    long beyond = step - next - Math.max(LONGEST_REPLAY, fleet.refill);
    if (beyond > 0 && beyond >= fleet.cycle()) {
      leap(beyond - beyond % fleet.cycle());
    }
    if (step > next && lastOutlet == null) {
      fleet.loops.forEach(ServedLoop::reconnected);
    }
    double[] @Nullable [] none = new double[fleet.loops.size()][];
    for (; next < step; next++) {
      fleet.loops.forEach(ServedLoop::beginUnseen);
      List<Decision> decisions = fleet.step.apply(none);
      for (int i = 0; i < none.length; i++) {
        fleet.loops.get(i).command(next, decisions.get(i));
        fleet.loops.get(i).settle(decisions.get(i), Delivery.WITHHELD);
      }
    }
  }

  /** Runs a step, and publishes its commands and statuses. */
  void run(Turn turn, Map<ServedLoop, Mail> mail, Outlet outlet) throws InterruptedException {
    mail.forEach(ServedLoop::takeSchedules);
    skipTo(turn.step());
    if (lastOutlet != null && !lastOutlet.equals(outlet)) {
      fleet.loops.forEach(ServedLoop::reconnected);
    }
    lastOutlet = outlet;
    String trouble = whySilent(outlet);
    List<ServedLoop> loops = fleet.loops;
    double[] @Nullable [] readings = new double[loops.size()][];
    for (int i = 0; i < readings.length; i++) {
      ServedLoop loop = loops.get(i);
      readings[i] = loop.begin(turn, mail.getOrDefault(loop, NO_MAIL), trouble != null);
    }
    long start = System.nanoTime();
    List<Decision> decisions = fleet.step.apply(readings);
    long nanos = System.nanoTime() - start;
    List<Message> commands = new ArrayList<>();
    for (int i = 0; i < readings.length; i++) {
      Map<String, Object> command = loops.get(i).command(next, decisions.get(i));
      commands.addAll(command == null ? List.of() : topics.command(loops.get(i), command));
    }
    next++;
    quiet -= quiet > 0 && outlet.isOpen() ? 1 : 0;

    underWay = !commands.isEmpty() && trouble == null;
    save();
    trouble = diskFault == null ? trouble : diskFault;
    Delivery delivery =
        commands.isEmpty() || trouble != null ? Delivery.WITHHELD : outlet.deliver(commands, turn);
    underWay = false;
    if (delivery == Delivery.UNKNOWN && turn.isOver()) {
      // They may leave at any later time, on top of whatever the rule allows by then.
      quiet = fleet.refill;
    }
    List<Message> statuses = new ArrayList<>();
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < readings.length; i++) {
      ServedLoop loop = loops.get(i);
      outcomes.add(loop.end(turn.step(), decisions.get(i), delivery, trouble));
      String warning = mail.getOrDefault(loop, NO_MAIL).warning;
      statuses.addAll(topics.status(loop, turn.step(), outcomes.get(i), warning));
      logbook.tell(i, turn.step(), outcomes.get(i), warning);
    }
    if (!commands.isEmpty() && diskFault == null) {
      save();
    }
    outlet.tell(statuses);
    logbook.trace(turn, outcomes, nanos);
  }

  private @Nullable String whySilent(Outlet outlet) {
    if (diskFault != null) {
      return diskFault;
    } else if (!outlet.isOpen()) {
      return "the broker is away or does not answer";
    }
    return quiet == 0
        ? null
        : "it is not known what was sent, so the traffic rule must refill first";
  }

  void save() {
    String before = diskFault;
    try {
      folder.save(this::write);
      diskFault = null;
    } catch (IOException e) {
      diskFault = "no command is sent while the state cannot be saved (" + e.getMessage() + ")";
    }
    if ((before == null) != (diskFault == null) && !Thread.currentThread().isInterrupted()) {
      log.accept(diskFault == null ? "the state is saved again" : diskFault);
    }
  }

  private void write(DataOutput out) throws IOException {
    byte[] controllers = fleet.save.get();
    out.writeInt(controllers.length);
    out.write(controllers);
    out.writeLong(next);
    // Should the server die now, a stalled broker may pass its commands on at any later time.
    out.writeLong(underWay && clock != null ? fleet.refill : quiet);
    out.writeBoolean(clock != null);
    if (clock != null) {
      Mark now = clock.mark(next, Moment.now());
      out.writeLong(now.at().calendar());
      out.writeLong(now.at().steady());
      out.writeLong(now.untilDue());
    }
    for (ServedLoop loop : fleet.loops) {
      loop.write(out);
    }
  }

  /** The controllers come first, since they refuse another design's state and change nothing. */
  private void read(DataInput in) throws IOException {
    byte[] controllers = new byte[in.readInt()];
    in.readFully(controllers);
    fleet.restore.accept(controllers);
    next = in.readLong();
    quiet = in.readLong();
    if (in.readBoolean()) {
      mark = new Mark(new Moment(in.readLong(), in.readLong()), next, in.readLong());
    }
    for (ServedLoop loop : fleet.loops) {
      loop.read(in);
    }
  }
}

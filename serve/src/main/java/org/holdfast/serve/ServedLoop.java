package org.holdfast.serve;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.holdfast.runtime.Cause;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.Status;
import org.holdfast.serve.Outlet.Delivery;
import org.jspecify.annotations.Nullable;

/** One loop's side of a step: what its controller is told, and what came of its decision. */
final class ServedLoop {
  /**
   * How a step ended.
   *
   * @param measurement null where there was none
   * @param acting the input that the actuator puts out in it; empty where that is not known
   * @param sent whether a command has or may have left
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Outcome(
      Decision decision,
      double @Nullable [] measurement,
      double[] acting,
      boolean issued,
      boolean sent,
      Status status,
      boolean guaranteed,
      @Nullable String reason) {}

  private static final double[] UNKNOWN = {};
  private static final int WARM_STEPS = 100;

  final String name;
  final Signals signals;
  final Outlook targets;
  final Outlook forecast;

  private final Controller controller;
  private final @Nullable LinkSender link;
  private final Sensor sensor;
  private final Doubt doubt;

  /** The inputs that are decided: from the one that acted in the last step to the newest. */
  private final Deque<double[]> decided = new ArrayDeque<>();

  private double[] lastInput = UNKNOWN;
  private double @Nullable [] measurement;

  /** Whether the step under way has a command, whose fate is not known yet. */
  private boolean pending;

  /**
   * After an outage the actuator may not have subscribed again, and the broker would drop a command
   * unnoticed. This counts down to a new reading, or to a second step on one that still stands.
   */
  private int unheard;

  ServedLoop(String name, Signals signals, Controller controller, @Nullable LinkSender link) {
    this.name = name;
    this.signals = signals;
    this.controller = controller;
    this.link = link;
    targets = new Outlook(signals.firstTarget);
    forecast = new Outlook(new double[signals.loads.size()]);
    sensor = new Sensor(signals.readings);
    doubt = new Doubt(signals, controller);
    decided.addAll(Collections.nCopies(signals.network.untilPutOut() + 1, signals.firstInput));
  }

  void takeSchedules(Mail mail) {
    targets.replace(mail.targets);
    forecast.replace(mail.forecast);
  }

  /** Tells the controller all but the measurement, and returns that. */
  double @Nullable [] begin(Turn turn, Mail mail, boolean silent) {
    double dt = signals.stepLength;
    if (targets.isGiven() && signals.preview > 0) {
      controller.setTargets(targets.rows(turn, dt, signals.preview));
    } else if (targets.isGiven()) {
      controller.setTarget(targets.rows(turn, dt, 1)[0]);
    }
    if (forecast.isGiven()) {
      controller.setForecast(forecast.rows(turn, dt, signals.preview));
    }
    if (link != null) {
      mail.acknowledgements.forEach(bytes -> link.receive(ByteBuffer.wrap(bytes)));
    }
    warn(silent);
    measurement = sensor.measure(turn, mail);
    unheard = mail.readings.isEmpty() ? Math.max(0, unheard - (measurement == null ? 0 : 1)) : 0;
    return measurement;
  }

  /** Begins a step that nobody was there to run. */
  void beginUnseen() {
    warn(true);
    measurement = null;
  }

  private void warn(boolean silent) {
    doubt.beforeStep();
    if (silent) {
      controller.silence();
    }
  }

  /** Notes the step's decision, and gives the fields of its command; null where it has none. */
  @Nullable Map<String, Object> command(long step, Decision decision) {
    lastInput = decided.getLast();
    decided.add(Trace.entries(signals.inputs.size(), decision::input));
    decided.remove();
    ByteBuffer packet = ByteBuffer.allocate(signals.packetBytes);
    pending = link == null ? decision.send() : link.writePacket(packet);
    if (!pending) {
      return null;
    } else if (link == null) {
      decision.packet().writeTo(packet);
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("step", step);
    fields.put("input", decided.getLast());
    if (signals.ramps) {
      fields.put("slope", Trace.entries(signals.inputs.size(), decision::slope));
    }
    byte[] bytes = Arrays.copyOf(packet.array(), packet.position());
    fields.put("packet", Base64.getEncoder().encodeToString(bytes));
    return fields;
  }

  /** Takes in what became of the step's commands, and returns the input that acts in the step. */
  double[] settle(Decision decision, Delivery delivery) {
    boolean sure = delivery == Delivery.SENT && unheard == 0;
    if (pending && delivery == Delivery.WITHHELD && link == null) {
      controller.sendFailed();
      decided.removeLast();
      decided.add(Trace.entries(signals.inputs.size(), decision::input));
    } else if (pending && !sure) {
      doubt.raise();
    }
    boolean wasInDoubt = doubt.isRaised();
    doubt.afterStep(pending && sure && decision.send(), lastInput, decided.getLast());
    pending = false;
    return wasInDoubt && doubt.isRaised() ? UNKNOWN : decided.getFirst();
  }

  /**
   * Ends a step that was run.
   *
   * @param trouble why the server could not have sent in it, or null
   */
  Outcome end(long step, Decision decision, Delivery delivery, @Nullable String trouble) {
    boolean issued = decision.send();
    boolean sent = pending && delivery != Delivery.WITHHELD;
    String fault = trouble == null && pending ? faultOf(delivery) : trouble;
    String reason = decision.reason();
    if (measurement == null && (decision.cause() == Cause.MISSING || sensor.complaint != null)) {
      reason = joined(reason, sensor.whyMissing(step));
    }
    Status status = fault == null ? decision.status() : Status.VIOLATED;
    boolean guaranteed = fault == null && controller.isGuaranteed();
    if (!guaranteed && reason == null && fault == null) {
      reason = "the estimate has not yet been proved right again";
    }
    double[] acting = settle(decision, delivery);
    return new Outcome(
        decision, measurement, acting, issued, sent, status, guaranteed, joined(fault, reason));
  }

  private @Nullable String faultOf(Delivery delivery) {
    return switch (delivery) {
      case WITHHELD -> "a command was withheld, as it could not leave within its step";
      case UNKNOWN -> "it is not known whether a command left in time";
      case SENT ->
          unheard == 0 ? null : "a command left, but the plant has not been heard since an outage";
    };
  }

  private static @Nullable String joined(@Nullable String first, @Nullable String second) {
    return first == null || second == null
        ? (first == null ? second : first)
        : first + "; " + second;
  }

  void reconnected() {
    unheard = 2;
  }

  void warmUp() {
    controller.warmUp(WARM_STEPS);
  }

  /** Goes on at a later step, with no account of those between. */
  void leapTo(long step) {
    if (link != null) {
      link.resume(step);
    }
    doubt.raise();
  }

  void write(DataOutput out) throws IOException {
    out.writeBoolean(pending || doubt.isRaised());
    sensor.write(out);
    targets.write(out);
    forecast.write(out);
    for (double[] input : decided) {
      StateFolder.writeNumbers(out, input);
    }
  }

  void read(DataInput in) throws IOException {
    if (in.readBoolean()) {
      doubt.raise();
    }
    sensor.read(in);
    targets.read(in);
    forecast.read(in);
    for (int left = decided.size(); left > 0; left--) {
      decided.add(StateFolder.readNumbers(in));
      decided.remove();
    }
  }
}

package org.holdfast.codegen;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holdfast.codegen.CallLog.Action;
import org.holdfast.codegen.source.Fields;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Cause;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.LinkReceiver;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.Packet;
import org.holdfast.runtime.Receipt;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Start;
import org.holdfast.runtime.kernel.loop.Loop;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.plan.PlanningModel;
import org.jspecify.annotations.Nullable;

/** Java's public classes, with each call recorded. A method here is a case in selftest.c. */
final class RecordedEnds {
  static final byte[] SILENCE = {};
  private static final double[] NOTHING = {};

  private static final int ROOM_FOR_A_DATAGRAM = 1 << 16;

  final Controller controller;
  private final CallLog recording;
  private final Design design;
  private final PlanningModel real;
  private final Actuator actuator;
  private final @Nullable LinkSender sender;
  private final @Nullable LinkReceiver receiver;
  private byte[] saved = {};
  private byte[] receiverSaved = {};

  /** New objects, as C's init functions make them. */
  RecordedEnds(
      Design design, PlanningModel real, SearchOptions options, boolean linked, CallLog recording) {
    this.design = design;
    this.real = real;
    this.recording = recording;
    controller = new Controller(design, options);
    actuator = new Actuator(design);
    sender = linked ? new LinkSender(controller) : null;
    receiver = linked ? new LinkReceiver(design) : null;
    recording.add(Action.INIT, NOTHING);
  }

  private LinkSender sender() {
    return Objects.requireNonNull(sender);
  }

  private LinkReceiver receiver() {
    return Objects.requireNonNull(receiver);
  }

  private static double[] joined(double first, double[]... rest) {
    return DoubleStream.concat(DoubleStream.of(first), Arrays.stream(flat(rest))).toArray();
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  private static byte[] written(Consumer<ByteBuffer> writer) {
    ByteBuffer buffer = ByteBuffer.allocate(ROOM_FOR_A_DATAGRAM);
    writer.accept(buffer);
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  void reset(double[] state, double[] heldInput, int traffic) {
    controller.reset(state, heldInput, traffic);
    actuator.reset(heldInput);
    if (receiver != null) {
      receiver.reset(heldInput);
    }
    List<Boolean> accepted = Collections.nCopies(design.linkPlan() == null ? 2 : 3, true);
    recording.add(Action.RESET, joined(traffic, heldInput, state), accepted);
  }

  Start prepare(double[] state) {
    Start start = controller.prepare(state);
    recording.add(Action.PREPARE, state, start);
    return start;
  }

  Decision step(double @Nullable [] measurement, boolean plain, boolean budgeted) {
    Decision decision = sender == null ? controller.step(measurement) : sender.step(measurement);
    Action action = sender == null ? Action.STEP : Action.SENDER_STEP;
    double[] given = measurement == null ? NOTHING : measurement;
    recording.addStep(action, given, plain, budgeted, answers(decision));
    return decision;
  }

  private List<Object> answers(Decision decision) {
    List<Object> seen = new ArrayList<>();
    seen.add(List.of(decision.send(), decision.status(), decision.value(), decision.gap()));
    seen.add(List.of(decision.nodes(), decision.work(), decision.traffic()));
    seen.add(List.of(controller.isGuaranteed(), decision.overran()));
    Cause cause = decision.cause();
    if (cause != null) {
      Loop loop = Fields.heldBy(controller, Loop.class);
      seen.add(List.of(cause, loop.reasonSubject(), loop.reasonAmount()));
    }
    for (int j = 0; j < real.inputs(); j++) {
      seen.add(List.of(decision.input(j), decision.slope(j), decision.steadyInput(j)));
      for (int i = 0; i < decision.horizon(); i++) {
        seen.add(decision.plannedInput(i, j));
      }
    }
    for (int j = 0; j < real.states(); j++) {
      seen.add(List.of(decision.estimate(j), decision.steadyState(j)));
      for (int i = 0; i <= decision.horizon(); i++) {
        seen.add(decision.plannedState(i, j));
      }
    }
    IntStream.range(0, decision.horizon()).forEach(i -> seen.add(decision.sendsAt(i)));
    seen.add(packet(decision));
    return seen;
  }

  static byte[] packet(Decision decision) {
    return decision.send() ? written(decision.packet()::writeTo) : SILENCE;
  }

  void sendFailed() {
    controller.sendFailed();
    recording.add(Action.SEND_FAILED, NOTHING, true);
  }

  void setTarget(double[] target) {
    controller.setTarget(target);
    recording.add(Action.SET_TARGET, target, true);
  }

  void setTargets(double[][] rows) {
    controller.setTargets(rows);
    recording.add(Action.SET_PREVIEW, flat(rows), true);
  }

  void setForecast(double[][] rows) {
    controller.setForecast(rows);
    recording.add(Action.SET_FORECAST, flat(rows), true);
  }

  void save() {
    saved = sender == null ? controller.save() : sender.save();
    receiverSaved = receiver == null ? SILENCE : receiver.save();
    recording.add(sender == null ? Action.SAVE : Action.SAVE_LINK, NOTHING, saved, receiverSaved);
  }

  void restore() {
    if (sender == null) {
      controller.restore(saved);
      recording.add(Action.RESTORE, NOTHING, 0);
    } else {
      sender.restore(saved);
      receiver().restore(receiverSaved);
      recording.add(Action.RESTORE_LINK, NOTHING, 0, 0);
    }
  }

  /** The plain actuator's step, after a packet or silence. */
  double[] actuate(byte[] arrived) {
    if (arrived.length > 0) {
      Packet packet = new Packet(design);
      packet.readFrom(ByteBuffer.wrap(arrived));
      actuator.receive(packet);
    }
    double[] input = actuator.step();
    List<Boolean> accepted = arrived.length > 0 ? List.of(true) : List.of();
    recording.add(Action.ACTUATE, arrived, accepted, input);
    return input;
  }

  byte[] transmit() {
    byte[] packet = written(sender()::writePacket);
    recording.add(Action.TRANSMIT, NOTHING, packet, sender().isRetry(), sender().nextStep());
    return packet;
  }

  /** Gives the receiver a packet, and returns its answer. */
  byte[] deliver(byte[] packet) {
    Receipt receipt = receiver().receive(ByteBuffer.wrap(packet));
    byte[] answer = written(receiver()::writeAcknowledgement);
    recording.add(Action.DELIVER, packet, receipt, answer);
    return answer;
  }

  void acknowledge(byte[] answer) {
    recording.add(Action.ACKNOWLEDGE, answer, sender().receive(ByteBuffer.wrap(answer)));
  }

  double[] stepReceiver() {
    LinkReceiver end = receiver();
    double[] input = end.step();
    recording.add(
        Action.RECEIVER_STEP, NOTHING, input, end.isStarved(), end.wasLate(), end.nextStep());
    return input;
  }

  /** Both ends join the run as after a restart. */
  void resume(long step, double[] heldInput) {
    sender().resume(step);
    receiver().resume(step, heldInput);
    recording.add(Action.RESUME_LINK, joined((double) step, heldInput), true, true);
  }
}

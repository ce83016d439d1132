package org.holdfast.codegen;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.holdfast.codegen.CallLog.Action;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Cause;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.LinkReceiver;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.Packet;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Start;
import org.holdfast.runtime.kernel.loop.Loop;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.jspecify.annotations.Nullable;

/** Java's public classes, with each call recorded. A method here is a case in selftest.c. */
final class RecordedEnds {
  static final byte[] SILENCE = {};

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
  RecordedEnds(Design design, SearchOptions options, boolean linked, CallLog recording) {
    this.design = design;
    real = Lowering.of(design);
    this.recording = recording;
    controller = new Controller(design, options);
    actuator = new Actuator(design);
    sender = linked ? new LinkSender(controller) : null;
    receiver = linked ? new LinkReceiver(design) : null;
    recording.call(Action.INIT);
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
    CallLog.LoggedCall call =
        recording.call(Action.RESET, joined(traffic, heldInput, state)).see(1, 1);
    if (receiver != null) {
      receiver.reset(heldInput);
    }
    if (design.linkPlan() != null) {
      call.see(true);
    }
  }

  Start prepare(double[] state) {
    Start start = controller.prepare(state);
    recording.call(Action.PREPARE, state).see(start);
    return start;
  }

  Decision step(double @Nullable [] measurement, boolean plain, boolean budgeted) {
    Decision decision = sender == null ? controller.step(measurement) : sender.step(measurement);
    CallLog.LoggedCall call =
        recording
            .call(
                sender == null ? Action.STEP : Action.SENDER_STEP,
                measurement == null ? new double[0] : measurement)
            .measured(plain, budgeted)
            .see(decision.send())
            .see(decision.status())
            .see(
                decision.value(),
                decision.gap(),
                (double) decision.nodes(),
                (double) decision.work(),
                decision.traffic())
            .see(controller.isGuaranteed())
            .see(decision.overran());
    Cause cause = decision.cause();
    if (cause != null) {
      Loop loop = (Loop) LibrarySources.kernelOf(controller);
      call.see(cause).see(loop.reasonSubject(), loop.reasonAmount());
    }
    for (int j = 0; j < real.inputs(); j++) {
      call.see(decision.input(j), decision.slope(j), decision.steadyInput(j));
      for (int i = 0; i < decision.horizon(); i++) {
        call.see(decision.plannedInput(i, j));
      }
    }
    for (int j = 0; j < real.states(); j++) {
      call.see(decision.estimate(j), decision.steadyState(j));
      for (int i = 0; i <= decision.horizon(); i++) {
        call.see(decision.plannedState(i, j));
      }
    }
    for (int i = 0; i < decision.horizon(); i++) {
      call.see(decision.sendsAt(i));
    }
    call.seeBytes(packet(decision));
    return decision;
  }

  static byte[] packet(Decision decision) {
    return decision.send() ? written(decision.packet()::writeTo) : SILENCE;
  }

  void sendFailed() {
    controller.sendFailed();
    recording.call(Action.SEND_FAILED).see(true);
  }

  void setTarget(double[] target) {
    controller.setTarget(target);
    recording.call(Action.SET_TARGET, target).see(true);
  }

  void setTargets(double[][] rows) {
    controller.setTargets(rows);
    recording.call(Action.SET_PREVIEW, flat(rows)).see(true);
  }

  void setForecast(double[][] rows) {
    controller.setForecast(rows);
    recording.call(Action.SET_FORECAST, flat(rows)).see(true);
  }

  void save() {
    saved = sender == null ? controller.save() : sender.save();
    receiverSaved = receiver == null ? SILENCE : receiver.save();
    recording
        .call(sender == null ? Action.SAVE : Action.SAVE_LINK)
        .seeBytes(saved)
        .seeBytes(receiverSaved);
  }

  void restore() {
    if (sender == null) {
      controller.restore(saved);
      recording.call(Action.RESTORE).see(0);
    } else {
      sender.restore(saved);
      receiver().restore(receiverSaved);
      recording.call(Action.RESTORE_LINK).see(0, 0);
    }
  }

  /** The plain actuator's step, after a packet or silence. */
  double[] actuate(byte[] arrived) {
    CallLog.LoggedCall call = recording.call(Action.ACTUATE).taking(arrived);
    if (arrived.length > 0) {
      Packet packet = new Packet(design);
      packet.readFrom(ByteBuffer.wrap(arrived));
      actuator.receive(packet);
      call.see(true);
    }
    double[] input = actuator.step();
    call.see(input);
    return input;
  }

  byte[] transmit() {
    byte[] packet = written(sender()::writePacket);
    recording
        .call(Action.TRANSMIT)
        .seeBytes(packet)
        .see(sender().isRetry())
        .see((double) sender().nextStep());
    return packet;
  }

  /** Gives the receiver a packet, and returns its answer. */
  byte[] deliver(byte[] packet) {
    CallLog.LoggedCall call =
        recording
            .call(Action.DELIVER)
            .taking(packet)
            .see(receiver().receive(ByteBuffer.wrap(packet)));
    byte[] answer = written(receiver()::writeAcknowledgement);
    call.seeBytes(answer);
    return answer;
  }

  void acknowledge(byte[] answer) {
    recording
        .call(Action.ACKNOWLEDGE)
        .taking(answer)
        .see(sender().receive(ByteBuffer.wrap(answer)));
  }

  double[] stepReceiver() {
    double[] input = receiver().step();
    recording
        .call(Action.RECEIVER_STEP)
        .see(input)
        .see(receiver().isStarved())
        .see(receiver().wasLate())
        .see((double) receiver().nextStep());
    return input;
  }

  /** Both ends join the run as after a restart. */
  void resume(long step, double[] heldInput) {
    sender().resume(step);
    receiver().resume(step, heldInput);
    recording.call(Action.RESUME_LINK, joined((double) step, heldInput)).see(1, 1);
  }
}

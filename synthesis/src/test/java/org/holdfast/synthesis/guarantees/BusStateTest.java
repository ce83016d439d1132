package org.holdfast.synthesis.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.Bus;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.LinkReceiver;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.guarantees.BusRig.Losses;
import org.holdfast.synthesis.guarantees.BusRig.Member;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a program that embeds a bus relies on. */
class BusStateTest {
  private static BusRig rig(BusDesign design) {
    return new BusRig(design, SearchOptions.DEFAULT, Losses.RANDOM, 1);
  }

  /** For a while each, the first loop loses all that it sends, and the second is blind or wild. */
  private static void stepThroughFaults(BusRig rig, int step) {
    rig.members.forEach(member -> member.isExcused = true);
    rig.members.get(0).losses = step / 10 == 2 ? Losses.ALL : Losses.RANDOM;
    rig.members.get(1).sensor =
        reading ->
            step >= 50 ? Cases.entries(reading.length, j -> 50) : step / 5 == 7 ? null : reading;
    rig.roam(1);
  }

  @ParameterizedTest
  @EnumSource
  void aRestoredBusGoesOnBitForBit(Buses bus) {
    BusRig steady = rig(bus.design());
    BusRig restarted = rig(BusDesign.fromJson(bus.design().toJson()));
    Bus spare = new Bus(restarted.design);
    for (int step = 0; step < 70; step++) {
      // The spare is at first new, and then holds what is left of other steps.
      if (step % 3 > 0) {
        Bus old = restarted.bus;
        spare.restore(old.save());
        restarted.bus = spare;
        spare = old;
      }
      stepThroughFaults(steady, step);
      stepThroughFaults(restarted, step);
      for (Member member : steady.members) {
        Member twin = restarted.members.get(member.index);
        assertThat(twin.state).isEqualTo(member.state);
        assertThat(twin.slots).isEqualTo(member.slots);
        assertThat(twin.decision()).hasToString(member.decision().toString());
      }
      assertThat(restarted.bus.tokens()).isEqualTo(steady.bus.tokens());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBusThatIsResetRunsAsANewOne(Buses bus) {
    BusRig used = rig(bus.design());
    for (int step = 0; step < 37; step++) {
      stepThroughFaults(used, step);
    }
    used.bus.reset();
    BusRig again = rig(bus.design());
    again.bus = used.bus;
    BusRig fresh = rig(bus.design());
    again.roam(30);
    fresh.roam(30);
    for (Member member : fresh.members) {
      assertThat(again.members.get(member.index).state).isEqualTo(member.state);
    }
  }

  @Test
  void aReceiverAwaitsItsFirstMessageForAWholeInterval() {
    Design design = Buses.FAST_BUCKET.design().loops().get(0).design();
    Problem.Network network = design.problem().network();
    LinkReceiver receiver = new LinkReceiver(design);
    int due = design.linkPlan().worstWait() + network.delay() + network.maxInterval() - 1;
    for (int step = 0; step < due + 2; step++) {
      receiver.step();
      assertThat(receiver.isStarved()).isEqualTo(step >= due);
    }
  }

  @Test
  void whatIsRefusedChangesNothing() {
    BusRig rig = rig(Buses.BOTH.design());
    rig.roam(9);
    Bus bus = rig.bus;
    byte[] saved = bus.save();
    byte[] damaged = saved.clone();
    damaged[saved.length / 2] ^= 1;
    for (byte[] bytes :
        List.of(
            damaged,
            new byte[0],
            Arrays.copyOf(saved, saved.length - 1),
            new Bus(Buses.BOTH.weighing(0, 2)).save(),
            new Bus(Buses.PAIR.design()).save(),
            bus.sender(0).save())) {
      assertThatIllegalArgumentException().isThrownBy(() -> bus.restore(bytes));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bus.step(new double[2][]))
        .withMessage("the bus has 3 loops but got 2 measurements");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bus.step(new double[][] {{0, 0}, {0}, {0, 0}}))
        .withMessageContaining("the measurement of runaway");

    Controller controller = bus.controller(2);
    LinkSender sender = bus.sender(0);
    for (Runnable alone :
        List.<Runnable>of(
            () -> controller.step(new double[1]),
            controller::reset,
            () -> controller.reset(new double[1], new double[1], 0),
            () -> controller.restore(controller.save()),
            () -> sender.step(new double[2]),
            sender::reset,
            () -> sender.restore(sender.save()),
            () -> new LinkSender(bus.controller(0)))) {
      assertThatIllegalStateException().isThrownBy(alone::run).withMessageContaining("on a bus");
    }
    assertThat(bus.save()).isEqualTo(saved);
  }

  @ParameterizedTest
  @EnumSource
  void aStepAllocatesNothing(Buses bus) {
    BusRig rig = rig(bus.design());
    double[][][] script = new double[50][rig.members.size()][];
    for (Member member : rig.members) {
      member.sensor = reading -> script[member.time][member.index] = reading;
    }
    for (int step = 0; step < script.length; step++) {
      rig.step();
    }
    script[30][0] = null;
    Arrays.fill(script[40][1], 50);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    // The JIT compiler may allocate on this thread in any run.
    for (int run = 0; run < 4 && least > 0; run++) {
      rig.bus.reset();
      long before = threads.getCurrentThreadAllocatedBytes();
      for (double[][] measurements : script) {
        rig.bus.step(measurements);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }
}

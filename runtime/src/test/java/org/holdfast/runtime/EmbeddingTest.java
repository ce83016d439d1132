package org.holdfast.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a program that embeds the controller relies on, under each option and through faults. */
class EmbeddingTest {
  private static final SearchOptions HURRIED = SearchOptions.DEFAULT.withMaxNodes(5);
  private static final int STEPS = 90;

  static Stream<Named<Design>> carts() {
    return Designs.in("runtime/carts");
  }

  /** One step's calls to a controller. */
  private static final class Calls {
    double[][] forecast;
    double[][] targets;
    double[] measurement;
    boolean fails;

    Decision on(Controller controller) {
      if (forecast != null) {
        controller.setForecast(forecast);
        controller.setTargets(targets);
      } else if (targets != null) {
        controller.setTarget(targets[0]);
      }
      Decision decision = controller.step(measurement);
      if (fails && decision.send()) {
        controller.sendFailed();
      }
      return decision;
    }
  }

  /** Runs a closed loop with faults and kicks, and keeps its calls. */
  private static Calls[] script(Design design) {
    Rig rig = new Rig(design, HURRIED);
    SplittableRandom random = new SplittableRandom(9);
    boolean expects = design.problem().objective() == Problem.Objective.EXPECTED;
    Calls[] script = new Calls[STEPS];
    for (int step = 0; step < STEPS; step++) {
      Calls calls = new Calls();
      if (step % 7 == 0) {
        calls.targets = Matrix.of(5, 1, (i, j) -> random.nextDouble(-9, 9)).toArray();
        calls.forecast =
            expects ? Matrix.of(9, 2, (i, j) -> random.nextDouble(-0.02, 0.02)).toArray() : null;
      }
      rig.state[1] += step == 30 ? 0.3 : step == 60 ? 5 : 0;
      calls.measurement = random.nextInt(8) == 0 ? null : rig.measurement();
      if (step == 45) {
        calls.measurement = Rig.add(rig.measurement(), 1e3, rig.measurement());
      }
      calls.fails = random.nextInt(8) == 0;
      rig.act(calls.on(rig.controller), !calls.fails);
      script[step] = calls;
    }
    return script;
  }

  private static String shown(Controller controller, Decision decision) {
    return decision
        + " "
        + decision.input(0)
        + " "
        + decision.steadyState(0)
        + controller.isGuaranteed();
  }

  @ParameterizedTest
  @MethodSource("carts")
  void aRestoredControllerGoesOnExactly(Design design) {
    Controller steady = new Controller(design, HURRIED);
    Calls[] script = script(design);
    for (Calls calls : script) {
      Controller restored = new Controller(design, HURRIED);
      restored.restore(steady.save());
      assertThat(restored.isGuaranteed()).isEqualTo(steady.isGuaranteed());
      assertThat(shown(restored, calls.on(restored))).isEqualTo(shown(steady, calls.on(steady)));
    }
  }

  @ParameterizedTest
  @MethodSource("carts")
  void checkingAStartOrResettingLeavesNoTrace(Design design) {
    Controller fresh = new Controller(design, HURRIED);
    Controller used = new Controller(design, HURRIED);
    Calls[] script = script(design);
    for (Calls calls : script) {
      calls.on(used);
    }
    used.reset();
    for (Calls calls : script) {
      Decision decision = calls.on(used);
      assertThat(used.checkStart(new double[] {-3, 1})).isEqualTo(Start.FEASIBLE);
      assertThat(shown(used, decision)).isEqualTo(shown(fresh, calls.on(fresh)));
    }
  }

  @ParameterizedTest
  @MethodSource("carts")
  void aStepAllocatesNothing(Design design) {
    Calls[] script = script(design);
    Controller controller = new Controller(design, HURRIED);
    Actuator actuator = new Actuator(design);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    // The JIT compiler may allocate on this thread in any run.
    for (int run = 0; run < 4; run++) {
      controller.reset();
      long before = threads.getCurrentThreadAllocatedBytes();
      for (Calls calls : script) {
        actuator.receive(calls.on(controller).packet());
        actuator.step();
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }
}

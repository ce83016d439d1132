package org.holdfast.runtime;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.holdfast.runtime.kernel.Snapshot;
import org.holdfast.runtime.kernel.loop.Loop;
import org.holdfast.runtime.kernel.loop.LoopTolerances;
import org.holdfast.runtime.kernel.loop.SavedState;
import org.holdfast.runtime.plan.PlanningModel;

/**
 * Reads saved states of version 1. They had flags where later versions have the estimator's
 * knowledge and the supervisor's mode, and kept the actuator's last memory after the plans.
 */
final class StatesOfVersion1 {
  private static final int ESTIMATOR_FLAGS = 3;
  private static final int TRAFFIC_NUMBERS = 3;
  private static final int LOOP_FLAGS = 6;

  private final double[] numbers;
  private int position;

  private StatesOfVersion1(double[] numbers) {
    this.numbers = numbers;
  }

  /** As {@link Loop#restore}. */
  static int restore(byte[] saved, int identity, PlanningModel model, Loop loop) {
    int count = Math.max(saved.length - SavedState.FRAME, 0) / Double.BYTES;
    SavedState first = new SavedState(count);
    int found = first.read(saved, saved.length, 1, identity);
    StatesOfVersion1 old = new StatesOfVersion1(first.numbers.values);
    int estimator = 2 * loop.states() + loop.measurements();
    int delay = model.timing().delay();
    int inputs = (delay + 1) * loop.inputs() + loop.packet.length;
    int initial = loop.inputs() + TRAFFIC_NUMBERS;
    int plans =
        count - estimator - ESTIMATOR_FLAGS - inputs - loop.packet.length - initial - LOOP_FLAGS;
    if (found != SavedState.INTACT || plans < 0) {
      return found == SavedState.INTACT ? SavedState.OTHER_DESIGN : found;
    }
    DoubleStream.Builder now = DoubleStream.builder();
    old.next(estimator).forEach(now);
    old.knowledge(model.sensing().gain() != null, now);
    old.next(inputs).forEach(now);
    DoubleStream later = old.next(plans);
    DoubleStream.concat(old.next(loop.packet.length), later).forEach(now);
    old.next(initial).forEach(now);
    old.mode(delay, now);
    double[] migrated = now.build().toArray();
    if (migrated.length != loop.saved.numbers.values.length) {
      return SavedState.OTHER_DESIGN;
    }
    Snapshot state = new Snapshot(migrated.length);
    state.numbers(migrated);
    state.rewind(true);
    loop.transfer(state);
    return found;
  }

  private DoubleStream next(int count) {
    position += count;
    return Arrays.stream(numbers, position - count, position);
  }

  private boolean flag() {
    return numbers[position++] != 0;
  }

  private void knowledge(boolean observes, DoubleStream.Builder now) {
    boolean informed = flag();
    boolean fresh = flag();
    boolean faulted = flag();
    // The estimator's UNKNOWN, DISPUTED, MEASURED and CONFIRMED.
    now.add(!informed ? 0 : !fresh ? 2 : faulted && !observes ? 3 : 4);
    if (observes) {
      // Version 1 let every innovation in, and an estimate that one has moved must come back so.
      now.add(faulted ? LoopTolerances.LARGEST : 1).add(faulted ? 0 : Integer.MAX_VALUE);
    }
  }

  private void mode(int delay, DoubleStream.Builder now) {
    boolean running = flag();
    position++; // Whether the last step sent, which its plan tells too.
    boolean sendLost = flag();
    boolean planBroken = flag();
    boolean unchecked = flag();
    boolean violated = flag();
    // START, SOUND, UNCHECKED, SUSPECT, ADRIFT and MISLED, a flag for each.
    int mode = !running ? 0 : sendLost ? 5 : planBroken ? 4 : !unchecked ? 1 : violated ? 3 : 2;
    for (int each = 0; each <= 5; each++) {
      now.add(each == mode ? 1 : 0);
    }
    now.add(0).add(0); // No link has a doubt or mutes it.
    // How long the plant is exposed was not kept. The next measurement finds out.
    now.add(violated ? delay + 1 : 0).add(violated ? 1 : 0);
  }
}

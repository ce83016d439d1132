package org.holdfast.workbench.report;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.setup.Factors;
import org.holdfast.workbench.simulation.BusSimulator;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Step;

/** Listens to one run of a bus and keeps what its report draws, in memory that does not grow. */
public final class BusRecording implements Consumer<List<Step>> {
  /** The steps of the calendar; more could not be told apart across a page. */
  private static final int CALENDAR = 200;

  private static final int MOST_SLICES = 5_000;

  /** The range of a quantity in each slice of the run. */
  static final class Ranges {
    final double[] least;
    final double[] most;

    private Ranges(int slices) {
      least = Factors.filled(slices, Double.POSITIVE_INFINITY);
      most = Factors.filled(slices, Double.NEGATIVE_INFINITY);
    }

    private void add(int slice, double value) {
      least[slice] = Math.min(least[slice], value);
      most[slice] = Math.max(most[slice], value);
    }
  }

  final BusDesign design;
  final Scenario scenario;
  final String description;
  final int shown;

  // For each loop, the first steps at which it took a slot, and at which it issued a message.
  final List<BitSet> sent;
  final List<BitSet> issued;

  /** The steps in a slice. */
  final long stride;

  final Ranges sends;
  final Ranges level;

  /** A recording for the simulator's next run. */
  public BusRecording(BusSimulator simulator) {
    design = simulator.design();
    scenario = simulator.scenarios().get(0);
    description = simulator.describe();
    shown = (int) Math.min(CALENDAR, scenario.steps());
    sent = Stream.generate(BitSet::new).limit(design.loops().size()).toList();
    issued = Stream.generate(BitSet::new).limit(design.loops().size()).toList();
    stride = (scenario.steps() - 1) / MOST_SLICES + 1;
    sends = new Ranges((int) ((scenario.steps() - 1) / stride + 1));
    level = new Ranges(sends.least.length);
  }

  @Override
  public void accept(List<Step> steps) {
    long now = steps.get(0).index();
    for (int loop = 0; loop < steps.size() && now < shown; loop++) {
      sent.get(loop).set((int) now, steps.get(loop).sent());
      issued.get(loop).set((int) now, steps.get(loop).issued());
    }
    sends.add((int) (now / stride), (double) steps.stream().filter(Step::sent).count());
    level.add((int) (now / stride), steps.get(0).level());
  }
}

package org.holdfast.serve;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.holdfast.runtime.Bus;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.TrafficRule;
import org.jspecify.annotations.Nullable;

/** A controller, a link's sender or a bus, as one thing to step, save and restore. */
public final class Fleet {
  final List<ServedLoop> loops;
  final Function<double[] @Nullable [], List<Decision>> step;
  final Supplier<byte[]> save;
  final Consumer<byte[]> restore;

  /** The level of the bus's bucket; null for a loop by itself. */
  final @Nullable LongSupplier busTokens;

  /** The silent steps after which the traffic rule has refilled, whatever went before. */
  final long refill;

  private Fleet(
      List<ServedLoop> loops,
      Function<double[] @Nullable [], List<Decision>> step,
      Supplier<byte[]> save,
      Consumer<byte[]> restore,
      @Nullable LongSupplier busTokens,
      long refill) {
    this.loops = loops;
    this.step = step;
    this.save = save;
    this.restore = restore;
    this.busTokens = busTokens;
    this.refill = refill;
  }

  /** One loop, which is named {@code loop}. */
  public static Fleet of(Design design, SearchOptions budget) {
    Controller controller = new Controller(design, budget);
    LinkSender link = design.linkPlan() == null ? null : new LinkSender(controller);
    Signals signals = new Signals(design);
    return new Fleet(
        List.of(new ServedLoop("loop", signals, controller, link)),
        readings -> List.of(link == null ? controller.step(readings[0]) : link.step(readings[0])),
        link == null ? controller::save : link::save,
        link == null ? controller::restore : link::restore,
        null,
        refillOf(signals.network.real().rule()));
  }

  /** The loops of a bus. */
  public static Fleet of(BusDesign design, SearchOptions budget) {
    Bus bus = new Bus(design, budget);
    IdentityHashMap<Design, Signals> shared = new IdentityHashMap<>();
    ServedLoop[] loops = new ServedLoop[design.loops().size()];
    for (int i = 0; i < loops.length; i++) {
      BusDesign.Loop loop = design.loops().get(i);
      Signals signals = shared.computeIfAbsent(loop.design(), Signals::new);
      loops[i] = new ServedLoop(loop.name(), signals, bus.controller(i), bus.sender(i));
    }
    List<Decision> decisions = IntStream.range(0, loops.length).mapToObj(bus::decision).toList();
    BusRule.Bucket bucket = design.bucket();
    return new Fleet(
        List.of(loops),
        readings -> {
          bus.step(readings);
          return decisions;
        },
        bus::save,
        bus::restore,
        bus::tokens,
        bucket.size() / Math.max(bucket.rate(), 1) + 1L);
  }

  private static long refillOf(TrafficRule rule) {
    int full = rule.level(rule.idle());
    int least = IntStream.range(0, rule.states()).map(rule::level).min().orElseThrow();
    int[] spent = IntStream.range(0, rule.states()).filter(it -> rule.level(it) == least).toArray();
    long steps = 0;
    for (; Arrays.stream(spent).anyMatch(it -> rule.level(it) < full); steps++) {
      Arrays.setAll(spent, i -> rule.next(spent[i], false));
    }
    return steps;
  }

  /** The seconds in a step, where the design says. */
  @Nullable Double dt() {
    return loops.get(0).signals.dt;
  }

  /** The steps after which due readings and the rule's windows fall on the same steps again. */
  long cycle() {
    BigInteger cycle = BigInteger.ONE;
    for (ServedLoop loop : loops) {
      int window =
          loop.signals.network.real().rule() instanceof DisjointWindow it ? it.length() : 1;
      for (int period : List.of(window, loop.signals.network.real().every())) {
        BigInteger factor = BigInteger.valueOf(period);
        cycle = cycle.multiply(factor.divide(cycle.gcd(factor)));
      }
    }
    return cycle.longValueExact();
  }
}

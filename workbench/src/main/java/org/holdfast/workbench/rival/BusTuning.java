package org.holdfast.workbench.rival;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.workbench.simulation.BusRun;
import org.holdfast.workbench.simulation.BusSimulator;
import org.holdfast.workbench.simulation.EventLaw;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A rival on a bus, with one setting for each design. Each is first tuned among its own loops, on
 * their part of the bus, and then once more beside the others. The work grows with the designs, and
 * not with the loops.
 */
public final class BusTuning {
  /** Each setting is tried on at most so many loops, and about so many steps of all together. */
  private static final int TUNING_LOOPS = 8;

  private static final int TUNING_STEPS = 20_000;

  /** The note gives the settings of so many designs. */
  private static final int TOLD = 3;

  /** The loops of one design. */
  private static final class Kind {
    final List<Integer> loops = new ArrayList<>();
    final RivalSetup setup;
    Tuning.@Nullable Setting setting;
    double margin;

    Kind(RivalSetup setup) {
      this.setup = setup;
    }

    Tuning.Setting setting() {
      return Objects.requireNonNull(setting);
    }
  }

  private final BusRival rival;
  private final BusSimulator whole;
  private final BusDesign bus;
  private final int runs;
  private final boolean seeksError;
  private final List<Kind> kinds = new ArrayList<>();
  private final List<Kind> kindOf = new ArrayList<>();
  private final @Nullable String obstacle;
  private String extent = "";

  /**
   * Tunes a rival. It only reads the simulator, so several may be tuned at once.
   *
   * @param runs the runs on which it will be judged, from the simulator's seed
   * @param seeksError whether it is tuned for the tracking error, and not for the cost
   */
  public BusTuning(
      BusRival rival, BusSimulator whole, int runs, double gainMargin, boolean seeksError) {
    this.rival = rival;
    this.whole = whole;
    this.runs = runs;
    this.seeksError = seeksError;
    bus = whole.design();
    Map<Design, Kind> byDesign = new HashMap<>();
    for (BusDesign.Loop loop : bus.loops()) {
      Kind kind = byDesign.computeIfAbsent(loop.design(), design -> newKind(loop));
      kind.loops.add(kindOf.size());
      kindOf.add(kind);
    }
    obstacle = tuneApart(gainMargin);
    if (obstacle == null && rival.shares() && kinds.size() > 1) {
      kinds.forEach(this::tuneBesideOthers);
    }
  }

  private Kind newKind(BusDesign.Loop loop) {
    Kind kind = new Kind(new RivalSetup(PlanningModel.of(loop.design()), rival.period(bus, loop)));
    kinds.add(kind);
    return kind;
  }

  private @Nullable String tuneApart(double gainMargin) {
    for (Kind kind : kinds) {
      String unwired = rival.law.obstacle(kind.setup);
      if (unwired != null) {
        return name(kind) + ": " + unwired;
      }
    }
    for (Kind kind : kinds) {
      Tuning tuning = tuning(kind, spread(kind.loops, TUNING_LOOPS), gainMargin);
      List<Scenario> own = kind.loops.stream().map(whole.scenarios()::get).toList();
      kind.setting = tuning.bestOf(rival.law.families(kind.setup, own));
      kind.margin = tuning.margin();
      if (kind.setting == null) {
        return name(kind) + ": " + rival.law.unstable(kind.setup, kind.margin);
      }
    }
    return null;
  }

  private void tuneBesideOthers(Kind kind) {
    List<Integer> others =
        IntStream.range(0, kindOf.size()).filter(i -> kindOf.get(i) != kind).boxed().toList();
    List<Integer> own =
        spread(kind.loops, Math.max(1, TUNING_LOOPS * kind.loops.size() / kindOf.size()));
    List<Integer> part =
        Stream.concat(own.stream(), spread(others, TUNING_LOOPS - own.size()).stream())
            .sorted()
            .toList();
    kind.setting = tuning(kind, part, kind.margin).bestNear(kind.setting());
  }

  /** At most so many, evenly from all. */
  private static List<Integer> spread(List<Integer> all, int most) {
    int size = Math.min(most, all.size());
    return IntStream.range(0, size).mapToObj(i -> all.get(i * all.size() / size)).toList();
  }

  private Tuning tuning(Kind kind, List<Integer> loops, double margin) {
    long all = whole.scenarios().get(0).steps();
    long steps = Math.min(all, TUNING_STEPS / loops.size());
    long some = Math.min(runs, TUNING_STEPS / loops.size() / steps);
    extent =
        (steps < all
                ? "the first " + count(steps, "step")
                : some < runs
                    ? "the first " + count(some, "run")
                    : "the same run" + (runs > 1 ? "s" : ""))
            + (kindOf.size() > TUNING_LOOPS
                ? " of at most " + TUNING_LOOPS + " loops at a time, with their part of the bus"
                : "");
    BusSimulator part = whole.part(loops, steps);
    return new Tuning(
        kind.setup.actuator(),
        margin,
        tried ->
            runs(part, loops, some, it -> it == kind ? tried : it.setting())
                .mapToDouble(run -> score(run, loops))
                .sum());
  }

  private Stream<BusRun> runs(
      BusSimulator part, List<Integer> loops, long count, Function<Kind, Tuning.Setting> settings) {
    long seed = part.scenarios().get(0).seed();
    return LongStream.range(0, count)
        .mapToObj(
            run -> {
              List<EventLaw> laws =
                  loops.stream()
                      .<EventLaw>map(i -> settings.apply(kindOf.get(i)).eventLaw())
                      .toList();
              return part.withSeed(seed + run).run(laws, rival.arbiter(bus, part.design().loops()));
            });
  }

  private double score(BusRun run, List<Integer> loops) {
    double sum = 0;
    for (int i = 0; i < loops.size(); i++) {
      RivalSetup setup = kindOf.get(loops.get(i)).setup;
      RunSummary own = run.loops().get(i);
      sum +=
          run.design().loops().get(i).weight()
              * (seeksError ? setup.squaredError(own) : setup.pricedCost(own));
    }
    return sum;
  }

  private String name(Kind kind) {
    String first = bus.loops().get(kind.loops.get(0)).name();
    return kind.loops.size() == 1 ? first : first + " and its like";
  }

  /** Why it makes no sense for some loop, or null where it can run. */
  public @Nullable String obstacle() {
    return obstacle;
  }

  /** Its runs on the whole bus, which no other run may be using. */
  public Stream<BusRun> runs() {
    return runs(whole, IntStream.range(0, kindOf.size()).boxed().toList(), runs, Kind::setting);
  }

  /** How it was tuned. */
  public String note() {
    double margin = kinds.stream().mapToDouble(kind -> kind.margin).min().orElseThrow();
    return "tuned for the least %s on %s, at a gain margin of %s%s%s."
        .formatted(
            seeksError ? "error" : "cost",
            extent,
            number(margin),
            kinds.stream()
                .limit(TOLD)
                .map(
                    kind ->
                        (kinds.size() == 1 ? "" : ". For " + name(kind))
                            + ": "
                            + kind.setting().eventLaw().describe())
                .collect(Collectors.joining()),
            kinds.size() > TOLD ? ". There are " + kinds.size() + " settings in all" : "");
  }
}

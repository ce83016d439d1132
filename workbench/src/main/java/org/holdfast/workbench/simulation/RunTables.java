package org.holdfast.workbench.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.series.BusTable;
import org.holdfast.workbench.series.DisturbanceFile;
import org.holdfast.workbench.series.Start;
import org.holdfast.workbench.series.TargetFile;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one run, read together so that their dates align them. Step 0 is the first row of
 * the disturbance, or else of the forecast. Each is null where the run has none.
 *
 * @param disturbance as for {@link Disturbance#read(Path, Problem)}
 * @param forecast likewise
 * @param targets as for {@link Targets#read(Path, Problem)}
 */
public record RunTables(
    @Nullable Source disturbance, @Nullable Source forecast, @Nullable Source targets) {
  /**
   * A scenario with these tables.
   *
   * @param notes is told which column was read as what
   */
  public Scenario applyTo(Scenario plain, Problem problem, Consumer<String> notes)
      throws IOException {
    Scenario scenario = plain;
    List<String> lastNotes = new ArrayList<>();
    DisturbanceFile real = null;
    Start start = null;
    if (disturbance != null) {
      real = DisturbanceFile.read(disturbance, problem, lastNotes::add);
      scenario = scenario.withDisturbance(recorded(real));
      start = real.start();
    }
    if (forecast != null) {
      DisturbanceFile told = DisturbanceFile.read(forecast, problem, notes);
      told = real == null ? told : told.alignedWith(real, problem.plant().dt(), lastNotes::add);
      scenario = scenario.withForecast(recorded(told));
      start = Start.firmer(start, told.start());
    }
    if (targets != null) {
      Targets.requireSetPoints(problem);
      scenario = scenario.withTargets(new Targets(TargetFile.read(targets, problem, start, notes)));
    }
    lastNotes.forEach(notes);
    return scenario;
  }

  /**
   * A scenario with these tables for each loop of a bus, in order. A column {@code axis3.load} is
   * for one loop, {@code axis.load} for all of that entry, and {@code load} for all that have it;
   * the most particular wins. An entry of d that no column gives is 0, and such a target is the
   * operating point's. A loop that no column of the forecast or the targets concerns keeps those of
   * the plain scenario.
   *
   * @param notes is told which columns were read, and what they leave out
   */
  public List<Scenario> applyTo(Scenario plain, BusProblem bus, Consumer<String> notes)
      throws IOException {
    Set<String> lastNotes = new LinkedHashSet<>();
    Map<String, DisturbanceFile> real =
        disturbance == null ? Map.of() : BusTable.disturbances(disturbance, bus, lastNotes::add);
    Map<String, DisturbanceFile> told =
        forecast == null ? Map.of() : BusTable.forecasts(forecast, bus, notes);
    Double dt = bus.loops().get(0).problem().plant().dt();
    IdentityHashMap<DisturbanceFile, DisturbanceFile> aligned = new IdentityHashMap<>();
    Start start = null;
    List<Scenario> scenarios = new ArrayList<>();
    for (BusProblem.Loop loop : bus.loops()) {
      Scenario scenario = plain;
      DisturbanceFile own = real.get(loop.name());
      DisturbanceFile ahead = told.get(loop.name());
      if (own != null) {
        scenario = scenario.withDisturbance(recorded(own));
        start = Start.firmer(start, own.start());
      }
      if (ahead != null) {
        if (own != null) {
          ahead.requireUnitsOf(own);
          ahead = aligned.computeIfAbsent(ahead, it -> it.alignedWith(own, dt, lastNotes::add));
        }
        scenario = scenario.withForecast(recorded(ahead));
        start = Start.firmer(start, ahead.start());
      }
      scenarios.add(scenario);
    }
    Map<String, SortedMap<Long, Vec>> aims =
        targets == null ? Map.of() : BusTable.targets(targets, bus, start, notes);
    IdentityHashMap<SortedMap<Long, Vec>, Targets> shared = new IdentityHashMap<>();
    for (int i = 0; i < scenarios.size(); i++) {
      SortedMap<Long, Vec> changes = aims.get(bus.loops().get(i).name());
      if (changes != null) {
        scenarios.set(
            i, scenarios.get(i).withTargets(shared.computeIfAbsent(changes, Targets::new)));
      }
    }
    lastNotes.forEach(notes);
    return List.copyOf(scenarios);
  }

  static Disturbance.Recorded recorded(DisturbanceFile table) {
    return new Disturbance.Recorded(
        String.valueOf(table.file().path().getFileName()), table.w(), table.d());
  }
}

package org.holdfast.workbench.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.input.Source;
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

  static Disturbance.Recorded recorded(DisturbanceFile table) {
    return new Disturbance.Recorded(
        String.valueOf(table.file().path().getFileName()), table.w(), table.d());
  }
}

package org.holdfast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.simulation.Losses;
import org.holdfast.workbench.simulation.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for the plant, the link and the controller's knowledge, which every run takes. */
final class ConditionOptions {
  @Option(
      names = "--forecast",
      order = 210,
      paramLabel = "FILE",
      description =
          "The disturbances that the controller is told to expect; needs objective: expected.")
  @Nullable Path forecast;

  @Option(
      names = "--preview",
      order = 211,
      description = "Let the controller see the targets ahead of time; needs objective: expected.")
  boolean preview;

  @Option(
      names = "--variant",
      order = 212,
      paramLabel = "I|random",
      description = "The simulated plant: a variant, counted from 1, or a new one at each step.")
  @Nullable String variant;

  @Option(
      names = "--loss",
      order = 213,
      paramLabel = "KIND|P|FILE",
      description =
          "none, worst (all that network.loss allows), bounded (default; a random part of those), a probability that ignores the bound, or a CSV file with a column 'lost'.")
  @Nullable String loss;

  @Mixin BudgetOptions budget = new BudgetOptions();

  /** All but the forecast, which is read with the run's other tables. */
  Scenario applyTo(Scenario plain, Consumer<String> notes) throws IOException {
    Scenario scenario = plain.withSearch(budget.search()).withPreview(preview);
    scenario = variant == null ? scenario : scenario.withVariant(variant);
    return loss == null ? scenario : scenario.withLosses(Losses.of(loss, notes));
  }

  /** Without a bound, the losses within it are none, which is not what the flag suggests. */
  void warnOfIdleFlags(Scenario scenario, Problem problem, Answer answer) {
    Link link = problem.link();
    if (loss != null
        && scenario.losses() instanceof Losses.Within within
        && within != Losses.Within.NONE
        && (link == null || link.longestRun() == 0)) {
      answer.warn(
          "--loss %s loses nothing where network.loss allows none; a probability such as --loss 5%% does"
              .formatted(within.label()));
    }
  }

  /** Refuses outputs that would replace the forecast or the file of losses. */
  void spareFiles(Outputs outputs) throws IOException {
    outputs.spare("forecast", forecast);
    if (loss != null
        && Stream.of(Losses.Within.values())
            .noneMatch(kind -> kind.label().equalsIgnoreCase(loss))) {
      outputs.spare("loss", Path.of(loss));
    }
  }
}

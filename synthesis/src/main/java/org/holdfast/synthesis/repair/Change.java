package org.holdfast.synthesis.repair;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A changed problem, with the settings that make it from a problem file.
 *
 * @param edit changes a builder that holds the problem
 * @param settings say the change in full, and serve where no spelling does
 * @param spellings say it in ways that suit only some, the shortest first
 */
record Change(Consumer<ProblemBuilder> edit, List<String> settings, List<List<String>> spellings) {
  static final Change NONE = new Change(builder -> {}, List.of(), List.of(List.of()));

  static Change of(Consumer<ProblemBuilder> edit, String... settings) {
    return new Change(edit, List.of(settings), List.of(List.of(settings)));
  }

  static Change horizon(int steps) {
    return of(builder -> builder.horizon(steps), "horizon=" + steps);
  }

  Change spelt(List<List<String>> ways) {
    return new Change(edit, settings, ways);
  }

  /** Both changes; they must be of different parts of the problem. */
  Change and(Change other) {
    return new Change(
        edit.andThen(other.edit),
        joined(settings, other.settings),
        spellings.stream()
            .flatMap(own -> other.spellings.stream().map(theirs -> joined(own, theirs)))
            .toList());
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** The changed problem, or null where that is no valid one. */
  @Nullable Problem appliedTo(Problem problem) {
    try {
      ProblemBuilder builder = problem.toBuilder();
      edit.accept(builder);
      Problem changed = builder.build();
      changed.requireSound();
      return changed;
    } catch (InvalidInputException e) {
      return null;
    }
  }
}

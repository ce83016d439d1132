package org.holdfast.workbench.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.series.TargetFile;
import org.holdfast.workbench.text.Typed;

/**
 * Set-points for C x over time, in absolute units. Each holds until the next; before the first, the
 * target is the operating point's.
 *
 * @param changes the new target at each step where it changes
 */
public record Targets(SortedMap<Long, Vec> changes) {
  /** A controller refuses more, as its square would come near overflowing. */
  private static final double LARGEST = 1e100;

  /** No change of target. */
  public static final Targets NONE = new Targets(new TreeMap<>());

  /** Copies the changes, and checks that steps count from 0 and that values are finite. */
  public Targets {
    changes = Collections.unmodifiableSortedMap(new TreeMap<>(changes));
    for (Map.Entry<Long, Vec> change : changes.entrySet()) {
      if (change.getKey() < 0) {
        throw new InvalidInputException("target", "steps count from 0, not " + change.getKey());
      } else if (!Arrays.stream(change.getValue().toArray())
          .allMatch(value -> Math.abs(value) <= LARGEST)) {
        throw new InvalidInputException(
            "target", "must be finite and at most 1e100 in size, not " + change.getValue());
      }
    }
  }

  /** These targets with one more change. */
  public Targets from(long step, double... target) {
    SortedMap<Long, Vec> more = new TreeMap<>(changes);
    if (more.put(step, Vec.of(target)) != null) {
      throw new InvalidInputException("target", "is given twice for step " + step);
    }
    return new Targets(more);
  }

  /**
   * These targets with one more change, written as {@code 1,-2} for step 0 or as {@code 50:1,-2}.
   *
   * @throws InvalidInputException for any other text
   */
  public Targets from(String text) {
    int colon = text.indexOf(':');
    double step = colon < 0 ? 0 : Typed.number(text.substring(0, colon).strip());
    String values = text.substring(colon + 1).replaceAll("[\\[\\]]", "").strip();
    double[] target =
        Arrays.stream(values.split("\\s*[,;]\\s*|\\s+", -1)).mapToDouble(Typed::number).toArray();
    if (step != Math.rint(step) || Arrays.stream(target).anyMatch(Double::isNaN)) {
      throw new InvalidInputException(
          "target", Typed.quote(text) + " is neither VALUES nor STEP:VALUES, as in 50:1,-2");
    }
    return from((long) step, target);
  }

  /**
   * Reads a table: either one target in each row for steps 0, 1, 2, ..., or a column of steps
   * followed by the target from that step on.
   *
   * @throws InvalidInputException where the table does not fit the problem
   */
  public static Targets read(Path file, Problem problem) throws IOException {
    return read(file, problem, note -> {});
  }

  /** The same, and tells a listener which column was read as what. */
  public static Targets read(Path file, Problem problem, Consumer<String> notes)
      throws IOException {
    requireSetPoints(problem);
    return new Targets(TargetFile.read(Source.of(file), problem, null, notes));
  }

  static Problem.Tracking requireSetPoints(Problem problem) {
    Problem.Tracking tracking = problem.tracking();
    if (tracking == null) {
      throw new InvalidInputException(
          "target", "needs a problem with set-points; add 'tracking: {C: ..., weight: ...}' to it");
    }
    return tracking;
  }

  void requireFit(Problem problem) {
    for (Vec target : changes.values()) {
      int size = requireSetPoints(problem).c().rows();
      if (target.size() != size) {
        throw new InvalidInputException(
            "target",
            "needs one value for each of tracking.C's %s rows, but %s has %s"
                .formatted(size, target, target.size()));
      }
    }
  }
}

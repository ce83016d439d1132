package org.holdfast.workbench.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.problem.ProblemFile;
import org.jspecify.annotations.Nullable;

/** Designs and runs a problem at each combination of the values of one or two keys. */
public final class Sweep {
  /** The most points in one sweep. */
  public static final int MAX_POINTS = 2_000;

  private static final int DEFAULT_POINTS = 6;

  /** A point's problem, or else why its values make none. */
  private record Combination(
      List<String> values, @Nullable Problem problem, @Nullable InvalidInputException fault) {}

  private final Problem base;
  private final List<Range> ranges;
  private final List<Combination> points = new ArrayList<>();
  private final AtomicInteger resumed = new AtomicInteger();

  /**
   * Reads the problem at every point.
   *
   * @param file the problem file
   * @param overrides changes to it, as {@code key.path=value}, that hold at every point
   * @param ranges one or two keys; none stands for H from the period M upwards
   * @throws InvalidInputException for a bad file, too many keys or points, or values of which none
   *     makes a valid problem
   */
  public Sweep(Path file, List<String> overrides, List<Range> ranges) throws IOException {
    this(ProblemFile.open(file), overrides, ranges);
  }

  /** The same, for a file that is open already. */
  public Sweep(ProblemFile file, List<String> overrides, List<Range> ranges) {

    base = file.with(overrides);
    this.ranges = ranges.isEmpty() ? List.of(intervals(base)) : List.copyOf(ranges);
    for (List<String> values : combinations()) {
      List<String> changes = new ArrayList<>(overrides);
      // A bucket that starts full does so at every size.
      if (base.network().rule() instanceof TokenBucket bucket
          && base.initial().traffic() == bucket.size()) {
        changes.add("initial.tokens=null");
      }
      for (int i = 0; i < values.size(); i++) {
        changes.add(this.ranges.get(i).key() + "=" + values.get(i));
      }
      try {
        points.add(new Combination(values, file.with(changes), null));
      } catch (InvalidInputException e) {
        points.add(new Combination(values, null, e));
      }
    }
    InvalidInputException fault = points.get(0).fault();
    if (fault != null && points.stream().allMatch(point -> point.fault() != null)) {
      throw new InvalidInputException("--vary", fault.key(), fault.reason());
    }
  }

  private static Range intervals(Problem problem) {
    int period = Lowering.of(problem).timing().period();
    IntStream values =
        IntStream.range(period, Math.min(period + DEFAULT_POINTS, Limits.INTERVAL + 1));
    return new Range("H", values.mapToObj(Integer::toString).toList());
  }

  private List<List<String>> combinations() {
    if (ranges.size() > 2 || ranges.stream().map(Range::key).distinct().count() < ranges.size()) {
      throw new InvalidInputException("--vary", "takes one key, or two different keys");
    }
    long count = ranges.stream().mapToLong(r -> r.values().size()).reduce(1, (a, b) -> a * b);
    if (count > MAX_POINTS) {
      throw new InvalidInputException(
          "--vary", "gives " + count + " points, past the limit of " + MAX_POINTS);
    }
    Stream<String> firsts = ranges.get(0).values().stream();
    return ranges.size() == 1
        ? firsts.map(List::of).toList()
        : firsts.flatMap(a -> ranges.get(1).values().stream().map(b -> List.of(a, b))).toList();
  }

  /** The problem before any key is varied. */
  public Problem problem() {
    return base;
  }

  /** Runs every point. */
  public Results run(Study study) {
    return results(study, null);
  }

  /**
   * Runs every point, and saves each in a directory as it ends. Points that an earlier, perhaps
   * interrupted, sweep of the same problem and study saved there are not run again.
   */
  public Results run(Study study, Path saved) throws IOException {
    try {
      return results(study, new Journal(saved, study));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The number of points that the last run found saved. */
  public int resumed() {
    return resumed.get();
  }

  private Results results(Study study, @Nullable Journal journal) {
    study.scenario().requireFit(base);
    resumed.set(0);
    List<Results.Row> rows =
        study.map("points", points, p -> new Results.Row(p.values(), trial(p, study, journal)));
    List<String> keys = ranges.stream().map(Range::key).toList();
    long ran = rows.stream().filter(row -> row.trial() instanceof Trial.Ran).count();
    List<String> findings = new ArrayList<>();
    findings.add(
        ran == rows.size()
            ? "Every point has a proved design."
            : "No design can start at %s of the %s; the table says why."
                .formatted(rows.size() - ran, Wording.count(rows.size(), "point")));
    findings.addAll(Results.breaches(rows));
    List<Problem> problems =
        points.stream().map(it -> Objects.requireNonNullElse(it.problem(), base)).toList();
    SweepWording words = new SweepWording(ranges, problems);
    Legend legend = words.legend(rows, study.scenario().steps());
    return new Results(
        Results.title("Sweep", base),
        study.describe(base),
        keys,
        rows,
        findings,
        StudyFigures.sweep(ranges, rows, legend, words),
        words.verdict(rows, legend),
        legend);
  }

  private Trial trial(Combination point, Study study, @Nullable Journal journal) {
    Problem problem = point.problem();
    if (problem == null) {
      return Trials.invalid(Objects.requireNonNull(point.fault()));
    }
    Trial trial = journal == null ? null : journal.find(problem);
    if (trial != null) {
      resumed.incrementAndGet();
      return trial;
    }
    trial = Trials.of(problem, List.of(study)).first();
    if (journal != null) {
      journal.save(problem, trial);
    }
    return trial;
  }
}

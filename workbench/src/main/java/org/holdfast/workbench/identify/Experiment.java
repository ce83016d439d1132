package org.holdfast.workbench.identify;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Limits;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.Column;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.series.SignalLog;

/** A request's logs on even steps, parted into those to fit and those to check. */
final class Experiment {
  /** The most outputs, inputs or loads. A design of more would take far longer than its fit. */
  private static final int MOST_SIGNALS = 6;

  /** Each part needs so many readings of each output. */
  private static final int FEWEST_READINGS = 30;

  // A log is too fine where its plant takes twice so many steps to answer; it keeps so many steps.
  private static final int RISE_STEPS = 25;
  private static final int KEPT_STEPS = 400;

  final int outputs;
  final int inputs;
  final int loads;

  // Of the outputs, the inputs and the loads, in that order.
  final List<String> names;
  final List<String> units;

  /** A sentence on each log. */
  final List<String> read = new ArrayList<>();

  final double dt;
  final List<Stretch> toFit = new ArrayList<>();
  final List<Stretch> toCheck = new ArrayList<>();

  /** Both, with no log cut in half. */
  final List<Stretch> all = new ArrayList<>();

  Experiment(Identification.Request request) throws IOException {
    outputs = count(request.outputs(), "--output", 1);
    inputs = count(request.inputs(), "--input", 1);
    loads = count(request.loads(), "--load", 0);
    List<String> wanted =
        Stream.of(request.outputs(), request.inputs(), request.loads())
            .flatMap(List::stream)
            .toList();
    List<SignalLog> logs = new ArrayList<>();
    for (Source file : Stream.concat(request.logs().stream(), request.checks().stream()).toList()) {
      logs.add(new SignalLog(NumberTable.read(file), wanted, request.dt()));
    }
    List<Column> columns = logs.get(0).choice.columns();
    names = columns.stream().map(column -> nameOf(column, logs.get(0).choice.header())).toList();
    units = columns.stream().map(it -> endsInWord(it) ? "" : it.unit()).toList();
    logs.forEach(log -> read.add(log.describe(units)));
    dt = request.dt() != null ? request.dt() : stepFor(logs);
    for (int i = 0; i < logs.size(); i++) {
      List<Stretch> stretches = Resampling.of(logs.get(i), outputs, dt);
      all.addAll(stretches);
      if (request.checks().isEmpty()) {
        halve(stretches);
      } else {
        (i < request.logs().size() ? toFit : toCheck).addAll(stretches);
      }
    }
    requireEnough(toFit, logs.get(0), "to fit");
    requireEnough(
        toCheck.stream().map(it -> it.part(it.fitted(), it.steps())).toList(),
        logs.get(logs.size() - 1),
        "to check");
  }

  private static int count(List<String> columns, String flag, int least) {
    if (columns.size() < least || columns.size() > MOST_SIGNALS) {
      throw new InvalidInputException(
          flag, "must name %d to %d columns".formatted(least, MOST_SIGNALS));
    }
    return columns.size();
  }

  /** A name by which a later log's column is found again. */
  private static String nameOf(Column column, List<Column> all) {
    boolean isShared = all.stream().filter(other -> other.name().equals(column.name())).count() > 1;
    if (column.name().isBlank()) {
      return "column" + (column.index() + 1);
    }
    return isShared || endsInWord(column) ? column.text() : column.name();
  }

  /** What ends a name such as T_rad only looks like a unit. */
  private static boolean endsInWord(Column column) {
    return !column.text().equals(column.name()) && column.text().matches(".*[_ ]\\p{L}+");
  }

  /**
   * The step of the coarsest log, or a multiple at which a plan's horizon sees the plant answer.
   */
  private double stepFor(List<SignalLog> logs) {
    double spacing = logs.stream().mapToDouble(log -> log.spacing).max().orElseThrow();
    double own = new BigDecimal(spacing).round(new MathContext(3)).doubleValue();
    double rows =
        logs.stream().mapToDouble(log -> log.times.length * log.spacing / own).max().orElseThrow();
    double step = own;
    for (int factor : new int[] {2, 5, 10, 20, 50, 100, 200, 500, 1000}) {
      boolean isTooLong = rows * own / step > Resampling.MOST_STEPS / 2.0;
      if (!isTooLong && (rows * logs.size() / factor < KEPT_STEPS || !isTooFine(logs, step))) {
        break;
      }
      step = BigDecimal.valueOf(own).multiply(BigDecimal.valueOf(factor)).doubleValue();
    }
    return step;
  }

  private boolean isTooFine(List<SignalLog> logs, double step) {
    List<Stretch> stretches =
        logs.stream().flatMap(log -> Resampling.of(log, outputs, step).stream()).toList();
    return !stretches.isEmpty()
        && IntStream.range(0, outputs)
            .mapToObj(output -> new ResponseFit(stretches, output).best(1).response())
            .allMatch(response -> response.lagSteps() > 2 * RISE_STEPS);
  }

  private void halve(List<Stretch> stretches) {
    int left = stretches.stream().mapToInt(Stretch::steps).sum() / 2;
    for (Stretch stretch : stretches) {
      int cut = Math.max(0, Math.min(left, stretch.steps()));
      if (cut >= Resampling.SHORTEST) {
        toFit.add(stretch.part(0, cut));
      }
      if (stretch.steps() - cut >= Resampling.SHORTEST) {
        toCheck.add(cut >= Resampling.SHORTEST ? stretch.heldOutFrom(cut) : stretch);
      }
      left -= stretch.steps();
    }
  }

  private void requireEnough(List<Stretch> part, SignalLog log, String purpose) {
    for (int output = 0; output < outputs; output++) {
      long readings = Stretch.readings(part, output).count();
      if (readings < FEWEST_READINGS) {
        throw log.table.fault(
            ("leaves %d readings of %s %s, but %d are needed; log for longer, and with fewer gaps"
                    + " in the inputs")
                .formatted(readings, names.get(output), purpose, FEWEST_READINGS));
      }
    }
  }

  /** The files that gave a stretch. */
  List<String> logs() {
    return all.stream().map(Stretch::log).distinct().toList();
  }

  /** The longest dead time that the data to fit could show. */
  int mostDeadSteps() {
    int longest = Collections.max(toFit.stream().map(Stretch::steps).toList());
    int checked = Collections.max(toCheck.stream().map(Stretch::steps).toList());
    return Math.min(Limits.DELAY / 2, (Math.min(longest, checked) - Resampling.SHORTEST) / 6);
  }

  /** Some stretches with the inputs as they act. */
  List<Stretch> delayed(List<Stretch> stretches, int deadSteps) {
    return Stretch.delayed(stretches, inputs, deadSteps);
  }
}

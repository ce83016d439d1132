package org.holdfast.workbench.study;

import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.percent;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.io.AtomicFiles;
import org.holdfast.workbench.io.Json;
import org.holdfast.workbench.plot.Figure;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.plot.Table;
import org.holdfast.workbench.plot.Wording;

/** What a study found: its rows, its findings in words, and its figure. */
public final class Results {
  /**
   * One design of a study.
   *
   * @param labels what sets it apart: one text for each of {@link #keys()}
   * @param trial what came of it
   */
  public record Row(List<String> labels, Trial trial) {}

  private static final List<String> QUANTITIES =
      List.of("cost", "sends", "state_margin", "input_margin");

  private static final List<String> STATISTICS = List.of("", "_sd", "_min", "_max");

  private final String title;
  private final String method;
  private final List<String> keys;
  private final List<Row> rows;
  private final List<String> findings;
  private final Figure figure;
  private final Verdict verdict;
  private final Legend legend;
  private final List<String> errorColumns;

  Results(
      String title,
      String method,
      List<String> keys,
      List<Row> rows,
      List<String> findings,
      Figure figure,
      Verdict verdict,
      Legend legend) {
    this.title = title;
    this.method = method;
    this.keys = List.copyOf(keys);
    this.rows = List.copyOf(rows);
    this.findings = List.copyOf(findings);
    this.figure = figure;
    this.verdict = verdict;
    this.legend = legend;
    errorColumns = errorNames(rows, "rms_error");
  }

  static String title(String study, Problem problem) {
    return study + (problem.name().isBlank() ? "" : ": " + problem.name());
  }

  /** The names of the rows' labels. */
  public List<String> keys() {
    return keys;
  }

  /** The rows. */
  public List<Row> rows() {
    return rows;
  }

  /** What the rows come to, as sentences. */
  public List<String> findings() {
    return findings;
  }

  /** The method, the table, the findings and last the verdict, for a terminal. */
  public String text() {
    Table table = table(keys, rows.stream().map(Row::labels).toList(), false);
    String found = (table.text() + "\n" + String.join("\n", findings)).stripTrailing();
    return String.join("\n\n", method(), found, verdict.text()).strip();
  }

  private String method() {
    return "Each row: "
        + method
        + "; mean ± standard deviation.\n"
        + "Share: the most that the tube takes of a bound. Clearance: the least of a bound left free.\n"
        + "Broken: the breaches of any limit, in all runs.";
  }

  /** A page has the rate of sends too, and the errors' names and units. */
  private Table table(List<String> names, List<List<String>> labels, boolean onPage) {
    List<String> titles = new ArrayList<>(names);
    List<String> errors = onPage ? legend.errorTitles() : errorNames(rows, "RMS error ");
    boolean withRate = onPage && legend.rate() != null;
    titles.addAll(List.of("share", "cost", "sends"));
    titles.addAll(withRate ? List.of(legend.sendsTitle()) : List.of());
    titles.addAll(List.of("state clearance", "input clearance"));
    titles.addAll(errors);
    titles.add("broken");
    Table table = new Table(titles);
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      List<String> cells = new ArrayList<>(labels.get(i));
      if (row.trial() instanceof Trial.Ran ran) {
        cells.add(percent(ran.share()));
        cells.add(spread(ran.cost(), Wording::number));
        cells.add(spread(ran.sends(), value -> number(Math.rint(value * 10) / 10)));
        cells.addAll(withRate ? List.of(number(legend.sends(i, ran).mean())) : List.of());
        cells.add(spread(ran.stateMargin(), Wording::percent));
        cells.add(spread(ran.inputMargin(), Wording::percent));
        ran.errors().forEach(error -> cells.add(spread(error, Wording::number)));
        cells.addAll(Collections.nCopies(Math.max(0, errors.size() - ran.errors().size()), "-"));
        cells.add(Wording.whole(ran.violations()));
      } else if (row.trial() instanceof Trial.Failed failed) {
        cells.add(status(failed).replace('_', ' ') + ": " + failed.reason());
      }
      table.add(cells);
    }
    return table;
  }

  /** A name for each tracked output's error; numbered only where there are several. */
  static List<String> errorNames(List<Row> rows, String stem) {
    int outputs =
        rows.stream()
            .mapToInt(row -> row.trial() instanceof Trial.Ran ran ? ran.errors().size() : 0)
            .max()
            .orElse(0);
    return IntStream.rangeClosed(1, outputs)
        .mapToObj(i -> outputs == 1 ? stem.strip() : stem + i)
        .toList();
  }

  private static String spread(Sample sample, DoubleFunction<String> format) {
    String deviation = format.apply(sample.deviation());
    return format.apply(sample.mean()) + (deviation.matches("0%?") ? "" : " ± " + deviation);
  }

  private static String status(Trial trial) {
    return trial instanceof Trial.Failed failed ? Wording.word(failed.kind()) : "ok";
  }

  /** Each row by the CSV's column names, with numbers as numbers. Empty cells are left out. */
  public List<Map<String, Object>> records() {
    return rows.stream().map(this::record).toList();
  }

  private Map<String, Object> record(Row row) {
    Map<String, Object> record = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      String label = row.labels().get(i);
      if (!label.isEmpty()) {
        record.put(keys.get(i), Range.isNumber(label) ? new BigDecimal(label) : label);
      }
    }
    record.put("status", status(row.trial()));
    if (row.trial() instanceof Trial.Ran ran) {
      if (!Double.isNaN(ran.share())) {
        record.put("share", ran.share());
      }
      for (int i = 0; i < QUANTITIES.size(); i++) {
        put(record, QUANTITIES.get(i), ran.samples().get(i));
      }
      record.put("violations", ran.violations());
      for (int i = 0; i < ran.errors().size(); i++) {
        put(record, errorColumns.get(i), ran.errors().get(i));
      }
    } else if (row.trial() instanceof Trial.Failed failed) {
      record.put("reason", failed.reason());
    }
    return Collections.unmodifiableMap(record);
  }

  private static void put(Map<String, Object> record, String name, Sample sample) {
    double[] values = {sample.mean(), sample.deviation(), sample.least(), sample.most()};
    for (int j = 0; j < values.length; j++) {
      record.put(name + STATISTICS.get(j), values[j]);
    }
  }

  /** The rows as CSV, with numbers that read back exactly. */
  public String csv() {
    List<String> columns = new ArrayList<>(keys);
    columns.addAll(List.of("status", "share"));
    QUANTITIES.forEach(name -> STATISTICS.forEach(statistic -> columns.add(name + statistic)));
    columns.addAll(List.of("violations", "reason"));
    errorColumns.forEach(name -> STATISTICS.forEach(statistic -> columns.add(name + statistic)));
    StringBuilder csv = new StringBuilder(line(columns.stream()));
    records()
        .forEach(r -> csv.append(line(columns.stream().map(name -> r.getOrDefault(name, "")))));
    return csv.toString();
  }

  private static String line(Stream<?> cells) {
    return cells.map(Results::cell).collect(Collectors.joining(",", "", "\n"));
  }

  private static String cell(Object value) {
    if (value instanceof Number) {
      return value instanceof Double number ? Json.number(number) : value.toString();
    }
    // A reason can start with a state's name, which a spreadsheet must not take for a formula.
    String text = value.toString().replaceAll("\\p{Cntrl}", " ").replaceFirst("^\\s*[=+@-]", "'$0");
    return text.matches("[^,;\"]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** The figure as an SVG document. */
  public String svg() {
    return figure.svg();
  }

  /** A self-contained page with the verdict, the figure, the table and the findings. */
  public String html() {
    Page page = new Page(title).verdict(verdict.tone(), verdict.headline(), verdict.details());
    page.paragraph(legend.terms()).figure(figure);
    page.table(table(legend.titles(), legend.labels(), true)).paragraph(method());
    return (findings.isEmpty() ? page : page.details("Each finding in full", findings)).html();
  }

  /** Writes {@code STEM.csv}, {@code STEM.svg} and {@code STEM.html}, and returns their paths. */
  public List<Path> write(Path stem) throws IOException {
    List<Path> files =
        Stream.of(".csv", ".svg", ".html")
            .map(ending -> stem.resolveSibling(stem.getFileName() + ending))
            .toList();
    AtomicFiles.together(
        () -> {
          AtomicFiles.write(files.get(0), csv());
          AtomicFiles.write(files.get(1), svg());
          AtomicFiles.write(files.get(2), html());
        });
    return files;
  }

  /**
   * A finding where any run broke a limit, which only disturbances outside W or losses beyond the
   * bound should cause.
   */
  static List<String> breaches(List<Row> rows) {
    return rows.stream()
        .filter(
            row ->
                row.trial() instanceof Trial.Ran ran
                    && ran.violations() > 0
                    && !Double.isNaN(ran.share()))
        .map(row -> "Limits were broken in the runs of " + String.join(", ", row.labels()) + ".")
        .toList();
  }
}

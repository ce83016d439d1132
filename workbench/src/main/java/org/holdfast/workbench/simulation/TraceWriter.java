package org.holdfast.workbench.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.holdfast.workbench.io.Json;
import org.holdfast.workbench.plot.Wording;

/** Writes steps as CSV, with numbers that read back to the same doubles. */
final class TraceWriter implements Consumer<Step> {
  private record Columns(String prefix, Function<Step, double[]> values) {}

  private static final List<Columns> COMMON =
      List.of(
          new Columns("x", step -> step.state),
          new Columns("u", step -> step.input),
          new Columns("w", step -> step.disturbance),
          new Columns("xbar", step -> step.plannedState),
          new Columns("ubar", step -> step.plannedInput));

  private static final List<Columns> OPTIONAL =
      List.of(
          new Columns("y", step -> step.measurement),
          new Columns("xhat", step -> step.estimate),
          new Columns("target", step -> step.target),
          new Columns("xr", step -> step.steadyState),
          new Columns("ur", step -> step.steadyInput));

  private final Writer out;
  private final StringBuilder line = new StringBuilder();

  /** The columns of whole numbers that only some runs have. */
  private final Map<String, ToIntFunction<Step>> marks = new LinkedHashMap<>();

  TraceWriter(Writer out, boolean lossy, boolean varies) {
    this.out = out;
    if (lossy) {
      marks.put("issued", step -> step.issued ? 1 : 0);
      marks.put("lost", step -> step.lost ? 1 : 0);
    }
    if (varies) {
      marks.put("variant", Step::variant);
    }
  }

  @Override
  public void accept(Step step) {
    line.setLength(0);
    if (step.index() == 0) {
      line.append('k');
      names(COMMON, step);
      line.append(",sent,value,status,nodes,micros,gap,level");
      names(OPTIONAL, step);
      marks.keySet().forEach(name -> line.append(',').append(name));
      line.append('\n');
    }
    line.append(step.index());
    values(COMMON, step);
    line.append(step.sent() ? ",1," : ",0,").append(Json.number(step.value()));
    line.append(',').append(Wording.word(step.status()));
    line.append(',').append(step.nodes()).append(',').append(Json.number(step.micros()));
    line.append(',').append(Json.number(step.gap())).append(',').append(step.level());
    values(OPTIONAL, step);
    marks.values().forEach(mark -> line.append(',').append(mark.applyAsInt(step)));
    try {
      out.append(line.append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void names(List<Columns> groups, Step step) {
    for (Columns group : groups) {
      for (int j = 1; j <= group.values().apply(step).length; j++) {
        line.append(',').append(group.prefix()).append(j);
      }
    }
  }

  private void values(List<Columns> groups, Step step) {
    for (Columns group : groups) {
      for (double value : group.values().apply(step)) {
        line.append(',').append(Json.number(value));
      }
    }
  }
}

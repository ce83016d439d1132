package org.holdfast.runtime.plan;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Vec;

/** Some rows of a plant with so many states and inputs, and their forms as sets. */
public record Rows(int states, int inputs, List<Row> list) {
  /** The number of rows. */
  public int size() {
    return list.size();
  }

  /** One row, counted from 0. */
  public Row get(int index) {
    return list.get(index);
  }

  /** Other rows of the same plant. */
  public Rows with(List<Row> others) {
    return new Rows(states, inputs, List.copyOf(others));
  }

  /** Those that pass a test, in their order. */
  public Rows where(Predicate<Row> wanted) {
    return with(list.stream().filter(wanted).toList());
  }

  /** Those that bind in one way. */
  public Rows where(Row.Binds binds) {
    return where(row -> row.binds() == binds);
  }

  /** Each row changed. */
  public Rows map(UnaryOperator<Row> change) {
    return with(list.stream().map(change).toList());
  }

  /** The rows of the real plant, from which no error has been taken. */
  public Rows untightened() {
    return map(row -> row.withLimit(row.room()));
  }

  /** The real plant's rows with the limits that the user wrote, in absolute units. */
  public Rows asWritten() {
    return map(row -> row.withLimit(row.origin().limit()));
  }

  /** The rows with their limits, on x. */
  public Halfspaces onState() {
    return set(states, Row::state);
  }

  /** On u, and for a jump on u - u₋₁. */
  public Halfspaces onInput() {
    return set(inputs, Row::input);
  }

  /** On (x, u). */
  public Halfspaces onPair() {
    return set(states + inputs, row -> row.state().followedBy(row.input()));
  }

  /** On (u₋₁, x, u). */
  public Halfspaces onWindow() {
    return set(
        states + 2 * inputs, row -> row.previous().followedBy(row.state()).followedBy(row.input()));
  }

  private Halfspaces set(int dimension, Function<Row, Vec> normal) {
    return Halfspaces.of(
        dimension,
        list.stream().map(normal).map(Vec::toArray).toArray(double[][]::new),
        list.stream().mapToDouble(Row::limit).toArray());
  }
}

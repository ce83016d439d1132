package org.holdfast.workbench.matrices;

import static org.holdfast.workbench.matrices.Grid.fault;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.workbench.io.Json;

/** A part of a typed matrix. Unlike a {@link Grid}, a vector here knows which way it lies. */
record Block(BlockForm kind, Matrix matrix) {
  enum BlockForm {
    NUMBER,
    /** One row in brackets, which is a row of any list that it stands in, as in Python. */
    LIST,
    /** A matrix as in MATLAB, where a row may stand for a column. */
    LOOSE,
    /** A list of lists, whose shape is meant. */
    ROWS
  }

  static Block of(BlockForm kind, double[]... rows) {
    Grid.requireEven(rows);
    return new Block(kind, Matrix.of(rows));
  }

  static Block number(double value) {
    return of(BlockForm.NUMBER, new double[] {value});
  }

  int size() {
    return matrix.rows() * matrix.columns();
  }

  double[] entries() {
    return Arrays.stream(matrix.toArray()).flatMapToDouble(Arrays::stream).toArray();
  }

  Grid grid() {
    return switch (kind) {
      case NUMBER -> Grid.number(matrix.get(0, 0));
      case LIST, LOOSE -> Grid.of(matrix.toArray());
      case ROWS -> new Grid(Grid.Arrangement.ROWS, matrix.toArray());
    };
  }

  Block transpose() {
    return new Block(kind == BlockForm.LIST ? BlockForm.LOOSE : kind, matrix.transpose());
  }

  /** Row by row, as NumPy does; -1 stands for the size that fits. */
  Block reshaped(int rows, int columns) {
    int height = rows >= 0 ? rows : size() / Math.max(1, columns);
    int width = columns >= 0 ? columns : size() / Math.max(1, rows);
    if ((long) height * width != size()) {
      throw fault("has %d entries, which do not fill %dx%d".formatted(size(), rows, columns));
    }
    double[] entries = entries();
    return new Block(BlockForm.ROWS, Matrix.of(height, width, (i, j) -> entries[i * width + j]));
  }

  /** In decimals, so that 1e-3 * 1.1 is the very number 0.0011. */
  Block times(double factor) {
    return map(
        x ->
            Double.isFinite(x) && Double.isFinite(factor)
                ? decimal(x).multiply(decimal(factor)).doubleValue()
                : x * factor);
  }

  Block over(double divisor) {
    if (divisor == 0) {
      throw fault("is divided by 0");
    }
    return map(
        x ->
            Double.isFinite(x) && Double.isFinite(divisor)
                ? decimal(x).divide(decimal(divisor), MathContext.DECIMAL128).doubleValue()
                : x / divisor);
  }

  private static BigDecimal decimal(double value) {
    return new BigDecimal(Json.number(value));
  }

  /** NaN stands for null, so none may arise. */
  private Block map(DoubleUnaryOperator change) {
    return new Block(
        kind,
        Matrix.of(
            matrix.rows(),
            matrix.columns(),
            (i, j) -> {
              double changed = change.applyAsDouble(matrix.get(i, j));
              if (Double.isNaN(changed) && !Double.isNaN(matrix.get(i, j))) {
                throw fault("has a factor that leaves an entry undefined");
              }
              return changed;
            }));
  }

  /** [a, b, ...]. */
  static Block beside(List<Block> blocks) {
    return above(blocks.stream().map(Block::transpose).toList(), "beside").transpose();
  }

  /** [a; b; ...]. */
  static Block above(List<Block> blocks) {
    return above(blocks, "above");
  }

  private static Block above(List<Block> blocks, String where) {
    double[][] rows =
        blocks.stream()
            .filter(block -> block.size() > 0)
            .flatMap(block -> Arrays.stream(block.matrix.toArray()))
            .toArray(double[][]::new);
    if (where.equals("beside") && Arrays.stream(rows).anyMatch(it -> it.length != rows[0].length)) {
      throw fault("has blocks of different heights beside each other");
    }
    return of(BlockForm.LOOSE, rows);
  }
}

package org.holdfast.workbench.matrices;

import static org.holdfast.workbench.matrices.Grid.fault;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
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

  Block times(double factor) {
    return scaled(factor, (x, y) -> x * y, BigDecimal::multiply);
  }

  Block over(double divisor) {
    if (divisor == 0) {
      throw fault("is divided by 0");
    }
    return scaled(divisor, (x, y) -> x / y, (x, y) -> x.divide(y, MathContext.DECIMAL128));
  }

  /** In decimals where both are finite, so that 1e-3 * 1.1 is the very number 0.0011. */
  private Block scaled(double by, DoubleBinaryOperator plain, BinaryOperator<BigDecimal> exact) {
    Matrix.Entries entries =
        (i, j) -> {
          double x = matrix.get(i, j);
          if (Double.isFinite(x) && Double.isFinite(by)) {
            return exact.apply(decimal(x), decimal(by)).doubleValue();
          } else if (!Double.isNaN(x) && Double.isNaN(plain.applyAsDouble(x, by))) {
            // NaN stands for null, so none may arise.
            throw fault("has a factor that leaves an entry undefined");
          }
          return plain.applyAsDouble(x, by);
        };
    return new Block(kind, Matrix.of(matrix.rows(), matrix.columns(), entries));
  }

  private static BigDecimal decimal(double value) {
    return new BigDecimal(Json.number(value));
  }

  /** [a, b, ...]. */
  static Block beside(List<Block> blocks) {
    if (blocks.stream().filter(it -> it.size() > 0).map(it -> it.matrix.rows()).distinct().count()
        > 1) {
      throw fault("has blocks of different heights beside each other");
    }
    return above(blocks.stream().map(Block::transpose).toList()).transpose();
  }

  /** [a; b; ...]. */
  static Block above(List<Block> blocks) {

    double[][] rows =
        blocks.stream()
            .filter(block -> block.size() > 0)
            .flatMap(block -> Arrays.stream(block.matrix.toArray()))
            .toArray(double[][]::new);

    return of(BlockForm.LOOSE, rows);
  }
}

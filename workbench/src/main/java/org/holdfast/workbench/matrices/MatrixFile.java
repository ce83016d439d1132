package org.holdfast.workbench.matrices;

import static org.holdfast.workbench.matrices.Grid.fault;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.LabelledMatrix;
import org.holdfast.workbench.io.NumberTable;
import org.jspecify.annotations.Nullable;

/**
 * A matrix in a MAT-file, a NumPy file or a table.
 *
 * @param file the file
 * @param variable the variable, where one is named
 */
public record MatrixFile(Path file, @Nullable String variable) {
  private static final int MEBIBYTES = 64;
  static final int BYTES = MEBIBYTES << 20;

  /**
   * The ways to read it, the likeliest first; only a table can have several.
   *
   * @param key the variable that is looked for among several
   * @param expectedColumns see {@link NumberTable#forMatrix}
   */
  public List<Grid> read(String key, IntUnaryOperator expectedColumns) {
    try {
      if (!Files.exists(file)) {
        throw fault("no such file");
      }
      return readings(key, expectedColumns).stream().map(MatrixFile::checked).toList();
    } catch (InvalidInputException e) {
      throw e.in(file.toString());
    } catch (IOException e) {
      throw new InvalidInputException(file.toString(), "", "cannot be read: " + e.getMessage());
    }
  }

  private static Grid checked(Grid grid) {
    if (Arrays.stream(grid.entries()).anyMatch(Double::isNaN)) {
      throw fault("holds NaN");
    }
    return grid.size() == 1 ? Grid.number(grid.entries()[0]) : grid;
  }

  private List<Grid> readings(String key, IntUnaryOperator expectedColumns) throws IOException {
    String kind = file.toString().replaceFirst("(?s).*(?=\\.)", "").toLowerCase(Locale.ROOT);
    if (variable != null && !List.of(".mat", ".npz").contains(kind)) {
      throw fault("holds one matrix; only a .mat file has variables, or an .npz file");
    } else if (List.of(".mat", ".npz", ".npy").contains(kind)) {
      return List.of(Grid.of(binary(kind, key)));
    }
    NumberTable table = NumberTable.read(Source.of(file)).forMatrix(expectedColumns);
    Grid.requireSmall(table.rows(), table.columns());
    return new LabelledMatrix(table).readings().stream().map(MatrixFile::grid).toList();
  }

  /**
   * The readers trust the sizes and the nesting that a file claims, so damage may throw anything.
   */
  private double[][] binary(String kind, String key) throws FileSystemException {
    try {
      return switch (kind) {
        case ".mat" -> MatReader.read(Source.of(file).bytes(MEBIBYTES), variable, key);
        case ".npy" -> NpyReader.read(Source.of(file).bytes(MEBIBYTES));
        default -> NpzReader.read(file, variable, key);
      };
    } catch (InvalidInputException | FileSystemException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw fault("is damaged or cut short, or is no " + kind + " file");
    }
  }

  /** Refuses packed contents that take too many bytes once they are unpacked. */
  static void requireRoomFor(long bytes) {
    if (bytes > BYTES) {
      throw fault("unpacks to more than the limit of " + MEBIBYTES + " MiB");
    }
  }

  /** What is left of a guess does not also get to pass as a column. */
  private static Grid grid(LabelledMatrix.Interpretation reading) {
    return reading.guessed() && reading.rows().length == 1
        ? new Grid(
            Grid.Arrangement.ROWS, reading.rows(), reading.rowLabels(), reading.columnLabels())
        : Grid.of(reading.rows(), reading.rowLabels(), reading.columnLabels());
  }
}

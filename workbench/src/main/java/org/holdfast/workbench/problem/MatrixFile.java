package org.holdfast.workbench.problem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.text.InputFiles;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/**
 * A matrix that a problem takes from a file: {@code A.csv}, {@code model.mat:Ad} or {@code {file:
 * model.mat, variable: Ad}}.
 */
record MatrixFile(Path file, @Nullable String variable) {
  static final int MEBIBYTES = 64;
  static final int ENTRIES = 500_000;

  private static final Pattern REFERENCE =
      Pattern.compile("(?i)(.{1,4096}\\.(?:mat|npy|npz|csv|tsv|txt|dat|xlsx?))(?::(\\w[\\w.]*))?");

  /** The file that a value names, or null where it holds its numbers itself. */
  static @Nullable MatrixFile namedBy(Node node) {
    if (node instanceof Node.Scalar scalar) {
      Matcher match = REFERENCE.matcher(scalar.text().strip());
      return match.matches() ? new MatrixFile(path(node, match.group(1)), match.group(2)) : null;
    }
    return node instanceof Node.Mapping mapping ? namedBy(mapping) : null;
  }

  private static MatrixFile namedBy(Node.Mapping mapping) {
    String file = null;
    String variable = null;
    for (Node.Field field : mapping.fields()) {
      String name = field.name().text().toLowerCase(Locale.ROOT);
      if (field.value() instanceof Node.Scalar value && name.equals("file") && file == null) {
        file = value.text();
      } else if (field.value() instanceof Node.Scalar value
          && name.equals("variable")
          && variable == null) {
        variable = value.text();
      } else {
        throw new InvalidInputException(
            "",
            "must be numbers or {file: NAME, variable: NAME}, but has the key "
                + Typed.quote(field.name().text()));
      }
    }
    if (file == null) {
      throw new InvalidInputException("", "must be numbers or {file: NAME, variable: NAME}");
    }
    return new MatrixFile(path(mapping, file), variable);
  }

  private static Path path(Node node, String name) {
    try {
      Path path = node.origin().directory().resolve(name);
      return Files.exists(path) ? path : node.origin().directory().resolve(name.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new InvalidInputException("", Typed.quote(name) + " is not a file name");
    }
  }

  /** The numbers; in a MAT-file with several variables, {@code key} is the one looked for. */
  Grid read(String key, IntUnaryOperator expectedColumns) {
    try {
      if (!Files.exists(file)) {
        throw new InvalidInputException("", "no such file");
      }
      Grid grid = Grid.of(rows(key, expectedColumns));
      for (double entry : grid.entries()) {
        if (Double.isNaN(entry)) {
          throw new InvalidInputException("", "holds NaN");
        }
      }
      return grid.size() == 1 ? Grid.number(grid.entries()[0]) : grid;
    } catch (InvalidInputException e) {
      throw e.in(file.toString());
    } catch (IOException e) {
      throw new InvalidInputException(file.toString(), "", "cannot be read: " + e.getMessage());
    }
  }

  private double[][] rows(String key, IntUnaryOperator expectedColumns) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".mat")) {
      return MatReader.read(InputFiles.bytes(file, MEBIBYTES), variable, key);
    } else if (name.endsWith(".npz")) {
      throw new InvalidInputException("", "is an archive; write each matrix with numpy.save");
    } else if (variable != null) {
      throw new InvalidInputException("", "holds one matrix; only a .mat file has variables");
    }
    return name.endsWith(".npy")
        ? NpyReader.read(InputFiles.bytes(file, MEBIBYTES))
        : NumberTable.read(file).matrix(expectedColumns);
  }

  static void requireSmall(long rows, long columns) {
    if (rows > ENTRIES || columns > ENTRIES || rows * columns > ENTRIES) {
      throw new InvalidInputException(
          "", "is " + rows + "x" + columns + ", past the limit of " + ENTRIES + " entries");
    }
  }
}

package org.holdfast.workbench.problem;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.matrices.Grid;
import org.holdfast.workbench.matrices.MatrixFile;
import org.holdfast.workbench.matrices.MatrixLiteral;

/** Finds the numbers of a value, whether they are listed, typed as in MATLAB, or in a file. */
final class Grids {
  private static final String PICKLED =
      "is a Python object, as yaml.dump writes a NumPy array or number; dump a.tolist() instead";

  private record Request(MatrixFile file, String key) {}

  /** Each file is read once for a key. */
  private final Map<Request, List<Grid>> files = new ConcurrentHashMap<>();

  /**
   * The ways to read the value of a key, the likeliest first.
   *
   * @param expectedColumns see {@link org.holdfast.workbench.io.NumberTable#forMatrix}
   */
  List<Grid> of(String key, Node node, IntUnaryOperator expectedColumns) {
    try {
      MatrixFile file = FileReference.namedBy(node);
      return file == null
          ? List.of(typed(key, node))
          : files.computeIfAbsent(
              new Request(file, key), request -> file.read(Keys.lastName(key), expectedColumns));
    } catch (InvalidInputException e) {
      throw e.key().equals(key) ? e : node.origin().fault(key, String.valueOf(e.getMessage()));
    }
  }

  private static Grid typed(String key, Node node) {
    if (!(node instanceof Node.ListNode list) || list.typed() != null) {
      return line(node);
    }
    List<Node> items = list.items();
    double[][] rows = new double[items.size()][];
    boolean flat = true;
    for (int i = 0; i < rows.length; i++) {
      try {
        Grid row = line(items.get(i));
        if (row.form() == Grid.Arrangement.ROWS) {
          throw new InvalidInputException(
              "", "a row must be a list of numbers, but holds a matrix");
        }
        flat &= row.form() == Grid.Arrangement.NUMBER;
        rows[i] = row.entries();
        Grid.requireAsLongAsFirst(rows, i);
      } catch (InvalidInputException e) {
        throw items.get(i).origin().fault(key, e.reason());
      }
    }
    return flat ? Grid.of(rows) : new Grid(Grid.Arrangement.ROWS, rows);
  }

  /** A scalar, or a list with no list in it. */
  private static Grid line(Node node) {
    if (node instanceof Node.Scalar scalar) {
      return node.isNull() ? Grid.number(Double.NaN) : MatrixLiteral.parse(scalar.text());
    } else if (node instanceof Node.ListNode list) {
      return list.typed() != null
          ? MatrixLiteral.parse(list.typed())
          : Grid.flat(list.items().stream().mapToDouble(Grids::entry).toArray());
    }
    throw new InvalidInputException(
        "", node instanceof Node.Pickled ? PICKLED : "must be numbers, but holds keys");
  }

  static double entry(Node node) {
    Grid grid = node instanceof Node.ListNode ? null : line(node);
    if (grid == null || grid.form() != Grid.Arrangement.NUMBER) {
      throw new InvalidInputException("", "an entry must be one number");
    }
    return grid.entries()[0];
  }
}

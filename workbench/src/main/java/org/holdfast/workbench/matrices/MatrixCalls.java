package org.holdfast.workbench.matrices;

import static org.holdfast.workbench.matrices.Grid.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.workbench.matrices.Block.BlockForm;
import org.jspecify.annotations.Nullable;

/** The functions by which scripts lay out a matrix. */
record MatrixCalls(MatrixLiteral parser, List<Tokens> arguments, int depth) {
  /** Leaves out the arguments that only state a type or a shape. */
  static MatrixCalls of(MatrixLiteral parser, Tokens inside, int depth) {
    List<Tokens> arguments =
        inside.split(",").stream()
            .map(MatrixCalls::withoutMainDiagonal)
            .filter(it -> !it.toString().matches("(?s)|(dtype|shape) ?=.*|Float64|float"))
            .toList();
    return new MatrixCalls(parser, arguments, depth);
  }

  /** Julia names the diagonal, as in diagm(0 => [1, 2]). */
  private static Tokens withoutMainDiagonal(Tokens argument) {
    Tokens bare = argument.stripped();
    return bare.get(0).startsWith("0")
        ? Tokens.of(bare.toString().replaceFirst("^0 ?=> ?", ""))
        : bare;
  }

  /** The result, or null for a function or a use of it that is not known. */
  @Nullable Block call(String qualified) {
    String name = qualified.substring(qualified.lastIndexOf('.') + 1);
    boolean python = !name.equals(qualified);
    if (arguments.isEmpty()) {
      return null;
    }
    return switch (name.replaceFirst("^(?i:(float|u?int))\\d*$", "double")) {
      case "array", "asarray", "matrix", "mat", "tensor", "block", "DM" -> only(block -> block);
      case "double", "sparse", "Matrix", "Array" -> only(block -> block);
      case "transpose" -> only(Block::transpose);
      case "diag", "diags", "diagm", "Diagonal" -> only(MatrixCalls::diagonal);
      case "eye", "identity", "I" -> sized(BlockForm.ROWS, false, (i, j) -> i == j ? 1 : 0);
      case "zeros" -> sized(BlockForm.LOOSE, python, (i, j) -> 0);
      case "ones" -> sized(BlockForm.LOOSE, python, (i, j) -> 1);
      case "Inf", "inf" -> sized(BlockForm.LOOSE, false, (i, j) -> Double.POSITIVE_INFINITY);
      case "full" -> arguments.size() == 1 ? only(block -> block) : filled(1, true);
      case "fill", "repmat" -> filled(0, name.equals("fill"));
      case "blkdiag", "block_diag" -> blockDiagonal();
      case "vstack", "vcat", "vertcat" -> Block.above(parts(python));
      case "hstack", "hcat", "horzcat" -> Block.beside(parts(python));
      default -> null;
    };
  }

  /** A function of one argument. */
  private @Nullable Block only(UnaryOperator<Block> function) {
    return arguments.size() == 1
        ? function.apply(parser.expression(arguments.get(0), depth))
        : null;
  }

  /** Python takes them as one list. */
  private List<Block> parts(boolean listed) {
    List<Tokens> parts =
        listed
                && arguments.size() == 1
                && arguments.get(0).toString().matches("(?s)\\[.*]|\\(.*\\)")
            ? arguments.get(0).trimmed(1, 1).split(",")
            : arguments;
    return parts.stream()
        .filter(it -> it.stripped().size() > 0)
        .map(it -> parser.expression(it, depth))
        .toList();
  }

  private static Block diagonal(Block entries) {
    if (Math.min(entries.matrix().rows(), entries.matrix().columns()) > 1
        || entries.size() > Limits.STATES) {
      throw tooLarge();
    }
    return new Block(BlockForm.ROWS, Matrix.diagonal(entries.entries()));
  }

  private static RuntimeException tooLarge() {
    return fault("a diagonal is a list of at most " + Limits.STATES);
  }

  private Block blockDiagonal() {
    Matrix whole = Matrix.zeros(0, 0);
    for (Block block : parts(false)) {
      if (whole.rows() + block.matrix().rows() > Limits.STATES
          || whole.columns() + block.matrix().columns() > Limits.STATES) {
        throw tooLarge();
      }
      whole = whole.diagonalWith(block.matrix());
    }
    return new Block(BlockForm.ROWS, whole);
  }

  /** A matrix of the one number among the arguments, whose others give its size. */
  private @Nullable Block filled(int index, boolean oneIsList) {
    List<Tokens> sizes = new ArrayList<>(arguments);
    Block value = parser.expression(sizes.remove(index), depth);
    return value.size() != 1
        ? null
        : new MatrixCalls(parser, sizes, depth)
            .sized(BlockForm.LOOSE, oneIsList, (i, j) -> value.matrix().get(0, 0));
  }

  /** One size alone gives a square, but in NumPy's zeros and ones a list. */
  private @Nullable Block sized(BlockForm kind, boolean oneIsList, Matrix.Entries entries) {
    double[] sizes =
        parts(false).stream().map(Block::entries).flatMapToDouble(Arrays::stream).toArray();
    if (sizes.length == 0
        || sizes.length > 2
        || !Arrays.stream(sizes).allMatch(n -> n >= 0 && n == Math.rint(n))) {
      return null;
    }
    boolean list = oneIsList && sizes.length == 1;
    int rows = list ? 1 : (int) sizes[0];
    int columns = (int) sizes[sizes.length - 1];
    if (kind == BlockForm.ROWS && Math.max(rows, columns) > Limits.STATES) {
      throw tooLarge();
    }
    Grid.requireSmall(rows, columns);
    return new Block(list ? BlockForm.LIST : kind, Matrix.of(rows, columns, entries));
  }
}

package org.holdfast.workbench.problem;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Reads one real matrix from a MAT-file of version 5 to 7. */
final class MatReader {
  private MatReader() {}

  /**
   * The entries of a variable, or of a field such as {@code sys.A}. Where none is named, it is the
   * only variable or the one called {@code key}.
   */
  static double[][] read(byte[] bytes, @Nullable String variable, String key) {
    requireVersion(bytes);
    try {
      List<String> names = new ArrayList<>();
      load(bytes, name -> !name.isEmpty() && !names.add(name));
      String[] path = (variable == null ? key : variable).split("\\.", -1);
      boolean only = variable == null && names.size() == 1;
      String name = only ? names.get(0) : choose(path[0], names);
      Array value = load(bytes, name::equals).getArray(name);
      for (int i = 1; i < path.length; i++) {
        value = field(value, path[i]);
      }
      return entries(only && value instanceof Struct ? field(value, key) : value);
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // The library trusts the sizes and the nesting that a file claims.
      throw fault("is damaged or cut short");
    }
  }

  private static void requireVersion(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 128), ISO_8859_1);
    if (start.startsWith("MATLAB 7.3")) {
      throw fault("is a version 7.3 MAT-file (HDF5); save it again with -v7");
    } else if (start.startsWith("#")) {
      throw fault("is in Octave's text format; save it again with -v7");
    } else if (!start.startsWith("IM", 126) && !start.startsWith("MI", 126)) {
      throw fault("is not a MAT-file of version 5 to 7");
    }
  }

  private static MatFile load(byte[] bytes, Predicate<String> wanted) throws IOException {
    return Mat5.newReader(Sources.wrap(bytes))
        .disableSubsystemProcessing()
        .setBufferAllocator(new Allowance())
        .setEntryFilter(header -> wanted.test(header.getName()))
        .readMat();
  }

  private static String choose(String wanted, List<String> names) {
    List<String> alike = names.stream().filter(wanted::equalsIgnoreCase).toList();
    if (names.contains(wanted) || alike.size() == 1) {
      return names.contains(wanted) ? wanted : alike.get(0);
    }
    throw fault(
        "has no variable %s; name one of %s after a colon, as in model.mat:Ad"
            .formatted(Typed.quote(wanted), names.subList(0, Math.min(names.size(), 20))));
  }

  private static Array field(Array value, String name) {
    if (!(value instanceof Struct struct) || value.getNumElements() != 1) {
      throw fault("has no field " + Typed.quote(name) + "; from an ss object, save ssdata(sys)");
    }
    return struct.get(choose(name, struct.getFieldNames()));
  }

  private static double[][] entries(Array value) {
    if (!(value instanceof Matrix matrix)) {
      throw fault(
          "holds a " + value.getType() + ", not a matrix; from an ss object, save ssdata(sys)");
    } else if (matrix.isComplex()) {
      throw fault("holds complex numbers");
    } else if (matrix.getNumDimensions() > 2) {
      throw fault("holds an array of " + matrix.getNumDimensions() + " dimensions");
    }
    MatrixFile.requireSmall(matrix.getNumRows(), matrix.getNumCols());
    double[][] rows = new double[matrix.getNumRows()][matrix.getNumCols()];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        rows[i][j] = matrix.getDouble(i, j);
      }
    }
    return rows;
  }

  private static InvalidInputException fault(String reason) {
    return new InvalidInputException("", reason);
  }

  /** Keeps a small compressed file from unpacking into more than a large one could hold. */
  private static final class Allowance implements BufferAllocator {
    private long left = (long) MatrixFile.MEBIBYTES << 20;

    @Override
    public ByteBuffer allocate(int bytes) {
      left -= bytes;
      if (left < 0) {
        throw fault("unpacks to more than the limit of " + MatrixFile.MEBIBYTES + " MiB");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}

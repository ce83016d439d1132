package org.holdfast.workbench.matrices;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.holdfast.workbench.matrices.Grid.fault;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.ObjectStruct;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Reads one real matrix from a MAT-file of version 4 to 7. */
final class MatReader {
  private MatReader() {}

  /**
   * The entries of a variable, or of a field such as {@code sys.A}. Where none is named, it is the
   * only variable or the one called {@code key}.
   */
  static double[][] read(byte[] bytes, @Nullable String variable, String key) throws IOException {
    String start = new String(bytes, 0, Math.min(bytes.length, 128), ISO_8859_1);
    if (start.startsWith("MATLAB 7.3") || start.startsWith("HDF", 1)) {
      throw fault("is a version 7.3 MAT-file (HDF5); save it again with -v7");
    } else if (start.startsWith("#") || start.startsWith("Octave-1")) {
      throw fault("is in Octave's own format; save it again with -v7");
    } else if (Mat4Reader.fits(bytes)) {
      return Mat4Reader.read(bytes, variable, key);
    } else if (!start.startsWith("IM", 126) && !start.startsWith("MI", 126)) {
      throw fault("is not a MAT-file of version 4 to 7");
    }
    return version5(bytes, variable, key);
  }

  private static double[][] version5(byte[] bytes, @Nullable String variable, String key)
      throws IOException {
    List<MatVariable> all = MatVariable.of(bytes);
    List<String> names = all.stream().map(MatVariable::name).toList();
    String[] path = (variable == null ? key : variable).split("\\.", -1);
    boolean only = variable == null && all.size() == 1;
    int index = only ? 0 : Variables.indexOf(path[0], names);
    if (index < 0) {
      String advice =
          all.stream()
              .filter(it -> it.className().matches("ss|tf|zpk|idss|uss|genss|idtf"))
              .map(it -> ". If the model is " + it.name() + ", " + export(it.name()))
              .findFirst()
              .orElse("");
      throw fault(
          Variables.missing(path[0], all.stream().map(MatVariable::describe).toList()) + advice);
    }
    String name = names.get(index);
    Array value = load(all.get(index).alone(bytes));
    for (int i = 1; i < path.length; i++) {
      value = field(name, value, path[i]);
      name += "." + path[i];
    }
    boolean model = value instanceof Struct && (only || (variable != null && has(value, key)));
    return entries(name, model ? field(name, value, key) : value);
  }

  private static Array load(byte[] file) throws IOException {
    return Mat5.newReader(Sources.wrap(file))
        .disableSubsystemProcessing()
        .setBufferAllocator(new Allowance())
        .readMat()
        .getArray(0);
  }

  private static String export(String name) {
    return "save its matrices instead: [A, B, C, D, Ts] = ssdata(%s); save model.mat A B C D Ts"
        .formatted(name);
  }

  private static InvalidInputException unreadable(String name, String what) {
    return fault("holds " + name + " as " + what + "; " + export(name));
  }

  /** MATLAB keeps an object's contents in a private layout, which changes between releases. */
  private static void refuseOpaque(String name, Array value) {
    if (value instanceof Opaque object) {
      throw unreadable(
          name, "an object of class " + object.getClassName() + ", which cannot be read");
    }
  }

  private static boolean has(Array value, String field) {
    return value instanceof Struct struct
        && !(value instanceof Opaque)
        && Variables.indexOf(field, struct.getFieldNames()) >= 0;
  }

  private static Array field(String name, Array value, String field) {
    refuseOpaque(name, value);
    if (!(value instanceof Struct struct) || value.getNumElements() != 1) {
      throw fault(
          "has no field %s in %s, which is not one struct".formatted(Typed.quote(field), name));
    }
    if (value instanceof ObjectStruct object) {
      // Octave's ss has plain fields, and its sample time in its parent.
      if (!object.getClassName().equals("ss") || !has(value, "lti") || !has(value, "e")) {
        throw unreadable(name, "an object of class " + object.getClassName());
      } else if (struct.get("e").getNumElements() > 0) {
        throw unreadable(name, "a descriptor system, with an E");
      } else if (field.matches("(?i)ts|tsam|dt")) {
        return struct.getStruct("lti").get("tsam");
      }
    }
    List<String> fields = struct.getFieldNames();
    int index = Variables.indexOf(field, fields);
    if (index < 0) {
      throw fault(
          Variables.missing(
              name + "." + field, fields.stream().map(it -> name + "." + it).toList()));
    }
    return struct.get(fields.get(index));
  }

  private static double[][] entries(String name, Array value) {
    refuseOpaque(name, value);
    if (!(value instanceof Matrix matrix)) {
      String advice =
          value instanceof Struct ? "; name a field, as in model.mat:" + name + ".A" : "";
      throw fault("holds %s as a %s, not a matrix%s".formatted(name, value.getType(), advice));
    } else if (matrix.isComplex()) {
      throw fault("holds complex numbers");
    } else if (matrix.getNumDimensions() > 2) {
      throw fault("holds an array of " + matrix.getNumDimensions() + " dimensions");
    }
    double[][] rows = Grid.zeros(matrix.getNumRows(), matrix.getNumCols());
    if (matrix instanceof Sparse sparse) {
      sparse.forEach((i, j, real, imaginary) -> rows[i][j] += real);
      return rows;
    }
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        rows[i][j] = matrix.getDouble(i, j);
      }
    }
    return rows;
  }

  /** Keeps the sizes that a damaged file claims within what a whole one could hold. */
  private static final class Allowance implements BufferAllocator {
    private long taken;

    @Override
    public ByteBuffer allocate(int bytes) {
      taken += bytes;
      MatrixFile.requireRoomFor(taken);
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}

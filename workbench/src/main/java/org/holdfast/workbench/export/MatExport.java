package org.holdfast.workbench.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.io.AtomicFiles;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * Writes a design as a version 5 MAT-file for MATLAB, Octave and SciPy. Each set is a struct with
 * fields {@code A} and {@code b}, in deviations from the operating point {@code x_op}, {@code
 * u_op}.
 */
public final class MatExport {
  /** In place of the library's header, which holds the time and the platform. */
  private static final String HEADER = "%-116s".formatted("MATLAB 5.0 MAT-file, Holdfast design");

  private final MatFile file = Mat5.newMatFile();
  private final List<String> names = new ArrayList<>();

  private MatExport(Design design) {
    addProblem(design.problem());
    add("K", design.gain());
    add("Kf", design.terminal().gain());
    add("Pf", design.terminal().cost());
    add("M", (double) design.terminal().period());
    add("Xf", design.terminal().set());
    Design.RigidTube tube = design.rigidTube();
    if (tube != null) {
      add("Omega", tube.set());
      add("Xbar", tube.state());
      add("Ubar", tube.input());
    }
    addOptions(design);
  }

  /**
   * Writes the file. The same design gives the same bytes.
   *
   * @return the names of its variables
   */
  public static List<String> write(Design design, Path file) throws IOException {
    MatExport export = new MatExport(design);
    AtomicFiles.write(file, export.bytes());
    return List.copyOf(export.names);
  }

  private void addProblem(Problem problem) {
    Problem.Plant plant = problem.plant();
    Problem.OperatingPoint point = problem.operatingPoint();
    add("name", text(problem.name()));
    add("states", texts(plant.states()));
    add("inputs", texts(plant.inputs()));
    add("A", plant.a());
    add("B", plant.b());
    add("dt", plant.dt());
    add("x_op", column(point.state()));
    add("u_op", column(point.input()));
    add("X", problem.stateBounds().relativeTo(point.state()));
    add("U", problem.inputBounds().relativeTo(point.input()));
    add("W", struct(problem.disturbance().set()).set("E", array(problem.disturbance().e())));
    add("Q", problem.cost().q());
    add("R", problem.cost().r());
    add("S", problem.cost().s());
    add("N", (double) problem.horizon());
    Integer interval = problem.network().maxInterval();
    add("H", interval == null ? Double.POSITIVE_INFINITY : (double) interval);
    add("delay", (double) problem.network().delay());
  }

  private void addOptions(Design design) {
    Problem.Output output = design.problem().output();
    Design.Observer observer = design.observer();
    if (output != null && observer != null) {
      add("C", output.c());
      add("V", output.noise());
      add("L", observer.gain());
      add("Psi", observer.set());
      add("Innovation", observer.innovation());
    }
    Halfspaces planning = design.planningBounds();
    if (planning != null) {
      add("Xplan", planning);
    }
    Problem.Tracking tracking = design.problem().tracking();
    Design.SteadyStates steady = design.steadyStates();
    if (tracking != null && steady != null) {
      add("Ct", tracking.c());
      add("T", tracking.weight());
      add("Zx", steady.state());
      add("Zu", steady.input());
    }
  }

  private void add(String name, @Nullable Double number) {
    if (number != null) {
      add(name, Mat5.newScalar(number));
    }
  }

  private void add(String name, Matrix matrix) {
    add(name, array(matrix));
  }

  private void add(String name, Halfspaces set) {
    add(name, struct(set));
  }

  private void add(String name, Array value) {
    file.addArray(name, value);
    names.add(name);
  }

  private static Struct struct(Halfspaces set) {
    return Mat5.newStruct().set("A", array(set.a())).set("b", array(column(set.b())));
  }

  private static Matrix column(Vec vector) {
    return Matrix.of(vector.size(), 1, (i, j) -> vector.get(i));
  }

  private static Array array(Matrix matrix) {
    var array = Mat5.newMatrix(matrix.rows(), matrix.columns());
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        array.setDouble(i, j, matrix.get(i, j));
      }
    }
    return array;
  }

  /** A character beyond 16 bits is left as U+FFFD, since the readers disagree on its length. */
  private static Array text(String text) {
    StringBuilder narrow = new StringBuilder();
    text.codePoints()
        .forEach(c -> narrow.append(Character.isBmpCodePoint(c) ? (char) c : '\uFFFD'));
    return Mat5.newString(narrow.toString(), CharEncoding.Utf16);
  }

  private static Array texts(List<String> texts) {
    Cell cell = Mat5.newCell(1, texts.size());
    for (int i = 0; i < texts.size(); i++) {
      cell.set(i, text(texts.get(i)));
    }
    return cell;
  }

  private byte[] bytes() throws IOException {
    ByteBuffer buffer =
        ByteBuffer.allocate(Math.toIntExact(file.getUncompressedSerializedSize()))
            .order(ByteOrder.LITTLE_ENDIAN);
    Mat5.newWriter(Sinks.wrap(buffer)).setDeflateLevel(0).writeMat(file);
    byte[] bytes = Arrays.copyOf(buffer.array(), buffer.position());
    System.arraycopy(HEADER.getBytes(US_ASCII), 0, bytes, 0, HEADER.length());
    return bytes;
  }
}

package org.holdfast.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.holdfast.polytope.AffineMap;
import org.holdfast.polytope.Polytope;
import org.holdfast.polytope.SetFiles;
import org.holdfast.polytope.SetFiles.Format;
import org.holdfast.polytope.VPolytope;
import org.holdfast.polytope.lp.LpBackend;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.input.Source;
import org.jspecify.annotations.Nullable;

/** Computes exactly with polytopes in files. It gives the new set, or else the first one. */
public final class SetJob extends Job<Polytope> {
  /** An operation, with the number of sets that it takes. */
  public enum SetOperation {
    INFO(1),
    MINIMIZE(1),
    CONVERT(1),
    IMAGE(1),
    PREIMAGE(1),
    PROJECT(1),
    SAMPLE(1),
    SUM(2),
    DIFFERENCE(2),
    INTERSECT(2),
    HULL(2),
    PRODUCT(2),
    CONTAINS(2),
    EQUAL(2);

    final int sets;

    SetOperation(int sets) {
      this.sets = sets;
    }

    /** Only then may the result replace an operand's file. */
    boolean givesSet() {
      return this != INFO && this != SAMPLE && this != CONTAINS && this != EQUAL;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A form to write. */
  public enum SetForm {
    ROWS,
    VERTICES
  }

  /**
   * A direction in which to find the support.
   *
   * @param label what a message calls it
   * @param entries its coordinates
   */
  public record Direction(String label, Vec entries) {}

  /** The second set, for an operation that takes two. */
  public @Nullable Path second;

  /** The file for the result, which is otherwise in the answer. */
  public @Nullable Path output;

  /** The form of the result. */
  public @Nullable SetForm form;

  /** For info: where to find the support. */
  public final List<Direction> directions = new ArrayList<>();

  /** For image and preimage: a file with the map. */
  public @Nullable Path matrix;

  /** For project: the coordinates to keep, counted from 1. */
  public final List<Integer> keep = new ArrayList<>();

  /** For minimize: rows that cut off no more than this are dropped too. */
  public @Nullable Double tolerance;

  /** For sample: the number of points. */
  public @Nullable Integer count;

  /** For sample: the seed. */
  public @Nullable Long seed;

  /** The solver of linear programs. */
  public LpBackend solver = LpBackend.BUILT_IN;

  private final SetOperation operation;
  private final Path first;

  /** The job for an operation and its first set. */
  public SetJob(SetOperation operation, Path first) {
    this.operation = operation;
    this.first = first;
  }

  @Override
  Polytope work() throws IOException {
    checkUsage();
    Outputs outputs = Outputs.of(output).spare("matrix", matrix == null ? null : Source.of(matrix));
    if (!operation.givesSet()) {
      outputs
          .spare("set", Source.of(first))
          .spare("set", Source.of(second == null ? first : second));
    }
    Polytope a = read(first);
    Polytope b = second == null ? a : read(second);
    if (operation != SetOperation.PRODUCT && a.dimension() != b.dimension()) {
      throw new InvalidInputException(
          "",
          (first + " has " + a.dimension() + " coordinates")
              + (" but " + second + " has " + b.dimension()));
    }
    Polytope made = compute(a, b);
    report(made, a, b, new SetReport(answer, output));
    return made;
  }

  private void report(Polytope made, Polytope a, Polytope b, SetReport report) throws IOException {
    switch (operation) {
      case INFO -> report.describe(a, directions);
      case SAMPLE -> report.sample(a, count == null ? 100 : count, seed == null ? 0 : seed);
      case CONTAINS ->
          report.verdict("contains", a.contains(b), first + " does not contain " + second);
      case EQUAL -> report.verdict("equal", a.isSameSet(b), first + " and " + second + " differ");
      default -> report.deliver(made, format(a));
    }
  }

  private Polytope compute(Polytope a, Polytope b) throws IOException {
    return switch (operation) {
      case MINIMIZE -> tolerance == null ? a.minimize() : a.toHPolytope().minimize(tolerance);
      case IMAGE -> a.image(map(a));
      case PREIMAGE -> a.preimage(map(a)).minimize();
      case PROJECT -> a.project(coordinates(a.dimension()));
      case SUM -> a.minkowskiSum(b);
      case DIFFERENCE -> a.minus(b).minimize();
      case INTERSECT -> a.intersect(b).minimize();
      case HULL -> a.convexHull(b);
      case PRODUCT -> a.product(b);
      default -> a;
    };
  }

  private Format format(Polytope a) {
    Format named = output == null ? Format.JSON : Format.of(output);
    if (named != Format.JSON || (form == null && operation != SetOperation.CONVERT)) {
      return named;
    }
    boolean rows = form == null ? a instanceof VPolytope : form == SetForm.ROWS;
    return rows ? Format.JSON_ROWS : Format.JSON_VERTICES;
  }

  private void checkUsage() {
    if ((second == null ? 1 : 2) != operation.sets) {
      throw new InvalidInputException(
          "", operation + " takes " + (operation.sets == 1 ? "one set" : "two sets"));
    }
    belongs("--direction", !directions.isEmpty(), SetOperation.INFO);
    belongs("--matrix", matrix != null, SetOperation.IMAGE, SetOperation.PREIMAGE);
    belongs("--keep", !keep.isEmpty(), SetOperation.PROJECT);
    belongs("--tolerance", tolerance != null, SetOperation.MINIMIZE);
    belongs("--count", count != null, SetOperation.SAMPLE);
    belongs("--seed", seed != null, SetOperation.SAMPLE);
    if (tolerance != null && !(tolerance >= 0 && Double.isFinite(tolerance))) {
      throw new InvalidInputException("--tolerance", "must be a distance of 0 or more");
    }
    Format named = output == null ? Format.JSON : Format.of(output);
    if (form != null && named == (form == SetForm.ROWS ? Format.EXT : Format.INE)) {
      throw new InvalidInputException("--to", "an .ine file holds rows and an .ext file vertices");
    }
  }

  private void belongs(String option, boolean given, SetOperation... owners) {
    if (given && !List.of(owners).contains(operation)) {
      throw new InvalidInputException(option, "is for " + owners[0] + ", not for " + operation);
    }
  }

  private Polytope read(Path file) throws IOException {
    try {
      return SetFiles.read(file).using(solver);
    } catch (IllegalStateException missing) {
      throw new InvalidInputException("--lp", String.valueOf(missing.getMessage()));
    }
  }

  private AffineMap map(Polytope set) throws IOException {
    if (matrix == null) {
      throw new InvalidInputException("--matrix", operation + " needs a file with the matrix");
    }
    AffineMap map = SetFiles.readMap(matrix);
    boolean forward = operation == SetOperation.IMAGE;
    int size = forward ? map.inputs() : map.outputs();
    if (size != set.dimension()) {
      throw new InvalidInputException(
          "--matrix",
          (matrix + " has " + size + (forward ? " columns" : " rows"))
              + (" but " + first + " has " + set.dimension() + " coordinates"));
    }
    return map;
  }

  private int[] coordinates(int dimension) {
    if (keep.isEmpty()
        || keep.stream().distinct().filter(j -> j >= 1 && j <= dimension).count() < keep.size()) {
      throw new InvalidInputException(
          "--keep", "project needs different coordinates from 1 to " + dimension + ", such as 1,2");
    }
    return keep.stream().mapToInt(j -> j - 1).toArray();
  }
}

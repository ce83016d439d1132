package org.holdfast.workbench.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.text.Typed;

/** Reads the section {@code constraints}. */
final class BoundsReader {
  /** What is typed for "no bound", where solvers have no infinity: 1e19, 1e20, 1e30 and so on. */
  static final double NO_BOUND = 1e19;

  /**
   * A problem with larger numbers than this may mean a bound of {@link #NO_BOUND}, and keeps it.
   */
  private static final double ORDINARY = 1e9;

  private final Value section;
  private final Problem.Plant plant;
  private final boolean ordinary;

  /**
   * Prepares to read.
   *
   * @param sizes vectors that show how large the problem's states and inputs are
   */
  BoundsReader(Value section, Problem.Plant plant, List<Vec> sizes) {
    this.section = section;
    this.plant = plant;
    ordinary =
        sizes.stream().allMatch(size -> Algebra.largest(size.toArray()) <= ORDINARY)
            && Stream.of(plant.b().transpose().toArray())
                .map(Algebra::largest)
                .allMatch(effect -> effect == 0 || effect * ORDINARY >= 1);
  }

  ProblemBuilder addTo(ProblemBuilder problem) {
    return problem
        .stateBounds(set("state", plant.states()))
        .inputBounds(set("input", plant.inputs()))
        .inputRate(set("input_rate", plant.inputs()))
        .mixedBounds(mixed())
        .softBounds(section.get("soft").orNull(this::soft));
  }

  private Halfspaces set(String key, List<String> names) {
    return meant(SetReader.constraint(section.get(key), names));
  }

  private Halfspaces meant(Halfspaces set) {
    int[] rows = meantRows(set);
    return new Halfspaces(
        Matrix.of(rows.length, set.dimension(), (i, j) -> set.a().get(rows[i], j)),
        Vec.of(Arrays.stream(rows).mapToDouble(set.b()::get).toArray()));
  }

  private int[] meantRows(Halfspaces set) {
    return IntStream.range(0, set.rows())
        .filter(
            i ->
                !ordinary
                    || set.b().get(i) < NO_BOUND * Math.max(1, Algebra.largest(set.a().row(i))))
        .toArray();
  }

  /** min ≤ C x + D u ≤ max, as rows on (x, u): for each, its upper row and then its lower one. */
  private Halfspaces mixed() {
    Value mixed = section.get("mixed");
    int n = plant.states().size();
    int m = plant.inputs().size();
    if (!mixed.isPresent()) {
      return Halfspaces.everywhere(n + m);
    } else if (!mixed.has("state") && !mixed.has("input")) {
      throw mixed.fault("needs state: C or input: D, or both, for min ≤ C x + D u ≤ max");
    } else if (!mixed.has("min") && !mixed.has("max")) {
      throw mixed.fault("needs min or max, or both, for min ≤ C x + D u ≤ max");
    }
    Matrix c = mixed.get("state").orNull(state -> Shapes.matrix(state, Shapes.ANY, n));
    Matrix d =
        c == null || mixed.has("input")
            ? Shapes.matrix(mixed.get("input"), c == null ? Shapes.ANY : c.rows(), m)
            : Matrix.zeros(c.rows(), m);
    SetReader.requireFew(mixed, d);
    Matrix map = (c == null ? Matrix.zeros(d.rows(), n) : c).beside(d);
    return meant(SetReader.box(mixed, Typed.numbered("row ", d.rows())).preimage(map));
  }

  private Problem.SoftBounds soft(Value soft) {
    Halfspaces typed = SetReader.constraint(soft, plant.states());
    int[] rows = meantRows(typed);
    if (rows.length == 0 || rows.length > Limits.SOFT_ROWS) {
      throw soft.fault(
          rows.length == 0
              ? "bounds nothing; give min, max, or A and b"
              : "has " + rows.length + " rows, past the limit of " + Limits.SOFT_ROWS);
    }
    double[] given = Shapes.entries(soft.get("weight"));
    boolean box = !soft.has("A") && !soft.has("vertices");
    boolean byRow = given.length == typed.rows();
    if (given.length != 1 && !byRow && !(box && given.length == typed.dimension())) {
      throw soft.get("weight")
          .fault(
              "must be one number, or one for each of the %d rows, but has %d"
                  .formatted(typed.rows(), given.length));
    }
    return new Problem.SoftBounds(
        meant(typed),
        Vec.of(
            Arrays.stream(rows)
                .mapToDouble(i -> given[given.length == 1 ? 0 : byRow ? i : typed.axisOf(i)])
                .toArray()));
  }

  /** The marks of {@code physical}, as whole keys such as {@code constraints.input.min.heater}. */
  List<String> physical() {
    Value marks = section.get("physical");
    Map<String, List<String>> known = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String set : List.of("state", "input", "input_rate", "mixed")) {
      List<String> names =
          set.equals("state") ? plant.states() : set.equals("mixed") ? List.of() : plant.inputs();
      List<String> keys = new ArrayList<>(List.of(set, set + ".min", set + ".max"));
      for (String name : names) {
        List<String> sides = List.of(set + ".min." + name, set + ".max." + name);
        keys.addAll(sides);
        known.put(set + "." + name, sides);
        known.putIfAbsent(name, sides);
      }
      keys.forEach(key -> known.put(key, List.of(key)));
    }
    List<String> keys = new ArrayList<>();
    for (String mark : marks.or(List.<String>of(), Value::names)) {
      String typed = mark.replaceFirst("(?i)^constraints\\.", "");
      List<String> meant = known.get(typed);
      if (meant == null) {
        String near = Typed.nearest(typed.toLowerCase(Locale.ROOT), known.keySet());
        throw marks.fault(
            "%s names no bound; write it as input, input.min or input.min.%s%s"
                .formatted(
                    Typed.quote(mark),
                    plant.inputs().get(0),
                    near == null ? "" : "; did you mean " + near + "?"));
      }
      meant.forEach(key -> keys.add(Keys.join(section.key(), key)));
    }
    return keys.stream().distinct().toList();
  }
}

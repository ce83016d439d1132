package org.holdfast.polytope.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.holdfast.polytope.exact.Vector;
import org.jspecify.annotations.Nullable;

/** Reads a set or an affine map from JSON. */
public final class JsonReader {
  private static final List<String> SET_KEYS =
      List.of("A", "b", "min", "max", "vertices", "rays", "n");

  private final Numerals numerals = new Numerals();
  private final Map<String, JsonValue> members;
  private final List<Vector> vectors = new ArrayList<>();
  private int n;
  private String nShownBy = "";

  private JsonReader(String text, List<String> keys) throws IOException {
    members = JsonValue.parse(text, numerals, keys);
    members.values().removeIf(JsonValue::isNull);
  }

  public static Description readSet(String text) throws IOException {
    return new JsonReader(text, SET_KEYS).set();
  }

  /** One vector (t, M) per output, from a list of rows or {@code {matrix, offset}}. */
  public static Description readMap(String text) throws IOException {
    return new JsonReader(text, List.of("matrix", "offset")).map();
  }

  private Description map() throws IOException {
    JsonValue matrix = members.get("matrix");
    List<int[]> rows = matrix == null ? List.of() : rows(matrix, false);
    if (matrix == null || rows.isEmpty()) {
      throw new IOException("expected a matrix as a list of rows, such as [[1, 0], [0, 1]]");
    }
    if (rows.size() > Description.MAX_COORDINATES) {
      throw matrix.fault("more than " + Description.MAX_COORDINATES + " rows, the limit");
    }
    JsonValue offset = members.get("offset");
    List<JsonValue> shifts = offset == null ? List.of() : offset.flat();
    if (offset != null && shifts.size() != rows.size()) {
      throw offset.fault(shifts.size() + " entries, but the matrix has " + rows.size() + " rows");
    }
    for (int i = 0; i < rows.size(); i++) {
      add(offset == null ? Numerals.ZERO : shifts.get(i).finite(), rows.get(i), false);
    }
    return new Description(n, false, vectors);
  }

  private Description set() throws IOException {
    JsonValue count = members.get("n");
    if (count != null) {
      double value = numerals.rounded(count.finite());
      if (value != Math.rint(value)) {
        throw count.fault("the number of coordinates must be a whole number");
      }
      shows(count, (int) value);
    }
    JsonValue vertices = members.get("vertices");
    if (vertices != null) {
      generators(vertices);
    } else if (members.containsKey("rays")) {
      throw members.get("rays").fault("rays need vertices to start from");
    } else {
      halfspaces();
      sides(members.get("max"), members.get("min"));
    }
    if (n == 0) {
      throw new IOException(
          members.isEmpty()
              ? "expected A and b, min and max, or vertices"
              : "nothing shows the number of coordinates; add n");
    }
    return new Description(n, vertices == null, vectors);
  }

  private void shows(JsonValue value, int coordinates) throws IOException {
    if (coordinates < 1 || coordinates > Description.MAX_COORDINATES) {
      throw value.fault(
          "%s coordinates; a set has from 1 to the limit of %s"
              .formatted(coordinates, Description.MAX_COORDINATES));
    }
    if (n != 0 && n != coordinates) {
      throw value.fault(coordinates + " coordinates, but " + nShownBy + " has " + n);
    }
    n = coordinates;
    nShownBy = value.key();
  }

  private List<int[]> rows(JsonValue value, boolean flatIsColumn) throws IOException {
    List<int[]> rows = value.matrix(flatIsColumn);
    if (!rows.isEmpty()) {
      shows(value, rows.get(0).length);
    }
    return rows;
  }

  private void generators(JsonValue vertices) throws IOException {
    for (String key : List.of("a", "b", "min", "max")) {
      if (members.containsKey(key)) {
        throw members.get(key).fault("a set is given by vertices or by rows and bounds, not both");
      }
    }
    List<JsonValue> items = vertices.list();
    if (n == 0 && items != null && items.size() > 1 && items.get(0).list() == null) {
      throw vertices.fault("a flat list may be one point or many; write a list of rows, or add n");
    }
    rows(vertices, n == 1).forEach(point -> add(Numerals.ONE, point, false));
    JsonValue rays = members.get("rays");
    if (rays != null) {
      rows(rays, n == 1).forEach(ray -> add(Numerals.ZERO, ray, false));
    }
  }

  private void halfspaces() throws IOException {
    JsonValue a = members.get("a");
    JsonValue b = members.get("b");
    if (a == null && b == null) {
      return;
    } else if (a == null || b == null) {
      throw new IOException(a == null ? "b is given without A" : "A is given without b");
    }
    List<JsonValue> bounds = b.flat();
    List<int[]> normals = rows(a, bounds.size() > 1);
    if (normals.size() != bounds.size()) {
      throw b.fault(bounds.size() + " entries, but A has " + normals.size() + " rows");
    }
    for (int i = 0; i < bounds.size(); i++) {
      addRow(normals.get(i), bounds.get(i), 1);
    }
  }

  private void sides(@Nullable JsonValue max, @Nullable JsonValue min) throws IOException {
    JsonValue[] sides = {max, min};
    for (JsonValue side : sides) {
      if (side != null && side.list() != null) {
        shows(side, side.flat().size());
      }
    }
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < 2; k++) {
        if (sides[k] != null) {
          int[] normal = new int[n];
          normal[j] = k == 0 ? Numerals.ONE : -Numerals.ONE;
          addRow(normal, sides[k].list() == null ? sides[k] : sides[k].flat().get(j), 1 - 2 * k);
        }
      }
    }
  }

  /** Adds normal'x ≤ sign · bound. */
  private void addRow(int[] normal, JsonValue bound, int sign) throws IOException {
    if (bound.infinity() == -sign) {
      add(-Numerals.ONE, new int[n], false);
    } else if (bound.infinity() == 0 && !bound.isNull()) {
      add(sign * bound.finite(), normal, true);
    }
  }

  private void add(int first, int[] rest, boolean negated) {
    int[] all = new int[rest.length + 1];
    Arrays.setAll(all, j -> j == 0 ? first : negated ? -rest[j - 1] : rest[j - 1]);
    vectors.add(numerals.vector(all));
  }
}

package org.holdfast.polytope.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.stream.IntStream;
import org.holdfast.polytope.exact.Role;
import org.holdfast.polytope.exact.Vector;

/** Reads cddlib's .ine and .ext files, and those that lrs writes. */
public final class CddReader {
  private enum CddPart {
    HEAD,
    BODY,
    TAIL
  }

  private final Numerals numerals = new Numerals();
  private final List<String> header = new ArrayList<>();
  private final boolean onlyCounts;
  private final BitSet twoSided = new BitSet();
  private final Map<String, List<String>> exactRows = new HashMap<>();
  private CddPart part = CddPart.HEAD;
  private boolean isRows;
  private int rows;
  private int columns;
  private int numbers;

  private CddReader(boolean isRows, boolean onlyCounts) {
    this.isRows = isRows;
    this.onlyCounts = onlyCounts;
  }

  /** The flag decides only where the text does not name its representation. */
  public static Description read(String text, boolean rowsByDefault) throws IOException {
    // Counting is quick, so a file past a limit is refused before any number is worked out.
    new CddReader(rowsByDefault, true).lines(text);
    return new CddReader(rowsByDefault, false).lines(text).finish();
  }

  private CddReader lines(String text) throws IOException {
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      try {
        line(new StringTokenizer(lines.next()));
      } catch (IOException e) {
        throw new IOException("line " + number + ": " + e.getMessage());
      }
    }
    return this;
  }

  private void line(StringTokenizer words) throws IOException {
    while (words.hasMoreTokens()) {
      String word = words.nextToken();
      boolean unknownCount = part == CddPart.BODY && header.isEmpty() && word.equals("*****");
      if (word.equals(CddWriter.EXACT_ROW) && words.hasMoreTokens() && !onlyCounts) {
        exactRows.put(
            words.nextToken(), Collections.list(words).stream().map(String::valueOf).toList());
        return;
      } else if (!unknownCount && (word.startsWith("*") || word.startsWith("#"))) {
        return;
      } else if (part == CddPart.BODY) {
        body(word);
      } else if (!option(word.toLowerCase(Locale.ROOT), words)) {
        return;
      }
    }
  }

  /** False for a title, or an option that does not change the set. */
  private boolean option(String word, StringTokenizer rest) throws IOException {
    switch (word) {
      case "h-representation" -> isRows |= part == CddPart.HEAD;
      case "v-representation" -> isRows &= part != CddPart.HEAD;
      // Before the data, the word may only be the start of a title.
      case "hull" -> isRows &= part == CddPart.HEAD && rest.hasMoreTokens();
      case "linearity", "equality", "partial_enum" -> linearity(word, rest);
      case "nonnegative" ->
          require(rest.hasMoreTokens(), "'nonnegative' is not supported; write the rows x >= 0");
      case "begin" -> {
        require(part != CddPart.TAIL, "a second 'begin'; a file holds one set");
        part = CddPart.BODY;
      }
      default -> {
        return false;
      }
    }
    return part == CddPart.BODY;
  }

  private void linearity(String word, StringTokenizer rest) throws IOException {
    String first = rest.hasMoreTokens() ? rest.nextToken() : "";
    if (!word.equals("linearity") && !first.matches("[0-9]+")) {
      return; // a title that happens to start with the old name
    }
    int count = whole(first, "the count after 'linearity'");
    String announced = "'linearity' announces " + count + " rows but lists ";
    for (int k = 0; k < count; k++) {
      require(rest.hasMoreTokens(), announced + k);
      twoSided.set(whole(rest.nextToken(), "a row after 'linearity'"));
    }
    require(!rest.hasMoreTokens() || !rest.nextToken().matches("[0-9]+"), announced + "more");
  }

  private static void require(boolean holds, String otherwise) throws IOException {
    if (!holds) {
      throw new IOException(otherwise);
    }
  }

  private static int whole(String word, String what) throws IOException {
    if (!word.matches("[0-9]{1,9}") || Integer.parseInt(word) > Description.MAX_NUMBERS) {
      throw new IOException(
          "%s must be a whole number up to the limit of %s, not %s"
              .formatted(what, Description.MAX_NUMBERS, Numerals.quote(word)));
    }
    return Integer.parseInt(word);
  }

  private void body(String word) throws IOException {
    if (header.size() < 3) {
      header.add(word);
      if (header.size() == 3) {
        readHeader();
      }
    } else if (word.equalsIgnoreCase("end")) {
      if (rows >= 0 ? numbers != rows * columns : numbers % columns != 0) {
        throw new IOException(
            (rows >= 0 ? rows + " " : "")
                + ("rows of " + columns + " numbers were announced, but there are ")
                + (numbers + " numbers before 'end'"));
      }
      part = CddPart.TAIL;
    } else if (++numbers > Description.MAX_NUMBERS) {
      throw new IOException(Description.TOO_MANY);
    } else if (!onlyCounts) {
      numerals.read(unrounded(word));
    }
  }

  /** The latest number as a comment gives it in full, unless it has been edited since. */
  private String unrounded(String word) throws IOException {
    List<String> row = exactRows.get(String.valueOf((numbers - 1) / columns + 1));
    if (row == null || row.size() != columns) {
      return word;
    }
    String exact = row.get((numbers - 1) % columns);
    double shown = new Numerals().classify(word).toDouble();
    double meant = new Numerals().classify(exact).toDouble();
    return Math.abs(shown - meant) <= 2 * Math.ulp(meant) ? exact : word;
  }

  private void readHeader() throws IOException {
    rows = header.get(0).equals("*****") ? -1 : whole(header.get(0), "the row count");
    columns = whole(header.get(1), "the column count");
    require(
        columns >= 2 && columns <= Description.MAX_COORDINATES + 1,
        "%s columns: a set has from 1 to the limit of %s coordinates, and one column more"
            .formatted(columns, Description.MAX_COORDINATES));
    require((long) rows * columns <= Description.MAX_NUMBERS, Description.TOO_MANY);
    require(
        header.get(2).matches("(?i)integer|rational|real"),
        "the number type must be integer, rational or real, not " + Numerals.quote(header.get(2)));
  }

  private Description finish() throws IOException {
    require(
        part != CddPart.HEAD, "neither a JSON object nor a cddlib file: there is no 'begin' line");
    require(part != CddPart.BODY, "there is no 'end' line; the file may be cut short");
    int count = numbers / columns;
    require(
        !twoSided.get(0) && twoSided.length() <= count + 1,
        "'linearity' names a row outside 1 to " + count);
    List<Vector> vectors = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      int first = Numerals.ONE + 1 + (i - 1) * columns;
      Vector vector = numerals.vector(IntStream.range(first, first + columns).toArray());
      vectors.add(isRows ? vector : generator(vector, numerals.isOne(first), i));
      if (twoSided.get(i)) {
        vectors.add(vector.negate());
      }
    }
    if (!isRows && count > 0 && vectors.stream().noneMatch(Vector::isPoint)) {
      // cddlib leaves out the apex of a cone at the origin.
      vectors.add(0, Vector.unit(columns, 0));
    }
    return new Description(columns - 1, isRows, vectors);
  }

  private Vector generator(Vector vector, boolean scaled, int row) throws IOException {
    if (vector.values()[0] < 0) {
      throw new IOException("row " + row + " must start with 1 (a point) or 0 (a ray)");
    }
    if (vector.isPoint() && twoSided.get(row)) {
      throw new IOException("'linearity' names row " + row + ", which is a point, not a ray");
    }
    return vector.isPoint() && !scaled ? Role.GENERATOR.of(vector.integers()) : vector;
  }
}

package org.holdfast.polytope;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.holdfast.polytope.format.CddReader;
import org.holdfast.polytope.format.CddWriter;
import org.holdfast.polytope.format.Description;
import org.holdfast.polytope.format.JsonReader;
import org.holdfast.polytope.format.JsonWriter;
import org.holdfast.polytope.lp.LpBackend;
import org.holdfast.polytope.text.Decoder;

/**
 * Sets as text: JSON ({@code {A, b}}, {@code {min, max}} or {@code {vertices, rays}}) and cddlib's
 * {@code .ine} and {@code .ext}. Text that is written reads back as exactly the same set.
 */
public final class SetFiles {
  private static final int MAX_BYTES = 64 << 20;

  /** The ways to write a set. */
  public enum Format {
    /** JSON in the set's own form; but rows, if a vertex has no finite decimal. */
    JSON,
    /** JSON with {@code A} and {@code b}. */
    JSON_ROWS,
    /** JSON with {@code vertices} and {@code rays}; a fraction may be a text, {@code "p/q"}. */
    JSON_VERTICES,
    /** cddlib's H-representation. */
    INE,
    /** cddlib's V-representation. */
    EXT;

    /** {@link #INE} or {@link #EXT} for a file with that extension, and otherwise {@link #JSON}. */
    public static Format of(Path file) {
      String name = file.toString().toLowerCase(Locale.ROOT);
      return name.endsWith(".ine") ? INE : name.endsWith(".ext") ? EXT : JSON;
    }
  }

  private SetFiles() {}

  /**
   * Reads a set in any of the formats, which is told from the content.
   *
   * @throws SetFormatException if the file is not a set, or is past a limit
   */
  public static Polytope read(Path file) throws IOException {
    try {
      return parse(load(file), Format.of(file) != Format.EXT);
    } catch (SetFormatException e) {
      throw new SetFormatException(file + ": " + e.getMessage());
    }
  }

  /** Reads a set from text in any of the formats. */
  public static Polytope parse(String text) throws SetFormatException {
    return parse(text, true);
  }

  private static Polytope parse(String raw, boolean rowsByDefault) throws SetFormatException {
    String text = plain(raw);
    if (text.isBlank()) {
      throw new SetFormatException("is empty; a set needs A and b, min and max, or vertices");
    }
    Description set =
        read(() -> isJson(text) ? JsonReader.readSet(text) : CddReader.read(text, rowsByDefault));
    return set.isRows()
        ? new HPolytope(set.n(), set.vectors(), LpBackend.BUILT_IN)
        : new VPolytope(set.n(), set.vectors(), LpBackend.BUILT_IN);
  }

  /** Reads a JSON list of rows, or an object with such a {@code matrix} and an {@code offset}. */
  public static AffineMap readMap(Path file) throws IOException {
    try {
      String text = plain(load(file));
      Description map = read(() -> JsonReader.readMap(text));
      return new AffineMap(map.n(), map.vectors());
    } catch (SetFormatException e) {
      throw new SetFormatException(file + ": " + e.getMessage());
    }
  }

  private interface SetReading {
    Description get() throws IOException;
  }

  /** The readers work on text in memory, so each of their failures is one of the format. */
  private static Description read(SetReading reading) throws SetFormatException {
    try {
      return reading.get();
    } catch (IOException e) {
      throw new SetFormatException(String.valueOf(e.getMessage()));
    }
  }

  /**
   * The set as the content of a file. For a large set, {@link #write} needs far less memory.
   *
   * @throws SizeLimitException if the format needs a conversion that is too large
   */
  public static String toText(Polytope set, Format format) {
    StringBuilder text = new StringBuilder();
    try {
      write(set, format, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Appends {@link #toText} a row at a time. */
  public static void write(Polytope set, Format format, Appendable out) throws IOException {
    switch (format) {
      case JSON -> JsonWriter.write(plainest(set), out);
      case JSON_ROWS -> JsonWriter.write(rows(set), out);
      case JSON_VERTICES -> JsonWriter.write(generators(set), out);
      case INE -> CddWriter.write(rows(set), out);
      case EXT -> CddWriter.write(generators(set), out);
    }
  }

  private static Description plainest(Polytope set) {
    Description own = set instanceof HPolytope ? rows(set) : generators(set);
    try {
      return JsonWriter.needsNoFractions(own) ? own : rows(set);
    } catch (SizeLimitException tooManyFacets) {
      return own;
    }
  }

  private static Description rows(Polytope set) {
    return new Description(set.n, true, set.toHPolytope().rows);
  }

  private static Description generators(Polytope set) {
    return new Description(set.n, false, set.generatorList());
  }

  private static String load(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new SetFormatException("is a directory");
    }
    byte[] bytes = {};
    long size = Files.size(file);
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, and so is read up to the limit.
      bytes = size > MAX_BYTES ? bytes : in.readNBytes(MAX_BYTES + 1);
    }
    if (Math.max(size, bytes.length) > MAX_BYTES) {
      throw new SetFormatException("larger than the limit of " + (MAX_BYTES >> 20) + " MB");
    }
    return Decoder.text(bytes);
  }

  /** Undoes what editors and word processors put in. */
  private static String plain(String text) {
    return text.replace("\uFEFF", "")
        .replace('\u2212', '-')
        .replace('\u00A0', ' ')
        .replace('\u201C', '"')
        .replace('\u201D', '"');
  }

  private static boolean isJson(String text) {
    String first =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("//"))
            .findFirst()
            .orElse("");
    return first.startsWith("{") || first.startsWith("[") || first.startsWith("/*");
  }
}

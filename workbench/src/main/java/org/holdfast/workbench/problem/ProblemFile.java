package org.holdfast.workbench.problem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.text.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * Reads a problem file, in YAML or JSON. What cannot be read for certain, or is no sound problem,
 * is an {@link InvalidInputException} that names the file, the line and the key.
 */
public final class ProblemFile {
  /** The name under which {@link #template()} refers to {@link #schema()}. */
  public static final String SCHEMA_FILE = "holdfast-problem.schema.json";

  private static final int MEBIBYTES = 8;

  private final String name;
  private final Node root;
  private final boolean isDesign;
  private final Grids grids = new Grids();

  private ProblemFile(String text, String name, Path directory) {
    this.name = name;
    Node whole =
        YamlTree.parse(
            JsonComments.blanked(text),
            line -> new Node.Provenance(name + ":" + line, directory),
            false);
    Node inDesign = field(whole, "format") == null ? null : field(whole, "problem");
    root = inDesign == null ? whole : inDesign;
    isDesign = inDesign != null;
  }

  /** Reads a problem file, or the problem inside a design file. */
  public static Problem read(Path file) throws IOException {
    return read(file, List.of());
  }

  /**
   * Reads a problem file and changes it.
   *
   * @param overrides applied in order, each {@code key.path=value} with a value as in the file.
   *     {@code null} removes a key. One entry is named as in {@code initial.state[2]=0.5}, counted
   *     from 1, or {@code constraints.state.max.velocity=3}. Naming another traffic rule replaces
   *     the file's.
   */
  public static Problem read(Path file, List<String> overrides) throws IOException {
    return open(file).with(overrides);
  }

  /** Reads a file once, for any number of problems. It may be a pipe, or change afterwards. */
  public static ProblemFile open(Path file) throws IOException {
    return open(Source.of(file));
  }

  /** The same, for what may be in memory. */
  public static ProblemFile open(Source file) throws IOException {
    Path directory = Objects.requireNonNullElse(file.path().getParent(), Path.of(""));
    return new ProblemFile(InputFiles.text(file, MEBIBYTES), file.toString(), directory);
  }

  /** Its problem, with overrides as for {@link #read(Path, List)}. */
  public Problem with(List<String> overrides) {
    Settings settings = settings(overrides);
    try {
      Problem problem = new ProblemReader(settings).problem();
      problem.requireSound();
      return problem;
    } catch (InvalidInputException e) {
      throw settings.locate(e);
    }
  }

  /** Whether it is a design file, of which {@link #with} reads only the problem. */
  public boolean isDesign() {
    return isDesign;
  }

  /** The matrix files that it or an override names. */
  public List<Path> namedFiles(List<String> overrides) {
    return settings(overrides).files();
  }

  /** The names or units that a key such as {@code plant.states} lists; none if it is absent. */
  public List<String> words(String key, List<String> overrides) {
    return new Value(settings(overrides), key).or(List.of(), Value::words);
  }

  /**
   * What the axes of each key that holds a list or a matrix stand for: states {@code x}, inputs
   * {@code u}, {@code d}, measurements {@code y}, set-points {@code r}, the plant's outputs {@code
   * c}, its section's {@code rows}, or {@code points}.
   */
  public static Map<String, List<String>> axes() {
    Map<String, List<String>> axes = new LinkedHashMap<>();
    KeyTable.KEYS.forEach((path, key) -> axes.put(path, key.axes));
    axes.values().removeIf(List::isEmpty);
    return axes;
  }

  /** Reads the text of a problem file. Files that it names are found from the working directory. */
  public static Problem parse(String text, List<String> overrides) {
    return new ProblemFile(InputFiles.plain(text), "problem", Path.of("")).with(overrides);
  }

  /** What is allowed in a problem, but is likely to disappoint on a real plant. */
  public static List<String> warnings(Problem problem) {
    return Flatness.isFlat(problem)
        ? List.of(
            "W is flat and has no margin across it, so rounding or the least error in the model"
                + " will raise alarms on a real plant; set disturbance.margin, which 'holdfast"
                + " residuals' suggests from a log")
        : List.of();
  }

  /** A commented problem file to start from. It looks for {@link #SCHEMA_FILE} beside itself. */
  public static String template() {
    try (InputStream in =
        Objects.requireNonNull(ProblemFile.class.getResourceAsStream("template.yaml"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The JSON Schema of problem files, for completion in an editor. */
  public static String schema() {
    return ProblemSchema.text();
  }

  Settings settings(List<String> overrides) {
    Settings settings = new Settings(name, root, grids);
    overrides.forEach(settings::override);
    return settings;
  }

  private static @Nullable Node field(Node node, String name) {
    if (node instanceof Node.Mapping mapping) {
      for (Node.Field field : mapping.fields()) {
        if (field.name().text().equals(name)) {
          return field.value();
        }
      }
    }
    return null;
  }
}

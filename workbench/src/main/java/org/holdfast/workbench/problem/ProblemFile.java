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
import java.util.concurrent.ConcurrentHashMap;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.text.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * Reads a problem file or a bus file, in YAML or JSON. What cannot be read for certain, or is no
 * sound problem, is an {@link InvalidInputException} that names the file, the line and the key.
 *
 * <p>These give the same problem as a clean file: a byte-order mark, UTF-16 or Windows-1252, any
 * line ends, no-break spaces, a Unicode minus, comments in JSON, keys that are dotted or in any
 * letter case, a number in quotes, and 5.0 for a count. A weight that is asymmetric only by
 * rounding is made symmetric.
 */
public final class ProblemFile {
  /** The name under which {@link #template()} refers to {@link #schema()}. */
  public static final String SCHEMA_FILE = "holdfast-problem.schema.json";

  private static final int MEBIBYTES = 8;

  private final String name;
  private final Node root;
  private final boolean isDesign;
  private final @Nullable BusDesign busDesign;
  private final Grids grids = new Grids();
  private final Map<Path, ProblemFile> loopFiles = new ConcurrentHashMap<>();

  /** Of a bus's design, only the rule is held as keys, for overrides to change. */
  private ProblemFile(BusDesign design, String name) {
    this.name = name;
    BusRule.Limit limit = design.rule().limit();
    String limitKeys =
        limit == null
            ? "null"
            : "{sends: %s, per: %s, burst: %s}"
                .formatted(limit.sends(), limit.per(), limit.burst());
    root =
        YamlTree.parse(
            "bus: {slots: %s, limit: %s}".formatted(design.rule().slots(), limitKeys),
            line -> new Node.Provenance(name, Path.of("")),
            false);
    isDesign = true;
    busDesign = design;
  }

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
    busDesign = null;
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
    String name = file.toString();
    byte[] bytes = file.bytes(Limits.DESIGN_BYTES >> 20);
    if (!BusDesign.isBus(bytes)) {
      return new ProblemFile(InputFiles.text(Source.of(name, bytes), MEBIBYTES), name, directory);
    }
    try {
      return new ProblemFile(BusDesign.fromJson(bytes), name);
    } catch (InvalidInputException e) {
      throw e.in(name);
    }
  }

  /** Its problem, with overrides as for {@link #read(Path, List)}. */
  public Problem with(List<String> overrides) {
    return ProblemReader.of(settings(overrides));
  }

  /** Whether it is a bus file, which has {@code loops}, or the design file of a bus. */
  public boolean isBus() {
    return busDesign != null
        || (root instanceof Node.Mapping keys
            && keys.fields().stream()
                .anyMatch(it -> Settings.topOf(it.name().text()).equals("loops")));
  }

  /**
   * Its bus. Each problem file that it names is read once.
   *
   * @param overrides {@code name}, {@code bus.*} and {@code loops[N].*} change the bus. Any other
   *     key changes each loop's problem, after its own {@code set}. Of a design, only the first two
   *     can be changed.
   */
  public BusProblem bus(List<String> overrides) {
    if (!isBus()) {
      throw new InvalidInputException(name, "loops", "is missing, so this is no bus");
    }
    return busDesign == null ? busReader(overrides).bus() : busReader(overrides).bus(busDesign);
  }

  /** Lets a bus's loops name a problem that is in memory, as if it were a file. */
  public void provide(Source problem) throws IOException {
    loopFiles.put(problem.path().toAbsolutePath(), open(problem));
  }

  private BusReader busReader(List<String> overrides) {
    return new BusReader(new Settings(name, root, grids, true), overrides, loopFiles);
  }

  /** Whether it is a design file, of which {@link #with} and {@link #bus} read only the problem. */
  public boolean isDesign() {
    return isDesign;
  }

  /** The matrix files that it or an override names, and the problem files of a bus's loops. */
  public List<Path> namedFiles(List<String> overrides) {
    if (busDesign != null) {
      return List.of();
    }
    return isBus() ? busReader(overrides).files() : settings(overrides).files();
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
    // The noise of a model from data holds what its drift does not.
    return problem.fromData() == null && Flatness.isFlat(problem)
        ? List.of(
            "W is flat and has no margin across it, so rounding or the least error in the model"
                + " will raise alarms on a real plant; set disturbance.margin, which 'holdfast"
                + " residuals' suggests from a log")
        : List.of();
  }

  /** A commented problem file to start from. It looks for {@link #SCHEMA_FILE} beside itself. */
  public static String template() {
    return resource("template.yaml");
  }

  /** The same for a process that is known by its gain, lag and dead time. */
  public static String processTemplate() {
    return resource("process.yaml");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(ProblemFile.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The JSON Schema of problem files and bus files, for completion in an editor. */
  public static String schema() {
    return ProblemSchema.text();
  }

  Settings settings(List<String> overrides) {
    if (isBus()) {
      throw new InvalidInputException(
          name,
          "loops",
          "this command takes a single loop; synthesize, verify, run, simulate, soak and compare"
              + " take a bus");
    }
    Settings settings = new Settings(name, root, grids, false);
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

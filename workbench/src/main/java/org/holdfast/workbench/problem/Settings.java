package org.holdfast.workbench.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.matrices.MatrixFile;
import org.holdfast.workbench.text.InputFiles;
import org.jspecify.annotations.Nullable;

/** What a problem file and its overrides say, by key, with the place where each was said. */
final class Settings {
  /**
   * An override of one entry of a list or matrix.
   *
   * @param indices numbers from 1, or names
   */
  record Patch(List<String> indices, Node value) {}

  /**
   * A key's value, if it has one, the overrides of its entries, and the place of the last of these.
   */
  private record Given(Node.Provenance origin, @Nullable Node value, List<Patch> patches) {}

  final Grids grids;
  private final String source;
  private final boolean ofBus;
  private final NavigableMap<String, Given> given = new TreeMap<>();

  /** Every value that was given, also where an override has replaced it. */
  private final List<Node> values = new ArrayList<>();

  private final List<String> setByBus = new ArrayList<>();

  Settings(String source, Node root, Grids grids, boolean ofBus) {
    this.ofBus = ofBus;
    this.grids = grids;
    this.source = source;
    if (root.isNull()) {
      throw new InvalidInputException(source, "", "is empty; 'holdfast init' writes a start");
    }
    expand("", root);
  }

  /** The value of a key; null where it is absent or null, or is made of the keys below it. */
  @Nullable Node get(String key) {
    Node value = given.containsKey(key) ? given.get(key).value() : null;
    return value == null || value.isNull() || holdsKeys(key, value) ? null : value;
  }

  /** Whether a key, or any key below it, has a value. */
  boolean has(String key) {
    return Stream.concat(Stream.of(key), below(key).keySet().stream())
        .anyMatch(each -> get(each) != null || !patches(each).isEmpty());
  }

  /** A list of sections, as it was given. */
  @Nullable Node listed(String key) {
    return given.containsKey(key) ? given.get(key).value() : null;
  }

  /** The number of items in a list. */
  int items(String key) {
    int count = 0;
    while (given.containsKey(Keys.join(key, "" + (count + 1)))) {
      count++;
    }
    return count;
  }

  private Map<String, Given> below(String key) {
    return given.subMap(key + '.', key + (char) ('.' + 1));
  }

  /** A count with keys below it, such as the delay, holds them only where it is given so. */
  private static boolean holdsKeys(String key, Node value) {
    return Keys.isSection(key)
        && (value instanceof Node.Mapping || Keys.row(key).type != Key.Type.COUNT);
  }

  /** The files that any value names. */
  List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (Node value : values) {
      try {
        MatrixFile named = FileReference.namedBy(value);
        if (named != null) {
          files.add(named.file());
        }
      } catch (InvalidInputException namesNoFile) {
        // If the value is used, reading it reports this with its key.
      }
    }
    return files;
  }

  List<Patch> patches(String key) {
    return given.containsKey(key) ? given.get(key).patches() : List.of();
  }

  /** Whether a key, or a section above it, was last set by an override. */
  boolean isOverridden(String key) {
    return placeOf(key).startsWith("--set");
  }

  /** 0 for a key of the file, 1 for one that a bus has set for its loop, and 2 for an override. */
  int rank(String key) {
    boolean set = setByBus.stream().anyMatch(above -> (key + ".").startsWith(above + "."));
    return isOverridden(key) ? 2 : set ? 1 : 0;
  }

  /** Gives a fault the place of its key, or of the nearest section above it. */
  InvalidInputException locate(InvalidInputException fault) {
    return fault.in(placeOf(fault.key()));
  }

  private String placeOf(String key) {
    Given entry = given.get(key);
    if (entry != null) {
      return entry.origin().name();
    }
    return key.isEmpty() ? source : placeOf(Keys.parent(key));
  }

  private void expand(String section, Node node) {
    if (Keys.isList(section)) {
      List<Node> items = node instanceof Node.ListNode list ? list.items() : List.of(node);
      for (int i = 0; i < items.size(); i++) {
        put(Keys.join(section, "" + (i + 1)), items.get(i).origin(), items.get(i));
      }
      return;
    }
    if (!(node instanceof Node.Mapping mapping)) {
      throw node.origin()
          .fault(
              section,
              "must hold keys, each with a colon and a value: "
                  + String.join(", ", Keys.names(section, ofBus)));
    }
    for (Node.Field field : mapping.fields()) {
      if (section.isEmpty() && field.name().text().equals("$schema")) {
        continue;
      }
      String key = section;
      String typed = field.name().text();
      for (String name :
          typed.matches("[-+.\\deE]+") ? new String[] {typed} : typed.split("\\.", -1)) {
        key = resolve(key, name, field.name().origin());
      }
      put(key, field.name().origin(), field.value());
    }
  }

  /** An item of a list must be there already, or be the next one. */
  private String resolve(String section, String typed, Node.Provenance origin) {
    String key = Keys.resolve(section, typed, origin, ofBus);
    if (Keys.isList(section) && !given.containsKey(key)) {
      if (!key.equals(Keys.join(section, "" + (items(section) + 1)))) {
        throw origin.fault(section, "has no item " + typed.strip());
      }
      given.put(key, new Given(origin, null, List.of()));
    }
    return key;
  }

  private void put(String key, Node.Provenance origin, Node value) {
    if (!holdsKeys(key, value) && Keys.row(key).type != Key.Type.TEXT) {
      values.add(value);
    }
    Given earlier = given.put(key, new Given(origin, value, List.of()));
    if (earlier != null) {
      throw origin.fault(key, "is given twice, here and at " + earlier.origin().name());
    } else if (holdsKeys(key, value) && !value.isNull()) {
      expand(key, value);
    }
  }

  /** Applies {@code key.path=value}. */
  void override(String assignment) {
    String text = InputFiles.plain(assignment);
    Node.Provenance origin = new Node.Provenance("--set " + text, Path.of(""));
    int equals = text.indexOf('=');
    if (equals <= 0 || text.substring(equals + 1).isBlank()) {
      throw origin.fault("", "must be KEY=VALUE, as in horizon=12; the value null removes a key");
    }
    String typed = text.substring(equals + 1).strip();
    override(text.substring(0, equals), origin, key -> value(key, typed, origin));
  }

  /** The same for an entry of a loop's set, whose value has been parsed. */
  void override(String path, Node.Provenance origin, Node value) {
    setByBus.add(override(path, origin, key -> value));
  }

  /** The first name in an override's key, in lower case. */
  static String topOf(String assignment) {
    List<String> path = parts(InputFiles.plain(assignment).split("=", -1)[0]);
    return path.isEmpty() ? "" : path.get(0).strip().toLowerCase(Locale.ROOT);
  }

  private static List<String> parts(String path) {
    return Stream.of(path.split("[.,\\[\\]()]")).filter(part -> !part.isBlank()).toList();
  }

  /** Gives the key that was changed. */
  private String override(String typed, Node.Provenance origin, Function<String, Node> valueOfKey) {
    List<String> path = new ArrayList<>(parts(typed));
    String key = "";
    while (!path.isEmpty() && Keys.isSection(key)) {
      key = resolve(key, path.remove(0), origin);
    }
    if (key.isEmpty()) {
      throw origin.fault("", "names no key");
    }
    Node value = valueOfKey.apply(key);
    if (path.isEmpty()) {
      replace(key, origin, value);
    } else {
      List<Patch> patches = new ArrayList<>(patches(key));
      patches.add(new Patch(path, value));
      given.put(key, new Given(origin, get(key), patches));
    }
    return key;
  }

  private static Node value(String key, String text, Node.Provenance origin) {
    if (key.equals("name") && !text.startsWith("\"")) {
      return new Node.Scalar(origin, text, false);
    }
    // Without the spaces that YAML wants, {rate:1,cost:3} needs fewer quotes in a shell.
    boolean keyed = Keys.isSection(key) || Keys.row(key).type == Key.Type.CHANGES;
    String yaml = keyed ? text.replaceAll("([{,]\\s*[\\w.]+):", "$1: ") : text;
    return YamlTree.parse(yaml, line -> origin, Keys.row(key).type == Key.Type.NUMBERS);
  }

  private void replace(String key, Node.Provenance origin, Node value) {
    for (String rule : Keys.RULES) {
      if (!value.isNull() && (key + ".").startsWith(rule + ".") && !has(rule)) {
        Keys.RULES.forEach(this::remove);
        given.put(rule, new Given(origin, null, List.of()));
      }
    }
    remove(key);
    put(key, origin, value);
  }

  private void remove(String key) {
    given.remove(key);
    below(key).clear();
  }
}

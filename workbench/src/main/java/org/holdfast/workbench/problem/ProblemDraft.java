package org.holdfast.workbench.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.io.Json;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** A problem that a program has made and a user has changed, to be written as one file. */
public final class ProblemDraft {
  private static final String NAME = "the new problem";

  private final Settings settings;

  /** Takes values by their keys, such as {@code plant.A}, and overrides of them. */
  public ProblemDraft(Map<String, Object> keys, List<String> overrides) {
    Node root =
        YamlTree.parse(Json.write(keys), line -> new Node.Provenance(NAME, Path.of("")), false);
    settings = new Settings(NAME, root, new Grids(), false);
    overrides.forEach(settings::override);
  }

  /** The problem, which need not be sound yet. */
  public Problem unchecked() {
    return ProblemReader.unchecked(settings);
  }

  /**
   * The file, with its keys in the manual's order.
   *
   * @param comments the line to put above each of some sections
   */
  public String text(String head, Map<String, String> comments) {
    Problem problem = ProblemReader.of(settings);
    if (!settings.files().isEmpty()) {
      throw new Node.Provenance(settings.files().get(0).toString(), Path.of(""))
          .fault("", "cannot be written into the new problem; give --set the numbers themselves");
    }
    StringBuilder text = new StringBuilder("# " + head + "\n");
    String leaf = "?";
    for (String key : KeyTable.KEYS.keySet()) {
      if (key.isEmpty() || key.startsWith(leaf + ".") || !settings.has(key)) {
        continue;
      }
      String[] path = key.split("\\.", -1);
      String indent = "  ".repeat(path.length - 1);
      text.append(comments.containsKey(key) ? "\n# " + comments.get(key) + "\n" : "");
      text.append(indent + path[path.length - 1] + ":");
      Node value = Keys.isList(key) ? settings.listed(key) : patched(key, problem);
      leaf = value == null ? leaf : key;
      text.append(value == null ? "" : written(key, value, indent)).append('\n');
    }
    return text.toString();
  }

  /** A key's value with the overrides of its entries made; null for a section. */
  private @Nullable Node patched(String key, Problem problem) {
    Node value = settings.get(key);
    for (Settings.Patch patch : settings.patches(key)) {
      List<String> axes = Keys.row(key).axes;
      boolean fits = axes.size() == patch.indices().size();
      value = fits ? replaced(value, patch, 0, axes, problem) : null;
      if (value == null) {
        throw patch.value().origin().fault(key, "must be given whole here, not entry by entry");
      }
    }
    return value;
  }

  private static @Nullable Node replaced(
      @Nullable Node node, Settings.Patch patch, int depth, List<String> axes, Problem problem) {
    if (depth == axes.size()) {
      return patch.value();
    }
    String index = patch.indices().get(depth).strip();
    List<String> names =
        switch (axes.get(depth)) {
          case "x" -> problem.plant().states();
          case "u" -> problem.plant().inputs();
          case "d" -> problem.labels().disturbances();
          default -> List.of();
        };
    int at = names.contains(index) ? names.indexOf(index) : (int) Typed.number(index) - 1;
    if (!(node instanceof Node.ListNode list) || at < 0 || at >= list.items().size()) {
      return null;
    }
    Node entry = replaced(list.items().get(at), patch, depth + 1, axes, problem);
    if (entry == null) {
      return null;
    }
    List<Node> items = new ArrayList<>(list.items());
    items.set(at, entry);
    return new Node.ListNode(list.origin(), items, null);
  }

  /** A matrix of several rows has a line for each. */
  private static String written(String key, Node value, String indent) {
    if (value instanceof Node.ListNode list
        && list.items().size() > 1
        && list.items().stream().allMatch(Node.ListNode.class::isInstance)) {
      return list.items().stream()
          .map(row -> "\n" + indent + "  - " + flow(row))
          .collect(Collectors.joining());
    }
    boolean isText = Keys.row(key).type == Key.Type.TEXT && value instanceof Node.Scalar;
    return " " + (isText ? Json.write(((Node.Scalar) value).text()) : flow(value));
  }

  private static String flow(Node node) {
    if (node instanceof Node.ListNode list) {
      return list.typed() != null && list.items().size() == 1
          ? list.typed()
          : joined(list.items().stream().map(ProblemDraft::flow), "[", "]");
    } else if (node instanceof Node.Mapping mapping) {
      return joined(
          mapping.fields().stream().map(it -> flow(it.name()) + ": " + flow(it.value())), "{", "}");
    }
    Node.Scalar scalar = (Node.Scalar) node;
    boolean isBare =
        scalar
            .text()
            .matches(
                scalar.quoted()
                    ? "(?!(?i:null|inf|infinity|nan|true|false)$)[a-zA-Z]\\w*"
                    : "[-+.\\w ]+");
    return node.isNull() ? "null" : isBare ? scalar.text() : Json.write(scalar.text());
  }

  private static String joined(Stream<String> items, String open, String close) {
    return items.collect(Collectors.joining(", ", open, close));
  }
}

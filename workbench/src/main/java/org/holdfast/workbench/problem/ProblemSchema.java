package org.holdfast.workbench.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.holdfast.workbench.io.Json;
import org.holdfast.workbench.text.Typed;

/** The JSON Schema of problem files, made from the {@link KeyTable}. */
final class ProblemSchema {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  private ProblemSchema() {}

  static String text() {
    ProblemSchema root =
        new ProblemSchema()
            .with("$schema", "http://json-schema.org/draft-07/schema#")
            .with("title", "Holdfast problem");
    root.fields.putAll(of(Keys.row("")).fields);
    return Json.indented(root.with("definitions", Map.of("numbers", numbers())).fields);
  }

  private static ProblemSchema of(Key key) {
    ProblemSchema schema = new ProblemSchema().with("description", description(key));
    if (key.fallback != null && !key.fallback.isEmpty()) {
      schema.with("default", typed(key.fallback));
    }
    return switch (key.type) {
      case SECTION, SET -> schema.with("type", "object").withKeysOf(key);
      case LIST ->
          schema
              .with("type", "array")
              .with("items", new ProblemSchema().with("type", "object").withKeysOf(key).fields);
      case CHANGES -> schema.with("type", "object");
      case TEXT -> schema.with("type", "string");
      case WORDS ->
          schema
              .with("type", List.of("array", "string"))
              .with("items", Map.of("type", List.of("string", "number", "null")));
      case FLAG -> schema.with("type", "boolean");
      case CHOICE -> schema.with("enum", key.choices);
      case COUNT -> schema.withCount(key);
      case NUMBER, SPAN ->
          schema.with("type", List.of("number", "string")).with("minimum", key.least);
      case POSITIVE, TIME ->
          schema.with("type", List.of("number", "string")).with("exclusiveMinimum", 0);
      case NUMBERS -> schema.with("allOf", List.of(Map.of("$ref", "#/definitions/numbers")));
    };
  }

  private static String description(Key key) {
    String text = key.help + (key.otherwise.isEmpty() ? "" : ". Default: " + key.otherwise);
    return text.replace("`", "");
  }

  private static Object typed(String value) {
    double number = Typed.number(value);
    if (!Double.isNaN(number)) {
      return (int) number;
    }
    return value.equals("false") ? false : value;
  }

  private ProblemSchema withCount(Key key) {
    List<String> types = new ArrayList<>(List.of("integer"));
    List<String> texts = new ArrayList<>(key.choices);
    if (key.countsSteps) {
      texts.add("[0-9.][-+0-9.eE]* *[a-zA-Zµ]+");
    }
    if (!texts.isEmpty()) {
      types.add("string");
      with("pattern", "^(" + String.join("|", texts) + ")$");
    }
    if (Keys.isSection(key.path)) {
      types.add("object");
      withKeysOf(key);
    }
    return with("type", types).with("minimum", key.least).with("maximum", key.most);
  }

  private ProblemSchema withKeysOf(Key section) {
    Map<String, Object> properties = new LinkedHashMap<>();
    List<String> required = new ArrayList<>();
    List<Object> rules = new ArrayList<>();
    if (section.path.isEmpty()) {
      properties.put("$schema", Map.of("type", "string"));
      Keys.BUS_TOP.forEach(name -> properties.put(name, of(Keys.row(name)).fields));
    }
    for (String name : Keys.names(section.path)) {
      Key key = Keys.row(Keys.join(section.path, name));
      properties.put(name, of(key).fields);
      if (key.required) {
        required.add(name);
      } else if (Keys.RULES.contains(key.path)) {
        rules.add(Map.of("required", List.of(name)));
      }
    }
    with("additionalProperties", false).with("properties", properties);
    if (section.path.isEmpty()) {
      return with("if", Map.of("required", List.of("loops")))
          .with("then", file(Keys.BUS_TOP, List.of("bus")))
          .with("else", file(Keys.names(""), required));
    }
    with("required", required);
    return rules.isEmpty() ? this : with("oneOf", rules);
  }

  /** A bus file or a problem file, which has only its own keys at the top. */
  private static Map<String, Object> file(List<String> keys, List<String> required) {
    List<String> allowed = new ArrayList<>(keys);
    allowed.add("$schema");
    return new ProblemSchema()
        .with("propertyNames", Map.of("enum", allowed))
        .with("required", required)
        .fields;
  }

  private static Map<String, Object> numbers() {
    ProblemSchema row =
        new ProblemSchema()
            .with("type", List.of("number", "string", "array", "null"))
            .with("items", Map.of("type", List.of("number", "string")));
    ProblemSchema file =
        new ProblemSchema()
            .with("file", string("a .mat, .npy, .npz or CSV file, relative to this one"))
            .with("variable", string("the variable of a .mat or .npz file"));
    return new ProblemSchema()
        .with("type", List.of("number", "string", "array", "object", "null"))
        .with("items", row.fields)
        .with("additionalProperties", false)
        .with("required", List.of("file"))
        .with("properties", file.fields)
        .fields;
  }

  private static Map<String, Object> string(String description) {
    return new ProblemSchema().with("description", description).with("type", "string").fields;
  }

  private ProblemSchema with(String name, Object value) {
    fields.put(name, value);
    return this;
  }
}

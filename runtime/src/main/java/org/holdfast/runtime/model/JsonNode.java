package org.holdfast.runtime.model;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A parsed JSON value that knows its dotted key, so that every complaint can name it. */
final class JsonNode {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private final String key;
  private final @Nullable Object value;

  private JsonNode(String key, @Nullable Object value) {
    this.key = key;
    this.value = value;
  }

  /** Parses bytes in any Unicode encoding, with or without a byte-order mark. */
  static JsonNode parse(byte[] json) {
    boolean begun = false;
    try (JsonParser parser = FACTORY.createParser(json)) {
      Checks.require(parser.nextToken() != null, "", "is empty");
      begun = true;
      JsonNode root = new JsonNode("", readValue(parser));
      Checks.require(parser.nextToken() == null, "", "has text after the end of the design");
      return root;
    } catch (JsonProcessingException e) {
      throw new InvalidInputException("", syntaxFault(e, json.length, begun));
    } catch (CharConversionException e) {
      throw new InvalidInputException("", "is not text");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text of a top-level field, without reading past it; null where none can be read. */
  static @Nullable String peek(byte[] json, String field) {
    try (JsonParser parser = FACTORY.createParser(json)) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME && !field.equals(parser.currentName())) {
        parser.nextToken();
        parser.skipChildren();
      }
      return parser.nextTextValue();
    } catch (IOException leftToTheParse) {
      return null;
    }
  }

  /** This value as if it were a file of its own. */
  JsonNode asRoot() {
    return new JsonNode("", value);
  }

  private static String syntaxFault(JsonProcessingException e, int length, boolean begun) {
    JsonLocation at = e.getLocation();
    String line = at == null ? "" : " at line " + at.getLineNr();
    String cause = e.getOriginalMessage();
    if (cause.contains("comment?")) {
      return "has a comment" + line + ", which a design file may not have";
    } else if (!begun) {
      return "is not valid JSON" + line + "; " + DesignReader.NO_DESIGN;
    } else if (cause.contains("end-of-input") || (at != null && at.getByteOffset() >= length - 1)) {
      return "is truncated" + line;
    } else if (cause.contains("UTF-8")) {
      return "is not UTF-8" + line + "; save it as UTF-8";
    }
    // What follows a colon is advice on the parser's settings.
    return "is not valid JSON (" + cause.replaceFirst(": enable .*", "") + ")" + line;
  }

  private static @Nullable Object readValue(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        parser.nextToken();
        fields.put(name, readValue(parser));
      }
      return fields;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(readValue(parser));
      }
      return items;
    }
    if (token.isNumeric()) {
      return parser.getDoubleValue();
    }
    return token == JsonToken.VALUE_NULL ? null : parser.getText();
  }

  InvalidInputException fault(String reason) {
    return new InvalidInputException(key, value == null ? "is missing" : reason);
  }

  boolean isPresent() {
    return value != null;
  }

  boolean is(String word) {
    return word.equals(value);
  }

  /** The value at a dotted key below this object; it may be absent. The empty key is this node. */
  JsonNode get(String path) {
    int dot = path.indexOf('.');
    if (dot >= 0) {
      return get(path.substring(0, dot)).get(path.substring(dot + 1));
    }
    return path.isEmpty() ? this : new JsonNode(key(key, path), fields().get(path));
  }

  static String key(String object, String field) {
    return object.isEmpty() || field.isEmpty() ? object + field : object + "." + field;
  }

  /** Refuses other fields: one that is ignored could change what the file means. */
  JsonNode only(String... names) {
    for (Object name : fields().keySet()) {
      if (!List.of(names).contains(name)) {
        throw new InvalidInputException(key(key, name.toString()), "is not a known key");
      }
    }
    return this;
  }

  private Map<?, ?> fields() {
    return as(Map.class, "must be an object");
  }

  private <T> T as(Class<T> type, String otherwise) {
    if (!type.isInstance(value)) {
      throw fault(otherwise);
    }
    return type.cast(value);
  }

  <T> @Nullable T optional(Function<JsonNode, T> reader) {
    return value == null ? null : reader.apply(this);
  }

  <T> T orElse(Function<JsonNode, T> reader, T absent) {
    return value == null ? absent : reader.apply(this);
  }

  <E extends Enum<E>> E choice(E[] choices) {
    for (E choice : choices) {
      if (choice.name().toLowerCase(Locale.ROOT).equals(text())) {
        return choice;
      }
    }
    throw fault("\"" + text() + "\" is not known");
  }

  List<JsonNode> items() {
    List<JsonNode> items = new ArrayList<>();
    for (Object item : as(List.class, "must be a list")) {
      items.add(new JsonNode(key, item));
    }
    return items;
  }

  String text() {
    return as(String.class, "must be text");
  }

  List<String> texts() {
    return items().stream().map(JsonNode::text).toList();
  }

  double number() {
    return as(Double.class, "must be a number");
  }

  int whole(String path) {
    return get(path).whole();
  }

  int whole() {
    double number = number();
    if (number != (int) number) {
      throw fault("must be a whole number");
    }
    return (int) number;
  }

  private double[] numbers() {
    return items().stream().mapToDouble(JsonNode::number).toArray();
  }

  Vec vector(String path) {
    return get(path).vector();
  }

  Vec vector() {
    return Vec.of(numbers());
  }

  Matrix matrix(String path) {
    return get(path).matrix();
  }

  Matrix matrix() {
    List<JsonNode> items = items();
    double[][] rows = new double[items.size()][];
    Arrays.setAll(rows, i -> items.get(i).numbers());
    try {
      return Matrix.of(rows);
    } catch (IllegalArgumentException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  Halfspaces set(int dimension) {
    Matrix a = get("A").matrix();
    Vec b = get("b").vector();
    Checks.size(get("b").key, b, a.rows());
    return new Halfspaces(a.rows() == 0 ? Matrix.zeros(0, dimension) : a, b);
  }
}

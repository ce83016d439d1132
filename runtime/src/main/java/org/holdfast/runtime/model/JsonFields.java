package org.holdfast.runtime.model;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object that keeps its order and leaves out absent values, and its text. */
final class JsonFields {
  /** Jackson's own shortest form of a number, since Double.toString differs between JDKs. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final Map<String, Object> values = new LinkedHashMap<>();

  static JsonFields fields(String key, @Nullable Object value) {
    return new JsonFields().with(key, value);
  }

  /** Sets a dotted key. An object adds to one that is there. */
  JsonFields with(String key, @Nullable Object value) {
    int dot = key.indexOf('.');
    if (value != null && dot >= 0) {
      with(key.substring(0, dot), fields(key.substring(dot + 1), value));
    } else if (value instanceof JsonFields more && values.get(key) instanceof JsonFields present) {
      more.values.forEach(present::with);
    } else if (value != null) {
      values.put(key, value);
    }
    return this;
  }

  String text() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text).setPrettyPrinter(new Layout())) {
      write(this, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof JsonFields fields) {
      json.writeStartObject();
      for (Map.Entry<String, Object> field : fields.values.entrySet()) {
        json.writeFieldName(field.getKey());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Halfspaces set) {
      write(fields("A", set.a()).with("b", set.b()), json);
    } else if (value instanceof Matrix matrix) {
      json.writeStartArray(matrix);
      for (double[] row : matrix.toArray()) {
        json.writeArray(row, 0, row.length);
      }
      json.writeEndArray();
    } else if (value instanceof Vec vector) {
      json.writeArray(vector.toArray(), 0, vector.size());
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof Enum<?> choice) {
      json.writeString(choice.name().toLowerCase(Locale.ROOT));
    } else {
      json.writeObject(value);
    }
  }

  /** A line for each field and for each row of a matrix. Other lists stay on one line. */
  private static final class Layout extends DefaultPrettyPrinter {
    Layout() {
      super(
          Separators.createDefaultInstance()
              .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
              .withArrayEmptySeparator(""));
      indentObjectsWith(new DefaultIndenter("  ", "\n"));
      indentArraysWith(
          new DefaultIndenter("  ", "\n") {
            @Override
            public void writeIndentation(JsonGenerator json, int level) throws IOException {
              if (isInMatrix(json)) {
                super.writeIndentation(json, level);
              }
            }
          });
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      super.writeArrayValueSeparator(json);
      json.writeRaw(isInMatrix(json) ? "" : " ");
    }

    private static boolean isInMatrix(JsonGenerator json) {
      return json.currentValue() instanceof Matrix;
    }
  }
}

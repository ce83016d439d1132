package org.holdfast.workbench.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.core.util.Separators.Spacing;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.jspecify.annotations.Nullable;

/** Writes plain values as JSON, with the same bytes on every JDK. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private static final DefaultPrettyPrinter ONE_LINE =
      new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectFieldValueSpacing(Spacing.AFTER)
                  .withObjectEntrySpacing(Spacing.AFTER)
                  .withArrayValueSpacing(Spacing.AFTER)
                  .withObjectEmptySeparator("")
                  .withArrayEmptySeparator(""))
          .withObjectIndenter(null)
          .withArrayIndenter(null);

  private Json() {}

  /**
   * One line of JSON for null, a boolean, a number, a text, a path, an enum (its name in lower
   * case), a {@link Vec}, a {@link Matrix}, or an array, collection or map of these. JSON has no
   * infinities, so they become {@code "inf"} and {@code "-inf"}; NaN becomes null.
   */
  public static String write(@Nullable Object value) {
    return text(value, ONE_LINE.createInstance());
  }

  /** As {@link #write}, with a line for each field. */
  public static String indented(Object value) {
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    return text(value, new DefaultPrettyPrinter().withObjectIndenter(lines)) + "\n";
  }

  /**
   * The shortest text that reads back as the same double, or {@code inf}, {@code -inf} or {@code
   * nan}. Unlike {@link Double#toString}, it does not depend on the JDK.
   */
  public static String number(double value) {
    if (Double.isFinite(value)) {
      return NumberOutput.toString(value, true);
    }
    return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  }

  private static String text(@Nullable Object value, DefaultPrettyPrinter layout) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text).setPrettyPrinter(layout)) {
      generate(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void generate(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        out.writeFieldName(String.valueOf(field.getKey()));
        generate(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value != null && value.getClass().isArray()) {
      out.writeStartArray();
      for (int i = 0; i < Array.getLength(value); i++) {
        generate(Array.get(value, i), out);
      }
      out.writeEndArray();
    } else if (value instanceof Collection<?> items) {
      generate(items.toArray(), out);
    } else if (value instanceof Matrix matrix) {
      generate(matrix.toArray(), out);
    } else if (value instanceof Vec vector) {
      generate(vector.toArray(), out);
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      out.writeString(number.isNaN() ? null : number(number));
    } else if (value instanceof Enum<?> choice) {
      out.writeString(choice.name().toLowerCase(Locale.ROOT));
    } else {
      out.writeObject(
          value instanceof CharSequence || value instanceof Path ? value.toString() : value);
    }
  }
}

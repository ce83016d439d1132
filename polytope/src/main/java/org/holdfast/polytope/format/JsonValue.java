package org.holdfast.polytope.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A number, an infinity, null, or a list of values, with the key and line where it stands.
 *
 * @param numeral its place in the {@link Numerals}, or {@link #NONE}
 * @param infinity the sign of an infinity, and otherwise 0
 */
record JsonValue(String key, int line, int numeral, int infinity, @Nullable List<JsonValue> list) {
  private static final int NONE = -1;

  /** A shorter text is read as quickly as it is measured. */
  private static final int LONG_TEXT = 1 << 18;

  private static final List<String> REMARKS =
      List.of("name", "notes", "comment", "$schema", "result");

  private static final JsonFactory LENIENT =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNumberLength(Integer.MAX_VALUE).build())
          .build();

  /** The members of the text's object by lower-case key; a list gets the key "matrix". */
  static Map<String, JsonValue> parse(String text, Numerals numerals, List<String> keys)
      throws IOException {
    Map<String, JsonValue> members = new LinkedHashMap<>();
    String json = quoteInfinities(text);
    try (JsonParser parser = LENIENT.createParser(json)) {
      if (json.length() > LONG_TEXT) {
        measure(json);
      }
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
          member(parser, numerals, keys, members);
        }
      } else if (keys.contains("matrix") && parser.currentToken() != null) {
        members.put("matrix", read(parser, "matrix", numerals, 0));
      } else {
        throw new IOException("expected a JSON object with " + String.join(", ", keys));
      }
      if (parser.nextToken() != null) {
        throw new IOException("line " + lineOf(parser) + ": text after the end");
      }
    } catch (JsonProcessingException e) {
      String place = e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ";
      String cause =
          e.getOriginalMessage().replaceAll("(?s)( \\((start|for) |: (was )?expect).*", "");
      throw new IOException(place + "not valid JSON: " + cause);
    }
    return members;
  }

  /** Refuses a text past a limit before any of it is kept, or any number is worked out. */
  private static void measure(String json) throws IOException {
    try (JsonParser parser = LENIENT.createParser(json)) {
      String key = "matrix";
      boolean isBounds = false;
      boolean isSide = false;
      int values = 0;
      int depth = 0;
      int inRow = 0;
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        if (token == JsonToken.FIELD_NAME) {
          key = parser.currentName();
          String lower = key.strip().toLowerCase(Locale.ROOT);
          isBounds = lower.equals("b");
          isSide = lower.equals("min") || lower.equals("max");
          inRow = 0;
          if (REMARKS.contains(lower) && parser.nextToken() != null) {
            parser.skipChildren();
          }
        } else if (token == JsonToken.START_ARRAY) {
          depth++;
          inRow = isSide ? inRow : 0;
        } else if (token == JsonToken.END_ARRAY) {
          values += depth-- == 2 && inRow == 0 ? 1 : 0;
        } else if (token.isScalarValue()) {
          values++;
          inRow++;
        }
        boolean wide = inRow > Description.MAX_COORDINATES && (isSide || (depth == 2 && !isBounds));
        if (wide || values > Description.MAX_NUMBERS) {
          throw new JsonValue(key, lineOf(parser), NONE, 0, null)
              .fault(wide ? Description.TOO_WIDE : Description.TOO_MANY);
        }
      }
    }
  }

  /** MATLAB, Python and YAML each spell infinity in a way that is not JSON. */
  private static String quoteInfinities(String text) {
    return text.contains("nf")
        ? text.replaceAll("(?<=[\\[,:\\s])([-+]?)\\.?[iI]nf(?=\\s*[\\],}])", "$1Infinity")
        : text;
  }

  private static void member(
      JsonParser parser, Numerals numerals, List<String> keys, Map<String, JsonValue> members)
      throws IOException {
    String name = parser.currentName();
    String lower = name.strip().toLowerCase(Locale.ROOT);
    String place = "line " + lineOf(parser) + ": ";
    parser.nextToken();
    if (REMARKS.contains(lower)) {
      parser.skipChildren();
    } else if (keys.stream().noneMatch(lower::equalsIgnoreCase)) {
      String known = "; the keys are " + String.join(", ", keys);
      throw new IOException(place + "unknown key " + Numerals.quote(name) + known);
    } else if (members.put(lower, read(parser, name, numerals, 0)) != null) {
      throw new IOException(place + name + " is given twice");
    }
  }

  private static int lineOf(JsonParser parser) {
    return parser.currentTokenLocation().getLineNr();
  }

  private static JsonValue read(JsonParser parser, String key, Numerals numerals, int depth)
      throws IOException {
    JsonToken token = parser.currentToken();
    JsonValue nothing = new JsonValue(key, lineOf(parser), NONE, 0, null);
    if (token == JsonToken.VALUE_NULL) {
      return nothing;
    } else if (token == JsonToken.START_ARRAY && depth < 2) {
      List<JsonValue> list = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        list.add(read(parser, key, numerals, depth + 1));
      }
      return new JsonValue(key, nothing.line, NONE, 0, List.copyOf(list));
    }
    String text = parser.getText().strip();
    if (!text.isEmpty()
        && text.charAt(text.length() - 1) > '9'
        && text.matches("(?i)[-+]?\\.?inf(inity)?")) {
      return new JsonValue(key, nothing.line, NONE, text.startsWith("-") ? -1 : 1, null);
    }
    try {
      return new JsonValue(key, nothing.line, numerals.read(text), 0, null);
    } catch (IOException e) {
      throw nothing.fault(String.valueOf(e.getMessage()));
    }
  }

  IOException fault(String cause) {
    return new IOException("line " + line + ": " + key + ": " + cause);
  }

  boolean isNull() {
    return numeral == NONE && infinity == 0 && list == null;
  }

  int finite() throws IOException {
    if (numeral == NONE) {
      throw fault(
          "expected a finite number, not " + (list != null ? "a list" : "null or infinity"));
    }
    return numeral;
  }

  /** The entries of a list, a column, a single row or a lone number. */
  List<JsonValue> flat() throws IOException {
    if (list == null) {
      return List.of(this);
    }
    List<JsonValue> entries = new ArrayList<>();
    for (JsonValue item : list) {
      if (item.list != null && item.list.size() != 1 && list.size() > 1) {
        throw item.fault("expected a list of numbers, not a matrix");
      }
      entries.addAll(item.flat());
    }
    return entries;
  }

  /** Rows of equal length. MATLAB writes one row or one column as a flat list. */
  List<int[]> matrix(boolean flatIsColumn) throws IOException {
    List<JsonValue> items = list == null ? List.of(this) : list;
    boolean isFlat = items.stream().allMatch(item -> item.list == null);
    List<int[]> rows = new ArrayList<>();
    for (JsonValue item : isFlat && !flatIsColumn && !items.isEmpty() ? List.of(this) : items) {
      List<JsonValue> entries = item.flat();
      int[] row = new int[entries.size()];
      for (int j = 0; j < row.length; j++) {
        row[j] = entries.get(j).finite();
      }
      if (!rows.isEmpty() && row.length != rows.get(0).length) {
        throw item.fault(
            ("row " + (rows.size() + 1) + " has " + row.length + " entries")
                + (" but row 1 has " + rows.get(0).length));
      }
      rows.add(row);
    }
    return rows;
  }
}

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
import org.holdfast.polytope.SetFormatException;
import org.holdfast.polytope.format.Numerals.Numeral;
import org.jspecify.annotations.Nullable;

/**
 * A number, an infinity, null, or a list of values, with the key and line where it stands.
 *
 * @param infinity the sign of an infinity, and otherwise 0
 */
record JsonValue(
    String key, int line, @Nullable Numeral numeral, int infinity, @Nullable List<JsonValue> list) {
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
      throws SetFormatException {
    Map<String, JsonValue> members = new LinkedHashMap<>();
    try (JsonParser parser = LENIENT.createParser(quoteInfinities(text))) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
          member(parser, numerals, keys, members);
        }
      } else if (keys.contains("matrix") && parser.currentToken() != null) {
        members.put("matrix", read(parser, "matrix", numerals, 0));
      } else {
        throw new SetFormatException("expected a JSON object with " + String.join(", ", keys));
      }
      if (parser.nextToken() != null) {
        throw new SetFormatException("line " + lineOf(parser) + ": text after the end");
      }
    } catch (SetFormatException e) {
      throw e;
    } catch (JsonProcessingException e) {
      String place = e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ";
      String cause =
          e.getOriginalMessage().replaceAll("(?s)( \\((start|for) |: (was )?expect).*", "");
      throw new SetFormatException(place + "not valid JSON: " + cause);
    } catch (IOException e) {
      throw new SetFormatException(String.valueOf(e.getMessage()));
    }
    return members;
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
      throw new SetFormatException(
          place
              + "unknown key "
              + Numerals.quote(name)
              + "; the keys are "
              + String.join(", ", keys));
    } else if (members.put(lower, read(parser, name, numerals, 0)) != null) {
      throw new SetFormatException(place + name + " is given twice");
    }
  }

  private static int lineOf(JsonParser parser) {
    return parser.currentTokenLocation().getLineNr();
  }

  private static JsonValue read(JsonParser parser, String key, Numerals numerals, int depth)
      throws IOException {
    JsonToken token = parser.currentToken();
    JsonValue nothing = new JsonValue(key, lineOf(parser), null, 0, null);
    if (token == JsonToken.VALUE_NULL) {
      return nothing;
    } else if (token == JsonToken.START_ARRAY && depth < 2) {
      List<JsonValue> list = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        list.add(read(parser, key, numerals, depth + 1));
      }
      return new JsonValue(key, nothing.line, null, 0, list);
    }
    String text = parser.getText().strip();
    if (!text.isEmpty()
        && text.charAt(text.length() - 1) > '9'
        && text.matches("(?i)[-+]?\\.?inf(inity)?")) {
      return new JsonValue(key, nothing.line, null, text.startsWith("-") ? -1 : 1, null);
    }
    try {
      return new JsonValue(key, nothing.line, numerals.read(text), 0, null);
    } catch (SetFormatException e) {
      throw nothing.fault(String.valueOf(e.getMessage()));
    }
  }

  SetFormatException fault(String cause) {
    return new SetFormatException("line " + line + ": " + key + ": " + cause);
  }

  boolean isNull() {
    return numeral == null && infinity == 0 && list == null;
  }

  Numeral finite() throws SetFormatException {
    if (numeral == null) {
      throw fault(
          "expected a finite number, not " + (list != null ? "a list" : "null or infinity"));
    }
    return numeral;
  }

  /** The entries of a list, a column, a single row or a lone number. */
  List<JsonValue> flat() throws SetFormatException {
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
  List<List<Numeral>> matrix(boolean flatIsColumn) throws SetFormatException {
    List<JsonValue> items = list == null ? List.of(this) : list;
    boolean isFlat = items.stream().allMatch(item -> item.list == null);
    List<List<Numeral>> rows = new ArrayList<>();
    for (JsonValue item : isFlat && !flatIsColumn && !items.isEmpty() ? List.of(this) : items) {
      List<Numeral> row = new ArrayList<>();
      for (JsonValue entry : item.flat()) {
        row.add(entry.finite());
      }
      if (!rows.isEmpty() && row.size() != rows.get(0).size()) {
        throw item.fault(
            ("row " + (rows.size() + 1) + " has " + row.size() + " entries")
                + (" but row 1 has " + rows.get(0).size()));
      }
      rows.add(row);
    }
    return rows;
  }
}

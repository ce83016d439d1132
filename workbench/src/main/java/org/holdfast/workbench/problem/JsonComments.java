package org.holdfast.workbench.problem;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The comments that editors allow in JSON, which YAML would take for a part of a key or a name. */
final class JsonComments {
  private static final JsonFactory WITH_COMMENTS =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();
  private static final Pattern STRING_OR_COMMENT =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|(//[^\n]*+|/\\*(?s:.*?)\\*/)");

  private JsonComments() {}

  /** JSON with its comments taken out, line for line. Any other text stays as it is. */
  static String blanked(String text) {
    if (!(text.contains("//") || text.contains("/*")) || !isJson(text)) {
      return text;
    }
    return STRING_OR_COMMENT
        .matcher(text)
        .replaceAll(
            found ->
                found.group(1) == null
                    ? Matcher.quoteReplacement(found.group())
                    : found.group().replaceAll("[^\n]", " "));
  }

  private static boolean isJson(String text) {
    try (JsonParser parser = WITH_COMMENTS.createParser(text)) {
      return parser.nextToken() == JsonToken.START_OBJECT
          && parser.skipChildren().nextToken() == null;
    } catch (IOException notJson) {
      return false;
    }
  }
}

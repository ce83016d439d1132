package org.holdfast.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Fills in the hand-written files. {@code @key@} stands for a value, which is not searched again.
 * Lines between {@code @if key} and {@code @end} are kept where the value is not 0 or false.
 */
final class Template {
  private static final Pattern KEY = Pattern.compile("@(\\w+)@");

  private final Map<String, Object> values;

  Template(Map<String, ?> values) {
    this.values = new HashMap<>(values);
  }

  Template with(String key, Object value) {
    values.put(key, value);
    return this;
  }

  Template withLines(String key, int count, IntFunction<String> line) {
    return with(key, String.join("\n", IntStream.range(0, count).mapToObj(line).toList()));
  }

  String get(String key) {
    return Objects.requireNonNull(values.get(key), key).toString();
  }

  String fill(String resource) {
    StringBuilder text = new StringBuilder();
    Deque<Boolean> kept = new ArrayDeque<>();
    for (String line : resource(resource).lines().toList()) {
      if (line.startsWith("@if ")) {
        kept.push(!get(line.substring("@if ".length())).matches("0|false"));
      } else if (line.equals("@else")) {
        kept.push(!kept.pop());
      } else if (line.equals("@end")) {
        kept.pop();
      } else if (!kept.contains(false)) {
        text.append(
            KEY.matcher(line).replaceAll(key -> Matcher.quoteReplacement(get(key.group(1)))));
        text.append('\n');
      }
    }
    return text.toString();
  }

  static String resource(String name) {
    try (InputStream in = Template.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

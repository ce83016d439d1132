package org.holdfast.jobs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holdfast.polytope.Ball;
import org.holdfast.polytope.Box;
import org.holdfast.polytope.Polytope;
import org.holdfast.polytope.SetFiles;
import org.holdfast.polytope.SizeLimitException;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.io.AtomicFiles;
import org.holdfast.workbench.io.Json;
import org.jspecify.annotations.Nullable;

/** What a {@link SetJob} says and writes. */
final class SetReport {
  private static final int MAX_SAMPLED_NUMBERS = 3_000_000;
  private static final int MAX_PRINTED = 32 << 20;

  private final Answer<?> answer;
  private final @Nullable Path output;
  private final Fields facts = new Fields();

  SetReport(Answer<?> answer, @Nullable Path output) {
    this.answer = answer;
    this.output = output;
  }

  /** The cheap facts come first, so that they are still given if a later one passes a limit. */
  void describe(Polytope set, List<SetJob.Direction> directions) throws IOException {
    List<double[]> parsed = directions.stream().map(d -> direction(d, set.dimension())).toList();
    fact("n", set.dimension());
    fact("empty", set.isEmpty());
    fact("bounded", set.isBounded());
    fact("dimension", set.affineDimension());
    fact("support", parsed.stream().map(set::support).toList());
    if (!set.isEmpty()) {
      Box box = set.boundingBox();
      fact("min", box.min());
      fact("max", box.max());
    }
    fact("facets", set.facetCount());
    if (!set.isEmpty()) {
      Ball ball = set.chebyshevBall().orElseThrow();
      fact("center", ball.center());
      fact("radius", ball.radius());
    }
    fact("vertices", set.vertexCount());
    if (set.isBounded()) {
      fact("volume", set.volume());
    }
    save(Json.write(facts) + "\n");
  }

  private void fact(String name, Object value) {
    facts.put(name, value);
    answer.put(name, value);
    if (!List.of().equals(value)) {
      answer.format("%-10s %s", name, Json.write(value).replace("\"", ""));
    }
  }

  private static double[] direction(SetJob.Direction asked, int dimension) {
    double[] direction = asked.entries().toArray();
    if (direction.length != dimension || !Arrays.stream(direction).allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "--direction",
          "'" + asked.label() + "' is not " + dimension + " numbers separated by commas");
    }
    return direction;
  }

  void verdict(String name, boolean holds, String otherwise) throws IOException {
    fact(name, holds);
    save(Json.write(facts) + "\n");
    if (!holds) {
      answer.fail(Result.NO, otherwise);
    }
  }

  void sample(Polytope set, int count, long seed) throws IOException {
    int most = MAX_SAMPLED_NUMBERS / set.dimension();
    if (count < 1 || count > most) {
      throw new InvalidInputException("--count", "must be from 1 to the limit of " + most);
    }
    if (set.isEmpty() || !set.isBounded()) {
      answer.fail(
          Result.NO, "an " + (set.isEmpty() ? "empty" : "unbounded") + " set has no samples");
      return;
    }
    List<double[]> points = Stream.generate(set.sampler(seed)::next).limit(count).toList();
    String table =
        points.stream()
            .map(p -> Arrays.stream(p).mapToObj(Json::number).collect(Collectors.joining(",")))
            .collect(Collectors.joining("\n"));
    if (!save(table + "\n")) {
      answer.line(table).put("points", points);
    }
  }

  /** Writes or prints a set. Printed with {@code --json}, the answer is itself a set file. */
  void deliver(Polytope set, SetFiles.Format format) throws IOException {
    if (!save(out -> SetFiles.write(set, format, out))) {
      String text = printable(set, format);
      answer.line(text.stripTrailing());
      putMembers(text);
    }
  }

  /** An answer is held in memory, several times over. */
  private static String printable(Polytope set, SetFiles.Format format) throws IOException {
    StringWriter text =
        new StringWriter() {
          @Override
          public void write(String part) {
            if (getBuffer().length() > MAX_PRINTED) {
              throw new SizeLimitException(
                  "the result is longer than the "
                      + (MAX_PRINTED >> 20)
                      + " MB that are printed;"
                      + " write it to a file with -o");
            }
            super.write(part);
          }
        };
    SetFiles.write(set, format, text);
    return text.toString();
  }

  private boolean save(String text) throws IOException {
    return save(out -> out.write(text));
  }

  private boolean save(AtomicFiles.Text text) throws IOException {
    if (output != null) {
      AtomicFiles.write(output, text);
      answer.wrote("output", output);
    }
    return output != null;
  }

  private void putMembers(String json) throws IOException {
    StreamReadConstraints anyLength =
        StreamReadConstraints.builder().maxNumberLength(Integer.MAX_VALUE).build();
    try (JsonParser parser =
        JsonFactory.builder().streamReadConstraints(anyLength).build().createParser(json)) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        parser.nextToken();
        answer.put(name, withAllDigits(parser));
      }
    }
  }

  private static Object withAllDigits(JsonParser parser) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      return parser.currentToken().isNumeric() ? parser.getDecimalValue() : parser.getText();
    }
    List<Object> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(withAllDigits(parser));
    }
    return items;
  }
}

package org.holdfast.workbench.survey;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.Json;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.text.InputFiles;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JSON list of discrete plants, each with {@code name}, {@code A}, {@code B}, {@code Q},
 * {@code R}, {@code u_max} and, where known, {@code u_min}, {@code x_min}, {@code x_max}, {@code
 * w_max} and {@code x0}. A missing lower side mirrors the upper one. Other keys are ignored.
 *
 * <p>Every plant gets a bucket with period 2, H = 3 and a horizon of 10. Without {@code w_max}, the
 * disturbance acts like an input of up to 1% of {@code u_max}. Above six states the tube grows.
 */
public final class PlantsFile {
  private static final int MEBIBYTES = 8;
  private static final int RIGID_STATES = 6;
  private static final double INPUT_DISTURBANCE = 0.01;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private PlantsFile() {}

  /**
   * One problem for each plant.
   *
   * @throws InvalidInputException naming the file and the plant at fault
   */
  public static List<Problem> read(Path file) throws IOException {
    List<Problem> problems = new ArrayList<>();
    try (JsonParser json = JSON.createParser(InputFiles.text(Source.of(file), MEBIBYTES))) {
      if (json.nextToken() != JsonToken.START_ARRAY) {
        throw new InvalidInputException(file.toString(), "", "must be a JSON list of plants");
      }
      while (json.nextToken() != JsonToken.END_ARRAY) {
        String place = file + ":" + json.currentLocation().getLineNr();
        problems.add(problem(value(json), place, problems.size() + 1));
      }
      if (json.nextToken() != null) {
        throw new InvalidInputException(file.toString(), "", "goes on after the list of plants");
      }
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new InvalidInputException(
          file + line, "", "is not valid JSON: " + e.getOriginalMessage());
    }
    return problems;
  }

  private static Problem problem(@Nullable Object entry, String place, int number) {
    if (!(entry instanceof Map<?, ?> plant)) {
      throw new InvalidInputException(place, "plant " + number, "must be a JSON object");
    }
    Object name = plant.get("name") == null ? "plant " + number : plant.get("name");
    for (String key : List.of("A", "B", "Q", "R", "u_max")) {
      if (plant.get(key.toLowerCase(Locale.ROOT)) == null) {
        throw new InvalidInputException(place, name + ": " + key, "is missing");
      }
    }
    boolean given = plant.get("w_max") != null;
    boolean large = plant.get("a") instanceof List<?> rows && rows.size() > RIGID_STATES;
    Object push = given ? plant.get("w_max") : times(INPUT_DISTURBANCE, plant.get("u_max"));
    String text =
        """
        {"name": %s, "plant": {"A": %s, "B": %s}, "cost": {"Q": %s, "R": %s},
         "constraints": {"state": {%s}, "input": {%s}}, "disturbance": {%s, "E": %s},
         "network": {"bucket": {"rate": 1, "cost": 2, "size": 6}, "max_interval": 3},
         "horizon": 10, "initial": {"state": %s}, "tube": {"kind": "%s"}}
        """
            .formatted(
                Json.write(name),
                Json.write(plant.get("a")),
                Json.write(plant.get("b")),
                Json.write(plant.get("q")),
                Json.write(plant.get("r")),
                box(plant.get("x_min"), plant.get("x_max")),
                box(plant.get("u_min"), plant.get("u_max")),
                box(null, push),
                Json.write(given ? null : plant.get("b")),
                Json.write(plant.get("x0")),
                large ? "growing" : "rigid");
    try {
      return ProblemFile.parse(text, List.of());
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place, name + ": " + e.key(), e.reason());
    }
  }

  private static String box(@Nullable Object min, @Nullable Object max) {
    return "\"min\": "
        + Json.write(min != null ? min : times(-1, max))
        + ", \"max\": "
        + Json.write(max);
  }

  private static @Nullable Object times(double factor, @Nullable Object value) {
    if (value instanceof List<?> entries) {
      return entries.stream().map(entry -> times(factor, entry)).toList();
    }
    double number = value == null ? Double.NaN : Typed.number(Json.write(value).replace("\"", ""));
    return Double.isNaN(number) ? value : (Object) (factor * number);
  }

  /** Objects become maps with keys in lower case. */
  private static @Nullable Object value(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(json));
      }
      return items;
    } else if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> fields = new HashMap<>();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        fields.put(key.toLowerCase(Locale.ROOT), value(json));
      }
      return fields;
    } else if (token.isNumeric()) {
      return json.isNaN() ? json.getText() : (Object) json.getDoubleValue();
    }
    return token == JsonToken.VALUE_NULL ? null : json.getText().strip();
  }
}

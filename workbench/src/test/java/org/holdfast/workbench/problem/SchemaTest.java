package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.everit.json.schema.Schema;
import org.everit.json.schema.ValidationException;
import org.everit.json.schema.loader.SchemaLoader;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.io.Json;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The reader, the schema, the template and the manual must know the same keys. */
class SchemaTest {
  private static final JSONObject TEXT = new JSONObject(ProblemFile.schema());
  private static final Schema SCHEMA = SchemaLoader.load(TEXT);

  private static void validate(String yaml) {
    Object tree = new Load(LoadSettings.builder().build()).loadFromString(yaml);
    SCHEMA.validate(new JSONObject(Json.write(tree)));
  }

  private static JSONObject describing(String key) {
    if (key.isEmpty()) {
      return TEXT;
    }
    JSONObject entry =
        describing(Keys.parent(key)).getJSONObject("properties").getJSONObject(Keys.lastName(key));
    return entry.has("allOf")
        ? (JSONObject) TEXT.query((String) entry.query("/allOf/0/$ref"))
        : entry;
  }

  @Test
  void theSchemaHasTheReadersKeys() {
    assertThat(TEXT.getJSONObject("properties").keySet())
        .filteredOn(name -> !name.equals("$schema"))
        .containsExactlyInAnyOrderElementsOf(Keys.names(""));
    for (String key : Keys.below("").stream().filter(Keys::isSection).toList()) {
      assertThat(describing(key).getJSONObject("properties").keySet())
          .as(key)
          .containsExactlyInAnyOrderElementsOf(Keys.names(key));
    }
  }

  @Test
  void theSchemaHasTheLimits() {
    Map.of(
            "horizon", Limits.HORIZON,
            "network.max_interval", Limits.INTERVAL,
            "network.delay", Limits.DELAY,
            "network.bucket.size", Limits.TOKENS)
        .forEach((key, limit) -> assertThat(describing(key).getInt("maximum")).isEqualTo(limit));
  }

  @ParameterizedTest
  @MethodSource("org.holdfast.workbench.problem.Problems#examples")
  void anExampleFitsBothSchemaAndReader(Path file) throws IOException {
    validate(Files.readString(file));
    assertThat(ProblemFile.read(file).name()).isNotEmpty();
  }

  @Test
  void theSchemaTakesOtherFormsButNoMistakes() {
    validate(Problems.edited("[[1, 0.1], [0, 1]]", "[1 0.1; 0 1]"));
    validate(Problems.edited("[[1, 0.1], [0, 1]]", "{file: model.mat}"));
    for (String wrong : List.of("horizn: 6", "horizon: 6.5", "horizon: 6\nactuator: none")) {
      assertThatThrownBy(() -> validate(Problems.edited("horizon: 6", wrong)))
          .isInstanceOf(ValidationException.class);
    }
  }

  @Test
  void everyOptionOfTheTemplateCanBeUncommented() {
    String template = ProblemFile.template();
    String all =
        template.replaceAll("(?m)^( *)# (?!window|sliding|send|yaml)(\\w+: [^\n]*)$", "$1$2");
    validate(template);
    validate(all);
    Problem problem = Problems.read(all);
    assertThat(problem.output()).isNotNull();
    assertThat(problem.tracking()).isNotNull();
    assertThat(problem.tube().gain()).isNotNull();
    assertThat(problem.network().delay()).isEqualTo(1);
    assertThat(template).contains(ProblemFile.SCHEMA_FILE);
  }

  @Test
  void theTemplateAndTheManualMentionEveryKey() throws IOException {
    String manual = Files.readString(Problems.ROOT.resolve("docs/files.md"));
    for (String key : Keys.below("")) {
      String word = "\\b" + Keys.lastName(key) + "\\b";
      assertThat(ProblemFile.template()).as(key).containsPattern(word);
      assertThat(manual).as(key).containsPattern("`[^`\n]*" + word + "[^`\n]*`");
    }
  }

  @Test
  void theManualsExampleIsAProblem() throws IOException {
    String manual = Files.readString(Problems.ROOT.resolve("docs/files.md"));
    String example = manual.split("```(yaml)?", -1)[1];
    validate(example);
    assertThat(Problems.read(example).initial().input().get(0)).isEqualTo(6);
  }
}

package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.everit.json.schema.Schema;
import org.everit.json.schema.ValidationException;
import org.everit.json.schema.loader.SchemaLoader;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.io.Json;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The schema takes what the reader takes. */
class SchemaTest {
  private static final Schema SCHEMA = SchemaLoader.load(new JSONObject(ProblemFile.schema()));

  private static void validate(String yaml) {
    Object tree = new Load(LoadSettings.builder().build()).loadFromString(yaml);
    SCHEMA.validate(new JSONObject(Json.write(tree)));
  }

  @ParameterizedTest
  @MethodSource("org.holdfast.workbench.problem.Problems#examples")
  void anExampleFitsBothSchemaAndReader(Path file) throws IOException {
    validate(Files.readString(file));
    assertThat(ProblemFile.read(file).name()).isNotEmpty();
  }

  @Test
  void aBusFileFitsButNoMixOfTheTwo() throws IOException {
    String bus = Files.readString(Problems.ROOT.resolve("testdata/buses/building.yaml"));
    validate(bus);
    for (String wrong :
        List.of(
            bus + "horizon: 6",
            bus.replace("count", "cuont"),
            Problems.CLEAN + "bus: {slots: 1}",
            "name: x")) {
      assertThatThrownBy(() -> validate(wrong)).isInstanceOf(ValidationException.class);
    }
  }

  @Test
  void theSchemaAtTheRootIsTheOneThatInitWrites() {
    assertThat(Problems.ROOT.resolve(ProblemFile.SCHEMA_FILE))
        .as("renew it with the one that 'holdfast init' writes")
        .hasContent(ProblemFile.schema());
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
        template.replaceAll(
            "(?m)^( *)# (?!window|sliding|limit|rate|actuator|yaml)(\\w+: [^\n]*)$", "$1$2");
    validate(template);
    validate(all);
    Problem problem = Problems.read(all);
    assertThat(problem.output()).isNotNull();
    assertThat(problem.tracking()).isNotNull();
    assertThat(problem.tube().gain()).isNotNull();
    assertThat(problem.network().delay()).isEqualTo(1);
    assertThat(problem.objective()).isEqualTo(Problem.Objective.EXPECTED);
    assertThat(template).contains(ProblemFile.SCHEMA_FILE);
    Problem ramp = Problems.read(template.replaceAll("# (rate|actuator):", "$1:"));
    assertThat(ramp.actuator()).isEqualTo(Problem.ActuatorKind.RAMP);
  }

  @Test
  void theManualsExampleIsAProblem() throws IOException {
    String manual = Files.readString(Problems.ROOT.resolve("docs/reference/files.md"));
    String example = manual.split("```(yaml)?", -1)[1];
    validate(example);
    assertThat(Problems.read(example).initial().input().get(0)).isEqualTo(6);
  }
}

package org.holdfast.codegen;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holdfast.codegen.c.CText;
import org.holdfast.runtime.model.Problem;

/** An FMU's variables, in the order of their value references in fmu-simulation.h. */
final class ModelDescription {
  private final List<String> variables = new ArrayList<>();
  private final List<Double> starts = new ArrayList<>();
  private final Problem problem;

  ModelDescription(Problem problem) {
    this.problem = problem;
    List<String> measured =
        problem.output() == null
            ? labels(problem.plant().states(), problem.labels().stateUnits())
            : List.of();
    reals(
        "y", ModelPlant.sensor(problem).times(problem.initial().state().toArray()), measured, true);
    Problem.Tracking tracking = problem.tracking();
    if (tracking != null) {
      reals(
          "target",
          tracking.c().times(problem.operatingPoint().state().toArray()),
          List.of(),
          true);
    }
    reals(
        "u",
        problem.initial().input().toArray(),
        labels(problem.plant().inputs(), problem.labels().inputUnits()),
        false);
    add("sent", 0, "Whether the last sample sent", false, "Boolean");
    add("status", 0, "0 optimal, 1 budget, 2 fallback, 3 violated", false, "Integer");
  }

  /** Each name with its unit, if it has one. */
  static List<String> labels(List<String> names, List<String> units) {
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                names.get(i)
                    + (i < units.size() && !units.get(i).isEmpty() ? ", in " + units.get(i) : ""))
        .toList();
  }

  private void reals(String symbol, double[] values, List<String> labels, boolean input) {
    for (int i = 0; i < values.length; i++) {
      String name = symbol + (i + 1);
      add(
          name,
          starts.size(),
          i < labels.size() ? labels.get(i) : name,
          input,
          input ? "Real start=\"" + CText.literal(values[i]) + "\"" : "Real");
      starts.add(values[i]);
    }
  }

  private void add(String name, int reference, String description, boolean input, String type) {
    String role =
        input
            ? "causality=\"input\" variability=\"continuous\""
            : "causality=\"output\" variability=\"discrete\" initial=\"calculated\"";
    variables.add(
        String.format(
            Locale.ROOT,
            "    <ScalarVariable name=\"%s\" valueReference=\"%d\" description=\"%s\"\n        %s>\n      <%s/>\n    </ScalarVariable>",
            name,
            reference,
            escaped(description),
            role,
            type));
  }

  /** As an attribute's value. XML has no way to write most control characters. */
  private static String escaped(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Adds the values that the FMU's own files are filled with. */
  Template into(Template template) {
    int firstOutput = starts.size() - problem.inputs() + 1;
    return template
        .with("modelName", escaped(problem.name()))
        .with("variables", String.join("\n", variables))
        .with(
            "outputs",
            IntStream.rangeClosed(firstOutput, variables.size())
                .mapToObj(index -> "      <Unknown index=\"" + index + "\" dependencies=\"\"/>")
                .collect(Collectors.joining("\n")))
        .with("stopTime", CText.literal(100 * problem.plant().stepLength()))
        .with(
            "firstReals",
            DesignFacts.numbers(starts.stream().mapToDouble(start -> start).toArray()));
  }
}

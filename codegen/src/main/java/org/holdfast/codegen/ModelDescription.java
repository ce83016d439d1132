package org.holdfast.codegen;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.holdfast.codegen.c.CText;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Signal;

/** An FMU's variables, in the order of their value references in fmu-simulation.h. */
final class ModelDescription {
  private final List<String> variables = new ArrayList<>();
  private final DoubleStream.Builder starts = DoubleStream.builder();
  private final PlanningModel real;

  ModelDescription(PlanningModel real) {
    this.real = real;
    List<String> measured =
        real.sensing().noise() == null ? labels(real.stated().states()) : List.of();
    reals("y", real.sensing().c().times(real.start().state().toArray()), measured, true);
    reals("target", real.restingTarget(), List.of(), true);
    reals("u", real.start().input().toArray(), labels(real.stated().inputs()), false);
    add("sent", 0, "Whether the last sample sent", false, "Boolean");
    add("status", 0, "0 optimal, 1 budget, 2 fallback, 3 violated", false, "Integer");
  }

  /** Each name with its unit, if it has one. */
  static List<String> labels(List<Signal> signals) {
    return signals.stream()
        .map(signal -> signal.name() + (signal.unit().isEmpty() ? "" : ", in " + signal.unit()))
        .toList();
  }

  private void reals(String symbol, double[] values, List<String> labels, boolean input) {
    for (int i = 0; i < values.length; i++) {
      String name = symbol + (i + 1);
      String type = input ? "Real start=\"" + CText.literal(values[i]) + "\"" : "Real";
      add(name, variables.size(), i < labels.size() ? labels.get(i) : name, input, type);
      starts.add(values[i]);
    }
  }

  private void add(String name, int reference, String description, boolean input, String type) {
    String role =
        input
            ? "causality=\"input\" variability=\"continuous\""
            : "causality=\"output\" variability=\"discrete\" initial=\"calculated\"";
    String element =
        "    <ScalarVariable name=\"%s\" valueReference=\"%s\" description=\"%s\"\n        %s>\n      <%s/>\n    </ScalarVariable>";
    variables.add(element.formatted(name, reference, escaped(description), role, type));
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
    double[] reals = starts.build().toArray();
    int inputs = reals.length - real.inputs();
    String output = "      <Unknown index=\"%s\" dependencies=\"\"/>";
    return template
        .with("modelName", escaped(real.stated().title()))
        .with("variables", String.join("\n", variables))
        .withLines("outputs", variables.size() - inputs, i -> output.formatted(inputs + i + 1))
        .with("stopTime", CText.literal(100 * real.plant().stepLength()))
        .with("firstReals", DesignFacts.numbers(reals));
  }
}

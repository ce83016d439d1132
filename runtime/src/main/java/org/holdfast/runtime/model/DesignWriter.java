package org.holdfast.runtime.model;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the design file: one matrix row per line, and numbers that read back exactly. */
final class DesignWriter {
  static final String FORMAT = "holdfast-design";
  static final int VERSION = 1;

  private DesignWriter() {}

  /** A JSON object that keeps its order and leaves out absent values. */
  private static final class Fields {
    final Map<String, Object> values = new LinkedHashMap<>();

    Fields with(String name, @Nullable Object value) {
      if (value != null) {
        values.put(name, value);
      }
      return this;
    }
  }

  private static Fields fields(String name, @Nullable Object value) {
    return new Fields().with(name, value);
  }

  static String write(Design design) {
    Design.RigidTube tube = design.rigidTube();
    Design.Terminal terminal = design.terminal();
    Fields root =
        fields("format", FORMAT)
            .with("version", VERSION)
            .with("requires", design.requires())
            .with("problem", problem(design.problem(), design.requires()))
            .with(
                "tube",
                fields("gain", design.gain()).with("set", tube == null ? null : tube.set()));
    if (tube != null) {
      root.with("tightened", fields("state", tube.state()).with("input", tube.input()));
    }
    root.with(
        "terminal",
        fields("period", terminal.period())
            .with("gain", terminal.gain())
            .with("cost", terminal.cost())
            .with("set", terminal.set()));
    Design.Observer observer = design.observer();
    if (observer != null) {
      root.with(
          "observer",
          fields("gain", observer.gain())
              .with("set", observer.set())
              .with("innovation", observer.innovation()));
    }
    if (design.planningBounds() != null) {
      root.with("planning", fields("state", design.planningBounds()));
    }
    Design.SteadyStates steady = design.steadyStates();
    if (steady != null) {
      root.with("steady", fields("state", steady.state()).with("input", steady.input()));
    }
    return text(root, "\n") + "\n";
  }

  private static Fields problem(Problem problem, List<String> requires) {
    Problem.Plant plant = problem.plant();
    Problem.Cost cost = problem.cost();
    Matrix e = problem.disturbance().e();
    Problem.Initial initial = problem.initial();
    Problem.Output output = problem.output();
    Problem.Tracking tracking = problem.tracking();
    Problem.OperatingPoint point = problem.operatingPoint();
    boolean bucket = problem.network().rule() instanceof TokenBucket;
    return fields("name", problem.name())
        .with(
            "plant",
            fields("A", plant.a())
                .with("B", plant.b())
                .with("dt", plant.dt())
                .with("states", plant.states())
                .with("inputs", plant.inputs()))
        .with(
            "operating_point",
            requires.contains("operating_point")
                ? fields("state", point.state()).with("input", point.input())
                : null)
        .with(
            "constraints",
            fields("state", problem.stateBounds()).with("input", problem.inputBounds()))
        .with(
            "disturbance",
            set(problem.disturbance().set())
                .with("E", e.equals(Matrix.identity(e.rows())) ? null : e))
        .with(
            "cost",
            fields("Q", cost.q())
                .with("R", cost.r())
                .with("S", cost.s())
                .with("send", cost.send() > 0 ? cost.send() : null))
        .with("network", network(problem.network()))
        .with("horizon", problem.horizon())
        .with(
            "initial",
            fields("state", initial.state())
                .with("input", initial.input())
                .with("tokens", bucket ? initial.traffic() : null)
                .with("estimate", output == null ? null : initial.estimate()))
        .with(
            "tube",
            fields("kind", problem.tube().kind())
                .with("gain", problem.tube().gain())
                .with("tolerance", problem.tube().tolerance()))
        .with("actuator", problem.actuator())
        .with(
            "output", output == null ? null : fields("C", output.c()).with("noise", output.noise()))
        .with(
            "tracking",
            tracking == null ? null : fields("C", tracking.c()).with("weight", tracking.weight()));
  }

  private static Fields network(Problem.Network network) {
    Fields fields = new Fields();
    if (network.rule() instanceof TokenBucket rule) {
      fields.with(
          "bucket",
          fields("rate", rule.rate()).with("cost", rule.cost()).with("size", rule.size()));
    } else if (network.rule() instanceof DisjointWindow rule) {
      fields.with("window", fields("length", rule.length()).with("sends", rule.sends()));
    } else if (network.rule() instanceof SlidingWindow rule) {
      fields.with("sliding", fields("length", rule.length()).with("sends", rule.sends()));
    }
    return fields.with("max_interval", network.maxInterval()).with("delay", network.delay());
  }

  private static Fields set(Halfspaces set) {
    return fields("A", set.a()).with("b", set.b());
  }

  private static String text(Object value, String newline) {
    String deeper = newline + "  ";
    List<String> lines = new ArrayList<>();
    if (value instanceof Halfspaces set) {
      return text(set(set), newline);
    } else if (value instanceof Fields fields) {
      fields.values.forEach((name, part) -> lines.add(quoted(name) + ": " + text(part, deeper)));
      return "{" + deeper + String.join("," + deeper, lines) + newline + "}";
    } else if (value instanceof Matrix matrix) {
      for (int i = 0; i < matrix.rows(); i++) {
        lines.add(numbers(matrix.row(i)));
      }
      return lines.isEmpty()
          ? "[]"
          : "[" + deeper + String.join("," + deeper, lines) + newline + "]";
    } else if (value instanceof Vec vector) {
      return numbers(vector.toArray());
    } else if (value instanceof List<?> items) {
      items.forEach(item -> lines.add(text(item, deeper)));
      return "[" + String.join(", ", lines) + "]";
    } else if (value instanceof Double number) {
      return number(number);
    } else if (value instanceof Enum<?> choice) {
      return quoted(choice.name().toLowerCase(Locale.ROOT));
    }
    return value instanceof String string ? quoted(string) : value.toString();
  }

  private static String numbers(double[] values) {
    return Arrays.stream(values)
        .mapToObj(DesignWriter::number)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** Jackson's own shortest form, since Double.toString differs between JDKs. */
  private static String number(double value) {
    return NumberOutput.toString(value, true);
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}

package org.holdfast.codegen;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holdfast.codegen.c.CText;
import org.holdfast.runtime.Cause;
import org.holdfast.runtime.LinkReceiver;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.Packet;
import org.holdfast.runtime.Receipt;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.setup.Loops;
import org.holdfast.runtime.setup.Subjects;

/** What the hand-written files need to know of a design. A user's text stays text. */
final class DesignFacts {
  /** With -I, NAME.h would hide a header of the system; and CMake keeps some targets' names. */
  private static final Set<String> TAKEN =
      Set.of(
          ("all alloca assert clean complex ctype endian errno example features fenv float help"
                  + " install inttypes limits locale m malloc math memory newlib package pthread"
                  + " reent sched selftest setjmp signal stdarg stdbool stddef stdint stdio stdlib"
                  + " string strings test threads time unistd wchar wctype")
              .split(" ", -1));

  private DesignFacts() {}

  static void requireUsable(String name) {
    if (!name.matches("[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*") || name.length() > 40) {
      throw new InvalidInputException(
          "--name",
          "must be a letter and then letters, digits and single underscores between them, 40 at most, not '"
              + name
              + "'");
    } else if (TAKEN.contains(name.toLowerCase(Locale.ROOT))) {
      throw new InvalidInputException(
          "--name", "'" + name + "' is taken by a header of C or a target of CMake");
    }
  }

  static Template of(Design design, String name) {
    Problem problem = design.problem();
    Problem.Tracking tracking = problem.tracking();
    boolean expects = problem.objective() == Problem.Objective.EXPECTED;
    String capitals = name.toUpperCase(Locale.ROOT);
    Template facts =
        new Template(Map.of("name", name, "NAME", capitals, "mark", CLibrary.MARK))
            .with("title", comment(CLibrary.MARK + "\nDesign: " + oneLine(problem.name())))
            .with(
                "legend",
                comment(
                    legend("x", problem.plant().states(), problem.labels().stateUnits())
                        + legend("u", problem.plant().inputs(), problem.labels().inputUnits())
                        + legend("d", problem.labels().disturbances(), List.of())))
            .with("identity", CText.literal(Loops.identity(design)))
            .with("states", problem.states())
            .with("inputs", problem.inputs())
            .with("measurements", ModelPlant.sensor(problem).rows())
            .with("targets", tracking == null ? 0 : tracking.c().rows())
            .with("disturbances", problem.disturbance().e().columns())
            .with("forecast", expects)
            .with("preview", expects && tracking != null)
            .with("horizon", problem.horizon())
            .with("dt", CText.literal(problem.plant().stepLength()))
            .with("delay", PlanningModel.of(design).timing().delay())
            .with("networkDelay", problem.network().delay())
            .with("packetNumbers", new Packet(design).bytes() / Double.BYTES)
            .with("a", numbers(problem.plant().a().toArray()))
            .with("b", numbers(problem.plant().b().toArray()))
            .with("c", numbers(ModelPlant.sensor(problem).toArray()))
            .with("restingState", numbers(problem.operatingPoint().state().toArray()))
            .with("restingInput", numbers(problem.operatingPoint().input().toArray()))
            .with("firstState", numbers(problem.initial().state().toArray()))
            .with("firstEstimate", numbers(problem.initial().estimate().toArray()))
            .with("link", design.linkPlan() != null);
    facts = withReasons(facts, problem, capitals + "_REASON_");
    if (design.linkPlan() == null) {
      return facts;
    }
    int packet = LinkSender.packetBytes(design);
    int acknowledgement = LinkReceiver.acknowledgementBytes(design);
    return facts
        .with("linkPacketBytes", packet)
        .with("acknowledgementBytes", acknowledgement)
        .with("datagramBytes", Math.max(packet, acknowledgement))
        .with(
            "receipts",
            Arrays.stream(Receipt.values())
                .map(receipt -> "  " + capitals + "_" + receipt)
                .collect(Collectors.joining(",\n")));
  }

  private static Template withReasons(Template facts, Problem problem, String prefix) {
    String arm = "    case %s: return %s;";
    List<Subjects.Subject> subjects = new Subjects(problem).all();
    return facts
        .with(
            "reasons",
            Arrays.stream(Cause.values())
                .map(cause -> "  " + prefix + cause)
                .collect(Collectors.joining(",\n")))
        .with(
            "reasonTexts",
            Arrays.stream(Cause.values())
                .map(cause -> arm.formatted(prefix + cause, CText.string(cause.text())))
                .collect(Collectors.joining("\n")))
        .with(
            "subjectNames",
            IntStream.range(0, subjects.size())
                .mapToObj(i -> arm.formatted(i, CText.string(subjects.get(i).name())))
                .collect(Collectors.joining("\n")));
  }

  private static String comment(String text) {
    return CText.comment(text.strip(), "").stripTrailing();
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\R", " ");
  }

  private static String legend(String symbol, List<String> names, List<String> units) {
    List<String> labels = ModelDescription.labels(names, units);
    return IntStream.range(0, labels.size())
        .mapToObj(i -> symbol + "[" + i + "]: " + oneLine(labels.get(i)) + "\n")
        .collect(Collectors.joining());
  }

  static String numbers(double[]... rows) {
    return CText.initializer(
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).mapToObj(CText::literal).toList(), "");
  }
}

package org.holdfast.codegen;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holdfast.codegen.c.KernelUnit;
import org.holdfast.codegen.flow.ObjectGraph;
import org.holdfast.codegen.source.KernelSource;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.LinkReceiver;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.kernel.link.Receiver;
import org.holdfast.runtime.kernel.link.Sender;
import org.holdfast.runtime.kernel.loop.Loop;
import org.holdfast.runtime.model.Design;

/** The headers and C files of the library itself, from the very objects that Java would run. */
final class LibrarySources {
  private static final KernelSource KERNEL =
      new KernelSource(
          "org.holdfast.runtime.kernel", file -> Template.resource("/kernel-sources/" + file));

  /** The text of each file, by its name. */
  final Map<String, String> files = new LinkedHashMap<>();

  /** By the name of its state: the controller's first. */
  final Map<String, KernelUnit> units = new LinkedHashMap<>();

  final Template facts;

  LibrarySources(Design design, SearchOptions options, String name) {
    DesignFacts.requireUsable(name);
    Controller controller = new Controller(design, options);
    Loop loop = (Loop) kernelOf(controller);
    Template known =
        DesignFacts.of(design, name)
            .with("savedBytes", loop.saved.length())
            .with("rowsAhead", loop.rowsAhead());
    Map<String, List<Object>> roots = new LinkedHashMap<>();
    roots.put("controller", List.of(loop));
    roots.put("actuator", List.of(kernelOf(new Actuator(design))));
    if (design.linkPlan() != null) {
      Sender sender = (Sender) kernelOf(new LinkSender(controller));
      Receiver receiver = (Receiver) kernelOf(new LinkReceiver(design));
      known =
          known
              .with("senderSavedBytes", sender.saved.length())
              .with("receiverSavedBytes", receiver.saved.length());
      roots.put("controller", List.of(sender, loop));
      roots.put("receiver", List.of(receiver));
    }
    for (Map.Entry<String, List<Object>> part : roots.entrySet()) {
      String state = name + "_" + part.getKey();
      KernelUnit unit =
          new KernelUnit(KERNEL, part.getValue(), name, state, known.fill(part.getKey() + ".c"));
      units.put(part.getKey(), unit);
      files.put(state + ".c", known.with("part", part.getKey()).fill("unit.c") + unit.text());
    }
    facts =
        known
            .with("sources", String.join(" ", files.keySet()))
            .with("stackBytes", stackBytes())
            .with(
                "structs",
                String.join("\n", units.values().stream().map(KernelUnit::state).toList()));
    files.put(name + ".h", facts.fill("library.h"));
    files.put(name + "_reasons.h", facts.fill("reasons.h"));
    files.put(name + "_state.h", facts.fill("state.h"));
    files.put(name + "_java.h", facts.fill("java.h"));
  }

  /** The one kernel object that a new shell holds. */
  static Object kernelOf(Object shell) {
    return Arrays.stream(shell.getClass().getDeclaredFields())
        .filter(field -> KERNEL.contains(field.getType()))
        .map(field -> ObjectGraph.read(shell, field))
        .filter(Objects::nonNull)
        .reduce(
            (one, another) -> {
              throw new IllegalStateException(shell + " has two kernels");
            })
        .orElseThrow();
  }

  long stackBytes() {
    return units.values().stream().mapToLong(KernelUnit::stackBytes).max().orElseThrow();
  }

  List<String> cFiles() {
    return files.keySet().stream().filter(file -> file.endsWith(".c")).toList();
  }
}

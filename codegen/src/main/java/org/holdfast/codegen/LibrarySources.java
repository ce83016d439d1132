package org.holdfast.codegen;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.holdfast.codegen.c.KernelUnit;
import org.holdfast.codegen.source.Fields;
import org.holdfast.codegen.source.KernelSource;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.LinkReceiver;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.kernel.link.Receiver;
import org.holdfast.runtime.kernel.link.Sender;
import org.holdfast.runtime.kernel.loop.ActuatorCore;
import org.holdfast.runtime.kernel.loop.Loop;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;

/** The headers and C files of the library itself, from the very objects that Java would run. */
final class LibrarySources {
  private static final KernelSource KERNEL =
      new KernelSource(
          "org.holdfast.runtime.kernel", file -> Template.resource("/kernel-sources/" + file));

  /** The text of each file, by its name. */
  final Map<String, String> files = new LinkedHashMap<>();

  final List<KernelUnit> units = new ArrayList<>();

  final Template facts;
  final PlanningModel real;

  LibrarySources(Design design, SearchOptions options, String name) {
    DesignFacts.requireUsable(name);
    real = Lowering.of(design);
    if (real.timing().isOnBus()) {
      throw new InvalidInputException(
          "network.bus", "no C is generated for a bus, nor for one of its loops");
    }
    Controller controller = new Controller(design, options);
    Loop loop = Fields.heldBy(controller, Loop.class);
    facts = DesignFacts.of(design, real, name);
    facts.with("savedBytes", loop.saved.length()).with("rowsAhead", loop.rowsAhead());
    Map<String, List<Object>> roots = new LinkedHashMap<>();
    roots.put("controller", List.of(loop));
    roots.put("actuator", List.of(Fields.heldBy(new Actuator(design), ActuatorCore.class)));
    if (design.linkPlan() != null) {
      Sender sender = Fields.heldBy(new LinkSender(controller), Sender.class);
      Receiver receiver = Fields.heldBy(new LinkReceiver(design), Receiver.class);
      facts.with("senderSavedBytes", sender.saved.length());
      facts.with("receiverSavedBytes", receiver.saved.length());
      roots.put("controller", List.of(sender, loop));
      roots.put("receiver", List.of(receiver));
    }
    for (Map.Entry<String, List<Object>> root : roots.entrySet()) {
      String part = root.getKey();
      String state = name + "_" + part;
      KernelUnit unit =
          new KernelUnit(KERNEL, root.getValue(), name, state, facts.fill(part + ".c"));
      units.add(unit);
      files.put(state + ".c", facts.with("part", part).fill("unit.c") + unit.text);
    }
    facts.with("sources", String.join(" ", files.keySet())).with("stackBytes", stackBytes());
    facts.with("structs", String.join("\n", units.stream().map(unit -> unit.state).toList()));
    files.put(name + ".h", facts.fill("library.h"));
    files.put(name + "_reasons.h", facts.fill("reasons.h"));
    files.put(name + "_state.h", facts.fill("state.h"));
    files.put(name + "_java.h", facts.fill("java.h"));
  }

  long stackBytes() {
    return units.stream().mapToLong(unit -> unit.stackBytes).max().orElseThrow();
  }
}

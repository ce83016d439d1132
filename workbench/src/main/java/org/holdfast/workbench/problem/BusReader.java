package org.holdfast.workbench.problem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** Turns the settings of a bus file, and the problem files that it names, into a bus. */
final class BusReader {
  private final Settings settings;
  private final Value root;
  private final Map<Path, ProblemFile> opened;

  /** The overrides that are for every loop's problem. */
  private final List<String> shared = new ArrayList<>();

  /**
   * Applies the overrides of the bus's own keys.
   *
   * @param opened the problem files that have been read, to which it adds
   */
  BusReader(Settings settings, List<String> overrides, Map<Path, ProblemFile> opened) {
    this.settings = settings;
    this.opened = opened;
    root = new Value(settings, "");
    for (String override : overrides) {
      if (Keys.BUS_TOP.contains(Settings.topOf(override))) {
        settings.override(override);
      } else {
        shared.add(override);
      }
    }
  }

  BusProblem bus() {
    List<Value> entries = entries();
    requireFewLoops(entries);
    List<BusProblem.Loop> loops = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Value entry : entries) {
      Problem problem = ProblemReader.ofLoop(settingsOf(entry));
      Value weight = entry.get("weight");
      weight.require(weight.number() > 0, "must be positive");
      weight.require(Double.isFinite(weight.number()), "must be finite");
      entry.require(
          loops.isEmpty() || Objects.equals(dt(loops), problem.plant().dt()),
          "differs from the first loop in plant.dt, but all loops step together");
      String stem = nameOf(entry);
      for (String name :
          entry.get("count").or(List.of(stem), n -> Typed.numbered(stem, n.count()))) {
        requireName(entry, name);
        entry
            .get("name")
            .require(taken.add(name.toLowerCase(Locale.ROOT)), name + " is the name of two loops");
        loops.add(new BusProblem.Loop(name, stem, problem, weight.number()));
      }
    }
    return new BusProblem(root.get("name").text(), rule(dt(loops)), loops);
  }

  /** The bus of a design, whose rule these settings hold. */
  BusProblem bus(BusDesign design) {
    if (!shared.isEmpty() || settings.has("loops")) {
      throw new InvalidInputException(
          shared.isEmpty() ? "--set" : "--set " + shared.get(0),
          shared.isEmpty() ? "loops" : "",
          "of a bus's design, only name and bus.* can be changed; give the bus file");
    }
    List<BusProblem.Loop> loops = BusProblem.of(design).loops();
    String name = settings.isOverridden("name") ? root.get("name").text() : design.name();
    return new BusProblem(name, rule(dt(loops)), loops);
  }

  /** The loops' problem files, and the matrix files that those or any change of them name. */
  List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (Value entry : entries()) {
      files.add(pathOf(entry));
      files.addAll(settingsOf(entry).files());
    }
    return files.stream().distinct().toList();
  }

  /** An override may remove an entry. */
  private List<Value> entries() {
    Value list = new Value(settings, "loops");
    List<Value> entries =
        list.items().stream()
            .filter(entry -> entry.isPresent() || !settings.isOverridden(entry.key()))
            .toList();
    list.require(!entries.isEmpty(), "needs an entry, such as {problem: pump.yaml, count: 2}");
    return entries;
  }

  private static void requireFewLoops(List<Value> entries) {
    int loops = 0;
    for (Value entry : entries) {
      loops += entry.get("count").or(1, Value::boundedCount);
      entry.require(
          loops <= Limits.LOOPS, "makes " + loops + " loops, past the limit of " + Limits.LOOPS);
    }
  }

  private static @Nullable Double dt(List<BusProblem.Loop> loops) {
    return loops.get(0).problem().plant().dt();
  }

  private BusRule rule(@Nullable Double dt) {
    Value bus = new Value(settings, "bus");
    try {
      return new BusRule(
          bus.get("slots").orNull(Value::boundedCount),
          bus.get("limit").orNull(limit -> limit(limit, dt)));
    } catch (InvalidInputException e) {
      throw settings.locate(e);
    }
  }

  private static BusRule.Limit limit(Value limit, @Nullable Double dt) {
    int sends = limit.get("sends").boundedCount();
    return new BusRule.Limit(sends, limit.get("per").steps(dt), NetworkReader.burst(limit, sends));
  }

  private String nameOf(Value entry) {
    String stem = String.valueOf(pathOf(entry).getFileName()).replaceFirst("\\.[^.]*$", "");
    String name = entry.get("name").or(stem, Value::text).strip();
    requireName(entry, name);
    return name;
  }

  private static void requireName(Value entry, String name) {
    try {
      BusDesign.Loop.requireName(name);
    } catch (InvalidInputException e) {
      throw entry.get("name").fault(Typed.quote(name) + " " + e.reason());
    }
  }

  private static Path pathOf(Value entry) {
    return entry.get("problem").path();
  }

  /** Its problem file, changed by its {@code set} and then by the overrides for all. */
  private Settings settingsOf(Value entry) {
    Settings loop = open(entry).settings(List.of());
    Value set = entry.get("set");
    Node changes = settings.get(set.key());
    if (changes instanceof Node.Mapping mapping) {
      Set<String> keys = new HashSet<>();
      for (Node.Field field : mapping.fields()) {
        Node.Scalar key = field.name();
        if (!keys.add(key.text().toLowerCase(Locale.ROOT))) {
          throw key.origin().fault(set.key(), "has " + Typed.quote(key.text()) + " twice");
        } else if (key.text().contains("=")) {
          throw key.origin().fault(set.key(), "takes a colon for =, as in {horizon: 12}");
        }
        loop.override(key.text(), key.origin(), field.value());
      }
    } else {
      set.require(changes == null, "must hold keys and their values, as in {horizon: 12}");
    }
    for (Settings.Patch patch : settings.patches(set.key())) {
      loop.override(String.join(".", patch.indices()), patch.value().origin(), patch.value());
    }
    shared.forEach(loop::override);
    return loop;
  }

  private ProblemFile open(Value entry) {
    Value named = entry.get("problem");
    Path path = named.path();
    ProblemFile file =
        opened.computeIfAbsent(
            path.toAbsolutePath(),
            absolute -> {
              try {
                named.require(!Files.isDirectory(path), "must name a file, not a directory");
                return ProblemFile.open(path);
              } catch (IOException e) {
                throw named.fault(
                    path + (Files.exists(path) ? " cannot be read" : " is not there"));
              }
            });
    named.require(!file.isBus(), path + " is a bus; name the problem of a single loop");
    return file;
  }
}

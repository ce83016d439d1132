package org.holdfast.serve;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.serve.Topics.Use;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.text.InputFiles;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Gives each loop its topics: those that a map names, and for the rest our own. */
final class TopicsFile {
  private static final List<String> KINDS = Stream.of(Kind.values()).map(Kind::word).toList();

  private final String name;
  private final String prefix;
  private final Map<?, ?> root;

  TopicsFile(@Nullable Source file, String prefix) throws IOException {
    name = file == null ? "" : file.toString();
    this.prefix = prefix.replaceFirst("/+$", "");
    RouteReader.requireTopic("--prefix", this.prefix);
    try {
      root = file == null ? Map.of() : RouteReader.mapping("", parse(file), with(KINDS, "loops"));
    } catch (InvalidInputException e) {
      throw e.in(name);
    }
  }

  private static List<String> with(List<String> words, String more) {
    return Stream.concat(words.stream(), Stream.of(more)).toList();
  }

  private static @Nullable Object parse(Source file) throws IOException {
    // An alias could make a payload that holds itself.
    LoadSettings settings = LoadSettings.builder().setMaxAliasesForCollections(0).build();
    try {
      return new Load(settings).loadFromString(InputFiles.text(file, 1));
    } catch (MarkedYamlEngineException e) {
      String line = e.getProblemMark().map(it -> ":" + (it.getLine() + 1)).orElse("");
      throw new InvalidInputException(file + line, "", "is not valid YAML: " + e.getProblem());
    } catch (YamlEngineException e) {
      throw new InvalidInputException("", "is not valid YAML: " + e.getMessage());
    }
  }

  Topics bind(List<ServedLoop> loops, boolean onTicks) {
    try {
      List<String> names = loops.stream().map(loop -> loop.name).toList();
      Map<String, Object> own = new HashMap<>();
      // A name such as 101 is a number to YAML.
      RouteReader.mapping("loops", root.containsKey("loops") ? root.get("loops") : Map.of(), names)
          .forEach((loop, entries) -> own.put(loop.toString(), entries));
      List<Use> uses = new ArrayList<>();
      for (Kind kind : Kind.values()) {
        if (kind.isForALoop()) {
          loops.forEach(loop -> uses.addAll(usesOf(loop, kind, own.get(loop.name))));
        } else if (onTicks || kind == Kind.ONLINE) {
          uses.addAll(usesOf(null, kind, null));
        }
      }
      requireApart(uses);
      return new Topics(uses);
    } catch (InvalidInputException e) {
      throw e.in(name);
    }
  }

  private List<Use> usesOf(@Nullable ServedLoop loop, Kind kind, @Nullable Object overrides) {
    String key = kind.word();
    Map<?, ?> entries = root;
    if (loop != null && overrides != null) {
      List<String> kinds =
          Stream.of(Kind.values()).filter(Kind::isForALoop).map(Kind::word).toList();
      Map<?, ?> own = RouteReader.mapping("loops." + loop.name, overrides, kinds);
      entries = own.containsKey(key) ? own : root;
      key = own.containsKey(key) ? "loops." + loop.name + "." + key : key;
    }
    String topic = prefix + "/" + (loop == null ? "" : loop.name + "/") + kind.word();
    List<Route> routes =
        entries.containsKey(kind.word())
            ? new RouteReader(key, kind, loop).read(entries.get(kind.word()))
            : List.of(Route.plain(kind, topic));
    return routes.stream().map(route -> new Use(loop, route)).toList();
  }

  /** A server must not hear itself, nor give two loops one sensor or one actuator. */
  private static void requireApart(List<Use> uses) {
    List<Route> routes = uses.stream().map(Use::route).toList();
    Set<String> heard =
        routes.stream().filter(it -> it.kind().comesIn()).map(Route::topic).collect(toSet());
    Set<Route> taken = new HashSet<>();
    for (Route route : routes) {
      String key = route.kind().word() + ".topic";
      if (!route.kind().comesIn() && heard.contains(route.topic())) {
        throw new InvalidInputException(key, route.topic() + " is also a topic that comes in");
      } else if (Set.of(Kind.READING, Kind.COMMAND).contains(route.kind()) && !taken.add(route)) {
        throw new InvalidInputException(key, route.topic() + " serves two loops; put $loop in it");
      }
    }
  }
}

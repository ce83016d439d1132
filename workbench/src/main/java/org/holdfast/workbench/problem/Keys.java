package org.holdfast.workbench.problem;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** The keys of a problem file. A key is a dotted path; the whole file is the empty key. */
final class Keys {
  private static final String SET = "min max A b vertices";
  private static final Map<String, String> SECTIONS =
      Map.ofEntries(
          entry(
              "",
              "name plant operating_point constraints disturbance cost network horizon initial"
                  + " tube actuator output tracking"),
          entry("plant", "A B dt continuous states inputs"),
          entry("operating_point", "state input"),
          entry("constraints", "state input"),
          entry("constraints.state", SET),
          entry("constraints.input", SET),
          entry("disturbance", SET + " E scale"),
          entry("cost", "Q R S send"),
          entry("network", "bucket window sliding max_interval delay"),
          entry("network.bucket", "rate cost size"),
          entry("network.window", "length sends"),
          entry("network.sliding", "length sends"),
          entry("initial", "state input tokens estimate"),
          entry("tube", "kind gain tolerance"),
          entry("output", "C noise"),
          entry("output.noise", SET),
          entry("tracking", "C weight"));

  /** What papers and other tools call some keys. */
  private static final Map<String, String> OTHER_NAMES =
      Map.ofEntries(
          entry("h", "network.max_interval"),
          entry("n", "horizon"),
          entry("k", "tube.gain"),
          entry("w", "disturbance"),
          entry("ts", "plant.dt"),
          entry("x0", "initial.state"),
          entry("u0", "initial.input"),
          entry("model", "plant"),
          entry("system", "plant"),
          entry("bounds", "constraints"));

  static final List<String> RULES = List.of("network.bucket", "network.window", "network.sliding");

  private Keys() {}

  static boolean isSection(String key) {
    return SECTIONS.containsKey(key);
  }

  /** The names directly under a key; none where it holds a value. */
  static List<String> names(String key) {
    String names = SECTIONS.get(key);
    return names == null ? List.of() : List.of(names.split(" ", -1));
  }

  /** Every key below one, level by level. */
  static List<String> below(String key) {
    List<String> keys = new ArrayList<>(List.of(key));
    for (int i = 0; i < keys.size(); i++) {
      for (String name : names(keys.get(i))) {
        keys.add(join(keys.get(i), name));
      }
    }
    return keys.subList(1, keys.size());
  }

  static String join(String section, String name) {
    return section.isEmpty() ? name : section + "." + name;
  }

  static String parent(String key) {
    return key.substring(0, Math.max(0, key.lastIndexOf('.')));
  }

  static String lastName(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }

  /** The key that a name, typed in any letter case, has in a section. */
  static String resolve(String section, String typed, Node.Origin origin) {
    for (String name : names(section)) {
      if (name.equalsIgnoreCase(typed.strip())) {
        return join(section, name);
      }
    }
    String shown = typed.length() > 60 ? Typed.quote(typed) : typed;
    throw new InvalidInputException(
        origin.name(), join(section, shown), "unknown key; " + advice(section, typed.strip()));
  }

  private static String advice(String section, String typed) {
    if (typed.contains(":")) {
      return "put a space after the colon";
    } else if (!Double.isNaN(Typed.number(typed))) {
      return "write decimals with a point, and a list in brackets";
    }
    String meant = meant(section, typed);
    if (meant != null) {
      return "did you mean " + meant + "?";
    }
    return isSection(section)
        ? "the keys here are " + String.join(", ", names(section))
        : section + " has no keys";
  }

  private static @Nullable String meant(String section, String typed) {
    String near = Typed.nearest(typed, names(section));
    if (near != null && Math.abs(near.length() - typed.length()) <= 1) {
      return join(section, near);
    }
    List<String> candidates = new ArrayList<>(below(section));
    candidates.addAll(below(""));
    for (String key : candidates) {
      if (lastName(key).equalsIgnoreCase(typed)) {
        return key;
      }
    }
    return near != null ? join(section, near) : OTHER_NAMES.get(typed.toLowerCase(Locale.ROOT));
  }
}

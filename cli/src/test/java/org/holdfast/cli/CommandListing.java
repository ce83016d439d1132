package org.holdfast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What a script may rely on, a line each: commands and flags, and the fields of their answers. */
final class CommandListing {
  private final SortedSet<String> lines = new TreeSet<>();

  static SortedSet<String> flags() throws ClassNotFoundException {
    CommandListing listing = new CommandListing();
    listing.addCommand(Main.parser().getCommandSpec());
    return listing.lines;
  }

  /**
   * Runs a script of lines {@code label: arguments}, in which {@code @} is the folder to work in
   * and {@code ~} the script's own. Lists each status and JSON field, and the names in each file.
   */
  static SortedSet<String> answers(Path script, Path folder) throws IOException {
    CommandListing listing = new CommandListing();
    for (String line : Files.readAllLines(script)) {
      if (line.startsWith("#")) {
        continue;
      }
      String[] parts = line.split(": ", 2);
      Run run =
          Run.holdfast(
              Stream.of((parts[1] + " --json").split(" ", -1))
                  .map(w -> w.startsWith("@") ? folder.resolve(w.substring(1)) : w)
                  .map(w -> w instanceof String s && s.startsWith("~") ? sibling(script, s) : w)
                  .toArray());
      listing.lines.add(parts[0] + ": status " + run.status());
      listing.addField(parts[0] + ": ", "", run.json());
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        listing.addFile(folder.relativize(file).toString().replace('\\', '/'), file);
      }
    }
    return listing.lines;
  }

  private static Path sibling(Path script, String word) {
    return script.resolveSibling(word.substring(1));
  }

  private void addCommand(CommandSpec command) {
    String name = command.qualifiedName();
    SortedSet<String> required = new TreeSet<>();
    for (ArgSpec argument : command.args()) {
      List<String> names =
          argument instanceof OptionSpec option
              ? List.of(option.names())
              : List.of("operand " + (command.positionalParameters().indexOf(argument) + 1));
      for (String spelling : names) {
        lines.add(name + " " + spelling + (argument.arity().max() > 0 ? " VALUE" : ""));
        if (argument.isMultiValue()) {
          lines.add(name + " " + spelling + " repeats");
        }
      }
      if (argument.type().isEnum()) {
        for (Object value : argument.type().getEnumConstants()) {
          lines.add(name + " " + names.get(0) + " " + value.toString().toLowerCase(Locale.ROOT));
        }
      }
      if (argument.required()) {
        required.add(names.get(0));
      }
    }
    lines.add(name + " requires " + required);
    command.subcommands().values().forEach(sub -> addCommand(sub.getCommandSpec()));
  }

  private void addField(String label, String path, Object value) {
    if (value instanceof Map<?, ?> object) {
      object.forEach((key, member) -> addField(label, path + "." + key, member));
    } else if (value instanceof List<?> list) {
      lines.add(label + path + " is a list");
      list.forEach(item -> addField(label, path + "[]", item));
    } else if (value instanceof String text) {
      boolean keyword = path.matches("\\.(result|cause|tube|variables\\[\\])");
      lines.add(label + path + " is " + (keyword ? text : "text"));
    } else if (value != null) {
      lines.add(label + path + (value instanceof Number ? " is a number" : " is true or false"));
    }
  }

  private void addFile(String name, Path file) throws IOException {
    if (name.contains("sweep-points")) {
      return; // Checkpoints, which are named by a hash.
    }
    lines.add("file " + name);
    if (name.endsWith(".csv")) {
      String[] columns = Files.readAllLines(file).get(0).split(",", -1);
      for (int i = 0; i < columns.length; i++) {
        lines.add("file %s: column %02d is %s".formatted(name, i + 1, columns[i]));
      }
    } else if (name.endsWith(".h") && !name.matches(".*_(state|java)\\.h")) {
      CodeListing.header(file).forEach(fact -> lines.add("file " + name + ": " + fact));
    } else if (name.endsWith(".fmu")) {
      CodeListing.fmu(file).forEach(fact -> lines.add("file " + name + ": " + fact));
    }
  }
}

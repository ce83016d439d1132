package org.holdfast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import java.util.stream.Stream;
import org.holdfast.jobs.Job;
import org.holdfast.jobs.SetJob;
import org.holdfast.jobs.host.JobOption;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/**
 * One command as {@code commands.txt} describes it: what it parses, and the job that this makes.
 */
final class Syntax {
  /** The entries of each part of that file. */
  private static final Map<String, List<String>> PARTS = readParts();

  final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  private final Constructor<?> constructor;
  private final Map<String, JobOption> options;
  private final List<PositionalParamSpec> arguments = new ArrayList<>();
  private final Map<ArgSpec, JobOption> fields = new LinkedHashMap<>();
  private final List<String> about = new ArrayList<>();
  private final List<String> footer = new ArrayList<>();

  Syntax(String command) throws ClassNotFoundException {
    String title = Character.toUpperCase(command.charAt(0)) + command.substring(1);
    Class<?> job = Class.forName("org.holdfast.jobs." + title + "Job");
    constructor = job.getConstructors()[0];
    options = JobOption.allOf(job);
    include(command);
    spec.addOption(
        OptionSpec.builder("--json").description("Print one JSON object instead of text.").build());
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.usageMessage().description(about.toArray(String[]::new)).sortOptions(false).width(100);
    spec.usageMessage().footerHeading("%nExamples:%n").footer(footer.toArray(String[]::new));
  }

  /** The names of the commands, in the order of the help. */
  static List<String> commands() {
    return PARTS.entrySet().stream()
        .filter(part -> part.getValue().get(0).startsWith("about: "))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static Map<String, List<String>> readParts() {
    String text;
    try (InputStream in =
        Objects.requireNonNull(Syntax.class.getResourceAsStream("commands.txt"))) {
      text = new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, List<String>> parts = new LinkedHashMap<>();
    List<String> entries = new ArrayList<>();
    // An indented line continues the one before.
    for (String line : text.replaceAll("\\R +", " ").lines().toList()) {
      if (line.startsWith("[")) {
        entries = new ArrayList<>();
        parts.put(line.substring(1, line.length() - 1), entries);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        entries.add(line);
      }
    }
    return parts;
  }

  private void include(String part) {
    for (String entry : Objects.requireNonNull(PARTS.get(part), part)) {
      String head = entry.substring(0, entry.indexOf(": "));
      String text = entry.substring(head.length() + 2);
      switch (head) {
        case "about" -> about.add(text);
        case "example" -> footer.add("  " + text);
        case "note" -> footer.addAll(List.of("", text));
        case "include" -> Stream.of(text.split(" ")).forEach(this::include);
        case "hide" -> hide(spec.findOption(text));
        default -> spec.add(head.startsWith("-") ? flag(head, text) : operand(head, text));
      }
    }
  }

  private OptionSpec flag(String usage, String help) {
    String[] words = usage.replace("!", "").split(" ", -1);
    String[] names = Stream.of(words).filter(word -> word.startsWith("-")).toArray(String[]::new);
    JobOption option = option(names[names.length - 1].substring(2));
    Class<?> type = option.readsText() ? String.class : option.type();
    OptionSpec.Builder flag = OptionSpec.builder(names).description(help);
    flag.paramLabel(words[words.length - 1]).required(usage.endsWith("!"));
    flag.type(option.repeats() ? List.class : type).auxiliaryTypes(type);
    if (option.repeats() && Number.class.isAssignableFrom(type)) {
      flag.splitRegex(",");
    } else if (type == Duration.class) {
      flag.converters(text -> duration(option, text));
    } else if (option.type() == SetJob.Direction.class) {
      flag.parameterConsumer(Syntax::directions);
    }
    return bind(flag.build(), option);
  }

  private PositionalParamSpec operand(String usage, String help) {
    String[] words = usage.split("=", -1);
    int index = spec.positionalParameters().size();
    PositionalParamSpec.Builder operand = PositionalParamSpec.builder().paramLabel(words[0]);
    operand.description(help).index("" + index).type(Path.class);
    if (words.length > 1) {
      return bind(operand.arity("0..1").required(false).build(), option(words[1]));
    }
    Class<?> type = constructor.getParameterTypes()[index];
    if (type.isArray()) {
      operand.index(index + "..*").arity("1..*");
    }
    arguments.add(operand.type(type).required(true).build());
    return arguments.get(index);
  }

  private JobOption option(String name) {
    return Objects.requireNonNull(options.get(name), name);
  }

  private <A extends ArgSpec> A bind(A argument, JobOption option) {
    fields.put(argument, option);
    return argument;
  }

  private void hide(OptionSpec flag) {
    spec.remove(flag)
        .addOption(
            bind(flag.toBuilder().hidden(true).build(), option(flag.longestName().substring(2))));
  }

  private static Duration duration(JobOption option, String text) {
    try {
      return option.duration(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  /** Takes every list of numbers after {@code --direction}, even one that starts with a minus. */
  @SuppressWarnings("JdkObsolete") // picocli's signature
  private static void directions(Stack<String> words, ArgSpec option, CommandSpec command) {
    if (words.isEmpty()) {
      throw new ParameterException(command.commandLine(), "--direction needs numbers, like 1,0");
    }
    List<String> directions = Objects.requireNonNullElse(option.getValue(), new ArrayList<>());
    do {
      directions.add(words.pop());
    } while (!words.isEmpty() && words.peek().matches("[-+]?\\.?[0-9][-+.,0-9eE ]*"));
    option.setValue(directions);
  }

  /** The job that the parsed command line asks for. */
  Job<?> job() throws ReflectiveOperationException {
    Job<?> job =
        (Job<?>) constructor.newInstance(arguments.stream().map(ArgSpec::getValue).toArray());
    for (Map.Entry<ArgSpec, JobOption> field : fields.entrySet()) {
      Object value = field.getKey().getValue();
      if (value != null) {
        field.getValue().set(job, value instanceof List<?> values ? values : List.of(value));
      }
    }
    return job;
  }
}

package org.holdfast.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.holdfast.jobs.Job;
import org.holdfast.jobs.host.Notation;
import org.holdfast.workbench.input.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.TypeConversionException;

/**
 * The operands and flags of a command, in the order of its help. A {@link Command} is called twice,
 * so that each flag is written once: first its calls declare the flags and give the defaults, and
 * after parsing they give what was typed. A flag's usage is its names, then the label of its value.
 */
final class Flags {
  /** Makes a job from the flags. */
  interface Command {
    Job<?> job(Flags flags);
  }

  private final CommandSpec spec;
  private final boolean parsed;
  private int operands;

  private Flags(CommandSpec spec, boolean parsed) {
    this.spec = spec;
    this.parsed = parsed;
  }

  /** The command's syntax and help. */
  static CommandSpec declare(Command command) {
    Flags flags = new Flags(CommandSpec.wrapWithoutInspection(command), false);
    flags.spec.usageMessage().sortOptions(false).width(100).footerHeading("%nExamples:%n");
    command.job(flags);
    flags.isGiven("--json", "Print one JSON object instead of text.");
    return flags.spec.addOption(option("-h --help", "Show this help.").usageHelp(true).build());
  }

  /** The job that a parsed command asks for. */
  static Job<?> read(Command command, CommandSpec parsed) {
    return command.job(new Flags(parsed, true));
  }

  void describe(String... lines) {
    spec.usageMessage().description(lines);
  }

  void examples(String... lines) {
    spec.usageMessage().footer(lines);
  }

  /** The next operand, of which the arity says how many values it takes, as in {@code 0..1}. */
  <T> List<T> operands(String label, String arity, Class<T> type, String... description) {
    int index = operands++;
    if (!parsed) {
      boolean many = arity.endsWith("*");
      PositionalParamSpec.Builder operand = PositionalParamSpec.builder().paramLabel(label);
      operand.index(many ? "0..*" : "" + index).arity(arity).required(arity.startsWith("1"));
      operand.type(many ? List.class : type).auxiliaryTypes(type).description(description);
      spec.addPositional(operand.build());
    }
    return values(spec.positionalParameters().get(index).getValue(), type);
  }

  /** The next operand, a file that must be given. */
  Source input(String label, String description) {
    return Source.of(first(operands(label, "1", Path.class, description), Path.of("")));
  }

  static <T> T first(List<T> values, T otherwise) {
    return values.isEmpty() ? otherwise : values.get(0);
  }

  static OptionSpec.Builder option(String usage, String description) {
    String[] words = usage.split(" ", -1);
    int names = words[words.length - 1].startsWith("-") ? words.length : words.length - 1;
    OptionSpec.Builder option = OptionSpec.builder(Arrays.copyOf(words, names));
    return (names < words.length ? option.paramLabel(words[names]) : option)
        .description(description);
  }

  /** A flag's value, or null. */
  <T> @Nullable T get(OptionSpec.Builder option, Class<T> type) {
    return type.cast(typed(option.type(type)));
  }

  <T> @Nullable T get(String usage, Class<T> type, String description) {
    return get(option(usage, description), type);
  }

  /** A flag's value, or else a default of the same type. */
  @SuppressWarnings("unchecked")
  <T> T or(T otherwise, String usage, String description) {
    return Objects.requireNonNullElse((T) get(usage, otherwise.getClass(), description), otherwise);
  }

  /** The values of a flag that may be repeated. */
  <T> List<T> all(OptionSpec.Builder option, Class<T> type) {
    return values(typed(option.type(List.class).auxiliaryTypes(type)), type);
  }

  List<String> all(String usage, String description) {
    return all(option(usage, description), String.class);
  }

  /** Gives a flag's text to a reader, if it was typed. */
  void text(String usage, String description, Consumer<String> reader) {
    values(get(usage, String.class, description), String.class).forEach(reader);
  }

  boolean isGiven(String name, String description) {
    return Boolean.TRUE.equals(typed(option(name, description).type(boolean.class)));
  }

  @Nullable Source table(String usage, String description) {
    Path file = get(usage, Path.class, description);
    return file == null ? null : Source.of(file);
  }

  @Nullable Path output(String label, String description) {
    return get("-o --output " + label, Path.class, description);
  }

  Path requiredOutput(String label, String description) {
    Path output = get(option("-o --output " + label, description).required(true), Path.class);
    return Objects.requireNonNullElse(output, Path.of(""));
  }

  /** A length of time, in which a bare number is in seconds. */
  Duration seconds(Duration otherwise, String name, String description) {
    OptionSpec.Builder option = option(name + " DURATION", description);
    return Objects.requireNonNullElse(
        get(option.converters(converter(Notation::seconds)), Duration.class), otherwise);
  }

  /** Makes a reader's refusal one of the command line. */
  static <T> ITypeConverter<T> converter(Function<String, T> reader) {
    return text -> {
      try {
        return reader.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private @Nullable Object typed(OptionSpec.Builder option) {
    if (!parsed) {
      spec.addOption(option.build());
    }
    return spec.findOption(option.names()[0]).getValue();
  }

  private static <T> List<T> values(@Nullable Object value, Class<T> type) {
    Stream<?> all = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
    return all.map(type::cast).toList();
  }
}

package org.holdfast.jobs.host;

import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.holdfast.jobs.Job;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Losses;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Targets;
import org.holdfast.workbench.study.Range;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/**
 * A public field of a job, or of one of its groups of options. The command and Python both set
 * fields through this, so a new option needs no code in either.
 *
 * @param groups the fields that lead from the job to its group
 * @param field the option itself
 */
public record JobOption(List<Field> groups, Field field) {
  /** The flags that a field has beside its own name. */
  private static final Map<String, String> FLAGS =
      Map.of(
          "overrides", "set",
          "ranges", "vary",
          "bounds", "bound",
          "directions", "direction",
          "form", "to",
          "solver", "lp",
          "target", "targets",
          "maxFacets", "facet-limit");

  /** The fields that people give in a notation of their own. */
  private static final Map<String, Function<String, @Nullable Object>> READERS =
      Map.of(
          "disturbance", Disturbance::named,
          "loss", Losses::named,
          "variant", text -> Scenario.DEFAULT.withVariant(text).variant(),
          "ranges", Range::parse,
          "rate", Notation::rate,
          "bounds", Notation::bound,
          "directions", Notation::direction,
          "solver", Notation::solver,
          "check", name -> Source.of(Path.of(name)));

  /** Every option of a job, by each of its flags such as {@code max-nodes}. */
  public static Map<String, JobOption> allOf(Class<?> job) {
    Map<String, JobOption> all = new LinkedHashMap<>();
    collect(List.of(), job, all);
    return all;
  }

  private static void collect(List<Field> groups, Class<?> owner, Map<String, JobOption> all) {
    for (Field field : owner.getFields()) {
      Class<?> type = field.getType();
      if (type.getPackage() == Job.class.getPackage() && !type.isEnum()) {
        collect(Stream.concat(groups.stream(), Stream.of(field)).toList(), type, all);
      } else {
        String flag = field.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
        all.put(flag, new JobOption(groups, field));
        all.put(FLAGS.getOrDefault(field.getName(), flag), new JobOption(groups, field));
      }
    }
  }

  /** The type of one value. */
  public Class<?> type() {
    return field.getType() == List.class
        ? (Class<?>) ((ParameterizedType) field.getGenericType()).getActualTypeArguments()[0]
        : field.getType();
  }

  /** Whether it takes several values. */
  public boolean repeats() {
    return field.getType() == List.class || type() == Targets.class;
  }

  /** Whether a value is given as a text in its notation, or as a file's name. */
  public boolean readsText() {
    return READERS.containsKey(field.getName())
        || List.of(Targets.class, Source.class).contains(type());
  }

  /** Sets it in a job. A source, or a text that names a file, goes to the option's table. */
  @SuppressWarnings("unchecked")
  public void set(Object job, List<?> values) throws ReflectiveOperationException {
    Object group = job;
    for (Field step : groups) {
      group = step.get(group);
    }
    if (field.getType() == List.class) {
      ((List<Object>) field.get(group)).addAll(values.stream().map(this::read).toList());
      return;
    }
    Object first = values.isEmpty() ? "" : values.get(0);
    if (!(first instanceof Source) && type() != Source.class) {
      Object value =
          type() == Targets.class ? Notation.targets((List<String>) values) : read(first);
      if (value != null) {
        field.set(group, value);
        return;
      }
    }
    String table = field.getName() + (type() == Source.class ? "" : "Table");
    Object source = first instanceof String name ? Source.of(Path.of(name)) : first;
    group.getClass().getField(table).set(group, source);
  }

  private @Nullable Object read(Object given) {
    Function<String, @Nullable Object> reader = READERS.get(field.getName());
    return reader != null && given instanceof String text ? reader.apply(text) : given;
  }

  /** A length of time. Only for a deadline is a bare number in doubt; elsewhere it is seconds. */
  public Duration duration(String text) {
    boolean bare = !field.getName().equals("deadline") && !Double.isNaN(Typed.number(text));
    return Notation.duration(bare ? text + "s" : text);
  }
}

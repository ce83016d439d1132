package org.holdfast.workbench.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One row of the {@link KeyTable}. The methods that return it are for filling in that table. */
final class Key {
  enum Type {
    /** Holds the keys below it. */
    SECTION,
    /** A section that holds bounds, rows or vertices. */
    SET,
    /** A list of sections, which are counted from 1. */
    LIST,
    TEXT,
    /** Keys of another file, with their new values. */
    CHANGES,
    /** Text for each entry of a vector. */
    WORDS,
    FLAG,
    CHOICE,
    /** A whole number from {@link #least} to {@link #most}, or one of the {@link #choices}. */
    COUNT,
    /** {@link #least} or more. */
    NUMBER,
    POSITIVE,
    /** A positive number, or a time with its unit. */
    TIME,
    /** The same, or 0. */
    SPAN,
    /** A number, a list or a matrix, in any form that {@link Grids} reads. */
    NUMBERS
  }

  final String path;
  final Type type;
  final String help;
  boolean required;

  /** Whether it counts steps, so that a time will do too. */
  boolean countsSteps;

  /** What the reader takes where the key is absent, written as in a file. */
  @Nullable String fallback;

  /** In words, a default that depends on other keys. */
  String otherwise = "";

  int least;
  int most = Integer.MAX_VALUE;
  List<String> choices = List.of();

  /** What papers and other tools call it, in lower case. */
  List<String> otherNames = List.of();

  /** See {@link ProblemFile#axes()}. */
  List<String> axes = List.of();

  Key(String path, Type type, String help) {
    this.path = path;
    this.type = type;
    this.help = help;
  }

  Key required() {
    required = true;
    return this;
  }

  Key inSteps() {
    countsSteps = true;
    return this;
  }

  Key fallback(String value) {
    fallback = value;
    return this;
  }

  Key otherwise(String words) {
    otherwise = words;
    return this;
  }

  Key from(int value) {
    least = value;
    return this;
  }

  Key range(int from, int to) {
    most = to;
    return from(from);
  }

  /** The words that it takes; the first is the default. */
  Key choices(Enum<?>[] values) {
    choices = Arrays.stream(values).map(value -> value.name().toLowerCase(Locale.ROOT)).toList();
    return fallback(choices.get(0));
  }

  Key orWord(String word) {
    choices = List.of(word);
    return this;
  }

  Key axes(String names) {
    axes = List.of(names.split(" "));
    return this;
  }

  Key alias(String... names) {
    otherNames = List.of(names);
    return this;
  }
}

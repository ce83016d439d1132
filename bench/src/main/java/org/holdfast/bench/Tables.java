package org.holdfast.bench;

import java.util.List;
import java.util.Locale;

/** Prints the tables of the docs. A header, like a row, has a bar between its cells. */
public final class Tables {
  private interface Printer {
    void print() throws Exception;
  }

  private record Table(String group, String name, Printer printer) {}

  private static final List<Table> ALL =
      List.of(
          new Table("polytope", "minimize", PolytopeTables::minimize),
          new Table("polytope", "convert", PolytopeTables::convert),
          new Table("polytope", "support", PolytopeTables::support),
          new Table("runtime", "peer", RuntimeTables::besidePeer),
          new Table("runtime", "growth", RuntimeTables::growth),
          new Table("runtime", "budget", RuntimeTables::budget),
          new Table("runtime", "baseline", BaselineTables::steps),
          new Table("runtime", "jobs", WorstStepTables::jobs),
          new Table("runtime", "edge", WorstStepTables::edge),
          new Table("runtime", "deadline", WorstStepTables::deadline),
          new Table("runtime", "bus", BusTables::steps),
          new Table("runtime", "serve", BusTables::served),
          new Table("synthesis", "examples", SynthesisTables::examples),
          new Table("synthesis", "growth", SynthesisTables::growth),
          new Table("synthesis", "jobs", SynthesisTables::jobs),
          new Table("synthesis", "process", SynthesisTables::processes),
          new Table("c", "board", CTables::onBoard),
          new Table("c", "work", CTables::underBudget));

  private Tables() {}

  /** Takes a group, and prints those of its tables that are named next, or all. */
  public static void main(String[] args) throws Exception {
    List<Table> group = ALL.stream().filter(table -> table.group().equals(args[0])).toList();
    List<String> names = group.stream().map(Table::name).toList();
    List<String> asked = args.length == 1 ? names : List.of(args).subList(1, args.length);
    if (!names.containsAll(asked)) {
      System.err.println("the tables are " + String.join(", ", names));
      System.exit(2);
    }
    for (String name : asked) {
      group.get(names.indexOf(name)).printer().print();
    }
  }

  static void header(String names) {
    System.out.println("\n| " + names + " |\n|" + " --- |".repeat(names.split("\\|", -1).length));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one method.
  static void row(String format, Object... cells) {
    System.out.println("| " + String.format(Locale.ROOT, format, cells) + " |");
  }
}

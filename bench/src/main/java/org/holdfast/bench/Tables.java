package org.holdfast.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints tables in the form that the docs use. */
public final class Tables {
  /** Measures and prints. */
  public interface Printer {
    void print() throws Exception;
  }

  /** A table, by the name that bench/run takes. */
  public record Table(String name, Printer printer) {}

  private Tables() {}

  /** Prints the tables that are named, or all. */
  public static void print(String[] named, Table... tables) throws Exception {
    List<String> names = Stream.of(tables).map(Table::name).toList();
    if (!names.containsAll(List.of(named))) {
      System.err.println("the tables are " + String.join(", ", names));
      System.exit(2);
    }
    for (String name : named.length == 0 ? names : List.of(named)) {
      tables[names.indexOf(name)].printer().print();
    }
  }

  /** Starts a table. */
  public static void header(String... names) {
    System.out.println(
        "\n| " + String.join(" | ", names) + " |\n|" + " --- |".repeat(names.length));
  }

  /** One row, whose format has a bar between cells. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one method.
  public static void row(String format, Object... cells) {
    System.out.println("| " + String.format(Locale.ROOT, format, cells) + " |");
  }
}

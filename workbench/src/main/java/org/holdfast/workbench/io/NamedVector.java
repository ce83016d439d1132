package org.holdfast.workbench.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.workbench.text.Typed;

/**
 * A vector that is looked for among a table's columns.
 *
 * @param names the problem's name for each entry
 * @param stems what it is called as a whole, such as x; with a number, each names an entry
 */
public record NamedVector(List<String> names, List<String> stems) {
  /** Every way to name all entries, in the order in which they are tried. */
  List<List<String>> namings() {
    List<List<String>> namings = new ArrayList<>();
    stems.stream().limit(1).forEach(stem -> namings.add(Typed.numbered(stem, size())));
    namings.add(names);
    for (String stem : stems) {
      namings.add(Typed.numbered(stem, size()));
      namings.add(IntStream.range(0, size()).mapToObj(i -> stem + i).toList());
      if (size() == 1) {
        namings.add(List.of(stem));
      }
    }
    return namings;
  }

  /** The number of entries. */
  public int size() {
    return names.size();
  }
}

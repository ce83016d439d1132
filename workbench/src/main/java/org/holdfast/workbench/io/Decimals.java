package org.holdfast.workbench.io;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How some cells use the point and the comma within their numbers. */
final class Decimals {
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[,.]\\d{3}");

  record Cell(int line, String text) {}

  /** The marks that were seen in a number such as 0,5, where they can only be the decimal one. */
  private final Set<Character> decimal = new HashSet<>();

  /** For each mark, the first number such as 1,234, where it could also separate thousands. */
  private final Map<Character, Cell> doubtful = new HashMap<>();

  void see(int line, String number) {
    char mark = number.indexOf(',') >= 0 ? ',' : '.';
    int at = number.indexOf(mark);
    if (at == number.length() - 4 && THOUSANDS.matcher(number).matches()) {
      doubtful.putIfAbsent(mark, new Cell(line, number));
    } else if (at >= 0) {
      decimal.add(mark);
    }
  }

  boolean hasPoint() {
    return decimal.contains('.');
  }

  /** A number that may have decimals or separate thousands, for all that these cells tell. */
  @Nullable Cell doubt(char separator) {
    boolean commasAreDecimal =
        !hasPoint() && !doubtful.containsKey('.') && (decimal.contains(',') || separator == ';');
    if (doubtful.containsKey(',') && !commasAreDecimal) {
      return doubtful.get(',');
    }
    return decimal.contains(',') ? doubtful.get('.') : null;
  }

  /** The same for a part of a file that has a doubt: the part must then show its own mark. */
  @Nullable Cell doubtInPart(char separator) {
    return decimal.isEmpty() ? doubtful.getOrDefault(',', doubtful.get('.')) : doubt(separator);
  }
}

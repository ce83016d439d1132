package org.holdfast.workbench.io;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How some cells use the point and the comma within their numbers. */
final class Decimals {
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[,.]\\d{3}");

  record Cell(int line, String text) {}

  private static final class Sign {
    final char sign;

    /** Whether there is a number such as 0,5, where the mark can only be the decimal one. */
    boolean decimal;

    /** A number such as 1,234, where it could also separate thousands. */
    @Nullable Cell doubtful;

    Sign(char sign) {
      this.sign = sign;
    }

    void see(int line, String number) {
      if (number.indexOf(sign) < 0 || (decimal && doubtful != null)) {
        return;
      } else if (THOUSANDS.matcher(number).matches()) {
        doubtful = doubtful == null ? new Cell(line, number) : doubtful;
      } else {
        decimal = true;
      }
    }

    boolean isSeen() {
      return decimal || doubtful != null;
    }
  }

  private final Sign point = new Sign('.');
  private final Sign comma = new Sign(',');
  private final CsvDialect dialect;

  Decimals(CsvDialect dialect) {
    this.dialect = dialect;
  }

  void see(int line, String number) {
    point.see(line, number);
    comma.see(line, number);
  }

  boolean hasPoint() {
    return point.decimal;
  }

  /** A number that may have decimals or separate thousands, for all that these cells tell. */
  @Nullable Cell doubt() {
    boolean commasAreDecimal = !point.isSeen() && (comma.decimal || dialect.separator == ';');
    return comma.doubtful != null && !commasAreDecimal
        ? comma.doubtful
        : comma.isSeen() ? point.doubtful : null;
  }

  /** The same for a part of a file that has a doubt: the part must then show its own mark. */
  @Nullable Cell doubtInPart() {
    if (point.decimal || comma.decimal) {
      return doubt();
    }
    return comma.doubtful != null ? comma.doubtful : point.doubtful;
  }
}

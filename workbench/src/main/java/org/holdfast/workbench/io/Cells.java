package org.holdfast.workbench.io;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.workbench.text.Typed;

/** The cells of one line, and what they look like whatever stands around them. */
record Cells(List<String> all) {
  static final Cells NONE = new Cells(List.of());

  /** What begins a number, or stands for a missing one: such a cell is never a column's name. */
  private static final Pattern MEANT_AS_NUMBER =
      Pattern.compile("(?i)[-+(]?\\.?\\d.*|[-+]?(nan|inf)|n/?a|#.+|true|false");

  private static final Pattern CHANNEL = Pattern.compile("(\\d{1,4})( *[\\[(].*)?");

  int size() {
    return all.size();
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  /** A cell; past the end it is empty. */
  String get(int column) {
    return column < size() ? all.get(column) : "";
  }

  /** The number in a cell, or NaN. */
  double value(int column) {
    String cell = get(column);
    return cell.equalsIgnoreCase("true")
        ? 1
        : cell.equalsIgnoreCase("false") ? 0 : Typed.number(cell.replace(',', '.'));
  }

  boolean isNumber(int column) {
    return !Double.isNaN(value(column));
  }

  /** How many are meant as numbers, whether or not they can be read. */
  long numbers() {
    return all.stream().filter(MEANT_AS_NUMBER.asMatchPredicate()).count();
  }

  boolean startsWithNumber() {
    return MEANT_AS_NUMBER.matcher(get(0)).matches();
  }

  /** Whether all but a first one count up from 0 or 1, as a scope's or a data frame's do. */
  boolean numbersChannels() {
    int from = get(1).startsWith("0") ? 0 : 1;
    for (int j = 1; j < size(); j++) {
      Matcher channel = CHANNEL.matcher(get(j));
      if (!channel.matches() || Integer.parseInt(channel.group(1)) != from + j - 1) {
        return false;
      }
    }
    return true;
  }

  boolean mayBeHeader() {
    return (size() > 1 && numbersChannels()) || (areWords() && haveLetters() && !repeatAWord());
  }

  boolean repeatAWord() {
    return size() > 1 && Set.copyOf(all).size() == 1 && haveLetters() && !areUnits();
  }

  boolean areUnits() {
    List<String> given = all.stream().filter(cell -> !Set.of("", "-").contains(cell)).toList();
    long units =
        given.stream().filter(it -> Spellings.isUnit(it) || it.matches("[CF]|[\\[(].*")).count();
    return 2 * units > given.size()
        || given.stream().anyMatch(it -> it.length() > 1 && Units.isTemperature(it))
        || (areWords() && get(0).matches("(?i)[mu]?s|second"));
  }

  private boolean areWords() {
    return all.stream().allMatch(cell -> Double.isNaN(Typed.number(cell)));
  }

  private boolean haveLetters() {
    return all.stream().flatMapToInt(String::codePoints).anyMatch(Character::isLetter);
  }
}

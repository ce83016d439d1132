package org.holdfast.workbench.io;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holdfast.workbench.text.Typed;

/**
 * A column of a table, as its header names it.
 *
 * @param index its place, from 0
 * @param text its cell in the header; empty where there is none
 * @param name that text less the unit
 * @param unit from the text, or from a row of units; may be empty
 */
public record Column(int index, String text, String name, String unit) {
  /** How closely a column bears a name, the closest first. */
  enum Match {
    EXACT,
    ANY_CASE,
    /** As {@code x(1)}, {@code x[1]} and {@code x_1} bear {@code x1}. */
    ANY_MARKS
  }

  private static final int LONGEST = 200;
  private static final Pattern BRACKETED =
      Pattern.compile("(.*?) *(?:\\[([^\\[\\]]*+)]|\\(([^()]*+)\\))");
  private static final Pattern SUFFIXED = Pattern.compile("(.+?)(?: in | */ *|[_ ])(\\S+)");
  private static final Pattern SUBSCRIPT = Pattern.compile("(?:[:1], *)?(\\d+)(?:, *[:1])?");
  private static final Pattern WORD =
      Pattern.compile("\\p{Lu}?\\p{Ll}+|\\p{Lu}+(?!\\p{Ll})|\\p{L}+");

  /** The column under a cell of a header, and of a row of units. */
  public static Column of(int index, String cell, String unitBelow) {
    String text = Normalizer.normalize(cell, Normalizer.Form.NFC);
    String below = unitBelow.replaceAll("^[\\[(]|[\\])]$", "");
    if (text.length() > LONGEST) {
      return new Column(index, text, text.substring(0, LONGEST), below);
    }
    String name = text;
    String unit = below;
    Matcher bracketed = BRACKETED.matcher(text);
    Matcher suffixed = SUFFIXED.matcher(text);
    if (bracketed.matches() && !SUBSCRIPT.matcher(inside(bracketed)).matches()) {
      name = bracketed.group(1);
      unit = inside(bracketed).strip();
    } else if (suffixed.matches() && Spellings.isUnit(suffixed.group(2))) {
      name = suffixed.group(1);
      unit = below.isEmpty() ? suffixed.group(2) : below;
    }
    Matcher entry = BRACKETED.matcher(name);
    Matcher subscript = SUBSCRIPT.matcher(entry.matches() ? inside(entry) : "");
    if (subscript.matches()) {
      // A simulator puts the block's path before the signal, as in plant.x[1].
      name = entry.group(1).replaceFirst(".*[./:]", "") + subscript.group(1);
    }
    return new Column(index, text, name, unit);
  }

  private static String inside(Matcher bracketed) {
    return bracketed.group(2) != null ? bracketed.group(2) : bracketed.group(3);
  }

  boolean bears(String wanted, Match match) {
    return switch (match) {
      case EXACT -> text.equals(wanted);
      case ANY_CASE -> folded(text).equals(folded(wanted)) || folded(name).equals(folded(wanted));
      case ANY_MARKS -> {
        String key = key(wanted);
        yield !key.isEmpty() && (key(text).equals(key) || key(name).equals(key));
      }
    };
  }

  private static String folded(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /** A name in lower case, less the marks that only part its words and the zeros of x01. */
  static String key(String name) {
    return folded(name).replaceAll("[\\s_.:<>{}\\[\\]()$]", "").replaceAll("(?<!\\d)0+(?=\\d)", "");
  }

  /** The words of a name in lower case, without its numbers. */
  static List<String> words(String name) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(name); word.find(); ) {
      words.add(folded(word.group()));
    }
    return words;
  }

  /** Whether it has this name, but for letter case and a unit. */
  public boolean isNamed(String wanted) {
    return bears(wanted, Match.ANY_CASE);
  }

  /** Its text, and the unit where that stands in a row of its own. */
  String label() {
    return unit.isEmpty() || !text.equals(name) ? text : text + " [" + unit + "]";
  }

  /** For a message. */
  public String describe() {
    return text.isEmpty() ? "column " + (index + 1) : Typed.quote(text);
  }
}

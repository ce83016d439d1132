package org.holdfast.workbench.matrices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A stretch of a pasted matrix, cut into tokens: brackets, separators, quotes, operators, methods
 * such as {@code .T}, and the words between them. Joined, they give the text again.
 */
record Tokens(List<String> all) {
  /** Each is a token, but a sign only before a word, not in 1e-3. */
  private static final String MARKS = "-+[](){},; \n*/'\"";

  /** Most tokens are marks, so sharing those saves most of the memory. */
  private static final List<String> MARK_TOKENS = List.of(MARKS.split("", -1));

  private static final String METHOD = "\\.(?:T|transpose|reshape)\\b";
  private static final Pattern WORD =
      Pattern.compile("%s|(?:[^\\[\\](){},; \n*/'\".]++|(?!%s)\\.)++".formatted(METHOD, METHOD));

  /** Enough for the largest matrix, even with each entry as in {@code np.float64(-1), }. */
  private static final int MOST = 8 * Grid.ENTRIES;

  static Tokens of(String text) {
    List<String> tokens = new ArrayList<>();
    Matcher word = WORD.matcher(text);
    for (int at = 0; at < text.length(); at += tokens.get(tokens.size() - 1).length()) {
      int mark = MARKS.indexOf(text.charAt(at));
      tokens.add(mark < 0 && word.find(at) ? word.group() : MARK_TOKENS.get(mark));
      if (tokens.size() > MOST) {
        throw Grid.tooMany();
      }
    }
    return new Tokens(tokens);
  }

  int size() {
    return all.size();
  }

  /** A token, or "" outside this stretch. */
  String get(int index) {
    return index >= 0 && index < size() ? all.get(index) : "";
  }

  String last() {
    return get(size() - 1);
  }

  /** With a space for each line break that follows such a token. */
  Tokens joinedAfter(Predicate<String> token) {
    return new Tokens(
        IntStream.range(0, size())
            .mapToObj(i -> get(i).equals("\n") && token.test(get(i - 1)) ? " " : get(i))
            .toList());
  }

  boolean endsWith(String... tokens) {
    return size() >= tokens.length
        && slice(size() - tokens.length, size()).all.equals(Arrays.asList(tokens));
  }

  Tokens slice(int from, int to) {
    return new Tokens(all.subList(from, to));
  }

  /** Without so many tokens at the start and at the end. */
  Tokens trimmed(int first, int last) {
    return slice(first, size() - last);
  }

  Tokens stripped() {
    int from = 0;
    int to = size();
    while (from < to && get(from).isBlank()) {
      from++;
    }
    while (from < to && get(to - 1).isBlank()) {
      to--;
    }
    return slice(from, to);
  }

  /** Whether there are only words and separators, with nothing in brackets or quotes. */
  boolean isFlat() {
    return all.stream().noneMatch(token -> "[('\"".contains(token));
  }

  /** The index of the bracket that the last token closes, or -1. */
  int lastOpening() {
    int open = 0;
    for (int i = size() - 1; i >= 0; i--) {
      open += nesting(get(i));
      if (open >= 0) {
        return open == 0 && i < size() - 1 ? i : -1;
      }
    }
    return -1;
  }

  /** Cuts at the marks that stand outside all brackets. */
  List<Tokens> split(String marks) {

    List<Tokens> parts = new ArrayList<>();
    int open = 0;
    int from = 0;
    for (int i = 0; i < size(); i++) {
      open += nesting(get(i));
      if (open == 0 && marks.contains(get(i))) {
        parts.add(slice(from, i));
        from = i + 1;
      }
    }
    parts.add(slice(from, size()));
    return parts;
  }

  private static int nesting(String token) {
    return "[({".contains(token) ? 1 : "])}".contains(token) ? -1 : 0;
  }

  @Override
  public String toString() {
    return String.join("", all);
  }
}

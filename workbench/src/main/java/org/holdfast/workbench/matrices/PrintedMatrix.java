package org.holdfast.workbench.matrices;

import static org.holdfast.workbench.matrices.Grid.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holdfast.workbench.matrices.Block.BlockForm;
import org.holdfast.workbench.text.Typed;

/** Reads a matrix with no brackets, as MATLAB, Octave, Julia, R and pandas print it. */
final class PrintedMatrix {
  /** As in "2×2 Matrix{Float64}:", "2-element Vector{Float64}:" or "Diagonal Matrix". */
  private static final Pattern TITLE =
      Pattern.compile(
          "^(?:(\\d{1,6})(?:[×x](\\d{1,6})|-element)(?: \\p{L}.*+)?|Diagonal Matrix)\n");

  private static final Pattern SCALE = Pattern.compile("^(\\S++) [*×]\\s");
  private static final Pattern BAND =
      Pattern.compile("(?m)^Columns? \\d++(?: (?:through|and) \\d++)?:?\n");

  private PrintedMatrix() {}

  /**
   * Whether a text is not for {@link MatrixLiteral}; only a title or R's labels may have brackets.
   */
  static boolean fits(String text) {
    String body = TITLE.matcher(text).replaceFirst("");
    return body.startsWith("[,1]") || (body.indexOf('[') < 0 && body.indexOf('(') < 0);
  }

  /** The text has single spaces, and no blank lines. */
  static Grid parse(String text) {
    Matcher title = TITLE.matcher(text);
    boolean titled = title.find();
    String body = titled ? text.substring(title.end()) : text;
    Matcher scale = SCALE.matcher(body);
    boolean scaled = scale.find() && body.substring(scale.end() - 1).matches("(?s)\n.*|.+\\s.+");
    body = scaled ? body.substring(scale.end()) : body;
    List<String> rowLabels = new ArrayList<>();
    List<String> columnLabels = new ArrayList<>();
    List<Block> bands = new ArrayList<>();
    for (String band : BAND.split(unlabelled(body, rowLabels, columnLabels), -1)) {
      bands.add(Block.of(BlockForm.LOOSE, PlainRows.rows(band)));
    }
    Block block = Block.beside(bands);
    block = scaled ? block.times(PlainRows.factor(scale.group(1))) : block;
    if (titled && title.group(1) != null) {
      long columns = title.group(2) == null ? 1 : Long.parseLong(title.group(2));
      if (Long.parseLong(title.group(1)) * columns != block.size()) {
        throw fault("has %d entries, not what its first line says".formatted(block.size()));
      }
    }
    return block.size() == 1
        ? Grid.number(block.entries()[0])
        : Grid.of(block.matrix().toArray(), rowLabels, columnLabels);
  }

  /** A state-space model or a data frame is printed with a word over and before the numbers. */
  private static String unlabelled(String body, List<String> rowLabels, List<String> columnLabels) {
    List<String> lines = List.of(body.strip().split("\n", -1));
    List<String> header = List.of(lines.get(0).split(" ", Grid.ENTRIES));
    List<String> rows = lines.subList(1, lines.size());
    List<String> labels = rows.stream().map(row -> row.split(" ", 2)[0]).toList();
    if (rows.isEmpty()
        || !areLabels(header)
        || !areLabels(labels)
        || !rows.stream()
            .allMatch(row -> row.chars().filter(c -> c == ' ').count() == header.size())) {
      return body;
    }
    columnLabels.addAll(header);
    rowLabels.addAll(labels);
    return rows.stream().map(row -> row.split(" ", 2)[1]).collect(Collectors.joining("\n"));
  }

  private static boolean areLabels(List<String> words) {
    return IntStream.range(0, words.size()).allMatch(i -> words.get(i).equals("" + i))
        || words.stream()
            .allMatch(
                word ->
                    word.matches("\\p{L}[\\p{L}\\w]*+|\\[,?\\d++,?]")
                        && Double.isNaN(Typed.number(word)));
  }
}

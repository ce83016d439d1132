package org.holdfast.workbench.matrices;

import static org.holdfast.workbench.matrices.Grid.fault;
import static org.holdfast.workbench.matrices.PlainRows.ambiguousComma;
import static org.holdfast.workbench.matrices.PlainRows.entry;
import static org.holdfast.workbench.matrices.PlainRows.factor;
import static org.holdfast.workbench.matrices.PlainRows.noNumber;
import static org.holdfast.workbench.matrices.PlainRows.requireClearCommas;
import static org.holdfast.workbench.matrices.PlainRows.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.holdfast.workbench.matrices.Block.BlockForm;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/**
 * Reads a number, a list or a matrix as a script in MATLAB, Python or Julia holds it, such as
 * {@code 1e3*[1 0.1; 0 1]'} or {@code np.diag([1, 2])}. It does no other arithmetic.
 */
public final class MatrixLiteral {
  private static final int DEPTH = 20;
  private static final int FACTORS = 4;
  private static final Pattern COMMENT = Pattern.compile("[%#].*+");
  private static final Pattern PROMPT =
      Pattern.compile(
          "^(?:(?:>>>?|julia>|octave:\\d++>|In \\[\\d++]:) ?(?:[\\w.()]++\n)?)?(?:Out ?\\[\\d++]:\\s*+)?");
  private static final Pattern SCALED_IDENTITY = Pattern.compile("([-+\\d.eE]++) ?\\*? ?I");

  /** Julia leaves out the star, as in 2I(3). */
  private static final Pattern BARE_FACTOR =
      Pattern.compile("(?<![\\w.])(\\d[\\d.]*+(?:e-?\\d++)?)(?=\\[|I\\()");

  private static final Pattern ASSIGNMENT = Pattern.compile("^[\\p{L}_][\\w.]{0,60} ?=\\s*+");
  private static final Pattern CUT_SHORT =
      Pattern.compile("\\.\\.\\.,|\\.\\.\\. [-\\d][^\n\\]]{0,200}+]|[⋮…⋱]");
  private static final Pattern CONTINUATION = Pattern.compile("\\.\\.\\..*+\n|\\\\\n");
  private static final Pattern FUNCTION = Pattern.compile("([\\w.]*+)(?:\\{[\\w, ]*+})? ?");
  private static final Pattern ELEMENT_TYPE =
      Pattern.compile("(?:Float\\d\\d|Int\\d*|Any|Real)(?=\\[)");
  private static final Pattern SIZES = Pattern.compile("\\(?(-1|\\d{1,6}), ?(-1|\\d{1,6})\\)?");
  private static final List<Tokens> TRANSPOSES =
      Stream.of(".'", "'", ".T", ".transpose()").map(Tokens::of).toList();

  /** Entries that may yet be made; a few words such as zeros(700) can ask for many. */
  private long allowance = 6L * Grid.ENTRIES;

  private MatrixLiteral() {}

  /** The numbers of a text, which may also be a matrix as one of those programs prints it. */
  public static Grid parse(String typed) {
    double number = Typed.number(typed);
    if (!Double.isNaN(number)) {
      return Grid.number(number);
    }
    String text = COMMENT.matcher(Typed.ascii(typed)).replaceAll("");
    text = text.replaceAll("[ \t]++", " ").replaceAll(" ?\n\\s*+", "\n").strip();
    text = text.replaceAll("^[“”‘’]|[“”‘’]$|;$", "").strip();
    text = ASSIGNMENT.matcher(PROMPT.matcher(text).replaceFirst("")).replaceFirst("");
    Matcher identity = SCALED_IDENTITY.matcher(text);
    if (identity.matches()) {
      return Grid.number(entry(identity.group(1)));
    }
    if (CUT_SHORT.matcher(text).find()) {
      throw fault("was cut short when it was printed; print all of it, or save it to a file");
    } else if (text.matches("[-+]?\\d++,\\d++([eE][-+]?\\d++)?")) {
      throw ambiguousComma(text);
    }
    text = CONTINUATION.matcher(text).replaceAll(" ").replaceAll("  ++", " ");
    if (PrintedMatrix.fits(text)) {
      return PrintedMatrix.parse(text);
    }
    text = BARE_FACTOR.matcher(text.replaceFirst("^@S\\w++ ?", "")).replaceAll("$1*");
    text = ELEMENT_TYPE.matcher(text).replaceAll("");
    return new MatrixLiteral()
        .expression(Tokens.of(text.replaceAll("\\s?(\\.?[*/])\\s?", "$1")), 0)
        .grid();
  }

  /** One matrix, with any factors and divisors. */
  Block expression(Tokens typed, int depth) {
    Tokens text = typed.stripped();
    if (depth > DEPTH) {
      throw fault("is nested deeper than the limit of " + DEPTH);
    } else if (text.isFlat()) {
      return Block.number(entry(text.toString()));
    }
    Block block = null;
    List<Double> factors = new ArrayList<>();
    List<Double> divisors = new ArrayList<>();
    List<Tokens> parts = text.split("*/");
    int at = 0;
    for (Tokens part : parts) {
      boolean divides = text.get(at - 1).equals("/");
      at += part.size() + 1;
      // The dot of MATLAB's .* and ./ changes nothing beside a number.
      boolean dotted = Stream.of("]", ")", "'").anyMatch(end -> part.endsWith(end, "."));
      Block term = term(part.trimmed(0, dotted ? 1 : 0), depth + 1);
      if (parts.size() > FACTORS
          || (term.kind() != BlockForm.NUMBER && (divides || block != null))) {
        throw noNumber(text.toString());
      } else if (term.kind() != BlockForm.NUMBER || parts.size() == 1) {
        block = term;
      } else {
        (divides ? divisors : factors).add(term.matrix().get(0, 0));
      }
    }
    if (block == null) {
      throw noNumber(text.toString());
    }
    for (double factor : factors) {
      block = block.times(factor);
    }
    for (double divisor : divisors) {
      block = block.over(divisor);
    }
    allowance -= block.size();
    if (allowance < 0 || block.size() > Grid.ENTRIES) {
      throw Grid.tooMany();
    }
    return block;
  }

  private Block term(Tokens text, int depth) {
    String first = text.get(0);
    if (text.isFlat()) {
      return Block.number(factor(text.toString()));
    } else if (first.matches("[-+]")) {
      return expression(text.trimmed(1, 0), depth).times(first.equals("-") ? -1 : 1);
    } else if (first.matches("['\"]") && text.size() > 1 && text.endsWith(first)) {
      Tokens quoted = text.trimmed(1, 1).stripped();
      return quoted.toString().matches("(?s).*[ ;].*")
          ? brackets(quoted, depth)
          : expression(quoted, depth);
    }
    for (Tokens transpose : TRANSPOSES) {
      if (text.endsWith(transpose.all().toArray(String[]::new))
          && text.trimmed(0, transpose.size()).last().matches("[\\])]|\\.T")) {
        return expression(text.trimmed(0, transpose.size()), depth).transpose();
      }
    }
    int open = text.lastOpening();
    Block block = open < 0 ? null : bracketed(text, open, depth);
    if (block == null) {
      throw noNumber(text.toString());
    }
    return block;
  }

  /** A term that ends with something in brackets; null where it has no known form. */
  private @Nullable Block bracketed(Tokens text, int open, int depth) {
    Tokens head = text.slice(0, open);
    Tokens inside = text.trimmed(open + 1, 1);
    String pair = text.get(open) + text.last();
    if (pair.equals("[]") && open == 0) {
      return brackets(inside, depth);
    } else if (pair.equals("[]")) {
      return head.last().matches("[\\])]") && inside.toString().matches(":, ?(None|np\\.newaxis)")
          ? expression(head, depth).reshaped(-1, 1)
          : null;
    } else if (!pair.equals("()")) {
      return null;
    } else if (open == 0) {
      return inside.split(",").size() == 1 ? expression(inside, depth) : brackets(inside, depth);
    }
    Matcher sizes = SIZES.matcher(inside.toString());
    if (head.endsWith(".reshape") && sizes.matches()) {
      return expression(head.trimmed(0, 1), depth)
          .reshaped(Integer.parseInt(sizes.group(1)), Integer.parseInt(sizes.group(2)));
    }
    Matcher function = FUNCTION.matcher(head.toString());
    return function.matches() ? MatrixCalls.of(this, inside, depth).call(function.group(1)) : null;
  }

  /** Lists within a list are its rows; any other parts are joined as MATLAB joins them. */
  private Block brackets(Tokens inside, int depth) {
    if (inside.isFlat()) {
      double[][] rows = rows(inside.toString());
      boolean list = rows.length == 1 && !inside.all().contains(";");
      return Block.of(list ? BlockForm.LIST : BlockForm.LOOSE, rows);
    }
    List<List<Block>> rows = new ArrayList<>();
    for (Tokens row : inside.joinedAfter(","::equals).split(";\n")) {
      List<Block> items =
          row.split(", ").stream()
              .filter(item -> item.size() > 0)
              .map(item -> expression(unwrapped(item), depth))
              .toList();
      if (!items.isEmpty()) {
        requireClearCommas(row.toString().replaceAll("\\([^()]*+\\)|\\[[^\\[\\]]*+]", "x"));
        rows.add(items);
      }
    }
    List<Block> all = rows.stream().flatMap(List::stream).toList();
    if (all.stream().allMatch(item -> item.kind() == BlockForm.LIST)) {
      return Block.of(BlockForm.ROWS, all.stream().map(Block::entries).toArray(double[][]::new));
    }
    Block joined = Block.above(rows.stream().map(Block::beside).toList());
    boolean list =
        rows.size() == 1 && all.stream().allMatch(item -> item.kind() == BlockForm.NUMBER);
    return list ? new Block(BlockForm.LIST, joined.matrix()) : joined;
  }

  /** NumPy wraps a long row within its brackets. */
  private static Tokens unwrapped(Tokens item) {
    return item.toString().matches("\\[[^;\\[]*+") ? item.joinedAfter(any -> true) : item;
  }
}

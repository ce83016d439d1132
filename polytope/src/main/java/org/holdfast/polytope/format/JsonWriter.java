package org.holdfast.polytope.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.holdfast.polytope.exact.Integers;
import org.holdfast.polytope.exact.Ratio;
import org.holdfast.polytope.exact.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Writes a set as JSON that reads back as exactly the same set. Rows and rays are scaled until they
 * are finite decimals; a vertex cannot be, so it may need a fraction in quotes.
 */
public final class JsonWriter {
  /** A failure must not leave what looks like a whole, smaller set. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_CONTENT).build();

  private static final DefaultIndenter LINES = new DefaultIndenter("  ", "\n");
  private static final DefaultPrettyPrinter LAYOUT =
      new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                  .withArrayEmptySeparator(""))
          .withObjectIndenter(LINES)
          .withArrayIndenter(LINES);

  private static final BigInteger FIVE = BigInteger.valueOf(5);
  private static final int MORE_THAN_A_DOUBLE = 20;

  private JsonWriter() {}

  /** Whether every vertex can be written in plain numbers. */
  public static boolean needsNoFractions(Description set) {
    return set.isRows()
        || set.vectors().stream().allMatch(v -> !v.isPoint() || decimals(v.forOneUse()) != null)
        || isDoubles(set);
  }

  /** Only the bounds of rows are held back; all else is passed on as it is worked out. */
  public static void write(Description set, Appendable out) throws IOException {
    boolean doubles = isDoubles(set);
    boolean padded = !doubles && readsAsDoubles(set, v -> spelled(v, set.isRows(), false));
    Function<Vector, String[]> numerals =
        v -> doubles ? asDoubles(v, set.isRows()) : spelled(v, set.isRows(), padded);
    try (JsonGenerator json = FACTORY.createGenerator(writerOf(out))) {
      json.setPrettyPrinter(LAYOUT.createInstance()).writeStartObject();
      if (set.vectors().isEmpty()) {
        json.writeNumberField("n", set.n());
      }
      if (set.isRows()) {
        List<String> bounds = new ArrayList<>();
        matrix("A", set.vectors(), numerals, bounds::add, json);
        json.writeFieldName("b");
        row(bounds, json);
      } else {
        List<Vector> points = set.vectors().stream().filter(Vector::isPoint).toList();
        List<Vector> rays = set.vectors().stream().filter(v -> !v.isPoint()).toList();
        matrix("vertices", points, numerals, first -> {}, json);
        if (!rays.isEmpty()) {
          matrix("rays", rays, numerals, first -> {}, json);
        }
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void matrix(
      String key,
      List<Vector> vectors,
      Function<Vector, String[]> numerals,
      Consumer<String> firsts,
      JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (Vector vector : vectors) {
      List<String> numbers = List.of(numerals.apply(vector));
      firsts.accept(numbers.get(0));
      row(numbers.subList(1, numbers.size()), json);
    }
    json.writeEndArray();
  }

  /** On one line. Its numerals are spelled already, since they may be longer than any double. */
  private static void row(List<String> numerals, JsonGenerator json) throws IOException {
    json.writeRawValue("[" + String.join(", ", numerals) + "]");
  }

  /** The caller keeps its destination, so this neither flushes nor closes it. */
  private static Writer writerOf(Appendable destination) {
    return new Writer() {
      @Override
      public void write(char[] text, int from, int length) throws IOException {
        destination.append(new String(text, from, length));
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }

  /** Whether the shortest numerals of the doubles read back as the set. */
  private static boolean isDoubles(Description set) {
    return set.vectors().stream().allMatch(v -> v.forOneUse().isWhatItsDoublesMean())
        && readsAsDoubles(set, v -> asDoubles(v, set.isRows()));
  }

  private static String[] asDoubles(Vector vector, boolean isRow) {
    double[] values = vector.values();
    String[] numbers = new String[values.length];
    Arrays.setAll(
        numbers,
        j -> NumberOutput.toString(isRow && j > 0 ? 0 - values[j] : values[j] + 0.0, true));
    return numbers;
  }

  private static boolean readsAsDoubles(Description set, Function<Vector, String[]> written) {
    Numerals numerals = new Numerals();
    try {
      for (int i = 0; i < set.vectors().size() && numerals.mayMeanDoubles(); i++) {
        for (String number : written.apply(set.vectors().get(i))) {
          numerals.classify(number);
        }
      }
    } catch (IOException notPlain) {
      return false;
    }
    return numerals.meansDoubles();
  }

  /** Padding adds zeros to long numerals, so that they are not taken for printed doubles. */
  private static String[] spelled(Vector kept, boolean isRow, boolean padded) {
    Vector vector = kept.forOneUse();
    BigDecimal[] decimals = decimals(vector);
    if (decimals == null && (isRow || !vector.isPoint())) {
      decimals = scaled(vector);
    }
    String[] numbers = new String[vector.length()];
    for (int j = 0; j < numbers.length; j++) {
      BigDecimal decimal = decimals != null ? decimals[j] : decimal(vector.entry(j));
      numbers[j] =
          decimal == null
              ? '"' + CddWriter.fraction(vector.entry(j)) + '"'
              : text(isRow && j > 0 ? decimal.negate() : decimal, padded);
    }
    return numbers;
  }

  private static String text(BigDecimal decimal, boolean padded) {
    BigDecimal shortest = decimal.stripTrailingZeros();
    if (padded && shortest.precision() > 15) {
      return shortest.setScale(shortest.scale() + MORE_THAN_A_DOUBLE - 15).toString();
    }
    return shortest.scale() < 0 && shortest.precision() - shortest.scale() <= 15
        ? shortest.toPlainString()
        : shortest.toString();
  }

  /** Whole numbers, divided by a power of ten if they are long. */
  private static BigDecimal[] scaled(Vector vector) {
    BigInteger[] whole = Integers.primitive(vector.integers());
    int digits = 0;
    for (int j = 1; j < whole.length; j++) {
      digits = Math.max(digits, new BigDecimal(whole[j]).precision());
    }
    int places = digits > 4 ? digits - 1 : 0;
    return Arrays.stream(whole).map(v -> new BigDecimal(v, places)).toArray(BigDecimal[]::new);
  }

  private static BigDecimal @Nullable [] decimals(Vector vector) {
    BigDecimal[] decimals = new BigDecimal[vector.length()];
    for (int j = 0; j < decimals.length; j++) {
      BigDecimal decimal = decimal(vector.entry(j));
      if (decimal == null) {
        return null;
      }
      decimals[j] = decimal;
    }
    return decimals;
  }

  /** Null if the decimal does not end. */
  private static @Nullable BigDecimal decimal(Ratio number) {
    int twos = number.bottom().getLowestSetBit();
    int places = Math.max(twos, (number.bottom().bitLength() - twos) / 2);
    BigInteger[] quotient =
        number
            .top()
            .multiply(FIVE.pow(places))
            .shiftLeft(places)
            .divideAndRemainder(number.bottom());
    return quotient[1].signum() == 0 ? new BigDecimal(quotient[0], places) : null;
  }
}

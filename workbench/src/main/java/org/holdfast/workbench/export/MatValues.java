package org.holdfast.workbench.export;

import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.BusSlots;
import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.SlidingWindow;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.plot.Wording;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Struct;

/** The values of the model as MATLAB's. */
final class MatValues {
  private MatValues() {}

  /** A number, text, choice, vector, matrix, set, rule or list of texts; [] for null. */
  static Array array(@Nullable Object value) {
    if (value instanceof Number number) {
      return Mat5.newScalar(number.doubleValue());
    } else if (value instanceof String text) {
      return text(text);
    } else if (value instanceof Enum<?> choice) {
      return text(Wording.word(choice));
    } else if (value instanceof Vec vector) {
      return numeric(Matrix.of(vector.size(), 1, (i, j) -> vector.get(i)));
    } else if (value instanceof Matrix matrix) {
      return numeric(matrix);
    } else if (value instanceof Halfspaces set) {
      return struct(set);
    } else if (value instanceof TrafficRule rule) {
      return struct(rule);
    } else if (value instanceof List<?> items) {
      Cell cell = Mat5.newCell(1, items.size());
      IntStream.range(0, items.size()).forEach(i -> cell.set(i, array(items.get(i))));
      return cell;
    }
    return value == null ? Mat5.newMatrix(0, 0) : (Array) value;
  }

  /** A count, or Inf where there is no limit. */
  static Array limit(@Nullable Integer count) {
    return Mat5.newScalar(count == null ? Double.POSITIVE_INFINITY : count);
  }

  static Struct struct(Halfspaces set) {
    return Mat5.newStruct().set("A", array(set.a())).set("b", array(set.b()));
  }

  private static Struct struct(TrafficRule rule) {
    if (rule instanceof TokenBucket bucket) {
      return Mat5.newStruct()
          .set("kind", text("bucket"))
          .set("rate", array(bucket.rate()))
          .set("cost", array(bucket.cost()))
          .set("size", array(bucket.size()));
    } else if (rule instanceof DisjointWindow window) {
      return window("window", window.length(), window.sends());
    } else if (rule instanceof BusSlots slots) {
      return Mat5.newStruct().set("kind", text("bus")).set("period", array(slots.period()));
    }
    SlidingWindow window = (SlidingWindow) rule;
    return window("sliding", window.length(), window.sends());
  }

  private static Struct window(String kind, int length, int sends) {
    return Mat5.newStruct()
        .set("kind", text(kind))
        .set("length", array(length))
        .set("sends", array(sends));
  }

  private static Array numeric(Matrix matrix) {
    var array = Mat5.newMatrix(matrix.rows(), matrix.columns());
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        array.setDouble(i, j, matrix.get(i, j));
      }
    }
    return array;
  }

  /** A character beyond 16 bits is left as U+FFFD, since the readers disagree on its length. */
  private static Array text(String text) {
    StringBuilder narrow = new StringBuilder();
    text.codePoints()
        .forEach(c -> narrow.append(Character.isBmpCodePoint(c) ? (char) c : '\uFFFD'));
    return Mat5.newString(narrow.toString(), CharEncoding.Utf16);
  }
}

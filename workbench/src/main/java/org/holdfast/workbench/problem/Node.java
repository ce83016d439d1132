package org.holdfast.workbench.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.holdfast.runtime.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A value as it was typed, with the place where it stands. */
sealed interface Node {
  Provenance origin();

  /** Whether this is YAML's null, or nothing at all. */
  default boolean isNull() {
    return this instanceof Scalar scalar
        && !scalar.quoted()
        && Scalar.NULLS.contains(scalar.text());
  }

  /**
   * Where a value comes from.
   *
   * @param name a file and line, or a {@code --set} flag
   * @param directory where the files that it names are looked for
   */
  record Provenance(String name, Path directory) {
    InvalidInputException fault(String key, String reason) {
      return new InvalidInputException(name, key, reason);
    }
  }

  record Scalar(Provenance origin, String text, boolean quoted) implements Node {
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  }

  /**
   * A list.
   *
   * @param typed its text where it is bare words in brackets, which YAML would cut up wrongly if
   *     they are a MATLAB matrix
   */
  record ListNode(Provenance origin, List<Node> items, @Nullable String typed) implements Node {}

  record Mapping(Provenance origin, List<Field> fields) implements Node {}

  /** A Python object, in the form that only Python can read. */
  record Pickled(Provenance origin) implements Node {}

  record Field(Scalar name, Node value) {}
}
